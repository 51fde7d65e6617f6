(* States are records, and the one after a step stands in many places of a goal. These conversions
   work it out once. Isabelle's own procedures would prove a new lemma at each of those places. *)

signature RARIFY_RECORDS =
sig
  val remembering: thm Ctermtab.table Unsynchronized.ref -> conv -> conv

  (*Both remember their results, so one should serve all the cases of an obligation. The first
    writes out each updated record with all its fields. The second reads fields of such records.*)
  val spell_out: Proof.context -> conv
  val read_fields: Proof.context -> conv
end;

structure Rarify_Records: RARIFY_RECORDS =
struct

fun is_named suffix (Const (name, _)) = String.isSuffix suffix name
  | is_named _ _ = false;

fun is_record t = is_named "_update" (head_of t) orelse is_named "_ext" (head_of t);

(*these facts of the record that has a field or a type of this name*)
fun record_facts ctxt name facts =
  these (try (Proof_Context.get_thms ctxt) (Long_Name.qualify (Long_Name.qualifier name) facts));

fun is_field ctxt (Const (name, _) $ t) =
      (is_record t orelse is_field ctxt t) andalso not (null (record_facts ctxt name "select_convs"))
  | is_field _ _ = false;

fun when test cv ct = (if test (Thm.term_of ct) then cv else Conv.no_conv) ct;

fun remembering known cv ct =
  (case Ctermtab.lookup (! known) ct of
    SOME th => th
  | NONE => cv ct |> tap (fn th => Unsynchronized.change known (Ctermtab.update (ct, th))));

fun by_facts ctxt name = Conv.rewrs_conv o map mk_meta_eq o record_facts ctxt name;

fun last_extension (Type (name, Ts as _ :: _)) =
      if String.isSuffix "_ext" name then SOME (the_default name (last_extension (List.last Ts))) else NONE
  | last_extension _ = NONE;

(*"x_update f r" as a record of "f (x r)" and the other fields of r*)
fun update_rule ctxt known update =
  let
    val Ts = take 2 (binder_types (fastype_of update));
    val (names, ctxt') = Variable.variant_fixes ["f", "r"] ctxt;
    fun derive _ =
      Thm.cterm_of ctxt' (list_comb (update, map Free (names ~~ Ts)))
      |> (Conv.arg_conv (by_facts ctxt (the (last_extension (List.last Ts))) "surjective")
          then_conv Simplifier.rewrite ctxt')
      |> singleton (Variable.export ctxt' ctxt);
  in remembering known derive (Thm.cterm_of ctxt update) end;

(*the body of a "let" waits for its value, or it would be written out for an unknown record first*)
val value_first = Simplifier.add_cong @{thm let_weak_cong};

fun spell_out ctxt =
  let
    val updates = Unsynchronized.ref Ctermtab.empty;
    val known = Unsynchronized.ref Ctermtab.empty;
    fun simplified inner ct =
      let
        val rules =
          map Const (Term.add_consts (Thm.term_of ct) []) |> filter (is_named "_update")
          |> map_filter (try (update_rule ctxt updates));
      in Simplifier.rewrite (fold Simplifier.add_simp rules (value_first inner)) ct end;
  in Conv.top_sweep_conv (when is_record o remembering known o simplified) ctxt end;

fun read_fields ctxt =
  let
    val known = Unsynchronized.ref Ctermtab.empty;
    fun select inner ct =
      (case Thm.term_of ct of
        Const (field, _) $ record =>
          if is_named "_ext" (head_of record) then by_facts inner field "select_convs" ct
          else when (K (is_record record)) (Simplifier.rewrite inner) ct
      | _ => Conv.no_conv ct);
    fun simplified inner ct = ct |> remembering known
      (Conv.arg_conv (Conv.try_conv (when (is_field ctxt) (simplified inner)))
        then_conv Conv.try_conv (select inner));
  in Conv.top_sweep_conv (when (is_field ctxt) o simplified) ctxt end;

end;
