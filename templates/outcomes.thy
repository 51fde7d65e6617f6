{{! One theorem for each final state, and one for a data race, each by replaying an execution. }}
theory "Outcomes_{{id}}"
  imports "Model_{{id}}"
begin

section \<open>What {{name}} can do under rc20\<close>

{{#filter}}
definition passes_filter :: "config \<Rightarrow> bool" where [rar_model]:
  "passes_filter s \<equiv> {{filter}}"

{{/filter}}
{{#outcomes}}
text \<open>State {{number}}:{{#values}} {{heading}}={{value}};{{/values}}\<close>

theorem outcome_{{number}}:
  "\<exists>s. reachable program s \<and> finished layout s{{#values}} \<and> {{term}}{{/values}}{{#filter}} \<and> passes_filter s{{/filter}}"
  by (rarify_replay{{#witness}} ({{thread}},{{met}},{{added}}{{#is_sc}},{{instant}}{{/is_sc}}){{/witness}})

{{/outcomes}}
{{#races}}
text \<open>Some execution has a data race.\<close>

theorem data_race:
  "\<exists>s. reachable program s \<and> has_race access_mark (mem s)"
  by (rule reachable_race [of _{{#accessors}} "{{accessor}}"{{/accessors}} _ "{{location}}"])
    (rarify_replay{{#witness}} ({{thread}},{{met}},{{added}}{{#is_sc}},{{instant}}{{/is_sc}}){{/witness}})

{{/races}}
{{#has_theorems}}
lemmas replayed ={{#outcomes}} outcome_{{number}}{{/outcomes}}{{#races}} data_race{{/races}}

rarify_audit "Model_{{id}}": replayed

{{/has_theorems}}
end
