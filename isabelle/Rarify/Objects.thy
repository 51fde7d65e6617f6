section \<open>The interface of abstract objects\<close>

theory Objects
  imports Automation
begin

text \<open>
  An object is given by the shape of its timelines, its methods as actions, and its subjects.
  Its theory proves \<open>object\<close> of the shape and \<open>method_of\<close> of each action, and fills the collections
  that the proof method reads. Generated theories call the shape by the object's name, an action by
  its method's, and the subject for operation \<open>op\<close> of object \<open>obj\<close> \<open>obj_op\<close>.
\<close>

type_synonym 'x shape = "'x \<Rightarrow> 'x memory \<Rightarrow> bool"

definition object :: "'x shape \<Rightarrow> bool"
  where "object S \<longleftrightarrow>
    (\<forall>x start. start x = 0 \<longrightarrow> S x (initial_memory start)) \<and>
    (\<forall>x m m'. same_timeline x m m' \<longrightarrow> S x m \<longrightarrow> S x m')"

lemma objectI:
  assumes "\<And>x start. start x = 0 \<Longrightarrow> S x (initial_memory start)"
    and "\<And>x m m'. same_timeline x m m' \<Longrightarrow> S x m' = S x m"
  shows "object S"
  using assms by (auto simp: object_def)

definition method_of :: "'x shape \<Rightarrow> 'x \<Rightarrow> ('x, 'r) action \<Rightarrow> bool"
  where "method_of S x A \<longleftrightarrow>
    (\<forall>t m r m'. A t m r m' \<longrightarrow> wf_memory m \<longrightarrow> S x m \<longrightarrow> transition t x m m' \<and> S x m')"

lemma method_ofI:
  assumes "\<And>t m r m'. A t m r m' \<Longrightarrow> wf_memory m \<Longrightarrow> S x m \<Longrightarrow> transition t x m m'"
    and "\<And>t. triple (S x) t A (\<lambda>_. S x)"
  shows "method_of S x A"
  using assms by (auto simp: method_of_def triple_def)

lemma method_transition:
  "method_of S x A \<Longrightarrow> A t m r m' \<Longrightarrow> wf_memory m \<Longrightarrow> S x m \<Longrightarrow> transition t x m m'"
  by (simp add: method_of_def)

subsection \<open>Memories with objects\<close>

text \<open>A location that is not listed is a variable, whose timeline may have any shape.\<close>

type_synonym 'x objects = "('x \<times> 'x shape) list"

definition conforms :: "'x objects \<Rightarrow> 'x memory \<Rightarrow> bool"
  where [rar_model]: "conforms os m \<longleftrightarrow> wf_memory m \<and> list_all (\<lambda>(x, S). S x m) os"

definition proper :: "'x objects \<Rightarrow> bool"
  where "proper os \<longleftrightarrow> distinct (map fst os) \<and> list_all (\<lambda>(x, S). object S) os"

definition respects_objects :: "'x objects \<Rightarrow> ('x, 'r) action \<Rightarrow> bool"
  where "respects_objects os A \<longleftrightarrow>
    (\<forall>t m r m'. proper os \<longrightarrow> conforms os m \<longrightarrow> A t m r m' \<longrightarrow> conforms os m')"

lemma conforms_initial:
  "proper os \<Longrightarrow> list_all (\<lambda>(x, S). start x = 0) os \<Longrightarrow> conforms os (initial_memory start)"
  by (fastforce simp: conforms_def proper_def list_all_iff object_def wf_initial_memory)

lemma conforms_transition:
  assumes "proper os" "conforms os m" and step: "transition t x m m'"
    and own: "\<And>S. (x, S) \<in> set os \<Longrightarrow> S x m'"
  shows "conforms os m'"
proof -
  have "S y m'" if "(y, S) \<in> set os" for y S
  proof (cases "y = x")
    case False
    from that assms(1,2) have "object S" "S y m"
      by (auto simp: proper_def conforms_def list_all_iff)
    with transition_timeline [OF step False] show ?thesis
      unfolding object_def by blast
  qed (use own that in simp)
  with wf_transition [OF step] \<open>conforms os m\<close> show ?thesis
    by (auto simp: conforms_def list_all_iff)
qed

lemma respects_variable:
  assumes "\<And>t m r m'. A t m r m' \<Longrightarrow> transition t x m m'" "x \<notin> fst ` set os"
  shows "respects_objects os A"
  unfolding respects_objects_def using assms by (force intro: conforms_transition)

lemma respects_method:
  assumes "method_of S x A" and listed: "(x, S) \<in> set os"
  shows "respects_objects os A"
  unfolding respects_objects_def
proof (intro allI impI)
  fix t m r m'
  assume os: "proper os" "conforms os m" and "A t m r m'"
  with assms have "transition t x m m'" "S x m'"
    by (fastforce simp: method_of_def conforms_def list_all_iff)+
  moreover have "S' = S" if "(x, S') \<in> set os" for S'
    using os(1) that listed by (auto simp: proper_def intro: eq_key_imp_eq_value)
  ultimately show "conforms os m'"
    using os by (blast intro: conforms_transition)
qed

named_theorems rar_sound "rules that show a program to keep its memory well-formed"

lemma respects_accesses [rar_sound]:
  assumes "x \<notin> fst ` set os"
  shows "respects_objects os (load mo x)"
    and "respects_objects os (store mo x v)"
    and "respects_objects os (update mo x f)"
    and "respects_objects os (compare_swap weak mo failure x u v)"
  by (rule respects_variable [OF _ assms], erule access_transition)+

lemma respects_idle [rar_sound]: "respects_objects os idle"
  by (auto simp: respects_objects_def elim: idle.cases)

end
