section \<open>The abstract stack\<close>

theory Stack
  imports History
begin

text \<open>Nothing goes between a push and its pop, and a pop takes the last unmatched push before it.\<close>

definition on_top :: "'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> stamp \<Rightarrow> bool"
  where [rar_unfold]: "on_top m x w q \<longleftrightarrow>
    outside_pairs m x q \<and> (\<forall>u\<in>stamps m x. w < u \<longrightarrow> u < q \<longrightarrow> \<not> unmatched m x u)"

abbreviation push :: "order \<Rightarrow> 'x \<Rightarrow> int \<Rightarrow> ('x, unit) action"
  where "push \<equiv> put outside_pairs"

abbreviation pop :: "order \<Rightarrow> 'x \<Rightarrow> ('x, result) action"
  where "pop \<equiv> take_out on_top"

abbreviation (input) "stack_init \<equiv> initial_op"
abbreviation (input) "stack_push \<equiv> operation Put"
abbreviation (input) "stack_pop \<equiv> removal"

subsection \<open>Well-formedness\<close>

definition nested :: "'x shape"
  where "nested x m \<longleftrightarrow> (\<forall>p\<in>stamps m x. kind_of m x p = Take \<longrightarrow>
    (\<forall>u\<in>stamps m x. source_of m x p < u \<longrightarrow> u < p \<longrightarrow>
      \<not> unmatched m x u \<and> (kind_of m x u = Take \<longrightarrow> source_of m x p < source_of m x u)))"

definition stack :: "'x shape"
  where "stack x m \<longleftrightarrow> container x m \<and> nested x m"

lemmas stack_defs = stack_def [abs_def] nested_def container_defs

lemma stack_facts [unfolded nested_def container_defs, rar_facts]:
  "stack x m \<Longrightarrow> whenever (latest m x) (container x m \<and> nested x m)"
  by (simp add: whenever_def stack_def)

lemma object_stack [rar_sound]: "object stack"
  by (rule objectI, simp add: stack_defs initial_memory_fields, simp only: stack_defs same_timeline_def)

theorem stack_methods: "method_of stack x (push mo x v)" "method_of stack x (pop mo x)"
  by (rule method_ofI, erule container_transition, simp only: stack_defs, rarify)+

lemmas [rar_sound] = stack_methods [THEN respects_method]

theorem stack_history:
  assumes "wf_memory m" "stack x m"
  shows "\<exists>vs. serial Cons (history m x) vs"
proof (rule serial_history [where line_up = rev and ahead = "(>)"])
  show "held m x p (source_of m x p) \<and> (\<forall>u\<in>stamps m x. held m x p u \<longrightarrow> \<not> u > source_of m x p)"
    if "p \<in> stamps m x" "kind_of m x p = Take" for p
    using assms that by rarify
qed (use assms in \<open>simp_all add: stack_def sorted_wrt_rev rev_filter\<close>)

subsection \<open>Appendix B of the paper\<close>

lemma rule_B3 [rar_rules]:
  "triple (\<lambda>m. stack x m \<and> definite t (removal x u) m) t (pop mo x) (\<lambda>v _. v = u)"
  by rarify

lemmas rule_B1 [rar_rules] = rule_put_definite [where room = outside_pairs]
lemmas rule_B2 = rule_B1
lemmas rule_B4 [rar_rules] = rule_put_publishes [where room = outside_pairs]
lemmas rule_B5 [rar_rules] = rule_take_synchronises [where turn = on_top]
lemmas rule_B6 [rar_rules] = rule_put_keeps_definite [where room = outside_pairs]
lemmas rule_B7 [rar_rules] = rule_take_keeps_definite [where turn = on_top]
lemmas rule_B8 [rar_rules] = rule_store_keeps_absence
lemmas rule_B9 [rar_rules] = rule_load_keeps_absence
lemmas rule_B10 [rar_rules] = rule_take_keeps_absence [where turn = on_top]
lemmas rule_B11 [rar_rules] = rule_take_keeps_conditional [where turn = on_top]
lemmas rule_B12 = rule_B11
lemmas rule_B13 [rar_rules] = rule_store_makes_conditional

end
