(* Conflict-driven search over propositional clauses.

   A literal is a variable from 1 upwards, or its negation. Each clause carries a
   justification, and a learnt clause gets one by resolution. The search is not trusted:
   the caller's justifications are theorems. *)

signature RARIFY_CLAUSES =
sig
  type 'a clause = int list * 'a
  datatype 'a answer = Refuted of 'a | Assigned of bool array * 'a clause list

  (*"resolve l a b" joins a clause with literal l and a clause with its negation. The search
    tries the preferred value of each variable first, and returns the clauses that it learnt.*)
  val solve: {variables: int, prefer: int -> bool, resolve: int -> 'a -> 'a -> 'a} ->
    'a clause list -> 'a answer
end;

structure Rarify_Clauses: RARIFY_CLAUSES =
struct

type 'a clause = int list * 'a;
datatype 'a answer = Refuted of 'a | Assigned of bool array * 'a clause list;

fun solve {variables, prefer, resolve} clauses =
  let
    val phase = Array.tabulate (variables + 1, prefer);
    val level = Array.array (variables + 1, ~1);
    val reason = Array.array (variables + 1, NONE);
    val occurs = Array.array (2 * variables + 1, []);

    fun index (clause as (literals, _)) =
      literals |> List.app (fn l =>
        Array.update (occurs, variables + l, clause :: Array.sub (occurs, variables + l)));
    fun level_of l = Array.sub (level, abs l);
    fun is_open l = level_of l < 0;
    fun is_true l = not (is_open l) andalso Array.sub (phase, abs l) = (l > 0);

    fun assign depth why l =
     (Array.update (phase, abs l, l > 0);
      Array.update (level, abs l, depth);
      Array.update (reason, abs l, why));

    (*the new trail, and a false clause if there is one*)
    fun propagate _ [] [] trail = (trail, NONE)
      | propagate depth [] (l :: queue) trail =
          propagate depth (Array.sub (occurs, variables - l)) queue trail
      | propagate depth ((clause as (literals, _)) :: rest) queue trail =
          if exists is_true literals then propagate depth rest queue trail
          else
            (case filter is_open literals of
              [] => (trail, SOME clause)
            | [l] => (assign depth (SOME clause) l; propagate depth rest (l :: queue) (l :: trail))
            | _ => propagate depth rest queue trail);

    (*resolve until one literal of this depth is left, or none at depth 0*)
    fun analyse _ [] clause = clause
      | analyse depth (l :: trail) (clause as (literals, proof)) =
          if depth > 0 andalso length (filter (fn k => level_of k = depth) literals) <= 1
          then clause
          else
            (case (member (op =) literals (~ l), Array.sub (reason, abs l)) of
              (true, SOME (others, why)) =>
                analyse depth trail
                  (union (op =) (remove (op =) l others) (remove (op =) (~ l) literals),
                    resolve l why proof)
            | _ => analyse depth trail clause);

    fun undo _ [] = []
      | undo depth (trail as l :: rest) =
          if level_of l > depth then (Array.update (level, abs l, ~1); undo depth rest) else trail;

    fun search depth (trail, SOME conflict) order _ learnt =
          let val clause as (literals, proof) = analyse depth trail conflict in
            if depth = 0 then Refuted proof
            else
              let
                val back = fold Integer.max (remove (op =) depth (map level_of literals)) 0;
                val trail' = undo back trail;
                val order' = map abs literals @ order;
              in
                index clause;
                search back (propagate back [clause] [] trail') order' order' (clause :: learnt)
              end
          end
      | search depth (trail, NONE) order undecided learnt =
          (case drop_prefix (not o is_open) undecided of
            [] => Assigned (phase, learnt)
          | v :: rest =>
              let val l = if Array.sub (phase, v) then v else ~ v in
                assign (depth + 1) NONE l;
                search (depth + 1) (propagate (depth + 1) [] [l] (l :: trail)) order rest learnt
              end);

    val order = 1 upto variables;
  in
    List.app index clauses;
    search 0 (propagate 0 (filter (fn (ls, _) => length ls <= 1) clauses) [] []) order order []
  end;

end;
