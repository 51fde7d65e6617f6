section \<open>The order of SC events\<close>

theory SC_Order
  imports Fences
begin

text \<open>
  RC11 asks that \<open>psc\<close> have no cycle. Here each SC event picks an instant between 0 and 1, and each
  edge of \<open>psc\<close> is checked when the later of its causes is executed. The instants may run against
  the order of execution, and never move a view. Any execution of RC11 has such instants: its SC
  events in any order that extends \<open>psc\<close>.

  A fence also adds an operation at its instant to a location of its own, the clock. So a view of the
  clock is the last SC fence that happens before it. An operation \<open>w\<close> has these instants:

  \<^item> \<open>fence_before\<close>: the last fence that happens before an access to \<open>w\<close>;
  \<^item> \<open>sc_before\<close>: the same, or a later SC access to \<open>w\<close>;
  \<^item> \<open>fence_written\<close>: the last fence that happens before \<open>w\<close> is written;
  \<^item> \<open>sc_written\<close>: that of \<open>w\<close> itself, if it is SC;
  \<^item> \<open>fence_after\<close>: the first fence whose view has \<open>w\<close>;
  \<^item> \<open>sc_after\<close>: that of \<open>w\<close> itself, or of the first fence of its thread after it.

  The first four are 0 if there is no such event, and the others are 1.
\<close>

subsection \<open>Accesses\<close>

text \<open>
  An access to the operation \<open>u\<close> of \<open>x\<close>, which it writes if \<open>wr\<close>. \<open>F\<close> is the last fence before it.
  If it is SC then \<open>i\<close> is its instant, and otherwise \<open>i = F\<close>.
\<close>

definition access_in_order :: "'x memory \<Rightarrow> 'x instants \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> instant \<Rightarrow> instant \<Rightarrow> bool"
  where "access_in_order m I x u F i \<longleftrightarrow> F < 1 \<and> i < 1 \<and>
    (\<forall>w\<in>stamps m x. u < w \<longrightarrow> F < fence_after I x w \<and> i < sc_after I x w)"

definition sc_access_in_order ::
    "'x memory \<Rightarrow> 'x instants \<Rightarrow> tid \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> stamp \<Rightarrow> bool \<Rightarrow> bool \<Rightarrow> instant \<Rightarrow> instant \<Rightarrow> bool"
  where "sc_access_in_order m I t x w u rd wr F i \<longleftrightarrow> F < i \<and> last_sc I t < i \<and>
    (rd \<longrightarrow> sc_written I x w < i) \<and> (wr \<longrightarrow> (\<forall>v\<in>stamps m x. v < u \<longrightarrow> sc_before I x v < i))"

definition after_access ::
    "tid \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> bool \<Rightarrow> bool \<Rightarrow> instant \<Rightarrow> instant \<Rightarrow> 'x instants \<Rightarrow> 'x instants"
  where "after_access t x u wr sc F i I =
    \<lparr>fence_before = set_at (fence_before I) x u (if wr then F else max (fence_before I x u) F),
     sc_before = set_at (sc_before I) x u (if wr then i else max (sc_before I x u) i),
     fence_written = set_at (fence_written I) x u (if wr then F else fence_written I x u),
     sc_written = set_at (sc_written I) x u (if wr then if sc then i else 0 else sc_written I x u),
     fence_after = set_at (fence_after I) x u (if wr then 1 else fence_after I x u),
     sc_after = set_at (sc_after I) x u (if wr then if sc then i else 1 else sc_after I x u),
     last_sc = (last_sc I)(t := if sc then i else last_sc I t)\<rparr>"

lemma after_access_fields [rar_unfold]:
  fixes t x u wr sc F i I
  defines "I' \<equiv> after_access t x u wr sc F i I"
  shows "fence_before I' y w =
      (if y = x \<and> w = u then if wr then F else max (fence_before I y w) F else fence_before I y w)"
    and "sc_before I' y w =
      (if y = x \<and> w = u then if wr then i else max (sc_before I y w) i else sc_before I y w)"
    and "fence_written I' y w = (if wr \<and> y = x \<and> w = u then F else fence_written I y w)"
    and "sc_written I' y w = (if wr \<and> y = x \<and> w = u then if sc then i else 0 else sc_written I y w)"
    and "fence_after I' y w = (if wr \<and> y = x \<and> w = u then 1 else fence_after I y w)"
    and "sc_after I' y w = (if wr \<and> y = x \<and> w = u then if sc then i else 1 else sc_after I y w)"
    and "last_sc I' t' = (if sc \<and> t' = t then i else last_sc I t')"
  by (auto simp: I'_def after_access_def set_at_def)

subsection \<open>Fences\<close>

definition own_write :: "'x memory \<Rightarrow> tid \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> bool"
  where [rar_unfold]: "own_write m t x w \<longleftrightarrow> author_of m x w = t \<and> kind_of m x w \<noteq> Initial"

text \<open>A fence at instant \<open>q\<close>, by a thread with the view \<open>V\<close>.\<close>

definition fence_in_order :: "'x memory \<Rightarrow> 'x instants \<Rightarrow> tid \<Rightarrow> 'x view \<Rightarrow> instant \<Rightarrow> bool"
  where "fence_in_order m I t V q \<longleftrightarrow> (\<forall>x. \<forall>u\<in>stamps m x.
    (u < V x \<longrightarrow> fence_before I x u < q) \<and> (u \<le> V x \<longrightarrow> fence_written I x u < q) \<and>
    (\<forall>w\<in>stamps m x. u < w \<longrightarrow> own_write m t x w \<longrightarrow> sc_before I x u < q))"

definition after_sc_fence :: "'x memory \<Rightarrow> tid \<Rightarrow> 'x view \<Rightarrow> instant \<Rightarrow> 'x instants \<Rightarrow> 'x instants"
  where "after_sc_fence m t V q I =
    I\<lparr>fence_after := \<lambda>x w.
        if w \<in> stamps m x \<and> w \<le> V x then min (fence_after I x w) q else fence_after I x w,
      sc_after := \<lambda>x w.
        if w \<in> stamps m x \<and> own_write m t x w then min (sc_after I x w) q else sc_after I x w,
      last_sc := (last_sc I)(t := q)\<rparr>"

lemma after_sc_fence_fields [rar_unfold]:
  fixes m t V q I
  defines "I' \<equiv> after_sc_fence m t V q I"
  shows "fence_before I' = fence_before I" "sc_before I' = sc_before I"
    and "fence_written I' = fence_written I" "sc_written I' = sc_written I"
    and "fence_after I' x w =
      (if w \<in> stamps m x \<and> w \<le> V x then min (fence_after I x w) q else fence_after I x w)"
    and "sc_after I' x w =
      (if w \<in> stamps m x \<and> own_write m t x w then min (sc_after I x w) q else sc_after I x w)"
    and "last_sc I' t' = (if t' = t then q else last_sc I t')"
  by (simp_all add: I'_def after_sc_fence_def)

text \<open>The last SC event that precedes whatever thread \<open>t\<close> does next.\<close>

definition sc_reached :: "'x memory \<Rightarrow> 'x \<Rightarrow> tid \<Rightarrow> instant"
  where [rar_unfold]: "sc_reached m c t = max (last_sc (instants_of m c) t) (tview m t c)"

subsection \<open>For the proof method\<close>

text \<open>The guards stay folded, so they cost nothing unless an assertion speaks of instants.\<close>

lemma wf_instants_facts:
  assumes "wf_instants S I"
  shows "whenever (last_sc I t) (0 \<le> last_sc I t \<and> last_sc I t < 1)"
    and "whenever (fence_before I x w) (fence_before I x w < 1 \<and>
      (w \<in> S x \<longrightarrow> (\<forall>u\<in>S x. w < u \<longrightarrow> fence_before I x w < fence_after I x u)))"
    and "whenever (sc_before I x w) (sc_before I x w < 1 \<and>
      (w \<in> S x \<longrightarrow> (\<forall>u\<in>S x. w < u \<longrightarrow> sc_before I x w < sc_after I x u)))"
    and "whenever (fence_after I x w) (0 < fence_after I x w \<and> fence_after I x w \<le> 1)"
    and "whenever (sc_after I x w) (0 < sc_after I x w \<and> sc_after I x w \<le> 1)"
  using assms unfolding whenever_def wf_instants_def by metis+

lemmas instant_facts [rar_facts] = wf_instants_facts [OF wf_instants_of]

lemma access_order_facts [rar_facts]:
  assumes "access_in_order m I x u F i"
  shows "whenever (fence_after I y v) (F < 1 \<and> (\<forall>w\<in>stamps m x. u < w \<longrightarrow> F < fence_after I x w))"
    and "whenever (sc_after I y v) (i < 1 \<and> (\<forall>w\<in>stamps m x. u < w \<longrightarrow> i < sc_after I x w))"
  using assms by (simp_all add: whenever_def access_in_order_def)

lemma sc_access_order_facts [rar_facts]:
  assumes "sc_access_in_order m I t x w u rd wr F i"
  shows "whenever i (F < i \<and> last_sc I t < i)"
    and "whenever (sc_written I y v) (rd \<longrightarrow> sc_written I x w < i)"
    and "whenever (sc_before I y v) (wr \<longrightarrow> (\<forall>v\<in>stamps m x. v < u \<longrightarrow> sc_before I x v < i))"
  using assms by (simp_all add: whenever_def sc_access_in_order_def)

lemma fence_order_facts [unfolded own_write_def, rar_facts]:
  assumes "fence_in_order m I t V q"
  shows "whenever (fence_before I x u) (u \<in> stamps m x \<longrightarrow> u < V x \<longrightarrow> fence_before I x u < q)"
    and "whenever (sc_before I x u) (u \<in> stamps m x \<longrightarrow>
      (\<forall>w\<in>stamps m x. u < w \<longrightarrow> own_write m t x w \<longrightarrow> sc_before I x u < q))"
  using assms by (simp_all add: whenever_def fence_in_order_def)

subsection \<open>Well-formedness\<close>

lemma wf_instantsD:
  assumes "wf_instants S I"
  shows "0 \<le> last_sc I t" "last_sc I t < 1" "fence_before I x w < 1" "sc_before I x w < 1"
    "0 < fence_after I x w" "fence_after I x w \<le> 1" "0 < sc_after I x w" "sc_after I x w \<le> 1"
    and "w \<notin> S x \<Longrightarrow>
      fence_before I x w = 0 \<and> sc_before I x w = 0 \<and> fence_after I x w = 1 \<and> sc_after I x w = 1"
    and "w < u \<Longrightarrow> fence_before I x w < fence_after I x u \<and> sc_before I x w < sc_after I x u"
  using assms unfolding wf_instants_def by metis+

lemma wf_instantsI:
  assumes "\<And>t. 0 \<le> last_sc I t \<and> last_sc I t < 1"
    and "\<And>x w. fence_before I x w < 1 \<and> sc_before I x w < 1 \<and> 0 < fence_after I x w \<and>
      fence_after I x w \<le> 1 \<and> 0 < sc_after I x w \<and> sc_after I x w \<le> 1"
    and "\<And>x w. w \<notin> S x \<Longrightarrow>
      fence_before I x w = 0 \<and> sc_before I x w = 0 \<and> fence_after I x w = 1 \<and> sc_after I x w = 1"
    and "\<And>x w u. w \<in> S x \<Longrightarrow> u \<in> S x \<Longrightarrow> w < u \<Longrightarrow>
      fence_before I x w < fence_after I x u \<and> sc_before I x w < sc_after I x u"
  shows "wf_instants S I"
  using assms by (simp add: wf_instants_def)

lemma wf_after_access:
  assumes wf: "wf_instants S I" and "u \<in> S x" "S x \<subseteq> insert u (stamps m x)"
    and "access_in_order m I x u F i" "sc \<longrightarrow> sc_access_in_order m I t x w u rd wr F i"
  shows "wf_instants S (after_access t x u wr sc F i I)"
proof -
  note old = wf_instantsD [OF wf]
  from assms(3-5) old(1) [of t] have new: "F < 1" "i < 1" "sc \<Longrightarrow> 0 < i"
    "\<And>v. v \<in> S x \<Longrightarrow> u < v \<Longrightarrow> F < fence_after I x v \<and> i < sc_after I x v"
    "\<And>v. sc \<Longrightarrow> wr \<Longrightarrow> v \<in> S x \<Longrightarrow> v < u \<Longrightarrow> sc_before I x v < i"
    by (auto simp: access_in_order_def sc_access_in_order_def)
  show ?thesis
    by (rule wf_instantsI) (use \<open>u \<in> S x\<close> new old in \<open>auto simp: after_access_fields less_imp_le\<close>)
qed

lemma wf_after_sc_fence:
  assumes wf: "wf_instants (stamps m) I" and "fence_in_order m I t V q" "last_sc I t < q" "q < 1"
  shows "wf_instants (stamps m) (after_sc_fence m t V q I)"
proof -
  note old = wf_instantsD [OF wf]
  have "0 < q"
    using old(1) [of t] assms(3) by simp
  with assms(2,4) show ?thesis
    by (intro wf_instantsI)
      (auto simp: after_sc_fence_fields fence_in_order_def old min_le_iff_disj)
qed

end
