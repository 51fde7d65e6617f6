(* The kernel inferences behind the decision procedure.

   A refutation is a theorem that concludes False from hypotheses. Terms are beta-eta normal. *)

signature RARIFY_INFERENCES =
sig
  val normal: thm -> thm
  val is_number: term -> bool

  (*a formula as an atom and a sign, and the formula from that literal as a hypothesis*)
  val literal: term -> term * bool
  val assume: Proof.context -> term -> thm

  (*False from a negation and what it negates*)
  val absurd: thm -> thm -> thm

  (*refutations from an atom and from its negation give one from neither*)
  val cases: Proof.context -> term -> thm -> thm -> thm

  (*the premises and the conclusion of a rule after matching, and that instance*)
  val match: Proof.context -> thm -> (term * term) list ->
    (term list * term * (unit -> thm)) option

  (*a term as a function of its outermost proper subterms that are numbers*)
  val dissect: term -> term * term list

  (*"f a = f b" from "a = b", argument by argument*)
  val congruence: Proof.context -> term -> thm list -> thm

  (*contradictory inequalities over these unknowns, by way of intermediate inequalities*)
  val arithmetic: Proof.context -> term list -> term list -> thm list -> thm

  (*removes the assumption that this free variable witnesses the failure of a quantifier*)
  val forget_witness: Proof.context -> term * term -> thm -> thm
end;

structure Rarify_Inferences: RARIFY_INFERENCES =
struct

val normal = Conv.fconv_rule Drule.beta_eta_conversion;

fun is_number t = member (op =) [\<^typ>\<open>int\<close>, \<^typ>\<open>rat\<close>] (fastype_of t);

fun judgment ctxt = Thm.cterm_of ctxt o HOLogic.mk_Trueprop;

fun literal (Const (\<^const_name>\<open>Not\<close>, _) $ t) = apsnd not (literal t)
  | literal t = (t, true);

fun with_atom ctxt t = Thm.instantiate' [] [SOME (Thm.cterm_of ctxt t)];

fun assume ctxt (Const (\<^const_name>\<open>Not\<close>, _) $ (Const (\<^const_name>\<open>Not\<close>, _) $ t)) =
      Thm.implies_elim (with_atom ctxt t @{lemma "P \<Longrightarrow> \<not> \<not> P" by blast}) (assume ctxt t)
  | assume ctxt t = Thm.assume (judgment ctxt t);

fun absurd negation th =
  Drule.implies_elim_list
    (Thm.instantiate' [] [SOME (Thm.dest_arg (Thm.cprop_of th))]
      @{lemma "\<not> P \<Longrightarrow> P \<Longrightarrow> False" by blast})
    [negation, th];

fun cases ctxt atom positive negative =
  let
    fun discharge branch rule =
      Thm.implies_elim rule (Thm.implies_intr (Thm.dest_arg1 (Thm.cprem_of rule 1)) branch);
  in
    with_atom ctxt atom @{lemma "(P \<Longrightarrow> False) \<Longrightarrow> (\<not> P \<Longrightarrow> False) \<Longrightarrow> False" by blast}
    |> discharge positive |> discharge negative
  end;

fun match ctxt rule pairs =
  let
    val env as (types, terms) =
      fold (Pattern.first_order_match (Proof_Context.theory_of ctxt)) pairs
        (Vartab.empty, Vartab.empty);
    val formula = HOLogic.dest_Trueprop o Envir.beta_eta_contract o Envir.subst_term env;
    fun type_entry (name, (S, T)) = ((name, S), Thm.ctyp_of ctxt T);
    fun term_entry (name, (T, t)) = ((name, Envir.subst_type types T), Thm.cterm_of ctxt t);
    fun instance () =
      rule |> Thm.instantiate
        (TVars.make (map type_entry (Vartab.dest types)),
         Vars.make (map term_entry (Vartab.dest terms))) |> normal;
  in SOME (map formula (Thm.prems_of rule), formula (Thm.concl_of rule), instance) end
  handle Pattern.MATCH => NONE;

fun dissect t =
  let
    fun below (f $ x) args =
          let
            val (x', args') =
              if is_number x then (Bound (length args), x :: args) else below x args;
            val (f', args'') = below f args';
          in (f' $ x', args'') end
      | below other args = (other, args);
    val (body, args) = below t [];
  in (fold_rev (fn x => fn b => Abs ("x", fastype_of x, b)) args body, args) end;

fun congruence ctxt f equations =
  Thm.reflexive (Thm.cterm_of ctxt f)
  |> fold (fn eq => fn th => Thm.combination th (eq RS @{thm eq_reflection})) equations
  |> HOLogic.mk_obj_eq |> normal;

fun arithmetic ctxt unknowns cuts facts =
  let
    val (names, ctxt') = Variable.variant_fixes (map (K "x") unknowns) ctxt;
    val frees = map2 (fn x => fn t => Free (x, fastype_of t)) names unknowns;
    val abstract = subst_free (unknowns ~~ frees);
    val premises = map (Thm.cterm_of ctxt' o abstract o Thm.prop_of) facts;
    fun derive goal known =
      Goal.prove_internal ctxt' [] (judgment ctxt' (abstract goal))
        (fn _ => HEADGOAL (Method.insert_tac ctxt' known THEN' Lin_Arith.simple_tac ctxt'))
      :: known;
    val general =
      hd (fold derive (cuts @ [\<^term>\<open>False\<close>]) (map Thm.assume premises))
      |> Drule.implies_intr_list premises
      |> Drule.forall_intr_list (map (Thm.cterm_of ctxt') frees);
  in
    Drule.implies_elim_list (Drule.forall_elim_list (map (Thm.cterm_of ctxt) unknowns) general) facts
  end;

fun forget_witness ctxt (witness, assumption) th =
  let
    val hypothesis = judgment ctxt assumption;
    val rule = @{lemma "(\<And>c. \<not> Ball S P \<longrightarrow> c \<in> S \<and> \<not> P c \<Longrightarrow> False) \<Longrightarrow> False" by blast};
  in
    if not (member (op aconv) (Thm.hyps_of th) (Thm.term_of hypothesis)) then th
    else Thm.forall_intr (Thm.cterm_of ctxt witness) (Thm.implies_intr hypothesis th) COMP rule
  end;

end;
