(* Refutes formulas over orders, linear integer arithmetic, uninterpreted functions and bounded
   quantifiers.

   Each round finds a propositional model and adds the clauses that it violates: arithmetic
   first, then congruence, then instances of quantifiers. The search gives up at a model that
   violates nothing. *)

signature RARIFY_DECISION =
sig
  val tac: Proof.context -> int -> tactic

  (*with further facts, in the form that "normal" gives them once for many goals*)
  val normal: Proof.context -> thm -> thm
  val tac_with: Proof.context -> thm list -> int -> tactic
end;

structure Rarify_Decision: RARIFY_DECISION =
struct

structure Infer = Rarify_Inferences;
structure Linear = Rarify_Inequalities;
structure Problem = Rarify_Problem;

(*how many quantifiers may be instantiated one from another's result*)
val depth = Attrib.setup_config_int \<^binding>\<open>rarify_depth\<close> (K 12);

(*a literal of the current model*)
type fact = int * Problem.formula;

fun statement ((l, {term, ...}): fact) = if l > 0 then term else HOLogic.mk_not term;


(* arithmetic *)

fun equation ((l, {shape = Problem.Comparison (sum, NONE), ...}): fact) =
      if l > 0 then SOME (sum, l) else NONE
  | equation _ = NONE;

(*Timestamps only ever occur in a bare order, so they may be treated as integers too.*)
fun inequality ((l, {shape = Problem.Comparison (sum, SOME strict), ...}): fact) =
      SOME (Linear.add (Linear.scale (Int.sign l) sum) ([], if strict = (l > 0) then 1 else 0), l)
  | inequality _ = NONE;

val number = HOLogic.mk_number \<^typ>\<open>int\<close>;

fun learn_conflict ctxt p (literals, cuts) =
  let
    val facts = map (fn l => (l, Problem.formula p (abs l))) literals;
    val unknown = #term o Problem.unknown p;
    fun product (x, a) = HOLogic.mk_binop \<^const_name>\<open>times\<close> (number a, unknown x);
    fun cut (terms, c) =
      HOLogic.mk_binrel \<^const_name>\<open>less_eq\<close>
        (foldl1 (HOLogic.mk_binop \<^const_name>\<open>plus\<close>) (map product terms), number (~ c));
  in
    Problem.refute p Problem.Learnt 0 (map statement facts) (Infer.arithmetic ctxt (map cut cuts))
  end;

fun split_disequalities p value (facts: fact list) =
  facts |> map_filter
    (fn fact as (l, {shape = Problem.Comparison (sum, NONE), age, ...}) =>
        if l > 0 orelse value sum <> 0 then NONE
        else SOME (fn () => Problem.apply p Problem.Dependent age @{thm unequal_clause} [statement fact])
      | _ => NONE);

(*A solution can break an inequality where only a gap between integers rules it out. The unknowns
  with larger coefficients then get a case each for their value, and for less and more.*)
val most_branches = 200;

fun branches p value made (facts: fact list) =
  let
    val rows = map fst (map_filter inequality facts);
    val scaled =
      maps fst (rows @ map fst (map_filter equation facts))
      |> map_filter (fn (x, a) => if abs a > 1 then SOME x else NONE) |> distinct (op =);
    fun bound x offset =
      HOLogic.mk_binrel \<^const_name>\<open>less_eq\<close> (#term (Problem.unknown p x), number (value ([(x, 1)], offset)));
    fun split t () =
     (Unsynchronized.change made (cons t);
      Problem.refute p Problem.Required 0 [HOLogic.mk_not t, t] (fn ths => Infer.absurd (hd ths) (List.last ths)));
  in
    if forall (fn row => value row <= 0) rows orelse length (! made) > most_branches then []
    else map split (subtract (op aconv) (! made) (map_product bound scaled [~1, 0]))
  end;


(* congruence *)

fun equate ctxt p age (s, t) () =
  let
    val (function, xs) = Infer.dissect s;
    val pairs = xs ~~ snd (Infer.dissect t);
    val formulas = map HOLogic.mk_eq (filter_out (op aconv) pairs);
    fun equations [] _ = []
      | equations ((x, y) :: rest) ths =
          if x aconv y then HOLogic.mk_obj_eq (Thm.reflexive (Thm.cterm_of ctxt x)) :: equations rest ths
          else hd ths :: equations rest (tl ths);
  in
    Problem.refute p Problem.Required age (formulas @ [HOLogic.mk_not (HOLogic.mk_eq (s, t))])
      (fn ths => Infer.absurd (List.last ths) (Infer.congruence ctxt function (equations pairs ths)));
    Problem.silence p
  end;

structure Applications = Table
(
  type key = int list * term;
  val ord = prod_ord (list_ord int_ord) Term_Ord.fast_term_ord;
);

fun congruences ctxt p value (facts: fact list) (unknowns: (int * Problem.unknown) list) =
  let
    fun compare (term, function, arguments, age, result) (seen, repairs) =
      let val key = (map value arguments, function) in
        (case Applications.lookup seen key of
          NONE => (Applications.update (key, (term, result)) seen, repairs)
        | SOME (other, result') =>
            (seen, if result = result' then repairs else equate ctxt p age (other, term) :: repairs))
      end;
    fun of_unknown (x, {term, function, arguments, age}) =
      compare (term, function, arguments, age, value ([(x, 1)], 0));
    fun of_fact (l, {shape = Problem.Predicate (function, arguments), term, age, ...}) =
          compare (term, function, arguments, age, Int.sign l)
      | of_fact (_: fact) = I;
  in (Applications.empty, []) |> fold of_unknown unknowns |> fold of_fact facts |> snd end;

(*a product, quotient or remainder becomes linear once its second operand is known*)
fun linearise ctxt p value done (unknowns: (int * Problem.unknown) list) =
  unknowns |> map_filter
    (fn (_, {term = t as (f as Const (name, _)) $ a $ _, arguments = [_, b as (_ :: _, _)], age, ...}) =>
        let val known = (t, f $ a $ number (value b)) in
          if member (op =) [\<^const_name>\<open>times\<close>, \<^const_name>\<open>divide\<close>, \<^const_name>\<open>modulo\<close>] name
            andalso abs (value b) <= 100 andalso not (member (op =) (! done) known)
          then SOME (fn () => (Unsynchronized.change done (cons known); equate ctxt p age known ()))
          else NONE
        end
      | _ => NONE);


(* quantifiers *)

(*what a quantifier over this set ranges over in the current model, with the age of each*)
fun members p value (facts: fact list) (unknowns: (int * Problem.unknown) list) set =
  (case set of
    Const (\<^const_name>\<open>top\<close>, T) =>
      (map (fn (_, {term, age, ...}) => (term, age)) unknowns @
        maps (fn (_, {shape = Problem.Connective, ...}) => []
               | (_, {term, age, ...}) => map (rpair age) (snd (Infer.dissect term))) facts)
      |> filter (fn (t, _) => fastype_of t = HOLogic.dest_setT T)
  | _ =>
      let val meaning = apsnd (map (value o Problem.sum p)) o Infer.dissect in
        facts |> map_filter
          (fn (l, {term = Const (\<^const_name>\<open>Set.member\<close>, _) $ t $ other, age, ...}) =>
              if l > 0 andalso (other aconv set orelse meaning other = meaning set)
              then SOME (t, age) else NONE
            | _ => NONE)
      end)
  |> sort (int_ord o apply2 snd);

fun instances ctxt p value done (facts: fact list) unknowns =
  let
    val quantifiers =
      facts |> map_filter
        (fn (l, {shape = Problem.Quantifier set, term, age, ...}) =>
            if l > 0 then SOME (set, (l, term, age)) else NONE
          | _ => NONE);
    val value_of = value o Problem.sum p;
    fun instantiate set (l, quantifier, age) t () =
     (Unsynchronized.change done (Inttab.cons_list (l, t));
      Problem.apply p Problem.Dependent age @{thm instance_clause} [quantifier, HOLogic.mk_mem (t, set)]);
    fun missing (set, group) =
      let
        val candidates =
          members p value facts unknowns set |> map (`(value_of o fst)) |> distinct (eq_fst (op =));
      in
        group |> maps (fn (l, quantifier, age) =>
          let val have = map value_of (Inttab.lookup_list (! done) l) in
            candidates |> filter_out (member (op =) have o fst) |> map (fn (_, (t, age')) =>
              let val age'' = Int.max (age, age') + 1
              in (age'', instantiate set (l, quantifier, age'') t) end)
          end)
      end;
    val all = maps missing (AList.group (op aconv) quantifiers);
    val youngest = fold (Integer.min o fst) all (Config.get ctxt depth);
  in map_filter (fn (age, action) => if age = youngest then SOME action else NONE) all end;

fun witnesses ctxt p made (facts: fact list) =
  facts |> map_filter
    (fn fact as (l, {shape = Problem.Quantifier set, term = _ $ _ $ predicate, age, ...}) =>
        if l > 0 orelse AList.defined (op =) (! made) l then NONE
        else SOME (fn () =>
          let
            val c = Free (Name.internal ("witness" ^ serial_string ()), HOLogic.dest_setT (fastype_of set));
            val failure =
              HOLogic.mk_conj (HOLogic.mk_mem (c, set), HOLogic.mk_not (predicate $ c))
              |> Envir.beta_eta_contract;
            val assumption = HOLogic.mk_imp (statement fact, failure);
          in
            Unsynchronized.change made (cons (l, (c, assumption)));
            Problem.refute p Problem.Dependent (age + 1) [statement fact, HOLogic.mk_not failure]
              (fn ths => Infer.absurd (List.last ths) (Infer.normal (mp OF [Infer.assume ctxt assumption, hd ths])))
          end)
      | _ => NONE);


(* the search *)

fun refute ctxt assumptions =
  let
    val p = Problem.make ctxt (Named_Theorems.get ctxt \<^named_theorems>\<open>rar_facts\<close>) assumptions;
    val made = Unsynchronized.ref [];
    val instantiated = Unsynchronized.ref Inttab.empty;
    val linearised = Unsynchronized.ref [];
    val branched = Unsynchronized.ref [];

    fun first_of [] = []
      | first_of (stage :: rest) = (case stage () of [] => first_of rest | repairs => repairs);

    fun arithmetic facts () =
      (case Linear.solve (Problem.unknowns p) (map_filter equation facts, map_filter inequality facts) of
        Linear.Conflicts conflicts => map (fn c => fn () => learn_conflict ctxt p c) conflicts
      | Linear.Solution get =>
          let
            val value = Linear.value get;
            val unknowns =
              map (fn x => (x, Problem.unknown p x)) (sort_distinct int_ord (maps (#unknowns o snd) facts));
          in
            first_of
             [fn () => branches p value branched facts,
              fn () => split_disequalities p value facts @ congruences ctxt p value facts unknowns,
              fn () => instances ctxt p value instantiated facts unknowns,
              fn () => linearise ctxt p value linearised unknowns]
          end);

    fun round () =
      (case Problem.solve p of
        Problem.Refuted th => SOME (fold (Infer.forget_witness ctxt o snd) (! made) (Lazy.force th))
      | Problem.Literals literals =>
          let val facts = map (fn l => (l, Problem.formula p (abs l))) (rev literals) in
            (case first_of [fn () => witnesses ctxt p made facts, arithmetic facts] of
              [] => NONE
            | repairs => (List.app (fn repair => repair ()) repairs; round ()))
          end);
  in round () end;

val bounded = @{thms bounded_quantifiers [THEN eq_reflection]};

fun normal ctxt = Conv.fconv_rule (Object_Logic.atomize ctxt) #> Simplifier.rewrite_rule ctxt bounded;

fun tac_with ctxt facts =
  Object_Logic.atomize_prems_tac ctxt THEN'
  resolve_tac ctxt @{thms ccontr} THEN'
  Simplifier.rewrite_goal_tac ctxt bounded THEN'
  Subgoal.FOCUS (fn {context, prems, ...} =>
    (case refute context (facts @ prems) of
      SOME th => HEADGOAL (resolve_tac context [th])
    | NONE => no_tac)) ctxt;

fun tac ctxt = tac_with ctxt [];

end;
