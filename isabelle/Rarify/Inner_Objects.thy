section \<open>Libraries that call abstract objects\<close>

theory Inner_Objects
  imports Defined_Specs
begin

subsection \<open>Their requests\<close>

lemma moved_calls:
  "map_request g (acquire_request x) = acquire_request (g x)"
  "map_request g (release_request x) = release_request (g x)"
  "map_request g (put_request room mo x v) = put_request room mo (g x) v"
  "map_request g (take_request turn mo x) = take_request turn mo (g x)"
  by (simp_all add: request_defs)

lemmas [rar_actions] =
  actsE [OF lock_requests(1) moved_calls(1)] actsE [OF lock_requests(2) moved_calls(2)]
  actsE [OF container_requests(1) moved_calls(3)] actsE [OF container_requests(2) moved_calls(3)]
  actsE [OF container_requests(3) moved_calls(4)] actsE [OF container_requests(4) moved_calls(4)]

lemma respects_acts:
  "performs R' f A \<Longrightarrow> map_request Inr R = R' \<Longrightarrow> respects_objects os A \<Longrightarrow> respects_objects os (acts R)"
  unfolding respects_objects_def by (blast elim: actsE)

lemmas respects_calls =
  respects_acts [OF lock_requests(1) moved_calls(1)] respects_acts [OF lock_requests(2) moved_calls(2)]
  respects_acts [OF container_requests(1) moved_calls(3)] respects_acts [OF container_requests(2) moved_calls(3)]
  respects_acts [OF container_requests(3) moved_calls(4)] respects_acts [OF container_requests(4) moved_calls(4)]
  respects_acts [OF invoke_requests invoke_request_simps(2)]

lemma respects_elsewhere:
  assumes "list_all (\<lambda>(x, S). projr x \<notin> set_request R) os"
  shows "respects_objects os (acts R)"
  unfolding respects_objects_def acts_def
proof (intro allI impI, elim conjE)
  fix t m r m'
  assume os: "proper os" "conforms os m" and run: "run (map_request Inr R) t m r m'" and wf: "wf_memory m"
  have "S x m'" if "(x, S) \<in> set os" for x S
  proof -
    from that assms have "x \<notin> set_request (map_request Inr R)"
      by (auto simp: list_all_iff request.set_map)
    moreover from that os have "object S" "S x m"
      by (auto simp: proper_def conforms_def list_all_iff)
    ultimately show ?thesis
      using run_elsewhere [OF run wf] unfolding object_def by blast
  qed
  with wf_run [OF run wf] show "conforms os m'"
    by (auto simp: conforms_def list_all_iff)
qed

subsection \<open>Their timelines\<close>

text \<open>Such a library's relation has one more clause, which every move keeps.\<close>

definition objects_conform :: "('x + 'y) objects \<Rightarrow> ('l, 'y, 'x) clause"
  where [rar_model]: "objects_conform os s \<longleftrightarrow> list_all (\<lambda>(x, S). S x (mem s)) os"

locale inner_objects =
  fixes os :: "('x + 'y) objects" and P :: "('l, 'y, 'x) clause"
  assumes proper: "proper os" and inner: "list_all (\<lambda>(x, S). \<not> isl x) os"
    and assumed: "P s \<Longrightarrow> wf_memory (mem s) \<and> objects_conform os s"
begin

lemma initially:
  assumes "list_all (\<lambda>(x, S). library_values L (projr x) = 0) os"
  shows "starts_with L (objects_conform os :: ('l, 'y, 'x) clause)"
proof -
  have "S x (initial_memory (case_sum start (library_values L)))" if "(x, S) \<in> set os" for x S start
  proof -
    from that assms proper inner have "object S" "\<not> isl x" "library_values L (projr x) = 0"
      by (auto simp: proper_def list_all_iff)
    then show ?thesis
      by (simp add: object_def sum.case_eq_if)
  qed
  then show ?thesis
    by (auto simp: starts_with_def objects_conform_def list_all_iff)
qed

lemma untouched:
  assumes "\<And>s s' y. move s s' \<Longrightarrow> same_timeline (Inr y) (mem s) (mem s')"
  shows "keeps_clause P move (objects_conform os)"
  unfolding keeps_clause_def
proof (intro allI impI)
  fix s s'
  assume "P s" "move s s'"
  have "S x (mem s')" if "(x, S) \<in> set os" for x S
  proof -
    from that proper inner assumed [OF \<open>P s\<close>] have "object S" "S x (mem s)" "\<not> isl x"
      by (auto simp: proper_def objects_conform_def list_all_iff)
    with assms [OF \<open>move s s'\<close>] show ?thesis
      unfolding object_def by (metis sum.collapse(2))
  qed
  then show "objects_conform os s'"
    by (auto simp: objects_conform_def list_all_iff)
qed

lemma spared:
  "keeps_clause P (invoking S outside k M) (objects_conform os)"
  "keeps_clause P (invoking_within B S outside k M) (objects_conform os)"
  "keeps_clause P (returning outside M) (objects_conform os)"
  "keeps_clause P (client_moving outside) (objects_conform os)"
  "keeps_clause P (c11_client_moving outside) (objects_conform os)"
  by (rule untouched,
      erule invoking.cases invoking_within.cases returning.cases client_moving_cases c11_client_moving.cases;
      simp add: same_timeline_refl untouched_timeline; simp add: same_timeline_def taken_from_fields)+

lemma respected:
  assumes "\<And>t a. respects_objects os (acts (asks I t a))"
  shows "keeps_clause P (executing S past k p I) (objects_conform os)"
proof -
  have "objects_conform os s'" if "P s" "stepping p I t s s'" for t s s'
  proof -
    from that(2) obtain r where "acts (asks I t (regs s)) t (mem s) r (mem s')"
      by (auto elim!: stepping.cases)
    with assumed [OF that(1)] assms [of t "regs s"] proper show ?thesis
      unfolding respects_objects_def conforms_def objects_conform_def by blast
  qed
  then show ?thesis
    unfolding keeps_clause_def by (auto elim!: executing.cases) (simp add: objects_conform_def)
qed

end

subsection \<open>Their protocols\<close>

text \<open>A call names its object, the number of its method, and its argument.\<close>

type_synonym ('l, 'y) inner_calls = "(int \<times> 'y \<times> nat \<times> (tid \<Rightarrow> 'l \<Rightarrow> int)) list"

definition obeys_at ::
    "('l, 'y, 'x) clause \<Rightarrow> ('x + 'y) spec \<Rightarrow> int \<Rightarrow> 'y \<Rightarrow> nat \<Rightarrow> (tid \<Rightarrow> 'l \<Rightarrow> int) \<Rightarrow> bool"
  where "obeys_at P S p y k argument \<longleftrightarrow>
    (\<forall>t s. P s \<longrightarrow> pc s t = p \<longrightarrow> permits S k (argument t (regs s)) (Inr y) t (mem s))"

lemmas [rar_obligations] = obeys_at_def [THEN iffD2]

definition obeys_inside :: "('l, 'y, 'x) clause \<Rightarrow> ('x + 'y) spec \<Rightarrow> ('l, 'y) inner_calls \<Rightarrow> 'y \<Rightarrow> bool"
  where "obeys_inside P S cs y \<longleftrightarrow> list_all (\<lambda>(p, z, k, argument). z = y \<longrightarrow> obeys_at P S p y k argument) cs"

end
