section \<open>The proof method\<close>

theory Automation
  imports Frame
begin

text \<open>
  The method \<open>rarify\<close> works in two stages, and all that it knows is in named collections.

  The first stage, available alone as \<open>rarify_open\<close>, unfolds the model (\<open>rar_model\<close>), enters the
  obligation (\<open>rar_obligations\<close>), replaces the step by its change to the memory (\<open>rar_actions\<close>)
  and discards what the change cannot touch (\<open>rar_frame\<close>). It leaves one goal for each conjunct
  that needs an argument.

  The second stage expresses such a goal in terms of the old memory (\<open>rar_unfold\<close>) and hands it
  to \<open>rarify_decide\<close>. A new assertion form or action therefore needs only its definition.

  A large assumption that many obligations share can be taken through both stages in advance, by
  declaring its definition \<open>[rarify_simplified, rar_prepared]\<close>.
\<close>

named_theorems rar_model "the definitions of a model"
named_theorems rar_obligations "introduction rules for the forms of obligation"
named_theorems rar_lazy "congruence rules that keep the simplifier out of a large change"
named_theorems rar_backwards "rules that take a conclusion back over one change to the memory"
named_theorems rar_prepared "definitions of assumptions, simplified once for all obligations"

ML_file \<open>records.ML\<close>
ML_file \<open>automation.ML\<close>

attribute_setup rarify_simplified =
  \<open>Scan.succeed (Thm.rule_attribute [] (Rarify_Automation.prepare o Context.proof_of))\<close>
  "bring the definition of a predicate into the form that rar_prepared needs"

method_setup rarify_open = \<open>Scan.succeed (SIMPLE_METHOD' o Rarify_Automation.open_tac)\<close>
  "reduce an obligation to the conjuncts that its step may affect"

method_setup rarify = \<open>Scan.succeed (SIMPLE_METHOD' o Rarify_Automation.tac)\<close>
  "prove an obligation"

text \<open>A Hoare triple for one action, from a well-formed memory. The postcondition sees the result.\<close>

definition triple ::
    "('x memory \<Rightarrow> bool) \<Rightarrow> tid \<Rightarrow> ('x, 'r) action \<Rightarrow> ('r \<Rightarrow> 'x memory \<Rightarrow> bool) \<Rightarrow> bool"
  where "triple P t A Q \<longleftrightarrow> (\<forall>m r m'. wf_memory m \<longrightarrow> P m \<longrightarrow> A t m r m' \<longrightarrow> Q r m')"

named_theorems rar_rules "Hoare rules for one assertion and one action, for proofs by hand"

lemma tripleI [rar_obligations]:
  "(\<And>m r m'. wf_memory m \<Longrightarrow> P m \<Longrightarrow> A t m r m' \<Longrightarrow> Q r m') \<Longrightarrow> triple P t A Q"
  by (simp add: triple_def)

lemma tripleD: "triple P t A Q \<Longrightarrow> A t m r m' \<Longrightarrow> wf_memory m \<Longrightarrow> P m \<Longrightarrow> Q r m'"
  by (simp add: triple_def)

end
