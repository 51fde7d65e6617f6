section \<open>Operations by position\<close>

theory Positions
  imports Automation
begin

text \<open>
  While operations are only appended to a timeline, each keeps its position. So a ghost variable can
  remember an operation by a number. A position that does not exist means the first.
\<close>

definition nth_stamp :: "stamp set \<Rightarrow> int \<Rightarrow> stamp"
  where "nth_stamp S i = sorted_list_of_set S ! (if i < int (card S) then nat i else 0)"

definition stamp_count :: "stamp set \<Rightarrow> int"
  where "stamp_count S = int (card S)"

definition nth_op :: "'x memory \<Rightarrow> 'x \<Rightarrow> int \<Rightarrow> stamp"
  where "nth_op m x = nth_stamp (stamps m x)"

definition op_count :: "'x memory \<Rightarrow> 'x \<Rightarrow> int"
  where "op_count m x = stamp_count (stamps m x)"

lemma positions_after [rar_unfold]:
  "nth_op (initial_memory start) x i = 0"
  "op_count (initial_memory start) x = 1"
  "nth_op (read_from t x w acq m) = nth_op m"
  "op_count (read_from t x w acq m) = op_count m"
  "nth_op (insert_op t x w acq cov q k v rel m) y i =
    (if y = x then nth_stamp (insert q (stamps m y)) i else nth_op m y i)"
  "op_count (insert_op t x w acq cov q k v rel m) y =
    (if y = x then stamp_count (insert q (stamps m y)) else op_count m y)"
  by (simp_all add: nth_op_def op_count_def fun_eq_iff insert_op_fields initial_memory_fields)
    (simp_all add: nth_stamp_def stamp_count_def)

lemma position_facts [rar_facts]:
  assumes wf: "wf_memory m"
  shows "whenever (op_count m x) (0 < op_count m x)"
    and "whenever (nth_op m x i) (nth_op m x i \<in> stamps m x)"
    and "whenever (stamp_count (insert q (stamps m x)))
      (latest m x < q \<longrightarrow> stamp_count (insert q (stamps m x)) = op_count m x + 1)"
    and "whenever (nth_stamp (insert q (stamps m x)) i) (latest m x < q \<longrightarrow>
      (if i = op_count m x then nth_stamp (insert q (stamps m x)) i = q
       else nth_stamp (insert q (stamps m x)) i = nth_op m x i))"
  unfolding whenever_def
proof -
  let ?S = "stamps m x"
  have finite: "finite ?S" and some: "0 < card ?S"
    using finite_stamps [OF wf] latest_in_stamps [OF wf] by (auto simp: card_gt_0_iff)
  then show "0 < op_count m x"
    by (simp add: op_count_def stamp_count_def)
  have "sorted_list_of_set ?S ! n \<in> ?S" if "n < card ?S" for n
    using nth_mem [of n "sorted_list_of_set ?S"] that finite by simp
  with some show "nth_op m x i \<in> ?S"
    by (simp add: nth_op_def nth_stamp_def)
  have below: "\<forall>u\<in>?S. u < q" if "latest m x < q"
    using le_latest [OF wf] that by fastforce
  have card: "card (insert q ?S) = card ?S + 1" if "latest m x < q"
    using below [OF that] finite by (auto simp: card_insert_if)
  then show "latest m x < q \<longrightarrow> stamp_count (insert q ?S) = op_count m x + 1"
    by (simp add: op_count_def stamp_count_def)
  have "sorted_list_of_set (insert q ?S) = sorted_list_of_set ?S @ [q]" if "latest m x < q"
    using below [OF that] finite card [OF that]
    by (subst sorted_list_of_set_unique [symmetric]) (simp_all add: sorted_wrt_append)
  with card some show "latest m x < q \<longrightarrow>
      (if i = op_count m x then nth_stamp (insert q ?S) i = q
       else nth_stamp (insert q ?S) i = nth_op m x i)"
    by (auto simp: nth_op_def nth_stamp_def op_count_def stamp_count_def nth_append)
qed

end
