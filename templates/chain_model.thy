{{! A client as the first stage of a chain, and the stages that its libraries make of it. }}
theory "Model_{{id}}"
  imports{{#libraries}} "Model_{{library}}"{{/libraries}} "Model_{{client}}"
begin

section \<open>{{name}}\<close>

subsection \<open>The client, with its calls named\<close>

{{#steps}}
definition line_{{point}} :: "(registers, location) stage_line" where [rar_model]:
  "line_{{point}} = Stage_Line
    (\<lambda>l. {{action}})
    {{call}}
    (\<lambda>r l. {{effect}})
    (\<lambda>l. {{jump}})"

{{/steps}}
text \<open>The registers that are not auxiliary, and the counters of the heaps.\<close>

definition own :: "tid \<Rightarrow> registers \<Rightarrow> result list" where [rar_model]:
  "own t l =
{{#threads}}
    (if t = {{thread}} then {{registers}} else []) @
{{/threads}}
    []"

definition common :: "registers \<Rightarrow> result list" where [rar_model]:
  "common l = {{common}}"

definition client :: "(registers, location) stage" where [rar_model]:
  "client = client_stage
    [{{#steps}}(({{thread}}, {{number}}), line_{{point}}){{^last}}, {{/last}}{{/steps}}]
    layout start ({{initial_values}}) own common"

{{#holes}}
{{#guarded}}
text \<open>The control points at which a thread is sure to hold the object of link {{link}}.\<close>

definition holding_{{link}} :: "(tid \<times> int) set" where [rar_model]:
  "holding_{{link}} = set [{{#holding}}({{thread}}, {{number}}){{^last}}, {{/last}}{{/holding}}]"

{{/guarded}}
{{#limits}}
text \<open>The control points that constant tests rule out.\<close>

definition dead_points_{{link}} :: "(tid \<times> int) set" where [rar_model]:
  "dead_points_{{link}} = set [{{#dead}}({{thread}}, {{number}}){{^last}}, {{/last}}{{/dead}}]"

{{#counted}}
text \<open>The most insertions into the object of link {{link}} that a thread makes from a control point on.\<close>

definition insertions_left_{{link}} :: "tid \<Rightarrow> int \<Rightarrow> nat" where [rar_model]:
  "insertions_left_{{link}} t n \<equiv>
{{#aheads}}
    if t = {{thread}} \<and> n = {{number}} then {{ahead}} else
{{/aheads}}
    0"

{{/counted}}
{{/limits}}
{{/holes}}
subsection \<open>The stages\<close>

{{#links}}
definition {{stage}} where
  "{{stage}} = linked_stage {{before}} ({{place}}) Model_{{library}}.library Model_{{library}}.library_linkage"

{{/links}}
subsection \<open>Obligations\<close>

{{#obligations}}
abbreviation (input) "goal_{{name}} \<equiv>
  {{statement}}"
{{/obligations}}

end
