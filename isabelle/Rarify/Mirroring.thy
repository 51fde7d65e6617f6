section \<open>The client's part of two memories\<close>

theory Mirroring
  imports C11_Requests
begin

text \<open>
  The abstract memory \<open>A\<close> has the object at \<open>l\<close>, and the concrete memory \<open>M\<close> has a library in its
  place. \<open>M\<close> has the same client timelines, with at least as much synchronisation. So whatever the
  client can do in \<open>M\<close>, it can do in \<open>A\<close>.
\<close>

definition mirrored :: "'x \<Rightarrow> 'x memory \<Rightarrow> ('x + 'y) memory \<Rightarrow> bool"
  where "mirrored l A M \<longleftrightarrow> (\<forall>x. x \<noteq> l \<longrightarrow> focus A x = focus M (Inl x) \<and>
    (\<forall>w y. y \<noteq> l \<longrightarrow> mview A x w y \<le> mview M (Inl x) w (Inl y)))"

definition behind :: "'x \<Rightarrow> 'x memory \<Rightarrow> ('x + 'y) memory \<Rightarrow> bool"
  where "behind l A M \<longleftrightarrow> (\<forall>t y. y \<noteq> l \<longrightarrow> tview A t y \<le> tview M t (Inl y))"

lemma mirrored_frame:
  assumes "mirrored l A M" "\<And>x. x \<noteq> l \<Longrightarrow> same_timeline x A A'" "\<And>x. same_timeline (Inl x) M M'"
  shows "mirrored l A' M'"
  using assms(1) focus_same [OF assms(2)] focus_same [OF assms(3)] assms(2,3)
  by (simp add: mirrored_def same_timeline_def)

lemma same_timeline_refl: "same_timeline x m m"
  by (simp add: same_timeline_def)

definition instants_behind :: "'x \<Rightarrow> 'x instants \<Rightarrow> ('x + 'y) instants \<Rightarrow> bool"
  where "instants_behind l I J \<longleftrightarrow> (\<forall>t. last_sc I t \<le> last_sc J t) \<and>
    (\<forall>w. fence_before I l w = 0 \<and> sc_before I l w = 0 \<and> fence_written I l w = 0) \<and>
    (\<forall>x w. x \<noteq> l \<longrightarrow>
      fence_before I x w \<le> fence_before J (Inl x) w \<and> sc_before I x w \<le> sc_before J (Inl x) w \<and>
      fence_written I x w \<le> fence_written J (Inl x) w \<and> sc_written I x w \<le> sc_written J (Inl x) w \<and>
      fence_after J (Inl x) w \<le> fence_after I x w \<and> sc_after J (Inl x) w \<le> sc_after I x w)"

definition view_behind :: "'x \<Rightarrow> 'x view \<Rightarrow> ('x + 'y) view \<Rightarrow> bool"
  where "view_behind l V W \<longleftrightarrow> (\<forall>y. y \<noteq> l \<longrightarrow> V y \<le> W (Inl y))"

definition fences_behind :: "'x \<Rightarrow> 'x memory \<Rightarrow> ('x + 'y) memory \<Rightarrow> bool"
  where "fences_behind l A M \<longleftrightarrow>
    (\<forall>t. view_behind l (aview A t) (aview M t) \<and> view_behind l (fview A t) (fview M t)) \<and>
    (\<forall>c. instants_behind l (instants_of A c) (instants_of M (Inl c)))"

abbreviation "shadows l A M \<equiv> mirrored l A M \<and> behind l A M \<and> fences_behind l A M"

lemma shadowsD:
  assumes "shadows l A M"
  shows "x \<noteq> l \<Longrightarrow> stamps A x = stamps M (Inl x) \<and> latest A x = latest M (Inl x) \<and>
      kind_of A x = kind_of M (Inl x) \<and> value_of A x = value_of M (Inl x) \<and>
      author_of A x = author_of M (Inl x) \<and> is_releasing A x = is_releasing M (Inl x) \<and>
      is_covered A x = is_covered M (Inl x)"
    and "x \<noteq> l \<Longrightarrow> view_behind l (mview A x w) (mview M (Inl x) w)"
    and "view_behind l (tview A t) (tview M t)" "view_behind l (aview A t) (aview M t)"
    and "view_behind l (fview A t) (fview M t)"
    and "instants_behind l (instants_of A c) (instants_of M (Inl c))"
  using assms by (simp_all add: mirrored_def behind_def fences_behind_def view_behind_def focus_eq latest_def)

subsection \<open>Each change to a memory keeps this\<close>

lemma shadows_changed:
  assumes shadows: "shadows l A M" and "x \<noteq> l"
  shows "shadows l (changed c t x A) (changed c t (Inl x) M)"
proof -
  have advance: "advance A t x w acq q y \<le> advance M t (Inl x) w acq q (Inl y)" if "y \<noteq> l" for w acq q y
  proof -
    have "tview A t y \<le> tview M t (Inl y)" "mview A x w y \<le> mview M (Inl x) w (Inl y)"
      using that assms by (simp_all add: mirrored_def behind_def)
    then show ?thesis
      by (auto simp: advance_def shadowsD(1) [OF assms] max_def)
  qed
  show ?thesis
  proof (cases c)
    case (Reading w acq)
    with shadows advance show ?thesis
      by (auto simp: mirrored_def behind_def fences_behind_def focus_eq read_from_tview)
  next
    case (Inserting w acq cov q k v rel)
    have "focus (changed c t x A) y = focus (changed c t (Inl x) M) (Inl y)" if "y \<noteq> l" for y
    proof -
      from shadows that have "focus A y = focus M (Inl y)"
        by (simp add: mirrored_def)
      then show ?thesis
        by (auto simp: focus_eq Inserting insert_op_fields intro!: ext)
    qed
    with shadows advance show ?thesis
      by (auto simp: Inserting mirrored_def behind_def fences_behind_def insert_op_fields)
  qed
qed

lemmas shadows_insert_op =
  shadows_changed [where c = "Inserting w acq cov q k v rel", unfolded changed.simps] for w acq cov q k v rel

lemma shadows_with_views:
  "shadows l A M \<Longrightarrow> view_behind l V V' \<Longrightarrow> view_behind l W W' \<Longrightarrow> view_behind l F F' \<Longrightarrow>
    shadows l (with_views t V W F A) (with_views t V' W' F' M)"
  by (simp add: mirrored_def behind_def fences_behind_def view_behind_def focus_eq)

lemma sealed_behind:
  "view_behind l V V' \<Longrightarrow> view_behind l W W' \<Longrightarrow> view_behind l (sealed V cov W) (sealed V' cov W')"
  by (simp add: view_behind_def sealed_def max.coboundedI1 max.coboundedI2)

lemma shadows_with_release:
  assumes "shadows l A M" "view_behind l B B'" "view_behind l W W'"
  shows "shadows l (with_release t x q rel B cov W A) (with_release t (Inl x) q rel B' cov W' M)"
  using assms
  by (simp add: mirrored_def behind_def fences_behind_def view_behind_def focus_eq with_release_mview
      sealed_def max.coboundedI1 max.coboundedI2)

lemma shadows_with_instants:
  "shadows l A M \<Longrightarrow> instants_behind l I J \<Longrightarrow> shadows l (with_instants c I A) (with_instants (Inl c) J M)"
  by (simp add: mirrored_def behind_def fences_behind_def focus_eq)

subsection \<open>Each request does\<close>

lemma allowed_behind: "shadows l A M \<Longrightarrow> x \<noteq> l \<Longrightarrow> allowed c t (Inl x) M \<Longrightarrow> allowed c t x A"
  using shadowsD(1) [of l A M x] shadowsD(3) [of l A M t]
  by (cases c) (auto simp: visible_def vacant_def view_behind_def)

lemma client_change:
  assumes "shadows l A M" "x \<noteq> l" "allowed c t (Inl x) M"
  shows "allowed c t x A \<and> shadows l (changed c t x A) (changed c t (Inl x) M)"
  using allowed_behind [OF assms] shadows_changed [OF assms(1,2)] ..

lemma met_behind:
  assumes "shadows l A M" "x \<noteq> l"
  shows "view_behind l (met_view A t x w acq) (met_view M t (Inl x) w acq)"
  using shadowsD(2) [OF assms, of w] shadowsD(3) [OF assms(1), of t]
  by (simp add: view_behind_def met_view_def max.coboundedI1 max.coboundedI2)

lemma meeting_behind:
  assumes shadows: "shadows l A M" and "l \<notin> set_site p"
    and mark: "can_mark (marks_of (map_site Inl p :: ('x + 'y) site)) (Inl (cell_of p)) k a M"
  shows "can_mark (marks_of p) (cell_of p) k a A"
    and "shadows l (meeting p mo rd wr t w a A) (meeting (map_site Inl p) mo rd wr t w a M)"
proof -
  obtain x c mk where p: "p = Site x c mk"
    by (cases p)
  from assms(2) have x: "x \<noteq> l" and marks: "\<And>f k. mk = Some f \<Longrightarrow> f k \<noteq> l"
    by (cases mk; auto simp: p simp del: split_paired_All)+
  from mark marks shadowsD(1) [OF shadows] show "can_mark (marks_of p) (cell_of p) k a A"
    by (cases mk) (simp_all add: p del: split_paired_All)
  note met = shadows_with_views [OF shadows met_behind [OF shadows x]
      sealed_behind [OF shadowsD(4) [OF shadows] shadowsD(2) [OF shadows x]] shadowsD(5) [OF shadows]]
  from met shadows_insert_op [OF met marks]
  show "shadows l (meeting p mo rd wr t w a A) (meeting (map_site Inl p) mo rd wr t w a M)"
    by (cases mk) (simp_all only: p meeting_def map_site_simps site.sel leave_mark.simps simp_thms)
qed

lemma access_instants_behind:
  assumes "instants_behind l I J" "x \<noteq> l" "stamps A x = stamps M (Inl x)" "F \<le> F'"
    and "access_in_order M J (Inl x) u F' (if sc then i else F')"
    and "sc \<longrightarrow> sc_access_in_order M J t (Inl x) w u rd wr F' i"
  shows "access_in_order A I x u F (if sc then i else F)"
    and "sc \<longrightarrow> sc_access_in_order A I t x w u rd wr F i"
    and "instants_behind l (after_access t x u wr sc F (if sc then i else F) I)
      (after_access t (Inl x) u wr sc F' (if sc then i else F') J)"
proof -
  from assms(1,2) have "last_sc I t \<le> last_sc J t" "sc_written I x w \<le> sc_written J (Inl x) w"
    "\<forall>v\<in>stamps M (Inl x). sc_before I x v \<le> sc_before J (Inl x) v \<and>
      fence_after J (Inl x) v \<le> fence_after I x v \<and> sc_after J (Inl x) v \<le> sc_after I x v"
    by (simp_all add: instants_behind_def)
  with assms(4-6) show "access_in_order A I x u F (if sc then i else F)"
    and "sc \<longrightarrow> sc_access_in_order A I t x w u rd wr F i"
    unfolding access_in_order_def sc_access_in_order_def assms(3) by rarify_decide+
  from assms(1,2,4) show "instants_behind l (after_access t x u wr sc F (if sc then i else F) I)
      (after_access t (Inl x) u wr sc F' (if sc then i else F') J)"
    by (cases sc; cases wr)
      (simp_all add: instants_behind_def after_access_fields max.coboundedI1 max.coboundedI2)
qed

theorem accessing_behind:
  fixes M :: "('x + 'y) memory"
  assumes shadows: "shadows l A M" and apart: "l \<notin> set_site p"
    and "accessing (map_site Inl p) t M w e M'"
  shows "\<exists>A'. accessing p t A w e A' \<and> shadows l A' M'"
proof -
  from apart have x: "cell_of p \<noteq> l" and c: "clock_of p \<noteq> l"
    using site.set_sel(1,2) by metis+
  note line = shadowsD(1) [OF shadows x]
  have front: "tview A t (cell_of p) \<le> tview M t (Inl (cell_of p))"
    using shadowsD(3) [OF shadows] x by (simp add: view_behind_def)
  have "met_view A t (cell_of p) w acq (clock_of p) \<le> met_view M t (Inl (cell_of p)) w acq (Inl (clock_of p))" for acq
    using met_behind [OF shadows x] c by (simp add: view_behind_def)
  note order = access_instants_behind [OF shadowsD(6) [OF shadows] x line [THEN conjunct1] this]
  note meeting = meeting_behind [OF shadows apart]
  from assms(3) show ?thesis
  proof cases
    case (only_reading x I F mo a i)
    note step = only_reading(1,2,6-) [unfolded only_reading(3-5) site.map_sel(1,2)]
    from step(3) line front have "visible A t (cell_of p) w"
      by (simp add: visible_def)
    from accessing.only_reading [OF refl refl refl this meeting(1) [OF step(4)] order(1,2) [OF step(5,6)]]
      shadows_with_instants [OF meeting(2) [OF step(4)] order(3) [OF step(5,6)]]
    show ?thesis
      unfolding step(1,2) by blast
  next
    case (writing x I F cov mo q a i v)
    note step = writing(1,2,6-) [unfolded writing(3-5) site.map_sel(1,2)]
    from step(3) line front have follows: "follows A t (cell_of p) w q"
      by (simp add: follows_def visible_def)
    have "view_behind l (fenced_view A t mo) (fenced_view M t mo)"
      using shadowsD(1,5) [OF shadows] by (simp add: view_behind_def fenced_view_def first_view_def)
    note released = shadows_with_release [OF shadows_insert_op [OF meeting(2) [OF step(4)] x]
        this shadowsD(2) [OF shadows x]]
    show ?thesis
      unfolding step(1,2)
      by (rule exI, rule conjI [OF _ shadows_with_instants [OF released order(3) [OF step(5,6)]]])
        (rule accessing.writing [OF refl refl refl follows meeting(1) [OF step(4)] order(1,2) [OF step(5,6)]])
  qed
qed

theorem fence_behind:
  fixes M :: "('x + 'y) memory"
  assumes shadows: "shadows l A M" and "c \<noteq> l" "wf_memory M" "c11_fence mo (Inl c) t M () M'"
  shows "\<exists>A'. c11_fence mo c t A () A' \<and> shadows l A' M'"
proof -
  have views: "shadows l (after_fence_views t mo V A A0) (after_fence_views t mo V' M M0)"
    if "shadows l A0 M0" "view_behind l V V'" for A0 and M0 :: "('x + 'y) memory" and V V'
    unfolding after_fence_views_def using that shadowsD(4,5) [OF shadows]
    by (intro shadows_with_views) simp_all
  from assms(4) show ?thesis
  proof cases
    case weak_fence
    with views [OF shadows sealed_behind [OF shadowsD(3,4) [OF shadows]]] show ?thesis
      by (blast intro: c11_fence.weak_fence)
  next
    case (sc_fence V' J q)
    define V where "V = (\<lambda>y. max (tview A t y) (aview A t y))"
    let ?I = "instants_of A c"
    have V: "V y \<le> V' (Inl y)" if "y \<noteq> l" for y
      using shadowsD(3,4) [OF shadows] that
      by (simp add: V_def sc_fence(3) view_behind_def max.coboundedI1 max.coboundedI2)
    have I: "instants_behind l ?I J"
      using shadowsD(6) [OF shadows] sc_fence(4) by simp
    have "0 < q"
      using wf_instantsD(1) [OF wf_instants_of [OF \<open>wf_memory M\<close>]] sc_fence(4,7) by (metis le_less_trans)
    have "fence_in_order A ?I t V q"
      unfolding fence_in_order_def
    proof (rule allI, goal_cases)
      case (1 x)
      show ?case
      proof (cases "x = l")
        case False
        with I have "\<forall>u\<in>stamps A x. fence_before ?I x u \<le> fence_before J (Inl x) u \<and>
          sc_before ?I x u \<le> sc_before J (Inl x) u \<and> fence_written ?I x u \<le> fence_written J (Inl x) u"
          by (simp add: instants_behind_def)
        with V [OF False] sc_fence(9) [unfolded fence_in_order_def, THEN spec, of "Inl x"] show ?thesis
          by (simp only: own_write_def shadowsD(1) [OF shadows False]) rarify_decide
      qed (use I \<open>0 < q\<close> in \<open>simp add: instants_behind_def\<close>)
    qed
    moreover have "q \<notin> stamps A c" "V c < q" "last_sc ?I t < q"
      using sc_fence(5-7) V [OF \<open>c \<noteq> l\<close>] shadowsD(1) [OF shadows \<open>c \<noteq> l\<close>] I
      by (auto simp: instants_behind_def intro: le_less_trans)
    ultimately have "c11_fence mo c t A () (with_instants c (after_sc_fence A t V q ?I)
        (after_fence_views t mo (\<lambda>y. if y = c then q else V y) A (insert_op t c q False False q Write 0 False A)))"
      by (intro c11_fence.sc_fence sc_fence(2,8) V_def refl)
    moreover have "instants_behind l (after_sc_fence A t V q ?I) (after_sc_fence M t V' q J)"
    proof -
      have "x \<noteq> l \<Longrightarrow> w \<le> V x \<Longrightarrow> w \<le> V' (Inl x)" for x w
        using V order_trans by blast
      with I show ?thesis
        by (simp add: instants_behind_def after_sc_fence_fields own_write_def min.coboundedI1
            shadowsD(1) [OF shadows])
    qed
    then have "shadows l (with_instants c (after_sc_fence A t V q ?I)
        (after_fence_views t mo (\<lambda>y. if y = c then q else V y) A (insert_op t c q False False q Write 0 False A))) M'"
      unfolding sc_fence(1)
      by (intro shadows_with_instants views shadows_insert_op shadows \<open>c \<noteq> l\<close>) (simp_all add: view_behind_def V)
    ultimately show ?thesis
      by blast
  qed
qed

lemma gathering_behind:
  fixes M :: "('x + 'y) memory"
  assumes shadows: "shadows l A M" and "x \<noteq> l" "wf_memory M"
  shows "shadows l (gather_op t x acq W w q k v rel A) (gather_op t (Inl x) acq W w q k v rel M)"
proof -
  note line = shadowsD(1) [OF shadows \<open>x \<noteq> l\<close>]
  have "gathered A t x acq W y \<le> gathered M t (Inl x) acq W (Inl y)" if "y \<noteq> l" for y
  proof -
    let ?P = "\<lambda>w. acq \<and> y \<noteq> x \<and> W w \<and> is_releasing M (Inl x) w"
    from that shadowsD(2) [OF shadows \<open>x \<noteq> l\<close>] shadowsD(3) [OF shadows]
    have "highest (stamps M (Inl x)) ?P (\<lambda>w. mview A x w y) (tview A t y) \<le>
        highest (stamps M (Inl x)) ?P (\<lambda>w. mview M (Inl x) w (Inl y)) (tview M t (Inl y))"
      by (intro highest_mono finite_stamps \<open>wf_memory M\<close>) (simp_all add: view_behind_def)
    then show ?thesis
      by (simp only: gathered_def line sum.inject)
  qed
  then show ?thesis
    unfolding gather_op_def
    by (intro shadows_insert_op shadows_with_views shadows \<open>x \<noteq> l\<close> shadowsD(4,5)) (simp add: view_behind_def)
qed

theorem run_behind:
  fixes M :: "('x + 'y) memory"
  assumes shadows: "shadows l A M" and "l \<notin> set_request R" "wf_memory M" "run (map_request Inl R) t M r M'"
  shows "\<exists>A'. run R t A r A' \<and> shadows l A' M'"
proof (cases R)
  case (Request x G)
  with assms(1,2) have "x \<noteq> l" "focus A x = focus M (Inl x)"
    by (auto simp: mirrored_def)
  with assms(4) client_change [OF shadows] show ?thesis
    by (simp only: Request request.map run_simps) blast
next
  case (C11_Access p G)
  with assms(2) have "l \<notin> set_site p" "cell_of p \<noteq> l"
    using site.set_sel(1) by auto
  with assms(4) accessing_behind [OF shadows] show ?thesis
    by (simp only: C11_Access request.map run_simps site.map_sel(1) shadowsD(1) [OF shadows \<open>cell_of p \<noteq> l\<close>]) blast
next
  case (C11_Fence mo c)
  with assms(2,4) fence_behind [OF shadows _ assms(3), of c] show ?thesis
    by (auto simp: run_simps)
next
  case (Gathering x acq rel G)
  with assms(1,2) have x: "x \<noteq> l" "focus A x = focus M (Inl x)"
    by (auto simp: mirrored_def)
  have "vacant M t (Inl x) q \<Longrightarrow> vacant A t x q" for q
    using shadowsD(1) [OF shadows x(1)] shadowsD(3) [OF shadows, of t] x(1)
    by (auto simp: vacant_def view_behind_def)
  moreover from assms(4) obtain W w q k v where "G t (focus A x) r W w q k v" "vacant M t (Inl x) q"
    and M': "M' = gather_op t (Inl x) acq W w q k v rel M"
    by (auto simp: Gathering run_simps x(2))
  ultimately have "run R t A r (gather_op t x acq W w q k v rel A)"
    unfolding Gathering by (intro run.gathering)
  with gathering_behind [OF shadows x(1) assms(3)] show ?thesis
    unfolding M' by (intro exI conjI [of "run R t A r _"])
qed (use assms in \<open>simp add: run_simps\<close>)

subsection \<open>Steps of the object and of the library\<close>

lemma fences_behind_library:
  assumes "fences_behind l A M" "confined X t M M'" "X \<subseteq> range Inr" "wf_memory M"
  shows "fences_behind l A M'"
proof -
  have "aview M t' y \<le> aview M' t' y \<and> fview M t' y \<le> fview M' t' y" for t' y
    using assms(2) fview_le_tview [OF assms(4), of t y] unfolding confined_def
    by (cases "t' = t") (auto intro: order_trans)
  moreover from assms(2,3) have "instants_of M' (Inl c) = instants_of M (Inl c)" for c
    unfolding confined_def by blast
  moreover from calculation(1) have "view_behind l V (aview M t') \<Longrightarrow> view_behind l V (aview M' t')"
    and "view_behind l V (fview M t') \<Longrightarrow> view_behind l V (fview M' t')" for V t'
    unfolding view_behind_def by (meson order_trans)+
  ultimately show ?thesis
    using assms(1) by (simp add: fences_behind_def)
qed

lemma races_mirrored:
  assumes "mirrored l A M" "\<forall>x p. mk x p \<noteq> l" "has_race (\<lambda>x p. Inl (mk x p)) M"
  shows "has_race mk A"
proof -
  have "unordered_marks A y z" if "y \<noteq> l" "z \<noteq> l" "unordered_marks M (Inl y) (Inl z)" for y z
  proof -
    from assms(1) that(1,2) have "stamps A y = stamps M (Inl y)" "kind_of A y = kind_of M (Inl y)"
      "stamps A z = stamps M (Inl z)" "kind_of A z = kind_of M (Inl z)"
      and le: "\<And>a. mview A y a z \<le> mview M (Inl y) a (Inl z)" "\<And>b. mview A z b y \<le> mview M (Inl z) b (Inl y)"
      by (simp_all add: mirrored_def focus_eq)
    with that(3) show ?thesis
      unfolding unordered_marks_def by (metis le_less_trans)
  qed
  with assms(2,3) show ?thesis
    unfolding has_race_def by blast
qed

end
