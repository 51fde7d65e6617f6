section \<open>Pairs, sets and sequences of numbers\<close>

theory Collections
  imports Automation
begin

subsection \<open>Two numbers in one\<close>

text \<open>An operation has one value, and a call one argument. Several are paired.\<close>

definition pair_of :: "int \<Rightarrow> int \<Rightarrow> int"
  where "pair_of a b =
    (let n = \<lambda>i. if 0 \<le> i then 2 * i else - 2 * i - 1 in (n a + n b) * (n a + n b) + n a)"

lemma pair_of_inj: "inj (\<lambda>(a, b). pair_of a b)"
proof -
  have less: "(a + b) * (a + b) + a < (c + d) * (c + d) + c"
    if "0 \<le> a" "0 \<le> b" "0 \<le> c" "a + b < c + d" for a b c d :: int
  proof -
    from that have "(a + b + 1) * (a + b + 1) \<le> (c + d) * (c + d)"
      by (intro mult_mono) simp_all
    with that show ?thesis
      by (simp add: algebra_simps)
  qed
  have same: "a = c \<and> b = d"
    if "(a + b) * (a + b) + a = (c + d) * (c + d) + c" "0 \<le> a" "0 \<le> b" "0 \<le> c" "0 \<le> d" for a b c d :: int
  proof -
    from that less [of a b c d] less [of c d a b] have "a + b = c + d"
      by linarith
    with that(1) show ?thesis
      by simp
  qed
  define n where "n i = (if 0 \<le> i then 2 * i else - 2 * i - 1)" for i :: int
  have n: "0 \<le> n i" "n i = n j \<Longrightarrow> i = j" for i j
    unfolding n_def by presburger+
  have "pair_of a b = (n a + n b) * (n a + n b) + n a" for a b
    by (simp only: pair_of_def n_def Let_def)
  then show ?thesis
    by (intro injI) (auto dest!: same [OF _ n(1) n(1) n(1) n(1)] n(2))
qed

definition first_of :: "int \<Rightarrow> int"
  where "first_of z = fst (inv (\<lambda>(a, b). pair_of a b) z)"

definition second_of :: "int \<Rightarrow> int"
  where "second_of z = snd (inv (\<lambda>(a, b). pair_of a b) z)"

lemma parts_of_pair [simp]: "first_of (pair_of a b) = a" "second_of (pair_of a b) = b"
  using inv_f_f [OF pair_of_inj, of "(a, b)"] by (simp_all add: first_of_def second_of_def)

lemma parts_of_zero [simp]: "first_of 0 = 0" "second_of 0 = 0"
  using parts_of_pair [of 0 0] by (simp_all add: pair_of_def)

lemmas [rar_unfold] = if_distrib [of first_of] if_distrib [of second_of]

subsection \<open>Sets\<close>

text \<open>A finite set is given by a list, so \<open>x # S\<close> inserts.\<close>

definition members_of :: "int list \<Rightarrow> int set"
  where "members_of S = set S"

definition set_remove :: "int list \<Rightarrow> int \<Rightarrow> int list"
  where "set_remove S x = removeAll x S"

definition set_size :: "int list \<Rightarrow> int"
  where "set_size S = int (card (set S))"

lemma set_equations [rar_unfold]:
  "members_of [] = {}" "members_of (x # S) = insert x (members_of S)"
  "set_size [] = 0" "set_size (x # S) = (if x \<in> members_of S then set_size S else set_size S + 1)"
  "y \<in> members_of (set_remove S x) \<longleftrightarrow> y \<noteq> x \<and> y \<in> members_of S"
  "Ball (members_of (set_remove S x)) P \<longleftrightarrow> (\<forall>y\<in>members_of S. y \<noteq> x \<longrightarrow> P y)"
  "Bex (members_of (set_remove S x)) P \<longleftrightarrow> (\<exists>y\<in>members_of S. y \<noteq> x \<and> P y)"
  "set_size (set_remove S x) = (if x \<in> members_of S then set_size S - 1 else set_size S)"
  "y \<in> members_of (if c then S else T) \<longleftrightarrow> (if c then y \<in> members_of S else y \<in> members_of T)"
  "Ball (members_of (if c then S else T)) P \<longleftrightarrow> (if c then Ball (members_of S) P else Ball (members_of T) P)"
  "Bex (members_of (if c then S else T)) P \<longleftrightarrow> (if c then Bex (members_of S) P else Bex (members_of T) P)"
  "set_size (if c then S else T) = (if c then set_size S else set_size T)"
  by (auto simp: members_of_def set_remove_def set_size_def card_insert_if Suc_le_eq card_gt_0_iff of_nat_diff
      simp del: card_Diff_singleton card_Diff_insert dest: card_Suc_Diff1 [OF finite_set])

lemma set_facts [rar_facts]:
  "whenever (set_size S) (0 \<le> set_size S \<and> (\<forall>x\<in>members_of S. 0 < set_size S) \<and>
    (0 < set_size S \<longrightarrow> \<not> (\<forall>x\<in>members_of S. False)) \<and>
    (set_size S = 1 \<longrightarrow> (\<forall>x\<in>members_of S. \<forall>y\<in>members_of S. x = y)))"
  by (auto simp: whenever_def set_size_def members_of_def card_gt_0_iff card_1_singleton_iff)

subsection \<open>Sequences\<close>

definition seq_length :: "int list \<Rightarrow> int"
  where "seq_length xs = int (length xs)"

definition seq_nth :: "int list \<Rightarrow> int \<Rightarrow> int"
  where "seq_nth xs i = (if 0 \<le> i \<and> i < seq_length xs then xs ! nat i else 0)"

definition seq_append :: "int list \<Rightarrow> int \<Rightarrow> int list"
  where "seq_append xs v = xs @ [v]"

definition seq_drop_first :: "int list \<Rightarrow> int list"
  where "seq_drop_first xs = tl xs"

definition seq_drop_last :: "int list \<Rightarrow> int list"
  where "seq_drop_last xs = butlast xs"

lemmas collection_defs = set_remove_def seq_append_def seq_drop_first_def seq_drop_last_def

lemma length_equations [rar_unfold]:
  "seq_length [] = 0" "seq_length (v # xs) = seq_length xs + 1"
  "seq_length (seq_append xs v) = seq_length xs + 1"
  "seq_length (seq_drop_first xs) = max (seq_length xs - 1) 0"
  "seq_length (seq_drop_last xs) = max (seq_length xs - 1) 0"
  "seq_length (if c then xs else ys) = (if c then seq_length xs else seq_length ys)"
  by (auto simp: seq_length_def collection_defs)

lemma nth_equations [rar_unfold]:
  "seq_nth [] i = 0" "seq_nth (v # xs) i = (if i = 0 then v else seq_nth xs (i - 1))"
  "seq_nth (seq_append xs v) i = (if i = seq_length xs then v else seq_nth xs i)"
  "seq_nth (seq_drop_first xs) i = (if 0 \<le> i then seq_nth xs (i + 1) else 0)"
  "seq_nth (seq_drop_last xs) i = (if i + 1 < seq_length xs then seq_nth xs i else 0)"
  "seq_nth (if c then xs else ys) i = (if c then seq_nth xs i else seq_nth ys i)"
  by (auto simp: seq_nth_def seq_length_def collection_defs nth_Cons' nth_append nth_tl nth_butlast
      nat_diff_distrib nat_add_distrib)

lemma sequence_facts [rar_facts]:
  "whenever (seq_length xs) (0 \<le> seq_length xs)"
  "whenever (seq_nth xs i) (0 \<le> i \<and> i < seq_length xs \<or> seq_nth xs i = 0)"
  by (simp_all add: whenever_def seq_nth_def) (simp add: seq_length_def)

end
