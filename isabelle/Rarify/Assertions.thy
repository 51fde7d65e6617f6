section \<open>Observation assertions\<close>

theory Assertions
  imports Accesses
begin

text \<open>
  An assertion is about a subject: the operations on one location whose kind and value fit.
  Ordinarily a thread is offered those at or after its viewfront. A subject with a pool instead
  offers every thread the uncovered operations of one kind, such as the unmatched pushes of a stack.
\<close>

datatype 'x subject = Subject (place: 'x) (fits: "kind \<Rightarrow> int \<Rightarrow> bool") (pool: "kind option")

definition satisfying :: "'x \<Rightarrow> (int \<Rightarrow> bool) \<Rightarrow> 'x subject"
  where "satisfying x P = Subject x (\<lambda>k. P) None"

definition equal_to :: "'x \<Rightarrow> int \<Rightarrow> 'x subject"  (infix \<open>\<doteq>\<close> 55)
  where "x \<doteq> v = satisfying x (\<lambda>u. u = v)"

definition operation :: "kind \<Rightarrow> 'x \<Rightarrow> int \<Rightarrow> 'x subject"
  where "operation k x v = Subject x (\<lambda>k' u. k' = k \<and> u = v) None"

definition initial_op :: "'x \<Rightarrow> 'x subject"
  where "initial_op x = Subject x (\<lambda>k u. k = Initial) None"

lemmas subject_defs [rar_unfold] = satisfying_def equal_to_def operation_def initial_op_def

lemma place_simps [simp]:
  "place (satisfying x P) = x" "place (x \<doteq> v) = x" "place (operation k x v) = x"
  "place (initial_op x) = x"
  by (simp_all add: subject_defs)

definition matches :: "'x subject \<Rightarrow> 'x memory \<Rightarrow> stamp \<Rightarrow> bool"
  where "matches p m w \<longleftrightarrow> fits p (kind_of m (place p) w) (value_of m (place p) w)"

definition available :: "'x subject \<Rightarrow> 'x memory \<Rightarrow> stamp \<Rightarrow> bool"
  where "available p m w \<longleftrightarrow>
    \<not> is_covered m (place p) w \<and> (pool p = None \<or> pool p = Some (kind_of m (place p) w))"

definition offered :: "tid \<Rightarrow> 'x subject \<Rightarrow> 'x memory \<Rightarrow> stamp \<Rightarrow> bool"
  where "offered t p m w \<longleftrightarrow>
    matches p m w \<and> (if pool p = None then tview m t (place p) \<le> w else available p m w)"

definition settled :: "'x subject \<Rightarrow> 'x memory \<Rightarrow> stamp \<Rightarrow> bool"
  where "settled p m front \<longleftrightarrow> front = latest m (place p) \<and> matches p m (latest m (place p))"

subsection \<open>The five forms of the paper\<close>

definition possible :: "tid \<Rightarrow> 'x subject \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "possible t p m \<longleftrightarrow> (\<exists>w\<in>stamps m (place p). offered t p m w)"

definition definite :: "tid \<Rightarrow> 'x subject \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "definite t p m \<longleftrightarrow> settled p m (tview m t (place p))"

definition conditional :: "tid \<Rightarrow> 'x subject \<Rightarrow> 'x subject \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "conditional t p p' m \<longleftrightarrow> (\<forall>w\<in>stamps m (place p). offered t p m w \<longrightarrow>
    is_releasing m (place p) w \<and> settled p' m (mview m (place p) w (place p')))"

definition covered :: "'x subject \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "covered p m \<longleftrightarrow> matches p m (latest m (place p)) \<and>
    (\<forall>w\<in>stamps m (place p). available p m w \<longrightarrow> w = latest m (place p))"

definition written :: "'x subject \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "written p m \<longleftrightarrow> (\<exists>w\<in>stamps m (place p). matches p m w)"

definition hidden :: "'x subject \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "hidden p m \<longleftrightarrow>
    written p m \<and> (\<forall>w\<in>stamps m (place p). matches p m w \<longrightarrow> is_covered m (place p) w)"

subsection \<open>Forms for coherence\<close>

definition seen :: "tid \<Rightarrow> 'x subject \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "seen t p m \<longleftrightarrow> (\<exists>w\<in>stamps m (place p). matches p m w \<and> w \<le> tview m t (place p))"

definition unique :: "'x subject \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "unique p m \<longleftrightarrow> (\<forall>w\<in>stamps m (place p). matches p m w \<longrightarrow>
    (\<forall>w'\<in>stamps m (place p). matches p m w' \<longrightarrow> w = w'))"

text \<open>Both subjects of \<open>before\<close> are meant to have the same place.\<close>

definition before :: "'x subject \<Rightarrow> 'x subject \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "before p p' m \<longleftrightarrow> (\<forall>w\<in>stamps m (place p). matches p m w \<longrightarrow>
    (\<forall>w'\<in>stamps m (place p'). matches p' m w' \<longrightarrow> w < w'))"

definition last_value :: "'x \<Rightarrow> 'x memory \<Rightarrow> int"
  where "last_value x m = value_of m x (latest m x)"

lemmas assertion_defs [rar_unfold] =
  matches_def available_def offered_def settled_def possible_def definite_def conditional_def
  covered_def written_def hidden_def seen_def unique_def before_def last_value_def

end
