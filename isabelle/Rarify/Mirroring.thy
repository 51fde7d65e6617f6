section \<open>The client's part of two memories\<close>

theory Mirroring
  imports Shadowing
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

interpretation on_left: shadowing Inl H Z for H Z
  by standard simp

definition fences_behind :: "'x \<Rightarrow> 'x memory \<Rightarrow> ('x + 'y) memory \<Rightarrow> bool"
  where "fences_behind l A M \<longleftrightarrow>
    (\<forall>t y. y \<noteq> l \<longrightarrow> aview A t y \<le> aview M t (Inl y) \<and> fview A t y \<le> fview M t (Inl y)) \<and>
    (\<forall>c. on_left.instants_behind {l} (instants_of A c) (instants_of M (Inl c)))"

abbreviation "shadows l A M \<equiv> mirrored l A M \<and> behind l A M \<and> fences_behind l A M"

lemma shadows_on_left: "shadows l A M \<longleftrightarrow> on_left.shadows {l} {} A M"
proof -
  have "focus A x = focus M (Inl x) \<longleftrightarrow> same_line A x M (Inl x) \<and> (\<forall>w. is_releasing A x w = is_releasing M (Inl x) w)" for x
    by (auto simp: focus_eq same_line_def)
  then show ?thesis
    by (auto simp: mirrored_def behind_def fences_behind_def on_left.shadows_def on_left.view_behind_def)
qed

lemma client_change:
  assumes "shadows l A M" "x \<noteq> l" "allowed c t (Inl x) M"
  shows "allowed c t x A \<and> shadows l (changed c t x A) (changed c t (Inl x) M)"
  using assms unfolding shadows_on_left
  by (blast intro: on_left.allowed_behind on_left.shadows_changed weaker_change_refl)

theorem run_behind:
  assumes "shadows l A M" "l \<notin> set_request R" "wf_memory M" "run (map_request Inl R) t M r M'"
  shows "\<exists>A'. run R t A r A' \<and> shadows l A' M'"
  using assms unfolding shadows_on_left by (intro on_left.run_behind) auto

subsection \<open>Steps of the object and of the library\<close>

lemma fences_behind_library:
  assumes "fences_behind l A M" "confined X t M M'" "X \<subseteq> range Inr" "wf_memory M"
  shows "fences_behind l A M'"
proof -
  have grows: "aview M t' y \<le> aview M' t' y \<and> fview M t' y \<le> fview M' t' y" for t' y
    using assms(2) fview_le_tview [OF assms(4), of t y] unfolding confined_def
    by (cases "t' = t") (auto intro: order_trans)
  have "aview A t' y \<le> aview M' t' (Inl y) \<and> fview A t' y \<le> fview M' t' (Inl y)" if "y \<noteq> l" for t' y
  proof -
    from assms(1) that have "aview A t' y \<le> aview M t' (Inl y) \<and> fview A t' y \<le> fview M t' (Inl y)"
      by (simp add: fences_behind_def)
    with grows [of t' "Inl y"] show ?thesis
      by linarith
  qed
  moreover from assms(2,3) have "instants_of M' (Inl c) = instants_of M (Inl c)" for c
    unfolding confined_def by blast
  ultimately show ?thesis
    using assms(1) by (simp add: fences_behind_def)
qed

lemma races_mirrored:
  assumes "mirrored l A M" "\<forall>x p. mk x p \<noteq> l" "has_race (\<lambda>x p. Inl (mk x p)) M"
  shows "has_race mk A"
  by (rule races_behind [OF _ _ assms(3)])
    (use assms(1,2) in \<open>simp_all add: mirrored_def focus_eq same_line_def del: split_paired_All\<close>)

end
