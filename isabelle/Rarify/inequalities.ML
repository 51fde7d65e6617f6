(* Linear inequalities over the integers, by Fourier-Motzkin elimination with rounding.

   The answer is a hint and is not trusted. A conflict is proved afterwards. A solution may be
   wrong where only a gap between integers rules it out. *)

signature RARIFY_INEQUALITIES =
sig
  (*coefficients by ascending variable, and a constant*)
  type sum = (int * int) list * int
  val add: sum -> sum -> sum
  val scale: int -> sum -> sum
  val value: (int -> int) -> sum -> int

  (*the labels of contradictory inputs, and the rounded inequalities on the way, earliest first*)
  type conflict = int list * sum list
  datatype answer = Conflicts of conflict list | Solution of int -> int

  (*Labelled equations "sum = 0" and inequalities "sum <= 0", over this many variables.
    A solution keeps values apart where it can.*)
  val solve: int -> (sum * int) list * (sum * int) list -> answer
end;

structure Rarify_Inequalities: RARIFY_INEQUALITIES =
struct

type sum = (int * int) list * int;
type conflict = int list * sum list;
datatype answer = Conflicts of conflict list | Solution of int -> int;

fun add (terms1, c1) (terms2, c2) : sum =
  let
    fun join [] ys = ys
      | join xs [] = xs
      | join (xs as (x, a) :: xs') (ys as (y, b) :: ys') =
          if x < y then (x, a) :: join xs' ys
          else if y < x then (y, b) :: join xs ys'
          else if a + b = 0 then join xs' ys'
          else (x, a + b) :: join xs' ys';
  in (join terms1 terms2, c1 + c2) end;

fun scale 0 _ = ([], 0)
  | scale k (terms, c) : sum = (map (fn (x, a) => (x, k * a)) terms, k * c);

fun value get ((terms, c): sum) = fold (fn (x, a) => fn n => n + a * get x) terms c;

fun rename f (terms, c) : sum = (sort (int_ord o apply2 fst) (map (apfst f) terms), c);

fun ceiling n d = ~ (~ n div d);

fun round (row as ((terms, c), (labels, cuts))) =
  (case fold (fn (_, a) => Integer.gcd (abs a)) terms 0 of
    0 => row
  | 1 => row
  | g =>
      let val sum = (map (fn (x, a) => (x, a div g)) terms, ceiling c g)
      in (sum, (labels, if c mod g = 0 then cuts else cuts @ [sum])) end);

fun leading ((terms, _), _) = snd (hd terms);

fun mix (a, (sum1, (labels1, cuts1))) (b, (sum2, (labels2, cuts2))) =
  (add (scale a sum1) (scale b sum2),
    (Ord_List.union int_ord labels1 labels2, cuts1 @ subtract (op =) cuts1 cuts2));

fun combine upper lower = mix (~ (leading lower), upper) (leading upper, lower);

(*Solves equations for a variable with a unit coefficient and substitutes it, short equations
  first. Any other equation becomes two inequalities.*)
fun substitute [] rows solved = (rows, solved)
  | substitute ((equation as (sum as (terms, _), why)) :: rest) rows solved =
      (case find_first (fn (_, a) => abs a = 1) terms of
        NONE => substitute rest (equation :: (scale ~1 sum, why) :: rows) solved
      | SOME (x, a) =>
          let
            fun without (row as ((others, _), _)) =
              (case AList.lookup (op =) others x of
                NONE => row
              | SOME b => mix (1, row) (~ (a * b), equation));
          in substitute (map without rest) (map without rows) ((x, scale (~ a) sum) :: solved) end);

(*of the rows with equal coefficients, the tightest with the fewest inputs*)
fun strongest rows =
  let
    val terms_ord = list_ord (prod_ord int_ord int_ord) o apply2 (fst o fst);
    val tighter = rev_order o int_ord o apply2 (snd o fst);
    val shorter = int_ord o apply2 (length o fst o snd);
    fun first (a :: b :: rest) =
          if is_equal (terms_ord (a, b)) then first (a :: rest) else a :: first (b :: rest)
      | first short = short;
  in first (sort (terms_ord ||| tighter ||| shorter) rows) end;

(*rare variables first, and those that would need rounding last*)
fun elimination_order variables inputs =
  let
    val cost = Array.array (variables, 0);
    fun count (x, a) = Array.update (cost, x, Array.sub (cost, x) + (if abs a = 1 then 1 else 1000));
  in
    List.app (fn ((terms, _), _) => List.app count terms) inputs;
    Vector.fromList (sort (int_ord o apply2 (curry Array.sub cost)) (0 upto variables - 1))
  end;

fun choose x lows highs =
  let val spread = 1000003 * (x + 1) + 7919 * x * x in
    (case (try (foldl1 Int.max) lows, try (foldl1 Int.min) highs) of
      (NONE, NONE) => spread
    | (SOME low, NONE) => low + spread
    | (NONE, SOME high) => high - spread
    | (SOME low, SOME high) => low + (high - low) * (250 + spread mod 499) div 1000)
  end;

fun solve variables (equations, inequalities) =
  let
    val labelled = map (fn (sum, l) => (sum, ([l], [])));
    val (inputs, solved) =
      substitute (labelled (sort (int_ord o apply2 (length o fst o fst)) equations))
        (labelled inequalities) [];
    val order = elimination_order variables inputs;
    val rank = Array.array (variables, 0);
    val _ = Vector.appi (fn (i, x) => Array.update (rank, x, i)) order;
    val buckets = Array.array (variables, []);

    fun file row conflicts =
      (case round row of
        (([], c), why) => if c > 0 then why :: conflicts else conflicts
      | row' as (((i, _) :: _, _), _) =>
          (Array.update (buckets, i, row' :: Array.sub (buckets, i)); conflicts));

    fun eliminate i =
      let
        val rows = strongest (Array.sub (buckets, i));
        val (uppers, lowers) = List.partition (fn row => leading row > 0) rows;
      in Array.update (buckets, i, rows); fold_product (file oo combine) uppers lowers end;

    val conflicts =
      []
      |> fold (fn (sum, why) => file (rename (curry Array.sub rank) sum, why)) inputs
      |> fold eliminate (0 upto variables - 1);

    val values = Array.array (variables, 0);
    fun settle i =
      let
        val (uppers, lowers) = List.partition (fn row => leading row > 0) (Array.sub (buckets, i));
        fun rest (sum, _) = value (curry Array.sub values) sum;
      in
        Array.update (values, i,
          choose (Vector.sub (order, i))
            (map (fn row => ceiling (rest row) (~ (leading row))) lowers)
            (map (fn row => ~ (rest row) div leading row) uppers))
      end;
    fun get x = Array.sub (values, Array.sub (rank, x));
    fun recover (x, sum) = Array.update (values, Array.sub (rank, x), get x + value get sum);
  in
    if null conflicts then
      (List.app settle (variables - 1 downto 0); List.app recover solved; Solution get)
    else
      sort (int_ord o apply2 (length o fst)) conflicts |> take 24 |> distinct (eq_fst (op =))
      |> map (apsnd (map (rename (curry Vector.sub order)))) |> Conflicts
  end;

end;
