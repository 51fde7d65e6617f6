section \<open>Clients that obey the protocol of a defined object\<close>

theory Protocols
  imports Owicki_Gries
begin

text \<open>A call that breaks its protocol would wait for ever. An outline must show that none does.\<close>

definition guarantees :: "'x layout \<Rightarrow> ('l, 'x) assertion \<Rightarrow> ('l, 'x) point \<Rightarrow> ('l, 'x) assertion \<Rightarrow> bool"
  where "guarantees L I p Q \<longleftrightarrow> (\<forall>s. well_formed L s \<longrightarrow> I s \<longrightarrow> pc s (thread p) = number p \<longrightarrow> claim p s \<longrightarrow> Q s)"

lemma guaranteesI [rar_obligations]:
  "(\<And>s. well_formed L s \<Longrightarrow> I s \<Longrightarrow> pc s t = n \<Longrightarrow> A s \<Longrightarrow> Q s) \<Longrightarrow> guarantees L I (At t n A) Q"
  by (simp add: guarantees_def)

theorem guaranteed:
  assumes "guarantees L I (At t n A) Q" "well_formed L s \<and> I s \<and> annotated ps s"
    and "A = no_claim \<or> At t n A \<in> set ps"
  shows "pc s t = n \<longrightarrow> Q s"
  using assms by (force simp: guarantees_def no_claim_def annotated_def list_all_iff)

end
