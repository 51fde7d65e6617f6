section \<open>Loads, stores and updates\<close>

theory Accesses
  imports Well_Formed
begin

text \<open>The last two orders belong to the accesses of \<open>C11_Accesses\<close>.\<close>

datatype order = Relaxed | Acquire | Release | Acq_Rel | Seq_Cst | Plain

primrec acquires :: "order \<Rightarrow> bool"
  where "acquires Relaxed = False" | "acquires Acquire = True"
  | "acquires Release = False" | "acquires Acq_Rel = True"
  | "acquires Seq_Cst = True" | "acquires Plain = False"

primrec releases :: "order \<Rightarrow> bool"
  where "releases Relaxed = False" | "releases Acquire = False"
  | "releases Release = True" | "releases Acq_Rel = True"
  | "releases Seq_Cst = True" | "releases Plain = False"

text \<open>An action relates a thread and a memory to a result and a new memory.\<close>

type_synonym ('x, 'r) action = "tid \<Rightarrow> 'x memory \<Rightarrow> 'r \<Rightarrow> 'x memory \<Rightarrow> bool"

named_theorems rar_actions "elimination rules that replace a step by the change that it makes"
named_theorems rar_replay "introduction rules for actions, with the timestamps named w and q"

text \<open>A write goes directly after a write \<open>w\<close> that its thread can see and that no update has read.\<close>

definition follows :: "'x memory \<Rightarrow> tid \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> stamp \<Rightarrow> bool"
  where "follows m t x w q \<longleftrightarrow>
    visible m t x w \<and> \<not> is_covered m x w \<and> w < q \<and> (\<forall>u\<in>stamps m x. w < u \<longrightarrow> q < u)"

lemma follows_iff [rar_unfold]:
  "follows m t x w q \<longleftrightarrow> visible m t x w \<and> q \<notin> stamps m x \<and>
    \<not> is_covered m x w \<and> w < q \<and> (\<forall>u\<in>stamps m x. w < u \<longrightarrow> q < u)"
  by (auto simp: follows_def)

inductive idle :: "('x, unit) action"
  for t m
  where "idle t m () m"

inductive load :: "order \<Rightarrow> 'x \<Rightarrow> ('x, int) action"
  for mo x t m
  where "visible m t x w \<Longrightarrow> load mo x t m (value_of m x w) (read_from t x w (acquires mo) m)"

inductive store :: "order \<Rightarrow> 'x \<Rightarrow> int \<Rightarrow> ('x, unit) action"
  for mo x v t m
  where "follows m t x w q \<Longrightarrow>
    store mo x v t m () (insert_op t x w False False q Write v (releases mo) m)"

inductive update :: "order \<Rightarrow> 'x \<Rightarrow> (int \<Rightarrow> int) \<Rightarrow> ('x, int) action"
  for mo x f t m
  where "follows m t x w q \<Longrightarrow>
    update mo x f t m (value_of m x w)
      (insert_op t x w (acquires mo) True q Write (f (value_of m x w)) (releases mo) m)"

abbreviation fai :: "order \<Rightarrow> 'x \<Rightarrow> int \<Rightarrow> ('x, int) action"
  where "fai mo x k \<equiv> update mo x (\<lambda>v. v + k)"

abbreviation swap :: "order \<Rightarrow> 'x \<Rightarrow> int \<Rightarrow> ('x, int) action"
  where "swap mo x v \<equiv> update mo x (\<lambda>_. v)"

text \<open>
  A compare-and-swap yields whether it succeeded and the value that it read. A failure is a load
  in the second memory order, from any visible write. Only a weak one fails on the expected value.
\<close>

inductive compare_swap :: "bool \<Rightarrow> order \<Rightarrow> order \<Rightarrow> 'x \<Rightarrow> int \<Rightarrow> int \<Rightarrow> ('x, bool \<times> int) action"
  for weak mo failure x u v t m
  where
    succeeding: "follows m t x w q \<Longrightarrow> value_of m x w = u \<Longrightarrow>
      compare_swap weak mo failure x u v t m (True, u)
        (insert_op t x w (acquires mo) True q Write v (releases mo) m)"
  | failing: "visible m t x w \<Longrightarrow> weak \<or> value_of m x w \<noteq> u \<Longrightarrow>
      compare_swap weak mo failure x u v t m (False, value_of m x w)
        (read_from t x w (acquires failure) m)"

abbreviation cas :: "order \<Rightarrow> order \<Rightarrow> 'x \<Rightarrow> int \<Rightarrow> int \<Rightarrow> ('x, bool \<times> int) action"
  where "cas \<equiv> compare_swap False"

abbreviation weak_cas :: "order \<Rightarrow> order \<Rightarrow> 'x \<Rightarrow> int \<Rightarrow> int \<Rightarrow> ('x, bool \<times> int) action"
  where "weak_cas \<equiv> compare_swap True"

lemmas [rar_actions] = idle.cases load.cases store.cases update.cases compare_swap.cases
lemmas [rar_replay] = idle.intros load.intros store.intros update.intros compare_swap.intros

lemma follows_transition:
  "follows m t x w q \<Longrightarrow> transition t x m (insert_op t x w acq cov q k v rel m)"
  by (rule inserting) (auto simp: follows_iff visible_def vacant_def)

lemma access_transition:
  "load mo x t m r m' \<Longrightarrow> transition t x m m'"
  "store mo x v t m z m' \<Longrightarrow> transition t x m m'"
  "update mo x f t m r m' \<Longrightarrow> transition t x m m'"
  "compare_swap weak mo failure x u v t m b m' \<Longrightarrow> transition t x m m'"
  by (auto elim!: load.cases store.cases update.cases compare_swap.cases
      intro: reading follows_transition)

subsection \<open>Values\<close>

text \<open>What a removal from a container yields. \<open>Empty\<close> differs from every number.\<close>

datatype result = Empty | Item int

primrec is_item :: "result \<Rightarrow> bool"
  where "is_item Empty = False" | "is_item (Item v) = True"

primrec item :: "result \<Rightarrow> int"
  where "item Empty = 0" | "item (Item v) = v"

lemma result_eq [rar_unfold]: "a = b \<longleftrightarrow> is_item a = is_item b \<and> item a = item b"
  by (cases a; cases b) simp_all

lemma result_cases [rar_unfold]:
  "is_item (if c then a else b) \<longleftrightarrow> (if c then is_item a else is_item b)"
  "item (if c then a else b) = (if c then item a else item b)"
  by simp_all

lemma result_facts [rar_facts]: "whenever (item a) (is_item a \<or> item a = 0)"
  by (cases a) (simp_all add: whenever_def)

text \<open>
  Expressions are total here. The checker reports any execution that it finds to leave an array,
  divide by zero or compute with \<open>Empty\<close>.
\<close>

definition index :: "int \<Rightarrow> int \<Rightarrow> int"
  where [rar_unfold]: "index count i = (if 0 \<le> i \<and> i < count then i else 0)"

end
