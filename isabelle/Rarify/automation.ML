(* The two stages of the method rarify. *)

signature RARIFY_AUTOMATION =
sig
  val open_tac: Proof.context -> int -> tactic
  val tac: Proof.context -> int -> tactic
end;

structure Rarify_Automation: RARIFY_AUTOMATION =
struct

(*seconds for one goal; 0 for no limit*)
val time_limit = Attrib.setup_config_real \<^binding>\<open>rarify_timeout\<close> (K 30.0);

fun rules ctxt name = Named_Theorems.get ctxt name;

(*simplifies inside conditionals but never splits them: cases and arithmetic are left to the decision procedure*)
fun rewriting ctxt name =
  (ctxt addsimps (@{thm Let_def} :: rules ctxt name) delsimprocs [\<^simproc>\<open>fast_arith\<close>])
  |> Splitter.del_split @{thm if_split}
  |> Simplifier.del_cong @{thm if_weak_cong};

fun exhaustively step = TRY o REPEAT_ALL_NEW step;

fun split_assumptions ctxt = exhaustively (ematch_tac ctxt @{thms conjE});

fun reads_update (Const _ $ (Const (name, _) $ _ $ _)) = String.isSuffix "_update" name
  | reads_update (Const _ $ t) = reads_update t
  | reads_update _ = false;

(*The state after a step stands in many places, so each of its fields is worked out only once.*)
fun read_fields ctxt =
  let
    val known = Unsynchronized.ref Ctermtab.empty;
    fun remember ct th = (Unsynchronized.change known (Ctermtab.update (ct, th)); th);
    fun when_reading cv ct = (if reads_update (Thm.term_of ct) then cv else Conv.no_conv) ct;
    fun simplified inner ct =
      (case Ctermtab.lookup (! known) ct of
        SOME th => th
      | NONE => ct
          |> (Conv.try_conv (when_reading (Conv.arg_conv (simplified inner)))
              then_conv Simplifier.rewrite inner)
          |> remember ct);
  in CONVERSION (Conv.top_sweep_conv (when_reading o simplified) ctxt) end;

fun open_tac ctxt =
  let
    val model = rewriting ctxt \<^named_theorems>\<open>rar_model\<close>;
    val framed = rewriting model \<^named_theorems>\<open>rar_frame\<close>;
    val unfold = Raw_Simplifier.rewrite_goal_tac ctxt
      (map (Local_Defs.abs_def_rule ctxt) (rules ctxt \<^named_theorems>\<open>rar_model\<close>));
    val introduce = match_tac ctxt (@{thms allI impI} @ rules ctxt \<^named_theorems>\<open>rar_obligations\<close>);
    val take_step = ematch_tac ctxt (@{thm conjE} :: rules ctxt \<^named_theorems>\<open>rar_actions\<close>);
  in
    SUBGOAL (exhaustively introduce o snd) THEN_ALL_NEW unfold THEN_ALL_NEW
    exhaustively (introduce ORELSE' take_step ORELSE' hyp_subst_tac_thin true ctxt) THEN_ALL_NEW
    SUBGOAL (read_fields model o snd) THEN_ALL_NEW
    Simplifier.full_simp_tac framed THEN_ALL_NEW
    split_assumptions ctxt THEN_ALL_NEW
    exhaustively (eq_assume_tac ORELSE' match_tac ctxt @{thms conjI})
  end;

fun close_tac ctxt =
  Simplifier.full_simp_tac (rewriting ctxt \<^named_theorems>\<open>rar_unfold\<close>) THEN_ALL_NEW
  split_assumptions ctxt THEN_ALL_NEW
  Rarify_Decision.tac ctxt;

fun tac ctxt i st =
  let
    fun close_or_fail (goal, j) state =
      (case SINGLE (close_tac ctxt j) state of
        SOME next => Seq.single next
      | NONE => error ("rarify found no proof of\n" ^ Syntax.string_of_term ctxt goal));
    val search = SINGLE ((open_tac ctxt THEN_ALL_NEW SUBGOAL close_or_fail) i);
  in Seq.of_list (the_list (Timeout.apply (seconds (Config.get ctxt time_limit)) search st)) end
  handle Timeout.TIMEOUT _ => error "rarify ran out of time";

end;
