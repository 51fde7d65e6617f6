(* Evaluates closed terms about a memory, by equations that the kernel checks.

   Each memory of an execution is a variable that stands for a change to the one before it. A field
   is worked out only where something asks for it, and only once. What does not speak of a memory is
   left to the simplifier. *)

signature RARIFY_EVALUATION =
sig
  type evaluator
  val make: Proof.context -> thm list -> evaluator
  val value: evaluator -> conv
  val arguments: evaluator -> conv
  val name_memory: evaluator -> conv
  val forget_names: evaluator -> thm -> thm
end;

structure Rarify_Evaluation: RARIFY_EVALUATION =
struct

type evaluator =
 {ctxt: Proof.context,
  equations: (int * thm) list Symtab.table,  (*by head, each with its number of arguments*)
  known: thm Termtab.table Unsynchronized.ref,
  names: thm list Unsynchronized.ref};  (*the assumptions that define them, latest first*)

fun add_equation rule =
  if Thm.no_prems rule then
    let val equation = Simpdata.mk_eq rule in
      (case strip_comb (Thm.term_of (Thm.lhs_of equation)) of
        (Const (head, _), args) => Symtab.cons_list (head, (length args, equation))
      | _ => I)
    end
  else I;

fun make ctxt rules : evaluator =
 {ctxt = ctxt, equations = fold_rev add_equation rules Symtab.empty,
  known = Unsynchronized.ref Termtab.empty, names = Unsynchronized.ref []};


(* kinds of terms *)

val stores = map (fst o dest_Type) [\<^typ>\<open>int memory\<close>, \<^typ>\<open>int instants\<close>];

fun is_store (Type (name, _)) = member (op =) stores name
  | is_store _ = false;

fun is_function (Type (\<^type_name>\<open>fun\<close>, _)) = true
  | is_function _ = false;

fun is_name (Free _) = true
  | is_name (Const (\<^const_name>\<open>instants_of\<close>, _) $ Free _ $ _) = true
  | is_name _ = false;

fun is_literal (Const _) = true
  | is_literal (Const (\<^const_name>\<open>numeral\<close>, _) $ _) = true
  | is_literal t = is_name t;

val is_lazy = member (op =)
  [\<^const_name>\<open>If\<close>, \<^const_name>\<open>conj\<close>, \<^const_name>\<open>disj\<close>, \<^const_name>\<open>implies\<close>,
   \<^const_name>\<open>Ball\<close>, \<^const_name>\<open>Bex\<close>];


(* conversions *)

fun without_last 0 conv = conv
  | without_last n conv = Conv.fun_conv (without_last (n - 1) conv);

fun first_of count conv = without_last (count - 1) (Conv.arg_conv conv);

fun instance equation ct =
  Thm.instantiate (Thm.first_order_match (Thm.lhs_of equation, ct)) equation;

fun unfold ({equations, ...}: evaluator) head count ct =
  Symtab.lookup_list equations head |> get_first (fn (arity, equation) =>
    if arity <= count andalso Term.could_unify
      (Thm.term_of (Thm.lhs_of equation), funpow (count - arity) (fst o dest_comb) (Thm.term_of ct))
    then SOME (without_last (count - arity) (instance equation) ct) handle Pattern.MATCH => NONE
    else NONE);

fun remembered ({known, ...}: evaluator) conv ct =
  (case Termtab.lookup (! known) (Thm.term_of ct) of
    SOME result => result
  | NONE => conv ct |> tap (fn result =>
      Unsynchronized.change known (Termtab.update (Thm.term_of ct, result))));

fun definition ({names, ...}: evaluator) ct =
  (case find_first (fn def => Thm.term_of (Thm.lhs_of def) aconv Thm.term_of ct) (! names) of
    SOME def => def
  | NONE => raise CTERM ("not a memory of the execution", [ct]));

(*Functions wait for their arguments. A field of a name is that field of the name's last change,
  which an equation takes back to the name before it.*)
fun value (e: evaluator) ct =
  if is_literal (Thm.term_of ct) orelse is_function (Thm.typ_of_cterm ct) then Thm.reflexive ct
  else
    (case strip_comb (Thm.term_of ct) of
      (Abs _, args) => continue e (without_last (length args - 1) (Thm.beta_conversion false) ct)
    | (Const (head, T), args) =>
        let
          val count = length args;
          fun unfold_or conv ct =
            (case unfold e head count ct of SOME step => continue e step | NONE => conv ct);
          val simplify = Simplifier.rewrite (#ctxt e);
          val on_store = is_store (domain_type T);
        in
          if is_lazy head then (first_of count (value e) then_conv unfold_or simplify) ct
          else if on_store andalso not (is_name (hd args)) then unfold_or simplify ct
          else if is_store (Thm.typ_of_cterm ct) then (arguments e then_conv unfold_or Thm.reflexive) ct
          else
            (arguments e then_conv remembered e (unfold_or
              (if on_store then continue e o first_of count (last_change e) else simplify))) ct
        end
    | _ => Thm.reflexive ct)

and continue e step = Thm.transitive step (value e (Thm.rhs_of step))

and arguments e ct =
  (case Thm.term_of ct of
    _ $ _ => Conv.combination_conv (arguments e) (value e) ct
  | _ => Thm.reflexive ct)

and last_change e ct =
  if is_Free (Thm.term_of ct) then definition e ct
  else remembered e (continue e o first_of 2 (definition e)) ct;

fun name_memory (e as {ctxt, names, ...}: evaluator) ct =
  let
    val change = value e ct;
    val memory = Thm.term_of (Thm.rhs_of change);
    val name = Name.internal ("memory" ^ string_of_int (length (! names)));
  in
    if is_Free memory then change
    else
      let val def = Thm.assume (Thm.cterm_of ctxt (Logic.mk_equals (Free (name, Thm.typ_of_cterm ct), memory)))
      in Unsynchronized.change names (cons def); Thm.transitive change (Thm.symmetric def) end
  end;

(*The theorem must not mention them.*)
fun forget_names ({names, ...}: evaluator) =
  ! names |> fold (fn def =>
    Thm.implies_intr (Thm.cprop_of def) #> Thm.forall_intr (Thm.lhs_of def) #>
    Thm.forall_elim (Thm.rhs_of def) #> (fn th => Thm.implies_elim th (Thm.reflexive (Thm.rhs_of def))));

end;
