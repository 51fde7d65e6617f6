section \<open>Transferring a client's theorem to an implementation\<close>

theory Client_Transfer
  imports Simulation_Sound Specifications Race_Freedom Heap Positions
begin

definition concretely_finished :: "'x layout \<Rightarrow> ('c, 'x, 'l, 'y) linked \<Rightarrow> bool"
  where "concretely_finished layout c \<longleftrightarrow>
    (\<forall>t. calls c t = None) \<and> list_all (\<lambda>(t, n). pc (client_part c) t = n) (ends layout)"

lemma reachable_refines:
  assumes "trace_refines S L C" "(concrete_step L C)\<^sup>*\<^sup>* (concrete_start L C) c"
  shows "\<exists>a. (abstract_step S C)\<^sup>*\<^sup>* (abstract_start C) a \<and> state_refines C a c"
  using assms(1) reached_by_trace [OF assms(2)] trace_reaches unfolding trace_refines_def by metis

subsection \<open>A client with holes is the program that was proved\<close>

definition realises :: "'x spec \<Rightarrow> 'x \<Rightarrow> ('c, 'x) statement \<Rightarrow> ('c, 'x) command \<Rightarrow> bool"
  where "realises S l st c \<longleftrightarrow> (\<forall>t s r m. wf_memory (mem s) \<longrightarrow>
    run (request_of S l st (regs s)) t (mem s) r m \<longrightarrow> c t s (continue t st r m s))"

lemma realisesI:
  fixes st :: "('c, 'x) statement"
  assumes "\<And>a. performs (request_of S l st a) f (A a)"
    and "\<And>z a. assign_of st (f z) a = assign z a" "\<And>a. jump_of st a = jump a"
  shows "realises S l st (perform A assign jump)"
  unfolding realises_def
proof (intro allI impI)
  fix t r m and s :: "('c, 'x) state"
  assume "wf_memory (mem s)" "run (request_of S l st (regs s)) t (mem s) r m"
  with assms(1) obtain z where "A (regs s) t (mem s) z m" "r = f z"
    unfolding performs_def by blast
  with perform.intros [of A s t z m assign jump] show "perform A assign jump t s (continue t st r m s)"
    by (simp add: continue_def assms(2,3))
qed

definition same_program :: "'x spec \<Rightarrow> ('c, 'x) client \<Rightarrow> ('c, 'x) program \<Rightarrow> bool"
  where "same_program S C P \<longleftrightarrow> abstract_start C = start_of P \<and>
    (\<forall>(t, n, st)\<in>statements C. \<exists>c. (t, n, c) \<in> set (code_of P) \<and> realises S (hole C) st c)"

lemma same_programI:
  assumes "abstract_start C = start_of P" "statements C = set sts"
    and "list_all2 (\<lambda>(t, n, st) (t', n', c). t = t' \<and> n = n' \<and> realises S (hole C) st c) sts (code_of P)"
  shows "same_program S C P"
proof -
  from assms(3) have "\<forall>(t, n, st)\<in>set sts. \<exists>c. (t, n, c) \<in> set (code_of P) \<and> realises S (hole C) st c"
    by (induction rule: list_all2_induct) fastforce+
  with assms(1,2) show ?thesis
    by (simp add: same_program_def)
qed

lemma wf_run: "run R t m r m' \<Longrightarrow> wf_memory m \<Longrightarrow> wf_memory m'"
  by (drule (1) run_confined) (simp add: confined_def)

lemma abstract_wf: "(abstract_step S C)\<^sup>*\<^sup>* (abstract_start C) a \<Longrightarrow> wf_memory (mem a)"
  by (induction rule: rtranclp_induct)
    (auto elim!: abstract_step.cases simp: abstract_start_def wf_initial_memory continue_def intro: wf_run)

lemma abstract_reachable:
  assumes "(abstract_step S C)\<^sup>*\<^sup>* (abstract_start C) a" "same_program S C P"
  shows "reachable P a"
  using assms(1) unfolding reachable_def
proof (induction rule: rtranclp_induct)
  case (step s s')
  from step(2) obtain t st r m where "(t, pc s t, st) \<in> statements C" "s' = continue t st r m s"
    "run (request_of S (hole C) st (regs s)) t (mem s) r m"
    by cases
  with assms(2) abstract_wf [OF step(1)] have "step P s s'"
    unfolding same_program_def realises_def by (blast intro: step.intros)
  with step.IH show ?case
    by (rule rtranclp.rtrancl_into_rtrancl)
qed (use assms(2) in \<open>simp add: same_program_def\<close>)

lemma transfer_traces:
  assumes "trace_refines S L C" and client: "same_program S C P"
    and correct: "\<And>s. reachable P s \<Longrightarrow> finished layout s \<Longrightarrow> Q s"
    and registers: "\<forall>s a. (\<forall>t. own_regs C t (regs s) = own_regs C t a) \<longrightarrow> Q s \<longrightarrow> Q' a"
    and "(concrete_step L C)\<^sup>*\<^sup>* (concrete_start L C) c" "concretely_finished layout c"
  shows "Q' (regs (client_part c))"
proof -
  from assms(1,5) obtain a where "reachable P a" "state_refines C a c"
    using reachable_refines abstract_reachable client by metis
  moreover from this(2) assms(6) have "finished layout a"
    and "\<forall>t. own_regs C t (regs a) = own_regs C t (regs (client_part c))"
    by (simp_all add: state_refines_def concretely_finished_def finished_def)
  ultimately show ?thesis
    using correct registers by blast
qed

theorem transfer_within:
  fixes C :: "('c, 'x) client"
  assumes refines: "refines_within TYPE('c) B L S" and keeps: "keeps_limits B S C"
    and client: "proper_client S C" "obeys S C" "same_program S C P"
    and correct: "\<And>s. reachable P s \<Longrightarrow> finished layout s \<Longrightarrow> Q s"
    and registers: "\<forall>s a. (\<forall>t. own_regs C t (regs s) = own_regs C t a) \<longrightarrow> Q s \<longrightarrow> Q' a"
    and "(concrete_step L C)\<^sup>*\<^sup>* (concrete_start L C) c" "concretely_finished layout c"
  shows "Q' (regs (client_part c))"
  by (rule transfer_traces [where Q = Q and Q' = Q', OF _ assms(5-)]) (use assms(1-4) in \<open>simp add: refines_within_def\<close>)

theorem transfer:
  fixes C :: "('c, 'x) client"
  assumes refines: "contextually_refines TYPE('c) L S"
    and client: "proper_client S C" "obeys S C" "same_program S C P"
    and correct: "\<And>s. reachable P s \<Longrightarrow> finished layout s \<Longrightarrow> Q s"
    and registers: "\<forall>s a. (\<forall>t. own_regs C t (regs s) = own_regs C t a) \<longrightarrow> Q s \<longrightarrow> Q' a"
    and "(concrete_step L C)\<^sup>*\<^sup>* (concrete_start L C) c" "concretely_finished layout c"
  shows "Q' (regs (client_part c))"
  using refines [folded refines_within_unlimited] keeps_unlimited assms(2-) by (rule transfer_within)

context
  fixes C :: "('c, 'x) client" and L :: "('l, 'y) library" and B S P
  assumes refines: "c11_refines TYPE('c) B L S" and keeps: "keeps_limits B S C"
    and client: "separate_client S C" "obeys S C" "same_program S C P"
begin

theorem c11_transfer:
  assumes "\<And>s. reachable P s \<Longrightarrow> finished layout s \<Longrightarrow> Q s"
    and "\<forall>s a. (\<forall>t. own_regs C t (regs s) = own_regs C t a) \<longrightarrow> Q s \<longrightarrow> Q' a"
    and "(concrete_step L C)\<^sup>*\<^sup>* (concrete_start L C) c" "concretely_finished layout c"
  shows "Q' (regs (client_part c))"
  by (rule transfer_traces [where Q = Q and Q' = Q', OF _ client(3) assms])
    (use refines keeps client in \<open>simp add: c11_refines_def\<close>)

theorem transfer_race_freedom:
  assumes "\<And>s. reachable P s \<Longrightarrow> \<not> has_race mk (mem s)" "\<forall>x p. mk x p \<noteq> hole C"
    and "(concrete_step L C)\<^sup>*\<^sup>* (concrete_start L C) c"
  shows "\<not> has_race (\<lambda>x p. Inl (mk x p)) (mem (client_part c))"
  using refines keeps client assms abstract_reachable races_mirrored unfolding c11_refines_def by metis

end

subsection \<open>Obeying the protocol\<close>

lemma obeys_container: "obeys (container_spec S adding removing) C"
  by (simp add: obeys_def)

text \<open>For a lock it is enough to name the control points at which a thread is sure to hold it.\<close>

primrec tracks :: "(tid \<times> int) set \<Rightarrow> tid \<Rightarrow> int \<Rightarrow> ('c, 'x) statement \<Rightarrow> bool"
  where "tracks inside t n (Own R assign jump) \<longleftrightarrow> (\<forall>a. (t, jump a) \<in> inside \<longrightarrow> (t, n) \<in> inside)"
  | "tracks inside t n (Hole k argument assign jump) \<longleftrightarrow>
      k = 0 \<or> (t, n) \<in> inside \<and> (\<forall>a. (t, jump a) \<notin> inside)"

lemma lock_holders:
  "triple (\<lambda>_. True) t (acquire l) (\<lambda>_. holds_lock l t)"
  "triple (holds_lock l t') t (acquire l) (\<lambda>_ _. False)"
  "triple (holds_lock l t') t (release l) (\<lambda>_ _. t' = t)"
  by rarify+

theorem separate_obeys_lock:
  assumes "separate_client lock_spec C" "\<forall>t. (t, first_points C t) \<notin> inside"
    and tracks: "\<forall>(t, n, st)\<in>statements C. tracks inside t n st"
  shows "obeys lock_spec C"
proof -
  have "\<forall>t'. (t', pc s t') \<in> inside \<longrightarrow> holds_lock (hole C) t' (mem s)"
    if "(abstract_step lock_spec C)\<^sup>*\<^sup>* (abstract_start C) s" for s
    using that
  proof (induction rule: rtranclp_induct)
    case (step s s')
    from step(2) obtain t st r m where st: "(t, pc s t, st) \<in> statements C" and s': "s' = continue t st r m s"
      and run: "run (request_of lock_spec (hole C) st (regs s)) t (mem s) r m"
      by cases
    have wf: "wf_memory (mem s)"
      using step(1) by (rule abstract_wf)
    from st tracks have tracked: "tracks inside t (pc s t) st"
      by blast
    show ?case
    proof (cases st)
      case (Own R assign jump)
      from assms(1) st have "separate lock_spec (hole C) (own_regs C) t st"
        unfolding separate_client_def by blast
      then have "hole C \<notin> set_request (R (regs s))"
        unfolding separate_def Own statement.case by blast
      with run wf have "same_timeline (hole C) (mem s) m"
        by (simp add: Own run_elsewhere)
      with step.IH tracked show ?thesis
        by (auto simp: s' Own continue_def holds_lock_def same_timeline_def)
    next
      case (Hole k argument assign jump)
      with run wf lock_requests [of "hole C"] obtain v
        where "k = 0 \<and> acquire (hole C) t (mem s) v m \<or> k \<noteq> 0 \<and> release (hole C) t (mem s) v m"
        unfolding performs_def by (metis lock_spec_parts(3,4) request_of.simps(2))
      with step.IH tracked wf show ?thesis
        by (auto simp: s' Hole continue_def dest: lock_holders [THEN tripleD])
    qed
  qed (use assms(2) in \<open>simp add: abstract_start_def\<close>)
  with tracks show ?thesis
    unfolding obeys_def by fastforce
qed

lemmas obeys_lock = separate_obeys_lock [OF proper_is_separate]

end
