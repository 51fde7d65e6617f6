{{! One lemma for each obligation of a definition, and what its clients and libraries build on. }}
theory "Theorems_{{id}}"
  imports "Model_{{id}}" "Proofs_{{id}}"
begin

section \<open>Theorems about {{name}}\<close>

subsection \<open>Obligations\<close>

{{#obligations}}
lemma {{name}}:
  "{{statement}}"
{{#by_hand}}
  by (rule Proofs_{{id}}.{{name}})
{{/by_hand}}
{{^by_hand}}
  by rarify
{{/by_hand}}

{{/obligations}}
subsection \<open>Timelines\<close>

lemma {{spec}}_sound: "sound_definition {{spec}}_definition"
  by (rule sound_definitionI [OF {{spec}}_parts(2) {{spec}}_kinds])
    (simp only: list.pred_inject ball_simps simp_thms{{#obligations}} {{name}}{{/obligations}})

text \<open>The invariants hold after every operation of every legal timeline.\<close>

theorem invariant_holds:
  assumes "{{spec}} x m"
  shows "state_invariant {{spec}}_definition (state_after {{spec}}_definition m x u)"
  using {{spec}}_sound assms unfolding shape_for_def by (rule legal_invariant)

lemmas [rar_unfold] = shape_unfolded [OF {{spec}}_sound {{spec}}_kinds]

lemmas lawful_{{spec}} = lawful_defined [of {{spec}}_definition]

rarify_audit "Model_{{id}}":
 {{#obligations}} {{name}}{{/obligations}}
  invariant_holds

end
