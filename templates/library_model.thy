{{! A library, its simulation relation and the statement of each obligation. }}
theory "Model_{{id}}"
  imports Rarify.Rarify{{#definitions}} "Theorems_{{definition}}"{{/definitions}}
begin

section \<open>The library {{name}}\<close>

{{#doc}}
text \<open>{{doc}}\<close>

{{/doc}}
subsection \<open>State\<close>

datatype (plugins only:) lib_location =
{{#variables}}
  {{#first}} {{/first}}{{^first}}|{{/first}} {{name}}{{#is_array}} int{{/is_array}}{{#doc}}  \<comment> \<open>{{doc}}\<close>{{/doc}}
{{/variables}}
{{^variables}}
    no_lib_location
{{/variables}}
{{#beyond_rar}}
  | library_clock
{{/beyond_rar}}
{{#has_plain}}
  | library_mark lib_location accessor
{{/has_plain}}

{{#beyond_rar}}
abbreviation "atomic_library_site x \<equiv> Site x library_clock None"

{{/beyond_rar}}
{{#has_plain}}
abbreviation "watched_library_site x \<equiv> Site x library_clock (Some (library_mark x))"
abbreviation "library_marks \<equiv> \<lambda>x p. Inr (library_mark x p)"

text \<open>Who accesses each variable that has a plain access, and how.\<close>

definition library_accessors :: "lib_location \<Rightarrow> accessor set" where [simp]:
  "library_accessors x = (case x of
{{#watched}}
      {{name}}{{#is_array}} _{{/is_array}} \<Rightarrow> {{accessors}} |
{{/watched}}
      _ \<Rightarrow> {})"

{{/has_plain}}
{{#has_registers}}
text \<open>A register is a function from threads.\<close>

record lib_registers =
{{#registers}}
  {{name}} :: "{{type}}"{{#doc}}  \<comment> \<open>{{doc}}\<close>{{/doc}}
{{/registers}}
{{/has_registers}}
{{^has_registers}}
type_synonym lib_registers = unit
{{/has_registers}}

type_synonym 'x lib_clause = "(lib_registers, lib_location, 'x) clause"

{{#methods}}
subsection \<open>The method {{method}}\<close>

{{#steps}}
text \<open>{{number}}: {{source}}\<close>

definition instruction_{{point}} :: "(lib_registers, lib_location) instruction" where [rar_model]:
  "instruction_{{point}} = Instruction
    (\<lambda>t l. {{action}})
    (\<lambda>t r l. {{effect}})
    (\<lambda>t l. {{jump}})"

{{/steps}}
definition method_{{method}} :: "(lib_registers, lib_location) method" where [rar_model]:
  "method_{{method}} = Method
    (\<lambda>t v l. {{receive}})
    (\<lambda>t l. {{entry}})
    [{{#steps}}({{number}}, instruction_{{point}}){{^last}}, {{/last}}{{/steps}}]
    {{exit}}
    (\<lambda>t l. {{answer}})"

{{/methods}}
subsection \<open>The library\<close>

definition library :: "(lib_registers, lib_location) library" where [rar_model]:
  "library =
    \<lparr>methods = [{{#methods}}method_{{method}}{{^last}}, {{/last}}{{/methods}}],
     idle_point = {{idle}},
{{#has_registers}}
     library_regs = \<lparr>{{#registers}}{{name}} = {{initial}}{{^last}}, {{/last}}{{/registers}}\<rparr>,
{{/has_registers}}
{{^has_registers}}
     library_regs = (),
{{/has_registers}}
     library_values = {{initial_values}}\<rparr>"

text \<open>For linking: its calls to objects, each thread's real registers, and those that threads share.\<close>

definition library_linkage :: "(lib_registers, lib_location) linkage" where [rar_model]:
  "library_linkage =
    \<lparr>calls_inside = [{{#inner_calls}}({{number}}, {{object}}, {{method}}, \<lambda>t l. {{argument}}){{^last}}, {{/last}}{{/inner_calls}}],
     own_inside = \<lambda>t l. {{own}},
     common_inside = \<lambda>l. {{common}}\<rparr>"

{{#has_objects}}
definition library_objects :: "('x + lib_location) objects" where [rar_model]:
  "library_objects = [{{#objects}}(Inr {{name}}, {{spec}}){{^last}}, {{/last}}{{/objects}}]"

{{/has_objects}}
{{#limits}}
subsection \<open>The limits\<close>

text \<open>What the library asks of its clients: {{limits}}.\<close>

definition limits :: call_limits where [rar_model]:
  "limits =
    \<lparr>may_call = \<lambda>k t. {{may_call}},
     may_insert = \<lambda>{{given}}. {{may_insert}},
     has_room = \<lambda>items insertions. {{has_room}}\<rparr>"

text \<open>Each method's number, with its control points.\<close>

definition regions :: regions where [rar_model]:
  "regions = [{{#methods}}({{index}}, {{region}}){{^last}}, {{/last}}{{/methods}}]"

{{/limits}}
subsection \<open>The simulation\<close>

text \<open>The control points behind a linearisation point.\<close>

definition past :: "int set" where [rar_model]:
  "past = {{past}}"

{{#predicates}}
{{#doc}}
text \<open>{{doc}}\<close>

{{/doc}}
definition {{name}} :: "(lib_registers, lib_location, 'x) joint \<Rightarrow> {{type}}" where [rar_model]:
  "{{name}} s \<equiv>
{{#conjuncts}}
    {{term}}{{#last}}"{{/last}}{{^last}} \<and>{{/last}}
{{/conjuncts}}

{{/predicates}}
definition relation :: "'x lib_clause" where [rar_model]:
  "relation = all_of {{clauses}}"

definition assumed :: "'x lib_clause" where [rar_model]:
{{#limits}}
  "assumed = assuming_limits limits regions {{spec}}_spec {{idle}} past relation"
{{/limits}}
{{^limits}}
  "assumed = assuming {{spec}}_spec {{idle}} relation"
{{/limits}}

subsection \<open>Obligations\<close>

text \<open>A proof by hand states its obligation by one of these names, applied to its types.\<close>

rarify_goals
{{#obligations}}
  goal_{{name}}: "\<lambda>(_ :: 'x itself){{^has_outline}} (_ :: 'c itself){{/has_outline}}.
    {{statement}}"
{{/obligations}}

end
