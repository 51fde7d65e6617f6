section \<open>The three objects as specifications\<close>

theory Specifications
  imports Simulation
begin

lemma method_request:
  assumes "performs R f A" "method_of S l A" "wf_memory m" "S l m" "run R t m r m'"
  shows "call_change t l m m' \<and> S l m'"
  using assms transition_call_change unfolding performs_def method_of_def by metis

lemma appending_request:
  assumes "performs R f A" "wf_memory m" "latest m l < q"
    and "A t m z (insert_op t l w acq cov q k v rel m)"
  shows "\<exists>r m'. run R t m r m' \<and> latest m l < tview m' t l"
proof (intro exI conjI)
  show "run R t m (f z) (insert_op t l w acq cov q k v rel m)"
    using assms unfolding performs_def by blast
qed (simp add: insert_op_fields advance_self assms(3))

lemma calls_abstractE:
  assumes "performs R f A" "call_of S k l v = R" "calls_abstract S k l v t m r m'"
  obtains z where "A t m z m'" "r = f z" "latest m l < tview m' t l"
  using assms unfolding performs_def calls_abstract_def by blast

subsection \<open>The lock\<close>

definition holds_lock :: "'x \<Rightarrow> tid \<Rightarrow> 'x memory \<Rightarrow> bool"
  where [rar_unfold]: "holds_lock l t m \<longleftrightarrow>
    kind_of m l (latest m l) = Locked \<and> author_of m l (latest m l) = t"

text \<open>Method 0 acquires, and method 1 releases.\<close>

definition lock_spec :: "'x spec"
  where "lock_spec =
    \<lparr>shape_of = lock,
     call_of = \<lambda>k l v. if k = 0 then acquire_request l else release_request l,
     permits = \<lambda>k v l t m. k = 0 \<or> holds_lock l t m,
     enabled = \<lambda>k v l t m. if k = 0 then kind_of m l (latest m l) \<noteq> Locked else holds_lock l t m,
     returns = \<lambda>k. False\<rparr>"

lemma lock_spec_parts [simp]:
  "shape_of lock_spec = lock" "\<not> returns lock_spec k"
  "call_of lock_spec 0 l v = acquire_request l" "k \<noteq> 0 \<Longrightarrow> call_of lock_spec k l v = release_request l"
  "permitted lock_spec k l t m \<longleftrightarrow> k = 0 \<or> holds_lock l t m"
  "ready lock_spec k l t m \<longleftrightarrow> (if k = 0 then kind_of m l (latest m l) \<noteq> Locked else holds_lock l t m)"
  "permits lock_spec k v l t m \<longleftrightarrow> k = 0 \<or> holds_lock l t m"
  "enabled lock_spec k v l t m \<longleftrightarrow> (if k = 0 then kind_of m l (latest m l) \<noteq> Locked else holds_lock l t m)"
  by (simp_all add: lock_spec_def permitted_def ready_def)

theorem lawful_lock [rar_sound]: "lawful lock_spec"
  unfolding lawful_def lock_spec_parts(1)
proof (intro conjI [OF object_lock] allI impI, rule conjI; intro allI impI)
  fix k v t and l :: 'a and m
  assume m: "wf_memory m" "lock l m"
  show "call_change t l m m' \<and> lock l m'" if "run (call_of lock_spec k l v) t m r m'" for r m'
    using that method_request [OF lock_requests(1) lock_methods(1) m]
      method_request [OF lock_requests(2) lock_methods(2) m]
    by (cases "k = 0") simp_all
  show "\<exists>r m'. run (call_of lock_spec k l v) t m r m' \<and> latest m l < tview m' t l"
    if "enabled lock_spec k v l t m"
    using that appending_request [OF lock_requests(1) m(1) less_add_one acquire.intros]
      appending_request [OF lock_requests(2) m(1) less_add_one release.intros]
    by (cases "k = 0") (simp_all add: holds_lock_def)
qed

lemmas [rar_actions] =
  calls_abstractE [OF lock_requests(1) lock_spec_parts(3)]
  calls_abstractE [OF lock_requests(2) lock_spec_parts(4) [OF one_neq_zero]]

subsection \<open>The stack and the queue\<close>

text \<open>Method 0 inserts and releases, and method 1 removes and acquires. Both are always ready.\<close>

definition container_spec :: "'x shape \<Rightarrow> ('x \<Rightarrow> int \<Rightarrow> 'x request) \<Rightarrow> ('x \<Rightarrow> 'x request) \<Rightarrow> 'x spec"
  where "container_spec S adding removing =
    \<lparr>shape_of = S, call_of = \<lambda>k l v. if k = 0 then adding l v else removing l,
     permits = \<lambda>k v l t m. True, enabled = \<lambda>k v l t m. True, returns = \<lambda>k. k \<noteq> 0\<rparr>"

lemma container_spec_parts [simp]:
  "shape_of (container_spec S adding removing) = S" "returns (container_spec S adding removing) k \<longleftrightarrow> k \<noteq> 0"
  "call_of (container_spec S adding removing) 0 l v = adding l v"
  "k \<noteq> 0 \<Longrightarrow> call_of (container_spec S adding removing) k l v = removing l"
  "permitted (container_spec S adding removing) k l t m" "ready (container_spec S adding removing) k l t m"
  "permits (container_spec S adding removing) k v l t m" "enabled (container_spec S adding removing) k v l t m"
  by (simp_all add: container_spec_def permitted_def ready_def)

abbreviation "stack_spec \<equiv> container_spec stack (push_request Release) (pop_request Acquire)"
abbreviation "queue_spec \<equiv> container_spec queue (enq_request Release) (deq_request Acquire)"

lemma lawful_container:
  fixes S :: "'x shape"
  assumes "object S"
    and adding: "\<And>l v. performs (adding l v) f (put room Release l v)" "\<And>l v. method_of S l (put room Release l v)"
    and removing: "\<And>l. performs (removing l) g (take_out turn Acquire l)"
      "\<And>l. method_of S l (take_out turn Acquire l)"
    and room: "\<And>m l q. wf_memory m \<Longrightarrow> latest m l < q \<Longrightarrow> room m l q"
    and turn: "\<And>m l q W. wf_memory m \<Longrightarrow> latest m l < q \<Longrightarrow> W = {u \<in> stamps m l. unmatched m l u} \<Longrightarrow>
      W \<noteq> {} \<Longrightarrow> \<exists>w\<in>W. turn m l w q"
  shows "lawful (container_spec S adding removing)"
  unfolding lawful_def container_spec_parts(1)
proof (intro conjI [OF \<open>object S\<close>] allI impI, rule conjI; intro allI impI)
  fix k v t l m
  assume m: "wf_memory m" "S l m"
  let ?call = "call_of (container_spec S adding removing) k l v"
  show "call_change t l m m' \<and> S l m'" if "run ?call t m r m'" for r m'
    using that method_request [OF adding m] method_request [OF removing m] by (cases "k = 0") simp_all
  define q where "q = latest m l + 1"
  then have q: "latest m l < q"
    by simp
  have place: "vacant m t l q" "latest m l \<in> stamps m l" "\<forall>u\<in>stamps m l. u < q"
    using m(1) q by rarify+
  have "\<exists>r m'. run (adding l v) t m r m' \<and> latest m l < tview m' t l"
    by (rule appending_request [OF adding(1) m(1) q], rule put.intros [OF place(1,2) q])
      (simp_all add: room [OF m(1) q] place(3))
  moreover have "\<exists>r m'. run (removing l) t m r m' \<and> latest m l < tview m' t l"
  proof (cases "\<exists>u\<in>stamps m l. unmatched m l u")
    case True
    with turn [OF m(1) q refl] obtain w where "w \<in> stamps m l" "unmatched m l w" "turn m l w q"
      by blast
    with place show ?thesis
      by (intro appending_request [OF removing(1) m(1) q taking [where w = w]]) simp_all
  next
    case False
    with place(3) have "empty_at m l q"
      by rarify
    then show ?thesis
      by (rule appending_request [OF removing(1) m(1) q missing [OF place(1,2) q]])
  qed
  ultimately show "\<exists>r m'. run ?call t m r m' \<and> latest m l < tview m' t l"
    by (cases "k = 0") simp_all
qed

lemma extreme_unmatched:
  assumes "wf_memory m" "W = {u \<in> stamps m l. unmatched m l u}" "W \<noteq> {}"
  shows "\<exists>w\<in>W. \<forall>u\<in>stamps m l. unmatched m l u \<longrightarrow> u \<le> w"
    and "\<exists>w\<in>W. \<forall>u\<in>stamps m l. unmatched m l u \<longrightarrow> w \<le> u"
proof -
  have "finite W"
    using assms by (simp add: finite_stamps)
  with assms(2,3) show "\<exists>w\<in>W. \<forall>u\<in>stamps m l. unmatched m l u \<longrightarrow> u \<le> w"
    by (intro bexI [of _ "Max W"] Max_in) auto
  from \<open>finite W\<close> assms(2,3) show "\<exists>w\<in>W. \<forall>u\<in>stamps m l. unmatched m l u \<longrightarrow> w \<le> u"
    by (intro bexI [of _ "Min W"] Min_in) auto
qed

theorem lawful_stack [rar_sound]: "lawful stack_spec"
proof (rule lawful_container [OF object_stack container_requests(1) stack_methods(1) container_requests(3) stack_methods(2)])
  show "\<exists>w\<in>W. on_top m l w q"
    if "wf_memory m" "latest m l < q" "W = {u \<in> stamps m l. unmatched m l u}" "W \<noteq> {}" for m :: "'a memory" and l q W
    using extreme_unmatched(1) [OF that(1,3,4)] that(1,2) by rarify
qed rarify

theorem lawful_queue [rar_sound]: "lawful queue_spec"
proof (rule lawful_container [OF object_queue container_requests(2) queue_methods(1) container_requests(4) queue_methods(2)])
  show "\<exists>w\<in>W. at_front m l w q"
    if "wf_memory m" "latest m l < q" "W = {u \<in> stamps m l. unmatched m l u}" "W \<noteq> {}" for m :: "'a memory" and l q W
    using extreme_unmatched(2) [OF that(1,3,4)] that(1,2) by rarify
qed rarify

lemmas [rar_actions] =
  calls_abstractE [OF container_requests(1), where S = stack_spec, OF container_spec_parts(3)]
  calls_abstractE [OF container_requests(2), where S = queue_spec, OF container_spec_parts(3)]
  calls_abstractE [OF container_requests(3), where S = stack_spec, OF container_spec_parts(4) [OF one_neq_zero]]
  calls_abstractE [OF container_requests(4), where S = queue_spec, OF container_spec_parts(4) [OF one_neq_zero]]

end
