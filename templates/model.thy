{{! The program, its outline and the statement of each obligation. }}
theory "Model_{{id}}"
  imports Rarify.Rarify{{#definitions}} "Theorems_{{definition}}"{{/definitions}}
begin

section \<open>The model {{name}}\<close>

{{#doc}}
text \<open>{{doc}}\<close>

{{/doc}}
subsection \<open>State\<close>

datatype (plugins only:) location =
{{#variables}}
  {{#first}} {{/first}}{{^first}}|{{/first}} {{name}}{{#is_array}} int{{/is_array}}{{#doc}}  \<comment> \<open>{{doc}}\<close>{{/doc}}
{{/variables}}
{{^variables}}
    no_location
{{/variables}}
{{#beyond_rar}}
  | sc_clock
{{/beyond_rar}}
{{#has_plain}}
  | access_mark location accessor
{{/has_plain}}

{{#beyond_rar}}
abbreviation "atomic_site x \<equiv> Site x sc_clock None"

{{/beyond_rar}}
{{#has_plain}}
abbreviation "watched_site x \<equiv> Site x sc_clock (Some (access_mark x))"

text \<open>Who accesses each variable that has a plain access, and how.\<close>

definition accessors :: "location \<Rightarrow> accessor set" where [simp]:
  "accessors x = (case x of
{{#watched}}
      {{name}}{{#is_array}} _{{/is_array}} \<Rightarrow> {{accessors}} |
{{/watched}}
      _ \<Rightarrow> {})"

{{/has_plain}}
{{#has_registers}}
record registers =
{{#registers}}
  {{name}} :: "{{type}}"{{#doc}}  \<comment> \<open>{{doc}}\<close>{{/doc}}
{{/registers}}
{{/has_registers}}
{{^has_registers}}
type_synonym registers = unit
{{/has_registers}}

type_synonym config = "(registers, location) state"

definition layout :: "location layout" where [rar_model]:
  "layout =
    \<lparr>objects = [{{#objects}}({{name}}, {{spec}}){{^last}}, {{/last}}{{/objects}}],
     ends = [{{#threads}}({{thread}}, {{end}}){{^last}}, {{/last}}{{/threads}}]\<rparr>"

definition start :: config where [rar_model]:
  "start =
    \<lparr>pc = {{entry}},
{{#has_registers}}
     regs = \<lparr>{{#registers}}{{name}} = {{initial}}{{^last}}, {{/last}}{{/registers}}\<rparr>,
{{/has_registers}}
{{^has_registers}}
     regs = (),
{{/has_registers}}
     mem = initial_memory ({{initial_values}})\<rparr>"

{{#threads}}
subsection \<open>Thread {{thread}}\<close>

{{#doc}}
text \<open>{{doc}}\<close>

{{/doc}}
{{#steps}}
text \<open>{{number}}: {{source}}\<close>

definition step_{{point}} :: "(registers, location) command" where [rar_model]:
  "step_{{point}} = perform
    (\<lambda>l. {{action}})
    (\<lambda>r l. {{effect}})
    (\<lambda>l. {{jump}})"

{{/steps}}
{{/threads}}
subsection \<open>The program\<close>

definition program :: "(registers, location) program" where [rar_model]:
  "program = \<lparr>layout_of = layout, start_of = start, code_of =
    [{{#all_steps}}({{thread}}, {{number}}, step_{{point}}){{^last}}, {{/last}}{{/all_steps}}]\<rparr>"

subsection \<open>The outline\<close>

{{#predicates}}
{{#doc}}
text \<open>{{doc}}\<close>

{{/doc}}
definition {{name}}{{#is_invariant}}invariant{{/is_invariant}}{{#is_post}}post{{/is_post}} :: "config \<Rightarrow> {{type}}" where [rar_model]:
  "{{name}}{{#is_invariant}}invariant{{/is_invariant}}{{#is_post}}post{{/is_post}} s \<equiv>
{{#conjuncts}}
    {{term}}{{#last}}"{{/last}}{{^last}} \<and>{{/last}}
{{/conjuncts}}

{{/predicates}}
definition outline :: "(registers, location) point list" where
  "outline = {{outline}}"

subsection \<open>Obligations\<close>

text \<open>A proof by hand states its obligation by one of these names.\<close>

{{#obligations}}
abbreviation (input) "goal_{{name}} \<equiv>
  {{statement}}"
{{/obligations}}

end
