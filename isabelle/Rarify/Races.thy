section \<open>Data races\<close>

theory Races
  imports Fences
begin

datatype (plugins only:) access_kind = Plain_Write | Plain_Read | Atomic_Write | Atomic_Read

definition conflicting :: "access_kind \<Rightarrow> access_kind \<Rightarrow> bool"
  where "conflicting k k' \<longleftrightarrow>
    (k = Plain_Write \<or> k = Plain_Read \<or> k' = Plain_Write \<or> k' = Plain_Read) \<and>
    (k = Plain_Write \<or> k = Atomic_Write \<or> k' = Plain_Write \<or> k' = Atomic_Write)"

lemma conflicting_simps [simp]:
  "conflicting Plain_Write k" "conflicting k Plain_Write"
  "conflicting Plain_Read Atomic_Write" "conflicting Atomic_Write Plain_Read"
  "\<not> conflicting Plain_Read Plain_Read" "\<not> conflicting Plain_Read Atomic_Read"
  "\<not> conflicting Atomic_Read Plain_Read" "\<not> conflicting Atomic_Read Atomic_Read"
  "\<not> conflicting Atomic_Read Atomic_Write" "\<not> conflicting Atomic_Write Atomic_Read"
  "\<not> conflicting Atomic_Write Atomic_Write"
  by (simp_all add: conflicting_def)

text \<open>
  If a variable has a plain access, then every access to it leaves a mark: an operation at the end
  of a timeline that only its thread and kind of access use. Marks travel with views, so one access
  happens before another if the view of the other's mark has reached its own. A mark is left after
  the access has acquired, and before it releases.
\<close>

type_synonym accessor = "tid \<times> access_kind"
type_synonym 'x marks = "accessor \<Rightarrow> 'x"

primrec leave_mark :: "'x marks option \<Rightarrow> tid \<Rightarrow> access_kind \<Rightarrow> stamp \<Rightarrow> 'x memory \<Rightarrow> 'x memory"
  where "leave_mark None t k a m = m"
  | leave_mark_Some [simp del, rar_unfold]:
      "leave_mark (Some f) t k a m = insert_op t (f (t, k)) a False False a Write 0 False m"

definition unordered_marks :: "'x memory \<Rightarrow> 'x \<Rightarrow> 'x \<Rightarrow> bool"
  where "unordered_marks m y z \<longleftrightarrow> (\<exists>a\<in>stamps m y. \<exists>b\<in>stamps m z.
    kind_of m y a \<noteq> Initial \<and> kind_of m z b \<noteq> Initial \<and> mview m y a z < b \<and> mview m z b y < a)"

definition has_race :: "('v \<Rightarrow> 'x marks) \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "has_race mk m \<longleftrightarrow> (\<exists>x t k u k'.
    t \<noteq> u \<and> conflicting k k' \<and> unordered_marks m (mk x (t, k)) (mk x (u, k')))"

subsection \<open>Permissions\<close>

text \<open>The view \<open>V\<close> has the last mark of each of the accessors \<open>U\<close> that conflicts with kind \<open>k\<close>.\<close>

definition may_access :: "access_kind \<Rightarrow> accessor set \<Rightarrow> 'x marks \<Rightarrow> 'x view \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "may_access k U f V m \<longleftrightarrow>
    (\<forall>p\<in>U. conflicting k (snd p) \<longrightarrow> latest m (f p) \<le> V (f p))"

definition may_access_after ::
    "tid \<Rightarrow> access_kind \<Rightarrow> accessor set \<Rightarrow> 'x marks \<Rightarrow> 'x view \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "may_access_after u k U f V m \<longleftrightarrow>
    (\<forall>p\<in>U. fst p = u \<longrightarrow> conflicting k (snd p) \<longrightarrow> latest m (f p) \<le> V (f p))"

lemma may_access_simps [rar_unfold]:
  "may_access k {} f V m"
  "may_access k (insert (u, k') U) f V m \<longleftrightarrow>
    (conflicting k k' \<longrightarrow> latest m (f (u, k')) \<le> V (f (u, k'))) \<and> may_access k U f V m"
  "may_access k (T \<times> K) f V m \<longleftrightarrow> (\<forall>u\<in>T. \<forall>k'\<in>K. conflicting k k' \<longrightarrow> latest m (f (u, k')) \<le> V (f (u, k')))"
  "may_access_after t k {} f V m"
  "may_access_after t k (insert (u, k') U) f V m \<longleftrightarrow>
    (u = t \<longrightarrow> conflicting k k' \<longrightarrow> latest m (f (u, k')) \<le> V (f (u, k'))) \<and> may_access_after t k U f V m"
  "may_access_after t k (T \<times> K) f V m \<longleftrightarrow>
    (t \<in> T \<longrightarrow> (\<forall>k'\<in>K. conflicting k k' \<longrightarrow> latest m (f (t, k')) \<le> V (f (t, k'))))"
  by (auto simp: may_access_def may_access_after_def)

subsection \<open>Keeping a memory free of races\<close>

text \<open>\<open>U x\<close> has all that have accessed \<open>x\<close>.\<close>

definition free_of_races :: "('v \<Rightarrow> 'x marks) \<Rightarrow> ('v \<Rightarrow> accessor set) \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "free_of_races mk U m \<longleftrightarrow> \<not> has_race mk m \<and>
    (\<forall>x p y q. mk x p = mk y q \<longrightarrow> x = y \<and> p = q) \<and>
    (\<forall>x p. finite (stamps m (mk x p)) \<and>
      (p \<in> U x \<or> (\<forall>a\<in>stamps m (mk x p). kind_of m (mk x p) a = Initial)))"

lemma free_of_racesD: "free_of_races mk U m \<Longrightarrow> \<not> has_race mk m"
  by (simp add: free_of_races_def)

lemma free_of_races_initially [rar_backwards]:
  "\<forall>x p y q. mk x p = mk y q \<longrightarrow> x = y \<and> p = q \<Longrightarrow> free_of_races mk U (initial_memory start)"
  by (simp add: free_of_races_def has_race_def unordered_marks_def initial_memory_fields)

lemma free_of_races_frame:
  assumes "free_of_races mk U m" "\<And>x p. same_timeline (mk x p) m m'"
  shows "free_of_races mk U m'"
  using assms by (simp add: free_of_races_def has_race_def unordered_marks_def same_timeline_def)

lemma free_of_races_kept [rar_backwards]:
  assumes "free_of_races mk U m"
  shows "free_of_races mk U (read_from t y w acq m)"
    and "free_of_races mk U (with_views t V A F m)"
    and "free_of_races mk U (with_instants c I m)"
    and "\<forall>x p. mk x p \<noteq> y \<Longrightarrow> free_of_races mk U (insert_op t y w acq cov q k v rel m)"
    and "\<forall>x p. mk x p \<noteq> y \<Longrightarrow> free_of_races mk U (with_release t y q rel B cov W m)"
  by (rule free_of_races_frame [OF assms]; simp add: untouched_timeline timeline_kept del: split_paired_All)+

theorem free_of_races_access [rar_backwards]:
  assumes free: "free_of_races mk U m" and own: "(t, k) \<in> U x" "latest m (mk x (t, k)) < a"
    and known: "\<forall>p\<in>U x. fst p \<noteq> t \<longrightarrow> conflicting k (snd p) \<longrightarrow> latest m (mk x p) \<le> tview m t (mk x p)"
  shows "free_of_races mk U (leave_mark (Some (mk x)) t k a m)" (is "free_of_races mk U ?m")
proof -
  let ?new = "mk x (t, k)"
  from free have inj: "mk y p = mk z q \<longleftrightarrow> y = z \<and> p = q" for y p z q
    unfolding free_of_races_def by blast
  from free have below: "b \<in> stamps m (mk y p) \<Longrightarrow> b \<le> latest m (mk y p)" for y p b
    by (simp add: free_of_races_def latest_def del: split_paired_All)
  have seen: "b \<le> tview m t (mk x (u, k'))" if "u \<noteq> t" "conflicting k k'" "b \<in> stamps m (mk x (u, k'))"
    "kind_of m (mk x (u, k')) b \<noteq> Initial" for u k' b
  proof -
    from free that(3,4) have "(u, k') \<in> U x"
      unfolding free_of_races_def by blast
    with known that(1,2) below [OF that(3)] show ?thesis
      by (metis fst_conv snd_conv order_trans)
  qed
  have stamps: "stamps ?m z = (if z = ?new then insert a (stamps m z) else stamps m z)" for z
    by (simp add: leave_mark_Some insert_op_fields)
  have old: "kind_of ?m z b = kind_of m z b" "mview ?m z b = mview m z b" if "\<not> (z = ?new \<and> b = a)" for z b
    using that by (auto simp: leave_mark_Some insert_op_fields)
  have not_new: "\<not> (mk y (t1, k1) = ?new \<and> b1 = a)"
    if "t1 \<noteq> t2" "conflicting k1 k2" "b2 \<in> stamps ?m (mk y (t2, k2))"
      "kind_of ?m (mk y (t2, k2)) b2 \<noteq> Initial" "mview ?m (mk y (t1, k1)) b1 (mk y (t2, k2)) < b2"
    for y t1 k1 t2 k2 b1 b2
    using that seen [of t2 k2 b2]
    by (auto simp: inj leave_mark_Some insert_op_fields advance_def)
  have "unordered_marks m (mk y (t1, k1)) (mk y (t2, k2))"
    if rivals: "t1 \<noteq> t2" "conflicting k1 k2" and "unordered_marks ?m (mk y (t1, k1)) (mk y (t2, k2))"
    for y t1 k1 t2 k2
  proof -
    let ?y = "mk y (t1, k1)" and ?z = "mk y (t2, k2)"
    from that(3) obtain b1 b2 where b: "b1 \<in> stamps ?m ?y" "kind_of ?m ?y b1 \<noteq> Initial" "mview ?m ?z b2 ?y < b1"
      "b2 \<in> stamps ?m ?z" "kind_of ?m ?z b2 \<noteq> Initial" "mview ?m ?y b1 ?z < b2"
      unfolding unordered_marks_def by blast
    from rivals have "t2 \<noteq> t1" "conflicting k2 k1"
      by (auto simp: conflicting_def)
    note both = not_new [OF rivals b(4-6)] not_new [OF this b(1-3)]
    then have "b1 \<in> stamps m ?y" "b2 \<in> stamps m ?z"
      using b(1,4) by (auto simp: stamps split: if_splits)
    with b show ?thesis
      unfolding unordered_marks_def old [OF both(1)] old [OF both(2)] by blast
  qed
  with free have "\<not> has_race mk ?m"
    unfolding free_of_races_def has_race_def by blast
  with free own(1) show ?thesis
    by (auto simp: free_of_races_def leave_mark_Some insert_op_fields inj)
qed

lemma mark_frames [rar_frame]:
  "y \<noteq> f (t, k) \<Longrightarrow> same_timeline y m (leave_mark (Some f) t k a m)"
  "t' \<noteq> t \<or> y \<noteq> f (t, k) \<Longrightarrow> tview (leave_mark (Some f) t k a m) t' y = tview m t' y"
  unfolding leave_mark_Some by (simp_all add: untouched_timeline untouched_view)

lemmas leave_mark_frame [rar_frame] =
  frame [where m = m and m' = "leave_mark (Some f) t' k a m"]
  frame_last_value [where m = m and m' = "leave_mark (Some f) t' k a m"] for f t' k a m

end
