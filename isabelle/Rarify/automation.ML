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

fun rewrite simpset = Simplifier.rewrite o Simplifier.put_simpset (Simplifier.simpset_of simpset);

fun lazy_head ctxt =
  let val heads = map (head_of o fst o HOLogic.dest_eq o HOLogic.dest_Trueprop o Thm.prop_of)
    (rules ctxt \<^named_theorems>\<open>rar_lazy\<close>)
  in fn head as Const _ => exists (curry Term.could_unify head) heads | _ => false end;

(*The later stages stay out of a lazy change, so it is simplified first.*)
fun settle_changes model ctxt =
  let
    val is_lazy = lazy_head ctxt;
    fun settle inner ct = (if is_lazy (head_of (Thm.term_of ct)) then rewrite model inner else Conv.no_conv) ct;
  in Conv.top_sweep_conv settle ctxt end;

(*An index that a lazy change holds would be simplified each time that a field is read.*)
fun name_indices ctxt =
  let
    val is_lazy = lazy_head ctxt;
    fun add_indices inside t =
      (case strip_comb t of
        (Abs (_, _, body), _) => add_indices inside body
      | (Const (\<^const_name>\<open>index\<close>, _), [_, _]) =>
          if inside andalso not (Term.is_open t) then insert (op aconv) t else I
      | (head, operands) =>
          fold (add_indices (inside orelse is_lazy head)) operands);
    fun name inner ct =
      (case add_indices false (Thm.term_of ct) [] of
        [] => Conv.no_conv ct
      | t :: _ =>
          @{thm named_number}
          |> Thm.instantiate' [] (map (SOME o Thm.cterm_of inner) [lambda t (Thm.term_of ct), t])
          |> Conv.fconv_rule (Thm.beta_conversion true));
  in CONVERSION (Conv.params_conv ~1 name ctxt) THEN' Goal.norm_hhf_tac ctxt end;

fun simplify_tac ctxt framed =
  Simplifier.full_simp_tac framed THEN_ALL_NEW
  TRY o (REPEAT_ALL_NEW (match_tac ctxt (rules ctxt \<^named_theorems>\<open>rar_backwards\<close>)) THEN_ALL_NEW
    Simplifier.full_simp_tac framed);

fun open_tac ctxt =
  let val {model, framed, ...} = simpsets ctxt in
    exhaustively (introduce ctxt) THEN_ALL_NEW
    Simplifier.rewrite_goal_tac ctxt (definitions ctxt) THEN_ALL_NEW
    take_steps ctxt THEN_ALL_NEW
    CONVERSION (Rarify_Records.read_fields model then_conv settle_changes model ctxt) THEN_ALL_NEW
    simplify_tac ctxt framed THEN_ALL_NEW
    exhaustively (ematch_tac ctxt @{thms conjE}) THEN_ALL_NEW
    exhaustively (eq_assume_tac ORELSE' match_tac ctxt @{thms conjI})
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

(*Most conditions are decided, and then one branch need not be unfolded at all.*)
fun conditions_first simpset =
  let
    val weakly = Simplifier.add_cong @{thm if_weak_cong} simpset;
    fun branches ctxt ct =
      (case Thm.term_of ct of
        Const (\<^const_name>\<open>If\<close>, _) $ _ $ _ $ _ =>
          Conv.combination_conv
            (Conv.combination_conv (Conv.arg_conv (Conv.top_sweep_conv branches ctxt)) (deeply ctxt))
            (deeply ctxt) ct
      | _ => Conv.no_conv ct)
    and deeply ctxt ct = (rewrite weakly ctxt then_conv Conv.top_sweep_conv branches ctxt) ct;
  in fn ctxt => deeply ctxt then_conv rewrite simpset ctxt end;

fun conjuncts th =
  (case Thm.prop_of th of
    _ $ (Const (\<^const_name>\<open>conj\<close>, _) $ _ $ _) =>
      let val parts = map SOME (snd (Drule.strip_comb (Thm.dest_arg (Thm.cprop_of th))))
      in
        @{thms conjunct1 conjunct2}
        |> maps (fn rule => conjuncts (Thm.implies_elim (Thm.instantiate' [] parts rule) th))
      end
  | _ => [th]);

fun among ctxt facts =
  SUBGOAL (fn (goal, i) => resolve_tac ctxt (filter (fn th => Thm.prop_of th aconv goal) (Lazy.force facts)) i);

(*The assumptions of a case are unfolded once for all its conjuncts, and only if one needs them.*)
fun close_tac unfolded =
  Subgoal.FOCUS (fn {context = ctxt, prems, ...} =>
    let
      val unfold = conditions_first unfolded ctxt;
      val prepared = Simplifier.rewrite_rule ctxt (rules ctxt \<^named_theorems>\<open>rar_prepared\<close>);
      val given = maps conjuncts prems;
      val known = Lazy.lazy (fn () => maps (conjuncts o prepared o Conv.fconv_rule unfold) given);
      val normal = Lazy.map (map (Rarify_Decision.normal ctxt)) known;
      fun decide i state = Rarify_Decision.tac_with ctxt (Lazy.force normal) i state;
      val close = CONVERSION unfold THEN' (match_tac ctxt @{thms TrueI} ORELSE' among ctxt known ORELSE' decide);
      fun close_or_fail (goal, i) state =
        (case SINGLE (close i) state of
          SOME next => Seq.single next
        | NONE => error ("rarify found no proof of\n" ^ Syntax.string_of_term ctxt goal));
    in
      HEADGOAL (exhaustively (among ctxt (Lazy.value given) ORELSE' match_tac ctxt @{thms conjI})
        THEN_ALL_NEW SUBGOAL close_or_fail)
    end);

(*This reaches the goals of open_tac, but keeps them small for as long as it can. The conclusion is
  unfolded only in the cases that are possible, and a prepared assumption only for the decision.*)
fun search_tac whole_ctxt =
  let
    val ctxt = without_prepared whole_ctxt;
    val {model, framed, unfolded} = simpsets (sparing_division ctxt);
    val (unfolding, all_unfolding) =
      (ctxt, whole_ctxt) |> apply2 (fn c => fold Simplifier.add_simp (definitions c) (Simplifier.empty_simpset c));
    val read_fields = Rarify_Records.read_fields model;
    fun in_parts cv = CONVERSION (Conv.params_conv ~1 cv ctxt);
    fun in_premises simpset = in_parts (Conv.prems_conv ~1 o rewrite simpset);
    val enter =
      exhaustively (introduce ctxt) THEN_ALL_NEW
      in_premises unfolding THEN_ALL_NEW
      take_steps ctxt THEN_ALL_NEW
      CONVERSION (Rarify_Records.spell_out model then_conv read_fields) THEN_ALL_NEW
      in_premises model THEN_ALL_NEW
      (ematch_tac ctxt @{thms FalseE} ORELSE'
        in_premises unfolding THEN' in_parts (Conv.concl_conv ~1 o rewrite all_unfolding)) THEN_ALL_NEW
      take_steps ctxt THEN_ALL_NEW
      CONVERSION read_fields THEN_ALL_NEW
      TRY o name_indices ctxt THEN_ALL_NEW
      simplify_tac ctxt framed;
  in enter THEN_ALL_NEW close_tac unfolded ctxt end;

fun tac ctxt i st =
  Timeout.apply (seconds (Config.get ctxt time_limit)) (SINGLE (search_tac ctxt i)) st
  |> the_list |> Seq.of_list
  handle Timeout.TIMEOUT _ => error "rarify ran out of time";

end;
