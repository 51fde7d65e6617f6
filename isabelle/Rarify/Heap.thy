section \<open>Allocation\<close>

theory Heap
  imports Automation
begin

text \<open>
  A field of a heap is a family of locations, one for each integer. A counter hands out the addresses
  1, 2, and so on, and 0 is null. There is no limit, and no address is used twice.
\<close>

definition next_address :: "int \<Rightarrow> int"
  where [rar_unfold]: "next_address allocated = max allocated 0 + 1"

text \<open>
  Quantifiers over addresses name this set, and an index into a heap is marked as an address. Both
  only tell the proof method what to try for such a quantifier.
\<close>

definition addresses :: "int set"
  where "addresses = UNIV"

definition address :: "int \<Rightarrow> int"
  where "address a = a"

lemma address_facts [rar_facts]: "whenever (address a) (address a = a \<and> a \<in> addresses)"
  by (simp add: whenever_def address_def addresses_def)

end
