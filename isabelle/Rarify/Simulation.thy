section \<open>Forward simulation\<close>

theory Simulation
  imports Refinement
begin

text \<open>
  A relation speaks of a joint state: the library's control points, registers and memory, beside the
  abstract memory. Of the client it sees only the views of one location, the probe. Since the probe
  is arbitrary, a comparison of two views is a comparison at every client location.
\<close>

record ('l, 'y, 'x) joint = "('l, 'x + 'y) state" +
  spec_mem :: "'x memory"
  the_object :: 'x
  probe :: 'x
  given :: "tid \<Rightarrow> int"
  promised :: "tid \<Rightarrow> result"

type_synonym ('l, 'y, 'x) clause = "('l, 'y, 'x) joint \<Rightarrow> bool"
type_synonym ('l, 'y, 'x) move = "('l, 'y, 'x) joint \<Rightarrow> ('l, 'y, 'x) joint \<Rightarrow> bool"

text \<open>The object is no location of the client's, so there every comparison holds.\<close>

definition at_most_view :: "('l, 'y, 'x) joint \<Rightarrow> stamp \<Rightarrow> stamp \<Rightarrow> bool"
  where [rar_model]: "at_most_view s u v \<longleftrightarrow> probe s \<noteq> the_object s \<longrightarrow> u \<le> v"

text \<open>Quantifiers over threads name this set, which tells the proof method what to try for them.\<close>

definition threads :: "tid set"
  where "threads = UNIV"

definition any_threads :: bool
  where "any_threads \<longleftrightarrow> True"

lemma thread_facts [rar_facts]:
  assumes any_threads
  shows "whenever (pc s t) (t \<in> threads)" and "whenever (author_of m x w) (author_of m x w \<in> threads)"
    and "whenever (tview m t x) (t \<in> threads)"
  by (simp_all add: whenever_def threads_def)

definition observation :: "('l, 'y, 'x) clause"
  where [rar_model]: "observation s \<longleftrightarrow>
    (\<forall>t\<in>threads. at_most_view s (tview (spec_mem s) t (probe s)) (tview (mem s) t (Inl (probe s))))"

definition sound_joint :: "'x spec \<Rightarrow> int \<Rightarrow> ('l, 'y, 'x) clause"
  where [rar_model]: "sound_joint S outside s \<longleftrightarrow> any_threads \<and>
    wf_memory (mem s) \<and> wf_memory (spec_mem s) \<and> shape_of S (the_object s) (spec_mem s) \<and>
    (\<forall>t\<in>threads. 1 \<le> pc s t \<and> pc s t \<le> outside)"

subsection \<open>Moves\<close>

text \<open>
  The points \<open>past\<close> lie behind their method's linearisation point. The step that reaches them from
  elsewhere makes the abstract call, at the end of the object's timeline. Other steps stutter.
\<close>

inductive invoking :: "'x spec \<Rightarrow> int \<Rightarrow> nat \<Rightarrow> ('l, 'y) method \<Rightarrow> ('l, 'y, 'x) move"
  for S outside k M s
  where "pc s t = outside \<Longrightarrow> permits S k v (the_object s) t (spec_mem s) \<Longrightarrow>
    invoking S outside k M s (s\<lparr>regs := receives M t v (regs s), given := (given s)(t := v),
      pc := (pc s)(t := enters M t (receives M t v (regs s)))\<rparr>)"

inductive stepping :: "int \<Rightarrow> ('l, 'y) instruction \<Rightarrow> tid \<Rightarrow> ('l, 'y, 'x) move"
  for p I t s
  where "pc s t = p \<Longrightarrow> acts (asks I t (regs s)) t (mem s) r m \<Longrightarrow>
    stepping p I t s (s\<lparr>mem := m, regs := stores I t r (regs s),
      pc := (pc s)(t := jumps I t (stores I t r (regs s)))\<rparr>)"

definition calls_abstract :: "'x spec \<Rightarrow> nat \<Rightarrow> 'x \<Rightarrow> int \<Rightarrow> ('x, outcome) action"
  where "calls_abstract S k l v t m r m' \<longleftrightarrow>
    wf_memory m \<and> run (call_of S k l v) t m r m' \<and> latest m l < tview m' t l"

inductive executing :: "'x spec \<Rightarrow> int set \<Rightarrow> nat \<Rightarrow> int \<Rightarrow> ('l, 'y) instruction \<Rightarrow> ('l, 'y, 'x) move"
  for S past k p I s
  where
    stuttering: "stepping p I t s s' \<Longrightarrow> p \<in> past \<or> pc s' t \<notin> past \<Longrightarrow> executing S past k p I s s'"
  | linearising: "stepping p I t s s' \<Longrightarrow> p \<notin> past \<Longrightarrow> pc s' t \<in> past \<Longrightarrow>
      calls_abstract S k (the_object s) (given s t) t (spec_mem s) r m \<Longrightarrow>
      executing S past k p I s (s'\<lparr>spec_mem := m, promised := (promised s)(t := snd r)\<rparr>)"

inductive returning :: "int \<Rightarrow> ('l, 'y) method \<Rightarrow> ('l, 'y, 'x) move"
  for outside M s
  where "pc s t = exit_point M \<Longrightarrow> returning outside M s (s\<lparr>pc := (pc s)(t := outside)\<rparr>)"

text \<open>A client's step makes the same change in both memories. It may synchronise.\<close>

inductive client_moving :: "int \<Rightarrow> ('l, 'y, 'x) move"
  for outside s
  where "pc s t = outside \<Longrightarrow> x \<noteq> the_object s \<Longrightarrow> allowed c t (Inl x) (mem s) \<Longrightarrow> allowed c t x (spec_mem s) \<Longrightarrow>
    s' = s\<lparr>mem := changed c t (Inl x) (mem s), spec_mem := changed c t x (spec_mem s)\<rparr> \<Longrightarrow>
    observation s' \<Longrightarrow> client_moving outside s s'"

subsection \<open>Conditions\<close>

definition keeps_clause :: "('l, 'y, 'x) clause \<Rightarrow> ('l, 'y, 'x) move \<Rightarrow> ('l, 'y, 'x) clause \<Rightarrow> bool"
  where "keeps_clause P move Q \<longleftrightarrow> (\<forall>s s'. P s \<longrightarrow> move s s' \<longrightarrow> Q s')"

definition can_linearise ::
    "('l, 'y, 'x) clause \<Rightarrow> 'x spec \<Rightarrow> int set \<Rightarrow> nat \<Rightarrow> int \<Rightarrow> ('l, 'y) instruction \<Rightarrow> bool"
  where "can_linearise P S past k p I \<longleftrightarrow> (\<forall>t s s'. P s \<longrightarrow> stepping p I t s s' \<longrightarrow>
    p \<notin> past \<longrightarrow> pc s' t \<in> past \<longrightarrow> enabled S k (given s t) (the_object s) t (spec_mem s))"

definition answers_as_promised :: "('l, 'y, 'x) clause \<Rightarrow> 'x spec \<Rightarrow> nat \<Rightarrow> ('l, 'y) method \<Rightarrow> bool"
  where "answers_as_promised P S k M \<longleftrightarrow>
    (\<forall>t s. P s \<longrightarrow> pc s t = exit_point M \<longrightarrow> returns S k \<longrightarrow> answers M t (regs s) = promised s t)"

definition starts_with :: "('l, 'y) library \<Rightarrow> ('l, 'y, 'x) clause \<Rightarrow> bool"
  where "starts_with L Q \<longleftrightarrow> (\<forall>l y start. start l = 0 \<longrightarrow> Q
    \<lparr>pc = \<lambda>_. idle_point L, regs = library_regs L,
     mem = initial_memory (case_sum start (library_values L)), spec_mem = initial_memory start,
     the_object = l, probe = y, given = \<lambda>_. 0, promised = \<lambda>_. Empty\<rparr>)"

text \<open>Control stays within the library's points, and passes a linearisation point exactly once.\<close>

definition orderly :: "int \<Rightarrow> int set \<Rightarrow> ('l, 'y) method \<Rightarrow> bool"
  where "orderly outside past M \<longleftrightarrow> exit_point M \<in> past \<and>
    (\<forall>t a. enters M t a \<in> {1..outside} - past) \<and>
    list_all (\<lambda>(p, I). \<forall>t a. jumps I t a \<in> {1..outside} \<and> (p \<in> past \<longrightarrow> jumps I t a \<in> past)) (body M)"

definition simulates_method :: "'x spec \<Rightarrow> int \<Rightarrow> int set \<Rightarrow> ('l, 'y, 'x) clause \<Rightarrow>
    ('l, 'y, 'x) clause \<Rightarrow> nat \<Rightarrow> ('l, 'y) method \<Rightarrow> bool"
  where "simulates_method S outside past P R k M \<longleftrightarrow> orderly outside past M \<and>
    keeps_clause P (invoking S outside k M) R \<and>
    list_all (\<lambda>(p, I). keeps_clause P (executing S past k p I) R \<and> can_linearise P S past k p I) (body M) \<and>
    keeps_clause P (returning outside M) R \<and> answers_as_promised P S k M"

definition assuming :: "'x spec \<Rightarrow> int \<Rightarrow> ('l, 'y, 'x) clause \<Rightarrow> ('l, 'y, 'x) clause"
  where [rar_model]: "assuming S outside R s \<longleftrightarrow> sound_joint S outside s \<and> R s"

definition simulation_for ::
    "(int \<Rightarrow> ('l, 'y, 'x) move) \<Rightarrow> 'x spec \<Rightarrow> ('l, 'y) library \<Rightarrow> int set \<Rightarrow> ('l, 'y, 'x) clause \<Rightarrow> bool"
  where "simulation_for clients S L past R \<longleftrightarrow> 1 \<le> idle_point L \<and>
    (\<forall>s. R s \<longrightarrow> observation s) \<and> starts_with L R \<and>
    keeps_clause (assuming S (idle_point L) R) (clients (idle_point L)) R \<and>
    (\<forall>k < length (methods L).
      simulates_method S (idle_point L) past (assuming S (idle_point L) R) R k (methods L ! k))"

definition forward_simulation :: "'x spec \<Rightarrow> ('l, 'y) library \<Rightarrow> int set \<Rightarrow> ('l, 'y, 'x) clause \<Rightarrow> bool"
  where forward_simulation_for: "forward_simulation S L past R \<longleftrightarrow> simulation_for client_moving S L past R"

lemmas forward_simulation_def = forward_simulation_for [unfolded simulation_for_def]

subsection \<open>For the proof method\<close>

definition all_of :: "('l, 'y, 'x) clause list \<Rightarrow> ('l, 'y, 'x) clause"
  where [rar_model]: "all_of clauses s \<longleftrightarrow> list_all (\<lambda>Q. Q s) clauses"

lemma keeps_all_of: "list_all (keeps_clause P move) clauses \<Longrightarrow> keeps_clause P move (all_of clauses)"
  by (auto simp: keeps_clause_def all_of_def list_all_iff)

lemma starts_with_all_of: "list_all (starts_with L) clauses \<Longrightarrow> starts_with L (all_of clauses)"
  by (auto simp: starts_with_def all_of_def list_all_iff)

lemma simulation_forI:
  assumes "R = all_of (observation # clauses)" "idle_point L = outside" "1 \<le> outside"
    and "P = assuming S outside R" "zip [0..<length (methods L)] (methods L) = numbered"
    and "starts_with L R" "keeps_clause P (clients outside) R"
    and "list_all (\<lambda>(k, M). simulates_method S outside past P R k M) numbered"
  shows "simulation_for clients S L past R"
proof -
  have "(k, methods L ! k) \<in> set numbered" if "k < length (methods L)" for k
    using that by (auto simp: assms(5) [symmetric] set_zip intro!: exI [of _ k])
  moreover have "R s \<Longrightarrow> observation s" for s
    by (simp add: assms(1) all_of_def)
  ultimately show ?thesis
    using assms(2-4,6-8) unfolding simulation_for_def list_all_iff by blast
qed

lemmas forward_simulationI = simulation_forI [where clients = client_moving, folded forward_simulation_for]

lemmas [rar_obligations] =
  keeps_clause_def [THEN iffD2] can_linearise_def [THEN iffD2]
  answers_as_promised_def [THEN iffD2] starts_with_def [THEN iffD2]

lemma stepping_cases:
  assumes "stepping p (Instruction R assign jump) t s s'"
  obtains r m where "pc s t = p" "acts (R t (regs s)) t (mem s) r m"
    "s' = s\<lparr>mem := m, regs := assign t r (regs s), pc := (pc s)(t := jump t (assign t r (regs s)))\<rparr>"
  using assms by (auto elim: stepping.cases)

lemma client_moving_cases:
  assumes "client_moving outside s s'"
  obtains
    (read) x t w acq where "pc s t = outside"
      "x = probe s \<or> x \<noteq> probe s" "x \<noteq> the_object s" "observation s'"
      "visible (mem s) t (Inl x) w" "visible (spec_mem s) t x w"
      "s' = s\<lparr>mem := read_from t (Inl x) w acq (mem s), spec_mem := read_from t x w acq (spec_mem s)\<rparr>"
  | (insert) x t w acq cov q k v rel where "pc s t = outside"
      "x = probe s \<or> x \<noteq> probe s" "x \<noteq> the_object s" "observation s'"
      "w \<in> stamps (mem s) (Inl x)" "vacant (mem s) t (Inl x) q"
      "w \<in> stamps (spec_mem s) x" "vacant (spec_mem s) t x q"
      "s' = s\<lparr>mem := insert_op t (Inl x) w acq cov q k v rel (mem s),
        spec_mem := insert_op t x w acq cov q k v rel (spec_mem s)\<rparr>"
  using assms
proof cases
  case (1 t x c)
  then show ?thesis
    using that by (cases c) (simp_all only: allowed.simps changed.simps, blast+)
qed

lemma probe_cases: "x = probe s \<or> x \<noteq> probe s \<Longrightarrow> (x = probe s \<Longrightarrow> P) \<Longrightarrow> (x \<noteq> probe s \<Longrightarrow> P) \<Longrightarrow> P"
  by blast

lemmas [rar_actions] = invoking.cases executing.cases returning.cases stepping_cases
  client_moving_cases [unfolded observation_def at_most_view_def] probe_cases

end
