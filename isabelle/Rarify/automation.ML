(* The two stages of the method rarify. *)

signature RARIFY_AUTOMATION =
sig
  (*a predicate's definition, with its body in the form that the decision procedure takes*)
  val prepare: Proof.context -> thm -> thm

  val open_tac: Proof.context -> int -> tactic
  val tac: Proof.context -> int -> tactic
end;

structure Rarify_Automation: RARIFY_AUTOMATION =
struct

(*seconds for one goal; 0 for no limit*)
val time_limit = Attrib.setup_config_real \<^binding>\<open>rarify_timeout\<close> (K 30.0);

fun rules ctxt name = Named_Theorems.get ctxt name;

(*Attributes change the simpset, because their names outlast those of ML.*)
fun declare attributes th ctxt = snd (Thm.proof_attributes (map (Attrib.attribute ctxt) attributes) th ctxt);

(*Simplifies inside conditionals but never splits them: cases and arithmetic are left to the decision
  procedure.*)
val sparing =
  declare @{attributes [simproc del: fast_arith]} Drule.dummy_thm #>
  declare @{attributes [split del]} @{thm if_split} #>
  declare @{attributes [cong del]} @{thm if_weak_cong} #>
  Simplifier.add_simp @{thm Let_def};

(*The conditions of these rules would be tried by arithmetic at every quotient and remainder.*)
val sparing_division =
  fold (declare @{attributes [simp del]})
    @{thms mod_pos_pos_trivial mod_neg_neg_trivial div_pos_pos_trivial div_neg_neg_trivial dvd_imp_mod_0};

fun adding name ctxt = fold Simplifier.add_simp (rules ctxt name) ctxt;

fun simpsets ctxt =
  let
    val plain = sparing ctxt;
    val model = adding \<^named_theorems>\<open>rar_model\<close> plain;
    val lazily = fold Simplifier.add_cong (rules ctxt \<^named_theorems>\<open>rar_lazy\<close>);
  in
    {model = model,
     framed = adding \<^named_theorems>\<open>rar_frame\<close> (lazily model),
     unfolded = adding \<^named_theorems>\<open>rar_unfold\<close> (lazily plain)}
  end;

fun exhaustively step = TRY o REPEAT_ALL_NEW step;

fun split_assumptions ctxt = exhaustively (ematch_tac ctxt @{thms conjE});

fun definitions ctxt = map (Local_Defs.abs_def_rule ctxt) (rules ctxt \<^named_theorems>\<open>rar_model\<close>);

val defined = head_of o Thm.term_of o Thm.lhs_of;

fun prepare ctxt definition =
  let
    val {framed, unfolded, ...} = simpsets (sparing_division ctxt);
    val ((_, [equation]), ctxt') = Variable.import true [Local_Defs.abs_def_rule ctxt definition] ctxt;
    val predicate = defined equation;
    val (names, ctxt'') = Variable.variant_fixes ["s"] ctxt';
    val applied = Thm.cterm_of ctxt'' (predicate $ Free (hd names, domain_type (fastype_of predicate)));
  in
    applied |> (Simplifier.rewrite framed then_conv Simplifier.rewrite unfolded)
    |> singleton (Variable.export ctxt'' ctxt)
  end;

fun introduce ctxt =
  match_tac ctxt (@{thms allI impI} @ rules ctxt \<^named_theorems>\<open>rar_obligations\<close>);

fun take_steps ctxt =
  exhaustively (introduce ctxt ORELSE'
    ematch_tac ctxt (@{thm conjE} :: rules ctxt \<^named_theorems>\<open>rar_actions\<close>) ORELSE'
    hyp_subst_tac_thin true ctxt);

fun simplify_tac ctxt framed read_fields =
  CONVERSION read_fields THEN'
  Simplifier.full_simp_tac framed THEN_ALL_NEW
  TRY o (REPEAT_ALL_NEW (match_tac ctxt (rules ctxt \<^named_theorems>\<open>rar_backwards\<close>)) THEN_ALL_NEW
    Simplifier.full_simp_tac framed) THEN_ALL_NEW
  split_assumptions ctxt THEN_ALL_NEW
  exhaustively (eq_assume_tac ORELSE' match_tac ctxt @{thms conjI});

fun open_tac ctxt =
  let val {model, framed, ...} = simpsets ctxt in
    exhaustively (introduce ctxt) THEN_ALL_NEW
    Simplifier.rewrite_goal_tac ctxt (definitions ctxt) THEN_ALL_NEW
    take_steps ctxt THEN_ALL_NEW
    simplify_tac ctxt framed (Rarify_Records.read_fields model)
  end;

fun without_prepared ctxt =
  let
    val prepared = map defined (rules ctxt \<^named_theorems>\<open>rar_prepared\<close>);
    fun is_prepared th = exists (curry Term.could_unify (defined (Local_Defs.abs_def_rule ctxt th))) prepared;
  in
    ctxt |> Context.proof_map
      (fold (Named_Theorems.del_thm \<^named_theorems>\<open>rar_model\<close>)
        (filter is_prepared (rules ctxt \<^named_theorems>\<open>rar_model\<close>)))
  end;

(*This reaches the goals of open_tac, but keeps them small for as long as it can. The conclusion is
  unfolded only in the cases that are possible, and a prepared assumption only for the decision.*)
fun search_tac whole_ctxt =
  let
    val ctxt = without_prepared whole_ctxt;
    val {model, framed, unfolded} = simpsets (sparing_division ctxt);
    val (unfolding, all_unfolding) =
      (ctxt, whole_ctxt) |> apply2 (fn c => fold Simplifier.add_simp (definitions c) (Simplifier.empty_simpset c));
    val read_fields = Rarify_Records.read_fields model;
    fun rewrite simpset = Simplifier.rewrite o Simplifier.put_simpset (Simplifier.simpset_of simpset);
    fun in_parts cv = CONVERSION (Conv.params_conv ~1 cv ctxt);
    fun in_premises simpset = in_parts (Conv.prems_conv ~1 o rewrite simpset);
    val unfold_once = Rarify_Records.remembering (Unsynchronized.ref Ctermtab.empty) o rewrite unfolded;
    val enter =
      exhaustively (introduce ctxt) THEN_ALL_NEW
      in_premises unfolding THEN_ALL_NEW
      take_steps ctxt THEN_ALL_NEW
      CONVERSION (Rarify_Records.spell_out model then_conv read_fields) THEN_ALL_NEW
      in_premises model THEN_ALL_NEW
      (ematch_tac ctxt @{thms FalseE} ORELSE'
        in_premises unfolding THEN' in_parts (Conv.concl_conv ~1 o rewrite all_unfolding)) THEN_ALL_NEW
      take_steps ctxt THEN_ALL_NEW
      simplify_tac ctxt framed read_fields;
    val close =
      in_parts (Conv.concl_conv ~1 o unfold_once) THEN_ALL_NEW
      TRY o match_tac ctxt @{thms TrueI} THEN_ALL_NEW
      in_parts (Conv.prems_conv ~1 o unfold_once) THEN_ALL_NEW
      Simplifier.rewrite_goal_tac ctxt (rules ctxt \<^named_theorems>\<open>rar_prepared\<close>) THEN_ALL_NEW
      split_assumptions ctxt THEN_ALL_NEW
      (eq_assume_tac ORELSE' Rarify_Decision.tac ctxt);
    fun close_or_fail (goal, j) state =
      (case SINGLE (close j) state of
        SOME next => Seq.single next
      | NONE => error ("rarify found no proof of\n" ^ Syntax.string_of_term ctxt goal));
  in enter THEN_ALL_NEW SUBGOAL close_or_fail end;

fun tac ctxt i st =
  Timeout.apply (seconds (Config.get ctxt time_limit)) (SINGLE (search_tac ctxt i)) st
  |> the_list |> Seq.of_list
  handle Timeout.TIMEOUT _ => error "rarify ran out of time";

end;
