(* A growing set of clauses over formulas.

   Every subformula is a propositional variable, and every number that is not a linear
   combination is an unknown. A clause is a list of formulas that cannot all hold, with a
   refutation that is carried out only if the final proof needs it. *)

signature RARIFY_PROBLEM =
sig
  type T
  type sum = Rarify_Inequalities.sum

  datatype shape =
    Connective
  | Comparison of sum * bool option  (*left minus right; strict or not, NONE for an equation*)
  | Quantifier of term               (*universal, over this set*)
  | Predicate of term * sum list     (*a function of numbers*)
  type formula = {term: term, certified: cterm lazy, shape: shape, unknowns: int list, age: int}
  type unknown = {term: term, function: term, arguments: sum list, age: int}

  (*from triggered facts and the assumptions to refute*)
  val make: Proof.context -> thm list -> thm list -> T

  val formula: T -> int -> formula
  val unknown: T -> int -> unknown
  val unknowns: T -> int
  val sum: T -> term -> sum

  (*What a clause is for. The formulas of a learnt one need no attention. Those of a required one
    always do, and those of a dependent one do where its first formula does.*)
  datatype role = Learnt | Required | Dependent
  val refute: T -> role -> int -> term list -> (thm list -> thm) -> unit

  (*a clause from a rule that concludes False and whose first premises are these formulas*)
  val apply: T -> role -> int -> thm -> term list -> unit

  (*The formulas that arrived since the last search trigger no facts.*)
  val silence: T -> unit

  (*a refutation, or the literals that matter in a satisfying assignment*)
  datatype answer = Refuted of thm lazy | Literals of int list
  val solve: T -> answer
end;

structure Rarify_Problem: RARIFY_PROBLEM =
struct

structure Infer = Rarify_Inferences;
structure Linear = Rarify_Inequalities;

type sum = Linear.sum;
datatype shape =
  Connective | Comparison of sum * bool option | Quantifier of term | Predicate of term * sum list;
type formula = {term: term, certified: cterm lazy, shape: shape, unknowns: int list, age: int};
type unknown = {term: term, function: term, arguments: sum list, age: int};
datatype role = Learnt | Required | Dependent;
datatype answer = Refuted of thm lazy | Literals of int list;

(*terms, numbered in order of arrival*)
type 'a register = (int * int Termtab.table * 'a Inttab.table) Unsynchronized.ref;

fun register first : 'a register = Unsynchronized.ref (first, Termtab.empty, Inttab.empty);
fun size_of (r: 'a register) = #1 (! r);
fun number_of (r: 'a register) = Termtab.lookup (#2 (! r));
fun entry (r: 'a register) = the o Inttab.lookup (#3 (! r));
fun enter (r: 'a register) t x =
  let val (n, numbers, entries) = ! r
  in r := (n + 1, Termtab.update (t, n) numbers, Inttab.update (n, x) entries); n end;

type T =
 {context: Proof.context,
  assumptions: thm Termtab.table,
  facts: (term * thm) Net.net,
  formulas: formula register,
  unknowns: unknown register,
  untriggered: (term * int) list Unsynchronized.ref,
  deferred: (unit -> unit) Inttab.table Unsynchronized.ref,  (*adds the clauses of a connective*)
  clauses: thm lazy Rarify_Clauses.clause list Unsynchronized.ref,
  needs: int list list Inttab.table Unsynchronized.ref,  (*by literal; 0 stands for "always"*)
  phase: bool array Unsynchronized.ref};

fun formula (p: T) = entry (#formulas p);
fun unknown (p: T) = entry (#unknowns p);
fun unknowns (p: T) = size_of (#unknowns p);

val premises = map HOLogic.dest_Trueprop o Thm.prems_of;

fun index key rules =
  fold (fn rule => Net.insert_term (K false) (key rule, (key rule, rule))) rules Net.empty;

fun matches ctxt net t =
  Net.match_term net t |> map_filter (fn (pattern, rule) => Infer.match ctxt rule [(pattern, t)]);

(*By the name of a connective, its rules. Each premise is a sign and a place: 0 for the whole formula,
  and then its operands.*)
val connectives =
  Symtab.empty |> fold_rev (fn rule =>
    let
      val literals = map Infer.literal (premises rule);
      val whole = fst (hd literals);
      val (head, operands) = strip_comb whole;
      fun place t = find_index (curry (op aconv) t) (whole :: operands);
    in Symtab.cons_list (fst (dest_Const head), (rule, map (apfst place) literals)) end)
  @{thms connective_clauses};

fun connective_rules (Const (\<^const_name>\<open>HOL.eq\<close>, T) $ _ $ _) =
      if domain_type T = HOLogic.boolT then Symtab.lookup_list connectives \<^const_name>\<open>HOL.eq\<close> else []
  | connective_rules t =
      (case strip_comb t of
        (Const (name, _), operands) =>
          if name = \<^const_name>\<open>If\<close> andalso length operands > 3 then []
          else Symtab.lookup_list connectives name
      | _ => []);

fun linear p age t =
  let
    val recurse = linear p age;
    fun opaque () = ([(unknown_of p age t, 1)], 0);
  in
    (case (fastype_of t = \<^typ>\<open>int\<close>, try HOLogic.dest_number t, t) of
      (false, _, _) => opaque ()
    | (_, SOME (_, n), _) => ([], n)
    | (_, _, Const (\<^const_name>\<open>uminus\<close>, _) $ a) => Linear.scale ~1 (recurse a)
    | (_, _, Const (\<^const_name>\<open>plus\<close>, _) $ a $ b) => Linear.add (recurse a) (recurse b)
    | (_, _, Const (\<^const_name>\<open>minus\<close>, _) $ a $ b) => difference p age a b
    | (_, _, Const (\<^const_name>\<open>times\<close>, _) $ a $ b) =>
        (case apply2 (try HOLogic.dest_number) (a, b) of
          (SOME (_, k), _) => Linear.scale k (recurse b)
        | (_, SOME (_, k)) => Linear.scale k (recurse a)
        | _ => opaque ())
    | _ => opaque ())
  end
and difference p age a b = Linear.add (linear p age a) (Linear.scale ~1 (linear p age b))
and unknown_of (p: T) age t =
  (case number_of (#unknowns p) t of
    SOME x => x
  | NONE =>
      let
        val (function, args) = Infer.dissect t;
        val arguments = map (linear p age) args;
      in
        Unsynchronized.change (#untriggered p) (cons (t, age));
        enter (#unknowns p) t {term = t, function = function, arguments = arguments, age = age}
      end);

fun sum p = linear p 0;

fun unknowns_below p ((terms, _): sum) =
  terms |> fold (fn (x, _) => insert (op =) x #> fold (unknowns_below p) (#arguments (unknown p x)));

fun atom p age t =
  let
    fun predicate () =
      let val (function, arguments) = apsnd (map (linear p age)) (Infer.dissect t)
      in (Predicate (function, arguments), arguments) end;
    fun comparison a b strict =
      if not (Infer.is_number a) then predicate ()
      else (Comparison (difference p age a b, strict), map (linear p age) [a, b]);
  in
    (case t of
      Const (\<^const_name>\<open>Ball\<close>, _) $ S $ _ =>
        (Quantifier S, map (linear p age) (snd (Infer.dissect S)))
    | Const (\<^const_name>\<open>less\<close>, _) $ a $ b => comparison a b (SOME true)
    | Const (\<^const_name>\<open>less_eq\<close>, _) $ a $ b => comparison a b (SOME false)
    | Const (\<^const_name>\<open>HOL.eq\<close>, _) $ a $ b => comparison a b NONE
    | _ => predicate ())
  end;

fun expand (p: T) v =
  (case Inttab.lookup (! (#deferred p)) v of
    SOME add => (Unsynchronized.change (#deferred p) (Inttab.delete v); add (); true)
  | NONE => false);

(*"refutation" assumes the formulas whose literals are given*)
fun add_clause (p: T) role assumed refutation =
  let
    val literals = map ~ assumed;
    fun need l = Unsynchronized.change (#needs p) o Inttab.cons_list o pair l;
  in
    Unsynchronized.change (#clauses p) (cons (distinct (op =) literals, Lazy.lazy refutation));
    (case role of
      Learnt => ()
    | Required => need 0 literals
    | Dependent => need (hd assumed) (tl literals))
  end;

(*Most of an instance lies behind a guard that is false, so a connective is taken apart only once
  it matters. Only conjunctions are taken apart all the way.*)
fun certified_literal (p: T) age (t, certify) =
  let
    val (body, sign) = Infer.literal t;
    val certified = Lazy.lazy (Infer.atom o certify);
    fun new shape sums =
      enter (#formulas p) body
        {term = body, certified = certified, shape = shape,
         unknowns = fold (unknowns_below p) sums [], age = age};
    fun add_clauses rules v () =
      let
        val (head, operands) = strip_comb body;
        fun certified_operands () = snd (Drule.strip_comb (Lazy.force certified));
        val parts =
          operands |> map_index (fn (i, u) => certified_literal p age (u, fn () => nth (certified_operands ()) i));
        fun premise (place, positive) = (if positive then I else ~) (nth (v :: parts) place);
        fun add (rule, places) =
          add_clause p Dependent (map premise places)
            (fn () => Infer.apply (Thm.instantiate' [] (map SOME (certified_operands ())) rule));
      in
        List.app add rules;
        if head = HOLogic.conj then List.app (ignore o expand p o abs) parts else ()
      end;
    val v =
      (case (number_of (#formulas p) body, connective_rules body) of
        (SOME v, _) => v
      | (NONE, []) =>
          (Unsynchronized.change (#untriggered p) (cons (body, age)); uncurry new (atom p age body))
      | (NONE, rules) =>
          new Connective []
          |> tap (fn v => Unsynchronized.change (#deferred p) (Inttab.update (v, add_clauses rules v))));
  in if sign then v else ~ v end;

fun literal (p: T) age t = certified_literal p age (t, fn () => Thm.cterm_of (#context p) t);

fun refute p role age ts refutation =
  add_clause p role (map (literal p age) ts)
    (fn () => refutation (map (Infer.assume (#context p)) ts));

fun apply (p: T) role age rule ts =
  let
    val pairs = take (length ts) (premises rule) ~~ ts;
    val (all, _, instance) = the (Infer.match (#context p) rule pairs);
  in add_clause p role (map (literal p age) all) (Infer.apply o instance) end;

fun assert p age t prove =
  refute p Required age [HOLogic.mk_not t] (fn ths => Infer.absurd (hd ths) (prove ()));

fun trigger (p: T) (t, age) =
  matches (#context p) (#facts p) t |> List.app (fn (guards, conclusion, instance) =>
    let val known = map_filter (Termtab.lookup (#assumptions p)) guards in
      if length known < length guards then ()
      else
        assert p age (List.last (snd (strip_comb conclusion)))
          (fn () => Infer.normal (Drule.implies_elim_list (instance ()) known RS @{thm wheneverD}))
    end);

fun silence (p: T) = Unsynchronized.change (#untriggered p) (filter (Infer.is_number o fst));

fun trigger_all (p: T) =
  (case Unsynchronized.change_result (#untriggered p) (rpair []) of
    [] => ()
  | terms => (List.app (trigger p) (rev terms); trigger_all p));

val trigger_of = hd o snd o strip_comb o HOLogic.dest_Trueprop o Thm.concl_of;

(*A fact with variables that its trigger lacks gets them from the assumptions.*)
fun specialise assumptions fact =
  if subset (op =) (Term.add_vars (Thm.prop_of fact) [], Term.add_vars (trigger_of fact) []) then [fact]
  else
    let val guard = Logic.nth_prem (1, Thm.prop_of fact) in
      assumptions |> filter (fn th => Term.could_unify (guard, Thm.prop_of th))
      |> map_filter (try (fn th => Infer.normal (th RS fact)))
    end;

fun make ctxt facts assumptions =
  let
    val statement = HOLogic.dest_Trueprop o Thm.prop_of;
    val known = map (`statement o Infer.normal) assumptions;
    val p: T =
     {context = ctxt,
      assumptions = fold Termtab.update known Termtab.empty,
      facts = index trigger_of (maps (specialise (map snd known)) facts),
      formulas = register 1,
      unknowns = register 0,
      untriggered = Unsynchronized.ref [],
      deferred = Unsynchronized.ref Inttab.empty,
      clauses = Unsynchronized.ref [],
      needs = Unsynchronized.ref Inttab.empty,
      phase = Unsynchronized.ref (Array.fromList [])};
  in List.app (fn (t, th) => assert p 0 t (K th)) known; p end;

(*one true literal for each clause that needs one, preferring those already taken*)
fun relevant (p: T) phase =
  let
    val taken = Array.array (Array.length phase, false);
    fun visit l literals = fold justify (rev (Inttab.lookup_list (! (#needs p)) l)) literals
    and justify clause literals =
      let val trues = filter (fn l => Array.sub (phase, abs l) = (l > 0)) clause in
        if exists (fn l => Array.sub (taken, abs l)) trues then literals
        else (Array.update (taken, abs (hd trues), true); visit (hd trues) (hd trues :: literals))
      end;
  in visit 0 [] end;

fun solve (p: T) =
  let
    val _ = trigger_all p;
    val previous = ! (#phase p);
    fun resolve l a b = Lazy.lazy (fn () =>
      uncurry (Infer.cases (Lazy.force (#certified (formula p (abs l)))))
        (apply2 Lazy.force (if l > 0 then (b, a) else (a, b))));
    val search =
     {variables = size_of (#formulas p) - 1,
      prefer = fn v => v < Array.length previous andalso Array.sub (previous, v),
      resolve = resolve};
  in
    (case Rarify_Clauses.solve search (! (#clauses p)) of
      Rarify_Clauses.Refuted proof => Refuted proof
    | Rarify_Clauses.Assigned (phase, learnt) =>
       (Unsynchronized.change (#clauses p) (append learnt);
        #phase p := phase;
        let val literals = relevant p phase
        in if null (filter (expand p o abs) literals) then Literals literals else solve p end))
  end;

end;
