section \<open>Theorems that chain\<close>

theory Chains
  imports Linking
begin

subsection \<open>What passes from one stage to the next\<close>

text \<open>
  A port is an object that a library will replace, with its specification and that library's limits.
  Only the threads \<open>T\<close> have lines. If \<open>rar\<close>, all requests are those of \<open>rar\<close>. The marks \<open>W\<close> show no
  race, and every execution that terminates ends with own registers that satisfy \<open>Q\<close>.
\<close>

type_synonym 'x port = "'x \<times> unit spec \<times> call_limits"

definition sound_port :: "('c, 'x) stage \<Rightarrow> 'x marks set \<Rightarrow> 'x port \<Rightarrow> bool"
  where "sound_port G W = (\<lambda>(l, S, B).
    offers_object G l S \<and> at_calls G l (good_call l S B) \<and> (\<forall>mk\<in>W. \<forall>p. mk p \<noteq> l))"

definition ends_well :: "('c, 'x) stage \<Rightarrow> ('c \<Rightarrow> bool) \<Rightarrow> bool"
  where "ends_well G Q \<longleftrightarrow> (\<forall>s a. stage_reaches G s \<longrightarrow> stage_finished G s \<longrightarrow>
    (\<forall>t. stage_own G t (regs s) = stage_own G t a) \<longrightarrow> Q a)"

definition no_race_on :: "'x marks set \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "no_race_on W m \<longleftrightarrow> (\<forall>mk\<in>W. \<not> has_race (\<lambda>_ :: unit. mk) m)"

lemma no_race_on_range: "no_race_on (range mk) m \<longleftrightarrow> \<not> has_race mk m"
  by (simp add: no_race_on_def has_race_def)

lemma no_race_on_either: "W \<subseteq> U \<union> V \<Longrightarrow> no_race_on U m \<Longrightarrow> no_race_on V m \<Longrightarrow> no_race_on W m"
  unfolding no_race_on_def by blast

definition sound_stage ::
    "('c, 'x) stage \<Rightarrow> tid set \<Rightarrow> bool \<Rightarrow> 'x port list \<Rightarrow> 'x marks set \<Rightarrow> ('c \<Rightarrow> bool) \<Rightarrow> bool"
  where "sound_stage G T rar ports W Q \<longleftrightarrow> modular_stage G \<and>
    every_line G (\<lambda>t n ln. t \<in> T \<and> (rar \<longrightarrow> rar_line ln)) \<and>
    distinct (map fst ports) \<and> list_all (sound_port G W) ports \<and>
    ends_well G Q \<and> (\<forall>s. stage_reaches G s \<longrightarrow> no_race_on W (mem s))"

theorem stage_correctness:
  "sound_stage G T rar ports W Q \<Longrightarrow> stage_reaches G s \<Longrightarrow> stage_finished G s \<Longrightarrow> Q (regs s)"
  by (simp add: sound_stage_def ends_well_def)

theorem stage_race_freedom:
  "sound_stage G T rar ports W Q \<Longrightarrow> stage_reaches G s \<Longrightarrow> range mk \<subseteq> W \<Longrightarrow> \<not> has_race mk (mem s)"
  using no_race_on_range [of mk "mem s"] unfolding sound_stage_def no_race_on_def by blast

subsection \<open>What a library contributes\<close>

definition every_instruction ::
    "('l, 'y) library \<Rightarrow> ('l, 'y) linkage \<Rightarrow> (tid \<Rightarrow> ('l, 'y) stage_line \<Rightarrow> bool) \<Rightarrow> bool"
  where "every_instruction L K Q \<longleftrightarrow>
    list_all (\<lambda>M. list_all (\<lambda>(p, I). \<forall>t. Q t (instruction_line K t p I)) (body M)) (methods L)"

lemma every_instructionD:
  "every_instruction L K Q \<Longrightarrow> k < length (methods L) \<Longrightarrow> (p, I) \<in> set (body (methods L ! k)) \<Longrightarrow>
    Q t (instruction_line K t p I)"
  unfolding every_instruction_def list_all_iff by (fastforce dest: nth_mem)

definition modular_method :: "('l, 'y) linkage \<Rightarrow> ('l, 'y) method \<Rightarrow> bool"
  where "modular_method K M \<longleftrightarrow> (\<forall>t v a. common_inside K (receives M t v a) = common_inside K a \<and>
      (\<forall>t'. t' \<noteq> t \<longrightarrow> own_inside K t' (receives M t v a) = own_inside K t' a)) \<and>
    (\<forall>t a b. own_inside K t a = own_inside K t b \<longrightarrow> enters M t a = enters M t b \<and> answers M t a = answers M t b \<and>
      (\<forall>v. own_inside K t (receives M t v a) = own_inside K t (receives M t v b)))"

lemma modular_methodD:
  assumes "modular_method K M"
  shows "common_inside K (receives M t v a) = common_inside K a"
    and "t' \<noteq> t \<Longrightarrow> own_inside K t' (receives M t v a) = own_inside K t' a"
    and "own_inside K t a = own_inside K t b \<Longrightarrow> enters M t a = enters M t b"
    and "own_inside K t a = own_inside K t b \<Longrightarrow> answers M t a = answers M t b"
    and "own_inside K t a = own_inside K t b \<Longrightarrow> own_inside K t (receives M t v a) = own_inside K t (receives M t v b)"
  using assms unfolding modular_method_def by blast+

text \<open>As a client of its own objects, a library meets the conditions that a stage does.\<close>

definition separate_library :: "('l, 'y) library \<Rightarrow> ('l, 'y) linkage \<Rightarrow> bool \<Rightarrow> ('y \<times> unit spec) list \<Rightarrow> bool"
  where "separate_library L K rar os \<longleftrightarrow> well_numbered L \<and> list_all (modular_method K) (methods L) \<and>
    every_instruction L K (\<lambda>t ln. modular_line (own_inside K) (common_inside K) t ln \<and> (rar \<longrightarrow> rar_line ln)) \<and>
    distinct (map fst os) \<and> list_all (\<lambda>(y, S). library_values L y = 0 \<and>
      every_instruction L K (offering_line (own_inside K) (common_inside K) y S)) os"

lemmas line_conditions_defs = modular_line_def offering_line_def rar_line_def

lemmas separate_library_defs = separate_library_def well_numbered_def modular_method_def
  every_instruction_def instruction_line_def line_conditions_defs

text \<open>It has a simulation, in whose states \<open>P\<close> holds. If that is one under \<open>rar\<close>, then so must its client be.\<close>

definition simulated :: "bool \<Rightarrow> call_limits \<Rightarrow> 'x spec \<Rightarrow> ('l, 'y) library \<Rightarrow> ('l, 'y, 'x) clause \<Rightarrow> bool"
  where "simulated rar B S L P \<longleftrightarrow> lawful S \<and> (\<exists>clients rs past R. limited_for clients B rs S L past R \<and>
    (clients = c11_client_moving \<or> clients = client_moving \<and> rar) \<and>
    (\<forall>s. assuming_limits B rs S (idle_point L) past R s \<longrightarrow> P s))"

lemma simulated_by:
  "simulation_within B rs S L past R \<Longrightarrow> lawful S \<Longrightarrow> P = assuming_limits B rs S (idle_point L) past R \<Longrightarrow>
    simulated True B S L P"
  "limited_for c11_client_moving B rs S L past R \<Longrightarrow> lawful S \<Longrightarrow> P = assuming_limits B rs S (idle_point L) past R \<Longrightarrow>
    simulated rar B S L P"
  "forward_simulation S L past R \<Longrightarrow> lawful S \<Longrightarrow> P = assuming S (idle_point L) R \<Longrightarrow> simulated True B S L P"
  "simulation_for c11_client_moving S L past R \<Longrightarrow> lawful S \<Longrightarrow> P = assuming S (idle_point L) R \<Longrightarrow>
    simulated rar B S L P"
  unfolding simulated_def simulation_within_for forward_simulation_for
  by (blast, blast) (drule simulation_for_limited [where B = B], fastforce simp: assuming_limits_def)+

text \<open>It obeys the protocol of an inner port, whose limits say no more than that the threads are among \<open>T\<close>.\<close>

definition serves_port :: "('l, 'y) linkage \<Rightarrow> ('l, 'y, 'x) clause \<Rightarrow> tid set \<Rightarrow> 'y port \<Rightarrow> bool"
  where "serves_port K P T = (\<lambda>(y, S\<^sub>0, B).
    (\<exists>S. spec_anywhere S\<^sub>0 S \<and> obeys_inside P S (calls_inside K) y) \<and>
    (\<forall>k v items insertions. \<forall>t\<in>T. admits_call B k t v \<and> has_room B items insertions))"

lemma serves_portI:
  "obeys_inside P S (calls_inside K) y \<Longrightarrow> spec_anywhere S\<^sub>0 S \<Longrightarrow>
    \<forall>k v items insertions. \<forall>t\<in>T. admits_call B k t v \<and> has_room B items insertions \<Longrightarrow> serves_port K P T (y, S\<^sub>0, B)"
  by (auto simp: serves_port_def)

subsection \<open>One link\<close>

lemma offering_moved:
  assumes "offering_line own common x S' t ln"
    and "call_on (g x) new = map_option (\<lambda>(k, argument). (k, \<lambda>a. argument (part a))) (call_on x ln)"
    and request: "\<And>a. line_request new a = map_request g (line_request ln (part a))" and "inj g"
    and own: "\<And>a b. own' t a = own' t b \<Longrightarrow> own t (part a) = own t (part b)"
    and "\<And>r a. common (line_effect ln r (part a)) = common (part a) \<Longrightarrow> common' (line_effect new r a) = common' a"
    and "\<And>r r' a b. own' t a = own' t b \<Longrightarrow> own t (line_effect ln r (part a)) = own t (line_effect ln r' (part b)) \<Longrightarrow>
      own' t (line_effect new r a) = own' t (line_effect new r' b)"
  shows "offering_line own' common' (g x) S' t new"
proof (cases rule: call_on_cases [of x ln])
  case none
  with assms(1,2) \<open>inj g\<close> show ?thesis
    by (simp add: offering_line_def request request.set_map inj_image_mem_iff)
next
  case (call k argument)
  from assms(1) have "calls_weakly x (line_request ln a) (call_of S' k () (argument a))"
    "common (line_effect ln r a) = common a"
    and same: "own t a = own t b \<Longrightarrow> argument a = argument b"
    "own t a = own t b \<Longrightarrow> returns S' k \<longrightarrow> snd r = snd r' \<Longrightarrow> own t (line_effect ln r a) = own t (line_effect ln r' b)"
    for a b r r'
    unfolding offering_line_def call option.case prod.case by blast+
  with same [OF own] show ?thesis
    unfolding offering_line_def assms(2) call option.map option.case prod.case request
    by (blast intro: calls_weakly_moved assms(6,7))
qed

locale one_link = stage_with_object G l S\<^sub>0 S
  for G :: "('c, 'x) stage" and l S\<^sub>0 S +
  fixes B and L :: "('l, 'y) library" and K :: "('l, 'y) linkage" and P :: "('l, 'y, 'x) clause" and rar
  assumes good: "at_calls G l (good_call l S\<^sub>0 B)" and simulated: "simulated rar B S L P"
    and rar: "every_line G (\<lambda>t n ln. rar \<longrightarrow> rar_line ln)"
begin

abbreviation "G' \<equiv> linked_stage G l L K"

text \<open>Behind each state stand one of the stage before, and one of the simulation.\<close>

lemma behind_linked:
  assumes "stage_reaches G' s'"
  obtains s j where "stage_reaches G s"
    and "\<And>x. x \<noteq> l \<Longrightarrow> same_line (mem s) x (mem s') (Inl x)"
    and "\<And>x w y. x \<noteq> l \<Longrightarrow> y \<noteq> l \<Longrightarrow> mview (mem s) x w y \<le> mview (mem s') (Inl x) w (Inl y)"
    and "\<And>t. point_inside (pc s' t) = None \<Longrightarrow>
      pc s t = first_of (pc s' t) \<and> stage_own G t (regs s) = stage_own G t (fst (regs s'))"
    and "P j" "mem j = mem s'" "regs j = snd (regs s')" "\<And>t p. point_inside (pc s' t) = Some p \<Longrightarrow> pc j t = p"
proof -
  from simulated obtain clients rs past R where "lawful S" "limited_for clients B rs S L past R"
    and clients: "clients = c11_client_moving \<or> clients = client_moving \<and> rar"
    and P: "\<And>s. assuming_limits B rs S (idle_point L) past R s \<Longrightarrow> P s"
    unfolding simulated_def by blast
  moreover from rar have "rar \<Longrightarrow> \<forall>(t, n, st)\<in>statements (with_hole G l). rar_statement st"
    by (auto simp: every_line_def rar_line_def statement_for_def split: option.split)
  ultimately interpret whole: sharing_simulation S L past R "with_hole G l" B rs clients "stage_common G"
    by (intro sharing_simulation.intro sharing good_client [OF good]) blast+
  from linked_is_concrete [OF assms] whole.reachable_related obtain c a g p
    where c: "stands_for G l s' c" and related: "whole.related a c g p"
    by blast
  note facts = whole.relatedD [OF related]
  from weakened [OF facts(1)] obtain s where s: "stage_reaches G s" "pc s = pc a" "regs s = regs a"
    and shadows: "relaxed.shadows {l} (mem s) (mem a)"
    by blast
  from c facts(5) have mirrored: "mirrored l (mem a) (mem s')"
    by (simp add: stands_for_def)
  show ?thesis
  proof (rule that [OF s(1) _ _ _ P [OF facts(8)]])
    show "same_line (mem s) x (mem s') (Inl x)" if "x \<noteq> l" for x
      using that mirrored relaxed.shadowsD(8) [OF shadows, of x] by (simp add: mirrored_def focus_eq same_line_def)
    show "mview (mem s) x w y \<le> mview (mem s') (Inl x) w (Inl y)" if "x \<noteq> l" "y \<noteq> l" for x w y
      using that mirrored relaxed.shadowsD(2) [OF shadows, of x w]
      unfolding mirrored_def relaxed.view_behind_def by (blast intro: order_trans)
    show "pc s t = first_of (pc s' t) \<and> stage_own G t (regs s) = stage_own G t (fst (regs s'))"
      if "point_inside (pc s' t) = None" for t
      using that c facts(7) [of t] s(2,3) by (simp add: stands_for_def)
  qed (use c in \<open>auto simp: stands_for_def whole.joint_of_def\<close>)
qed

lemma linked_modular:
  assumes methods: "list_all (modular_method K) (methods L)"
    and instructions: "every_instruction L K (modular_line (own_inside K) (common_inside K))"
  shows "modular_stage G'"
  unfolding modular_stage_def every_line_def
proof (intro allI impI)
  fix t z new
  assume "line_at G' t z = Some new"
  note parts = linked_lines linked_stage_parts stage_line.sel joined_regs_eq fst_conv snd_conv
  have method: "k < length (methods L) \<Longrightarrow> modular_method K (methods L ! k)" for k
    using methods by (simp add: list_all_length)
  from \<open>line_at G' t z = Some new\<close> show "modular_line (stage_own G') (stage_common G') t new"
  proof (cases rule: linked_line_cases)
    case (outer ln)
    show ?thesis
      unfolding outer(4) by (rule modular_lineI; unfold parts; metis modular_lineD [OF line_conditions(1) [OF outer(1)]])
  next
    case (entering ln k argument)
    from line_conditions(2) [OF entering(1)] have same: "stage_own G t a = stage_own G t b \<Longrightarrow> argument a = argument b" for a b
      unfolding offering_line_def entering(2) option.case prod.case by blast
    show ?thesis
      unfolding entering(5) by (rule modular_lineI; unfold parts; metis same modular_methodD [OF method [OF entering(3)]])
  next
    case (inner ln k argument p I)
    show ?thesis
      unfolding inner(6)
      by (rule modular_lineI; unfold parts; metis modular_lineD [OF every_instructionD [OF instructions inner(3,5)]])
  next
    case (leaving ln k argument)
    show ?thesis
      unfolding leaving(5)
      by (rule modular_lineI; unfold parts;
          metis modular_lineD [OF line_conditions(1) [OF leaving(1)]] modular_methodD(4) [OF method [OF leaving(3)]])
  qed
qed

lemma outer_offered:
  assumes "offers_object G x S'"
  shows "offers_object G' (Inl x) S'"
  unfolding offers_object_def every_line_def
proof (intro conjI allI impI)
  fix t z new
  assume "line_at G' t z = Some new"
  then show "offering_line (stage_own G') (stage_common G') (Inl x) S' t new"
  proof (cases rule: linked_line_cases)
    case (outer ln)
    with assms have "offering_line (stage_own G) (stage_common G) x S' t ln"
      by (simp add: offers_object_def every_line_def)
    then show ?thesis
      unfolding outer(4) by (rule offering_moved [OF _ calls_linked(1)]) (simp_all add: linked_stage_parts outer_line_def)
  qed (simp_all add: offering_line_def, auto simp: linked_lines request.set_map)
qed (use assms in \<open>simp add: offers_object_def linked_stage_parts\<close>)

lemma inner_offered:
  assumes "library_values L y = 0" "every_instruction L K (offering_line (own_inside K) (common_inside K) y S')"
  shows "offers_object G' (Inr y) S'"
  unfolding offers_object_def every_line_def
proof (intro conjI allI impI)
  fix t z new
  assume "line_at G' t z = Some new"
  then show "offering_line (stage_own G') (stage_common G') (Inr y) S' t new"
  proof (cases rule: linked_line_cases)
    case (inner ln k argument p I)
    from every_instructionD [OF assms(2) inner(3,5), of t] show ?thesis
      unfolding inner(6) by (rule offering_moved [OF _ calls_linked(3)]) (simp_all add: linked_stage_parts inner_line_def)
  qed (simp_all add: offering_line_def, auto simp: linked_lines request.set_map)
qed (simp add: assms(1) linked_stage_parts)

lemma outer_calls:
  assumes "x \<noteq> l" "offers_object G x S'" "at_calls G x (good_call x S' B')"
  shows "at_calls G' (Inl x) (good_call (Inl x) S' B')"
  unfolding at_calls_def
proof (intro allI impI)
  fix s' t new k argument'
  assume reached: "stage_reaches G' s'" and new: "line_at G' t (pc s' t) = Some new"
    and call: "call_on (Inl x) new = Some (k, argument')"
  from new call obtain ln argument where ln: "line_at G t (first_of (pc s' t)) = Some ln" "point_inside (pc s' t) = None"
    and old: "call_on x ln = Some (k, argument)" and argument': "argument' = (\<lambda>a. argument (fst a))"
    by (cases rule: linked_line_cases) auto
  obtain s where s: "stage_reaches G s" "pc s t = first_of (pc s' t)"
    and own: "stage_own G t (regs s) = stage_own G t (fst (regs s'))" and line: "same_line (mem s) x (mem s') (Inl x)"
    by (rule behind_linked [OF reached]) (use assms(1) ln(2) in blast)
  from assms(2) ln(1) have "offering_line (stage_own G) (stage_common G) x S' t ln"
    by (simp add: offers_object_def every_line_def)
  with own have "argument (regs s) = argument' (regs s')"
    unfolding offering_line_def old argument' option.case prod.case by blast
  with assms(3) s ln(1) old show "good_call (Inl x) S' B' k (argument' (regs s')) t (mem s')"
    unfolding at_calls_def good_call_moved [OF line, symmetric] by metis
qed

lemma inner_calls:
  assumes "serves_port K P T (y, S', B')" "every_line G (\<lambda>t n ln. t \<in> T)"
  shows "at_calls G' (Inr y) (good_call (Inr y) S' B')"
  unfolding at_calls_def
proof (intro allI impI)
  fix s' t new k argument'
  assume reached: "stage_reaches G' s'" and new: "line_at G' t (pc s' t) = Some new"
    and call: "call_on (Inr y) new = Some (k, argument')"
  from assms(1) obtain S'' where spec: "spec_anywhere S' S''" and obeys: "obeys_inside P S'' (calls_inside K) y"
    and lenient: "\<forall>k v items insertions. \<forall>t\<in>T. admits_call B' k t v \<and> has_room B' items insertions"
    by (auto simp: serves_port_def)
  from new call obtain ln p I argument where ln: "line_at G t (first_of (pc s' t)) = Some ln"
    and p: "point_inside (pc s' t) = Some p" and old: "call_on y (instruction_line K t p I) = Some (k, argument)"
    and argument': "argument' = (\<lambda>a. argument (snd a))"
    by (cases rule: linked_line_cases) auto
  from old obtain given where "(p, y, k, given) \<in> set (calls_inside K)" and argument: "argument = given t"
    by (auto simp: call_on_def instruction_line_def split: option.splits if_splits dest!: map_of_SomeD)
  with obeys have "obeys_at P S'' p y k given"
    by (fastforce simp: obeys_inside_def list_all_iff)
  then have "permits S'' k (argument' (regs s')) (Inr y) t (mem s')"
    unfolding obeys_at_def argument' argument by (rule_tac behind_linked [OF reached]) (use p in metis)
  with lenient every_lineD [OF assms(2) ln] show "good_call (Inr y) S' B' k (argument' (regs s')) t (mem s')"
    by (simp add: good_call_iff [OF spec] room_for_call_def)
qed

lemma linked_ends_well: "ends_well G Q \<Longrightarrow> ends_well G' (\<lambda>a. Q (fst a))"
  unfolding ends_well_def stage_finished_def linked_stage_parts joined_regs_eq
  by (intro allI impI, erule behind_linked) metis

lemma outer_races:
  assumes "\<forall>s. stage_reaches G s \<longrightarrow> no_race_on W (mem s)" "\<forall>mk\<in>W. \<forall>p. mk p \<noteq> l" "stage_reaches G' s'"
  shows "no_race_on ((\<lambda>mk p. Inl (mk p)) ` W) (mem s')"
proof (rule behind_linked [OF assms(3)], goal_cases)
  case (1 s j)
  have "has_race (\<lambda>_ :: unit. mk) (mem s)" if "mk \<in> W" "has_race (\<lambda>_ :: unit. \<lambda>p. Inl (mk p)) (mem s')" for mk
    by (rule races_behind [OF 1(2,3) that(2)]) (use assms(2) that(1) in blast)+
  with assms(1) 1(1) show ?case
    unfolding no_race_on_def by blast
qed

end

theorem linked_sound:
  fixes G :: "('c, 'x) stage" and L :: "('l, 'y) library" and S :: "'x spec"
  assumes before: "sound_stage G T rar ((l, S\<^sub>0, B) # ports) W Q" and "simulated rar B S L P" "spec_anywhere S\<^sub>0 S"
    and separate: "separate_library L K rar' os" and serves: "list_all (serves_port K P T) inner"
    and races: "\<And>s. P s \<Longrightarrow> no_race_on ((\<lambda>mk p. Inr (mk p)) ` V) (mem s)"
    and "rar' \<longrightarrow> rar" and os: "map (\<lambda>(y, S', B'). (y, S')) inner = os"
    and apart: "list_all (\<lambda>(y, _). \<forall>mk\<in>V. \<forall>p. mk p \<noteq> y) inner"
    and ports': "map (apfst Inr) inner @ map (apfst Inl) ports = ports'"
    and W': "W' \<subseteq> (\<lambda>mk p. Inl (mk p)) ` W \<union> (\<lambda>mk p. Inr (mk p)) ` V"
  shows "sound_stage (linked_stage G l L K) T rar' ports' W' (\<lambda>a. Q (fst a))"
proof -
  from before have lines: "every_line G (\<lambda>t n ln. t \<in> T \<and> (rar \<longrightarrow> rar_line ln))"
    and distinct: "distinct (l # map fst ports)" and first: "sound_port G W (l, S\<^sub>0, B)"
    and rest: "list_all (sound_port G W) ports" and "modular_stage G" "ends_well G Q"
    and old_races: "\<forall>s. stage_reaches G s \<longrightarrow> no_race_on W (mem s)"
    by (simp_all add: sound_stage_def)
  from lines have threads: "every_line G (\<lambda>t n ln. t \<in> T)" and "every_line G (\<lambda>t n ln. rar \<longrightarrow> rar_line ln)"
    by (auto simp: every_line_def)
  with assms(2,3) first \<open>modular_stage G\<close> interpret one_link G l S\<^sub>0 S B L K P rar
    by unfold_locales (simp_all add: sound_port_def)
  from separate have methods: "list_all (modular_method K) (methods L)"
    and instructions: "every_instruction L K (\<lambda>t ln. modular_line (own_inside K) (common_inside K) t ln \<and> (rar' \<longrightarrow> rar_line ln))"
    and "distinct (map fst os)" and offered: "\<forall>(y, S)\<in>set os. library_values L y = 0 \<and>
      every_instruction L K (offering_line (own_inside K) (common_inside K) y S)"
    unfolding separate_library_def list_all_iff by blast+
  have "modular_stage G'"
    by (rule linked_modular [OF methods]) (use instructions in \<open>fastforce simp: every_instruction_def list_all_iff\<close>)
  moreover have "every_line G' (\<lambda>t n ln. t \<in> T \<and> (rar' \<longrightarrow> rar_line ln))"
  proof -
    have moved: "rar_request (map_request Inl R :: ('x + 'y) request) = rar_request R"
      "rar_request (map_request Inr R' :: ('x + 'y) request) = rar_request R'" for R R'
      by (cases R; simp) (cases R'; simp)
    have inner_rar: "rar_request (line_request (instruction_line K t p I) a)"
      if "(p, I) \<in> set (body (methods L ! k))" "k < length (methods L)" rar' for t p I a k
      using every_instructionD [OF instructions that(2,1), of t] that(3) by (simp add: rar_line_def)
    from \<open>rar' \<longrightarrow> rar\<close> show ?thesis
      unfolding every_line_def
      by (intro allI impI, elim linked_line_cases; drule_tac every_lineD [OF lines])
        (auto simp: rar_line_def linked_lines moved intro: inner_rar)
  qed
  moreover have "distinct (map fst ports')"
  proof -
    have "map fst ports' = map Inr (map fst os) @ map Inl (map fst ports)"
      by (auto simp flip: ports' os)
    with distinct \<open>distinct (map fst os)\<close> show ?thesis
      by (auto simp del: map_map simp: distinct_map [of Inl] distinct_map [of Inr])
  qed
  moreover have "sound_port G' W' (Inr y, S', B')" if "(y, S', B') \<in> set inner" for y S' B'
  proof -
    from that os have "(y, S') \<in> set os"
      by force
    with offered have "offers_object G' (Inr y) S'"
      by (auto intro: inner_offered)
    moreover from that serves have "at_calls G' (Inr y) (good_call (Inr y) S' B')"
      by (intro inner_calls [OF _ threads]) (simp add: list_all_iff)
    moreover from that apart have "\<forall>mk\<in>V. \<forall>p. mk p \<noteq> y"
      by (fastforce simp: list_all_iff)
    ultimately show ?thesis
      by (auto simp: sound_port_def dest!: subsetD [OF W'])
  qed
  moreover have "sound_port G' W' (Inl x, S', B')" if "(x, S', B') \<in> set ports" for x S' B'
  proof -
    from that rest distinct have "sound_port G W (x, S', B')" "x \<noteq> l"
      by (force simp: list_all_iff)+
    then show ?thesis
      by (auto simp: sound_port_def intro: outer_offered outer_calls dest!: subsetD [OF W'])
  qed
  moreover have "no_race_on W' (mem s)" if reached: "stage_reaches G' s" for s
  proof -
    have "no_race_on ((\<lambda>mk p. Inr (mk p)) ` V) (mem s)"
      by (rule behind_linked [OF reached]) (metis races)
    moreover have "no_race_on ((\<lambda>mk p. Inl (mk p)) ` W) (mem s)"
      by (rule outer_races [OF old_races _ reached]) (use first in \<open>simp add: sound_port_def\<close>)
    ultimately show ?thesis
      by (intro no_race_on_either [OF W'])
  qed
  ultimately show ?thesis
    using linked_ends_well [OF \<open>ends_well G Q\<close>] unfolding sound_stage_def
    by (auto simp: list_all_iff simp flip: ports')
qed

end
