section \<open>Programs with several objects\<close>

theory Stages
  imports Weaker_Calls
begin

text \<open>
  A stage is a program on the way from a client to its libraries: some of its objects have been
  replaced. Each line makes a request, stores the outcome, and jumps. If the request is a call, the
  line also names the object, the method and the argument.
\<close>

datatype (plugins only:) ('c, 'x) stage_line =
  Stage_Line (line_request: "'c \<Rightarrow> 'x request") (line_call: "('x \<times> nat \<times> ('c \<Rightarrow> int)) option")
    (line_effect: "outcome \<Rightarrow> 'c \<Rightarrow> 'c") (line_jump: "'c \<Rightarrow> int")

record ('c, 'x) stage =
  line_at :: "tid \<Rightarrow> int \<Rightarrow> ('c, 'x) stage_line option"
  stage_points :: "tid \<Rightarrow> int"
  stage_regs :: 'c
  stage_values :: "'x \<Rightarrow> int"
  ends_at :: "tid \<Rightarrow> int \<Rightarrow> bool"
  stage_own :: "tid \<Rightarrow> 'c \<Rightarrow> result list"
  stage_common :: "'c \<Rightarrow> result list"

definition stage_start :: "('c, 'x) stage \<Rightarrow> ('c, 'x) state"
  where "stage_start G = \<lparr>pc = stage_points G, regs = stage_regs G, mem = initial_memory (stage_values G)\<rparr>"

definition after_line :: "tid \<Rightarrow> ('c, 'x) stage_line \<Rightarrow> outcome \<Rightarrow> 'x memory \<Rightarrow> ('c, 'x) state \<Rightarrow> ('c, 'x) state"
  where "after_line t ln r m s =
    \<lparr>pc = (pc s)(t := line_jump ln (line_effect ln r (regs s))), regs = line_effect ln r (regs s), mem = m\<rparr>"

inductive stage_reaches :: "('c, 'x) stage \<Rightarrow> ('c, 'x) state \<Rightarrow> bool"
  for G
  where
    stage_starts: "stage_reaches G (stage_start G)"
  | stage_steps: "stage_reaches G s \<Longrightarrow> line_at G t (pc s t) = Some ln \<Longrightarrow>
      run (line_request ln (regs s)) t (mem s) r m \<Longrightarrow> stage_reaches G (after_line t ln r m s)"

definition stage_finished :: "('c, 'x) stage \<Rightarrow> ('c, 'x) state \<Rightarrow> bool"
  where "stage_finished G s \<longleftrightarrow> (\<forall>t. ends_at G t (pc s t))"

lemma stage_wf: "stage_reaches G s \<Longrightarrow> wf_memory (mem s)"
  by (induction rule: stage_reaches.induct)
    (auto simp: stage_start_def after_line_def wf_initial_memory intro: wf_run)

subsection \<open>Conditions on lines\<close>

definition every_line :: "('c, 'x) stage \<Rightarrow> (tid \<Rightarrow> int \<Rightarrow> ('c, 'x) stage_line \<Rightarrow> bool) \<Rightarrow> bool"
  where "every_line G Q \<longleftrightarrow> (\<forall>t n ln. line_at G t n = Some ln \<longrightarrow> Q t n ln)"

lemma every_lineD: "every_line G Q \<Longrightarrow> line_at G t n = Some ln \<Longrightarrow> Q t n ln"
  by (simp add: every_line_def)

definition call_on :: "'x \<Rightarrow> ('c, 'x) stage_line \<Rightarrow> (nat \<times> ('c \<Rightarrow> int)) option"
  where "call_on l ln = (case line_call ln of Some (x, call) \<Rightarrow> if x = l then Some call else None | None \<Rightarrow> None)"

lemma call_on_simps [simp]:
  "call_on l (Stage_Line R None assign jump) = None"
  "call_on l (Stage_Line R (Some (x, call)) assign jump) = (if x = l then Some call else None)"
  by (simp_all add: call_on_def)

lemma call_on_cases:
  obtains (none) "call_on l ln = None" | (call) k argument where "call_on l ln = Some (k, argument)"
  by (cases "call_on l ln") auto

text \<open>A line depends only on its thread's own registers and on the common ones.\<close>

definition modular_line ::
    "(tid \<Rightarrow> 'c \<Rightarrow> result list) \<Rightarrow> ('c \<Rightarrow> result list) \<Rightarrow> tid \<Rightarrow> ('c, 'x) stage_line \<Rightarrow> bool"
  where "modular_line own common t ln \<longleftrightarrow>
    (\<forall>t' r a. t' \<noteq> t \<longrightarrow> own t' (line_effect ln r a) = own t' a) \<and>
    (\<forall>a b. own t a = own t b \<longrightarrow> line_jump ln a = line_jump ln b \<and> (common a = common b \<longrightarrow>
      line_request ln a = line_request ln b \<and>
      (\<forall>r. own t (line_effect ln r a) = own t (line_effect ln r b) \<and>
        common (line_effect ln r a) = common (line_effect ln r b))))"

lemma modular_lineI:
  assumes "\<And>t' r a. t' \<noteq> t \<Longrightarrow> own t' (line_effect ln r a) = own t' a"
    and "\<And>a b. own t a = own t b \<Longrightarrow> line_jump ln a = line_jump ln b"
    and "\<And>a b. own t a = own t b \<Longrightarrow> common a = common b \<Longrightarrow> line_request ln a = line_request ln b"
    and "\<And>r a b. own t a = own t b \<Longrightarrow> common a = common b \<Longrightarrow> own t (line_effect ln r a) = own t (line_effect ln r b)"
    and "\<And>r a b. own t a = own t b \<Longrightarrow> common a = common b \<Longrightarrow> common (line_effect ln r a) = common (line_effect ln r b)"
  shows "modular_line own common t ln"
  unfolding modular_line_def by (intro conjI allI impI; rule assms; assumption)

lemma modular_lineD:
  assumes "modular_line own common t ln"
  shows "t' \<noteq> t \<Longrightarrow> own t' (line_effect ln r a) = own t' a"
    and "own t a = own t b \<Longrightarrow> line_jump ln a = line_jump ln b"
    and "own t a = own t b \<Longrightarrow> common a = common b \<Longrightarrow> line_request ln a = line_request ln b"
    and "own t a = own t b \<Longrightarrow> common a = common b \<Longrightarrow> own t (line_effect ln r a) = own t (line_effect ln r b)"
    and "own t a = own t b \<Longrightarrow> common a = common b \<Longrightarrow> common (line_effect ln r a) = common (line_effect ln r b)"
  using assms unfolding modular_line_def by blast+

definition calls_weakly :: "'x \<Rightarrow> 'x request \<Rightarrow> unit request \<Rightarrow> bool"
  where "calls_weakly l R R' \<longleftrightarrow> (\<exists>R\<^sub>0. R = placed_at l R\<^sub>0 \<and> weaker_request R\<^sub>0 R')"

lemma calls_weaklyI: "weaker_request R\<^sub>0 R' \<Longrightarrow> placed_at l R\<^sub>0 = R \<Longrightarrow> calls_weakly l R R'"
  by (auto simp: calls_weakly_def)

lemmas weak_calls [simp] =
  calls_weaklyI [OF weaker_calls(1) moved_calls(1)] calls_weaklyI [OF weaker_calls(2) moved_calls(2)]
  calls_weaklyI [OF weaker_calls(3) moved_calls(3)] calls_weaklyI [OF weaker_calls(4) moved_calls(3)]
  calls_weaklyI [OF weaker_calls(5) moved_calls(4)] calls_weaklyI [OF weaker_calls(6) moved_calls(4)]
  calls_weaklyI [OF weaker_invoke invoke_request_simps(2)]

lemma calls_weakly_moved: "calls_weakly l R R' \<Longrightarrow> calls_weakly (g l) (map_request g R) R'"
  by (auto simp: calls_weakly_def request.map_comp comp_def)

text \<open>A line touches \<open>l\<close> only by a call to \<open>S\<close>, perhaps with a weaker order than the method has.\<close>

definition offering_line :: "(tid \<Rightarrow> 'c \<Rightarrow> result list) \<Rightarrow> ('c \<Rightarrow> result list) \<Rightarrow> 'x \<Rightarrow> unit spec \<Rightarrow>
    tid \<Rightarrow> ('c, 'x) stage_line \<Rightarrow> bool"
  where "offering_line own common l S t ln \<longleftrightarrow> (case call_on l ln of
      None \<Rightarrow> \<forall>a. l \<notin> set_request (line_request ln a)
    | Some (k, argument) \<Rightarrow> (\<forall>a. calls_weakly l (line_request ln a) (call_of S k () (argument a))) \<and>
        (\<forall>r a. common (line_effect ln r a) = common a) \<and>
        (\<forall>a b. own t a = own t b \<longrightarrow> argument a = argument b \<and>
          (\<forall>r r'. (returns S k \<longrightarrow> snd r = snd r') \<longrightarrow> own t (line_effect ln r a) = own t (line_effect ln r' b))))"

definition rar_line :: "('c, 'x) stage_line \<Rightarrow> bool"
  where "rar_line ln \<longleftrightarrow> (\<forall>a. rar_request (line_request ln a))"

definition modular_stage :: "('c, 'x) stage \<Rightarrow> bool"
  where "modular_stage G \<longleftrightarrow> every_line G (\<lambda>t n. modular_line (stage_own G) (stage_common G) t)"

definition offers_object :: "('c, 'x) stage \<Rightarrow> 'x \<Rightarrow> unit spec \<Rightarrow> bool"
  where "offers_object G l S \<longleftrightarrow> stage_values G l = 0 \<and>
    every_line G (\<lambda>t n. offering_line (stage_own G) (stage_common G) l S t)"

text \<open>Whenever a thread is about to call \<open>l\<close>, this holds of the method, the argument, the thread and the memory.\<close>

definition at_calls :: "('c, 'x) stage \<Rightarrow> 'x \<Rightarrow> (nat \<Rightarrow> int \<Rightarrow> tid \<Rightarrow> 'x memory \<Rightarrow> bool) \<Rightarrow> bool"
  where "at_calls G l Q \<longleftrightarrow> (\<forall>s t ln k argument. stage_reaches G s \<longrightarrow> line_at G t (pc s t) = Some ln \<longrightarrow>
    call_on l ln = Some (k, argument) \<longrightarrow> Q k (argument (regs s)) t (mem s))"

definition good_call :: "'x \<Rightarrow> unit spec \<Rightarrow> call_limits \<Rightarrow> nat \<Rightarrow> int \<Rightarrow> tid \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "good_call l S B k v t m \<longleftrightarrow> admits_call B k t v \<and>
    (\<forall>u. same_line u () m l \<longrightarrow> permits S k v () t u \<and> room_for_call B k () u)"

lemma good_call_moved: "same_line A x M y \<Longrightarrow> good_call x S B k v t A \<longleftrightarrow> good_call y S B k v t M"
  by (simp add: good_call_def same_line_def)

lemma good_call_iff:
  assumes "spec_anywhere S\<^sub>0 S"
  shows "good_call l S\<^sub>0 B k v t m \<longleftrightarrow> permits S k v l t m \<and> admits_call B k t v \<and> room_for_call B k l m"
proof -
  have "same_line (focus m l) () m l"
    by (simp add: same_line_def)
  with assms room_on_line show ?thesis
    unfolding good_call_def spec_anywhere_def by metis
qed

subsection \<open>A stage is a client of each of its objects\<close>

definition statement_for :: "'x \<Rightarrow> ('c, 'x) stage_line \<Rightarrow> ('c, 'x) statement"
  where "statement_for l ln = (case call_on l ln of
      None \<Rightarrow> Own (line_request ln) (line_effect ln) (line_jump ln)
    | Some (k, argument) \<Rightarrow> Hole k argument (line_effect ln) (line_jump ln))"

lemma statement_for_parts [simp]:
  "assign_of (statement_for l ln) = line_effect ln" "jump_of (statement_for l ln) = line_jump ln"
  by (simp_all add: statement_for_def split: option.split prod.split)

lemma statement_for_eq:
  "statement_for l ln = Own R assign jump \<longleftrightarrow>
    call_on l ln = None \<and> R = line_request ln \<and> assign = line_effect ln \<and> jump = line_jump ln"
  "statement_for l ln = Hole k argument assign jump \<longleftrightarrow>
    call_on l ln = Some (k, argument) \<and> assign = line_effect ln \<and> jump = line_jump ln"
  by (auto simp: statement_for_def split: option.split)

definition with_hole :: "('c, 'x) stage \<Rightarrow> 'x \<Rightarrow> ('c, 'x) client"
  where "with_hole G l =
    \<lparr>statements = {(t, n, st). \<exists>ln. line_at G t n = Some ln \<and> statement_for l ln = st}, hole = l,
     first_points = stage_points G, first_regs = stage_regs G, first_values = stage_values G,
     own_regs = stage_own G\<rparr>"

lemma with_hole_parts [simp]:
  "(t, n, st) \<in> statements (with_hole G l) \<longleftrightarrow> (\<exists>ln. line_at G t n = Some ln \<and> statement_for l ln = st)"
  "hole (with_hole G l) = l" "own_regs (with_hole G l) = stage_own G"
  "first_points (with_hole G l) = stage_points G" "first_regs (with_hole G l) = stage_regs G"
  "first_values (with_hole G l) = stage_values G"
  by (simp_all add: with_hole_def)

locale stage_with_object =
  fixes G :: "('c, 'x) stage" and l :: 'x and S\<^sub>0 and S :: "'x spec"
  assumes modular: "modular_stage G" and offers: "offers_object G l S\<^sub>0" and anywhere: "spec_anywhere S\<^sub>0 S"
begin

lemma line_conditions:
  assumes "line_at G t n = Some ln"
  shows "modular_line (stage_own G) (stage_common G) t ln" "offering_line (stage_own G) (stage_common G) l S\<^sub>0 t ln"
  using assms modular offers by (simp_all add: modular_stage_def offers_object_def every_line_def)

lemma sharing: "sharing_client S (stage_common G) (with_hole G l)"
proof -
  have returns: "returns S k = returns S\<^sub>0 k" for k
    using anywhere by (simp add: spec_anywhere_def)
  have "shares_only S l (stage_own G) (stage_common G) t (statement_for l ln)" if "line_at G t n = Some ln" for t n ln
  proof (cases rule: call_on_cases [of l ln])
    case none
    from line_conditions [OF that] show ?thesis
      unfolding shares_only_def modular_line_def offering_line_def statement_for_def none option.case
        statement.case statement.sel by blast
  next
    case call
    from line_conditions [OF that] show ?thesis
      unfolding shares_only_def modular_line_def offering_line_def statement_for_def call option.case prod.case
        statement.case statement.sel returns by blast
  qed
  with offers show ?thesis
    by (auto simp: sharing_client_def offers_object_def)
qed

text \<open>The client's calls have their full orders. Whatever it does, the stage can do.\<close>

theorem weakened:
  assumes "(abstract_step S (with_hole G l))\<^sup>*\<^sup>* (abstract_start (with_hole G l)) a"
  shows "\<exists>s. stage_reaches G s \<and> pc s = pc a \<and> regs s = regs a \<and> relaxed.shadows {l} (mem s) (mem a)"
  using assms
proof (induction rule: rtranclp_induct)
  case base
  show ?case
    using stage_starts [of G] relaxed.shadows_initially [of "{l}" "stage_values G"]
    by (intro exI [of _ "stage_start G"]) (simp add: stage_start_def abstract_start_def)
next
  case (step a a')
  then obtain s where s: "stage_reaches G s" "pc s = pc a" "regs s = regs a"
    and shadows: "relaxed.shadows {l} (mem s) (mem a)"
    by blast
  from step(2) obtain t ln r m where ln: "line_at G t (pc a t) = Some ln"
    and run: "run (request_of S l (statement_for l ln) (regs a)) t (mem a) r m"
    and a': "a' = continue t (statement_for l ln) r m a"
    by cases auto
  note wf = abstract_wf [OF step(1)] and offering = line_conditions(2) [OF ln, unfolded offering_line_def]
  have "\<exists>A. run (line_request ln (regs a)) t (mem s) r A \<and> relaxed.shadows {l} A m"
  proof (cases rule: call_on_cases [of l ln])
    case none
    with offering run show ?thesis
      by (intro relaxed.run_behind [OF shadows _ wf]) (simp_all add: statement_for_def request.map_ident)
  next
    case (call k argument)
    from offering have "calls_weakly l (line_request ln (regs a)) (call_of S\<^sub>0 k () (argument (regs a)))"
      unfolding call option.case prod.case by blast
    moreover from run anywhere call have "run (placed_at l (call_of S\<^sub>0 k () (argument (regs a)))) t (mem a) r m"
      by (simp add: statement_for_def spec_anywhere_def)
    ultimately show ?thesis
      unfolding calls_weakly_def using run_weaker [OF shadows _ wf] by metis
  qed
  then obtain A where "run (line_request ln (regs a)) t (mem s) r A" "relaxed.shadows {l} A m"
    by blast
  with s ln stage_steps [OF s(1), of t ln r A] show ?case
    by (intro exI [of _ "after_line t ln r A s"]) (simp add: a' after_line_def continue_def)
qed

lemma good_client:
  assumes "at_calls G l (good_call l S\<^sub>0 B)"
  shows "obeys S (with_hole G l)" "keeps_limits B S (with_hole G l)"
proof -
  have "good_call l S\<^sub>0 B k (argument (regs a)) t (mem a)"
    if reached: "(abstract_step S (with_hole G l))\<^sup>*\<^sup>* (abstract_start (with_hole G l)) a"
      and "line_at G t (pc a t) = Some ln" "call_on l ln = Some (k, argument)" for a t ln k argument
  proof -
    from weakened [OF reached] obtain s where "stage_reaches G s" "pc s = pc a" "regs s = regs a"
      and shadows: "relaxed.shadows {l} (mem s) (mem a)"
      by blast
    with assms that(2,3) have "good_call l S\<^sub>0 B k (argument (regs a)) t (mem s)"
      unfolding at_calls_def by metis
    then show ?thesis
      by (simp add: good_call_moved [OF relaxed.shadowsD(8) [OF shadows]])
  qed
  then show "obeys S (with_hole G l)" "keeps_limits B S (with_hole G l)"
    unfolding obeys_def keeps_limits_def good_call_iff [OF anywhere] with_hole_parts statement_for_eq by blast+
qed

end

end
