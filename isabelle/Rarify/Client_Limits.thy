section \<open>Showing that a client keeps a library's limits\<close>

theory Client_Limits
  imports Client_Transfer
begin

text \<open>
  It is enough to look at each call, at the control points that constant tests do not rule out.
\<close>

definition avoids_points :: "('c, 'x) client \<Rightarrow> (tid \<times> int) set \<Rightarrow> bool"
  where "avoids_points C dead \<longleftrightarrow> (\<forall>(t, n)\<in>dead. first_points C t \<noteq> n) \<and>
    (\<forall>(t, n, st)\<in>statements C. (t, n) \<in> dead \<or> (\<forall>a. (t, jump_of st a) \<notin> dead))"

lemma points_avoided:
  assumes "(abstract_step S C)\<^sup>*\<^sup>* (abstract_start C) s" "avoids_points C dead"
  shows "(t, pc s t) \<notin> dead"
  using assms(1)
  by (induction rule: rtranclp_induct)
    (use assms(2) in \<open>fastforce simp: avoids_points_def abstract_start_def continue_def
      elim!: abstract_step.cases split: if_splits\<close>)+

primrec call_is_within :: "call_limits \<Rightarrow> 'x \<Rightarrow> tid \<Rightarrow> ('c, 'x) state \<Rightarrow> ('c, 'x) statement \<Rightarrow> bool"
  where "call_is_within B l t s (Own R assign jump) \<longleftrightarrow> True"
  | "call_is_within B l t s (Hole k argument assign jump) \<longleftrightarrow>
      admits_call B k t (argument (regs s)) \<and> room_for_call B k l (mem s)"

theorem keeps_limitsI:
  assumes "avoids_points C dead"
    and "\<And>s. (abstract_step S C)\<^sup>*\<^sup>* (abstract_start C) s \<Longrightarrow>
      \<forall>(t, n, st)\<in>statements C. (t, n) \<in> dead \<or> (pc s t = n \<longrightarrow> call_is_within B (hole C) t s st)"
  shows "keeps_limits B S C"
  unfolding keeps_limits_def using assms(2) points_avoided [OF _ assms(1)] by fastforce

subsection \<open>Insertions outside loops\<close>

definition inserts_once :: "'x spec \<Rightarrow> bool"
  where "inserts_once S \<longleftrightarrow> (\<forall>k l v t m r m'. wf_memory m \<longrightarrow> run (call_of S k l v) t m r m' \<longrightarrow>
    insertion_count m' l = insertion_count m l + (if k = 0 then 1 else 0))"

lemma container_inserts_once:
  assumes "\<And>l v. performs (adding l v) f (put room Release l v)"
    and "\<And>l. performs (removing l) g (take_out turn Acquire l)"
  shows "inserts_once (container_spec S adding removing)"
  using assms unfolding inserts_once_def performs_def
  by (auto dest: counts_of_calls(1,2) [THEN tripleD])

lemmas stack_inserts_once = container_inserts_once [OF container_requests(1,3), of stack]
lemmas queue_inserts_once = container_inserts_once [OF container_requests(2,4), of queue]

primrec insertions_by :: "('c, 'x) statement \<Rightarrow> int"
  where "insertions_by (Own R assign jump) = 0"
  | "insertions_by (Hole k argument assign jump) = (if k = 0 then 1 else 0)"

text \<open>From its control point \<open>n\<close>, thread \<open>t\<close> makes at most \<open>ahead t n\<close> more insertions.\<close>

definition counts_down :: "('c, 'x) client \<Rightarrow> (tid \<times> int) set \<Rightarrow> tid list \<Rightarrow> (tid \<Rightarrow> int \<Rightarrow> nat) \<Rightarrow> bool"
  where "counts_down C dead ts ahead \<longleftrightarrow> (\<forall>(t, n, st)\<in>statements C. (t, n) \<in> dead \<or>
    t \<in> set ts \<and> (\<forall>a. insertions_by st + int (ahead t (jump_of st a)) \<le> int (ahead t n)))"

lemma separate_step_inserts:
  assumes "inserts_once S" "separate_client S C" "(t, n, st) \<in> statements C" "wf_memory m"
    and run: "run (request_of S (hole C) st a) t m r m'"
  shows "insertion_count m' (hole C) = insertion_count m (hole C) + insertions_by st"
proof (cases st)
  case (Own R assign jump)
  from assms(2,3) have "separate S (hole C) (own_regs C) t st"
    unfolding separate_client_def by blast
  then have "hole C \<notin> set_request (R a)"
    unfolding separate_def Own statement.case by blast
  with run assms(4) have "same_timeline (hole C) m m'"
    by (simp add: Own run_elsewhere)
  then show ?thesis
    by (simp add: Own counts_same)
next
  case (Hole k argument assign jump)
  with assms(1,4) run show ?thesis
    unfolding inserts_once_def by (simp only: request_of.simps insertions_by.simps)
qed

lemma sum_falls:
  fixes f g :: "tid \<Rightarrow> nat"
  assumes "t \<in> set ts" "\<And>u. u \<noteq> t \<Longrightarrow> g u = f u" "d + int (g t) \<le> int (f t)"
  shows "d + int (\<Sum>u\<in>set ts. g u) \<le> int (\<Sum>u\<in>set ts. f u)"
proof -
  have "(\<Sum>u\<in>set ts - {t}. g u) = (\<Sum>u\<in>set ts - {t}. f u)"
    by (rule sum.cong) (simp_all add: assms(2))
  with assms(3) show ?thesis
    unfolding sum.remove [OF finite_set assms(1)] by linarith
qed

theorem separate_insertions_ahead:
  assumes reached: "(abstract_step S C)\<^sup>*\<^sup>* (abstract_start C) s"
    and client: "inserts_once S" "separate_client S C" and dead: "avoids_points C dead"
    and counted: "counts_down C dead ts ahead"
    and most: "int (\<Sum>t\<in>set ts. ahead t (first_points C t)) = most" and "t \<in> set ts"
  shows "insertion_count (mem s) (hole C) + int (ahead t (pc s t)) \<le> most"
proof -
  let ?all = "\<lambda>s. \<Sum>t\<in>set ts. ahead t (pc s t)"
  from reached have "insertion_count (mem s) (hole C) + int (?all s) \<le> most"
  proof (induction rule: rtranclp_induct)
    case base
    from most show ?case
      by (simp add: abstract_start_def counts_after)
  next
    case (step s s')
    from step(2) obtain t st r m where st: "(t, pc s t, st) \<in> statements C" and s': "s' = continue t st r m s"
      and run: "run (request_of S (hole C) st (regs s)) t (mem s) r m"
      by cases
    with counted points_avoided [OF step(1) dead, of t]
    have t: "t \<in> set ts" and "insertions_by st + int (ahead t (pc s' t)) \<le> int (ahead t (pc s t))"
      unfolding counts_down_def by (fastforce simp: continue_def)+
    then have "insertions_by st + int (?all s') \<le> int (?all s)"
      by (intro sum_falls [OF t]) (simp_all add: s' continue_def)
    moreover have "insertion_count (mem s') (hole C) = insertion_count (mem s) (hole C) + insertions_by st"
      using separate_step_inserts [OF client st abstract_wf [OF step(1)] run] by (simp add: s' continue_def)
    ultimately show ?case
      using step.IH by linarith
  qed
  moreover have "ahead t (pc s t) \<le> ?all s"
    using \<open>t \<in> set ts\<close> by (intro member_le_sum) simp_all
  ultimately show ?thesis
    by linarith
qed

lemmas step_inserts = separate_step_inserts [OF _ proper_is_separate]
lemmas insertions_ahead = separate_insertions_ahead [OF _ _ proper_is_separate]

end
