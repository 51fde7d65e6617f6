{{! One lemma for each obligation of a library, and its refinement theorem. }}
theory "Theorems_{{id}}"
  imports "Model_{{id}}" "Proofs_{{id}}"
begin

section \<open>Theorems about {{name}}\<close>

subsection \<open>Obligations\<close>

{{#has_outline}}
declare assumed_def [rarify_simplified, rar_prepared]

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
{{#has_objects}}
subsection \<open>The library's own objects\<close>

lemma objects_are_inner: "inner_objects library_objects (assumed :: 'x lib_clause)"
  by (rule inner_objects.intro, simp add: library_objects_def proper_def rar_sound, simp add: library_objects_def)
    (simp add: assumed_def assuming_limits_def assuming_def sound_joint_def relation_def all_of_def)

lemma objects_initially: "starts_with library (objects_conform library_objects :: 'x lib_clause)"
  by (rule inner_objects.initially [OF objects_are_inner]) (simp add: library_objects_def library_def)

{{#moves}}
lemma objects_kept_by_{{transition}}:
  "keeps_clause (assumed :: 'x lib_clause) ({{move}}) (objects_conform library_objects)"
{{#instruction}}
  by (rule inner_objects.respected [OF objects_are_inner], unfold instruction_{{instruction}}_def instruction.sel)
    (rule respects_calls respects_elsewhere; simp add: library_objects_def rar_sound)
{{/instruction}}
{{^instruction}}
  by (rule inner_objects.spared [OF objects_are_inner])
{{/instruction}}

{{/moves}}
{{#objects}}
lemma library_obeys_{{name}}:
  "obeys_inside (assumed :: 'x lib_clause) {{spec}}_spec (calls_inside library_linkage) {{name}}"
  using TrueI{{#inner_calls}}{{#guarded}} {{transition}}_obeys [where 'x = 'x]{{/guarded}}{{/inner_calls}}
  by (simp add: obeys_inside_def library_linkage_def; simp add: obeys_at_def)

{{/objects}}
{{/has_objects}}
{{#has_plain}}
lemma assumed_has_no_race: "(assumed :: 'x lib_clause) s \<Longrightarrow> \<not> has_race library_marks (mem s)"
  by (rule free_of_racesD [where U = library_accessors])
    (simp add: assumed_def assuming_limits_def assuming_def relation_def all_of_def clause_race_free_def)

{{/has_plain}}
subsection \<open>Every move keeps the relation\<close>

lemma relation_initially: "starts_with library (relation :: 'x lib_clause)"
  unfolding relation_def
  by (rule starts_with_all_of) (simp add:{{#starts}} {{name}}{{/starts}}{{#has_objects}} objects_initially{{/has_objects}})

{{#moves}}
lemma kept_by_{{transition}}: "keeps_clause (assumed :: 'x lib_clause) ({{move}}) relation"
  unfolding relation_def
  by (rule keeps_all_of) (simp only: list.pred_inject simp_thms{{#keeps}} {{name}}{{/keeps}}{{#has_objects}} objects_kept_by_{{transition}}{{/has_objects}})

{{#idle_lemma}}
lemma {{transition}}_stutters: "{{idle_lemma}}"
  by rarify

{{/idle_lemma}}
{{/moves}}
{{#methods}}
lemma simulates_{{method}}:
  "{{#limits}}simulates_within limits{{/limits}}{{^limits}}simulates_method{{/limits}} {{spec}}_spec {{idle}} past (assumed :: 'x lib_clause) relation {{index}} method_{{method}}"
proof -
  have "orderly {{idle}} past method_{{method}}"
    by (simp add: orderly_def rar_model)
  moreover have "body method_{{method}} = [{{#steps}}({{number}}, instruction_{{point}}){{^last}}, {{/last}}{{/steps}}]"
    by (simp add: method_{{method}}_def)
  moreover have "answers_as_promised (assumed :: 'x lib_clause) {{spec}}_spec {{index}} method_{{method}}"
{{#answers}}
    by (rule return_{{method}}_answers)
{{/answers}}
{{^answers}}
    by (simp add: answers_as_promised_def)
{{/answers}}
  ultimately show ?thesis
    by (simp only: simulates_{{#limits}}within{{/limits}}{{^limits}}method{{/limits}}_def list.pred_inject prod.case simp_thms kept_by_call_{{method}} kept_by_return_{{method}}{{#steps}} kept_by_step_{{point}} step_{{point}}_{{#linearises}}linearises{{/linearises}}{{^linearises}}stutters{{/linearises}}{{/steps}})
qed

{{/methods}}
{{/has_outline}}
subsection \<open>Refinement\<close>

{{#has_outline}}
{{#limits}}
theorem simulation_holds: "{{#beyond_rar}}limited_for c11_client_moving{{/beyond_rar}}{{^beyond_rar}}simulation_within{{/beyond_rar}} limits regions {{spec}}_spec library past (relation :: 'x lib_clause)"
proof (rule {{#beyond_rar}}limited_forI{{/beyond_rar}}{{^beyond_rar}}simulation_withinI{{/beyond_rar}} [{{#beyond_rar}}where clients = c11_client_moving, {{/beyond_rar}}OF relation_def _ _ assumed_def _ relation_initially kept_by_client])
  show "regions_of library regions"
    by (simp add: regions_of_def stays_in_def upt_rec rar_model)
{{/limits}}
{{^limits}}
theorem simulation_holds: "{{#beyond_rar}}simulation_for c11_client_moving{{/beyond_rar}}{{^beyond_rar}}forward_simulation{{/beyond_rar}} {{spec}}_spec library past (relation :: 'x lib_clause)"
proof (rule {{#beyond_rar}}simulation_forI{{/beyond_rar}}{{^beyond_rar}}forward_simulationI{{/beyond_rar}} [{{#beyond_rar}}where clients = c11_client_moving, {{/beyond_rar}}OF relation_def _ _ assumed_def _ relation_initially kept_by_client])
{{/limits}}
  show "zip [0..<length (methods library)] (methods library) = [{{#methods}}({{index}}, method_{{method}}){{^last}}, {{/last}}{{/methods}}]"
    by (simp add: library_def)
  show "list_all (\<lambda>(k, M). {{#limits}}simulates_within limits{{/limits}}{{^limits}}simulates_method{{/limits}} {{spec}}_spec {{idle}} past (assumed :: 'x lib_clause) relation k M)
      [{{#methods}}({{index}}, method_{{method}}){{^last}}, {{/last}}{{/methods}}]"
    by (simp only: list.pred_inject prod.case simp_thms{{#methods}} simulates_{{method}}{{/methods}})
qed (simp_all add: library_def)

{{/has_outline}}
{{#beyond_rar}}
text \<open>For every client of rc20 that obeys the protocol{{#limits}} and keeps the limits: {{limits}}{{/limits}}.\<close>

{{#has_outline}}
lemmas by_simulation =
  c11_simulation_refines [OF lawful_{{spec}} {{#limits}}simulation_holds{{/limits}}{{^limits}}simulation_for_limited [OF simulation_holds]{{/limits}}]

{{/has_outline}}
theorem refinement: "c11_refines TYPE('c) {{#limits}}limits{{/limits}}{{^limits}}unlimited{{/limits}} library ({{spec}}_spec :: 'x spec)"
{{#has_outline}}
  by (rule by_simulation(1))
{{/has_outline}}
{{^has_outline}}
  using whole_library by blast
{{/has_outline}}
{{#has_plain}}

text \<open>With such a client, the library's own accesses never race.\<close>

theorem race_freedom: "never_races TYPE('c) {{#limits}}limits{{/limits}}{{^limits}}unlimited{{/limits}} library ({{spec}}_spec :: 'x spec) library_marks"
{{#has_outline}}
  by (rule by_simulation(2) [where U = library_accessors]) (simp add: relation_def all_of_def clause_race_free_def)
{{/has_outline}}
{{^has_outline}}
  using whole_library by blast
{{/has_outline}}
{{/has_plain}}
{{/beyond_rar}}
{{^beyond_rar}}
{{#limits}}
text \<open>For every client that obeys the protocol and keeps the limits: {{limits}}.\<close>

theorem refinement: "refines_within TYPE('c) limits library ({{spec}}_spec :: 'x spec)"
{{#has_outline}}
  by (rule simulation_refines_within [OF lawful_{{spec}} simulation_holds])
{{/has_outline}}
{{/limits}}
{{^limits}}
text \<open>For every client that obeys the protocol, with any number of threads.\<close>

theorem refinement: "contextually_refines TYPE('c) library ({{spec}}_spec :: 'x spec)"
{{#has_outline}}
  by (rule simulation_refines [OF lawful_{{spec}} simulation_holds])
{{/has_outline}}
{{/limits}}
{{^has_outline}}
  by (rule whole_library)
{{/has_outline}}
{{/beyond_rar}}

rarify_audit "Model_{{id}}":
 {{#obligations}} {{name}}{{/obligations}}
 {{#has_outline}} simulation_holds{{/has_outline}} refinement{{#has_plain}} race_freedom{{/has_plain}}

end
