section \<open>Acquiring from several operations at once\<close>

theory Gathering
  imports C11_Accesses
begin

text \<open>
  A call to an object that a user has defined may synchronise with any number of earlier operations,
  its partners \<open>W\<close>. If it acquires, its thread takes over the views of those that release.
\<close>

definition highest :: "stamp set \<Rightarrow> (stamp \<Rightarrow> bool) \<Rightarrow> (stamp \<Rightarrow> stamp) \<Rightarrow> stamp \<Rightarrow> stamp"
  where "highest S P f z = Max (insert z (f ` {w \<in> S. P w}))"

lemma highest_bounds:
  assumes "finite S"
  shows "z \<le> highest S P f z" "w \<in> S \<Longrightarrow> P w \<Longrightarrow> f w \<le> highest S P f z"
    and "highest S P f z = z \<or> (\<exists>w\<in>S. P w \<and> highest S P f z = f w)"
proof -
  from assms have finite: "finite (insert z (f ` {w \<in> S. P w}))"
    by simp
  then show "z \<le> highest S P f z" "w \<in> S \<Longrightarrow> P w \<Longrightarrow> f w \<le> highest S P f z"
    unfolding highest_def by (blast intro: Max_ge)+
  from Max_in [OF finite] show "highest S P f z = z \<or> (\<exists>w\<in>S. P w \<and> highest S P f z = f w)"
    unfolding highest_def by blast
qed

lemma highest_mono:
  assumes "finite S" "\<And>w. P w \<Longrightarrow> Q w" "\<And>w. f w \<le> g w" "z \<le> z'"
  shows "highest S P f z \<le> highest S Q g z'"
proof -
  note upper = highest_bounds(1,2) [OF assms(1), where P = Q and f = g and z = z']
  have "z \<le> highest S Q g z'" "\<And>w. w \<in> S \<Longrightarrow> P w \<Longrightarrow> f w \<le> highest S Q g z'"
    by (rule order_trans [OF assms(4) upper(1)], rule order_trans [OF assms(3) upper(2)]) (simp_all add: assms(2))
  with highest_bounds(3) [OF assms(1), where P = P and f = f and z = z] show ?thesis
    by auto
qed

definition gathered :: "'x memory \<Rightarrow> tid \<Rightarrow> 'x \<Rightarrow> bool \<Rightarrow> (stamp \<Rightarrow> bool) \<Rightarrow> 'x view"
  where "gathered m t x acq W y =
    highest (stamps m x) (\<lambda>w. acq \<and> y \<noteq> x \<and> W w \<and> is_releasing m x w) (\<lambda>w. mview m x w y) (tview m t y)"

definition gather_op :: "tid \<Rightarrow> 'x \<Rightarrow> bool \<Rightarrow> (stamp \<Rightarrow> bool) \<Rightarrow> stamp \<Rightarrow> stamp \<Rightarrow> kind \<Rightarrow> int \<Rightarrow> bool \<Rightarrow>
    'x memory \<Rightarrow> 'x memory"
  where "gather_op t x acq W w q k v rel m =
    insert_op t x w False False q k v rel (with_views t (gathered m t x acq W) (aview m t) (fview m t) m)"

text \<open>
  The decision procedure cannot tell locations apart, so this treats all alike. The simplifier then
  sets the object's own aside.
\<close>

definition gathers :: "'x memory \<Rightarrow> tid \<Rightarrow> 'x \<Rightarrow> (stamp \<Rightarrow> bool) \<Rightarrow> 'x view \<Rightarrow> bool"
  where "gathers m t x W V \<longleftrightarrow> wf_memory m \<longrightarrow> (\<forall>y. tview m t y \<le> V y \<and> V y \<in> stamps m y \<and>
    (\<forall>w\<in>stamps m x. W w \<longrightarrow> is_releasing m x w \<longrightarrow> mview m x w y \<le> V y) \<and>
    (V y = tview m t y \<or> \<not> (\<forall>w\<in>stamps m x. W w \<longrightarrow> is_releasing m x w \<longrightarrow> V y \<noteq> mview m x w y)))"

lemma gathers_gathered:
  obtains V where "gathers m t x (\<lambda>w. acq \<and> W w) V" "gathered m t x acq W = V(x := tview m t x)"
proof -
  define V where
    "V y = highest (stamps m x) (\<lambda>w. acq \<and> W w \<and> is_releasing m x w) (\<lambda>w. mview m x w y) (tview m t y)" for y
  have "gathers m t x (\<lambda>w. acq \<and> W w) V"
    unfolding gathers_def
  proof (intro impI allI, goal_cases)
    case wf: (1 y)
    note bounds = highest_bounds [OF finite_stamps [OF wf], where P = "\<lambda>w. acq \<and> W w \<and> is_releasing m x w"
        and f = "\<lambda>w. mview m x w y" and z = "tview m t y" and x1 = x, folded V_def]
    from bounds tview_in_stamps [OF wf] mview_in_stamps [OF wf] show ?case
      by metis
  qed
  moreover have "gathered m t x acq W = V(x := tview m t x)"
    by (simp add: fun_eq_iff gathered_def V_def highest_def)
  ultimately show ?thesis
    by (rule that)
qed

lemma gathering_facts [rar_facts]:
  "gathers m t x W V \<Longrightarrow> wf_memory m \<Longrightarrow> whenever (V y) (tview m t y \<le> V y \<and> V y \<in> stamps m y \<and>
    (\<forall>w\<in>stamps m x. W w \<longrightarrow> is_releasing m x w \<longrightarrow> mview m x w y \<le> V y) \<and>
    (V y = tview m t y \<or> \<not> (\<forall>w\<in>stamps m x. W w \<longrightarrow> is_releasing m x w \<longrightarrow> V y \<noteq> mview m x w y)))"
  unfolding whenever_def gathers_def by (drule (1) mp) (erule spec)

subsection \<open>What a call leaves alone\<close>

definition call_change :: "tid \<Rightarrow> 'x \<Rightarrow> 'x memory \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "call_change t x m m' \<longleftrightarrow>
    confined {x} t m m' \<and> aview m' = aview m \<and> fview m' = fview m \<and> instants_of m' = instants_of m"

lemma call_changeD:
  assumes "call_change t x m m'"
  shows "confined {x} t m m'" "wf_memory m'" "y \<noteq> x \<Longrightarrow> same_timeline y m m'"
    and "aview m' = aview m \<and> fview m' = fview m \<and> instants_of m' = instants_of m"
  using assms by (simp_all add: call_change_def confined_def)

lemma transition_call_change: "transition t x m m' \<Longrightarrow> wf_memory m \<Longrightarrow> call_change t x m m'"
  by (simp add: call_change_def transition_confined transition_fences)

lemma gather_op_call_change:
  assumes wf: "wf_memory m" and "vacant m t x q"
  shows "call_change t x m (gather_op t x acq W w q k v rel m)"
proof -
  let ?V = "gathered m t x acq W"
  obtain U where U: "gathers m t x (\<lambda>w. acq \<and> W w) U" "?V = U(x := tview m t x)"
    by (rule gathers_gathered)
  have "tview m t y \<le> U y" "U y \<in> stamps m y" for y
    using U(1) wf unfolding gathers_def by blast+
  then have V: "tview m t y \<le> ?V y" "?V y \<in> stamps m y" "?V x = tview m t x" for y
    by (simp_all add: U(2) tview_in_stamps [OF wf])
  have "wf_memory (with_views t ?V (aview m t) (fview m t) m)"
    using order_trans [OF fview_le_tview [OF wf] V(1)]
    by (intro wf_with_views wf) (simp_all add: is_view_def V aview_in_stamps fview_in_stamps wf)
  with \<open>vacant m t x q\<close> have "wf_memory (gather_op t x acq W w q k v rel m)"
    unfolding gather_op_def by (intro wf_insert_op) (simp_all add: vacant_def V)
  with \<open>vacant m t x q\<close> show ?thesis
    by (auto simp: call_change_def confined_def gather_op_def same_timeline_def insert_op_fields
        advance_def vacant_def V fun_eq_iff)
qed

end
