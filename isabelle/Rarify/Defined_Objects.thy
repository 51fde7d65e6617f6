section \<open>Objects that users define\<close>

theory Defined_Objects
  imports Definitions Objects Gathering Positions
begin

subsection \<open>Legal timelines\<close>

text \<open>An operation is justified if the sequential object makes that call there, with that result.\<close>

definition justified_op :: "'s object_definition \<Rightarrow> 'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> bool"
  where "justified_op D m x u \<longleftrightarrow>
    can_call D (kind_of m x u) (author_of m x u) (first_of (value_of m x u)) (state_before D m x u) \<and>
    result_in (value_of m x u) =
      answer_of D (kind_of m x u) (author_of m x u) (first_of (value_of m x u)) (state_before D m x u)"

definition first_op :: "'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> bool"
  where [rar_unfold]: "first_op m x u \<longleftrightarrow>
    kind_of m x u = Initial \<and> value_of m x u = 0 \<and> \<not> is_releasing m x u \<and> (\<forall>w\<in>stamps m x. u \<le> w)"

definition legal_calls :: "'s object_definition \<Rightarrow> 'x shape"
  where "legal_calls D x m \<longleftrightarrow> finite (stamps m x) \<and> (\<exists>u\<in>stamps m x. first_op m x u) \<and>
    (\<forall>u\<in>stamps m x. first_op m x u \<or> justified_op D m x u)"

definition shape_for :: "'s object_definition \<Rightarrow> 'x shape"
  where "shape_for = legal_calls"

theorem legal_invariant:
  assumes sound: "sound_definition D" and legal: "legal_calls D x m"
  shows "state_invariant D (state_after D m x u)"
proof -
  have "state_invariant D (state_over D m x S)"
    if "finite S" "S \<subseteq> stamps m x" "\<forall>b\<in>S. \<forall>w\<in>stamps m x. w < b \<longrightarrow> w \<in> S" for S
    using that
  proof (induction rule: finite_linorder_max_induct)
    case empty
    from sound show ?case
      by (simp add: sound_definition_def state_over_def)
  next
    case (insert b S)
    from insert.hyps(2) insert.prems have S: "{w \<in> stamps m x. w < b} = S" and "b \<in> stamps m x"
      by blast+
    have before: "state_invariant D (state_over D m x S)"
      by (rule insert.IH) (auto simp flip: S)
    from legal \<open>b \<in> stamps m x\<close> have "first_op m x b \<or> justified_op D m x b"
      by (simp add: legal_calls_def)
    with before sound have "state_invariant D (update_at D m x b (state_over D m x S))"
      by (cases "kind_of m x b \<in> method_kinds D")
        (auto simp: first_op_def justified_op_def state_before_def S update_at_def no_method
          initial_no_method sound_definition_def method_keeps_def)
    with insert.hyps show ?case
      by (simp add: state_over_last)
  qed
  with legal show ?thesis
    unfolding state_after_def legal_calls_def by simp
qed

text \<open>This is all that the proof method knows of a timeline.\<close>

lemma shape_unfolded:
  assumes "sound_definition D" "method_kinds D = K"
  shows "shape_for D x m \<longleftrightarrow> legal_calls D x m \<and> (\<exists>u\<in>stamps m x. kind_of m x u = Initial) \<and>
    (\<forall>u\<in>stamps m x. (first_op m x u \<or> kind_of m x u \<in> K) \<and> state_invariant D (state_after D m x u))"
proof -
  have "justified_op D m x u \<Longrightarrow> kind_of m x u \<in> K" for u
    using no_method(1) assms(2) unfolding justified_op_def by metis
  with legal_invariant [OF assms(1), of x m] show ?thesis
    unfolding shape_for_def legal_calls_def first_op_def by blast
qed

lemma object_defined [rar_sound]: "object (shape_for D)"
proof (rule objectI)
  show "shape_for D x m' = shape_for D x m" if "same_timeline x m m'" for x and m m' :: "'a memory"
    using that unfolding shape_for_def legal_calls_def justified_op_def first_op_def states_kept [OF that]
    by (simp add: same_timeline_def)
qed (simp add: shape_for_def legal_calls_def first_op_def initial_memory_fields)

subsection \<open>Calls\<close>

text \<open>Whether \<open>z\<close> is a partner of the call at \<open>q\<close>, which finds the state \<open>s\<close>.\<close>

definition passes_test ::
    "'s object_definition \<Rightarrow> 's partnering \<Rightarrow> tid \<Rightarrow> int \<Rightarrow> 's \<Rightarrow> 'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> bool"
  where [rar_unfold]: "passes_test D P t v s m x z \<longleftrightarrow>
    partner_test P t v s (kind_of m x z) (author_of m x z) (value_of m x z) (state_after D m x z)"

definition is_partner ::
    "'s object_definition \<Rightarrow> kind \<Rightarrow> tid \<Rightarrow> int \<Rightarrow> 's \<Rightarrow> 'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> stamp \<Rightarrow> bool"
  where [rar_unfold]: "is_partner D k t v s m x q = (\<lambda>z. z < q \<and>
    list_ex (\<lambda>P. passes_test D P t v s m x z \<and> (only_the_last P \<longrightarrow>
      (\<forall>y\<in>stamps m x. z < y \<longrightarrow> y < q \<longrightarrow> \<not> passes_test D P t v s m x y))) (partners_of D k))"

definition partner_of_op :: "'s object_definition \<Rightarrow> 'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> stamp \<Rightarrow> bool"
  where "partner_of_op D m x u z \<longleftrightarrow>
    is_partner D (kind_of m x u) (author_of m x u) (first_of (value_of m x u)) (state_before D m x u) m x u z"

text \<open>In \<open>m'\<close>, which has a new operation at \<open>q\<close>, the later ones keep their results and their partners.\<close>

definition undisturbed :: "'s object_definition \<Rightarrow> 'x memory \<Rightarrow> 'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> bool"
  where "undisturbed D m m' x q \<longleftrightarrow> (\<forall>u\<in>stamps m x. q < u \<longrightarrow>
    justified_op D m' x u \<and> \<not> partner_of_op D m' x u q \<and>
    (\<forall>z\<in>stamps m x. partner_of_op D m' x u z \<longleftrightarrow> partner_of_op D m x u z))"

definition call_fits :: "'s object_definition \<Rightarrow> kind \<Rightarrow> tid \<Rightarrow> int \<Rightarrow> 'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> stamp \<Rightarrow> bool"
  where "call_fits D k t v m x w q \<longleftrightarrow> directly_after (stamps m x) w q \<and>
    (anywhere_of D k \<or> w = latest m x) \<and> can_call D k t v (state_after D m x w) \<and>
    undisturbed D m
      (insert_op t x w False False q k (call_value v (answer_of D k t v (state_after D m x w))) False m) x q"

inductive invoke :: "'s object_definition \<Rightarrow> kind \<Rightarrow> order \<Rightarrow> 'x \<Rightarrow> int \<Rightarrow> ('x, result) action"
  for D k mo x v t m
  where "s = state_after D m x w \<Longrightarrow> vacant m t x q \<Longrightarrow> call_fits D k t v m x w q \<Longrightarrow>
    invoke D k mo x v t m (answer_of D k t v s)
      (gather_op t x (acquires mo) (is_partner D k t v s m x q) w q k
        (call_value v (answer_of D k t v s)) (releases mo) m)"

lemma invoke_call_change: "invoke D k mo x v t m r m' \<Longrightarrow> wf_memory m \<Longrightarrow> call_change t x m m'"
  by (auto elim!: invoke.cases intro: gather_op_call_change)

theorem invoke_shape:
  assumes "invoke D k mo x v t m r m'" and legal: "shape_for D x m"
  shows "shape_for D x m'"
proof -
  from assms(1) obtain w q acq W rel where fits: "call_fits D k t v m x w q"
    and r: "r = answer_of D k t v (state_after D m x w)" and m': "m' = gather_op t x acq W w q k (call_value v r) rel m"
    by cases blast
  let ?n = "insert_op t x w False False q k (call_value v r) False m"
  from fits have place: "directly_after (stamps m x) w q" and later: "undisturbed D m ?n x q"
    by (simp_all add: call_fits_def r)
  have same: "stamps m' x = stamps ?n x" "kind_of m' x = kind_of ?n x" "author_of m' x = author_of ?n x"
    "value_of m' x = value_of ?n x"
    by (simp_all add: m' gather_op_def insert_op_fields fun_eq_iff)
  have justified: "justified_op D m' x u = justified_op D ?n x u" for u
    by (simp add: justified_op_def states_same [OF same] same)
  have first: "first_op m' x u" if "first_op m x u" for u
    using that place by (force simp: first_op_def directly_after_def m' gather_op_def insert_op_fields)
  have "justified_op D ?n x q"
    using fits by (simp add: justified_op_def call_fits_def insert_op_fields call_value_parts r
        states_earlier state_directly_before [OF place])
  moreover have "justified_op D ?n x u" if "u \<in> stamps m x" "justified_op D m x u" "u \<noteq> q" for u
    using that later
    by (cases "u < q") (simp_all add: justified_op_def insert_op_fields states_earlier undisturbed_def)
  moreover have "stamps m' x = insert q (stamps m x)"
    by (simp add: same insert_op_fields)
  ultimately show ?thesis
    using legal first unfolding shape_for_def legal_calls_def justified by (metis finite_insert insert_iff)
qed

lemma respects_defined [rar_sound]:
  assumes listed: "(x, shape_for D) \<in> set os"
  shows "respects_objects os (invoke D k mo x v)"
  unfolding respects_objects_def
proof (intro allI impI)
  fix t m r m'
  assume os: "proper os" "conforms os m" and call: "invoke D k mo x v t m r m'"
  then have change: "call_change t x m m'"
    by (simp add: invoke_call_change conforms_def)
  have "S y m'" if "(y, S) \<in> set os" for y S
  proof -
    from that os have "object S" "S y m" "y = x \<Longrightarrow> S = shape_for D"
      using listed by (auto simp: proper_def conforms_def list_all_iff intro: eq_key_imp_eq_value)
    with invoke_shape [OF call] call_changeD(3) [OF change, of y] show ?thesis
      unfolding object_def by blast
  qed
  with call_changeD(2) [OF change] show "conforms os m'"
    by (auto simp: conforms_def list_all_iff)
qed

subsection \<open>For the proof method\<close>

text \<open>The subject for the operations of one kind whose value passes a test.\<close>

definition calls_to :: "kind \<Rightarrow> 'x \<Rightarrow> (int \<Rightarrow> bool) \<Rightarrow> 'x subject"
  where [rar_unfold]: "calls_to k x P = Subject x (\<lambda>k' u. k' = k \<and> P u) None"

lemma place_calls_to [simp]: "place (calls_to k x P) = x"
  by (simp add: calls_to_def)

text \<open>If any operation passes a test then a last one does, which takes an induction to see.\<close>

definition has_last_partners ::
    "'s object_definition \<Rightarrow> kind \<Rightarrow> tid \<Rightarrow> int \<Rightarrow> 's \<Rightarrow> 'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> bool"
  where [rar_unfold]: "has_last_partners D k t v s m x q \<longleftrightarrow> list_all (\<lambda>P. only_the_last P \<longrightarrow>
    (\<exists>z\<in>stamps m x. z < q \<and> passes_test D P t v s m x z) \<longrightarrow>
    (\<exists>z\<in>stamps m x. z < q \<and> passes_test D P t v s m x z \<and>
      (\<forall>y\<in>stamps m x. z < y \<longrightarrow> y < q \<longrightarrow> \<not> passes_test D P t v s m x y))) (partners_of D k)"

lemma last_partners:
  assumes "finite (stamps m x)"
  shows "has_last_partners D k t v s m x q"
proof -
  have "\<exists>z\<in>stamps m x. z < q \<and> Q z \<and> (\<forall>y\<in>stamps m x. z < y \<longrightarrow> y < q \<longrightarrow> \<not> Q y)"
    if "\<exists>z\<in>stamps m x. z < q \<and> Q z" for Q
  proof -
    let ?S = "{z \<in> stamps m x. z < q \<and> Q z}"
    from assms that have S: "finite ?S" "?S \<noteq> {}"
      by auto
    define z where "z = Max ?S"
    have "z \<in> ?S" "y \<in> ?S \<Longrightarrow> \<not> z < y" for y
      unfolding z_def not_less by (rule Max_in [OF S]) (erule Max_ge [OF S(1)])
    then show ?thesis
      by blast
  qed
  note last = this
  show ?thesis
    unfolding has_last_partners_def list_all_iff by (intro ballI impI) (erule last)
qed

lemma invoke_cases [rar_actions]:
  assumes "invoke D k mo x v t m r m'"
  obtains w q V where "vacant m t x q" "directly_after (stamps m x) w q"
    "w \<in> stamps m x" "w < q" "anywhere_of D k \<longrightarrow> (\<forall>u\<in>stamps m x. w < u \<longrightarrow> q < u)"
    "anywhere_of D k \<or> w = latest m x" "can_call D k t v (state_after D m x w)"
    "gathers m t x (\<lambda>z. acquires mo \<and> is_partner D k t v (state_after D m x w) m x q z) V"
    "acquires mo \<longrightarrow> has_last_partners D k t v (state_after D m x w) m x q"
    "r = answer_of D k t v (state_after D m x w)"
    "m' = insert_op t x w False False q k (call_value v r) (releases mo)
      (with_views t (V(x := tview m t x)) (aview m t) (fview m t) m)"
  using assms
proof cases
  case (1 s w q)
  obtain V where "gathers m t x (\<lambda>z. acquires mo \<and> is_partner D k t v s m x q z) V"
    "gathered m t x (acquires mo) (is_partner D k t v s m x q) = V(x := tview m t x)"
    by (rule gathers_gathered)
  with 1 show ?thesis
    by (intro that [of q w V]) (simp_all add: call_fits_def directly_after_def gather_op_def last_partners)
qed

lemma positions_with_views [rar_unfold]:
  "nth_op (with_views t V A F m) = nth_op m" "op_count (with_views t V A F m) = op_count m"
  by (simp_all add: fun_eq_iff nth_op_def op_count_def)

end
