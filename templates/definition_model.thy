{{! The definition of an object, and the statement of each obligation. }}
theory "Model_{{id}}"
  imports Rarify.Rarify
begin

section \<open>The object {{name}}\<close>

{{#doc}}
text \<open>{{doc}}\<close>

{{/doc}}
subsection \<open>State\<close>

text \<open>A set or a sequence is a list.\<close>

datatype (plugins only:) {{spec}}_state = {{constructor}}
{{#states}}
  ({{name}}: "{{type}}"){{#doc}}  \<comment> \<open>{{doc}}\<close>{{/doc}}
{{/states}}

{{#invariants}}
{{#doc}}
text \<open>{{doc}}\<close>

{{/doc}}
definition {{name}} :: "{{spec}}_state \<Rightarrow> bool" where [rar_unfold]:
  "{{name}} s \<equiv> {{term}}"

{{/invariants}}
{{#methods}}
subsection \<open>The method {{title}}\<close>

{{#doc}}
text \<open>{{doc}}\<close>

{{/doc}}
definition {{spec}}_call_{{method}} :: "{{spec}}_state behaviour" where
  "{{spec}}_call_{{method}} =
    \<lparr>call_requires = \<lambda>t v s. {{requires}},
     call_until = \<lambda>t v s. {{until}},
     call_result = \<lambda>t v s. {{result}},
     call_update = \<lambda>t v s. {{update}},
     call_partners = [{{#partners}}\<lparr>only_the_last = {{only_last}},
       partner_test = \<lambda>t v s k' t' v' s'. {{test}}\<rparr>{{^last}}, {{/last}}{{/partners}}],
     call_order = {{order}}, call_returns = {{returns}}, call_anywhere = {{anywhere}}\<rparr>"

{{/methods}}
subsection \<open>The object\<close>

definition {{spec}}_definition :: "{{spec}}_state object_definition" where
  "{{spec}}_definition =
    \<lparr>initial_state = {{initial}},
     state_invariant = \<lambda>s. list_all (\<lambda>Q. Q s) [{{#invariants}}{{name}}{{^last}}, {{/last}}{{/invariants}}],
     behaviours = [{{#methods}}{{spec}}_call_{{method}}{{^last}}, {{/last}}{{/methods}}]\<rparr>"

abbreviation {{spec}} :: "'x shape" where "{{spec}} \<equiv> shape_for {{spec}}_definition"

abbreviation {{spec}}_spec :: "'x spec" where "{{spec}}_spec \<equiv> spec_of {{spec}}_definition"

subsection \<open>For the proof method\<close>

{{#states}}
lemmas [rar_unfold] = if_distrib [of {{spec}}_state.{{name}}]
{{/states}}

lemma {{spec}}_parts [rar_unfold]:
  "initial_state {{spec}}_definition = {{initial}}"
  "state_invariant {{spec}}_definition = (\<lambda>s. list_all (\<lambda>Q. Q s) [{{#invariants}}{{name}}{{^last}}, {{/last}}{{/invariants}}])"
  by (simp_all only: {{spec}}_definition_def object_definition.select_convs)

lemma {{spec}}_kinds: "method_kinds {{spec}}_definition = {{kinds}}"
  by (auto simp: method_kinds_def {{spec}}_definition_def)

{{#methods}}
lemma {{spec}}_has_{{method}}: "behaviour_of {{spec}}_definition {{kind}} = {{spec}}_call_{{method}}"
  by (simp add: behaviour_of_def {{spec}}_kinds) (simp add: {{spec}}_definition_def)

lemmas [rar_unfold] = behaviour_functions [OF {{spec}}_has_{{method}} [unfolded {{spec}}_call_{{method}}_def]]
lemmas [simp] = behaviour_flags [OF {{spec}}_has_{{method}} [unfolded {{spec}}_call_{{method}}_def]]
{{^guarded}}
lemmas [simp] = behaviour_functions(1) [OF {{spec}}_has_{{method}} [unfolded {{spec}}_call_{{method}}_def]]
{{/guarded}}

{{/methods}}
{{#methods}}
{{#commutes}}
lemma {{spec}}_commutes_{{method}} [rar_unfold]: "commutes_in {{spec}}_definition {{kind}}"
  by (simp add: commutes_in_def {{spec}}_kinds rar_unfold)

{{/commutes}}
{{/methods}}
subsection \<open>Obligations\<close>

text \<open>A proof by hand states its obligation by one of these names.\<close>

{{#obligations}}
abbreviation (input) "goal_{{name}} \<equiv>
  {{statement}}"
{{/obligations}}

end
