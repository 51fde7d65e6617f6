section \<open>The abstract lock\<close>

theory Lock
  imports Objects
begin

text \<open>
  A lock's timeline is \<open>init\<^sub>0, acquire\<^sub>1, release\<^sub>2, \<dots>\<close>, and the value of an operation is its version.
  Both methods append to it, and both block: an acquire while the lock is held, and a release unless
  its thread holds the lock. Each yields the version that it wrote.
\<close>

abbreviation (input) Locked :: kind where "Locked \<equiv> 1"
abbreviation (input) Unlocked :: kind where "Unlocked \<equiv> 2"

inductive acquire :: "'x \<Rightarrow> ('x, int) action"
  for l t m
  where "kind_of m l (latest m l) \<noteq> Locked \<Longrightarrow> latest m l < q \<Longrightarrow>
    acquire l t m (last_value l m + 1)
      (insert_op t l (latest m l) True True q Locked (last_value l m + 1) False m)"

inductive release :: "'x \<Rightarrow> ('x, int) action"
  for l t m
  where "kind_of m l (latest m l) = Locked \<Longrightarrow> author_of m l (latest m l) = t \<Longrightarrow> latest m l < q \<Longrightarrow>
    release l t m (last_value l m + 1)
      (insert_op t l (latest m l) False False q Unlocked (last_value l m + 1) True m)"

lemmas [rar_actions] = acquire.cases release.cases
lemmas [rar_replay] = acquire.intros release.intros

abbreviation (input) lock_init :: "'x \<Rightarrow> 'x subject"
  where "lock_init \<equiv> initial_op"

abbreviation lock_acquire :: "'x \<Rightarrow> int \<Rightarrow> 'x subject"
  where "lock_acquire \<equiv> operation Locked"

abbreviation lock_release :: "'x \<Rightarrow> int \<Rightarrow> 'x subject"
  where "lock_release \<equiv> operation Unlocked"

subsection \<open>Well-formedness\<close>

definition lock_entries :: "'x shape"
  where "lock_entries l m \<longleftrightarrow> (\<forall>w\<in>stamps m l.
    0 \<le> value_of m l w \<and>
    kind_of m l w =
      (if value_of m l w = 0 then Initial else if value_of m l w mod 2 = 1 then Locked else Unlocked) \<and>
    (is_releasing m l w \<longleftrightarrow> kind_of m l w = Unlocked) \<and>
    (is_covered m l w \<longleftrightarrow> kind_of m l w \<noteq> Locked \<and> w \<noteq> latest m l) \<and>
    (\<forall>u\<in>stamps m l. u < w \<longrightarrow> value_of m l u < value_of m l w))"

definition lock :: "'x shape"
  where "lock l m \<longleftrightarrow> lock_entries l m \<and>
    (\<forall>n. 0 \<le> n \<longrightarrow> n \<le> last_value l m \<longrightarrow> (\<exists>w\<in>stamps m l. value_of m l w = n))"

lemma lock_facts [unfolded lock_entries_def, rar_facts]:
  assumes "lock l m"
  shows "whenever (latest m l) (lock_entries l m)"
    and "whenever (value_of m l w = n)
      (0 \<le> n \<longrightarrow> n \<le> value_of m l (latest m l) \<longrightarrow> \<not> (\<forall>u\<in>stamps m l. value_of m l u \<noteq> n))"
    and "whenever (kind_of m l w = Initial)
      (0 \<le> value_of m l (latest m l) \<longrightarrow> \<not> (\<forall>u\<in>stamps m l. value_of m l u \<noteq> 0))"
  using assms by (simp_all add: whenever_def lock_def last_value_def)

lemma object_lock [rar_sound]: "object lock"
  by (auto simp: object_def lock_def lock_entries_def same_timeline_def last_value_def
      initial_memory_fields cong: if_cong)

lemma lock_grows:
  assumes "lock l m" "wf_memory m" "latest m l < q"
    and m': "m' = insert_op t l w acq cov q k (last_value l m + 1) rel m"
    and "lock_entries l m'"
  shows "lock l m'"
proof -
  have "q \<notin> stamps m l"
    using assms(2,3) by rarify
  then have "\<exists>u\<in>stamps m' l. value_of m' l u = n" if "0 \<le> n" "n \<le> last_value l m + 1" for n
    using \<open>lock l m\<close> that
    by (cases "n \<le> last_value l m") (fastforce simp: m' lock_def insert_op_fields)+
  moreover have "last_value l m' = last_value l m + 1"
    using assms(2,3) unfolding m' by rarify
  ultimately show ?thesis
    using \<open>lock_entries l m'\<close> by (simp add: lock_def)
qed

lemma lock_entries_kept:
  "triple (lock l) t (acquire l) (\<lambda>_. lock_entries l)"
  "triple (lock l) t (release l) (\<lambda>_. lock_entries l)"
  unfolding lock_entries_def [abs_def] by rarify+

lemma append_transition:
  "wf_memory m \<Longrightarrow> latest m x < q \<Longrightarrow> transition t x m (insert_op t x (latest m x) acq cov q k v rel m)"
  by (rule inserting; rarify)

theorem lock_methods: "method_of lock l (acquire l)" "method_of lock l (release l)"
proof -
  have "transition t l m m' \<and> lock l m'"
    if call: "acquire l t m r m' \<or> release l t m r m'" and "wf_memory m" "lock l m" for t m r m'
  proof -
    have "lock_entries l m'"
      using that by (auto dest: lock_entries_kept [THEN tripleD])
    moreover obtain acq cov q k rel where "latest m l < q"
      "m' = insert_op t l (latest m l) acq cov q k (last_value l m + 1) rel m"
      using call by (blast elim: acquire.cases release.cases)
    ultimately show ?thesis
      using that(2,3) by (simp add: append_transition lock_grows [OF _ _ _ refl])
  qed
  then show "method_of lock l (acquire l)" "method_of lock l (release l)"
    unfolding method_of_def by blast+
qed

lemmas [rar_sound] = lock_methods [THEN respects_method]

subsection \<open>Lemma 1 of the paper\<close>

lemma rule_L1 [rar_rules]:
  "triple (\<lambda>m. lock l m \<and> hidden (lock_release l u) m) t (acquire l) (\<lambda>v _. v > u + 1)"
  by rarify

lemma rule_L2 [rar_rules]:
  "triple (\<lambda>m. lock l m \<and> hidden (lock_release l u) m) t (acquire l) (\<lambda>_. hidden (lock_release l u))"
  "triple (\<lambda>m. lock l m \<and> hidden (lock_release l u) m) t (release l) (\<lambda>_. hidden (lock_release l u))"
  by rarify+

lemma rule_L3 [rar_rules]:
  "triple (definite t (lock_release l u)) t (acquire l) (\<lambda>_. definite t (lock_acquire l (u + 1)))"
  by rarify

lemma rule_L4 [rar_rules]:
  assumes "x \<noteq> l"
  shows "triple (definite t (x \<doteq> u)) t' (acquire l) (\<lambda>_. definite t (x \<doteq> u))"
    and "triple (definite t (x \<doteq> u)) t' (release l) (\<lambda>_. definite t (x \<doteq> u))"
  using assms by rarify+

text \<open>The paper omits \<open>u > 0\<close>. Version 0 is no release, so the precondition would say nothing.\<close>

lemma rule_L5 [rar_rules]:
  assumes "x \<noteq> l" "u > 0"
  shows "triple (\<lambda>m. lock l m \<and> conditional t (lock_release l u) (x \<doteq> n) m) t (acquire l)
    (\<lambda>v m. v = u + 1 \<longrightarrow> definite t (x \<doteq> n) m)"
  using assms by rarify

lemma rule_L6 [rar_rules]:
  assumes "x \<noteq> l"
  shows "triple (\<lambda>m. \<not> possible t' (lock_release l u) m \<and> definite t (x \<doteq> v) m) t (release l)
    (\<lambda>_. conditional t' (lock_release l u) (x \<doteq> v))"
  using assms by rarify

end
