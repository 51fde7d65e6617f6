section \<open>Defined objects as specifications\<close>

theory Defined_Specs
  imports Defined_Objects Client_Transfer
begin

definition invoke_request :: "'s object_definition \<Rightarrow> kind \<Rightarrow> order \<Rightarrow> 'x \<Rightarrow> int \<Rightarrow> 'x request"
  where "invoke_request D k mo x v = Gathering x (acquires mo) (releases mo) (\<lambda>t m r W w q k' u.
    call_fits D k t v m () w q \<and> W = is_partner D k t v (state_after D m () w) m () q \<and> k' = k \<and>
    r = (True, answer_of D k t v (state_after D m () w)) \<and> u = call_value v (snd r))"

lemma invoke_request_simps [simp]:
  "set_request (invoke_request D k mo x v) = {x}"
  "map_request g (invoke_request D k mo x v) = invoke_request D k mo (g x) v"
  by (simp_all add: invoke_request_def)

lemma calls_same:
  assumes "stamps m' x' = stamps m x" "kind_of m' x' = kind_of m x" "author_of m' x' = author_of m x"
    "value_of m' x' = value_of m x"
  shows "is_partner D k t v s m' x' = is_partner D k t v s m x"
    "partner_of_op D m' x' = partner_of_op D m x" "justified_op D m' x' = justified_op D m x"
  by (simp_all add: fun_eq_iff partner_of_op_def is_partner_def passes_test_def justified_op_def
      states_same [OF assms] assms)

lemmas calls_focus = states_same [OF focus_fields(1,3,5,4)] calls_same [OF focus_fields(1,3,5,4)]

lemma call_fits_focus: "call_fits D k t v (focus m x) () w q \<longleftrightarrow> call_fits D k t v m x w q"
proof -
  let ?new = "\<lambda>u. insert_op t () w False False q k u False (focus m x)"
    and ?old = "\<lambda>u. insert_op t x w False False q k u False m"
  have "stamps (?new u) () = stamps (?old u) x" "kind_of (?new u) () = kind_of (?old u) x"
    "author_of (?new u) () = author_of (?old u) x" "value_of (?new u) () = value_of (?old u) x" for u
    by (simp_all add: insert_op_fields fun_eq_iff)
  from calls_same(2,3) [OF this, of D] show ?thesis
    by (simp add: call_fits_def undisturbed_def calls_focus)
qed

theorem invoke_requests [rar_requests]: "performs (invoke_request D k mo x v) (Pair True) (invoke D k mo x v)"
  unfolding performs_def invoke_request_def run_simps call_fits_focus calls_focus invoke.simps by auto

lemmas [rar_actions] = actsE [OF invoke_requests invoke_request_simps(2)]

text \<open>Method \<open>k\<close> has the kind \<open>k + 1\<close>, and a library implements it with its full order.\<close>

definition spec_of :: "'s object_definition \<Rightarrow> 'x spec"
  where "spec_of D =
    \<lparr>shape_of = shape_for D,
     call_of = \<lambda>k. invoke_request D (int k + 1) (order_of D (int k + 1)),
     permits = \<lambda>k v l t m. requires_of D (int k + 1) t v (state_after D m l (latest m l)),
     enabled = \<lambda>k v l t m. can_call D (int k + 1) t v (state_after D m l (latest m l)),
     returns = \<lambda>k. returns_of D (int k + 1)\<rparr>"

lemma spec_of_parts [simp]:
  "shape_of (spec_of D) = shape_for D"
  "call_of (spec_of D) k l v = invoke_request D (int k + 1) (order_of D (int k + 1)) l v"
  "permits (spec_of D) k v l t m \<longleftrightarrow> requires_of D (int k + 1) t v (state_after D m l (latest m l))"
  "enabled (spec_of D) k v l t m \<longleftrightarrow> can_call D (int k + 1) t v (state_after D m l (latest m l))"
  "returns (spec_of D) k \<longleftrightarrow> returns_of D (int k + 1)"
  by (simp_all add: spec_of_def)

theorem lawful_defined [rar_sound]: "lawful (spec_of D)"
  unfolding lawful_def spec_of_parts
proof (intro conjI [OF object_defined] allI impI, rule conjI; intro allI impI)
  fix n v t and l :: 'a and m
  assume wf: "wf_memory m" and shape: "shape_for D l m"
  let ?k = "int n + 1"
  let ?call = "invoke D ?k (order_of D ?k) l v t m"
  have run: "run (invoke_request D ?k (order_of D ?k) l v) t m r m' \<longleftrightarrow> (\<exists>z. ?call z m' \<and> r = (True, z))" for r m'
    by (rule invoke_requests [unfolded performs_def, rule_format, OF wf])
  show "call_change t l m m' \<and> shape_for D l m'"
    if "run (invoke_request D ?k (order_of D ?k) l v) t m r m'" for r m'
    using that invoke_call_change [OF _ wf] invoke_shape [OF _ shape] unfolding run by blast
  define q where "q = latest m l + 1"
  then have q: "latest m l < q"
    by simp
  have below: "u \<in> stamps m l \<Longrightarrow> \<not> q < u \<and> \<not> latest m l < u" for u
    using le_latest [OF wf, of u l] q by simp
  assume "can_call D ?k t v (state_after D m l (latest m l))"
  then have "call_fits D ?k t v m l (latest m l) q"
    by (simp add: call_fits_def directly_after_def undisturbed_def below q finite_stamps latest_in_stamps wf)
  note call = invoke.intros [OF refl after_latest [OF wf q] this, of "order_of D ?k"]
  show "\<exists>r m'. run (invoke_request D ?k (order_of D ?k) l v) t m r m' \<and> latest m l < tview m' t l"
    unfolding run by (intro exI conjI, rule call, rule refl) (simp add: gather_op_def insert_op_fields advance_self q)
qed

lemmas [rar_actions] = calls_abstractE [OF invoke_requests spec_of_parts(2)]

subsection \<open>Obeying the protocol\<close>

primrec statement_is_permitted :: "'x spec \<Rightarrow> 'x \<Rightarrow> tid \<Rightarrow> ('c, 'x) state \<Rightarrow> ('c, 'x) statement \<Rightarrow> bool"
  where "statement_is_permitted S l t s (Own R assign jump) \<longleftrightarrow> True"
  | "statement_is_permitted S l t s (Hole k argument assign jump) \<longleftrightarrow> permits S k (argument (regs s)) l t (mem s)"

theorem obeys_by_program:
  assumes "same_program S C P"
    and "\<And>s. reachable P s \<Longrightarrow> \<forall>(t, n, st)\<in>statements C. pc s t = n \<longrightarrow> statement_is_permitted S (hole C) t s st"
  shows "obeys S C"
  unfolding obeys_def using assms(2) [OF abstract_reachable [OF _ assms(1)]] by fastforce

end
