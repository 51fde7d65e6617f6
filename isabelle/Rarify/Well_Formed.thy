section \<open>Well-formed memories\<close>

theory Well_Formed
  imports Memory
begin

definition wf_fences :: "'x memory \<Rightarrow> bool"
  where "wf_fences m \<longleftrightarrow>
    (\<forall>t x. aview m t x \<in> stamps m x \<and> fview m t x \<in> stamps m x \<and> fview m t x \<le> tview m t x)"

text \<open>What precedes an access to an operation precedes whatever follows a later one.\<close>

definition wf_instants :: "('x \<Rightarrow> stamp set) \<Rightarrow> 'x instants \<Rightarrow> bool"
  where "wf_instants S I \<longleftrightarrow> (\<forall>t. 0 \<le> last_sc I t \<and> last_sc I t < 1) \<and> (\<forall>x w.
    fence_before I x w < 1 \<and> sc_before I x w < 1 \<and> 0 < fence_after I x w \<and> fence_after I x w \<le> 1 \<and>
    0 < sc_after I x w \<and> sc_after I x w \<le> 1 \<and>
    (if w \<in> S x then \<forall>u\<in>S x. w < u \<longrightarrow>
       fence_before I x w < fence_after I x u \<and> sc_before I x w < sc_after I x u
     else fence_before I x w = 0 \<and> sc_before I x w = 0 \<and> fence_after I x w = 1 \<and> sc_after I x w = 1))"

definition wf_memory :: "'x memory \<Rightarrow> bool"
  where "wf_memory m \<longleftrightarrow>
    (\<forall>x. finite (stamps m x) \<and> \<not> is_covered m x (latest m x)) \<and>
    (\<forall>t x. tview m t x \<in> stamps m x) \<and>
    (\<forall>x. \<forall>w\<in>stamps m x. mview m x w x = w \<and> (\<forall>y. mview m x w y \<in> stamps m y)) \<and>
    wf_fences m \<and> (\<forall>c. wf_instants (stamps m) (instants_of m c))"

lemma
  assumes "wf_memory m"
  shows finite_stamps: "finite (stamps m x)"
    and latest_uncovered: "\<not> is_covered m x (latest m x)"
    and tview_in_stamps: "tview m t x \<in> stamps m x"
    and mview_self: "w \<in> stamps m x \<Longrightarrow> mview m x w x = w"
    and mview_in_stamps: "w \<in> stamps m x \<Longrightarrow> mview m x w y \<in> stamps m y"
    and aview_in_stamps: "aview m t x \<in> stamps m x"
    and fview_in_stamps: "fview m t x \<in> stamps m x"
    and fview_le_tview: "fview m t x \<le> tview m t x"
    and wf_instants_of: "wf_instants (stamps m) (instants_of m x)"
  using assms by (simp_all add: wf_memory_def wf_fences_def)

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
  by (simp add: wf_memory_def wf_fences_def wf_instants_def initial_memory_fields)

lemma advance_in_stamps:
  assumes "wf_memory m" "w \<in> stamps m x" "y \<noteq> x"
  shows "advance m t x w acq q y \<in> stamps m y"
  using assms by (simp add: advance_def max_def tview_in_stamps mview_in_stamps)

lemma advance_self: "advance m t x w acq q x = q"
  by (simp add: advance_def)

lemma wf_instants_mono:
  assumes "wf_instants S I" "\<And>x. S x \<subseteq> S' x"
  shows "wf_instants S' I"
proof -
  have "fence_before I x w < fence_after I x u \<and> sc_before I x w < sc_after I x u" if "w < u" for x w u
    using assms(1) that unfolding wf_instants_def by metis
  with assms show ?thesis
    unfolding wf_instants_def by (metis subsetD)
qed

lemma wf_insert_op:
  fixes k v rel
  assumes wf: "wf_memory m" and "vacant m t x q" and source: "acq \<or> cov \<longrightarrow> w \<in> stamps m x \<and> w < q"
  defines "m' \<equiv> insert_op t x w acq cov q k v rel m"
  shows "wf_memory m'"
proof -
  have advanced: "advance m t x w acq q y \<in> stamps m' y" for y
    using source
    by (simp add: m'_def insert_op_fields advance_def max_def tview_in_stamps [OF wf]
        mview_in_stamps [OF wf])
  have grows: "u \<in> stamps m y \<Longrightarrow> u \<in> stamps m' y" for u y
    by (auto simp: m'_def insert_op_fields)
  have "finite (stamps m' y)" for y
    by (simp add: m'_def insert_op_fields finite_stamps [OF wf])
  moreover have "\<not> is_covered m' y (latest m' y)" for y
    using source
    by (auto simp: m'_def insert_op_fields latest_insert [OF wf] latest_uncovered [OF wf]
        max_def)
  moreover have "tview m' t' y \<in> stamps m' y" for t' y
    using advanced grows [OF tview_in_stamps [OF wf]]
    by (simp add: m'_def insert_op_fields(10))
  moreover have "mview m' y u y = u \<and> mview m' y u z \<in> stamps m' z" if "u \<in> stamps m' y" for y u z
  proof (cases "y = x \<and> u = q")
    case True
    with advanced show ?thesis
      by (simp add: m'_def insert_op_fields(9) advance_self)
  next
    case False
    with that have old: "u \<in> stamps m y"
      by (auto simp: m'_def insert_op_fields split: if_splits)
    from False have "mview m' y u = mview m y u"
      by (auto simp: m'_def insert_op_fields)
    then show ?thesis
      by (simp add: grows mview_self [OF wf old] mview_in_stamps [OF wf old])
  qed
  moreover have "tview m t' y \<le> tview m' t' y" for t' y
    using \<open>vacant m t x q\<close> by (auto simp: m'_def insert_op_fields advance_def vacant_def)
  then have "wf_fences m'"
    using grows aview_in_stamps [OF wf] fview_in_stamps [OF wf] order_trans [OF fview_le_tview [OF wf]]
    by (simp add: wf_fences_def m'_def)
  moreover have "wf_instants (stamps m') (instants_of m c)" for c
    using wf_instants_of [OF wf] by (rule wf_instants_mono) (blast intro: grows)
  moreover have "instants_of m' = instants_of m"
    by (simp add: m'_def)
  ultimately show ?thesis
    unfolding wf_memory_def by simp
qed

theorem wf_transition:
  assumes "transition t x m m'" and wf: "wf_memory m"
  shows "wf_memory m'"
  using assms(1)
proof cases
  case (reading w acq)
  then have "advance m t x w acq w y \<in> stamps m y" for y
    using advance_in_stamps [OF wf] by (cases "y = x") (simp_all add: visible_def advance_self)
  moreover have "fview m t y \<le> advance m t x w acq w y" for y
    using reading(2) fview_le_tview [OF wf, of t y] by (auto simp: advance_def visible_def)
  ultimately show ?thesis
    using wf by (simp add: reading wf_memory_def wf_fences_def read_from_tview)
qed (simp add: wf_insert_op wf)

end
