section \<open>A library in the place of an object\<close>

theory Linking
  imports Stages
begin

text \<open>What linking needs to know of a library: its calls, and which of its registers are real.\<close>

record ('l, 'y) linkage =
  calls_inside :: "('l, 'y) inner_calls"
  own_inside :: "tid \<Rightarrow> 'l \<Rightarrow> result list"
  common_inside :: "'l \<Rightarrow> result list"

definition instruction_line :: "('l, 'y) linkage \<Rightarrow> tid \<Rightarrow> int \<Rightarrow> ('l, 'y) instruction \<Rightarrow> ('l, 'y) stage_line"
  where "instruction_line K t p I = Stage_Line (asks I t)
    (map_option (\<lambda>(y, k, argument). (y, k, argument t)) (map_of (calls_inside K) p)) (stores I t) (jumps I t)"

subsection \<open>The linked stage\<close>

text \<open>A control point is the caller's, paired with the library's during a call.\<close>

definition linked_point :: "int \<Rightarrow> int option \<Rightarrow> int"
  where "linked_point n c = pair_of n (case c of None \<Rightarrow> 0 | Some p \<Rightarrow> pair_of 1 p)"

definition point_inside :: "int \<Rightarrow> int option"
  where "point_inside z = (if first_of (second_of z) = 0 then None else Some (second_of (second_of z)))"

lemma linked_point_parts [simp]: "first_of (linked_point n c) = n" "point_inside (linked_point n c) = c"
  by (simp_all add: linked_point_def point_inside_def split: option.split)

lemma linked_point_eq [simp]: "linked_point n c = linked_point n' c' \<longleftrightarrow> n = n' \<and> c = c'"
  by (metis linked_point_parts)

definition joined_regs :: "result list \<Rightarrow> result list \<Rightarrow> result list"
  where "joined_regs xs ys = Item (int (length xs)) # xs @ ys"

lemma joined_regs_eq [simp]: "joined_regs xs ys = joined_regs xs' ys' \<longleftrightarrow> xs = xs' \<and> ys = ys'"
  by (auto simp: joined_regs_def)

definition outer_line :: "('c, 'x) stage_line \<Rightarrow> ('c \<times> 'l, 'x + 'y) stage_line"
  where "outer_line ln = Stage_Line (\<lambda>a. map_request Inl (line_request ln (fst a)))
    (map_option (\<lambda>(x, k, argument). (Inl x, k, \<lambda>a. argument (fst a))) (line_call ln))
    (\<lambda>r a. (line_effect ln r (fst a), snd a)) (\<lambda>a. linked_point (line_jump ln (fst a)) None)"

definition entering_line :: "tid \<Rightarrow> int \<Rightarrow> ('l, 'y) method \<Rightarrow> ('c \<Rightarrow> int) \<Rightarrow> ('c \<times> 'l, 'x + 'y) stage_line"
  where "entering_line t n M argument = Stage_Line (\<lambda>a. Silent) None
    (\<lambda>r a. (fst a, receives M t (argument (fst a)) (snd a))) (\<lambda>a. linked_point n (Some (enters M t (snd a))))"

definition inner_line :: "int \<Rightarrow> ('l, 'y) stage_line \<Rightarrow> ('c \<times> 'l, 'x + 'y) stage_line"
  where "inner_line n ln = Stage_Line (\<lambda>a. map_request Inr (line_request ln (snd a)))
    (map_option (\<lambda>(y, k, argument). (Inr y, k, \<lambda>a. argument (snd a))) (line_call ln))
    (\<lambda>r a. (fst a, line_effect ln r (snd a))) (\<lambda>a. linked_point n (Some (line_jump ln (snd a))))"

definition leaving_line :: "tid \<Rightarrow> ('l, 'y) method \<Rightarrow> ('c, 'x) stage_line \<Rightarrow> ('c \<times> 'l, 'x + 'y) stage_line"
  where "leaving_line t M ln = Stage_Line (\<lambda>a. Silent) None
    (\<lambda>r a. (line_effect ln (True, answers M t (snd a)) (fst a), snd a)) (\<lambda>a. linked_point (line_jump ln (fst a)) None)"

lemmas linked_lines = outer_line_def entering_line_def inner_line_def leaving_line_def

definition linked_line :: "('c, 'x) stage \<Rightarrow> 'x \<Rightarrow> ('l, 'y) library \<Rightarrow> ('l, 'y) linkage \<Rightarrow>
    tid \<Rightarrow> int \<Rightarrow> int option \<Rightarrow> ('c \<times> 'l, 'x + 'y) stage_line option"
  where "linked_line G l L K t n c = (case line_at G t n of None \<Rightarrow> None | Some ln \<Rightarrow>
    (case call_on l ln of
      None \<Rightarrow> if c = None then Some (outer_line ln) else None
    | Some (k, argument) \<Rightarrow> if length (methods L) \<le> k then None else
      (case c of
        None \<Rightarrow> Some (entering_line t n (methods L ! k) argument)
      | Some p \<Rightarrow> if p = exit_point (methods L ! k) then Some (leaving_line t (methods L ! k) ln)
          else map_option (\<lambda>I. inner_line n (instruction_line K t p I)) (map_of (body (methods L ! k)) p))))"

definition linked_stage ::
    "('c, 'x) stage \<Rightarrow> 'x \<Rightarrow> ('l, 'y) library \<Rightarrow> ('l, 'y) linkage \<Rightarrow> ('c \<times> 'l, 'x + 'y) stage"
  where "linked_stage G l L K =
    \<lparr>line_at = \<lambda>t z. linked_line G l L K t (first_of z) (point_inside z),
     stage_points = \<lambda>t. linked_point (stage_points G t) None,
     stage_regs = (stage_regs G, library_regs L),
     stage_values = case_sum (stage_values G) (library_values L),
     ends_at = \<lambda>t z. point_inside z = None \<and> ends_at G t (first_of z),
     stage_own = \<lambda>t a. joined_regs (stage_own G t (fst a)) (own_inside K t (snd a)),
     stage_common = \<lambda>a. joined_regs (stage_common G (fst a)) (common_inside K (snd a))\<rparr>"

lemma linked_stage_parts:
  "line_at (linked_stage G l L K) t z = linked_line G l L K t (first_of z) (point_inside z)"
  "stage_values (linked_stage G l L K) = case_sum (stage_values G) (library_values L)"
  "ends_at (linked_stage G l L K) t z \<longleftrightarrow> point_inside z = None \<and> ends_at G t (first_of z)"
  "stage_own (linked_stage G l L K) = (\<lambda>t a. joined_regs (stage_own G t (fst a)) (own_inside K t (snd a)))"
  "stage_common (linked_stage G l L K) = (\<lambda>a. joined_regs (stage_common G (fst a)) (common_inside K (snd a)))"
  by (simp_all add: linked_stage_def)

lemma linked_line_cases:
  assumes "line_at (linked_stage G l L K) t z = Some new"
  obtains
    (outer) ln where "line_at G t (first_of z) = Some ln" "call_on l ln = None" "point_inside z = None"
      "new = outer_line ln"
  | (entering) ln k argument where "line_at G t (first_of z) = Some ln" "call_on l ln = Some (k, argument)"
      "k < length (methods L)" "point_inside z = None" "new = entering_line t (first_of z) (methods L ! k) argument"
  | (inner) ln k argument p I where "line_at G t (first_of z) = Some ln" "call_on l ln = Some (k, argument)"
      "k < length (methods L)" "point_inside z = Some p" "(p, I) \<in> set (body (methods L ! k))"
      "new = inner_line (first_of z) (instruction_line K t p I)"
  | (leaving) ln k argument where "line_at G t (first_of z) = Some ln" "call_on l ln = Some (k, argument)"
      "k < length (methods L)" "point_inside z = Some (exit_point (methods L ! k))"
      "new = leaving_line t (methods L ! k) ln"
  using assms unfolding linked_stage_parts linked_line_def
  by (auto simp: not_le split: option.splits if_splits dest!: map_of_SomeD)

lemma calls_linked [simp]:
  "call_on (Inl x) (outer_line ln) = map_option (\<lambda>(k, argument). (k, \<lambda>a. argument (fst a))) (call_on x ln)"
  "call_on (Inr y) (outer_line ln) = None"
  "call_on (Inr y) (inner_line n ln') = map_option (\<lambda>(k, argument). (k, \<lambda>a. argument (snd a))) (call_on y ln')"
  "call_on (Inl x) (inner_line n ln') = None"
  "call_on z (entering_line t n M argument) = None" "call_on z (leaving_line t M ln) = None"
  by (auto simp: linked_lines call_on_def split: option.split)

subsection \<open>Its executions are those of the client on the library\<close>

definition stands_for ::
    "('c, 'x) stage \<Rightarrow> 'x \<Rightarrow> ('c \<times> 'l, 'x + 'y) state \<Rightarrow> ('c, 'x, 'l, 'y) linked \<Rightarrow> bool"
  where "stands_for G l s c \<longleftrightarrow> mem s = mem (client_part c) \<and> regs s = (regs (client_part c), inner_regs c) \<and>
    (\<forall>t. pc s t = linked_point (pc (client_part c) t) (map_option (\<lambda>_. inner_pc c t) (calls c t)) \<and>
      (calls c t \<noteq> None \<longrightarrow> calls c t = map_option (statement_for l) (line_at G t (pc (client_part c) t))))"

lemma stands_for_start: "stands_for G l (stage_start (linked_stage G l L K)) (concrete_start L (with_hole G l))"
  by (simp add: stands_for_def stage_start_def linked_stage_def concrete_start_def)

lemma next_concrete:
  "concrete_step L C c c' \<Longrightarrow> stands_for G l s c' \<Longrightarrow> \<exists>c'. concrete_step L C c c' \<and> stands_for G l s c'"
  by blast

lemma linked_step:
  assumes s: "stands_for G l s c" and new: "line_at (linked_stage G l L K) t (pc s t) = Some new"
    and run: "run (line_request new (regs s)) t (mem s) r m"
  shows "\<exists>c'. concrete_step L (with_hole G l) c c' \<and> stands_for G l (after_line t new r m s) c'"
proof -
  from s have state: "mem s = mem (client_part c)" "regs s = (regs (client_part c), inner_regs c)"
    and pc: "pc s t = linked_point (pc (client_part c) t) (map_option (\<lambda>_. inner_pc c t) (calls c t))"
    and call: "calls c t \<noteq> None \<Longrightarrow> calls c t = map_option (statement_for l) (line_at G t (pc (client_part c) t))"
    unfolding stands_for_def by blast+
  note unfold = stands_for_def after_line_def linked_lines continue_def instruction_line_def
  from new show ?thesis
  proof (cases rule: linked_line_cases)
    case (outer ln)
    with run have "concrete_step L (with_hole G l) c
        (c\<lparr>client_part := continue t (statement_for l ln) r m (client_part c)\<rparr>)"
      by (intro concrete_step.own [OF _ refl, where R = "line_request ln" and assign = "line_effect ln" and jump = "line_jump ln"])
        (simp_all add: pc state statement_for_eq outer_line_def)
    moreover from outer(3) have "calls c t = None"
      by (simp add: pc)
    ultimately show ?thesis
      using s by (elim next_concrete) (simp add: outer(4) unfold)
  next
    case (entering ln k argument)
    let ?a = "receives (methods L ! k) t (argument (regs (client_part c))) (inner_regs c)"
    from entering have "concrete_step L (with_hole G l) c (c\<lparr>calls := (calls c)(t := Some (statement_for l ln)),
        inner_regs := ?a, inner_pc := (inner_pc c)(t := enters (methods L ! k) t ?a)\<rparr>)"
      by (intro concrete_step.invoke [OF _ refl, where argument = argument and assign = "line_effect ln" and jump = "line_jump ln"])
        (simp_all add: pc statement_for_eq)
    moreover from run have "m = mem s"
      by (simp add: entering(5) entering_line_def run_simps)
    ultimately show ?thesis
      using s entering(1) by (elim next_concrete) (simp add: entering(5) unfold)
  next
    case (inner ln k argument p I)
    let ?a = "stores I t r (inner_regs c)"
    from inner(4) obtain st where st: "calls c t = Some st" and p: "p = inner_pc c t"
      by (auto simp: pc)
    with call inner(1,2) have "calls c t = Some (Hole k argument (line_effect ln) (line_jump ln))"
      by (simp add: pc statement_for_def)
    then have "concrete_step L (with_hole G l) c (c\<lparr>client_part := (client_part c)\<lparr>mem := m\<rparr>, inner_regs := ?a,
        inner_pc := (inner_pc c)(t := jumps I t ?a)\<rparr>)"
      by (rule concrete_step.inside [OF _ refl _ _ refl])
        (use inner(5) run in \<open>simp_all add: p inner(6) inner_line_def instruction_line_def state\<close>)
    then show ?thesis
      using s st call by (elim next_concrete) (simp add: inner(6) unfold)
  next
    case (leaving ln k argument)
    from leaving(4) obtain st where st: "calls c t = Some st" and exit: "inner_pc c t = exit_point (methods L ! k)"
      by (auto simp: pc)
    with call leaving(1,2) have "st = Hole k argument (line_effect ln) (line_jump ln)"
      by (simp add: pc statement_for_def)
    note step = concrete_step.return [OF st refl this exit refl, of "with_hole G l", unfolded this]
    from run have "m = mem s"
      by (simp add: leaving(5) leaving_line_def run_simps)
    with s show ?thesis
      by (intro next_concrete [OF step]) (simp add: leaving(5) unfold)
  qed
qed

theorem linked_is_concrete:
  "stage_reaches (linked_stage G l L K) s \<Longrightarrow>
    \<exists>c. (concrete_step L (with_hole G l))\<^sup>*\<^sup>* (concrete_start L (with_hole G l)) c \<and> stands_for G l s c"
proof (induction rule: stage_reaches.induct)
  case stage_starts
  show ?case
    by (rule exI, rule conjI [OF rtranclp.rtrancl_refl stands_for_start])
next
  case (stage_steps s t ln r m)
  with linked_step [OF _ stage_steps(2,3)] show ?case
    by (meson rtranclp.rtrancl_into_rtrancl)
qed

text \<open>And it has them all, if each control point of a method has one instruction at most.\<close>

definition well_numbered :: "('l, 'y) library \<Rightarrow> bool"
  where "well_numbered L \<longleftrightarrow> list_all (\<lambda>M. distinct (exit_point M # map fst (body M))) (methods L)"

theorem concrete_is_linked:
  assumes "(concrete_step L (with_hole G l))\<^sup>*\<^sup>* (concrete_start L (with_hole G l)) c" "well_numbered L"
  shows "\<exists>s. stage_reaches (linked_stage G l L K) s \<and> stands_for G l s c"
proof -
  let ?G = "linked_stage G l L K"
  let ?known = "\<lambda>c. \<forall>t k argument assign jump. calls c t = Some (Hole k argument assign jump) \<longrightarrow> k < length (methods L)"
  note unfold = stands_for_def after_line_def linked_lines continue_def instruction_line_def
  from assms(1) have "?known c \<and> (\<exists>s. stage_reaches ?G s \<and> stands_for G l s c)"
  proof (induction rule: rtranclp_induct)
    case base
    show ?case
      by (rule conjI, simp add: concrete_start_def, rule exI, rule conjI [OF stage_starts stands_for_start])
  next
    case (step c c')
    then obtain s where known: "?known c" and reached: "stage_reaches ?G s" and s: "stands_for G l s c"
      by blast
    from s have state: "mem s = mem (client_part c)" "regs s = (regs (client_part c), inner_regs c)"
      and pc: "pc s t = linked_point (pc (client_part c) t) (map_option (\<lambda>_. inner_pc c t) (calls c t))"
      and known_call: "calls c t \<noteq> None \<Longrightarrow> calls c t = map_option (statement_for l) (line_at G t (pc (client_part c) t))"
      for t
      unfolding stands_for_def by blast+
    have call: "\<exists>ln. line_at G t (pc (client_part c) t) = Some ln \<and> statement_for l ln = st" if "calls c t = Some st" for t st
      using known_call [of t] unfolding that by (cases "line_at G t (pc (client_part c) t)") simp_all
    have witness: "stage_reaches ?G s' \<Longrightarrow> stands_for G l s' c' \<Longrightarrow> \<exists>s. stage_reaches ?G s \<and> stands_for G l s c'" for s'
      by blast
    note line = linked_stage_parts(1) linked_line_def pc and next_state = stage_steps [OF reached]
    from step(2) known have "?known c'"
      by cases auto
    moreover from step(2) have "\<exists>s. stage_reaches ?G s \<and> stands_for G l s c'"
    proof cases
      case (own t s' st R assign jump r m)
      then obtain ln where ln: "line_at G t (pc (client_part c) t) = Some ln" "statement_for l ln = Own R assign jump"
        by auto
      with own have "stage_reaches ?G (after_line t (outer_line ln) r m s)"
        by (intro next_state) (simp_all add: line statement_for_eq outer_line_def state)
      with s ln(2) own(2) show ?thesis
        by (elim witness) (simp add: own(1,3,4) statement_for_eq unfold)
    next
      case (invoke t s' st k argument assign jump a)
      then obtain ln where ln: "line_at G t (pc (client_part c) t) = Some ln" "statement_for l ln = Hole k argument assign jump"
        by auto
      with invoke(2,6) have "stage_reaches ?G
          (after_line t (entering_line t (pc (client_part c) t) (methods L ! k) argument) (True, Empty) (mem s) s)"
        by (intro next_state) (simp_all add: line statement_for_eq entering_line_def run_simps)
      with s ln show ?thesis
        by (elim witness) (simp add: invoke(1,3,4,7) unfold)
    next
      case (inside t k argument assign jump s' I r m a)
      from call [OF inside(2)] obtain ln where ln: "line_at G t (pc (client_part c) t) = Some ln"
        "call_on l ln = Some (k, argument)"
        by (auto simp: statement_for_eq)
      from known inside(2) have k: "k < length (methods L)"
        by blast
      with assms(2) have "distinct (exit_point (methods L ! k) # map fst (body (methods L ! k)))"
        by (simp only: well_numbered_def list_all_length)
      with inside(4) have "inner_pc c t \<noteq> exit_point (methods L ! k)" "map_of (body (methods L ! k)) (inner_pc c t) = Some I"
        by force+
      with ln k inside(2,3,5) have "stage_reaches ?G
          (after_line t (inner_line (pc (client_part c) t) (instruction_line K t (inner_pc c t) I)) r m s)"
        by (intro next_state) (simp_all add: line inner_line_def instruction_line_def state)
      with s inside(2) call [OF inside(2)] show ?thesis
        by (elim witness) (auto simp: inside(1,3,6) unfold)
    next
      case (return t st s' k argument assign jump r)
      from call [OF return(2)] return(4) obtain ln where ln: "line_at G t (pc (client_part c) t) = Some ln"
        "call_on l ln = Some (k, argument)" "assign = line_effect ln" "jump = line_jump ln"
        by (auto simp: statement_for_eq)
      from known return(2,4) have "k < length (methods L)"
        by blast
      with ln(1,2) return(2,5) have "stage_reaches ?G
          (after_line t (leaving_line t (methods L ! k) ln) (True, Empty) (mem s) s)"
        by (intro next_state) (simp_all add: line leaving_line_def run_simps)
      with s show ?thesis
        by (elim witness) (simp add: return(1,3,4,6) ln(3,4) unfold)
    qed
    ultimately show ?case ..
  qed
  then show ?thesis ..
qed

end
