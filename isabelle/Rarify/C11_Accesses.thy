section \<open>Accesses and fences under rc20\<close>

theory C11_Accesses
  imports SC_Order Races
begin

text \<open>An access names its variable, the clock of its SC events, and the variable's marks if it has any.\<close>

datatype (plugins only:) 'x site = Site (cell_of: 'x) (clock_of: 'x) (marks_of: "'x marks option")

declare site.set [simp del]

lemma in_site [simp]:
  "y \<in> set_site (Site x c None) \<longleftrightarrow> y = x \<or> y = c"
  "y \<in> set_site (Site x c (Some f)) \<longleftrightarrow> y = x \<or> y = c \<or> (\<exists>p. y = f p)"
  by (auto simp: site.set simp del: split_paired_Ex)

lemma map_site_simps [simp]:
  "map_site g (Site x c None) = Site (g x) (g c) None"
  "map_site g (Site x c (Some f)) = Site (g x) (g c) (Some (\<lambda>p. g (f p)))"
  by (simp_all add: comp_def)

declare site.map [simp del]

text \<open>Having met a write, an access either only reads it, or writes after it and perhaps covers it.\<close>

datatype (plugins only:) effect = Only_Read order | Written order bool int

definition kind_of_access :: "order \<Rightarrow> bool \<Rightarrow> access_kind"
  where [rar_model]: "kind_of_access mo wr =
    (if mo = Plain then if wr then Plain_Write else Plain_Read
     else if wr then Atomic_Write else Atomic_Read)"

definition met_view :: "'x memory \<Rightarrow> tid \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> bool \<Rightarrow> 'x view"
  where [rar_unfold]: "met_view m t x w acq y =
    (if y = x then w else if acq then max (tview m t y) (mview m x w y) else tview m t y)"

lemma met_view_elsewhere [rar_frame]: "y \<noteq> x \<Longrightarrow> met_view m t x w False y = tview m t y"
  by (simp add: met_view_def)

text \<open>
  What every access does first. It meets \<open>w\<close>, and reads it if \<open>rd\<close>. Every write releases a view, if
  only the initial one, so an acquire needs no flag.
\<close>

definition meeting :: "'x site \<Rightarrow> order \<Rightarrow> bool \<Rightarrow> bool \<Rightarrow> tid \<Rightarrow> stamp \<Rightarrow> stamp \<Rightarrow> 'x memory \<Rightarrow> 'x memory"
  where "meeting p mo rd wr t w a m =
    leave_mark (marks_of p) t (kind_of_access mo wr) a
      (with_views t (met_view m t (cell_of p) w (rd \<and> acquires mo))
        (sealed (aview m t) (rd \<and> mo \<noteq> Plain) (mview m (cell_of p) w)) (fview m t) m)"

primrec can_mark :: "'x marks option \<Rightarrow> 'x \<Rightarrow> accessor \<Rightarrow> stamp \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "can_mark None x p a m \<longleftrightarrow> True"
  | "can_mark (Some f) x p a m \<longleftrightarrow> f p \<noteq> x \<and> latest m (f p) < a"

text \<open>A write that does not release by itself releases what a fence did, unless it is plain.\<close>

definition fenced_view :: "'x memory \<Rightarrow> tid \<Rightarrow> order \<Rightarrow> 'x view"
  where [rar_unfold]: "fenced_view m t mo y = (if mo = Plain then first_view m y else fview m t y)"

text \<open>The mark is at \<open>a\<close> and the new write at \<open>q\<close>. The instant \<open>i\<close> matters only to an SC access.\<close>

inductive accessing :: "'x site \<Rightarrow> tid \<Rightarrow> 'x memory \<Rightarrow> stamp \<Rightarrow> effect \<Rightarrow> 'x memory \<Rightarrow> bool"
  for p t m w
  where
    only_reading: "x = cell_of p \<Longrightarrow> I = instants_of m (clock_of p) \<Longrightarrow>
      F = met_view m t x w (acquires mo) (clock_of p) \<Longrightarrow>
      visible m t x w \<Longrightarrow> can_mark (marks_of p) x (t, kind_of_access mo False) a m \<Longrightarrow>
      access_in_order m I x w F (if mo = Seq_Cst then i else F) \<Longrightarrow>
      mo = Seq_Cst \<longrightarrow> sc_access_in_order m I t x w w True False F i \<Longrightarrow>
      accessing p t m w (Only_Read mo)
        (with_instants (clock_of p)
          (after_access t x w False (mo = Seq_Cst) F (if mo = Seq_Cst then i else F) I)
          (meeting p mo True False t w a m))"
  | writing: "x = cell_of p \<Longrightarrow> I = instants_of m (clock_of p) \<Longrightarrow>
      F = met_view m t x w (cov \<and> acquires mo) (clock_of p) \<Longrightarrow>
      follows m t x w q \<Longrightarrow> can_mark (marks_of p) x (t, kind_of_access mo True) a m \<Longrightarrow>
      access_in_order m I x q F (if mo = Seq_Cst then i else F) \<Longrightarrow>
      mo = Seq_Cst \<longrightarrow> sc_access_in_order m I t x w q cov True F i \<Longrightarrow>
      accessing p t m w (Written mo cov v)
        (with_instants (clock_of p)
          (after_access t x q True (mo = Seq_Cst) F (if mo = Seq_Cst then i else F) I)
          (with_release t x q (releases mo) (fenced_view m t mo) cov (mview m x w)
            (insert_op t x w False cov q Write v True (meeting p mo cov True t w a m))))"

inductive c11_load :: "order \<Rightarrow> 'x site \<Rightarrow> ('x, int) action"
  for mo p t m
  where "accessing p t m w (Only_Read mo) m' \<Longrightarrow> c11_load mo p t m (value_of m (cell_of p) w) m'"

inductive c11_store :: "order \<Rightarrow> 'x site \<Rightarrow> int \<Rightarrow> ('x, unit) action"
  for mo p v t m
  where "accessing p t m w (Written mo False v) m' \<Longrightarrow> c11_store mo p v t m () m'"

inductive c11_update :: "order \<Rightarrow> 'x site \<Rightarrow> (int \<Rightarrow> int) \<Rightarrow> ('x, int) action"
  for mo p f t m
  where "accessing p t m w (Written mo True (f (value_of m (cell_of p) w))) m' \<Longrightarrow>
    c11_update mo p f t m (value_of m (cell_of p) w) m'"

inductive c11_compare_swap ::
    "bool \<Rightarrow> order \<Rightarrow> order \<Rightarrow> 'x site \<Rightarrow> int \<Rightarrow> int \<Rightarrow> ('x, bool \<times> int) action"
  for weak mo failure p u v t m
  where
    c11_succeeding: "accessing p t m w (Written mo True v) m' \<Longrightarrow> value_of m (cell_of p) w = u \<Longrightarrow>
      c11_compare_swap weak mo failure p u v t m (True, u) m'"
  | c11_failing: "accessing p t m w (Only_Read failure) m' \<Longrightarrow> weak \<or> value_of m (cell_of p) w \<noteq> u \<Longrightarrow>
      c11_compare_swap weak mo failure p u v t m (False, value_of m (cell_of p) w) m'"

abbreviation "c11_fai mo p k \<equiv> c11_update mo p (\<lambda>v. v + k)"
abbreviation "c11_swap mo p v \<equiv> c11_update mo p (\<lambda>_. v)"
abbreviation "c11_cas \<equiv> c11_compare_swap False"
abbreviation "c11_weak_cas \<equiv> c11_compare_swap True"

subsection \<open>Fences\<close>

text \<open>A fence acquires, then takes its place among the SC events, and then releases.\<close>

definition after_fence_views :: "tid \<Rightarrow> order \<Rightarrow> 'x view \<Rightarrow> 'x memory \<Rightarrow> 'x memory \<Rightarrow> 'x memory"
  where "after_fence_views t mo V m = with_views t V (aview m t) (if releases mo then V else fview m t)"

inductive c11_fence :: "order \<Rightarrow> 'x \<Rightarrow> ('x, unit) action"
  for mo c t m
  where
    weak_fence: "mo \<noteq> Seq_Cst \<Longrightarrow>
      c11_fence mo c t m () (after_fence_views t mo (sealed (tview m t) (acquires mo) (aview m t)) m m)"
  | sc_fence: "mo = Seq_Cst \<Longrightarrow> V = (\<lambda>y. max (tview m t y) (aview m t y)) \<Longrightarrow> I = instants_of m c \<Longrightarrow>
      q \<notin> stamps m c \<Longrightarrow> V c < q \<Longrightarrow> last_sc I t < q \<Longrightarrow> q < 1 \<Longrightarrow> fence_in_order m I t V q \<Longrightarrow>
      c11_fence mo c t m ()
        (with_instants c (after_sc_fence m t V q I)
          (after_fence_views t mo (\<lambda>y. if y = c then q else V y) m
            (insert_op t c q False False q Write 0 False m)))"

subsection \<open>For the proof method\<close>

lemma accessing_read:
  assumes "accessing p t m w (Only_Read mo) m'"
  defines "x \<equiv> cell_of p" and "c \<equiv> clock_of p"
  defines "F \<equiv> met_view m t x w (acquires mo) c" and "I \<equiv> instants_of m c"
  obtains a i where "visible m t x w" "can_mark (marks_of p) x (t, kind_of_access mo False) a m"
    "access_in_order m I x w F (if mo = Seq_Cst then i else F)"
    "mo = Seq_Cst \<longrightarrow> sc_access_in_order m I t x w w True False F i"
    "m' = with_instants c (after_access t x w False (mo = Seq_Cst) F (if mo = Seq_Cst then i else F) I)
      (meeting p mo True False t w a m)"
  using assms(1) unfolding assms(2-) by cases blast+

lemma accessing_write:
  assumes "accessing p t m w (Written mo cov v) m'"
  defines "x \<equiv> cell_of p" and "c \<equiv> clock_of p"
  defines "F \<equiv> met_view m t x w (cov \<and> acquires mo) c" and "I \<equiv> instants_of m c"
  obtains q a i where "follows m t x w q" "can_mark (marks_of p) x (t, kind_of_access mo True) a m"
    "access_in_order m I x q F (if mo = Seq_Cst then i else F)"
    "mo = Seq_Cst \<longrightarrow> sc_access_in_order m I t x w q cov True F i"
    "m' = with_instants c (after_access t x q True (mo = Seq_Cst) F (if mo = Seq_Cst then i else F) I)
      (with_release t x q (releases mo) (fenced_view m t mo) cov (mview m x w)
        (insert_op t x w False cov q Write v True (meeting p mo cov True t w a m)))"
  using assms(1) unfolding assms(2-) by cases blast+

lemmas [rar_actions] = c11_load.cases c11_store.cases c11_update.cases c11_compare_swap.cases
  c11_fence.cases [unfolded after_fence_views_def]
  accessing_read [unfolded meeting_def] accessing_write [unfolded meeting_def]

subsection \<open>What an action leaves alone\<close>

text \<open>Thread \<open>t\<close> has changed only the locations \<open>X\<close> and its own views, which have grown.\<close>

definition confined :: "'x set \<Rightarrow> tid \<Rightarrow> 'x memory \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "confined X t m m' \<longleftrightarrow> wf_memory m' \<and>
    (\<forall>y. y \<notin> X \<longrightarrow> same_timeline y m m' \<and> instants_of m' y = instants_of m y) \<and>
    (\<forall>t' y. t' \<noteq> t \<longrightarrow>
      tview m' t' y = tview m t' y \<and> aview m' t' y = aview m t' y \<and> fview m' t' y = fview m t' y) \<and>
    (\<forall>y. tview m t y \<le> tview m' t y \<and> aview m t y \<le> aview m' t y) \<and>
    (fview m' t = fview m t \<or> fview m' t = tview m' t)"

lemma transition_fences:
  "transition t x m m' \<Longrightarrow> aview m' = aview m \<and> fview m' = fview m \<and> instants_of m' = instants_of m"
  by (auto elim: transition.cases)

lemma transition_confined: "transition t x m m' \<Longrightarrow> wf_memory m \<Longrightarrow> confined {x} t m m'"
  by (simp add: confined_def wf_transition transition_timeline transition_view transition_view_grows
      transition_fences)

lemma wf_meeting:
  assumes wf: "wf_memory m" and "visible m t (cell_of p) w"
    and mark: "can_mark (marks_of p) (cell_of p) (t, kind_of_access mo wr) a m"
  shows "wf_memory (meeting p mo rd wr t w a m)"
proof -
  let ?m = "with_views t (met_view m t (cell_of p) w (rd \<and> acquires mo))
    (sealed (aview m t) (rd \<and> mo \<noteq> Plain) (mview m (cell_of p) w)) (fview m t) m"
  have met: "wf_memory ?m"
    using assms(2) fview_le_tview [OF wf, of t]
    by (intro wf_with_views wf)
      (auto simp: is_view_def met_view_def sealed_def max_def visible_def wf tview_in_stamps
        aview_in_stamps fview_in_stamps mview_in_stamps intro: order_trans)
  have "latest ?m y < a \<Longrightarrow> vacant ?m t y a" for y
    using le_latest [OF met] tview_in_stamps [OF met] unfolding vacant_def by (meson leD le_less_trans)
  with met mark show ?thesis
    by (cases "marks_of p") (simp_all add: meeting_def leave_mark_Some wf_insert_op)
qed

lemma meeting_fields:
  fixes rd w
  assumes "can_mark (marks_of p) (cell_of p) (t, kind_of_access mo wr) a m"
  defines "m' \<equiv> meeting p mo rd wr t w a m"
  shows "stamps m y \<subseteq> stamps m' y" "stamps m' (cell_of p) = stamps m (cell_of p)"
    and "tview m' t (cell_of p) = w" "instants_of m' = instants_of m" "fview m' = fview m"
    and "aview m' t' y =
      (if t' = t then sealed (aview m t) (rd \<and> mo \<noteq> Plain) (mview m (cell_of p) w) y else aview m t' y)"
    and "t' \<noteq> t \<Longrightarrow> tview m' t' y = tview m t' y"
    and "y \<notin> set_site p \<Longrightarrow> same_timeline y m m'"
    and "wf_memory m \<Longrightarrow> visible m t (cell_of p) w \<Longrightarrow> tview m t y \<le> tview m' t y"
  using assms(1) le_latest [of m "tview m t y" y] tview_in_stamps [of m t y] unfolding m'_def
  by (cases p; cases "marks_of p";
      auto simp: meeting_def leave_mark_Some insert_op_fields advance_def met_view_def same_timeline_def
        fun_eq_iff visible_def)+

theorem accessing_confined:
  assumes "accessing p t m w e m'" and wf: "wf_memory m"
  shows "confined (set_site p) t m m'"
proof -
  have places: "cell_of p \<in> set_site p" "clock_of p \<in> set_site p"
    by (simp_all add: site.set_sel)
  from assms(1) show ?thesis
  proof cases
    case (only_reading x I F mo a i)
    note met = wf_meeting [OF wf only_reading(6,7) [unfolded \<open>x = cell_of p\<close>], of True]
    note fields = meeting_fields [OF only_reading(7) [unfolded \<open>x = cell_of p\<close>], where rd = True and w = w]
    have "wf_memory m'"
      unfolding only_reading(2)
      by (rule wf_with_instants [OF met], rule wf_after_access [where m = m and w = w and rd = True])
        (use only_reading(3-) wf_instants_of [OF met] in \<open>auto simp: fields visible_def\<close>)
    moreover obtain J where "m' = with_instants (clock_of p) J (meeting p mo True False t w a m)"
      using only_reading(2) by blast
    ultimately show ?thesis
      using places only_reading(3,6) fields(8)
      by (auto simp: confined_def fields(4-7,9) wf sealed_def same_timeline_def)
  next
    case (writing x I F cov mo q a i v)
    let ?met = "meeting p mo cov True t w a m"
    let ?new = "insert_op t x w False cov q Write v True ?met"
    from writing(3,6) have visible: "visible m t (cell_of p) w" and "w < q" "q \<notin> stamps m x"
      by (simp_all add: follows_iff)
    note met = wf_meeting [OF wf visible writing(7) [unfolded \<open>x = cell_of p\<close>], of cov]
    note fields = meeting_fields [OF writing(7) [unfolded \<open>x = cell_of p\<close>], where w = w]
    have new: "wf_memory ?new"
      using visible \<open>w < q\<close> \<open>q \<notin> stamps m x\<close>
      by (intro wf_insert_op met) (simp_all add: vacant_def visible_def writing(3) fields)
    have "is_view ?new V" if "is_view m V" for V
      using that fields(1) by (fastforce simp: is_view_def insert_op_fields)
    with visible have released: "wf_memory (with_release t x q (releases mo) (fenced_view m t mo) cov (mview m x w) ?new)"
      by (intro wf_with_release new)
        (simp_all add: is_view_def [of m] fenced_view_def wf first_view_in_stamps fview_in_stamps
          mview_in_stamps visible_def writing(3) insert_op_fields)
    have "wf_memory m'"
      unfolding writing(2)
      by (rule wf_with_instants [OF released], rule wf_after_access [where m = m and w = w and rd = cov])
        (use writing(3-) wf_instants_of [OF new] in \<open>simp_all add: fields insert_op_fields\<close>)
    moreover have "tview m t y \<le> tview m' t y" for y
      using fields(9) [OF wf visible, of y] fields(3) \<open>w < q\<close>
      by (auto simp: writing(2,3) insert_op_fields advance_def)
    moreover obtain J B where "m' = with_instants (clock_of p) J (with_release t x q (releases mo) B cov (mview m x w) ?new)"
      using writing(2) by blast
    ultimately show ?thesis
      using places fields(8)
      by (auto simp: confined_def writing(3) fields(4-7) sealed_def same_timeline_def
          insert_op_fields with_release_mview fun_eq_iff)
  qed
qed

theorem fence_confined:
  assumes "c11_fence mo c t m r m'" and wf: "wf_memory m"
  shows "confined {c} t m m'"
proof -
  note views = tview_in_stamps [OF wf] aview_in_stamps [OF wf] fview_in_stamps [OF wf]
  from assms(1) show ?thesis
  proof cases
    case weak_fence
    have "wf_memory m'"
      unfolding weak_fence after_fence_views_def using fview_le_tview [OF wf, of t]
      by (intro wf_with_views wf) (auto simp: is_view_def sealed_def max_def views intro: order_trans)
    then show ?thesis
      by (auto simp: confined_def weak_fence after_fence_views_def timeline_kept sealed_def fun_eq_iff)
  next
    case (sc_fence V I q)
    have new: "wf_memory (insert_op t c q False False q Write 0 False m)"
      using sc_fence by (intro wf_insert_op wf) (simp_all add: vacant_def)
    have "wf_instants (stamps m) (after_sc_fence m t V q I)"
      using sc_fence wf_instants_of [OF wf] by (intro wf_after_sc_fence) simp_all
    then have "wf_memory m'"
      unfolding sc_fence(2) after_fence_views_def
      by (intro wf_with_instants wf_with_views new)
        (auto simp: is_view_def sc_fence(3,4) insert_op_fields max_def views elim!: wf_instants_mono)
    with \<open>V c < q\<close> show ?thesis
      by (auto simp: confined_def sc_fence(2-4) after_fence_views_def same_timeline_def
          insert_op_fields fun_eq_iff)
  qed
qed

lemma c11_confined:
  assumes "wf_memory m"
  shows "c11_load mo p t m r m' \<Longrightarrow> confined (set_site p) t m m'"
    and "c11_store mo p v t m z m' \<Longrightarrow> confined (set_site p) t m m'"
    and "c11_update mo p f t m r m' \<Longrightarrow> confined (set_site p) t m m'"
    and "c11_compare_swap weak mo failure p u v t m b m' \<Longrightarrow> confined (set_site p) t m m'"
  by (auto elim!: c11_load.cases c11_store.cases c11_update.cases c11_compare_swap.cases
      intro: accessing_confined assms)

end
