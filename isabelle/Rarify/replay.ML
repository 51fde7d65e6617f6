(* Follows one execution from the start, with a theorem that each of its states is reachable. *)

signature RARIFY_REPLAY =
sig
  type move = {thread: int, met: int, added: int, instant: int}
  val tac: Proof.context -> move list -> int -> tactic
end;

structure Rarify_Replay: RARIFY_REPLAY =
struct

structure Eval = Rarify_Evaluation;

type move = {thread: int, met: int, added: int, instant: int};


(* rules, one premise at a time *)

fun premise rule = Thm.cprem_of rule 1;

fun matching pair = Thm.instantiate (Thm.first_order_match pair);

fun given fact rule = Thm.implies_elim (matching (premise rule, Thm.cprop_of fact) rule) fact;

fun computed conv rule = given (conv (Thm.dest_arg1 (premise rule))) rule;

fun with_values ctxt values rule =
  let
    fun value (var as ((name, _), _)) =
      AList.lookup (op =) values name |> Option.map (pair var o Thm.cterm_of ctxt);
    val vars = Term.add_vars (Thm.prop_of rule) [];
  in Thm.instantiate (TVars.make [], Vars.make (map_filter value vars)) rule end;

(*Proves all the premises by evaluation, if they are true.*)
fun checked conv rule =
  if Thm.no_prems rule then SOME rule
  else
    let val result = conv (Thm.dest_arg (premise rule)) in
      if Thm.term_of (Thm.rhs_of result) aconv \<^term>\<open>True\<close>
      then checked conv (Thm.implies_elim rule (given result @{thm evaluates_to_true}))
      else NONE
    end;


(* the program *)

(*The thread and the control point in a statement that a command is in the code.*)
fun point_in prop =
  let val (t, rest) = HOLogic.dest_prod (fst (HOLogic.dest_mem (HOLogic.dest_Trueprop prop)))
  in (t, fst (HOLogic.dest_prod rest)) end;

fun commands code =
  (case try (given code) @{thm listed_first} of
    SOME first => (point_in (Thm.prop_of first), first) :: commands (given code @{thm listed_rest})
  | NONE => []);

(*The variables that have been accessed under rc20, for the guard of an SC fence.*)
fun add_cells (Const (\<^const_name>\<open>Site\<close>, _) $ x $ _ $ _) = insert (op aconv) x
  | add_cells (f $ x) = add_cells f #> add_cells x
  | add_cells _ = I;


(* one step *)

fun instant_term 0 = \<^term>\<open>0 :: instant\<close>
  | instant_term n = \<^term>\<open>ranked_instant\<close> $ HOLogic.mk_numeral n;

(*The mark of an access has the number of its step as its timestamp.*)
fun choices number ({met, added, instant, ...}: move) =
  ("i", instant_term instant) ::
    map (apsnd (HOLogic.mk_number \<^typ>\<open>stamp\<close>)) [("w", met), ("q", added), ("a", number)];

(*The action with its thread and memory, but not its result and the new memory.*)
val cause_in = Thm.dest_fun o Thm.dest_fun o Thm.dest_arg;

fun action ctxt eval values cause =
  Named_Theorems.get ctxt \<^named_theorems>\<open>rar_replay\<close> |> get_first (fn rule =>
    let val pattern = cause_in (Drule.strip_imp_concl (Thm.cprop_of rule)) in
      if Term.could_unify (Thm.term_of pattern, Thm.term_of cause)
      then checked (Eval.value eval) (with_values ctxt values (matching (pattern, cause) rule))
      else NONE
    end handle Pattern.MATCH => NONE);

fun step ctxt eval code (number, move: move) (reached, cells) =
  let
    fun possible (SOME fact) = fact
      | possible NONE = error ("Step " ^ string_of_int number ^ " of the execution is not possible");
    val value = Eval.value eval;
    val thread = HOLogic.mk_number \<^typ>\<open>tid\<close> (#thread move);
    val at_point = with_values ctxt [("t", thread)] @{thm reachable_by_step}
      |> given reached |> computed value;
    val point = point_in (Thm.term_of (premise at_point));
    val acting = at_point
      |> given (possible (AList.lookup (op =) code point))
      |> computed (Thm.beta_conversion true then_conv Eval.arguments eval);
    val cause = cause_in (premise acting);
    val location = hd (snd (dest_Type (Thm.typ_of_cterm (Thm.dest_arg cause))));
    val values = ("X", HOLogic.mk_list location cells) :: choices number move;
    val next = acting
      |> given (possible (action ctxt eval values cause))
      |> computed value |> computed (Eval.name_memory eval) |> computed value |> computed value;
  in (next, add_cells (Thm.term_of cause) cells) end;


(* the execution *)

fun execution ctxt moves goal =
  let
    val rules = Named_Theorems.get ctxt;
    val equations = @{thms replay_equations} @ rules \<^named_theorems>\<open>rar_unfold\<close>;
    val eval = Eval.make (ctxt |> fold Simplifier.add_simp
      (@{thms Let_def ranked_instant_order} @ rules \<^named_theorems>\<open>rar_unfold\<close>)) equations;
    val spell_out = Simplifier.rewrite (Simplifier.empty_simpset ctxt |> fold Simplifier.add_simp
      (map Simpdata.mk_eq (@{thms replay_parts} @ rules \<^named_theorems>\<open>rar_model\<close>)));
    val wanted = Drule.strip_imp_concl (Thm.cprop_of @{thm reachable_such_that});
    val conclusion = Thm.instantiate (Thm.match (wanted, goal)) @{thm reachable_such_that};
    val program = Thm.dest_arg1 (Thm.dest_arg (premise conclusion));
    fun about_program rule = infer_instantiate ctxt [(("P", 0), program)] rule |> computed spell_out;
    val start = about_program @{thm reachable_at_start} |> computed (Eval.name_memory eval);
    val code = commands (about_program @{thm listed_all});
    val (last, _) = fold (step ctxt eval code) (map_index (apfst (fn i => i + 1)) moves) (start, []);
  in
    (case checked (spell_out then_conv Eval.value eval) (given last conclusion) of
      SOME result => Eval.forget_names eval result
    | NONE => error "The execution does not end in such a state")
  end;

fun tac ctxt moves = SUBGOAL (fn (goal, i) =>
  resolve_tac ctxt [execution ctxt moves (Thm.cterm_of ctxt (Logic.strip_assums_concl goal))] i
    handle Pattern.MATCH => no_tac);

end;
