section \<open>A decision procedure for statements about timelines\<close>

theory Decision
  imports Main HOL.Rat
begin

text \<open>
  Once its definitions are unfolded, a proof obligation speaks of the order of a few timestamps,
  of integers, and of functions on both, under quantifiers that range over timelines. The method
  \<open>rarify_decide\<close> searches for a proof of such a statement in ML and replays it in the kernel.
  It knows nothing of memory. What it may assume about a term is given by the collection
  \<open>rar_facts\<close>: a fact \<open>A \<Longrightarrow> whenever t P\<close> contributes \<open>P\<close> for each instance of \<open>t\<close> that turns up,
  if \<open>A\<close> is among the assumptions of the goal. Together, \<open>A\<close> and \<open>t\<close> must mention all variables of
  the fact.
\<close>

definition whenever :: "'a \<Rightarrow> bool \<Rightarrow> bool"
  where "whenever t P \<longleftrightarrow> P"

lemma wheneverD: "whenever t P \<Longrightarrow> P"
  by (simp add: whenever_def)

named_theorems rar_facts "facts for the decision procedure, each with a triggering term"

lemma basic_facts [rar_facts]:
  fixes a b :: "'a::linorder" and u v :: 'b and n :: int
  shows "whenever (u \<in> UNIV) (u \<in> UNIV)"
    and "whenever (if c then u else v)
      (if c then (if c then u else v) = u else (if c then u else v) = v)"
    and "whenever (max a b) (a \<le> max a b \<and> b \<le> max a b \<and> (max a b = a \<or> max a b = b))"
    and "whenever (min a b) (min a b \<le> a \<and> min a b \<le> b \<and> (min a b = a \<or> min a b = b))"
    and "whenever (numeral k dvd n) (numeral k dvd n \<longleftrightarrow> n mod numeral k = 0)"
  by (auto simp: whenever_def max_def min_def)

lemma unequal_facts [rar_facts]: "a \<noteq> b \<Longrightarrow> whenever (b = a) (b \<noteq> a)"
  by (auto simp: whenever_def)

lemma division_facts [rar_facts]:
  fixes n :: int
  shows "whenever (n mod numeral k) (n = numeral k * (n div numeral k) + n mod numeral k)"
    and "whenever (n div numeral k) (0 \<le> n mod numeral k \<and> n mod numeral k < numeral k)"
    and "whenever (n mod 2) (n mod 2 = 0 \<or> n mod 2 = 1)"
    and "whenever (n mod - numeral k) (n mod - numeral k = - (- n mod numeral k))"
    and "whenever (n div - numeral k) (n div - numeral k = - n div numeral k)"
    and "whenever (n mod 1) (n mod 1 = 0)" "whenever (n div 1) (n div 1 = n)"
    and "whenever (n mod - 1) (n mod - 1 = 0)" "whenever (n div - 1) (n div - 1 = - n)"
    and "whenever (n mod 0) (n mod 0 = n)" "whenever (n div 0) (n div 0 = 0)"
  by (auto simp: whenever_def mod_minus_right div_minus_right)

subsection \<open>Clauses\<close>

lemma connective_clauses:
  "\<not> True \<Longrightarrow> False" "False \<Longrightarrow> False"
  "A \<and> B \<Longrightarrow> \<not> A \<Longrightarrow> False" "A \<and> B \<Longrightarrow> \<not> B \<Longrightarrow> False" "\<not> (A \<and> B) \<Longrightarrow> A \<Longrightarrow> B \<Longrightarrow> False"
  "\<not> (A \<or> B) \<Longrightarrow> A \<Longrightarrow> False" "\<not> (A \<or> B) \<Longrightarrow> B \<Longrightarrow> False" "A \<or> B \<Longrightarrow> \<not> A \<Longrightarrow> \<not> B \<Longrightarrow> False"
  "\<not> (A \<longrightarrow> B) \<Longrightarrow> \<not> A \<Longrightarrow> False" "\<not> (A \<longrightarrow> B) \<Longrightarrow> B \<Longrightarrow> False"
  "A \<longrightarrow> B \<Longrightarrow> A \<Longrightarrow> \<not> B \<Longrightarrow> False"
  "A = B \<Longrightarrow> A \<Longrightarrow> \<not> B \<Longrightarrow> False" "A = B \<Longrightarrow> \<not> A \<Longrightarrow> B \<Longrightarrow> False"
  "A \<noteq> B \<Longrightarrow> A \<Longrightarrow> B \<Longrightarrow> False" "A \<noteq> B \<Longrightarrow> \<not> A \<Longrightarrow> \<not> B \<Longrightarrow> False"
  "if C then A else B \<Longrightarrow> C \<Longrightarrow> \<not> A \<Longrightarrow> False" "if C then A else B \<Longrightarrow> \<not> C \<Longrightarrow> \<not> B \<Longrightarrow> False"
  "\<not> (if C then A else B) \<Longrightarrow> C \<Longrightarrow> A \<Longrightarrow> False" "\<not> (if C then A else B) \<Longrightarrow> \<not> C \<Longrightarrow> B \<Longrightarrow> False"
  by simp_all

lemma unequal_clause: "(a :: 'a::linorder) \<noteq> b \<Longrightarrow> \<not> a < b \<Longrightarrow> \<not> b < a \<Longrightarrow> False"
  by simp

lemma instance_clause: "Ball S P \<Longrightarrow> x \<in> S \<Longrightarrow> \<not> P x \<Longrightarrow> False"
  by blast

lemma bounded_quantifiers:
  "All P \<longleftrightarrow> Ball UNIV P"
  "Ex P \<longleftrightarrow> \<not> Ball UNIV (\<lambda>x. \<not> P x)"
  "Bex S P \<longleftrightarrow> \<not> Ball S (\<lambda>x. \<not> P x)"
  "Ball {a..b} Q \<longleftrightarrow> Ball UNIV (\<lambda>i::int. a \<le> i \<longrightarrow> i \<le> b \<longrightarrow> Q i)"
  by auto

ML_file \<open>clauses.ML\<close>
ML_file \<open>inequalities.ML\<close>
ML_file \<open>inferences.ML\<close>
ML_file \<open>problem.ML\<close>
ML_file \<open>decision.ML\<close>

method_setup rarify_decide = \<open>Scan.succeed (SIMPLE_METHOD' o Rarify_Decision.tac)\<close>
  "decide a statement about orders, integers and bounded quantifiers"

subsection \<open>Examples\<close>

lemma "\<forall>u\<in>S. w < u \<longrightarrow> q < u \<Longrightarrow> z \<in> S \<Longrightarrow> w \<le> z \<Longrightarrow> z \<le> q \<Longrightarrow> f z = (f (w::rat) :: int)"
  by rarify_decide

lemma "even (a::int) \<Longrightarrow> b = a + 1 \<Longrightarrow> b mod 2 = 1 \<and> (a = 2 * c \<longrightarrow> b div 2 = c)"
  by rarify_decide

lemma "1 \<le> b \<Longrightarrow> b \<le> 1 \<Longrightarrow> n = 2 \<or> n = 4 \<Longrightarrow> b mod 2 + b mod 4 + b mod n = (3::int)"
  by rarify_decide

lemma "\<exists>u\<in>S. \<forall>w\<in>S. w \<le> (u::rat) \<and> P u \<Longrightarrow> \<forall>w\<in>S. \<exists>u\<in>S. P u \<and> max u w = u"
  by rarify_decide

lemma "\<forall>i\<in>{0..n}. f i > (i::int) \<Longrightarrow> 2 \<le> n \<Longrightarrow> n \<le> 3 \<Longrightarrow> f n * n \<ge> 6"
  by rarify_decide

end
