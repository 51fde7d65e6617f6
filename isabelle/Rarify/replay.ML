(* Follows one execution. The state stays a closed term, and the simplifier evaluates each guard. *)

signature RARIFY_REPLAY =
sig
  val tac: Proof.context -> ((int * int) * int) list -> int -> tactic
end;

structure Rarify_Replay: RARIFY_REPLAY =
struct

fun number ctxt T = Thm.cterm_of ctxt o HOLogic.mk_number T;

fun with_stamps ctxt w q rule =
  [(("w", 0), w), (("q", 0), q)]
  |> filter (member (op =) (Term.add_var_names (Thm.prop_of rule) []) o fst)
  |> map (apsnd (number ctxt \<^typ>\<open>rat\<close>))
  |> (fn stamps => infer_instantiate ctxt stamps rule);

fun tac ctxt moves =
  let
    val rules = Named_Theorems.get ctxt;
    val evaluator =
      ctxt |> fold Simplifier.add_simp
        (@{thms Let_def latest_def} @ rules \<^named_theorems>\<open>rar_model\<close> @ rules \<^named_theorems>\<open>rar_unfold\<close>)
      |> Splitter.del_split @{thm if_split};
    val evaluate = Simplifier.asm_simp_tac evaluator;
    val simplify = CONVERSION (Simplifier.rewrite evaluator);
    val simplify_state = CONVERSION (HOLogic.Trueprop_conv (Conv.arg_conv (Simplifier.rewrite evaluator)));
    fun move ((t, w), q) =
      DETERM o
       (resolve_tac ctxt [infer_instantiate ctxt [(("t", 0), number ctxt \<^typ>\<open>int\<close> t)] @{thm can_finish_step}]
        THEN' SOLVED' (CONVERSION (HOLogic.Trueprop_conv (Conv.arg1_conv (Simplifier.rewrite evaluator))) THEN' resolve_tac ctxt @{thms refl})
        THEN' SOLVED' (simplify THEN'
          resolve_tac ctxt (map (with_stamps ctxt w q) (rules \<^named_theorems>\<open>rar_replay\<close>))
          THEN_ALL_NEW evaluate)
        THEN' simplify_state);
  in
    resolve_tac ctxt @{thms complete_executionI} THEN' simplify_state THEN'
    EVERY' (map move moves) THEN'
    resolve_tac ctxt @{thms can_finishI} THEN' SOLVED' evaluate
  end;

end;
