section \<open>The library\<close>

theory Rarify
  imports Rules Replay Client_Stages Protocols Goals Audit
begin

text \<open>Generated theories import this one. No rule and no theorem below it rests on an oracle.\<close>

rarify_audit Client_Stages:
  wf_transition frame frame_other_thread frame_other_place frame_any_thread
  owicki_gries keeps_outlineI postcondition can_finish_step reachable_by_step reachable_race
  lock_methods stack_methods queue_methods stack_history queue_history
  simulation_refines transfer obeys_lock
  simulation_refines_within transfer_within keeps_limitsI insertions_ahead
  accessing_confined fence_confined owicki_gries_races
  c11_simulation_refines c11_transfer transfer_race_freedom
  legal_invariant invoke_shape guaranteed obeys_by_program
  linked_is_concrete concrete_is_linked linked_sound first_stage stage_is_program obeys_lock_on
  stage_insertions_ahead
  rar_backwards rar_requests rar_rules rar_sound rar_facts

text \<open>These serve only the definitions above, and their names are left to users.\<close>

hide_const (open) sealed meeting confined conflicting is_view own_write taken_from shadows Written
  names_number highest gathered gathers has_last_partners permits enabled
hide_const (open) shadowing same_line weaker_order placed_at line_at ends_at call_on with_hole
  stands_for outer_line inner_line well_numbered simulated ends_well one_link inserts_by
hide_type (open) effect

end
