section \<open>Owicki-Gries reasoning\<close>

theory Owicki_Gries
  imports Programs
begin

type_synonym ('l, 'x) assertion = "('l, 'x) state \<Rightarrow> bool"

text \<open>An outline lists the control points that have an assertion.\<close>

datatype ('l, 'x) point = At (thread: tid) (number: int) (claim: "('l, 'x) assertion")

definition no_claim :: "('l, 'x) assertion"
  where [rar_model]: "no_claim s \<longleftrightarrow> True"

definition annotated :: "('l, 'x) point list \<Rightarrow> ('l, 'x) assertion"
  where [rar_model]: "annotated ps s \<longleftrightarrow> list_all (\<lambda>p. pc s (thread p) = number p \<longrightarrow> claim p s) ps"

subsection \<open>Obligations\<close>

text \<open>
  Initially the assertions hold. A step establishes the invariant and the assertion of whichever
  successor it reaches, and preserves the assertions of other threads. At the end, the invariant
  and the threads' last assertions imply the postcondition.
\<close>

definition establishes :: "'x layout \<Rightarrow> ('l, 'x) assertion \<Rightarrow>
    ('l, 'x) point \<Rightarrow> ('l, 'x) command \<Rightarrow> ('l, 'x) point list \<Rightarrow> bool"
  where "establishes L I p c successors \<longleftrightarrow> (\<forall>s s'.
    well_formed L s \<longrightarrow> I s \<longrightarrow> pc s (thread p) = number p \<longrightarrow> claim p s \<longrightarrow> c (thread p) s s' \<longrightarrow>
    I s' \<and> pc s' (thread p) \<in> set (map number successors) \<and> annotated successors s')"

definition preserves :: "'x layout \<Rightarrow> ('l, 'x) assertion \<Rightarrow>
    ('l, 'x) point \<Rightarrow> ('l, 'x) command \<Rightarrow> ('l, 'x) point \<Rightarrow> bool"
  where "preserves L I p c q \<longleftrightarrow> (\<forall>s s'.
    well_formed L s \<longrightarrow> I s \<longrightarrow> pc s (thread p) = number p \<longrightarrow> claim p s \<longrightarrow>
    pc s (thread q) = number q \<longrightarrow> claim q s \<longrightarrow> c (thread p) s s' \<longrightarrow> claim q s')"

definition concludes :: "'x layout \<Rightarrow> ('l, 'x) assertion \<Rightarrow>
    ('l, 'x) point list \<Rightarrow> ('l, 'x) assertion \<Rightarrow> bool"
  where "concludes L I ps Q \<longleftrightarrow>
    (\<forall>s. well_formed L s \<longrightarrow> I s \<longrightarrow> finished L s \<longrightarrow> annotated ps s \<longrightarrow> Q s)"

lemma establishesI:
  assumes "\<And>s s'. well_formed L s \<Longrightarrow> I s \<Longrightarrow> pc s t = n \<Longrightarrow> A s \<Longrightarrow> c t s s' \<Longrightarrow>
    I s' \<and> pc s' t \<in> set (map number successors) \<and> annotated successors s'"
  shows "establishes L I (At t n A) c successors"
  using assms by (simp add: establishes_def)

lemma preservesI:
  assumes "\<And>s s'. well_formed L s \<Longrightarrow> I s \<Longrightarrow> pc s t = n \<Longrightarrow> A s \<Longrightarrow> pc s t' = n' \<Longrightarrow> B s \<Longrightarrow>
    c t s s' \<Longrightarrow> B s'"
  shows "preserves L I (At t n A) c (At t' n' B)"
  using assms by (simp add: preserves_def)

lemma concludesI:
  assumes "\<And>s. well_formed L s \<Longrightarrow> I s \<Longrightarrow> finished L s \<Longrightarrow> annotated ps s \<Longrightarrow> Q s"
  shows "concludes L I ps Q"
  using assms by (simp add: concludes_def)

lemmas [rar_obligations] = establishesI preservesI concludesI

subsection \<open>Soundness\<close>

text \<open>
  What remains besides the obligations is bookkeeping: that they are the ones for this outline.
\<close>

definition keeps_outline :: "'x layout \<Rightarrow> ('l, 'x) assertion \<Rightarrow> ('l, 'x) point list \<Rightarrow>
    tid \<times> int \<times> ('l, 'x) command \<Rightarrow> bool"
  where "keeps_outline L I ps = (\<lambda>(t, n, c). \<forall>s s'.
    proper (objects L) \<longrightarrow> well_formed L s \<longrightarrow> I s \<longrightarrow> annotated ps s \<longrightarrow> pc s t = n \<longrightarrow> c t s s' \<longrightarrow>
    well_formed L s' \<and> I s' \<and> annotated ps s')"

lemma keeps_outlineI:
  assumes local: "establishes L I (At t n A) c successors"
    and sound: "sound_command L c"
    and pre: "A = no_claim \<or> At t n A \<in> set ps"
    and inside: "list_all (\<lambda>(t', k). t' = t \<longrightarrow> list_all (\<lambda>q. 1 \<le> number q \<and> number q \<le> k) successors)
      (ends L)"
    and each: "list_all (\<lambda>q.
      if thread q = t then number q \<in> set (map number successors) \<longrightarrow> q \<in> set successors
      else preserves L I (At t n A) c q) ps"
  shows "keeps_outline L I ps (t, n, c)"
  unfolding keeps_outline_def prod.case
proof (intro allI impI)
  fix s s'
  assume os: "proper (objects L)" and wf: "well_formed L s" and I: "I s" and ps: "annotated ps s"
    and at: "pc s t = n" and c: "c t s s'"
  have A: "A s"
    using pre ps at by (force simp: no_claim_def annotated_def list_all_iff)
  have I': "I s'" and next_pc: "pc s' t \<in> number ` set successors" and "annotated successors s'"
    using local wf I at A c by (simp_all add: establishes_def)
  have others: "pc s' t' = pc s t'" if "t' \<noteq> t" for t'
    using sound c that by (simp add: sound_command_def)
  have "conforms (objects L) (mem s')"
    using sound c os wf by (simp add: sound_command_def well_formed_def)
  moreover have "1 \<le> pc s' t' \<and> pc s' t' \<le> k" if "(t', k) \<in> set (ends L)" for t' k
    using that inside next_pc others wf
    by (cases "t' = t") (fastforce simp: list_all_iff well_formed_def)+
  ultimately have "well_formed L s'"
    by (auto simp: well_formed_def list_all_iff)
  moreover have "claim q s'" if q: "q \<in> set ps" "pc s' (thread q) = number q" for q
  proof (cases "thread q = t")
    case True
    with q each next_pc have "q \<in> set successors"
      by (auto simp: list_all_iff)
    with q \<open>annotated successors s'\<close> show ?thesis
      by (simp add: annotated_def list_all_iff)
  next
    case False
    with q each ps others have "preserves L I (At t n A) c q" "pc s (thread q) = number q" "claim q s"
      by (auto simp: annotated_def list_all_iff)
    with wf I at A c show ?thesis
      unfolding preserves_def point.sel by blast
  qed
  ultimately show "well_formed L s' \<and> I s' \<and> annotated ps s'"
    using I' by (simp add: annotated_def list_all_iff)
qed

theorem owicki_gries:
  assumes "reachable P s"
    and start: "sound_start (layout_of P) (start_of P)" "I (start_of P)" "annotated ps (start_of P)"
    and steps: "list_all (keeps_outline (layout_of P) I ps) (code_of P)"
  shows "well_formed (layout_of P) s \<and> I s \<and> annotated ps s"
  using \<open>reachable P s\<close> unfolding reachable_def
proof (induction rule: rtranclp_induct)
  case base
  from start show ?case
    by (simp add: sound_start_def)
next
  case (step s s')
  then obtain t c where "(t, pc s t, c) \<in> set (code_of P)" and c: "c t s s'"
    by (blast elim: step.cases)
  with steps have "keeps_outline (layout_of P) I ps (t, pc s t, c)"
    by (simp add: list_all_iff)
  with c step.IH start(1) show ?case
    unfolding keeps_outline_def sound_start_def prod.case by blast
qed

theorem postcondition:
  assumes "concludes L I qs Q" "well_formed L s \<and> I s \<and> annotated ps s" "finished L s"
    and "set qs \<subseteq> set ps"
  shows "Q s"
  using assms by (auto simp: concludes_def annotated_def list_all_iff)

end
