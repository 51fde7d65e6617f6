section \<open>Well-formed memories\<close>

theory Well_Formed
  imports Memory
begin

definition wf_memory :: "'x memory \<Rightarrow> bool"
  where "wf_memory m \<longleftrightarrow>
    (\<forall>x. finite (stamps m x) \<and> \<not> is_covered m x (latest m x)) \<and>
    (\<forall>t x. tview m t x \<in> stamps m x) \<and>
    (\<forall>x. \<forall>w\<in>stamps m x. mview m x w x = w \<and> (\<forall>y. mview m x w y \<in> stamps m y))"

lemma
  assumes "wf_memory m"
  shows finite_stamps: "finite (stamps m x)"
    and latest_uncovered: "\<not> is_covered m x (latest m x)"
    and tview_in_stamps: "tview m t x \<in> stamps m x"
    and mview_self: "w \<in> stamps m x \<Longrightarrow> mview m x w x = w"
    and mview_in_stamps: "w \<in> stamps m x \<Longrightarrow> mview m x w y \<in> stamps m y"
  using assms by (simp_all add: wf_memory_def)

lemma
  assumes "wf_memory m"
  shows latest_in_stamps: "latest m x \<in> stamps m x"
    and le_latest: "w \<in> stamps m x \<Longrightarrow> w \<le> latest m x"
    and latest_insert: "Max (insert q (stamps m x)) = max q (latest m x)"
proof -
  have "finite (stamps m x)" "stamps m x \<noteq> {}"
    using finite_stamps [OF assms] tview_in_stamps [OF assms] by blast+
  then show "latest m x \<in> stamps m x" "w \<in> stamps m x \<Longrightarrow> w \<le> latest m x"
    "Max (insert q (stamps m x)) = max q (latest m x)"
    by (simp_all add: latest_def)
qed

lemma wf_memory_facts [rar_facts]:
  assumes "wf_memory m"
  shows "whenever (tview m t x) (tview m t x \<in> stamps m x)"
    and "whenever (latest m x) (latest m x \<in> stamps m x \<and> \<not> is_covered m x (latest m x))"
    and "whenever (w \<in> stamps m x) (w \<in> stamps m x \<longrightarrow> w \<le> latest m x)"
    and "whenever (mview m x w y)
      (w \<in> stamps m x \<longrightarrow> mview m x w y \<in> stamps m y \<and> mview m x w x = w)"
    and "whenever (Max (insert q (stamps m x))) (Max (insert q (stamps m x)) = max q (latest m x))"
  using assms
  by (simp_all add: whenever_def tview_in_stamps latest_in_stamps latest_uncovered le_latest
      mview_in_stamps mview_self latest_insert)

subsection \<open>Transitions\<close>

text \<open>Whatever thread \<open>t\<close> does at location \<open>x\<close> is a transition, for variables and objects alike.\<close>

definition visible :: "'x memory \<Rightarrow> tid \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> bool"
  where [rar_unfold]: "visible m t x w \<longleftrightarrow> w \<in> stamps m x \<and> tview m t x \<le> w"

definition vacant :: "'x memory \<Rightarrow> tid \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> bool"
  where [rar_unfold]: "vacant m t x q \<longleftrightarrow> q \<notin> stamps m x \<and> tview m t x < q"

inductive transition :: "tid \<Rightarrow> 'x \<Rightarrow> 'x memory \<Rightarrow> 'x memory \<Rightarrow> bool" for t x m
  where
    reading: "visible m t x w \<Longrightarrow> transition t x m (read_from t x w acq m)"
  | inserting: "w \<in> stamps m x \<Longrightarrow> vacant m t x q \<Longrightarrow> w < q \<Longrightarrow>
      transition t x m (insert_op t x w acq cov q k v rel m)"

lemma wf_initial_memory: "wf_memory (initial_memory start)"
  by (simp add: wf_memory_def initial_memory_fields)

lemma advance_in_stamps:
  assumes "wf_memory m" "w \<in> stamps m x" "y \<noteq> x"
  shows "advance m t x w acq q y \<in> stamps m y"
  using assms by (simp add: advance_def max_def tview_in_stamps mview_in_stamps)

lemma advance_self: "advance m t x w acq q x = q"
  by (simp add: advance_def)

theorem wf_transition:
  assumes "transition t x m m'" and wf: "wf_memory m"
  shows "wf_memory m'"
  using assms(1)
proof cases
  case (reading w acq)
  then have "advance m t x w acq w y \<in> stamps m y" for y
    using advance_in_stamps [OF wf] by (cases "y = x") (simp_all add: visible_def advance_self)
  with wf show ?thesis
    by (simp add: reading wf_memory_def read_from_tview)
next
  case (inserting w q acq cov k v rel)
  have advanced: "advance m t x w acq q y \<in> stamps m' y" for y
    using advance_in_stamps [OF wf] inserting by (simp add: insert_op_fields advance_self)
  have grows: "u \<in> stamps m y \<Longrightarrow> u \<in> stamps m' y" for u y
    by (auto simp: inserting insert_op_fields)
  have "finite (stamps m' y)" for y
    by (simp add: inserting insert_op_fields finite_stamps [OF wf])
  moreover have "\<not> is_covered m' y (latest m' y)" for y
    using \<open>w < q\<close>
    by (auto simp: inserting(1) insert_op_fields latest_insert [OF wf] latest_uncovered [OF wf]
        max_def)
  moreover have "tview m' t' y \<in> stamps m' y" for t' y
    using advanced grows [OF tview_in_stamps [OF wf]]
    by (simp add: inserting insert_op_fields(10))
  moreover have "mview m' y u y = u \<and> mview m' y u z \<in> stamps m' z" if "u \<in> stamps m' y" for y u z
  proof (cases "y = x \<and> u = q")
    case True
    with advanced show ?thesis
      by (simp add: inserting insert_op_fields(9) advance_self)
  next
    case False
    with that have old: "u \<in> stamps m y"
      by (auto simp: inserting insert_op_fields split: if_splits)
    from False have "mview m' y u = mview m y u"
      by (auto simp: inserting insert_op_fields)
    then show ?thesis
      by (simp add: grows mview_self [OF wf old] mview_in_stamps [OF wf old])
  qed
  ultimately show ?thesis
    unfolding wf_memory_def by blast
qed

end
