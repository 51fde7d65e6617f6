section \<open>A memory that synchronises less\<close>

theory Shadowing
  imports C11_Requests
begin

text \<open>Two timelines have the same operations, though perhaps not the same ones release.\<close>

definition same_line :: "'x memory \<Rightarrow> 'x \<Rightarrow> 'z memory \<Rightarrow> 'z \<Rightarrow> bool"
  where "same_line A x M y \<longleftrightarrow> stamps A x = stamps M y \<and> kind_of A x = kind_of M y \<and>
    value_of A x = value_of M y \<and> author_of A x = author_of M y \<and>
    source_of A x = source_of M y \<and> is_covered A x = is_covered M y"

lemma same_line_latest: "same_line A x M y \<Longrightarrow> latest A x = latest M y"
  by (simp add: same_line_def latest_def)

lemma same_line_focus [simp]:
  "same_line (focus A x) u M y \<longleftrightarrow> same_line A x M y" "same_line A x (focus M y) u \<longleftrightarrow> same_line A x M y"
  by (simp_all add: same_line_def)

fun weaker_change :: "change \<Rightarrow> change \<Rightarrow> bool"
  where "weaker_change (Reading w acq) c \<longleftrightarrow> (\<exists>acq'. c = Reading w acq' \<and> (acq \<longrightarrow> acq'))"
  | "weaker_change (Inserting w acq cov q k v rel) c \<longleftrightarrow>
      (\<exists>acq' rel'. c = Inserting w acq' cov q k v rel' \<and> (acq \<longrightarrow> acq') \<and> (rel \<longrightarrow> rel'))"

lemma weaker_change_refl: "weaker_change c c"
  by (cases c) simp_all

text \<open>
  The memory \<open>M\<close> has the timelines of \<open>A\<close>, moved by \<open>f\<close>, except for those in \<open>H\<close>. It has at least as
  much synchronisation, and on the timelines in \<open>Z\<close> more operations may release. So whatever a thread
  can do in \<open>M\<close> outside \<open>H\<close> and \<open>Z\<close>, it can do in \<open>A\<close>.
\<close>

locale shadowing =
  fixes f :: "'x \<Rightarrow> 'z" and H Z :: "'x set"
  assumes moved_apart: "f x = f y \<longleftrightarrow> x = y"
begin

definition view_behind :: "'x view \<Rightarrow> 'z view \<Rightarrow> bool"
  where "view_behind V W \<longleftrightarrow> (\<forall>y. y \<notin> H \<longrightarrow> V y \<le> W (f y))"

definition instants_behind :: "'x instants \<Rightarrow> 'z instants \<Rightarrow> bool"
  where "instants_behind I J \<longleftrightarrow> (\<forall>t. last_sc I t \<le> last_sc J t) \<and>
    (\<forall>x w. x \<in> H \<longrightarrow> fence_before I x w = 0 \<and> sc_before I x w = 0 \<and> fence_written I x w = 0) \<and>
    (\<forall>x w. x \<notin> H \<longrightarrow>
      fence_before I x w \<le> fence_before J (f x) w \<and> sc_before I x w \<le> sc_before J (f x) w \<and>
      fence_written I x w \<le> fence_written J (f x) w \<and> sc_written I x w \<le> sc_written J (f x) w \<and>
      fence_after J (f x) w \<le> fence_after I x w \<and> sc_after J (f x) w \<le> sc_after I x w)"

definition shadows :: "'x memory \<Rightarrow> 'z memory \<Rightarrow> bool"
  where "shadows A M \<longleftrightarrow>
    (\<forall>x. x \<notin> H \<longrightarrow> same_line A x M (f x)) \<and>
    (\<forall>x w. x \<notin> H \<longrightarrow> is_releasing A x w \<longrightarrow> is_releasing M (f x) w) \<and>
    (\<forall>x w. x \<notin> H \<longrightarrow> x \<notin> Z \<longrightarrow> is_releasing M (f x) w \<longrightarrow> is_releasing A x w) \<and>
    (\<forall>x w. x \<notin> H \<longrightarrow> view_behind (mview A x w) (mview M (f x) w)) \<and>
    (\<forall>t. view_behind (tview A t) (tview M t)) \<and>
    (\<forall>t. view_behind (aview A t) (aview M t) \<and> view_behind (fview A t) (fview M t)) \<and>
    (\<forall>c. instants_behind (instants_of A c) (instants_of M (f c)))"

lemma shadowsD:
  assumes "shadows A M"
  shows "x \<notin> H \<Longrightarrow> stamps A x = stamps M (f x) \<and> latest A x = latest M (f x) \<and>
      kind_of A x = kind_of M (f x) \<and> value_of A x = value_of M (f x) \<and>
      author_of A x = author_of M (f x) \<and> source_of A x = source_of M (f x) \<and>
      is_covered A x = is_covered M (f x)"
    and "x \<notin> H \<Longrightarrow> view_behind (mview A x w) (mview M (f x) w)"
    and "view_behind (tview A t) (tview M t)" "view_behind (aview A t) (aview M t)"
    and "view_behind (fview A t) (fview M t)"
    and "instants_behind (instants_of A c) (instants_of M (f c))"
    and "x \<notin> H \<Longrightarrow> is_releasing A x w \<Longrightarrow> is_releasing M (f x) w"
    and "x \<notin> H \<Longrightarrow> same_line A x M (f x)"
  using assms by (simp_all add: shadows_def same_line_def latest_def)

lemma shadows_focus:
  assumes "shadows A M" "x \<notin> H" "x \<notin> Z"
  shows "focus A x = focus M (f x)"
proof -
  from assms have "is_releasing A x = is_releasing M (f x)"
    unfolding shadows_def by blast
  with shadowsD(1) [OF assms(1,2)] show ?thesis
    by (simp add: focus_eq)
qed

lemma shadows_initially: "shadows (initial_memory (\<lambda>x. start (f x))) (initial_memory start)"
  by (simp add: shadows_def same_line_def view_behind_def instants_behind_def initial_memory_def)

subsection \<open>Each change to a memory keeps this\<close>

context notes moved_apart [simp]
begin

lemma shadows_changed:
  assumes shadows: "shadows A M" and x: "x \<notin> H" and "weaker_change c c'" "x \<in> Z \<or> c = c'"
  shows "shadows (changed c t x A) (changed c' t (f x) M)"
proof -
  have advance: "advance A t x w acq q y \<le> advance M t (f x) w acq' q (f y)"
    if "y \<notin> H" "acq \<longrightarrow> acq'" for w acq acq' q y
  proof -
    have "tview A t y \<le> tview M t (f y)" "mview A x w y \<le> mview M (f x) w (f y)"
      using that shadowsD(2,3) [OF shadows] x by (simp_all add: view_behind_def)
    with that(2) shadowsD(7) [OF shadows x, of w] show ?thesis
      by (auto simp: advance_def max_def)
  qed
  show ?thesis
  proof (cases c)
    case (Reading w acq)
    with assms(3) obtain acq' where "c' = Reading w acq'" "acq \<longrightarrow> acq'"
      by auto
    with Reading shadows advance show ?thesis
      by (simp add: shadows_def view_behind_def same_line_def read_from_tview)
  next
    case (Inserting w acq cov q k v rel)
    with assms(3,4) obtain acq' rel' where c': "c' = Inserting w acq' cov q k v rel'" "acq \<longrightarrow> acq'"
      and rel: "rel \<longrightarrow> rel'" "x \<notin> Z \<longrightarrow> rel' \<longrightarrow> rel"
      by auto
    have "same_line (changed c t x A) y (changed c' t (f x) M) (f y)" if "y \<notin> H" for y
      using shadowsD(1) [OF shadows that]
      by (auto simp: same_line_def Inserting c'(1) insert_op_fields intro!: ext)
    with shadows advance [OF _ c'(2)] rel show ?thesis
      by (auto simp: Inserting c'(1) shadows_def view_behind_def insert_op_fields)
  qed
qed

lemma shadows_insert_op:
  "shadows A M \<Longrightarrow> x \<notin> H \<Longrightarrow>
    shadows (insert_op t x w acq cov q k v rel A) (insert_op t (f x) w acq cov q k v rel M)"
  using shadows_changed [OF _ _ weaker_change_refl, of A M x "Inserting w acq cov q k v rel"] by simp

lemma shadows_with_views:
  "shadows A M \<Longrightarrow> view_behind V V' \<Longrightarrow> view_behind W W' \<Longrightarrow> view_behind F F' \<Longrightarrow>
    shadows (with_views t V W F A) (with_views t V' W' F' M)"
  by (simp add: shadows_def view_behind_def same_line_def)

lemma sealed_behind:
  "view_behind V V' \<Longrightarrow> view_behind W W' \<Longrightarrow> view_behind (sealed V cov W) (sealed V' cov W')"
  by (simp add: view_behind_def sealed_def max.coboundedI1 max.coboundedI2)

lemma shadows_with_release:
  assumes "shadows A M" "view_behind B B'" "view_behind W W'"
  shows "shadows (with_release t x q rel B cov W A) (with_release t (f x) q rel B' cov W' M)"
  using assms
  by (simp add: shadows_def view_behind_def same_line_def with_release_mview
      sealed_def max.coboundedI1 max.coboundedI2)

lemma shadows_with_instants:
  "shadows A M \<Longrightarrow> instants_behind I J \<Longrightarrow> shadows (with_instants c I A) (with_instants (f c) J M)"
  by (simp add: shadows_def same_line_def)

subsection \<open>Each request does\<close>

lemma vacant_behind: "shadows A M \<Longrightarrow> x \<notin> H \<Longrightarrow> vacant M t (f x) q \<Longrightarrow> vacant A t x q"
  using shadowsD(1) [of A M x] shadowsD(3) [of A M t] by (auto simp: vacant_def view_behind_def)

lemma allowed_behind:
  "shadows A M \<Longrightarrow> x \<notin> H \<Longrightarrow> weaker_change c c' \<Longrightarrow> allowed c' t (f x) M \<Longrightarrow> allowed c t x A"
  using shadowsD(1) [of A M x] shadowsD(3) [of A M t]
  by (cases c) (auto simp: visible_def vacant_def view_behind_def)

lemma met_behind:
  assumes "shadows A M" "x \<notin> H"
  shows "view_behind (met_view A t x w acq) (met_view M t (f x) w acq)"
  using shadowsD(2) [OF assms, of w] shadowsD(3) [OF assms(1), of t]
  by (simp add: view_behind_def met_view_def max.coboundedI1 max.coboundedI2)

lemma meeting_behind:
  assumes shadows: "shadows A M" and "set_site p \<inter> H = {}"
    and mark: "can_mark (marks_of (map_site f p :: 'z site)) (f (cell_of p)) k a M"
  shows "can_mark (marks_of p) (cell_of p) k a A"
    and "shadows (meeting p mo rd wr t w a A) (meeting (map_site f p) mo rd wr t w a M)"
proof -
  obtain x c mk where p: "p = Site x c mk"
    by (cases p)
  from assms(2) have x: "x \<notin> H" and marks: "\<And>g k. mk = Some g \<Longrightarrow> g k \<notin> H"
    by (cases mk; auto simp: p disjoint_iff simp del: split_paired_All)+
  from mark marks shadowsD(1) [OF shadows] show "can_mark (marks_of p) (cell_of p) k a A"
    by (cases mk) (simp_all add: p del: split_paired_All)
  note met = shadows_with_views [OF shadows met_behind [OF shadows x]
      sealed_behind [OF shadowsD(4) [OF shadows] shadowsD(2) [OF shadows x]] shadowsD(5) [OF shadows]]
  from met shadows_insert_op [OF met marks]
  show "shadows (meeting p mo rd wr t w a A) (meeting (map_site f p) mo rd wr t w a M)"
    by (cases mk) (simp_all only: p meeting_def map_site_simps site.sel leave_mark.simps simp_thms)
qed

lemma access_instants_behind:
  assumes "instants_behind I J" "x \<notin> H" "stamps A x = stamps M (f x)" "F \<le> F'"
    and "access_in_order M J (f x) u F' (if sc then i else F')"
    and "sc \<longrightarrow> sc_access_in_order M J t (f x) w u rd wr F' i"
  shows "access_in_order A I x u F (if sc then i else F)"
    and "sc \<longrightarrow> sc_access_in_order A I t x w u rd wr F i"
    and "instants_behind (after_access t x u wr sc F (if sc then i else F) I)
      (after_access t (f x) u wr sc F' (if sc then i else F') J)"
proof -
  from assms(1,2) have "last_sc I t \<le> last_sc J t" "sc_written I x w \<le> sc_written J (f x) w"
    "\<forall>v\<in>stamps M (f x). sc_before I x v \<le> sc_before J (f x) v \<and>
      fence_after J (f x) v \<le> fence_after I x v \<and> sc_after J (f x) v \<le> sc_after I x v"
    by (simp_all add: instants_behind_def)
  with assms(4-6) show "access_in_order A I x u F (if sc then i else F)"
    and "sc \<longrightarrow> sc_access_in_order A I t x w u rd wr F i"
    unfolding access_in_order_def sc_access_in_order_def assms(3) by rarify_decide+
  from assms(1,2,4) show "instants_behind (after_access t x u wr sc F (if sc then i else F) I)
      (after_access t (f x) u wr sc F' (if sc then i else F') J)"
    by (cases sc; cases wr)
      (simp_all add: instants_behind_def after_access_fields max.coboundedI1 max.coboundedI2, blast+)
qed

theorem accessing_behind:
  fixes M :: "'z memory"
  assumes shadows: "shadows A M" and apart: "set_site p \<inter> H = {}"
    and "accessing (map_site f p) t M w e M'"
  shows "\<exists>A'. accessing p t A w e A' \<and> shadows A' M'"
proof -
  from apart have x: "cell_of p \<notin> H" and c: "clock_of p \<notin> H"
    using site.set_sel(1,2) [of p] by blast+
  note line = shadowsD(1) [OF shadows x]
  have front: "tview A t (cell_of p) \<le> tview M t (f (cell_of p))"
    using shadowsD(3) [OF shadows] x by (simp add: view_behind_def)
  have "met_view A t (cell_of p) w acq (clock_of p) \<le> met_view M t (f (cell_of p)) w acq (f (clock_of p))" for acq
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
    have "view_behind (fenced_view A t mo) (fenced_view M t mo)"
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
  fixes M :: "'z memory"
  assumes shadows: "shadows A M" and "c \<notin> H" "wf_memory M" "c11_fence mo (f c) t M () M'"
  shows "\<exists>A'. c11_fence mo c t A () A' \<and> shadows A' M'"
proof -
  have views: "shadows (after_fence_views t mo V A A0) (after_fence_views t mo V' M M0)"
    if "shadows A0 M0" "view_behind V V'" for A0 and M0 :: "'z memory" and V V'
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
    have V: "V y \<le> V' (f y)" if "y \<notin> H" for y
      using shadowsD(3,4) [OF shadows] that
      by (simp add: V_def sc_fence(3) view_behind_def max.coboundedI1 max.coboundedI2)
    have I: "instants_behind ?I J"
      using shadowsD(6) [OF shadows] sc_fence(4) by simp
    have "0 < q"
      using wf_instantsD(1) [OF wf_instants_of [OF \<open>wf_memory M\<close>]] sc_fence(4,7) by (metis le_less_trans)
    have "fence_in_order A ?I t V q"
      unfolding fence_in_order_def
    proof (rule allI, goal_cases)
      case (1 x)
      show ?case
      proof (cases "x \<in> H")
        case False
        with I have "\<forall>u\<in>stamps A x. fence_before ?I x u \<le> fence_before J (f x) u \<and>
          sc_before ?I x u \<le> sc_before J (f x) u \<and> fence_written ?I x u \<le> fence_written J (f x) u"
          by (simp add: instants_behind_def)
        with V [OF False] sc_fence(9) [unfolded fence_in_order_def, THEN spec, of "f x"] show ?thesis
          by (simp only: own_write_def shadowsD(1) [OF shadows False]) rarify_decide
      qed (use I \<open>0 < q\<close> in \<open>simp add: instants_behind_def\<close>)
    qed
    moreover have "q \<notin> stamps A c" "V c < q" "last_sc ?I t < q"
      using sc_fence(5-7) V [OF \<open>c \<notin> H\<close>] shadowsD(1) [OF shadows \<open>c \<notin> H\<close>] I
      by (auto simp: instants_behind_def intro: le_less_trans)
    ultimately have "c11_fence mo c t A () (with_instants c (after_sc_fence A t V q ?I)
        (after_fence_views t mo (\<lambda>y. if y = c then q else V y) A (insert_op t c q False False q Write 0 False A)))"
      by (intro c11_fence.sc_fence sc_fence(2,8) V_def refl)
    moreover have "instants_behind (after_sc_fence A t V q ?I) (after_sc_fence M t V' q J)"
    proof -
      have "x \<notin> H \<Longrightarrow> w \<le> V x \<Longrightarrow> w \<le> V' (f x)" for x w
        using V order_trans by blast
      with I show ?thesis
        by (simp add: instants_behind_def after_sc_fence_fields own_write_def min.coboundedI1
            shadowsD(1) [OF shadows])
    qed
    then have "shadows (with_instants c (after_sc_fence A t V q ?I)
        (after_fence_views t mo (\<lambda>y. if y = c then q else V y) A (insert_op t c q False False q Write 0 False A))) M'"
      unfolding sc_fence(1)
      by (intro shadows_with_instants views shadows_insert_op shadows \<open>c \<notin> H\<close>) (simp_all add: view_behind_def V)
    ultimately show ?thesis
      by blast
  qed
qed

lemma gathering_behind:
  assumes shadows: "shadows A M" and x: "x \<notin> H" and wf: "wf_memory M"
    and weaker: "acq \<longrightarrow> acq'" "rel \<longrightarrow> rel'" "x \<in> Z \<or> rel = rel'"
  shows "shadows (gather_op t x acq W w q k v rel A) (gather_op t (f x) acq' W w q k v rel' M)"
proof -
  have "gathered A t x acq W y \<le> gathered M t (f x) acq' W (f y)" if "y \<notin> H" for y
    unfolding gathered_def shadowsD(1) [OF shadows x, THEN conjunct1]
    using that weaker(1) shadowsD(2,7) [OF shadows x] shadowsD(3) [OF shadows]
    by (intro highest_mono finite_stamps wf) (simp_all add: view_behind_def)
  then have "shadows (with_views t (gathered A t x acq W) (aview A t) (fview A t) A)
      (with_views t (gathered M t (f x) acq' W) (aview M t) (fview M t) M)"
    by (intro shadows_with_views shadows shadowsD(4,5)) (simp add: view_behind_def)
  from shadows_changed [OF this x, of "Inserting w False False q k v rel" "Inserting w False False q k v rel'" t]
  show ?thesis
    using weaker(2,3) by (auto simp: gather_op_def)
qed

theorem run_behind:
  assumes shadows: "shadows A M" and apart: "set_request R \<inter> (H \<union> Z) = {}"
    and wf: "wf_memory M" and run: "run (map_request f R) t M r M'"
  shows "\<exists>A'. run R t A r A' \<and> shadows A' M'"
proof (cases R)
  case (Request x G)
  with apart have x: "x \<notin> H" "focus A x = focus M (f x)"
    using shadows_focus [OF shadows] by auto
  with run allowed_behind [OF shadows x(1) weaker_change_refl]
    shadows_changed [OF shadows x(1) weaker_change_refl disjI2 [OF refl]] show ?thesis
    by (simp only: Request request.map run_simps) blast
next
  case (C11_Access p G)
  with apart have p: "set_site p \<inter> H = {}"
    by auto
  then have "cell_of p \<notin> H"
    using site.set_sel(1) by (metis disjoint_iff)
  with run accessing_behind [OF shadows p] show ?thesis
    by (simp only: C11_Access request.map run_simps site.map_sel(1) shadowsD(1) [OF shadows \<open>cell_of p \<notin> H\<close>]) blast
next
  case (C11_Fence mo c)
  with apart run fence_behind [OF shadows _ wf, of c] show ?thesis
    by (auto simp: run_simps)
next
  case (Gathering x acq rel G)
  with apart have x: "x \<notin> H" "focus A x = focus M (f x)"
    using shadows_focus [OF shadows] by auto
  from run obtain W w q k v where "G t (focus A x) r W w q k v" "vacant M t (f x) q"
    and M': "M' = gather_op t (f x) acq W w q k v rel M"
    by (auto simp: Gathering run_simps x(2))
  then have "run R t A r (gather_op t x acq W w q k v rel A)"
    unfolding Gathering by (intro run.gathering vacant_behind [OF shadows x(1)])
  moreover have "shadows (gather_op t x acq W w q k v rel A) M'"
    unfolding M' by (rule gathering_behind [OF shadows x(1) wf]) simp_all
  ultimately show ?thesis
    by blast
qed (use assms in \<open>simp add: run_simps\<close>)

end

end

subsection \<open>Races\<close>

lemma races_behind:
  assumes lines: "\<And>x p. same_line A (mk x p) M (mk' x p)"
    and views: "\<And>x p q w. mview A (mk x p) w (mk x q) \<le> mview M (mk' x p) w (mk' x q)"
    and "has_race mk' M"
  shows "has_race mk A"
proof -
  have "unordered_marks A (mk x p) (mk x q)" if "unordered_marks M (mk' x p) (mk' x q)" for x p q
  proof -
    from that obtain a b where "a \<in> stamps M (mk' x p)" "b \<in> stamps M (mk' x q)"
      "kind_of M (mk' x p) a \<noteq> Initial" "kind_of M (mk' x q) b \<noteq> Initial"
      and "mview M (mk' x p) a (mk' x q) < b" "mview M (mk' x q) b (mk' x p) < a"
      unfolding unordered_marks_def by blast
    with lines [of x p] lines [of x q] views [of x p a q] views [of x q b p] show ?thesis
      unfolding unordered_marks_def same_line_def by (intro bexI [of _ a] bexI [of _ b]) simp_all
  qed
  with assms(3) show ?thesis
    unfolding has_race_def by blast
qed

end
