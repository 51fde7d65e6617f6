section \<open>Replaying one execution\<close>

theory Replay
  imports Programs Defined_Objects
begin

text \<open>
  A theorem about all terminating executions says nothing if there is none. The checker finds one,
  and the method \<open>rarify_replay\<close> follows it, to prove \<open>\<exists>s. reachable P s \<and> Q s\<close>. Each entry gives
  the thread, the timestamp of the operation that it meets, and the timestamp of the operation that
  it adds. That of an SC event has a fourth number, its rank among the instants.
\<close>

subsection \<open>Steps\<close>

lemma reachable_at_start:
  "start_of P \<equiv> \<lparr>pc = c, regs = l, mem = m\<rparr> \<Longrightarrow> m \<equiv> m' \<Longrightarrow> reachable P \<lparr>pc = c, regs = l, mem = m'\<rparr>"
  by (simp add: reachable_def)

lemma reachable_by_step:
  assumes "reachable P \<lparr>pc = c, regs = l, mem = m\<rparr>" "c t \<equiv> n"
    and "(t, n, perform A assign jump) \<in> set (code_of P)" "A l \<equiv> B" "B t m r m'"
    and "r \<equiv> r'" "m' \<equiv> m''" "assign r' l \<equiv> l'" "jump l' \<equiv> n'"
  shows "reachable P \<lparr>pc = c(t := n'), regs = l', mem = m''\<rparr>"
proof -
  let ?s = "\<lparr>pc = c, regs = l, mem = m\<rparr>"
  have "step P ?s \<lparr>pc = c(t := n'), regs = l', mem = m''\<rparr>"
    using assms(2-) perform.intros [of A ?s t r m' assign jump]
    by (intro step.intros [of t _ "perform A assign jump"]) simp_all
  with assms(1) show ?thesis
    by (simp add: reachable_def)
qed

lemma reachable_such_that: "reachable P s \<Longrightarrow> Q s \<Longrightarrow> \<exists>s. reachable P s \<and> Q s"
  by blast

lemma listed_all: "code_of P \<equiv> es \<Longrightarrow> set es \<subseteq> set (code_of P)"
  and listed_first: "set (e # es') \<subseteq> S \<Longrightarrow> e \<in> S"
  and listed_rest: "set (e # es') \<subseteq> S \<Longrightarrow> set es' \<subseteq> S"
  by simp_all

lemma evaluates_to_true: "P \<equiv> True \<Longrightarrow> P"
  by simp

lemma reachable_race:
  assumes "\<exists>s. reachable P s \<and> fst p \<noteq> fst q \<and> conflicting (snd p) (snd q) \<and>
    unordered_marks (mem s) (mk x p) (mk x q)"
  shows "\<exists>s. reachable P s \<and> has_race mk (mem s)"
  using assms unfolding has_race_def by (cases p; cases q) (simp only: prod.sel, blast)

subsection \<open>Actions under rc20\<close>

definition ranked_instant :: "num \<Rightarrow> instant"
  where "ranked_instant n = 1 - inverse (2 * numeral n)"

lemma ranked_instant_order:
  "ranked_instant a < ranked_instant b \<longleftrightarrow> a < b" "ranked_instant a \<le> ranked_instant b \<longleftrightarrow> a \<le> b"
  "ranked_instant a = ranked_instant b \<longleftrightarrow> a = b"
  "0 < ranked_instant a" "0 \<le> ranked_instant a" "\<not> ranked_instant a \<le> 0" "ranked_instant a \<noteq> 0"
  "0 \<noteq> ranked_instant a" "ranked_instant a < 1" "ranked_instant a \<le> 1" "\<not> 1 \<le> ranked_instant a"
  by (simp_all add: ranked_instant_def inverse_less_1_iff inverse_le_1_iff one_le_inverse_iff
      del: inverse_eq_divide_numeral)

text \<open>
  The guard of an SC fence speaks of all locations. It holds at those that no access has touched.
\<close>

definition untimed_outside :: "'x instants \<Rightarrow> 'x list \<Rightarrow> bool"
  where "untimed_outside I X \<longleftrightarrow> (\<forall>x u. x \<notin> set X \<longrightarrow>
    fence_before I x u = 0 \<and> fence_written I x u = 0 \<and> sc_before I x u = 0)"

lemma untimed_outside_after:
  "untimed_outside no_instants X \<longleftrightarrow> True"
  "untimed_outside (after_sc_fence m t V q I) X \<longleftrightarrow> untimed_outside I X"
  by (simp_all add: untimed_outside_def after_sc_fence_def)

lemma untimed_outside_access:
  "untimed_outside (after_access t x u wr sc F i I) X \<longleftrightarrow>
    (if x \<in> set X then untimed_outside I X
     else \<forall>J. J = after_access t x u wr sc F i I \<longrightarrow> untimed_outside J X)"
proof (cases "x \<in> set X")
  case True
  then have "y \<notin> set X \<Longrightarrow> y = x \<longleftrightarrow> False" for y
    by blast
  with True show ?thesis
    by (simp only: untimed_outside_def after_access_fields simp_thms if_True if_False cong: imp_cong)
qed simp

lemma fence_in_order_within:
  assumes "untimed_outside I X" "0 < q"
    and "\<forall>x\<in>set X. \<forall>u\<in>stamps m x.
      (u < V x \<longrightarrow> fence_before I x u < q) \<and> (u \<le> V x \<longrightarrow> fence_written I x u < q) \<and>
      ((\<exists>w\<in>stamps m x. u < w \<and> own_write m t x w) \<longrightarrow> sc_before I x u < q)"
  shows "fence_in_order m I t V q"
  unfolding fence_in_order_def
proof (intro allI, goal_cases)
  case (1 x)
  show ?case
  proof (cases "x \<in> set X")
    case True
    with assms(3) show ?thesis
      by blast
  qed (use assms(1,2) in \<open>simp add: untimed_outside_def\<close>)
qed

lemmas [rar_replay] =
  c11_load.intros [OF only_reading [OF refl refl refl]]
  c11_store.intros [OF writing [OF refl refl refl]]
  c11_update.intros [OF writing [OF refl refl refl]]
  c11_succeeding [OF writing [OF refl refl refl]]
  c11_failing [OF only_reading [OF refl refl refl]]
  weak_fence
  sc_fence [where q = i, OF _ refl refl _ _ _ _ fence_in_order_within] for i

subsection \<open>Calls to defined objects\<close>

lemmas [rar_replay] = invoke.intros [OF refl]

primrec state_along :: "'s object_definition \<Rightarrow> 'x memory \<Rightarrow> 'x \<Rightarrow> (stamp \<Rightarrow> bool) \<Rightarrow> stamp list \<Rightarrow> 's \<Rightarrow> 's"
  where "state_along D m x P [] s = s"
  | "state_along D m x P (w # ws) s = state_along D m x P ws (if P w then update_at D m x w s else s)"

lemma state_over_along:
  "state_over D m x {w \<in> S. P w} =
    (if finite S then state_along D m x P (sorted_list_of_set S) (initial_state D)
     else fold (update_at D m x) (sorted_list_of_set {w \<in> S. P w}) (initial_state D))"
proof -
  have "state_along D m x P ws s = fold (update_at D m x) (filter P ws) s" for ws s
    by (induction ws arbitrary: s) simp_all
  moreover have "finite S \<Longrightarrow> sorted_list_of_set {w \<in> S. P w} = filter P (sorted_list_of_set S)"
    by (rule sorted_distinct_set_unique) (simp_all add: sorted_wrt_filter)
  ultimately show ?thesis
    by (simp add: state_over_def)
qed

lemma highest_listed:
  "highest {} P f z = z"
  "highest (insert w S) P f z =
    (if finite S then if P w then max (f w) (highest S P f z) else highest S P f z
     else Max (insert z (f ` {u \<in> insert w S. P u})))"
proof -
  have "{u. (u = w \<or> u \<in> S) \<and> P u} = (if P w then insert w {u \<in> S. P u} else {u \<in> S. P u})"
    by auto
  then show "highest (insert w S) P f z =
    (if finite S then if P w then max (f w) (highest S P f z) else highest S P f z
     else Max (insert z (f ` {u \<in> insert w S. P u})))"
    by (simp add: highest_def insert_commute [of z "f w"] del: Max.insert_remove)
qed (simp add: highest_def)

lemma range_listed:
  fixes a b :: int
  shows "Ball {a..b} P \<longleftrightarrow> (if a \<le> b then P a \<and> Ball {a + 1..b} P else True)"
    and "Bex {a..b} P \<longleftrightarrow> (if a \<le> b then P a \<or> Bex {a + 1..b} P else False)"
  by (simp_all only: simp_from_to [of a b]) auto

lemma update_of_initial: "update_of D Initial t v s = s"
  by (rule no_method(2) [OF initial_no_method])

lemmas call_equations =
  call_fits_def directly_after_def undisturbed_def justified_op_def partner_of_op_def gather_op_def
  gathered_def highest_listed update_at_def state_along.simps list_ex_simps range_listed collection_defs
  state_before_def [unfolded state_over_along] state_after_def [unfolded state_over_along]
  update_of_initial

subsection \<open>Evaluation\<close>

lemma replay_logic:
  "(if True then a else b) = a" "(if False then a else b) = b"
  "True \<and> P \<longleftrightarrow> P" "False \<and> P \<longleftrightarrow> False" "True \<or> P \<longleftrightarrow> True" "False \<or> P \<longleftrightarrow> P"
  "(True \<longrightarrow> P) \<longleftrightarrow> P" "(False \<longrightarrow> P) \<longleftrightarrow> True"
  "Ball {} Q \<longleftrightarrow> True" "Ball (insert a S) Q \<longleftrightarrow> Q a \<and> Ball S Q"
  "Bex {} Q \<longleftrightarrow> False" "Bex (insert a S) Q \<longleftrightarrow> Q a \<or> Bex S Q"
  by simp_all

lemma initial_origins:
  "author_of (initial_memory start) x w = 0" "source_of (initial_memory start) x w = 0"
  by (simp_all add: initial_memory_def)

text \<open>These come before those of \<open>rar_unfold\<close>, and the first that matches is taken.\<close>

lemmas replay_equations =
  replay_logic fun_upd_apply max_def min_def latest_def first_view_def follows_def initial_origins
  read_from_timelines fences_untouched no_instants_fields
  with_views_fields with_release_fields with_instants_fields
  meeting_def after_fence_views_def leave_mark.simps can_mark.simps kind_of_access_def
  access_in_order_def sc_access_in_order_def untimed_outside_after untimed_outside_access
  unordered_marks_def call_equations

lemmas replay_parts = state.select_convs layout.select_convs program.select_convs
  list.pred_inject prod.case

ML_file \<open>evaluation.ML\<close>
ML_file \<open>replay.ML\<close>

method_setup rarify_replay = \<open>
  let
    val next = Parse.$$$ "," |-- Parse.int;
    val move = Parse.int -- next -- next -- Scan.optional next 0 >>
      (fn (((t, w), q), i) => {thread = t, met = w, added = q, instant = i});
  in
    Scan.lift (Scan.repeat (Args.parens move)) >>
      (fn moves => fn ctxt => SIMPLE_METHOD' (Rarify_Replay.tac ctxt moves))
  end\<close>
  "show that a program reaches some state by following an execution"

subsection \<open>Finding an execution by hand\<close>

definition can_finish :: "('l, 'x) program \<Rightarrow> ('l, 'x) state \<Rightarrow> bool"
  where "can_finish P s \<longleftrightarrow> (\<exists>s'. (step P)\<^sup>*\<^sup>* s s' \<and> finished (layout_of P) s')"

lemma can_finishI: "finished (layout_of P) s \<Longrightarrow> can_finish P s"
  by (auto simp: can_finish_def)

primrec command_at :: "tid \<Rightarrow> int \<Rightarrow> (tid \<times> int \<times> 'c) list \<Rightarrow> 'c option"
  where "command_at t n [] = None"
  | "command_at t n (e # es) =
      (if fst e = t \<and> fst (snd e) = n then Some (snd (snd e)) else command_at t n es)"

lemma can_finish_step:
  assumes "command_at t (pc s t) (code_of P) = Some (perform A assign jump)"
    and "A (regs s) t (mem s) r m'"
    and "can_finish P
      \<lparr>pc = (pc s)(t := jump (assign r (regs s))), regs = assign r (regs s), mem = m'\<rparr>"
  shows "can_finish P s"
proof -
  have "command_at t n es = Some c \<Longrightarrow> (t, n, c) \<in> set es" for n es and c :: "('a, 'b) command"
    by (induction es) (auto split: if_splits)
  with assms show ?thesis
    unfolding can_finish_def by (meson converse_rtranclp_into_rtranclp perform.intros step.intros)
qed

lemma complete_executionI:
  "can_finish P (start_of P) \<Longrightarrow> \<exists>s. reachable P s \<and> finished (layout_of P) s"
  by (simp add: can_finish_def reachable_def)

end
