section \<open>A forward simulation gives contextual refinement\<close>

theory Simulation_Sound
  imports C11_Simulation
begin

subsection \<open>The whole relation\<close>

locale sharing_simulation =
  fixes S :: "'x spec" and L :: "('l, 'y) library" and past R and C :: "('c, 'x) client" and B rs clients common
  assumes lawful: "lawful S" and forward: "limited_for clients B rs S L past R"
    and memory_model: "clients = c11_client_moving \<or>
      clients = client_moving \<and> (\<forall>(t, n, st)\<in>statements C. rar_statement st)"
    and sharing: "sharing_client S common C" and obeys: "obeys S C" and keeps: "keeps_limits B S C"
begin

abbreviation "own \<equiv> own_regs C"

definition joint_of :: "'x memory \<Rightarrow> ('c, 'x, 'l, 'y) linked \<Rightarrow> (tid \<Rightarrow> int) \<Rightarrow> (tid \<Rightarrow> result) \<Rightarrow> 'x \<Rightarrow> ('l, 'y, 'x) joint"
  where "joint_of A c g p y = \<lparr>pc = inner_pc c, regs = inner_regs c, mem = mem (client_part c),
    spec_mem = A, the_object = hole C, probe = y, given = g, promised = p\<rparr>"

text \<open>
  One thread, given its abstract control point and registers, its concrete ones, and its state in
  the library. Past the linearisation point, the abstract thread has already finished the call.
\<close>

fun in_step :: "tid \<Rightarrow> int \<Rightarrow> result list \<Rightarrow> int \<Rightarrow> result list \<Rightarrow> int \<Rightarrow> int \<Rightarrow> result \<Rightarrow>
    ('c, 'x) statement option \<Rightarrow> bool"
  where
    "in_step t an ar cn cr inner g p None \<longleftrightarrow> an = cn \<and> ar = cr \<and> inner = idle_point L"
  | "in_step t an ar cn cr inner g p (Some (Own _ _ _)) \<longleftrightarrow> False"
  | "in_step t an ar cn cr inner g p (Some (Hole k argument assign jump)) \<longleftrightarrow>
      (t, cn, Hole k argument assign jump) \<in> statements C \<and> k < length (methods L) \<and>
      (\<exists>b r. own t b = cr \<and>
        (if inner \<in> past then snd r = p \<and> ar = own t (assign r b) \<and> an = jump (assign r b)
         else an = cn \<and> ar = cr \<and> g = argument b))"

abbreviation "thread_ok a c g p t \<equiv> in_step t (pc a t) (own t (regs a)) (pc (client_part c) t)
  (own t (regs (client_part c))) (inner_pc c t) (g t) (p t) (calls c t)"

definition admitted :: "('c, 'x, 'l, 'y) linked \<Rightarrow> (tid \<Rightarrow> int) \<Rightarrow> bool"
  where "admitted c g \<longleftrightarrow> (\<forall>t k argument assign jump. calls c t = Some (Hole k argument assign jump) \<longrightarrow>
    admits_call B k t (g t) \<and> (\<exists>X. (k, X) \<in> set rs \<and> inner_pc c t \<in> X))"

definition related :: "('c, 'x) state \<Rightarrow> ('c, 'x, 'l, 'y) linked \<Rightarrow> (tid \<Rightarrow> int) \<Rightarrow> (tid \<Rightarrow> result) \<Rightarrow> bool"
  where "related a c g p \<longleftrightarrow> (abstract_step S C)\<^sup>*\<^sup>* (abstract_start C) a \<and>
    wf_memory (mem a) \<and> shape_of S (hole C) (mem a) \<and> wf_memory (mem (client_part c)) \<and>
    mirrored (hole C) (mem a) (mem (client_part c)) \<and> (\<forall>t. inner_pc c t \<in> {1..idle_point L}) \<and>
    (\<forall>y. R (joint_of (mem a) c g p y)) \<and> (\<forall>t. thread_ok a c g p t) \<and> admitted c g \<and>
    fences_behind (hole C) (mem a) (mem (client_part c)) \<and> common (regs a) = common (regs (client_part c))"

abbreviation "P \<equiv> assuming_limits B rs S (idle_point L) past R"

lemma related_within:
  assumes "related a c g p"
  shows "within_limits B rs (idle_point L) past (joint_of (mem a) c g p y)"
proof -
  have "\<exists>(k, X)\<in>set rs. inner_pc c t \<in> X \<and> admits_call B k t (g t) \<and>
      (inner_pc c t \<in> past \<or> room_for_call B k (hole C) (mem a))" if "inner_pc c t \<noteq> idle_point L" for t
  proof -
    from assms have reached: "(abstract_step S C)\<^sup>*\<^sup>* (abstract_start C) a"
      and ok: "thread_ok a c g p t" and "admitted c g"
      by (simp_all add: related_def)
    from ok that obtain k argument assign jump where call: "calls c t = Some (Hole k argument assign jump)"
      by (cases "calls c t"; cases "the (calls c t)") simp_all
    with ok have "inner_pc c t \<in> past \<or> (t, pc a t, Hole k argument assign jump) \<in> statements C"
      by (auto split: if_splits)
    with keeps [unfolded keeps_limits_def, rule_format, OF reached]
    have "inner_pc c t \<in> past \<or> room_for_call B k (hole C) (mem a)"
      by blast
    with \<open>admitted c g\<close> [unfolded admitted_def, rule_format, OF call] show ?thesis
      by auto
  qed
  note inside = this
  show ?thesis
    unfolding within_limits_def list_ex_iff joint_of_def joint.select_convs state.select_convs
    by (intro ballI, subst disj_commute, rule disjCI, erule inside)
qed

lemma relatedD:
  assumes "related a c g p"
  shows "(abstract_step S C)\<^sup>*\<^sup>* (abstract_start C) a" "wf_memory (mem a)" "shape_of S (hole C) (mem a)"
    "wf_memory (mem (client_part c))" "mirrored (hole C) (mem a) (mem (client_part c))"
    "inner_pc c t \<in> {1..idle_point L}" "thread_ok a c g p t" "P (joint_of (mem a) c g p y)"
    "admitted c g" "fences_behind (hole C) (mem a) (mem (client_part c))"
    "common (regs a) = common (regs (client_part c))"
  using assms related_within [OF assms]
  by (simp_all add: related_def assuming_limits_def assuming_def sound_joint_def any_threads_def joint_of_def)

lemma related_behind:
  assumes "related a c g p"
  shows "behind (hole C) (mem a) (mem (client_part c))"
proof -
  from assms forward have "observation (joint_of (mem a) c g p y)" for y
    by (simp add: related_def limited_for_def)
  then show ?thesis
    by (simp add: behind_def observation_def at_most_view_def threads_def joint_of_def)
qed

lemma shares: "(t, n, st) \<in> statements C \<Longrightarrow> shares_only S (hole C) own common t st"
  using sharing by (auto simp: sharing_client_def)

lemma others_unchanged: "(t, n, st) \<in> statements C \<Longrightarrow> t' \<noteq> t \<Longrightarrow> own t' (assign_of st r b) = own t' b"
  using shares unfolding shares_only_def by blast

lemma same_jump: "(t, n, st) \<in> statements C \<Longrightarrow> own t a = own t b \<Longrightarrow> jump_of st a = jump_of st b"
  using shares unfolding shares_only_def by blast

lemma same_own:
  assumes "(t, n, Own Q assign jump) \<in> statements C" "own t a = own t b" "common a = common b"
  shows "Q a = Q b \<and> hole C \<notin> set_request (Q a) \<and> own t (assign r a) = own t (assign r b) \<and>
    common (assign r a) = common (assign r b)"
  using shares [OF assms(1)] assms(2,3) unfolding shares_only_def statement.case by blast

lemma same_hole:
  assumes "(t, n, Hole k argument assign jump) \<in> statements C" "own t a = own t b"
  shows "argument a = argument b"
    and "returns S k \<longrightarrow> snd r = snd r' \<Longrightarrow> own t (assign r a) = own t (assign r' b)"
  using shares [OF assms(1)] assms(2) unfolding shares_only_def statement.case by blast+

lemma same_common: "(t, n, Hole k argument assign jump) \<in> statements C \<Longrightarrow> common (assign r a) = common a"
  by (drule shares) (unfold shares_only_def statement.case, blast)

lemma method:
  assumes "k < length (methods L)"
  defines "M \<equiv> methods L ! k"
  shows "orderly (idle_point L) past M" "keeps_clause P (invoking_within B S (idle_point L) k M) R"
    "(n, I) \<in> set (body M) \<Longrightarrow> keeps_clause P (executing S past k n I) R \<and> can_linearise P S past k n I"
    "keeps_clause P (returning (idle_point L) M) R" "answers_as_promised P S k M"
  using forward assms(1) unfolding M_def limited_for_def simulates_within_def list_all_iff
  by fastforce+

lemma region_exists: "k < length (methods L) \<Longrightarrow> \<exists>X. (k, X) \<in> set rs"
proof -
  assume "k < length (methods L)"
  with forward have "k \<in> set (map fst rs)"
    by (simp add: limited_for_def regions_of_def)
  then show ?thesis
    by auto
qed

lemma region_closed: "(k, X) \<in> set rs \<Longrightarrow> stays_in X (methods L ! k)"
  using forward unfolding limited_for_def regions_of_def list_all_iff by blast

lemma kept: "keeps_clause P move R \<Longrightarrow> related a c g p \<Longrightarrow> move (joint_of (mem a) c g p y) s' \<Longrightarrow> R s'"
  using relatedD(8) unfolding keeps_clause_def by blast

lemma related_start: "related (abstract_start C) (concrete_start L C) (\<lambda>_. 0) (\<lambda>_. Empty)"
  using lawful forward sharing
  by (simp add: related_def abstract_start_def concrete_start_def wf_initial_memory lawful_def
      object_def sharing_client_def limited_for_def starts_with_def joint_of_def admitted_def)
    (simp add: mirrored_def fences_behind_def on_left.instants_behind_def focus_eq
      initial_memory_def)

lemma own_step:
  assumes rel: "related a c g p" and idle: "calls c t = None" and st: "st = Own Q assign jump"
    and code: "(t, pc (client_part c) t, st) \<in> statements C"
    and run: "run (map_request Inl (Q (regs (client_part c)))) t (mem (client_part c)) r m"
  defines "c' \<equiv> c\<lparr>client_part := continue t st r m (client_part c)\<rparr>"
  shows "\<exists>a'. abstract_step S C a a' \<and> related a' c' g p"
proof -
  note old = relatedD [OF rel]
  from old(7) [of t] idle have pc: "pc a t = pc (client_part c) t"
    and regs: "own t (regs a) = own t (regs (client_part c))" and out: "inner_pc c t = idle_point L"
    by simp_all
  note same = same_own [OF code [unfolded st] regs old(11)]
  let ?M = "mem (client_part c)" and ?s = "joint_of (mem a) c g p"
  have shadows: "shadows (hole C) (mem a) ?M"
    using old(5,10) related_behind [OF rel] by blast
  from run same have run': "run (map_request Inl (Q (regs a))) t ?M r m" and apart: "hole C \<notin> set_request (Q (regs a))"
    by metis+
  have "\<exists>A. run (Q (regs a)) t (mem a) r A \<and> shadows (hole C) A m \<and>
    (\<forall>y. joint_of A c' g p y = ?s y \<or> clients (idle_point L) (?s y) (joint_of A c' g p y))"
    using memory_model
  proof (elim disjE conjE)
    assume clients: "clients = c11_client_moving"
    obtain A where A: "run (Q (regs a)) t (mem a) r A" "shadows (hole C) A m"
      using run_behind [OF shadows apart old(4) run'] by blast
    obtain rel where "views_grow (range Inr) t ?M m" "m = taken_from isl t rel m ?M"
      using confined_taken [OF run_confined [OF run' old(4)], of isl "range Inr"]
      by (auto simp: request.set_map)
    moreover obtain rel' where "views_grow {hole C} t (mem a) A" "A = taken_from (\<lambda>y. y \<noteq> hole C) t rel' A (mem a)"
      using confined_taken [OF run_confined [OF A(1) old(2)], of "\<lambda>y. y \<noteq> hole C" "{hole C}"] apart by blast
    ultimately have "c11_client_moving (idle_point L) (?s y) (joint_of A c' g p y)" for y
      using A(2) out
      by (intro c11_client_moving.intros [where t = t and M = m and A = A and rel = rel and rel' = rel'])
        (auto simp: joint_of_def c'_def continue_def observation_def at_most_view_def behind_def)
    with A clients show ?thesis
      by blast
  next
    assume clients: "clients = client_moving" and "\<forall>(t, n, st)\<in>statements C. rar_statement st"
    with code have "rar_request (Q (regs a))"
      by (fastforce simp: st)
    then consider "Q (regs a) = Silent" | x G where "Q (regs a) = Request x G"
      by (cases "Q (regs a)") simp_all
    then show ?thesis
    proof cases
      case 1
      with run' shadows show ?thesis
        by (simp add: run_simps c'_def joint_of_def continue_def)
    next
      case (2 x G)
      with apart run' obtain d where x: "x \<noteq> hole C" and G: "G t (focus ?M (Inl x)) r d"
        and d: "allowed d t (Inl x) ?M" and m: "m = changed d t (Inl x) ?M"
        by (auto simp: run_simps)
      let ?A = "changed d t x (mem a)"
      have new: "allowed d t x (mem a)" "shadows (hole C) ?A m"
        using client_change [OF shadows x d] m by simp_all
      moreover have "run (Q (regs a)) t (mem a) r ?A"
        using 2 G new(1) old(5) x by (auto simp: run_simps mirrored_def)
      moreover have "client_moving (idle_point L) (?s y) (joint_of ?A c' g p y)" for y
        using x d m new out
        by (intro client_moving.intros [where x = x and c = d and t = t])
          (auto simp: joint_of_def c'_def continue_def observation_def at_most_view_def behind_def)
      ultimately show ?thesis
        unfolding clients by blast
    qed
  qed
  then obtain A where A: "run (Q (regs a)) t (mem a) r A" "shadows (hole C) A m"
    and moves: "\<And>y. joint_of A c' g p y = ?s y \<or> clients (idle_point L) (?s y) (joint_of A c' g p y)"
    by blast
  from rel have "R (?s y)" for y
    by (simp add: related_def)
  moreover have "clients (idle_point L) (?s y) s' \<Longrightarrow> R s'" for y s'
    using forward rel unfolding limited_for_def by (blast intro: kept)
  ultimately have R: "R (joint_of A c' g p y)" for y
    using moves by metis
  have wf: "wf_memory A" "wf_memory m"
    using run_confined [OF A(1) old(2)] run_confined [OF run' old(4)] by (simp_all add: confined_def)
  have shape: "shape_of S (hole C) A"
    using lawful old(3) run_elsewhere [OF A(1) old(2) apart] unfolding lawful_def object_def by blast
  let ?a = "continue t st r A a"
  have step: "abstract_step S C a ?a"
    using code A(1) pc by (intro abstract_step.intros) (simp_all add: st)
  have "thread_ok ?a c' g p t'" for t'
    using old(7) [of t'] others_unchanged [OF code, of t'] same idle out
      same_jump [OF code, of "assign r (regs a)" "assign r (regs (client_part c))"]
    by (cases "t' = t") (simp_all add: c'_def continue_def st)
  moreover from old(9) have "admitted c' g"
    by (simp add: admitted_def c'_def)
  moreover from same have "common (assign_of st r (regs a)) = common (assign_of st r (regs (client_part c)))"
    unfolding st statement.sel by blast
  ultimately have "related ?a c' g p"
    using A R wf shape old(6) rtranclp.rtrancl_into_rtrancl [OF old(1) step]
    by (simp add: related_def continue_def c'_def)
  with step show ?thesis
    by blast
qed

lemma invoke_step:
  assumes rel: "related a c g p" and idle: "calls c t = None" and st: "st = Hole k argument assign jump"
    and code: "(t, pc (client_part c) t, st) \<in> statements C" and k: "k < length (methods L)"
  defines "v \<equiv> argument (regs (client_part c))"
  defines "b \<equiv> receives (methods L ! k) t v (inner_regs c)"
  defines "c' \<equiv> c\<lparr>calls := (calls c)(t := Some st), inner_regs := b,
    inner_pc := (inner_pc c)(t := enters (methods L ! k) t b)\<rparr>"
  shows "related a c' (g(t := v)) p"
proof -
  note old = relatedD [OF rel]
  from old(7) [of t] idle have pc: "pc a t = pc (client_part c) t" and out: "inner_pc c t = idle_point L"
    by simp_all
  from old(7) [of t] idle have argument: "argument (regs a) = v"
    unfolding v_def by (intro same_hole(1) [OF code [unfolded st]]) simp
  then have within: "admits_call B k t v" "room_for_call B k (hole C) (mem a)"
    using keeps old(1) code pc st unfolding keeps_limits_def by metis+
  have "permits S k v (hole C) t (mem a)"
    using obeys old(1) code pc st argument unfolding obeys_def by metis
  with within have "invoking_within B S (idle_point L) k (methods L ! k) (joint_of (mem a) c g p y)
      (joint_of (mem a) c' (g(t := v)) p y)" for y
    using invoking_within.intros [of "joint_of (mem a) c g p y" t "idle_point L" S k v B "methods L ! k"] out
    by (simp add: joint_of_def c'_def b_def)
  then have "R (joint_of (mem a) c' (g(t := v)) p y)" for y
    by (rule kept [OF method(2) [OF k] rel])
  moreover have entry: "enters (methods L ! k) t b \<in> {1..idle_point L} - past"
    using method(1) [OF k] unfolding orderly_def by blast
  moreover have "thread_ok a c' (g(t := v)) p t'" for t'
    using old(7) [of t'] idle entry code k by (cases "t' = t") (auto simp: c'_def st v_def)
  moreover have "admitted c' (g(t := v))"
  proof -
    obtain X where "(k, X) \<in> set rs" "enters (methods L ! k) t b \<in> X"
      using region_exists [OF k] region_closed unfolding stays_in_def by blast
    with old(9) within(1) show ?thesis
      by (auto simp: admitted_def c'_def st)
  qed
  ultimately show ?thesis
    using old(1-6,10,11) by (simp add: related_def c'_def)
qed

lemma inside_step:
  assumes rel: "related a c g p" and call: "calls c t = Some (Hole k argument assign jump)"
    and I: "(inner_pc c t, I) \<in> set (body (methods L ! k))"
    and run: "run (map_request Inr (asks I t (inner_regs c))) t (mem (client_part c)) r m"
  defines "b \<equiv> stores I t r (inner_regs c)"
  defines "c' \<equiv> c\<lparr>client_part := (client_part c)\<lparr>mem := m\<rparr>, inner_regs := b,
    inner_pc := (inner_pc c)(t := jumps I t b)\<rparr>"
  shows "\<exists>a' p'. (abstract_step S C)\<^sup>=\<^sup>= a a' \<and> related a' c' g p'"
proof -
  note old = relatedD [OF rel]
  let ?st = "Hole k argument assign jump :: ('c, 'x) statement" and ?n = "inner_pc c t"
  from old(7) [of t] call have code: "(t, pc (client_part c) t, ?st) \<in> statements C"
    and k: "k < length (methods L)"
    by simp_all
  note conditions = method(3) [OF k I]
  have next_point: "jumps I t b \<in> {1..idle_point L}" "?n \<in> past \<Longrightarrow> jumps I t b \<in> past"
    using method(1) [OF k] I unfolding orderly_def list_all_iff by fastforce+
  note confined = run_confined [OF run old(4)]
  have m: "wf_memory m \<and> (\<forall>x. same_timeline (Inl x) (mem (client_part c)) m)"
    using confined by (auto simp: confined_def request.set_map)
  have fences: "fences_behind (hole C) (mem a) m"
    by (rule fences_behind_library [OF old(10) confined _ old(4)]) (auto simp: request.set_map)
  have stepping: "stepping ?n I t (joint_of (mem a) c g p y) (joint_of (mem a) c' g p y)" for y
    using stepping.intros [of "joint_of (mem a) c g p y" t ?n I r m] run old(4)
    by (simp add: joint_of_def c'_def b_def acts_def)
  have pc': "pc (joint_of (mem a) c' g p y) t = jumps I t b" for y
    by (simp add: joint_of_def c'_def)
  have "jumps I t b \<in> X" if "(k, X) \<in> set rs" for X
    using region_closed [OF that] I unfolding stays_in_def list_all_iff by fastforce
  with old(9) call have admitted: "admitted c' g"
    unfolding admitted_def c'_def by simp blast
  show ?thesis
  proof (cases "?n \<in> past \<or> jumps I t b \<notin> past")
    case True
    then have "R (joint_of (mem a) c' g p y)" for y
      using conditions rel stuttering [OF stepping] pc' by (metis kept)
    moreover have "thread_ok a c' g p t'" for t'
      using old(7) [of t'] call True next_point(2) by (cases "t' = t") (auto simp: c'_def split: if_splits)
    moreover have "mirrored (hole C) (mem a) m"
      using m by (intro mirrored_frame [OF old(5)] same_timeline_refl) simp
    ultimately have "related a c' g p"
      using old(1-6,11) m fences next_point(1) admitted by (simp add: related_def c'_def)
    then show ?thesis
      by blast
  next
    case False
    with old(7) [of t] call obtain b0 where b0: "own t b0 = own t (regs (client_part c))"
      "pc a t = pc (client_part c) t" "own t (regs a) = own t (regs (client_part c))" "g t = argument b0"
      by auto
    then have argument: "argument (regs a) = g t"
      using same_hole(1) [OF code, of "regs a" b0] by simp
    have "enabled S k (given s t) (the_object s) t (spec_mem s)" if "s = joint_of (mem a) c g p y" for s y
      using that conditions old(8) stepping pc' False unfolding can_linearise_def by metis
    from this [OF refl] lawful old(2,3) obtain z A where z: "run (call_of S k (hole C) (g t)) t (mem a) z A"
      "latest (mem a) (hole C) < tview A t (hole C)"
      unfolding lawful_def joint_of_def by (simp only: joint.simps) blast
    with lawful old(2,3) have A: "call_change t (hole C) (mem a) A" "shape_of S (hole C) A"
      unfolding lawful_def by blast+
    from fences call_changeD(4) [OF A(1)] have fences': "fences_behind (hole C) A m"
      by (simp add: fences_behind_def)
    let ?a = "continue t ?st z A a" and ?p = "p(t := snd z)"
    have step: "abstract_step S C a ?a"
      using code z(1) b0(2) argument by (intro abstract_step.intros) simp_all
    have "executing S past k ?n I (joint_of (mem a) c g p y) (joint_of A c' g ?p y)" for y
      using linearising [OF stepping, of past y S k z A] False z old(2)
      by (simp add: joint_of_def c'_def calls_abstract_def)
    with conditions rel have "R (joint_of A c' g ?p y)" for y
      by (blast intro: kept)
    moreover have "thread_ok ?a c' g ?p t'" for t'
    proof (cases "t' = t")
      case True
      with call False code k b0(3) show ?thesis
        by (simp add: c'_def continue_def) (metis prod.collapse)
    qed (use old(7) [of t'] others_unchanged [OF code, of t'] in \<open>simp add: c'_def continue_def\<close>)
    moreover have "mirrored (hole C) A m"
      using m by (intro mirrored_frame [OF old(5)] call_changeD(3) [OF A(1)]) simp_all
    ultimately have "related ?a c' g ?p"
      using old(6,11) same_common [OF code] m fences' next_point(1) admitted A(2) call_changeD(2) [OF A(1)]
        rtranclp.rtrancl_into_rtrancl [OF old(1) step]
      by (simp add: related_def c'_def continue_def)
    with step show ?thesis
      by blast
  qed
qed

lemma return_step:
  assumes rel: "related a c g p" and call: "calls c t = Some st" and st: "st = Hole k argument assign jump"
    and exit: "inner_pc c t = exit_point (methods L ! k)"
  defines "r \<equiv> (True, answers (methods L ! k) t (inner_regs c))"
  defines "c' \<equiv> c\<lparr>client_part := continue t st r (mem (client_part c)) (client_part c),
    calls := (calls c)(t := None), inner_pc := (inner_pc c)(t := idle_point L)\<rparr>"
  shows "related a c' g p"
proof -
  note old = relatedD [OF rel]
  from old(7) [of t] call st have code: "(t, pc (client_part c) t, st) \<in> statements C"
    and k: "k < length (methods L)"
    by simp_all
  have "inner_pc c t \<in> past"
    using method(1) [OF k] exit by (simp add: orderly_def)
  with old(7) [of t] call st obtain b z where b: "own t b = own t (regs (client_part c))"
    "snd z = p t" "own t (regs a) = own t (assign z b)" "pc a t = jump (assign z b)"
    by (simp only: in_step.simps if_True) blast
  have "returns S k \<longrightarrow> snd z = snd r"
    using method(5) [OF k, unfolded answers_as_promised_def, rule_format, OF old(8), of _ t] exit b(2)
    by (simp add: joint_of_def r_def)
  then have regs: "own t (assign z b) = own t (assign r (regs (client_part c)))"
    by (rule same_hole(2) [OF code [unfolded st] b(1)])
  have "returning (idle_point L) (methods L ! k) (joint_of (mem a) c g p y) (joint_of (mem a) c' g p y)" for y
    using returning.intros [of "joint_of (mem a) c g p y" t "methods L ! k" "idle_point L"] exit
    by (simp add: joint_of_def c'_def continue_def)
  then have "R (joint_of (mem a) c' g p y)" for y
    by (rule kept [OF method(4) [OF k] rel])
  moreover have "thread_ok a c' g p t'" for t'
    using old(7) [of t'] others_unchanged [OF code, of t'] b(3,4) regs same_jump [OF code regs]
    by (cases "t' = t") (simp_all add: c'_def continue_def st)
  moreover from old(9) have "admitted c' g"
    by (simp add: admitted_def c'_def)
  ultimately show ?thesis
    using old(1-6,10,11) forward same_common [OF code [unfolded st]]
    by (simp add: related_def c'_def continue_def limited_for_def st)
qed

lemma related_step:
  assumes "concrete_step L C c c'" "related a c g p"
  shows "\<exists>a' g' p'. (abstract_step S C)\<^sup>=\<^sup>= a a' \<and> related a' c' g' p'"
  using assms(1)
proof cases
  case own
  then show ?thesis
    using own_step [OF assms(2)] by blast
next
  case invoke
  then show ?thesis
    using invoke_step [OF assms(2)] by blast
next
  case inside
  then show ?thesis
    using inside_step [OF assms(2)] by blast
next
  case return
  then show ?thesis
    using return_step [OF assms(2)] by blast
qed

lemma related_refines: "related a c g p \<Longrightarrow> state_refines C a c"
proof -
  assume rel: "related a c g p"
  have "pc a t = pc (client_part c) t \<and> own t (regs a) = own t (regs (client_part c))"
    if "calls c t = None" for t
    using relatedD(7) [OF rel, of t] that by simp
  with related_behind [OF rel] relatedD(5) [OF rel] show ?thesis
    by (simp add: state_refines_def mirrored_def behind_def)
qed

lemma reachable_related: "(concrete_step L C)\<^sup>*\<^sup>* (concrete_start L C) c \<Longrightarrow> \<exists>a g p. related a c g p"
  by (induction rule: rtranclp_induct) (use related_start related_step in blast)+

lemma refines: "trace_refines S L C"
  unfolding trace_refines_def
proof (intro allI impI)
  fix cs
  assume "trace (concrete_step L C) (concrete_start L C) cs"
  then have "\<exists>as. trace (abstract_step S C) (abstract_start C) as \<and> (\<forall>i. \<exists>g p. related (as i) (cs i) g p)"
    by (rule simulating_trace [rotated 2]) (use related_start related_step in blast)+
  then show "\<exists>as. trace (abstract_step S C) (abstract_start C) as \<and> (\<forall>i. state_refines C (as i) (cs i))"
    using related_refines by blast
qed

end

locale limited_simulation =
  fixes S :: "'x spec" and L :: "('l, 'y) library" and past R and C :: "('c, 'x) client" and B rs clients
  assumes lawful: "lawful S" and forward: "limited_for clients B rs S L past R"
    and memory_model: "clients = c11_client_moving \<or> clients = client_moving \<and> proper_client S C"
    and proper: "separate_client S C" and obeys: "obeys S C" and keeps: "keeps_limits B S C"
begin

sublocale unshared?: sharing_simulation S L past R C B rs clients "\<lambda>_. []"
  using memory_model
  by (intro sharing_simulation.intro lawful forward obeys keeps separate_is_sharing proper)
    (auto simp: proper_client_def)

lemma separate: "(t, n, st) \<in> statements C \<Longrightarrow> separate S (hole C) (own_regs C) t st"
  using proper by (auto simp: separate_client_def)

lemmas refines = unshared.refines

end

locale simulation =
  fixes S :: "'x spec" and L :: "('l, 'y) library" and past R and C :: "('c, 'x) client"
  assumes lawful: "lawful S" and forward: "forward_simulation S L past R"
    and proper: "proper_client S C" and obeys: "obeys S C"
begin

sublocale within?: limited_simulation S L past R C unlimited "map (\<lambda>k. (k, UNIV)) [0..<length (methods L)]"
    client_moving
  using forward_simulation_within [OF forward] proper
  by (intro limited_simulation.intro lawful proper_is_separate obeys keeps_unlimited)
    (simp_all add: simulation_within_for)

lemmas refines = within.refines

end

text \<open>This covers clients that synchronise by themselves, and clients of other abstract objects.\<close>

theorem simulation_refines_within:
  assumes "lawful S" "simulation_within B rs S L past R"
  shows "refines_within TYPE('c) B L S"
  using assms unfolding refines_within_def simulation_within_for
  by (blast intro: limited_simulation.refines limited_simulation.intro proper_is_separate)

theorem simulation_refines:
  assumes "lawful S" "forward_simulation S L past R"
  shows "contextually_refines TYPE('c) L S"
  unfolding refines_within_unlimited [symmetric]
  by (rule simulation_refines_within [OF assms(1) forward_simulation_within [OF assms(2)]])

theorem c11_simulation_refines:
  fixes S :: "'x spec"
  assumes "lawful S" "limited_for c11_client_moving B rs S L past R"
  shows "c11_refines TYPE('c) B L S"
    and "(\<And>s. R s \<Longrightarrow> free_of_races mk U (mem s)) \<Longrightarrow> never_races TYPE('c) B L S mk"
proof -
  have sound: "trace_refines S L C \<and> (\<forall>c. (concrete_step L C)\<^sup>*\<^sup>* (concrete_start L C) c \<longrightarrow>
      (\<exists>a s. (abstract_step S C)\<^sup>*\<^sup>* (abstract_start C) a \<and>
        mirrored (hole C) (mem a) (mem (client_part c)) \<and> R s \<and> mem s = mem (client_part c)))"
    if "separate_client S C" "obeys S C" "keeps_limits B S C" for C :: "('c, 'x) client"
  proof -
    interpret limited_simulation S L past R C B rs c11_client_moving
      using assms that by (simp add: limited_simulation_def)
    have "mem (joint_of A c g p y) = mem (client_part c)" for A c g p y
      by (simp add: joint_of_def)
    with refines reachable_related show ?thesis
      unfolding related_def by blast
  qed
  then show "c11_refines TYPE('c) B L S"
    unfolding c11_refines_def by blast
  from sound show "(\<And>s. R s \<Longrightarrow> free_of_races mk U (mem s)) \<Longrightarrow> never_races TYPE('c) B L S mk"
    unfolding never_races_def by (metis free_of_racesD)
qed

end
