section \<open>Libraries with limits\<close>

theory Call_Limits
  imports Simulation Item_Counts
begin

text \<open>
  A library may ask more of its clients than the protocol does: which thread may call which method,
  what may be inserted, and that there is room, given the numbers of items and of insertions so
  far. Method 0 is the one that inserts.
\<close>

record call_limits =
  may_call :: "nat \<Rightarrow> tid \<Rightarrow> bool"
  may_insert :: "int \<Rightarrow> bool"
  has_room :: "int \<Rightarrow> int \<Rightarrow> bool"

definition unlimited :: call_limits
  where "unlimited = \<lparr>may_call = \<lambda>k t. True, may_insert = \<lambda>v. True, has_room = \<lambda>items insertions. True\<rparr>"

definition admits_call :: "call_limits \<Rightarrow> nat \<Rightarrow> tid \<Rightarrow> int \<Rightarrow> bool"
  where [rar_model]: "admits_call B k t v \<longleftrightarrow> may_call B k t \<and> (k = 0 \<longrightarrow> may_insert B v)"

definition room_for_call :: "call_limits \<Rightarrow> nat \<Rightarrow> 'x \<Rightarrow> 'x memory \<Rightarrow> bool"
  where [rar_model]: "room_for_call B k l m \<longleftrightarrow>
    (k = 0 \<longrightarrow> has_room B (item_count m l) (insertion_count m l))"

subsection \<open>Clients that keep them\<close>

text \<open>Like the protocol, the limits are about the client's executions on the abstract object.\<close>

definition keeps_limits :: "call_limits \<Rightarrow> 'x spec \<Rightarrow> ('c, 'x) client \<Rightarrow> bool"
  where "keeps_limits B S C \<longleftrightarrow> (\<forall>s t k argument assign jump.
    (abstract_step S C)\<^sup>*\<^sup>* (abstract_start C) s \<longrightarrow>
    (t, pc s t, Hole k argument assign jump) \<in> statements C \<longrightarrow>
    admits_call B k t (argument (regs s)) \<and> room_for_call B k (hole C) (mem s))"

definition refines_within :: "'c itself \<Rightarrow> call_limits \<Rightarrow> ('l, 'y) library \<Rightarrow> 'x spec \<Rightarrow> bool"
  where "refines_within _ B L S \<longleftrightarrow> (\<forall>C :: ('c, 'x) client.
    proper_client S C \<longrightarrow> obeys S C \<longrightarrow> keeps_limits B S C \<longrightarrow> trace_refines S L C)"

lemma keeps_unlimited: "keeps_limits unlimited S C"
  by (simp add: keeps_limits_def admits_call_def room_for_call_def unlimited_def)

lemma refines_within_unlimited:
  "refines_within TYPE('c) unlimited L S \<longleftrightarrow> contextually_refines TYPE('c) L S"
  by (simp add: refines_within_def contextually_refines_def keeps_unlimited)

subsection \<open>What a simulation may assume\<close>

text \<open>
  A region is a method's number with its control points. A thread in a region is making a call that
  the limits admit. Until that is linearised there is room for it, since the abstract thread still
  stands before the call.
\<close>

type_synonym regions = "(nat \<times> int set) list"

definition within_limits :: "call_limits \<Rightarrow> regions \<Rightarrow> int \<Rightarrow> int set \<Rightarrow> ('l, 'y, 'x) clause"
  where [rar_model]: "within_limits B rs outside past s \<longleftrightarrow> (\<forall>t\<in>threads. pc s t = outside \<or>
    list_ex (\<lambda>(k, X). pc s t \<in> X \<and> admits_call B k t (given s t) \<and>
      (pc s t \<in> past \<or> room_for_call B k (the_object s) (spec_mem s))) rs)"

definition assuming_limits ::
    "call_limits \<Rightarrow> regions \<Rightarrow> 'x spec \<Rightarrow> int \<Rightarrow> int set \<Rightarrow> ('l, 'y, 'x) clause \<Rightarrow> ('l, 'y, 'x) clause"
  where [rar_model]: "assuming_limits B rs S outside past R s \<longleftrightarrow>
    assuming S outside R s \<and> within_limits B rs outside past s"

inductive invoking_within :: "call_limits \<Rightarrow> 'x spec \<Rightarrow> int \<Rightarrow> nat \<Rightarrow> ('l, 'y) method \<Rightarrow> ('l, 'y, 'x) move"
  for B S outside k M s
  where "pc s t = outside \<Longrightarrow> permits S k v (the_object s) t (spec_mem s) \<Longrightarrow>
    admits_call B k t v \<Longrightarrow> room_for_call B k (the_object s) (spec_mem s) \<Longrightarrow>
    invoking_within B S outside k M s (s\<lparr>regs := receives M t v (regs s), given := (given s)(t := v),
      pc := (pc s)(t := enters M t (receives M t v (regs s)))\<rparr>)"

declare invoking_within.cases [rar_actions]

definition stays_in :: "int set \<Rightarrow> ('l, 'y) method \<Rightarrow> bool"
  where "stays_in X M \<longleftrightarrow> (\<forall>t a. enters M t a \<in> X) \<and> list_all (\<lambda>(p, I). \<forall>t a. jumps I t a \<in> X) (body M)"

definition regions_of :: "('l, 'y) library \<Rightarrow> regions \<Rightarrow> bool"
  where "regions_of L rs \<longleftrightarrow> map fst rs = [0..<length (methods L)] \<and>
    list_all (\<lambda>(k, X). stays_in X (methods L ! k)) rs"

definition simulates_within :: "call_limits \<Rightarrow> 'x spec \<Rightarrow> int \<Rightarrow> int set \<Rightarrow> ('l, 'y, 'x) clause \<Rightarrow>
    ('l, 'y, 'x) clause \<Rightarrow> nat \<Rightarrow> ('l, 'y) method \<Rightarrow> bool"
  where "simulates_within B S outside past P R k M \<longleftrightarrow> orderly outside past M \<and>
    keeps_clause P (invoking_within B S outside k M) R \<and>
    list_all (\<lambda>(p, I). keeps_clause P (executing S past k p I) R \<and> can_linearise P S past k p I) (body M) \<and>
    keeps_clause P (returning outside M) R \<and> answers_as_promised P S k M"

definition limited_for :: "(int \<Rightarrow> ('l, 'y, 'x) move) \<Rightarrow>
    call_limits \<Rightarrow> regions \<Rightarrow> 'x spec \<Rightarrow> ('l, 'y) library \<Rightarrow> int set \<Rightarrow> ('l, 'y, 'x) clause \<Rightarrow> bool"
  where "limited_for clients B rs S L past R \<longleftrightarrow> regions_of L rs \<and> 1 \<le> idle_point L \<and>
    (\<forall>s. R s \<longrightarrow> observation s) \<and> starts_with L R \<and>
    keeps_clause (assuming_limits B rs S (idle_point L) past R) (clients (idle_point L)) R \<and>
    (\<forall>k < length (methods L). simulates_within B S (idle_point L) past
      (assuming_limits B rs S (idle_point L) past R) R k (methods L ! k))"

definition simulation_within ::
    "call_limits \<Rightarrow> regions \<Rightarrow> 'x spec \<Rightarrow> ('l, 'y) library \<Rightarrow> int set \<Rightarrow> ('l, 'y, 'x) clause \<Rightarrow> bool"
  where simulation_within_for: "simulation_within B rs S L past R \<longleftrightarrow> limited_for client_moving B rs S L past R"

lemmas simulation_within_def = simulation_within_for [unfolded limited_for_def]

lemma limited_forI:
  assumes "R = all_of (observation # clauses)" "idle_point L = outside" "1 \<le> outside"
    and "P = assuming_limits B rs S outside past R" "zip [0..<length (methods L)] (methods L) = numbered"
    and "starts_with L R" "keeps_clause P (clients outside) R"
    and "list_all (\<lambda>(k, M). simulates_within B S outside past P R k M) numbered" "regions_of L rs"
  shows "limited_for clients B rs S L past R"
proof -
  have "(k, methods L ! k) \<in> set numbered" if "k < length (methods L)" for k
    using that by (auto simp: assms(5) [symmetric] set_zip intro!: exI [of _ k])
  moreover have "R s \<Longrightarrow> observation s" for s
    by (simp add: assms(1) all_of_def)
  ultimately show ?thesis
    using assms(2-4,6-9) unfolding limited_for_def list_all_iff by blast
qed

lemmas simulation_withinI = limited_forI [where clients = client_moving, folded simulation_within_for]

text \<open>A simulation that assumes nothing is one within any limits.\<close>

lemma simulation_for_limited:
  fixes S :: "'x spec" and L :: "('l, 'y) library"
  assumes "simulation_for clients S L past R"
  shows "limited_for clients B (map (\<lambda>k. (k, UNIV)) [0..<length (methods L)]) S L past R"
    (is "limited_for clients B ?rs S L past R")
proof -
  let ?P = "assuming S (idle_point L) R" and ?Q = "assuming_limits B ?rs S (idle_point L) past R"
  have weaker: "?Q s \<Longrightarrow> ?P s" for s
    by (simp add: assuming_limits_def)
  have keeps: "keeps_clause ?P move R \<Longrightarrow> keeps_clause ?Q move R" for move
    using weaker unfolding keeps_clause_def by blast
  have "invoking_within B S n k M s s' \<Longrightarrow> invoking S n k M s s'" for n k M and s s' :: "('l, 'y, 'x) joint"
    by (auto elim!: invoking_within.cases intro: invoking.intros)
  with weaker have calls:
    "keeps_clause ?P (invoking S n k M) R \<Longrightarrow> keeps_clause ?Q (invoking_within B S n k M) R" for n k M
    unfolding keeps_clause_def by blast
  have ready: "can_linearise ?P S past k p I \<Longrightarrow> can_linearise ?Q S past k p I" for k p I
    using weaker unfolding can_linearise_def by blast
  have answers: "answers_as_promised ?P S k M \<Longrightarrow> answers_as_promised ?Q S k M" for k M
    using weaker unfolding answers_as_promised_def by blast
  have "simulates_method S (idle_point L) past ?P R k M \<Longrightarrow>
      simulates_within B S (idle_point L) past ?Q R k M" for k M
    unfolding simulates_method_def simulates_within_def list_all_iff
    by (blast intro: keeps calls ready answers)
  moreover have "regions_of L ?rs"
    by (simp add: regions_of_def stays_in_def list_all_iff comp_def)
  ultimately show ?thesis
    using assms keeps unfolding simulation_for_def limited_for_def by blast
qed

lemmas forward_simulation_within =
  simulation_for_limited [where clients = client_moving, folded forward_simulation_for simulation_within_for]

end
