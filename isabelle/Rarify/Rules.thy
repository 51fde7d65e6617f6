section \<open>Proof rules for variables\<close>

theory Rules
  imports Automation
begin

text \<open>
  The rules of appendix A of the paper, by their numbers there. Where a rule holds in every memory
  order, it is stated so. Rule 1 has the stored value in its postcondition. In rules 4, 15 and 16
  the value of the assertion is a constant, apart from the result.
\<close>

lemma rule_A1 [rar_rules]: "triple (definite t (x \<doteq> u)) t (store mo x v) (\<lambda>_. definite t (x \<doteq> v))"
  by rarify

lemma rule_A2 [rar_rules]:
  "triple (\<lambda>m. \<exists>u. covered (x \<doteq> u) m) t (cas mo failure x v v') (\<lambda>_ m. \<exists>u. covered (x \<doteq> u) m)"
  by rarify

lemma rule_A3 [rar_rules]:
  "triple (covered (x \<doteq> v)) t (cas mo failure x u u') (\<lambda>r m. fst r \<longrightarrow> definite t (x \<doteq> u') m)"
  by rarify

lemma rule_A4 [rar_rules]:
  "triple (conditional t (x \<doteq> a) (y \<doteq> b)) t (load Acquire x) (\<lambda>r m. r = a \<longrightarrow> definite t (y \<doteq> b) m)"
  by (cases "y = x"; rarify)

lemma rule_A5 [rar_rules]:
  "triple (definite t (x \<doteq> v)) t (cas mo failure y u u') (\<lambda>r m. \<not> fst r \<longrightarrow> definite t (x \<doteq> v) m)"
  by (cases "x = y"; rarify)

lemma rule_A6 [rar_rules]:
  assumes "releases mo" "t \<noteq> t'" "x \<noteq> y"
  shows "triple (\<lambda>m. \<not> possible t' (x \<doteq> u) m \<and> definite t (y \<doteq> v) m) t (cas mo failure x l u)
    (\<lambda>r m. fst r \<longrightarrow> conditional t' (x \<doteq> u) (y \<doteq> v) m)"
  using assms by rarify

lemma rule_A7 [rar_rules]:
  assumes "k \<noteq> u" "t \<noteq> t'" "x \<noteq> y"
  shows "triple (conditional t' (x \<doteq> u) (y \<doteq> v)) t (cas mo failure x l k)
    (\<lambda>r m. fst r \<longrightarrow> conditional t' (x \<doteq> u) (y \<doteq> v) m)"
  using assms by rarify

lemma rule_A8 [rar_rules]:
  assumes "releases mo" "x \<noteq> y"
  shows "triple (\<lambda>m. definite t (y \<doteq> v) m \<and> covered (x \<doteq> l) m) t (cas mo failure x l u)
    (\<lambda>r m. fst r \<longrightarrow> conditional t (x \<doteq> u) (y \<doteq> v) m)"
  using assms by rarify

lemma rule_A9 [rar_rules]: "triple (\<lambda>_. True) t (load mo x) (\<lambda>r. possible t (x \<doteq> r))"
  by rarify

lemma rule_A10 [rar_rules]:
  "triple (covered (x \<doteq> v)) t (cas mo failure x v v') (\<lambda>r m. fst r \<longrightarrow> covered (x \<doteq> v') m)"
  by rarify

lemma rule_A11 [rar_rules]: "triple (covered (x \<doteq> v)) t (fai mo x k) (\<lambda>_. covered (x \<doteq> v + k))"
  by rarify

lemma rule_A12 [rar_rules]:
  "triple (\<lambda>_. True) t (cas mo failure x v v') (\<lambda>r m. fst r \<longrightarrow> possible t (x \<doteq> v') m)"
  by rarify

lemma rule_A13 [rar_rules]:
  assumes "x \<noteq> y"
  shows "triple (\<lambda>m. \<not> possible t (x \<doteq> u) m) t' (cas mo failure y v v')
    (\<lambda>_ m. \<not> possible t (x \<doteq> u) m)"
  using assms by rarify

lemma rule_A14 [rar_rules]:
  "triple (\<lambda>m. \<not> possible t (x \<doteq> u) m) t' (load mo y) (\<lambda>_ m. \<not> possible t (x \<doteq> u) m)"
  by (cases "x = y"; rarify)

lemma rule_A15 [rar_rules]:
  assumes "x \<noteq> y"
  shows "triple (conditional t (x \<doteq> v) (x \<doteq> v)) t' (fai mo y k) (\<lambda>_. conditional t (x \<doteq> v) (x \<doteq> v))"
  using assms by rarify

lemma rule_A16 [rar_rules]:
  "triple (conditional t (x \<doteq> v) (x \<doteq> v)) t (load Acquire x) (\<lambda>r m. r = v \<longrightarrow> definite t (x \<doteq> v) m)"
  by (rule rule_A4)

lemma rule_A17 [rar_rules]:
  assumes "t \<noteq> t'"
  shows "triple (\<lambda>m. \<not> possible t (x \<doteq> u) m \<and> definite t' (x \<doteq> v) m) t' (store Release x u)
    (\<lambda>_. conditional t (x \<doteq> u) (x \<doteq> u))"
  using assms by rarify

lemma rule_A18 [rar_rules]:
  assumes "x \<noteq> y"
  shows "triple (conditional t (x \<doteq> u) (x \<doteq> u)) t' (store mo y v)
    (\<lambda>_. conditional t (x \<doteq> u) (x \<doteq> u))"
  using assms by rarify

subsection \<open>Message passing and coherence\<close>

lemma rule_publish [rar_rules]:
  assumes "releases mo" "x \<noteq> y"
  shows "triple (\<lambda>m. \<not> possible t' (x \<doteq> u) m \<and> definite t (y \<doteq> v) m) t (store mo x u)
    (\<lambda>_. conditional t' (x \<doteq> u) (y \<doteq> v))"
  using assms by rarify

lemma rule_load_definite [rar_rules]: "triple (definite t (x \<doteq> v)) t (load mo x) (\<lambda>r _. r = v)"
  by rarify

lemma rule_load_impossible [rar_rules]:
  "triple (\<lambda>m. \<not> possible t (x \<doteq> v) m) t (load mo x) (\<lambda>r _. r \<noteq> v)"
  by rarify

lemma rule_load_seen [rar_rules]: "triple (\<lambda>_. True) t (load mo x) (\<lambda>r. seen t (x \<doteq> r))"
  by rarify

lemma seen_before_impossible:
  "wf_memory m \<Longrightarrow> seen t (x \<doteq> v) m \<Longrightarrow> before (x \<doteq> u) (x \<doteq> v) m \<Longrightarrow> \<not> possible t (x \<doteq> u) m"
  by rarify

end
