section \<open>Views for fences and release sequences\<close>

theory Fences
  imports Automation
begin

text \<open>
  Under \<open>rc20\<close> a thread has two more views. \<open>aview\<close> gathers what the writes that it has read
  atomically released, and an acquire fence joins it. \<open>fview\<close> is the view that the thread had at its
  last release fence, and its relaxed writes release it. Three more changes to a memory serve that.
\<close>

definition with_views :: "tid \<Rightarrow> 'x view \<Rightarrow> 'x view \<Rightarrow> 'x view \<Rightarrow> 'x memory \<Rightarrow> 'x memory"
  where "with_views t V A F m =
    m\<lparr>tview := (tview m)(t := V), aview := (aview m)(t := A), fview := (fview m)(t := F)\<rparr>"

text \<open>
  The operation at \<open>q\<close> releases its thread's view if \<open>rel\<close>, and otherwise \<open>B\<close>. If it continues a
  release sequence (\<open>cov\<close>), it releases \<open>W\<close> as well.
\<close>

definition sealed :: "'x view \<Rightarrow> bool \<Rightarrow> 'x view \<Rightarrow> 'x view"
  where [rar_unfold]: "sealed V cov W y = (if cov then max (V y) (W y) else V y)"

definition with_release ::
    "tid \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> bool \<Rightarrow> 'x view \<Rightarrow> bool \<Rightarrow> 'x view \<Rightarrow> 'x memory \<Rightarrow> 'x memory"
  where "with_release t x q rel B cov W m =
    m\<lparr>mview := set_at (mview m) x q ((sealed (if rel then tview m t else B) cov W)(x := q))\<rparr>"

definition with_instants :: "'x \<Rightarrow> 'x instants \<Rightarrow> 'x memory \<Rightarrow> 'x memory"
  where "with_instants c I m = m\<lparr>instants_of := (instants_of m)(c := I)\<rparr>"

subsection \<open>The new memory in terms of the old one\<close>

lemma with_views_fields [simp]:
  fixes t V A F m
  defines "m' \<equiv> with_views t V A F m"
  shows "stamps m' = stamps m" "latest m' = latest m" "kind_of m' = kind_of m"
    "value_of m' = value_of m" "author_of m' = author_of m" "source_of m' = source_of m"
    "is_releasing m' = is_releasing m" "is_covered m' = is_covered m" "mview m' = mview m"
    "instants_of m' = instants_of m"
    "tview m' t' y = (if t' = t then V y else tview m t' y)"
    "aview m' t' y = (if t' = t then A y else aview m t' y)"
    "fview m' t' y = (if t' = t then F y else fview m t' y)"
  by (simp_all add: m'_def with_views_def latest_def fun_eq_iff)

lemma with_release_fields [simp]:
  fixes t x q rel B cov W m
  defines "m' \<equiv> with_release t x q rel B cov W m"
  shows "stamps m' = stamps m" "latest m' = latest m" "kind_of m' = kind_of m"
    "value_of m' = value_of m" "author_of m' = author_of m" "source_of m' = source_of m"
    "is_releasing m' = is_releasing m" "is_covered m' = is_covered m" "tview m' = tview m"
    "aview m' = aview m" "fview m' = fview m" "instants_of m' = instants_of m"
  by (simp_all add: m'_def with_release_def latest_def fun_eq_iff)

lemma with_release_mview [rar_unfold]:
  "mview (with_release t x q rel B cov W m) y u z =
    (if y = x \<and> u = q
     then if z = x then q else sealed (\<lambda>z. if rel then tview m t z else B z) cov W z
     else mview m y u z)"
  by (simp add: with_release_def set_at_def)

lemma with_instants_fields [simp]:
  fixes c I m
  defines "m' \<equiv> with_instants c I m"
  shows "stamps m' = stamps m" "latest m' = latest m" "kind_of m' = kind_of m"
    "value_of m' = value_of m" "author_of m' = author_of m" "source_of m' = source_of m"
    "is_releasing m' = is_releasing m" "is_covered m' = is_covered m" "mview m' = mview m"
    "tview m' = tview m" "aview m' = aview m" "fview m' = fview m"
    "instants_of m' c' = (if c' = c then I else instants_of m c')"
  by (simp_all add: m'_def with_instants_def latest_def fun_eq_iff)

lemma lazy_changes [rar_lazy]:
  "with_views t V A F m = with_views t V A F m"
  "with_release t x q rel B cov W m = with_release t x q rel B cov W m"
  "with_instants c I m = with_instants c I m"
  by (rule refl)+

lemma timeline_kept [rar_frame]:
  "same_timeline y m (with_views t V A F m)"
  "y \<noteq> x \<Longrightarrow> same_timeline y m (with_release t x q rel B cov W m)"
  "same_timeline y m (with_instants c I m)"
  by (simp_all add: same_timeline_def fun_eq_iff with_release_mview)

lemmas c11_frames [rar_frame] =
  frame [where m = m and m' = "with_views t' V A F m"]
  frame [where m = m and m' = "with_release t' x q rel B cov W m"]
  frame [where m = m and m' = "with_instants c I m"]
  frame_last_value [where m = m and m' = "with_views t' V A F m"]
  frame_last_value [where m = m and m' = "with_release t' y q rel B cov W m"]
  frame_last_value [where m = m and m' = "with_instants c I m"]
  for t' V A F x y q rel B cov W c I m

subsection \<open>Well-formedness\<close>

definition is_view :: "'x memory \<Rightarrow> 'x view \<Rightarrow> bool"
  where "is_view m V \<longleftrightarrow> (\<forall>y. V y \<in> stamps m y)"

lemma wf_with_views:
  "wf_memory m \<Longrightarrow> is_view m V \<Longrightarrow> is_view m A \<Longrightarrow> is_view m F \<Longrightarrow> (\<And>y. F y \<le> V y) \<Longrightarrow>
    wf_memory (with_views t V A F m)"
  by (simp add: wf_memory_def wf_fences_def is_view_def)

lemma wf_with_release:
  assumes "wf_memory m" "is_view m B" "is_view m W" "q \<in> stamps m x"
  shows "wf_memory (with_release t x q rel B cov W m)"
  using assms by (simp add: wf_memory_def wf_fences_def is_view_def with_release_mview sealed_def max_def)

lemma wf_with_instants: "wf_memory m \<Longrightarrow> wf_instants (stamps m) I \<Longrightarrow> wf_memory (with_instants c I m)"
  by (simp add: wf_memory_def wf_fences_def)

lemma fence_view_facts [rar_facts]:
  assumes "wf_memory m"
  shows "whenever (aview m t x) (aview m t x \<in> stamps m x)"
    and "whenever (fview m t x) (fview m t x \<in> stamps m x \<and> fview m t x \<le> tview m t x)"
  using assms by (simp_all add: whenever_def aview_in_stamps fview_in_stamps fview_le_tview)

subsection \<open>Assertions\<close>

text \<open>
  Any observation can be made of the memory as a thread will see it after an acquire fence, or as it
  has released it by a fence.
\<close>

definition as_acquirable :: "'x memory \<Rightarrow> 'x memory"
  where "as_acquirable m = m\<lparr>tview := \<lambda>t y. max (tview m t y) (aview m t y)\<rparr>"

definition as_released :: "'x memory \<Rightarrow> 'x memory"
  where "as_released m = m\<lparr>tview := fview m\<rparr>"

lemma as_acquirable_fields [rar_unfold]:
  "stamps (as_acquirable m) = stamps m" "latest (as_acquirable m) = latest m"
  "kind_of (as_acquirable m) = kind_of m" "value_of (as_acquirable m) = value_of m"
  "is_releasing (as_acquirable m) = is_releasing m" "is_covered (as_acquirable m) = is_covered m"
  "mview (as_acquirable m) = mview m" "tview (as_acquirable m) t y = max (tview m t y) (aview m t y)"
  by (simp_all add: as_acquirable_def latest_def fun_eq_iff)

lemma as_released_fields [rar_unfold]:
  "stamps (as_released m) = stamps m" "latest (as_released m) = latest m"
  "kind_of (as_released m) = kind_of m" "value_of (as_released m) = value_of m"
  "is_releasing (as_released m) = is_releasing m" "is_covered (as_released m) = is_covered m"
  "mview (as_released m) = mview m" "tview (as_released m) = fview m"
  by (simp_all add: as_released_def latest_def fun_eq_iff)

text \<open>The initial view, and the view that a thread gains from an operation by the rules of \<open>rar\<close>.\<close>

definition first_view :: "'x memory \<Rightarrow> 'x view"
  where "first_view m x = Min (stamps m x)"

definition carried_view :: "'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> 'x view"
  where [rar_unfold]: "carried_view m x w y =
    (if y = x then w else if is_releasing m x w then mview m x w y else first_view m y)"

lemma first_view_after [rar_unfold]:
  "first_view (initial_memory start) y = 0"
  "first_view (read_from t x w acq m) = first_view m"
  "first_view (insert_op t x w acq cov q k v rel m) y =
    (if y = x then Min (insert q (stamps m y)) else first_view m y)"
  "first_view (with_views t V A F m) = first_view m"
  "first_view (with_release t x q rel B cov W m) = first_view m"
  "first_view (with_instants c I m) = first_view m"
  by (simp_all add: first_view_def fun_eq_iff initial_memory_fields insert_op_fields)

lemma first_view_in_stamps: "wf_memory m \<Longrightarrow> first_view m x \<in> stamps m x"
  unfolding first_view_def by (blast intro: Min_in finite_stamps dest: latest_in_stamps)

lemma first_view_facts [rar_facts]:
  assumes "wf_memory m"
  shows "whenever (first_view m x) (first_view m x \<in> stamps m x \<and> (\<forall>w\<in>stamps m x. first_view m x \<le> w))"
    and "whenever (Min (insert q (stamps m x))) (Min (insert q (stamps m x)) = min q (first_view m x))"
  using first_view_in_stamps [OF assms, of x] finite_stamps [OF assms, of x]
  by (auto simp: whenever_def first_view_def intro: Min_insert)

end
