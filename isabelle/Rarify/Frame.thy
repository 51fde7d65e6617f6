section \<open>Frame rules\<close>

theory Frame
  imports Assertions
begin

text \<open>An assertion depends only on the timelines that it names and on its thread's view of them.\<close>

definition same_timeline :: "'x \<Rightarrow> 'x memory \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "same_timeline x m m' \<longleftrightarrow>
    stamps m' x = stamps m x \<and> latest m' x = latest m x \<and>
    kind_of m' x = kind_of m x \<and> value_of m' x = value_of m x \<and>
    author_of m' x = author_of m x \<and> source_of m' x = source_of m x \<and>
    is_releasing m' x = is_releasing m x \<and> is_covered m' x = is_covered m x \<and>
    mview m' x = mview m x"

lemma frame:
  assumes "same_timeline (place p) m m'"
  shows "tview m' t (place p) = tview m t (place p) \<Longrightarrow> possible t p m' = possible t p m"
    and "tview m' t (place p) = tview m t (place p) \<Longrightarrow> definite t p m' = definite t p m"
    and "tview m' t (place p) = tview m t (place p) \<Longrightarrow> seen t p m' = seen t p m"
    and "tview m' t (place p) = tview m t (place p) \<Longrightarrow> same_timeline (place p') m m' \<Longrightarrow>
      conditional t p p' m' = conditional t p p' m"
    and "same_timeline (place p') m m' \<Longrightarrow> before p p' m' = before p p' m"
    and "covered p m' = covered p m"
    and "written p m' = written p m"
    and "hidden p m' = hidden p m"
    and "unique p m' = unique p m"
  using assms by (simp_all add: same_timeline_def assertion_defs cong: if_cong)

lemma frame_last_value: "same_timeline x m m' \<Longrightarrow> last_value x m' = last_value x m"
  by (simp add: same_timeline_def last_value_def)

subsection \<open>As rewrite rules\<close>

named_theorems rar_frame "equations for an assertion that a change to the memory cannot touch"

lemma untouched_timeline [rar_frame]:
  "same_timeline y m (read_from t x w acq m)"
  "y \<noteq> x \<Longrightarrow> same_timeline y m (insert_op t x w acq cov q k v rel m)"
  by (simp_all add: same_timeline_def fun_eq_iff insert_op_fields)

lemma untouched_view [rar_frame]:
  assumes "t' \<noteq> t \<or> y \<noteq> x \<and> \<not> acq"
  shows "tview (read_from t x w acq m) t' y = tview m t' y"
    and "tview (insert_op t x w acq cov q k v rel m) t' y = tview m t' y"
  using assms by (auto simp: read_from_tview insert_op_fields advance_def)

lemmas read_from_frame [rar_frame] =
  frame [where m = m and m' = "read_from t' x w acq m"]
  frame_last_value [where m = m and m' = "read_from t' y w acq m"] for t' x y w acq m

lemmas insert_op_frame [rar_frame] =
  frame [where m = m and m' = "insert_op t' x w acq cov q k v rel m"]
  frame_last_value [where m = m and m' = "insert_op t' y w acq cov q k v rel m"]
  for t' x y w acq cov q k v rel m

subsection \<open>For any transition\<close>

lemma transition_timeline: "transition t x m m' \<Longrightarrow> y \<noteq> x \<Longrightarrow> same_timeline y m m'"
  by (auto elim: transition.cases intro: untouched_timeline)

lemma transition_view: "transition t x m m' \<Longrightarrow> t' \<noteq> t \<Longrightarrow> tview m' t' y = tview m t' y"
  by (auto elim!: transition.cases simp: untouched_view)

lemma transition_view_grows:
  "transition t x m m' \<Longrightarrow> tview m t' y \<le> tview m' t' y"
  by (auto elim!: transition.cases
      simp: read_from_tview insert_op_fields advance_def visible_def vacant_def)

text \<open>A transition elsewhere by another thread changes no assertion.\<close>

theorem frame_other_thread:
  assumes "transition t' x m m'" "place p \<noteq> x" "t \<noteq> t'"
  shows "possible t p m' = possible t p m"
    and "definite t p m' = definite t p m"
    and "seen t p m' = seen t p m"
    and "place p' \<noteq> x \<Longrightarrow> conditional t p p' m' = conditional t p p' m"
  using assms(2,3)
  by (simp_all add: frame [where m = m and m' = m'] transition_timeline [OF assms(1)]
      transition_view [OF assms(1)])

theorem frame_other_place:
  assumes "transition t x m m'" "place p \<noteq> x"
  shows "covered p m' = covered p m"
    and "written p m' = written p m"
    and "hidden p m' = hidden p m"
    and "unique p m' = unique p m"
    and "place p' \<noteq> x \<Longrightarrow> before p p' m' = before p p' m"
  using assms by (blast intro!: frame transition_timeline)+

text \<open>A thread's own transition elsewhere may advance its view, which keeps these.\<close>

theorem frame_any_thread:
  assumes step: "transition t' x m m'" and "wf_memory m" "place p \<noteq> x"
  shows "\<not> possible t p m \<Longrightarrow> \<not> possible t p m'"
    and "definite t p m \<Longrightarrow> definite t p m'"
    and "seen t p m \<Longrightarrow> seen t p m'"
    and "conditional t p p' m \<Longrightarrow> place p' \<noteq> x \<Longrightarrow> conditional t p p' m'"
proof -
  note same = transition_timeline [OF step, unfolded same_timeline_def]
  have grows: "tview m t (place p) \<le> tview m' t (place p)"
    using step by (rule transition_view_grows)
  have wf': "wf_memory m'"
    using step \<open>wf_memory m\<close> by (rule wf_transition)
  have "tview m' t (place p) \<le> latest m (place p)"
    using le_latest [OF wf' tview_in_stamps [OF wf']] same [OF \<open>place p \<noteq> x\<close>] by metis
  with grows show "definite t p m \<Longrightarrow> definite t p m'"
    using same [OF \<open>place p \<noteq> x\<close>] by (simp add: assertion_defs)
  have offered: "offered t p m' w \<Longrightarrow> offered t p m w" for w
    using grows same [OF \<open>place p \<noteq> x\<close>] by (auto simp: assertion_defs split: if_splits)
  then show "\<not> possible t p m \<Longrightarrow> \<not> possible t p m'"
    using same [OF \<open>place p \<noteq> x\<close>] by (auto simp: possible_def)
  show "seen t p m \<Longrightarrow> seen t p m'"
    using grows same [OF \<open>place p \<noteq> x\<close>] by (auto simp: seen_def matches_def intro: order_trans)
  show "conditional t p p' m'" if "conditional t p p' m" "place p' \<noteq> x"
    using that(1) offered same [OF \<open>place p \<noteq> x\<close>] same [OF that(2)]
    by (simp add: conditional_def settled_def matches_def)
qed

end
