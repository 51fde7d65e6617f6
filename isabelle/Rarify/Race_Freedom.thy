section \<open>Programs under rc20, and their freedom from races\<close>

theory Race_Freedom
  imports Owicki_Gries C11_Accesses Item_Counts
begin

lemma respects_confined:
  assumes "\<And>t m r m'. A t m r m' \<Longrightarrow> wf_memory m \<Longrightarrow> confined X t m m'" "list_all (\<lambda>(x, S). x \<notin> X) os"
  shows "respects_objects os A"
  unfolding respects_objects_def
proof (intro allI impI)
  fix t m r m'
  assume os: "proper os" "conforms os m" and "A t m r m'"
  with assms(1) have confined: "confined X t m m'"
    by (simp add: conforms_def)
  have "S x m'" if "(x, S) \<in> set os" for x S
  proof -
    from that os assms(2) confined have "object S" "S x m" "same_timeline x m m'"
      by (auto simp: proper_def conforms_def confined_def list_all_iff)
    then show ?thesis
      unfolding object_def by blast
  qed
  with confined show "conforms os m'"
    by (auto simp: conforms_def confined_def list_all_iff)
qed

lemma respects_c11 [rar_sound]:
  assumes "list_all (\<lambda>(x, S). x \<notin> set_site p) os"
  shows "respects_objects os (c11_load mo p)"
    and "respects_objects os (c11_store mo p v)"
    and "respects_objects os (c11_update mo p f)"
    and "respects_objects os (c11_compare_swap weak mo failure p u v)"
  by (rule respects_confined [OF _ assms], erule (1) c11_confined)+

lemma respects_fence [rar_sound]:
  "list_all (\<lambda>(x, S). x \<noteq> c) os \<Longrightarrow> respects_objects os (c11_fence mo c)"
  by (rule respects_confined [OF fence_confined]) simp_all

lemmas c11_counts [rar_unfold] =
  counts_same [OF timeline_kept(1)] counts_same [OF timeline_kept(2)] counts_same [OF timeline_kept(3)]

subsection \<open>The obligation of a step\<close>

definition avoids_race :: "('v \<Rightarrow> 'x marks) \<Rightarrow> ('v \<Rightarrow> accessor set) \<Rightarrow> 'x layout \<Rightarrow>
    ('l, 'x) assertion \<Rightarrow> ('l, 'x) point \<Rightarrow> ('l, 'x) command \<Rightarrow> bool"
  where "avoids_race mk U L I p c \<longleftrightarrow> (\<forall>s s'.
    well_formed L s \<longrightarrow> I s \<longrightarrow> pc s (thread p) = number p \<longrightarrow> claim p s \<longrightarrow>
    free_of_races mk U (mem s) \<longrightarrow> c (thread p) s s' \<longrightarrow> free_of_races mk U (mem s'))"

lemma avoids_raceI [rar_obligations]:
  assumes "\<And>s s'. well_formed L s \<Longrightarrow> I s \<Longrightarrow> pc s t = n \<Longrightarrow> A s \<Longrightarrow> free_of_races mk U (mem s) \<Longrightarrow>
    c t s s' \<Longrightarrow> free_of_races mk U (mem s')"
  shows "avoids_race mk U L I (At t n A) c"
  using assms by (simp add: avoids_race_def)

definition keeps_race_free :: "('v \<Rightarrow> 'x marks) \<Rightarrow> ('v \<Rightarrow> accessor set) \<Rightarrow> 'x layout \<Rightarrow>
    ('l, 'x) assertion \<Rightarrow> ('l, 'x) point list \<Rightarrow> tid \<times> int \<times> ('l, 'x) command \<Rightarrow> bool"
  where "keeps_race_free mk U L I ps = (\<lambda>(t, n, c).
    \<exists>A. (A = no_claim \<or> At t n A \<in> set ps) \<and> avoids_race mk U L I (At t n A) c)"

lemma keeps_race_freeI:
  "avoids_race mk U L I (At t n A) c \<Longrightarrow> A = no_claim \<or> At t n A \<in> set ps \<Longrightarrow>
    keeps_race_free mk U L I ps (t, n, c)"
  unfolding keeps_race_free_def by blast

theorem owicki_gries_races:
  assumes "reachable P s"
    and outline: "\<And>s. reachable P s \<Longrightarrow> well_formed L s \<and> I s \<and> annotated ps s"
    and start: "free_of_races mk U (mem (start_of P))"
    and steps: "list_all (keeps_race_free mk U L I ps) (code_of P)"
  shows "\<not> has_race mk (mem s)"
proof (rule free_of_racesD)
  from \<open>reachable P s\<close> show "free_of_races mk U (mem s)"
    unfolding reachable_def
  proof (induction rule: rtranclp_induct)
    case (step s s')
    then obtain t c where "(t, pc s t, c) \<in> set (code_of P)" and c: "c t s s'"
      by (blast elim: step.cases)
    with steps obtain A where A: "A = no_claim \<or> At t (pc s t) A \<in> set ps"
      and avoids: "avoids_race mk U L I (At t (pc s t) A) c"
      unfolding list_all_iff keeps_race_free_def by blast
    note known = outline [unfolded reachable_def, OF step(1)]
    with A have "A s"
      by (force simp: no_claim_def annotated_def list_all_iff)
    with avoids known c step.IH show ?case
      unfolding avoids_race_def point.sel by blast
  qed (rule start)
qed

end
