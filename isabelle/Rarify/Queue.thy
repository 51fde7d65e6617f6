section \<open>The abstract queue\<close>

theory Queue
  imports History
begin

text \<open>
  An enqueue goes after every matched one. A dequeue takes the first unmatched enqueue and goes
  after every other dequeue.
\<close>

definition behind_matched :: "'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> bool"
  where [rar_unfold]: "behind_matched m x q \<longleftrightarrow> (\<forall>u\<in>stamps m x. is_covered m x u \<longrightarrow> u < q)"

definition at_front :: "'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> stamp \<Rightarrow> bool"
  where [rar_unfold]: "at_front m x w q \<longleftrightarrow>
    (\<forall>u\<in>stamps m x. (u < w \<longrightarrow> \<not> unmatched m x u) \<and> (kind_of m x u = Take \<longrightarrow> u < q))"

abbreviation enq :: "order \<Rightarrow> 'x \<Rightarrow> int \<Rightarrow> ('x, unit) action"
  where "enq \<equiv> put behind_matched"

abbreviation deq :: "order \<Rightarrow> 'x \<Rightarrow> ('x, result) action"
  where "deq \<equiv> take_out at_front"

abbreviation (input) "queue_init \<equiv> initial_op"
abbreviation (input) "queue_enq \<equiv> operation Put"
abbreviation (input) "queue_deq \<equiv> removal"

subsection \<open>Well-formedness\<close>

definition in_order :: "'x shape"
  where "in_order x m \<longleftrightarrow> (\<forall>p\<in>stamps m x. kind_of m x p = Take \<longrightarrow>
    (\<forall>u\<in>stamps m x. (u < source_of m x p \<longrightarrow> \<not> unmatched m x u) \<and>
      (kind_of m x u = Take \<longrightarrow> u < p \<longrightarrow> source_of m x u < source_of m x p)))"

definition queue :: "'x shape"
  where "queue x m \<longleftrightarrow> container x m \<and> in_order x m"

lemmas queue_defs = queue_def [abs_def] in_order_def container_defs

lemma queue_facts [unfolded in_order_def container_defs, rar_facts]:
  "queue x m \<Longrightarrow> whenever (latest m x) (container x m \<and> in_order x m)"
  by (simp add: whenever_def queue_def)

lemma object_queue [rar_sound]: "object queue"
  by (rule objectI, simp add: queue_defs initial_memory_fields, simp only: queue_defs same_timeline_def)

theorem queue_methods: "method_of queue x (enq mo x v)" "method_of queue x (deq mo x)"
  by (rule method_ofI, erule container_transition, simp only: queue_defs, rarify)+

lemmas [rar_sound] = queue_methods [THEN respects_method]

theorem queue_history:
  assumes "wf_memory m" "queue x m"
  shows "\<exists>vs. serial (\<lambda>v vs. vs @ [v]) (history m x) vs"
proof (rule serial_history [where line_up = id and ahead = "(<)"])
  show "held m x p (source_of m x p) \<and> (\<forall>u\<in>stamps m x. held m x p u \<longrightarrow> \<not> u < source_of m x p)"
    if "p \<in> stamps m x" "kind_of m x p = Take" for p
    using assms that by rarify
qed (use assms in \<open>simp_all add: queue_def\<close>)

subsection \<open>The counterparts of appendix B\<close>

text \<open>
  Rule 3 is false for a queue: after \<open>enq(1) enq(2)\<close> the last operation is \<open>enq(2)\<close>, and a dequeue
  yields 1. It holds of an untouched queue, and of one whose last enqueue is the only unmatched one.
\<close>

lemma rule_Q3_empty [rar_rules]:
  "triple (\<lambda>m. queue x m \<and> definite t (removal x Empty) m) t (deq mo x) (\<lambda>v _. v = Empty)"
  by rarify

lemma rule_Q3_single [rar_rules]:
  "triple (\<lambda>m. definite t (removal x (Item u)) m \<and> covered (removal x (Item u)) m) t (deq mo x)
    (\<lambda>v _. v = Item u)"
  by rarify

lemmas rule_Q1 [rar_rules] = rule_put_definite [where room = behind_matched]
lemmas rule_Q4 [rar_rules] = rule_put_publishes [where room = behind_matched]
lemmas rule_Q5 [rar_rules] = rule_take_synchronises [where turn = at_front]
lemmas rule_Q6 [rar_rules] = rule_put_keeps_definite [where room = behind_matched]
lemmas rule_Q7 [rar_rules] = rule_take_keeps_definite [where turn = at_front]
lemmas rule_Q8 = rule_store_keeps_absence
lemmas rule_Q9 = rule_load_keeps_absence
lemmas rule_Q10 [rar_rules] = rule_take_keeps_absence [where turn = at_front]
lemmas rule_Q11 [rar_rules] = rule_take_keeps_conditional [where turn = at_front]
lemmas rule_Q13 = rule_store_makes_conditional

end
