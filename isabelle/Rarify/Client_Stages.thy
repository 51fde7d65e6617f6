section \<open>A client as the first stage\<close>

theory Client_Stages
  imports Chains Client_Limits
begin

type_synonym ('c, 'x) listing = "((tid \<times> int) \<times> ('c, 'x) stage_line) list"

definition client_stage :: "('c, 'x) listing \<Rightarrow> 'x layout \<Rightarrow> ('c, 'x) state \<Rightarrow> ('x \<Rightarrow> int) \<Rightarrow>
    (tid \<Rightarrow> 'c \<Rightarrow> result list) \<Rightarrow> ('c \<Rightarrow> result list) \<Rightarrow> ('c, 'x) stage"
  where "client_stage lines layout s initial own common =
    \<lparr>line_at = \<lambda>t n. map_of lines (t, n), stage_points = pc s, stage_regs = regs s, stage_values = initial,
     ends_at = \<lambda>t n. list_all (\<lambda>(u, e). u = t \<longrightarrow> n = e) (ends layout), stage_own = own, stage_common = common\<rparr>"

lemma client_stage_parts [simp]:
  fixes lines layout s initial own common
  defines "G \<equiv> client_stage lines layout s initial own common"
  shows "stage_points G = pc s" "stage_regs G = regs s" "stage_values G = initial"
    "stage_own G = own" "stage_common G = common"
  by (simp_all add: G_def client_stage_def)

lemma every_listed_line [simp]:
  "distinct (map fst lines) \<Longrightarrow> every_line (client_stage lines layout s initial own common) Q \<longleftrightarrow>
    list_all (\<lambda>((t, n), ln). Q t n ln) lines"
  by (auto simp: every_line_def client_stage_def list_all_iff)

subsection \<open>It is the program that was proved\<close>

definition line_realises :: "('c, 'x) stage_line \<Rightarrow> ('c, 'x) command \<Rightarrow> bool"
  where "line_realises ln c \<longleftrightarrow> (\<forall>t s r m. wf_memory (mem s) \<longrightarrow>
    run (line_request ln (regs s)) t (mem s) r m \<longrightarrow> c t s (after_line t ln r m s))"

lemma line_realisesI:
  assumes "\<And>a. performs (R a) f (A a)" "\<And>z a. effect (f z) a = assign z a" "\<And>a. target a = jump a"
  shows "line_realises (Stage_Line R call effect target) (perform A assign jump)"
  using realisesI [where st = "Own R effect target" and f = f and A = A and assign = assign and jump = jump] assms
  by (simp add: realises_def line_realises_def after_line_def continue_def)

theorem stage_is_program:
  assumes reached: "stage_reaches (client_stage lines layout start initial own common) s"
    and start: "start_of P = start" "mem start = initial_memory initial"
    and lines: "list_all2 (\<lambda>((t, n), ln) (t', n', c). t = t' \<and> n = n' \<and> line_realises ln c) lines (code_of P)"
  shows "reachable P s"
  using reached unfolding reachable_def
proof (induction rule: stage_reaches.induct)
  case stage_starts
  from start show ?case
    by (cases start) (simp add: stage_start_def)
next
  case (stage_steps s t ln r m)
  from lines have "\<forall>((t, n), ln)\<in>set lines. \<exists>c. (t, n, c) \<in> set (code_of P) \<and> line_realises ln c"
    by (induction rule: list_all2_induct) fastforce+
  with stage_steps(2) obtain c where "(t, pc s t, c) \<in> set (code_of P)" "line_realises ln c"
    by (fastforce simp: client_stage_def dest!: map_of_SomeD)
  with stage_steps(3) stage_wf [OF stage_steps(1)] have "step P s (after_line t ln r m s)"
    unfolding line_realises_def by (blast intro: step.intros)
  with stage_steps.IH show ?case
    by (rule rtranclp.rtrancl_into_rtrancl)
qed

lemma client_ends_well:
  assumes G: "G = client_stage lines layout start initial own common"
    and "\<And>s. stage_reaches G s \<Longrightarrow> finished layout s \<Longrightarrow> Q s"
    and "\<forall>s a. (\<forall>t. own t (regs s) = own t a) \<longrightarrow> Q s \<longrightarrow> Q' a"
  shows "ends_well G Q'"
proof -
  have "stage_finished G s \<Longrightarrow> finished layout s" for s
    by (fastforce simp: G stage_finished_def finished_def client_stage_def list_all_iff)
  with assms(2,3) show ?thesis
    unfolding ends_well_def G client_stage_parts by blast
qed

subsection \<open>The conditions on it\<close>

definition separate_stage :: "('c, 'x) stage \<Rightarrow> tid set \<Rightarrow> bool \<Rightarrow> ('x \<times> unit spec) list \<Rightarrow> bool"
  where "separate_stage G T rar os \<longleftrightarrow> modular_stage G \<and> every_line G (\<lambda>t n ln. t \<in> T \<and> (rar \<longrightarrow> rar_line ln)) \<and>
    distinct (map fst os) \<and> list_all (\<lambda>(l, S). offers_object G l S) os"

lemmas separate_stage_defs = separate_stage_def modular_stage_def offers_object_def line_conditions_defs

definition obeys_on :: "('c, 'x) stage \<Rightarrow> 'x \<Rightarrow> 'x spec \<Rightarrow> bool"
  where "obeys_on G l S \<longleftrightarrow> at_calls G l (\<lambda>k v t m. permits S k v l t m)"

definition keeps_limits_on :: "('c, 'x) stage \<Rightarrow> 'x \<Rightarrow> call_limits \<Rightarrow> bool"
  where "keeps_limits_on G l B \<longleftrightarrow> at_calls G l (\<lambda>k v t m. admits_call B k t v \<and> room_for_call B k l m)"

lemma keeps_unlimited_on: "keeps_limits_on G l unlimited"
  by (simp add: keeps_limits_on_def at_calls_def admits_call_def room_for_call_def unlimited_def)

lemma good_calls:
  "obeys_on G l S \<Longrightarrow> keeps_limits_on G l B \<Longrightarrow> spec_anywhere S\<^sub>0 S \<Longrightarrow> at_calls G l (good_call l S\<^sub>0 B)"
  unfolding obeys_on_def keeps_limits_on_def at_calls_def by (simp add: good_call_iff)

theorem first_stage:
  assumes "separate_stage G T rar os" "ends_well G Q"
    and "list_all (\<lambda>(l, S, B). at_calls G l (good_call l S B)) ports"
    and "\<And>s. stage_reaches G s \<Longrightarrow> no_race_on W (mem s)"
    and os: "map (\<lambda>(l, S, B). (l, S)) ports = os" and "list_all (\<lambda>(l, _). \<forall>mk\<in>W. \<forall>p. mk p \<noteq> l) ports"
  shows "sound_stage G T rar ports W Q"
proof -
  have "map fst os = map fst ports"
    by (auto simp flip: os)
  with assms(1) have "distinct (map fst ports)"
    by (simp add: separate_stage_def)
  with assms(1-4,6) show ?thesis
    by (fastforce simp: sound_stage_def separate_stage_def sound_port_def list_all_iff simp flip: os)
qed

text \<open>Conditions on calls are shown line by line, at the control points that constant tests do not rule out.\<close>

definition holds_at_call ::
    "'x \<Rightarrow> (nat \<Rightarrow> int \<Rightarrow> tid \<Rightarrow> 'x memory \<Rightarrow> bool) \<Rightarrow> ('c, 'x) state \<Rightarrow> tid \<Rightarrow> ('c, 'x) stage_line \<Rightarrow> bool"
  where [rar_model]: "holds_at_call l Q s t ln \<longleftrightarrow>
    (case call_on l ln of None \<Rightarrow> True | Some (k, argument) \<Rightarrow> Q k (argument (regs s)) t (mem s))"

lemma holds_at_no_call [simp]: "call_on l ln = None \<Longrightarrow> holds_at_call l Q s t ln"
  by (simp add: holds_at_call_def)

definition stage_avoids :: "('c, 'x) stage \<Rightarrow> (tid \<times> int) set \<Rightarrow> bool"
  where "stage_avoids G dead \<longleftrightarrow> (\<forall>(t, n)\<in>dead. stage_points G t \<noteq> n) \<and>
    every_line G (\<lambda>t n ln. (t, n) \<in> dead \<or> (\<forall>a. (t, line_jump ln a) \<notin> dead))"

lemma stage_avoided: "stage_reaches G s \<Longrightarrow> stage_avoids G dead \<Longrightarrow> (t, pc s t) \<notin> dead"
  by (induction rule: stage_reaches.induct)
    (auto simp: stage_avoids_def stage_start_def after_line_def dest: every_lineD)

lemma avoids_nothing: "stage_avoids G {}"
  by (simp add: stage_avoids_def every_line_def)

theorem at_callsI:
  assumes "stage_avoids G dead"
    and "\<And>s. stage_reaches G s \<Longrightarrow> every_line G (\<lambda>t n ln. (t, n) \<in> dead \<or> (pc s t = n \<longrightarrow> holds_at_call l Q s t ln))"
  shows "at_calls G l Q"
  unfolding at_calls_def using assms(2) stage_avoided [OF _ assms(1)]
  by (fastforce simp: every_line_def holds_at_call_def)

subsection \<open>Protocols\<close>

lemma obeys_container_on: "obeys_on G l (container_spec S adding removing)"
  by (simp add: obeys_on_def at_calls_def)

definition line_tracks :: "'x \<Rightarrow> (tid \<times> int) set \<Rightarrow> tid \<Rightarrow> int \<Rightarrow> ('c, 'x) stage_line \<Rightarrow> bool"
  where "line_tracks l inside t n ln \<longleftrightarrow> (\<forall>a b. case call_on l ln of
      None \<Rightarrow> l \<notin> set_request (line_request ln a) \<and> ((t, line_jump ln b) \<in> inside \<longrightarrow> (t, n) \<in> inside)
    | Some (k, _) \<Rightarrow> line_request ln a = call_of lock_spec k l 0 \<and>
        (k = 0 \<or> (t, n) \<in> inside \<and> (t, line_jump ln b) \<notin> inside))"

theorem obeys_lock_on:
  assumes "\<forall>t. (t, stage_points G t) \<notin> inside" and tracks: "every_line G (line_tracks l inside)"
  shows "obeys_on G l lock_spec"
proof -
  have "\<forall>t'. (t', pc s t') \<in> inside \<longrightarrow> holds_lock l t' (mem s)" if "stage_reaches G s" for s
    using that
  proof (induction rule: stage_reaches.induct)
    case (stage_steps s t ln r m)
    note wf = stage_wf [OF stage_steps(1)]
    note tracked = every_lineD [OF tracks stage_steps(2), unfolded line_tracks_def, rule_format,
        of "regs s" "line_effect ln r (regs s)"]
    show ?case
    proof (cases "call_on l ln")
      case None
      with tracked have "same_timeline l (mem s) m"
        by (intro run_elsewhere [OF stage_steps(3) wf]) simp
      with stage_steps.IH tracked None show ?thesis
        by (auto simp: after_line_def holds_lock_def same_timeline_def)
    next
      case (Some call)
      with tracked stage_steps(3) have "run (call_of lock_spec (fst call) l 0) t (mem s) r m"
        by (simp add: case_prod_beta)
      with wf lock_requests [of l] obtain v
        where "fst call = 0 \<and> acquire l t (mem s) v m \<or> fst call \<noteq> 0 \<and> release l t (mem s) v m"
        unfolding performs_def by (metis lock_spec_parts(3,4))
      with stage_steps.IH tracked Some wf show ?thesis
        by (auto simp: after_line_def case_prod_beta dest: lock_holders [THEN tripleD])
    qed
  qed (use assms(1) in \<open>simp add: stage_start_def\<close>)
  with tracks show ?thesis
    unfolding obeys_on_def at_calls_def every_line_def line_tracks_def by fastforce
qed

subsection \<open>Insertions outside loops\<close>

definition inserts_by :: "'x \<Rightarrow> 'x request \<Rightarrow> int \<Rightarrow> bool"
  where "inserts_by l R n \<longleftrightarrow>
    (\<forall>t m r m'. wf_memory m \<longrightarrow> run R t m r m' \<longrightarrow> insertion_count m' l = insertion_count m l + n)"

lemma inserts_by_requests [simp]:
  "l \<notin> set_request R \<Longrightarrow> inserts_by l R 0"
  "inserts_by l (push_request mo l v) 1" "inserts_by l (enq_request mo l v) 1"
  "inserts_by l (pop_request mo l) 0" "inserts_by l (deq_request mo l) 0"
  unfolding inserts_by_def
  by (simp add: counts_same run_elsewhere)
    (auto simp: container_requests [unfolded performs_def] dest: counts_of_calls(1,2) [THEN tripleD])

definition lines_count_down ::
    "('c, 'x) stage \<Rightarrow> 'x \<Rightarrow> (tid \<times> int) set \<Rightarrow> tid list \<Rightarrow> (tid \<Rightarrow> int \<Rightarrow> nat) \<Rightarrow> bool"
  where "lines_count_down G l dead ts ahead \<longleftrightarrow> every_line G (\<lambda>t n ln. (t, n) \<in> dead \<or> t \<in> set ts \<and>
    (let d = if map_option fst (call_on l ln) = Some 0 then 1 else 0 in
      \<forall>a. inserts_by l (line_request ln a) d \<and> d + int (ahead t (line_jump ln a)) \<le> int (ahead t n)))"

theorem stage_insertions_ahead:
  assumes reached: "stage_reaches G s" and dead: "stage_avoids G dead"
    and counted: "lines_count_down G l dead ts ahead"
    and most: "int (\<Sum>t\<in>set ts. ahead t (stage_points G t)) = most" and "t \<in> set ts"
  shows "insertion_count (mem s) l + int (ahead t (pc s t)) \<le> most"
proof -
  from reached have "insertion_count (mem s) l + int (\<Sum>t\<in>set ts. ahead t (pc s t)) \<le> most"
  proof (induction rule: stage_reaches.induct)
    case stage_starts
    from most show ?case
      by (simp add: stage_start_def counts_after)
  next
    case (stage_steps s t ln r m)
    let ?s = "after_line t ln r m s"
    from every_lineD [OF counted [unfolded lines_count_down_def] stage_steps(2)] stage_avoided [OF stage_steps(1) dead]
    obtain d where "t \<in> set ts" "inserts_by l (line_request ln (regs s)) d"
      and "d + int (ahead t (line_jump ln (line_effect ln r (regs s)))) \<le> int (ahead t (pc s t))"
      unfolding Let_def by blast
    with stage_steps(3) stage_wf [OF stage_steps(1)] have "insertion_count (mem ?s) l = insertion_count (mem s) l + d"
      and "d + int (\<Sum>u\<in>set ts. ahead u (pc ?s u)) \<le> int (\<Sum>u\<in>set ts. ahead u (pc s u))"
      by (simp add: inserts_by_def after_line_def del: split_paired_All, intro sum_falls [where t = t])
        (simp_all add: after_line_def)
    with stage_steps.IH show ?case
      by linarith
  qed
  moreover have "ahead t (pc s t) \<le> (\<Sum>t\<in>set ts. ahead t (pc s t))"
    using \<open>t \<in> set ts\<close> by (intro member_le_sum) simp_all
  ultimately show ?thesis
    by linarith
qed

end
