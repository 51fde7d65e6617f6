section \<open>Sequential definitions of objects\<close>

theory Definitions
  imports Collections Fences
begin

text \<open>
  A definition has a state \<open>'s\<close>. Each part of a method sees the caller, the argument and the state
  before the call. A partner is an earlier operation that the call synchronises with. The test for
  one also sees its kind, its author, its value and the state after it.
\<close>

record 's partnering =
  only_the_last :: bool
  partner_test :: "tid \<Rightarrow> int \<Rightarrow> 's \<Rightarrow> kind \<Rightarrow> tid \<Rightarrow> int \<Rightarrow> 's \<Rightarrow> bool"

record 's behaviour =
  call_requires :: "tid \<Rightarrow> int \<Rightarrow> 's \<Rightarrow> bool"
  call_until :: "tid \<Rightarrow> int \<Rightarrow> 's \<Rightarrow> bool"
  call_result :: "tid \<Rightarrow> int \<Rightarrow> 's \<Rightarrow> result"
  call_update :: "tid \<Rightarrow> int \<Rightarrow> 's \<Rightarrow> 's"
  call_partners :: "'s partnering list"
  call_order :: order
  call_returns :: bool
  call_anywhere :: bool

record 's object_definition =
  initial_state :: 's
  state_invariant :: "'s \<Rightarrow> bool"
  behaviours :: "'s behaviour list"

text \<open>The methods have the kinds 1, 2, and so on. Any other kind cannot be called, and changes nothing.\<close>

definition method_kinds :: "'s object_definition \<Rightarrow> kind set"
  where "method_kinds D = {1..int (length (behaviours D))}"

definition behaviour_of :: "'s object_definition \<Rightarrow> kind \<Rightarrow> 's behaviour"
  where "behaviour_of D k =
    (if k \<in> method_kinds D then behaviours D ! nat (k - 1)
     else \<lparr>call_requires = \<lambda>t v s. False, call_until = \<lambda>t v s. False, call_result = \<lambda>t v s. Empty,
       call_update = \<lambda>t v s. s, call_partners = [], call_order = Relaxed, call_returns = False,
       call_anywhere = False\<rparr>)"

definition "requires_of D k = call_requires (behaviour_of D k)"
definition "until_of D k = call_until (behaviour_of D k)"
definition "answer_of D k = call_result (behaviour_of D k)"
definition "update_of D k = call_update (behaviour_of D k)"
definition "partners_of D k = call_partners (behaviour_of D k)"
definition "order_of D k = call_order (behaviour_of D k)"
definition "returns_of D k = call_returns (behaviour_of D k)"
definition "anywhere_of D k = call_anywhere (behaviour_of D k)"

lemmas behaviour_defs = requires_of_def until_of_def answer_of_def update_of_def partners_of_def
  order_of_def returns_of_def anywhere_of_def

lemma
  assumes "behaviour_of D k = \<lparr>call_requires = R, call_until = U, call_result = A, call_update = E,
    call_partners = Ps, call_order = mo, call_returns = b, call_anywhere = c\<rparr>"
  shows behaviour_functions:
      "requires_of D k = R" "until_of D k = U" "answer_of D k = A" "update_of D k = E" "partners_of D k = Ps"
    and behaviour_flags: "order_of D k = mo" "returns_of D k = b" "anywhere_of D k = c"
  by (simp_all add: behaviour_defs assms)

definition can_call :: "'s object_definition \<Rightarrow> kind \<Rightarrow> tid \<Rightarrow> int \<Rightarrow> 's \<Rightarrow> bool"
  where [rar_unfold]: "can_call D k t v s \<longleftrightarrow> requires_of D k t v s \<and> until_of D k t v s"

lemma no_method:
  assumes "k \<notin> method_kinds D"
  shows "\<not> can_call D k t v s" "update_of D k t v s = s"
  using assms by (simp_all add: can_call_def behaviour_defs behaviour_of_def)

lemma initial_no_method: "Initial \<notin> method_kinds D"
  by (simp add: method_kinds_def)

subsection \<open>Invariants\<close>

definition method_keeps :: "'s object_definition \<Rightarrow> kind \<Rightarrow> ('s \<Rightarrow> bool) \<Rightarrow> bool"
  where "method_keeps D k Q \<longleftrightarrow>
    (\<forall>t v s. state_invariant D s \<longrightarrow> can_call D k t v s \<longrightarrow> Q (update_of D k t v s))"

lemmas [rar_obligations] = method_keeps_def [THEN iffD2]

definition sound_definition :: "'s object_definition \<Rightarrow> bool"
  where "sound_definition D \<longleftrightarrow> state_invariant D (initial_state D) \<and>
    (\<forall>k\<in>method_kinds D. method_keeps D k (state_invariant D))"

lemma sound_definitionI:
  assumes "state_invariant D = (\<lambda>s. list_all (\<lambda>Q. Q s) Qs)" "method_kinds D = K"
    and "list_all (\<lambda>Q. Q (initial_state D) \<and> (\<forall>k\<in>K. method_keeps D k Q)) Qs"
  shows "sound_definition D"
proof -
  have all: "state_invariant D s \<longleftrightarrow> (\<forall>Q\<in>set Qs. Q s)" for s
    by (simp add: assms(1) list_all_iff)
  note each = assms(3) [unfolded list_all_iff, THEN bspec]
  have "state_invariant D (update_of D k t v s)"
    if "k \<in> K" "state_invariant D s" "can_call D k t v s" for k t v s
    unfolding all [of "update_of D k t v s"]
  proof
    fix Q
    assume "Q \<in> set Qs"
    from each [OF this] that show "Q (update_of D k t v s)"
      by (simp add: method_keeps_def)
  qed
  moreover have "state_invariant D (initial_state D)"
    unfolding all by (rule ballI, drule each, erule conjunct1)
  ultimately show ?thesis
    by (simp add: sound_definition_def method_keeps_def assms(2))
qed

text \<open>The updates of such a method may be made before or after any other.\<close>

definition commutes_in :: "'s object_definition \<Rightarrow> kind \<Rightarrow> bool"
  where "commutes_in D k \<longleftrightarrow> (\<forall>j\<in>method_kinds D. \<forall>t v t' v' s.
    update_of D k t v (update_of D j t' v' s) = update_of D j t' v' (update_of D k t v s))"

subsection \<open>The states along a timeline\<close>

text \<open>The value of an operation has the argument and the result of its call.\<close>

definition call_value :: "int \<Rightarrow> result \<Rightarrow> int"
  where [rar_unfold]: "call_value v r = pair_of v (pair_of (if is_item r then 1 else 0) (item r))"

definition result_in :: "int \<Rightarrow> result"
  where [rar_unfold]: "result_in u =
    (if first_of (second_of u) = 0 then Empty else Item (second_of (second_of u)))"

lemma call_value_parts: "first_of (call_value v r) = v" "result_in (call_value v r) = r"
  by (cases r; simp add: call_value_def result_in_def)+

definition update_at :: "'s object_definition \<Rightarrow> 'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> 's \<Rightarrow> 's"
  where "update_at D m x w = update_of D (kind_of m x w) (author_of m x w) (first_of (value_of m x w))"

definition state_over :: "'s object_definition \<Rightarrow> 'x memory \<Rightarrow> 'x \<Rightarrow> stamp set \<Rightarrow> 's"
  where "state_over D m x S = fold (update_at D m x) (sorted_list_of_set S) (initial_state D)"

definition state_before :: "'s object_definition \<Rightarrow> 'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> 's"
  where "state_before D m x u = state_over D m x {w \<in> stamps m x. w < u}"

definition state_after :: "'s object_definition \<Rightarrow> 'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> 's"
  where "state_after D m x u = state_over D m x {w \<in> stamps m x. w \<le> u}"

lemma state_over_cong:
  assumes "\<And>w. w \<in> S \<Longrightarrow> update_at D m' x' w = update_at D m x w"
  shows "state_over D m' x' S = state_over D m x S"
  unfolding state_over_def using assms by (cases "finite S") (auto intro: fold_cong)

lemma state_over_last:
  assumes "finite S" "\<forall>w\<in>S. w < u"
  shows "state_over D m x (insert u S) = update_at D m x u (state_over D m x S)"
proof -
  from assms have "sorted_list_of_set (insert u S) = sorted_list_of_set S @ [u]"
    by (subst sorted_list_of_set_unique [symmetric]) (auto simp: sorted_wrt_append card_insert_if)
  then show ?thesis
    by (simp add: state_over_def)
qed

lemma state_over_commuting:
  assumes "finite S" "q \<notin> S" "\<And>w s. update_at D m x q (update_at D m x w s) = update_at D m x w (update_at D m x q s)"
  shows "state_over D m x (insert q S) = update_at D m x q (state_over D m x S)"
  using assms(1,2)
proof (induction rule: finite_linorder_max_induct)
  case (insert b S)
  show ?case
  proof (cases "b < q")
    case True
    with insert.hyps show ?thesis
      by (intro state_over_last) auto
  next
    case False
    with insert.hyps insert.prems
    have "state_over D m x (insert b (insert q S)) = update_at D m x b (state_over D m x (insert q S))"
      by (intro state_over_last) auto
    with insert show ?thesis
      by (simp add: insert_commute [of q b] state_over_last [of S b] assms(3))
  qed
qed (simp add: state_over_last)

lemma states_same:
  assumes "stamps m' x' = stamps m x" "kind_of m' x' = kind_of m x" "author_of m' x' = author_of m x"
    "value_of m' x' = value_of m x"
  shows "state_before D m' x' = state_before D m x" "state_after D m' x' = state_after D m x"
  by (simp_all add: fun_eq_iff state_before_def state_after_def state_over_def update_at_def [abs_def] assms)

lemma states_kept:
  assumes "same_timeline x m m'"
  shows "state_before D m' x = state_before D m x" "state_after D m' x = state_after D m x"
  using assms by (intro states_same; simp add: same_timeline_def)+

lemma states_earlier:
  fixes t x w acq cov q k v rel m
  defines "m' \<equiv> insert_op t x w acq cov q k v rel m"
  shows "u \<le> q \<Longrightarrow> state_before D m' x u = state_before D m x u"
    and "u < q \<Longrightarrow> state_after D m' x u = state_after D m x u"
proof -
  have "state_over D m' x {z \<in> stamps m' x. P z} = state_over D m x {z \<in> stamps m x. P z}" if "\<not> P q" for P
  proof -
    from that have set: "{z \<in> stamps m' x. P z} = {z \<in> stamps m x. P z}"
      by (auto simp: m'_def insert_op_fields)
    from that have "z \<in> {z \<in> stamps m x. P z} \<Longrightarrow> z \<noteq> q" for z
      by blast
    then show ?thesis
      unfolding set by (intro state_over_cong) (simp add: m'_def update_at_def insert_op_fields)
  qed
  then show "u \<le> q \<Longrightarrow> state_before D m' x u = state_before D m x u"
    and "u < q \<Longrightarrow> state_after D m' x u = state_after D m x u"
    by (simp_all add: state_before_def state_after_def)
qed

definition directly_after :: "stamp set \<Rightarrow> stamp \<Rightarrow> stamp \<Rightarrow> bool"
  where "directly_after S w q \<longleftrightarrow> finite S \<and> w \<in> S \<and> w < q \<and> (\<forall>u\<in>S. w < u \<longrightarrow> q < u)"

lemma state_directly_before:
  "directly_after (stamps m x) w q \<Longrightarrow> state_before D m x q = state_after D m x w"
  unfolding state_before_def state_after_def directly_after_def
  by (rule arg_cong [where f = "state_over D m x"]) force

lemma states_later:
  fixes t x w acq cov q k v rel m
  defines "m' \<equiv> insert_op t x w acq cov q k v rel m"
  assumes place: "directly_after (stamps m x) w q" and "q \<le> u" "u = q \<or> commutes_in D k"
  shows "state_after D m' x u = update_of D k t (first_of v) (state_after D m x (if u = q then w else u))"
proof -
  let ?S = "{z \<in> stamps m x. z \<le> (if u = q then w else u)}"
  from place \<open>q \<le> u\<close> have S: "finite ?S" "q \<notin> ?S" "{z \<in> stamps m' x. z \<le> u} = insert q ?S"
    by (force simp: directly_after_def m'_def insert_op_fields)+
  have new: "update_at D m' x q = update_of D k t (first_of v)"
    by (simp add: update_at_def m'_def insert_op_fields)
  have "state_over D m' x (insert q ?S) = update_at D m' x q (state_over D m' x ?S)"
    using \<open>u = q \<or> commutes_in D k\<close>
  proof
    assume "u = q"
    with place show ?thesis
      by (intro state_over_last S) (auto simp: directly_after_def)
  next
    assume "commutes_in D k"
    then have "update_of D k t a (update_of D j t' b s) = update_of D j t' b (update_of D k t a s)" for j t' a b s
      by (cases "j \<in> method_kinds D") (simp_all add: commutes_in_def no_method)
    then show ?thesis
      by (intro state_over_commuting S) (simp only: new, simp only: update_at_def)
  qed
  moreover from S(2) have "state_over D m' x ?S = state_over D m x ?S"
    by (intro state_over_cong) (auto simp: update_at_def m'_def insert_op_fields simp del: mem_Collect_eq)
  ultimately show ?thesis
    by (simp only: state_after_def S(3) new)
qed

subsection \<open>For the proof method\<close>

text \<open>Nothing is said of the states behind a new operation, unless its method commutes.\<close>

definition state_behind :: "'s object_definition \<Rightarrow> 'x memory \<Rightarrow> 'x \<Rightarrow> tid \<Rightarrow> stamp \<Rightarrow> kind \<Rightarrow> int \<Rightarrow> stamp \<Rightarrow> 's"
  where "state_behind D m x t q k v = state_after D (insert_op t x q False False q k v False m) x"

lemma state_after_changes [rar_unfold]:
  "state_after D (initial_memory start) y u = initial_state D"
  "state_after D (read_from t x w acq m) y = state_after D m y"
  "state_after D (with_views t V A F m) y = state_after D m y"
  "state_after D (with_release t x q rel B cov W m) y = state_after D m y"
  "state_after D (with_instants c I m) y = state_after D m y"
proof -
  have "fold (update_at D (initial_memory start) y) ws s = s" for ws s
    by (rule fold_id [THEN fun_cong, unfolded id_apply])
      (simp add: update_at_def initial_memory_fields no_method initial_no_method fun_eq_iff)
  then show "state_after D (initial_memory start) y u = initial_state D"
    by (simp add: state_after_def state_over_def)
qed (rule states_same; simp)+

lemma state_after_insertion [rar_unfold]:
  "state_after D (insert_op t x w acq cov q k v rel m) y u =
    (if y = x \<and> q \<le> u then
       if directly_after (stamps m x) w q \<and> (u = q \<or> commutes_in D k)
       then update_of D k t (first_of v) (state_after D m x (if u = q then w else u))
       else state_behind D m x t q k v u
     else state_after D m y u)"
proof -
  have "state_after D (insert_op t x w acq cov q k v rel m) x = state_behind D m x t q k v"
    unfolding state_behind_def by (rule states_same) (simp_all add: insert_op_fields fun_eq_iff)
  then show ?thesis
    using states_later [of m x w q u D k t acq cov v rel] states_earlier(2) [of u q D t x w acq cov k v rel m]
      states_kept(2) [OF untouched_timeline(2), of y x D t w acq cov q k v rel m]
    by (cases "y = x"; cases "q \<le> u") (simp_all split del: if_split, simp)
qed

end
