(* The kernel inferences behind the decision procedure.

   A refutation is a theorem that concludes False from hypotheses. Terms are beta-eta normal. *)

signature RARIFY_INFERENCES =
sig
  val normal: thm -> thm
  val is_number: term -> bool

  (*a formula as an atom and a sign, and the formula from that literal as a hypothesis*)
  val literal: term -> term * bool
  val atom: cterm -> cterm
  val assume: Proof.context -> term -> thm

  (*False from a negation and what it negates*)
  val absurd: thm -> thm -> thm

  (*refutations from an atom and from its negation give one from neither*)
  val cases: cterm -> thm -> thm -> thm

  (*the premises and the conclusion of a rule after matching, and that instance*)
  val match: Proof.context -> thm -> (term * term) list ->
    (term list * term * (unit -> thm)) option

  (*The conclusion of a rule, from its premises as hypotheses.*)
  val apply: thm -> thm

  (*a term as a function of its outermost proper subterms that are numbers*)
  val dissect: term -> term * term list

  (*"f a = f b" from "a = b", argument by argument*)
  val congruence: Proof.context -> term -> thm list -> thm

  (*False from contradictory inequalities, by way of intermediate ones*)
  val arithmetic: Proof.context -> term list -> thm list -> thm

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

fun atom ct = (case Thm.term_of ct of Const (\<^const_name>\<open>Not\<close>, _) $ _ => atom (Thm.dest_arg ct) | _ => ct);

fun with_atom ct = Thm.instantiate' [] [SOME ct];

fun hypothesis prop =
  (case Thm.term_of prop of
    _ $ (Const (\<^const_name>\<open>Not\<close>, _) $ (Const (\<^const_name>\<open>Not\<close>, _) $ _)) =>
      let val rule = with_atom (funpow 3 Thm.dest_arg prop) @{lemma "P \<Longrightarrow> \<not> \<not> P" by blast}
      in Thm.implies_elim rule (hypothesis (Thm.cprem_of rule 1)) end
  | _ => Thm.assume prop);

fun assume ctxt = hypothesis o judgment ctxt;

fun apply rule = Drule.implies_elim_list rule (map hypothesis (Drule.strip_imp_prems (Thm.cprop_of rule)));

fun absurd negation th =
  Drule.implies_elim_list
    (Thm.instantiate' [] [SOME (Thm.dest_arg (Thm.cprop_of th))]
      @{lemma "\<not> P \<Longrightarrow> P \<Longrightarrow> False" by blast})
    [negation, th];

fun cases atom positive negative =
  let
    fun discharge branch rule =
      Thm.implies_elim rule (Thm.implies_intr (Thm.dest_arg1 (Thm.cprem_of rule 1)) branch);
  in
    with_atom atom @{lemma "(P \<Longrightarrow> False) \<Longrightarrow> (\<not> P \<Longrightarrow> False) \<Longrightarrow> False" by blast}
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

(*A comparison with a variable for each term that is not linear, numbered in order of appearance.*)
fun shape t unknowns =
  let
    fun unknown () =
      let val all = if member (op aconv) unknowns t then unknowns else unknowns @ [t]
      in (Free ("x" ^ string_of_int (find_index (curry (op aconv) t) all), fastype_of t), all) end;
    val (head, operands) = strip_comb t;
    val is_linear =
      (case head of
        Const (\<^const_name>\<open>times\<close>, _) => exists (can HOLogic.dest_number) operands
      | Const (name, _) =>
          member (op =) [\<^const_name>\<open>plus\<close>, \<^const_name>\<open>minus\<close>, \<^const_name>\<open>uminus\<close>] name
      | _ => false);
    val T = fastype_of t;
  in
    if T = \<^typ>\<open>int\<close> andalso can HOLogic.dest_number t then (t, unknowns)
    else if T = \<^typ>\<open>int\<close> andalso is_linear orelse not (is_number t)
    then fold_map shape operands unknowns |>> curry list_comb head
    else unknown ()
  end;

(*The same few shapes turn up in most goals, so each is proved once, in this theory.*)
val here = \<^context>;
val known_shapes = Synchronized.var "Rarify_Inferences.known_shapes" (Termtab.empty: thm Termtab.table);

fun refute_shape variables cuts facts =
  let
    val ctxt = fold Variable.declare_term variables here;
    val premises = map (Thm.cterm_of ctxt) facts;
    fun derive goal known =
      Goal.prove_internal ctxt [] (judgment ctxt goal)
        (fn _ => HEADGOAL (Method.insert_tac ctxt known THEN' Lin_Arith.simple_tac ctxt))
      :: known;
  in
    hd (fold derive (cuts @ [\<^term>\<open>False\<close>]) (map Thm.assume premises))
    |> Drule.implies_intr_list premises
    |> Drule.forall_intr_list (map (Thm.cterm_of ctxt) variables)
  end;

fun arithmetic ctxt cuts facts =
  let
    val ((premises, steps), unknowns) =
      [] |> fold_map (shape o Thm.prop_of) facts ||>> fold_map shape cuts;
    val variables = map (fn t => fst (shape t unknowns)) unknowns;
    val key = fold_rev Logic.all variables (Logic.list_implies (premises, \<^prop>\<open>False\<close>));
    val general =
      (case Termtab.lookup (Synchronized.value known_shapes) key of
        SOME th => th
      | NONE =>
          refute_shape variables steps premises
          |> tap (fn th => Synchronized.change known_shapes (Termtab.update (key, th))));
  in
    Drule.implies_elim_list (Drule.forall_elim_list (map (Thm.cterm_of ctxt) unknowns) general) facts
  end;

fun forget_witness ctxt (witness, assumption) th =
  let
    val assumed = judgment ctxt assumption;
    val rule = @{lemma "(\<And>c. \<not> Ball S P \<longrightarrow> c \<in> S \<and> \<not> P c \<Longrightarrow> False) \<Longrightarrow> False" by blast};
  in
    if not (member (op aconv) (Thm.hyps_of th) (Thm.term_of assumed)) then th
    else Thm.forall_intr (Thm.cterm_of ctxt witness) (Thm.implies_intr assumed th) COMP rule
  end;

end;
