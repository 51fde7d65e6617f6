{{! One lemma for each obligation, and the theorems that follow from them. }}
theory "Theorems_{{id}}"
  imports "Model_{{id}}" "Proofs_{{id}}"
begin

section \<open>Theorems about {{name}}\<close>

subsection \<open>Obligations\<close>

{{#has_outline}}
declare invariant_def [rarify_simplified, rar_prepared]

{{/has_outline}}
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
{{#has_outline}}
subsection \<open>Every step keeps the outline\<close>

lemma program_parts:
  "layout_of program = layout"
  "start_of program = start"
  "ends layout = [{{#threads}}({{thread}}, {{end}}){{^last}}, {{/last}}{{/threads}}]"
  "pc start = {{entry}}"
  by (simp_all add: program_def layout_def start_def)

{{#all_steps}}
lemma keeps_{{point}}: "keeps_outline layout invariant outline ({{thread}}, {{number}}, step_{{point}})"
proof (rule keeps_outlineI [OF {{local}}])
  show "sound_command layout step_{{point}}"
    by (simp add: step_{{point}}_def layout_def rar_sound)
qed (simp_all add: program_parts outline_def{{#interferences}} {{name}}{{/interferences}})

{{/all_steps}}
{{#has_plain}}
subsection \<open>The steps that have no rival\<close>

{{#all_steps}}
{{#race_lemma}}
lemma race_{{point}}: "{{race_lemma}}"
  by rarify

{{/race_lemma}}
{{/all_steps}}
{{/has_plain}}
{{/has_outline}}
subsection \<open>Executions\<close>

{{#has_outline}}
theorem outline_holds:
  assumes "reachable program s"
  shows "well_formed layout s \<and> invariant s \<and> annotated outline s"
proof (rule owicki_gries [OF assms, unfolded program_parts(1,2)])
  show "sound_start layout start"
    unfolding start_def by (rule sound_startI) (simp_all add: layout_def proper_def rar_sound)
  show "invariant start"
    by (rule initial_invariant)
  show "annotated outline start"
    by (simp add: annotated_def outline_def program_parts{{#threads}} initial_t{{thread}}{{/threads}})
  show "list_all (keeps_outline layout invariant outline) (code_of program)"
    by (simp add: program_def{{#all_steps}} keeps_{{point}}{{/all_steps}})
qed

theorem invariant_holds:
  assumes "reachable program s"
  shows "invariant s"
  using outline_holds [OF assms] by blast

{{#has_protocol}}
text \<open>No call breaks its protocol.\<close>

theorem protocol_obeyed:
  assumes "reachable program s"
  shows "{{#protocols}}(pc s {{thread}} = {{number}} \<longrightarrow> {{condition}}){{^last}} \<and>
    {{/last}}{{/protocols}}"
  by ((intro conjI)?{{#protocols}},
    rule guaranteed [OF protocol_{{point}} outline_holds [OF assms]], simp add: outline_def{{/protocols}})

{{/has_protocol}}
{{/has_outline}}
text \<open>Every execution that terminates satisfies the postcondition.\<close>

theorem partial_correctness:
  assumes "reachable program s" and "finished layout s"
  shows "post s"
{{#has_outline}}
  by (rule postcondition [OF final outline_holds [OF assms(1)] assms(2)]) (simp add: outline_def)
{{/has_outline}}
{{^has_outline}}
  using whole_program assms by blast
{{/has_outline}}

{{#has_plain}}
text \<open>No execution has a data race.\<close>

theorem race_freedom:
  assumes "reachable program s"
  shows "\<not> has_race access_mark (mem s)"
{{#has_outline}}
proof (rule owicki_gries_races [OF assms outline_holds])
  show "free_of_races access_mark accessors (mem (start_of program))"
    by rarify
  show "list_all (keeps_race_free access_mark accessors layout invariant outline) (code_of program)"
    by (simp add: program_def outline_def{{#all_steps}} keeps_race_freeI [OF race_{{point}}]{{/all_steps}})
qed
{{/has_outline}}
{{^has_outline}}
  using whole_program assms by blast
{{/has_outline}}

{{/has_plain}}
{{#has_witness}}
text \<open>Some execution does terminate.\<close>

theorem complete_execution: "\<exists>s. reachable program s \<and> finished (layout_of program) s"
  by (rarify_replay{{#witness}} ({{thread}},{{met}},{{added}}{{#is_sc}},{{instant}}{{/is_sc}}){{/witness}})

{{/has_witness}}
rarify_audit "Model_{{id}}":
 {{#obligations}} {{name}}{{/obligations}}
 {{#has_outline}} outline_holds invariant_holds{{#has_protocol}} protocol_obeyed{{/has_protocol}}{{/has_outline}} partial_correctness{{#has_plain}} race_freedom{{/has_plain}}{{#has_witness}} complete_execution{{/has_witness}}

end
