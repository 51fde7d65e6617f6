section \<open>What stacks and queues share\<close>

theory Container
  imports Objects
begin

text \<open>
  A container's timeline holds insertions, removals, and removals that found it empty. A removal
  has the matching insertion as its source and covers it. An operation may go anywhere after its
  thread's viewfront, as long as the timeline remains a sequential run with the same matching.
\<close>

abbreviation (input) Put :: kind where "Put \<equiv> 1"
abbreviation (input) Take :: kind where "Take \<equiv> 2"
abbreviation (input) Miss :: kind where "Miss \<equiv> 3"

definition unmatched :: "'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> bool"
  where [rar_unfold]: "unmatched m x w \<longleftrightarrow> kind_of m x w = Put \<and> \<not> is_covered m x w"

definition outside_pairs :: "'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> bool"
  where [rar_unfold]: "outside_pairs m x q \<longleftrightarrow>
    (\<forall>p\<in>stamps m x. kind_of m x p = Take \<longrightarrow> source_of m x p < q \<longrightarrow> p \<le> q)"

definition empty_at :: "'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> bool"
  where [rar_unfold]: "empty_at m x q \<longleftrightarrow>
    outside_pairs m x q \<and> (\<forall>u\<in>stamps m x. u < q \<longrightarrow> \<not> unmatched m x u)"

text \<open>
  The discipline says where there is \<open>room\<close> for an insertion, and whose \<open>turn\<close> it is to leave.
  Only the source of a removal that takes something has a meaning.
\<close>

inductive put :: "('x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> bool) \<Rightarrow> order \<Rightarrow> 'x \<Rightarrow> int \<Rightarrow> ('x, unit) action"
  for room mo x v t m
  where "vacant m t x q \<Longrightarrow> w \<in> stamps m x \<Longrightarrow> w < q \<Longrightarrow> room m x q \<Longrightarrow>
    \<forall>u\<in>stamps m x. kind_of m x u = Miss \<longrightarrow> u < q \<Longrightarrow>
    put room mo x v t m () (insert_op t x w False False q Put v (releases mo) m)"

inductive take_out :: "('x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> stamp \<Rightarrow> bool) \<Rightarrow> order \<Rightarrow> 'x \<Rightarrow> ('x, result) action"
  for turn mo x t m
  where
    taking: "vacant m t x q \<Longrightarrow> w \<in> stamps m x \<Longrightarrow> w < q \<Longrightarrow> unmatched m x w \<Longrightarrow> turn m x w q \<Longrightarrow>
      take_out turn mo x t m (Item (value_of m x w))
        (insert_op t x w (acquires mo) True q Take (value_of m x w) False m)"
  | missing: "vacant m t x q \<Longrightarrow> w \<in> stamps m x \<Longrightarrow> w < q \<Longrightarrow> empty_at m x q \<Longrightarrow>
      take_out turn mo x t m Empty (insert_op t x w False False q Miss 0 False m)"

lemmas [rar_actions] = put.cases take_out.cases
lemmas [rar_replay] = put.intros take_out.intros

lemma container_transition:
  "put room mo x v t m z m' \<Longrightarrow> transition t x m m'"
  "take_out turn mo x t m r m' \<Longrightarrow> transition t x m m'"
  by (auto elim!: put.cases take_out.cases intro!: inserting)

text \<open>
  The subject for a removal with result \<open>Item v\<close> is the unmatched insertions of \<open>v\<close>, whoever asks.
  That for \<open>Empty\<close> is the initial operation, which is never offered.
\<close>

definition removal :: "'x \<Rightarrow> result \<Rightarrow> 'x subject"
  where [rar_unfold]: "removal x r =
    Subject x (\<lambda>k v. if is_item r then k = Put \<and> v = item r else k = Initial) (Some Put)"

lemma place_removal [simp]: "place (removal x r) = x"
  by (simp add: removal_def)

subsection \<open>Well-formedness\<close>

definition container_kinds :: "'x shape"
  where "container_kinds x m \<longleftrightarrow> \<not> (\<forall>w\<in>stamps m x. kind_of m x w \<noteq> Initial) \<and>
    (\<forall>w\<in>stamps m x. Initial \<le> kind_of m x w \<and> kind_of m x w \<le> Miss \<and>
      (kind_of m x w = Initial \<longrightarrow> (\<forall>u\<in>stamps m x. w \<le> u)) \<and>
      (is_releasing m x w \<or> is_covered m x w \<longrightarrow> kind_of m x w = Put))"

definition container_matching :: "'x shape"
  where "container_matching x m \<longleftrightarrow> (\<forall>w\<in>stamps m x.
    (is_covered m x w \<longrightarrow> \<not> (\<forall>p\<in>stamps m x. kind_of m x p = Take \<longrightarrow> source_of m x p \<noteq> w)) \<and>
    (kind_of m x w = Take \<longrightarrow>
      source_of m x w \<in> stamps m x \<and> source_of m x w < w \<and> is_covered m x (source_of m x w) \<and>
      value_of m x (source_of m x w) = value_of m x w))"

definition container_misses :: "'x shape"
  where "container_misses x m \<longleftrightarrow> (\<forall>w\<in>stamps m x. kind_of m x w = Miss \<longrightarrow> empty_at m x w)"

definition container :: "'x shape"
  where "container x m \<longleftrightarrow> container_kinds x m \<and> container_matching x m \<and> container_misses x m"

lemmas container_defs =
  container_def container_kinds_def container_matching_def container_misses_def
  empty_at_def outside_pairs_def unmatched_def

subsection \<open>Rules for any discipline\<close>

text \<open>These are the rules of appendix B of the paper that do not depend on the order of removal.\<close>

lemma rule_put_definite:
  "triple (definite t (removal x u)) t (put room mo x v) (\<lambda>_. definite t (removal x (Item v)))"
  by rarify

lemma rule_put_publishes:
  assumes "y \<noteq> x"
  shows "triple (\<lambda>m. \<not> possible t' (removal x (Item u)) m \<and> definite t (y \<doteq> v) m) t
    (put room Release x u) (\<lambda>_. conditional t' (removal x (Item u)) (y \<doteq> v))"
  using assms by rarify

lemma rule_take_synchronises:
  assumes "y \<noteq> x"
  shows "triple (conditional t (removal x (Item u)) (y \<doteq> v)) t (take_out turn Acquire x)
    (\<lambda>r m. r = Item u \<longrightarrow> definite t (y \<doteq> v) m)"
  using assms by rarify

lemma rule_put_keeps_definite:
  assumes "y \<noteq> x"
  shows "triple (definite t (y \<doteq> v)) t' (put room mo x u) (\<lambda>_. definite t (y \<doteq> v))"
  using assms by rarify

lemma rule_take_keeps_definite:
  assumes "y \<noteq> x"
  shows "triple (definite t (y \<doteq> v)) t' (take_out turn mo x) (\<lambda>_. definite t (y \<doteq> v))"
  using assms by rarify

lemma rule_store_keeps_absence:
  assumes "y \<noteq> x"
  shows "triple (\<lambda>m. \<not> possible t' (removal x u) m) t (store mo y v)
    (\<lambda>_ m. \<not> possible t' (removal x u) m)"
  using assms by rarify

lemma rule_load_keeps_absence:
  "triple (\<lambda>m. \<not> possible t' (removal x u) m) t (load mo y) (\<lambda>_ m. \<not> possible t' (removal x u) m)"
  by rarify

lemma rule_take_keeps_absence:
  "triple (\<lambda>m. \<not> possible t' (removal x u) m) t (take_out turn mo x)
    (\<lambda>_ m. \<not> possible t' (removal x u) m)"
  by rarify

lemma rule_take_keeps_conditional:
  assumes "y \<noteq> x"
  shows "triple (conditional t (removal x u) (y \<doteq> v)) t' (take_out turn mo x)
    (\<lambda>_. conditional t (removal x u) (y \<doteq> v))"
  using assms by rarify

lemma rule_store_makes_conditional:
  assumes "y \<noteq> x"
  shows "triple (\<lambda>m. \<not> possible t (removal x u) m) t' (store mo y z)
    (\<lambda>_. conditional t (removal x u) (y \<doteq> v))"
  using assms by rarify

end
