{{! A client's theorems on a chain of libraries, from the theorems about each. }}
theory "Theorems_{{id}}"
  imports{{#libraries}} "Theorems_{{library}}"{{/libraries}} "Theorems_{{client}}" "Model_{{id}}" "Proofs_{{id}}"
begin

section \<open>Theorems about {{name}}\<close>

subsection \<open>On the abstract objects, the client is the program that was proved\<close>

{{#steps}}
lemma realises_{{point}}: "line_realises line_{{point}} step_{{point}}"
  unfolding line_{{point}}_def step_{{point}}_def
  by (rule line_realisesI, rule rar_requests, simp_all add: Let_def)

{{/steps}}
lemma client_is_program: "stage_reaches client s \<Longrightarrow> reachable program s"
  unfolding client_def
  by (erule stage_is_program) (simp_all add: program_def start_def{{#steps}} realises_{{point}}{{/steps}})

subsection \<open>Obligations\<close>

{{#client_is_separate}}
lemma {{name}}:
  "{{statement}}"
{{#by_hand}}
  by (rule Proofs_{{id}}.{{name}})
{{/by_hand}}
{{^by_hand}}
  by (simp add: separate_stage_defs client_def) (auto simp: Let_def rar_model)
{{/by_hand}}

{{/client_is_separate}}
{{#client_obeys_protocol}}
lemma {{name}}:
  "{{statement}}"
{{#by_hand}}
  by (rule Proofs_{{id}}.{{name}})
{{/by_hand}}
{{^by_hand}}
proof -
{{#holes}}
  have on_{{link}}: "{{obeys}}"
{{#guarded}}
    by (rule obeys_{{spec}}_on [where inside = holding_{{link}}]) (auto simp: line_tracks_def Let_def rar_model)
{{/guarded}}
{{#is_defined}}
    by (unfold obeys_on_def, rule at_callsI [OF avoids_nothing])
      ({{#client_has_protocol}}drule Theorems_{{client}}.protocol_obeyed [OF client_is_program], {{/client_has_protocol}}simp add: client_def holds_at_call_def{{#steps}} line_{{point}}_def{{/steps}})
{{/is_defined}}
{{^guarded}}
{{^is_defined}}
    by (rule obeys_container_on)
{{/is_defined}}
{{/guarded}}
{{/holes}}
  show ?thesis
    by (intro conjI{{#holes}} on_{{link}}{{/holes}})
qed
{{/by_hand}}

{{/client_obeys_protocol}}
{{#post_is_about_registers}}
lemma {{name}}:
  "{{statement}}"
{{#by_hand}}
  by (rule Proofs_{{id}}.{{name}})
{{/by_hand}}
{{^by_hand}}
  by (auto simp: rar_model all_conj_distrib of_bool_eq_iff)
{{/by_hand}}

{{/post_is_about_registers}}
{{#libraries_are_separate}}
lemma {{name}}:
  "{{statement}}"
{{#by_hand}}
  by (rule Proofs_{{id}}.{{name}})
{{/by_hand}}
{{^by_hand}}
  by (auto simp: separate_library_defs Let_def of_bool_eq_iff rar_model)
{{/by_hand}}

{{/libraries_are_separate}}
{{#client_keeps_limits}}
lemma {{name}}:
  "{{statement}}"
{{#by_hand}}
  by (rule Proofs_{{id}}.{{name}})
{{/by_hand}}
{{^by_hand}}
proof -
{{#holes}}
{{#limits}}
  have on_{{link}}: "{{keeps}}"  \<comment> \<open>{{limits}}\<close>
    unfolding keeps_limits_on_def
  proof (rule at_callsI)
    show dead: "stage_avoids client dead_points_{{link}}"
      by (auto simp: stage_avoids_def Let_def rar_model)
    fix s
    assume reached: "stage_reaches client s"
    let ?within = "\<lambda>k v t m. admits_call {{bounds}} k t v \<and> room_for_call {{bounds}} k {{object}} m"
{{#counted}}
    have counted: "pc s t = n \<longrightarrow> insertion_count (mem s) {{object}} + int (insertions_left_{{link}} t n) \<le> {{most}}"
      if "t \<in> set [{{#threads}}{{thread}}{{^last}}, {{/last}}{{/threads}}]" for t n
      by (rule impI, erule subst, rule stage_insertions_ahead [OF reached dead _ _ that])
        (auto simp: lines_count_down_def Let_def rar_model)
{{/counted}}
{{#client_has_outline}}
    note known = Theorems_{{client}}.outline_holds [OF client_is_program [OF reached], unfolded outline_def]
{{/client_has_outline}}
{{^client_has_outline}}
    note known = stage_wf [OF reached]
{{/client_has_outline}}
{{#calls}}
    have at_{{point}}: "pc s {{thread}} = {{number}} \<longrightarrow> holds_at_call {{object}} ?within s {{thread}} line_{{point}}"
      using known{{#counted}} counted [of {{thread}} {{number}}]{{/counted}} by rarify
{{/calls}}
    show "every_line client (\<lambda>t n ln. (t, n) \<in> dead_points_{{link}} \<or> (pc s t = n \<longrightarrow> holds_at_call {{object}} ?within s t ln))"
      by (simp add: client_def dead_points_{{link}}_def{{#calls}} at_{{point}}{{/calls}}{{#others}} line_{{point}}_def{{/others}})
  qed
{{/limits}}
{{/holes}}
  show ?thesis
    by (intro conjI{{#holes}}{{#limits}} on_{{link}}{{/limits}}{{/holes}})
qed
{{/by_hand}}

{{/client_keeps_limits}}
subsection \<open>From stage to stage\<close>

lemma {{stage}}_is_sound:
  "sound_stage {{stage}} {{ids}} {{rar}}
    {{ports}}
    ({{#marks}}range (\<lambda>x p. {{mark}}) \<union> {{/marks}}{})
    (\<lambda>a. post (start\<lparr>regs := {{projection}}\<rparr>))"
proof (rule first_stage [OF client_is_separate], goal_cases)
  case 1
  show ?case
    by (rule client_ends_well [where Q = post, OF client_def _ post_is_about_registers])
      (erule (1) Theorems_{{client}}.partial_correctness [OF client_is_program])
next
  case 2
{{#holes}}
  have good_{{link}}: "at_calls client {{object}} (good_call {{object}} {{spec}}_spec {{bounds}})"
    by (rule good_calls [where S = {{spec}}_spec])
      (simp_all only: client_obeys_protocol {{#limits}}client_keeps_limits{{/limits}}{{^limits}}keeps_unlimited_on{{/limits}} specs_anywhere)
{{/holes}}
  show ?case
    by (simp only: list.pred_inject prod.case simp_thms{{#holes}} good_{{link}}{{/holes}})
next
  case (3 s)
  then show ?case
{{#has_plain}}
    by (simp add: no_race_on_range Theorems_{{client}}.race_freedom client_is_program)
{{/has_plain}}
{{^has_plain}}
    by (simp add: no_race_on_def)
{{/has_plain}}
qed simp_all

{{#links}}
lemma link_{{link}}_is_separate: "{{separate}}"
  by (simp only: libraries_are_separate)

lemma {{stage}}_is_sound:
  "sound_stage {{stage}} {{ids}} {{rar}}
    {{ports}}
    ({{#marks}}range (\<lambda>x p. {{mark}}) \<union> {{/marks}}{})
    (\<lambda>a. post (start\<lparr>regs := {{projection}}\<rparr>))"
  unfolding {{stage}}_def
proof (rule linked_sound [where S = {{spec}} and P = Model_{{library}}.assumed and inner = "{{inner_ports}}"
      and V = "{{#library_has_plain}}range Model_{{library}}.library_mark{{/library_has_plain}}{{^library_has_plain}}{}{{/library_has_plain}}", OF {{before}}_is_sound _ _ link_{{link}}_is_separate], goal_cases)
  case 1
  show ?case
    by (rule simulated_by, rule Theorems_{{library}}.simulation_holds, rule rar_sound,
        simp add: Model_{{library}}.assumed_def Model_{{library}}.library_def)
next
  case 2
  show ?case
    by (rule specs_anywhere)
next
  case 3
  show ?case
    unfolding list.pred_inject(2)
    by (intro conjI list.pred_inject(1){{#inner}} serves_portI [OF Theorems_{{library}}.library_obeys_lib_{{name}}]{{/inner}};
        simp add: specs_anywhere unlimited_def rar_model)
next
  case (4 s)
  then show ?case
{{#library_has_plain}}
    by (simp add: image_image no_race_on_range Theorems_{{library}}.assumed_has_no_race)
{{/library_has_plain}}
{{^library_has_plain}}
    by (simp add: no_race_on_def)
{{/library_has_plain}}
qed (auto simp: image_Un image_image)

{{/links}}
subsection \<open>Executions on the libraries\<close>

{{#whole}}
text \<open>Every execution that terminates ends with registers that satisfy the postcondition.\<close>

theorem transferred_correctness:
  assumes "stage_reaches {{stage}} s" and "stage_finished {{stage}} s" and "a = regs s"
  shows "post (start\<lparr>regs := {{projection}}\<rparr>)"
  unfolding assms(3) by (rule stage_correctness [OF {{stage}}_is_sound assms(1,2)])

{{#has_marks}}
text \<open>Neither the client's accesses race there, nor those of a library.\<close>

theorem transferred_race_freedom:
  assumes "stage_reaches {{stage}} s"
  shows "{{#marks}}\<not> has_race (\<lambda>x p. {{mark}}) (mem s){{^last}} \<and>
    {{/last}}{{/marks}}"
  by (intro conjI stage_race_freedom [OF {{stage}}_is_sound assms]; blast)

{{/has_marks}}
rarify_audit "Model_{{id}}":
 {{#obligations}} {{name}}{{/obligations}} transferred_correctness{{#has_marks}} transferred_race_freedom{{/has_marks}}
{{/whole}}

end
