(* The command rarify_audit. *)

structure Rarify_Audit: sig end =
struct

val library = Long_Name.qualifier (Context.theory_long_name \<^theory>);

fun plain message =
  XML.content_of (YXML.parse_body message)
  |> String.tokens Char.isSpace |> space_implode " ";

fun record thy fact (verdict, detail) =
  (case getenv "RARIFY_REPORT" of
    "" => ()
  | _ =>
      File.append (Path.explode "$RARIFY_REPORT")
        (space_implode "\t" [Context.theory_base_name thy, fact, verdict, detail] ^ "\n"));

fun new_axioms model thy =
  let
    val known = Symtab.make_set (map fst (Theory.all_axioms_of model));
    val definitions =
      Defs.all_specifications_of (Theory.defs_of thy) |> maps snd |> map_filter #def |> Symtab.make_set;
    fun defines_type prop =
      can Logic.dest_of_class prop orelse
      exists_Const (fn (c, _) => c = \<^const_name>\<open>type_definition\<close>) prop;
  in
    Theory.all_axioms_of thy |> map_filter (fn (name, prop) =>
      if Symtab.defined known name orelse Symtab.defined definitions name orelse defines_type prop
      then NONE else SOME ("the axiom " ^ quote name ^ " is assumed"))
  end;

val in_every_record = ["make", "fields", "extend", "truncate", "more", "more_update"];

fun hidden_names model thy =
  let
    val owners =
      model :: filter (fn t => Long_Name.qualifier (Context.theory_long_name t) = library)
        (Theory.ancestors_of model)
      |> map Context.theory_base_name;
    fun is_visible name = can (Sign.the_const_type model) (Sign.intern_const model name);
    fun changed name = is_visible name andalso Sign.intern_const thy name <> Sign.intern_const model name;
  in
    #constants (Consts.dest (Sign.consts_of model)) |> map fst
    |> filter (member (op =) owners o hd o Long_Name.explode)
    |> map Long_Name.base_name |> distinct (op =) |> subtract (op =) in_every_record |> filter changed
    |> map (fn name => "the name " ^ quote name ^ " is defined again; choose another")
  end;

(*Isabelle2024 refuses an unfinished proof, and later releases accept it with an oracle.*)
fun verdict thms =
  (case Exn.capture Thm_Deps.all_oracles thms of
    Exn.Res [] => ("proved", "")
  | Exn.Res oracles => ("open", "rests on " ^ commas (distinct (op =) (map (fst o fst) oracles)))
  | Exn.Exn exn =>
      let val message = plain (Runtime.exn_message exn)
      in (if String.isSubstring "quick_and_dirty" message then "open" else "failed", message) end);

fun audit (model_name, facts) thy =
  let
    val ctxt = Proof_Context.init_global thy;
    val model = Theory.check {long = false} ctxt model_name;
    val faults = new_axioms model thy @ hidden_names model thy;
    fun judge names =
      if null faults then verdict (maps (Proof_Context.get_thms ctxt) names) else ("open", commas faults);
    (*Each search for oracles goes through much of HOL, so one serves several facts if it finds none.*)
    fun unproved names =
      let val result as (word, _) = judge names in
        if word <> "proved" andalso length names > 1 then maps (unproved o single) names
        else (List.app (fn name => record thy name result) names; if word = "proved" then [] else names)
      end;
  in
    (case maps unproved (chop_groups 16 facts) of
      [] => thy
    | missing => error (cat_lines (("Not proved: " ^ commas missing) :: faults)))
  end;

val _ =
  Outer_Syntax.command \<^command_keyword>\<open>rarify_audit\<close> "check that facts are proved without oracles"
    (Parse.name_position --| Parse.$$$ ":" -- Scan.repeat1 Parse.name >> (Toplevel.theory o audit));

end;
