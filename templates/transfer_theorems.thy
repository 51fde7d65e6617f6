{{! A client's postcondition on a library, from the theorems about each. }}
theory "Theorems_{{id}}"
  imports "Theorems_{{library}}" "Theorems_{{client}}" "Model_{{id}}" "Proofs_{{id}}"
begin

section \<open>Theorems about {{name}}\<close>

subsection \<open>On the abstract object, the client is the program that was proved\<close>

{{#steps}}
lemma realises_{{point}}: "realises {{spec}}_spec {{object}} statement_{{point}} step_{{point}}"
  unfolding statement_{{point}}_def step_{{point}}_def
  by (rule realisesI, simp, rule rar_requests, simp_all add: Let_def)

{{/steps}}
lemma client_is_program: "same_program {{spec}}_spec client program"
proof (rule same_programI)
  show "statements client = set [{{#steps}}({{thread}}, {{number}}, statement_{{point}}){{^last}}, {{/last}}{{/steps}}]"
    by (simp add: client_def)
qed (simp_all add: abstract_start_def client_def program_def start_def{{#steps}} realises_{{point}}{{/steps}})

subsection \<open>Obligations\<close>

{{#obligations}}
lemma {{name}}:
  "{{statement}}"
{{#by_hand}}
  by (rule Proofs_{{id}}.{{name}})
{{/by_hand}}
{{^by_hand}}
{{#first}}
  by (auto simp: {{#library_beyond_rar}}separate{{/library_beyond_rar}}{{^library_beyond_rar}}proper{{/library_beyond_rar}}_client_def separate_def Let_def rar_model)
{{/first}}
{{#last}}
  by (auto simp: rar_model all_conj_distrib of_bool_eq_iff)
{{/last}}
{{^first}}
{{^last}}
{{#guarded}}
  by (rule {{#library_beyond_rar}}separate_{{/library_beyond_rar}}obeys_{{spec}} [OF client_is_separate, where inside = holding]) (auto simp: rar_model)
{{/guarded}}
{{^guarded}}
{{#is_defined}}
  by (rule obeys_by_program [OF client_is_program])
    ({{#client_has_protocol}}drule Theorems_{{client}}.protocol_obeyed, {{/client_has_protocol}}simp add: client_def{{#steps}} statement_{{point}}_def{{/steps}})
{{/is_defined}}
{{^is_defined}}
  by (rule obeys_container)
{{/is_defined}}
{{/guarded}}
{{/last}}
{{/first}}
{{/by_hand}}

{{/obligations}}
{{#limit_obligations}}
subsection \<open>The client keeps the limits\<close>

text \<open>They are: {{limits}}.\<close>

lemma {{name}}:
  "{{statement}}"
{{#by_hand}}
  by (rule Proofs_{{id}}.{{name}})
{{/by_hand}}
{{^by_hand}}
proof (rule keeps_limitsI)
  show dead: "avoids_points client dead_points"
    by (auto simp: avoids_points_def Let_def rar_model)
  fix s
  assume reached: "(abstract_step {{spec}}_spec client)\<^sup>*\<^sup>* (abstract_start client) s"
  have hole: "hole client = {{object}}"
    by (simp add: client_def)
{{#counted}}
  have counted: "pc s t = n \<longrightarrow> insertion_count (mem s) {{object}} + int (insertions_left t n) \<le> {{most}}"
    if "t \<in> set [{{#threads}}{{thread}}{{^last}}, {{/last}}{{/threads}}]" for t n
    by (rule impI, erule subst, rule {{#library_beyond_rar}}separate_{{/library_beyond_rar}}insertions_ahead [OF reached {{spec}}_inserts_once client_is_separate dead _ _ that, unfolded hole])
      (auto simp: counts_down_def Let_def rar_model)
{{/counted}}
{{#client_has_outline}}
  note known = Theorems_{{client}}.outline_holds [OF abstract_reachable [OF reached client_is_program], unfolded outline_def]
{{/client_has_outline}}
{{^client_has_outline}}
  note known = abstract_wf [OF reached]
{{/client_has_outline}}
{{#calls}}
  have at_{{point}}: "pc s {{thread}} = {{number}} \<longrightarrow> call_is_within limits {{object}} {{thread}} s statement_{{point}}"
    using known{{#counted}} counted [of {{thread}} {{number}}]{{/counted}} by rarify
{{/calls}}
  show "\<forall>(t, n, st)\<in>statements client. (t, n) \<in> dead_points \<or> (pc s t = n \<longrightarrow> call_is_within limits (hole client) t s st)"
    by (simp add: client_def dead_points_def{{#calls}} at_{{point}}{{/calls}}{{#steps}}{{^is_call}} statement_{{point}}_def{{/is_call}}{{/steps}})
qed
{{/by_hand}}

{{/limit_obligations}}
subsection \<open>Executions on the library\<close>

text \<open>Every execution that terminates ends with registers that satisfy the postcondition.\<close>

theorem transferred_correctness:
  assumes "(concrete_step library client)\<^sup>*\<^sup>* (concrete_start library client) c"
    and "concretely_finished layout c"
  shows "post (start\<lparr>regs := regs (client_part c)\<rparr>)"
proof (rule {{#library_beyond_rar}}c11_transfer{{/library_beyond_rar}}{{^library_beyond_rar}}transfer{{#limits}}_within{{/limits}}{{/library_beyond_rar}} [where Q = post and Q' = "\<lambda>a. post (start\<lparr>regs := a\<rparr>)",
      OF Theorems_{{library}}.refinement{{#limits}} client_keeps_limits{{/limits}}{{^limits}}{{#library_beyond_rar}} keeps_unlimited{{/library_beyond_rar}}{{/limits}} client_is_separate client_obeys_protocol client_is_program
      Theorems_{{client}}.partial_correctness _ assms])
  have "own_regs client = own"
    by (simp add: client_def)
  with post_is_about_registers show "\<forall>s a. (\<forall>t. own_regs client t (regs s) = own_regs client t a) \<longrightarrow> post s \<longrightarrow> post (start\<lparr>regs := a\<rparr>)"
    by (simp only:)
qed

{{#has_plain}}
text \<open>The client's accesses do not race there either.\<close>

theorem transferred_race_freedom:
  assumes "(concrete_step library client)\<^sup>*\<^sup>* (concrete_start library client) c"
  shows "\<not> has_race (\<lambda>x p. Inl (access_mark x p)) (mem (client_part c))"
  by (rule transfer_race_freedom [OF Theorems_{{library}}.refinement {{#limits}}client_keeps_limits{{/limits}}{{^limits}}keeps_unlimited{{/limits}}
      client_is_separate client_obeys_protocol client_is_program Theorems_{{client}}.race_freedom _ assms])
    (simp_all add: client_def)

{{/has_plain}}
rarify_audit "Model_{{id}}":
 {{#obligations}} {{name}}{{/obligations}}{{#limit_obligations}} {{name}}{{/limit_obligations}} transferred_correctness{{#has_plain}} transferred_race_freedom{{/has_plain}}

end
