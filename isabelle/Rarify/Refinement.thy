section \<open>Contextual refinement\<close>

theory Refinement
  imports Requests Programs
begin

subsection \<open>Specifications\<close>

text \<open>
  An abstract object as a specification. Methods are numbered, and each takes one number. A client
  may make only a call that the object \<open>permits\<close>. When it is \<open>enabled\<close>, a call can go at the end of
  the timeline. Clients may use the outcome only of a method that \<open>returns\<close> one.
\<close>

record 'x spec =
  shape_of :: "'x shape"
  call_of :: "nat \<Rightarrow> 'x \<Rightarrow> int \<Rightarrow> 'x request"
  permits :: "nat \<Rightarrow> int \<Rightarrow> 'x \<Rightarrow> tid \<Rightarrow> 'x memory \<Rightarrow> bool"
  enabled :: "nat \<Rightarrow> int \<Rightarrow> 'x \<Rightarrow> tid \<Rightarrow> 'x memory \<Rightarrow> bool"
  returns :: "nat \<Rightarrow> bool"

definition permitted :: "'x spec \<Rightarrow> nat \<Rightarrow> 'x \<Rightarrow> tid \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "permitted S k l t m \<longleftrightarrow> (\<forall>v. permits S k v l t m)"

definition ready :: "'x spec \<Rightarrow> nat \<Rightarrow> 'x \<Rightarrow> tid \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "ready S k l t m \<longleftrightarrow> (\<forall>v. enabled S k v l t m)"

definition lawful :: "'x spec \<Rightarrow> bool"
  where "lawful S \<longleftrightarrow> object (shape_of S) \<and>
    (\<forall>k l v t m. wf_memory m \<longrightarrow> shape_of S l m \<longrightarrow>
      (\<forall>r m'. run (call_of S k l v) t m r m' \<longrightarrow> call_change t l m m' \<and> shape_of S l m') \<and>
      (enabled S k v l t m \<longrightarrow> (\<exists>r m'. run (call_of S k l v) t m r m' \<and> latest m l < tview m' t l)))"

subsection \<open>Programs with holes\<close>

text \<open>
  A client is any set of statements, so it may have any number of threads. A statement makes a
  request of its own or calls the object, stores the outcome, and jumps.
\<close>

datatype ('c, 'x) statement =
    Own "'c \<Rightarrow> 'x request" (assign_of: "outcome \<Rightarrow> 'c \<Rightarrow> 'c") (jump_of: "'c \<Rightarrow> int")
  | Hole nat "'c \<Rightarrow> int" (assign_of: "outcome \<Rightarrow> 'c \<Rightarrow> 'c") (jump_of: "'c \<Rightarrow> int")

record ('c, 'x) client =
  statements :: "(tid \<times> int \<times> ('c, 'x) statement) set"
  hole :: 'x
  first_points :: "tid \<Rightarrow> int"
  first_regs :: 'c
  first_values :: "'x \<Rightarrow> int"
  own_regs :: "tid \<Rightarrow> 'c \<Rightarrow> result list"

text \<open>
  The registers \<open>own_regs\<close> are the real ones: all that a thread's behaviour depends on, and which no
  other thread changes. The rest of \<open>'c\<close>, such as ghost variables and lock versions, is auxiliary.
  A client touches the object only through holes.
\<close>

definition separate :: "'x spec \<Rightarrow> 'x \<Rightarrow> (tid \<Rightarrow> 'c \<Rightarrow> result list) \<Rightarrow> tid \<Rightarrow> ('c, 'x) statement \<Rightarrow> bool"
  where "separate S l own t st \<longleftrightarrow>
    (\<forall>t' r a. t' \<noteq> t \<longrightarrow> own t' (assign_of st r a) = own t' a) \<and>
    (\<forall>a b. own t a = own t b \<longrightarrow> jump_of st a = jump_of st b \<and>
      (case st of
        Own R assign _ \<Rightarrow> R a = R b \<and> l \<notin> set_request (R a) \<and>
          (\<forall>r. own t (assign r a) = own t (assign r b))
      | Hole k argument assign _ \<Rightarrow> argument a = argument b \<and>
          (\<forall>r r'. (returns S k \<longrightarrow> snd r = snd r') \<longrightarrow> own t (assign r a) = own t (assign r' b))))"

definition separate_client :: "'x spec \<Rightarrow> ('c, 'x) client \<Rightarrow> bool"
  where "separate_client S C \<longleftrightarrow> first_values C (hole C) = 0 \<and>
    (\<forall>(t, n, st)\<in>statements C. separate S (hole C) (own_regs C) t st)"

text \<open>A proper client is also one of \<open>rar\<close>.\<close>

primrec rar_statement :: "('c, 'x) statement \<Rightarrow> bool"
  where "rar_statement (Own R assign jump) \<longleftrightarrow> (\<forall>a. rar_request (R a))"
  | "rar_statement (Hole k argument assign jump) \<longleftrightarrow> True"

definition proper_client :: "'x spec \<Rightarrow> ('c, 'x) client \<Rightarrow> bool"
  where "proper_client S C \<longleftrightarrow> first_values C (hole C) = 0 \<and>
    (\<forall>(t, n, st)\<in>statements C. separate S (hole C) (own_regs C) t st \<and> rar_statement st)"

lemma proper_is_separate: "proper_client S C \<Longrightarrow> separate_client S C"
  by (auto simp: proper_client_def separate_client_def)

text \<open>
  More generally, threads may share the registers \<open>common\<close>, such as the counter of a heap, outside
  their calls.
\<close>

definition shares_only ::
    "'x spec \<Rightarrow> 'x \<Rightarrow> (tid \<Rightarrow> 'c \<Rightarrow> result list) \<Rightarrow> ('c \<Rightarrow> result list) \<Rightarrow> tid \<Rightarrow> ('c, 'x) statement \<Rightarrow> bool"
  where "shares_only S l own common t st \<longleftrightarrow>
    (\<forall>t' r a. t' \<noteq> t \<longrightarrow> own t' (assign_of st r a) = own t' a) \<and>
    (\<forall>a b. own t a = own t b \<longrightarrow> jump_of st a = jump_of st b \<and>
      (case st of
        Own R assign _ \<Rightarrow> l \<notin> set_request (R a) \<and> (common a = common b \<longrightarrow> R a = R b \<and>
          (\<forall>r. own t (assign r a) = own t (assign r b) \<and> common (assign r a) = common (assign r b)))
      | Hole k argument assign _ \<Rightarrow> argument a = argument b \<and> (\<forall>r. common (assign r a) = common a) \<and>
          (\<forall>r r'. (returns S k \<longrightarrow> snd r = snd r') \<longrightarrow> own t (assign r a) = own t (assign r' b))))"

definition sharing_client :: "'x spec \<Rightarrow> ('c \<Rightarrow> result list) \<Rightarrow> ('c, 'x) client \<Rightarrow> bool"
  where "sharing_client S common C \<longleftrightarrow> first_values C (hole C) = 0 \<and>
    (\<forall>(t, n, st)\<in>statements C. shares_only S (hole C) (own_regs C) common t st)"

lemma separate_is_sharing: "separate_client S C \<Longrightarrow> sharing_client S (\<lambda>_. []) C"
proof -
  have "separate S l own t st \<Longrightarrow> shares_only S l own (\<lambda>_. []) t st" for l own t and st :: "('b, 'a) statement"
    unfolding separate_def shares_only_def by (induction st; unfold statement.case; blast)
  then show "separate_client S C \<Longrightarrow> sharing_client S (\<lambda>_. []) C"
    unfolding separate_client_def sharing_client_def by blast
qed

subsection \<open>A client on the abstract object\<close>

primrec request_of :: "'x spec \<Rightarrow> 'x \<Rightarrow> ('c, 'x) statement \<Rightarrow> 'c \<Rightarrow> 'x request"
  where "request_of S l (Own R assign jump) = R"
  | "request_of S l (Hole k argument assign jump) = (\<lambda>a. call_of S k l (argument a))"

definition continue :: "tid \<Rightarrow> ('c, 'x) statement \<Rightarrow> outcome \<Rightarrow> 'z memory \<Rightarrow> ('c, 'z) state \<Rightarrow> ('c, 'z) state"
  where "continue t st r m s =
    \<lparr>pc = (pc s)(t := jump_of st (assign_of st r (regs s))), regs = assign_of st r (regs s), mem = m\<rparr>"

inductive abstract_step :: "'x spec \<Rightarrow> ('c, 'x) client \<Rightarrow> ('c, 'x) state \<Rightarrow> ('c, 'x) state \<Rightarrow> bool"
  for S C s
  where "(t, pc s t, st) \<in> statements C \<Longrightarrow> run (request_of S (hole C) st (regs s)) t (mem s) r m \<Longrightarrow>
    abstract_step S C s (continue t st r m s)"

definition abstract_start :: "('c, 'x) client \<Rightarrow> ('c, 'x) state"
  where "abstract_start C =
    \<lparr>pc = first_points C, regs = first_regs C, mem = initial_memory (first_values C)\<rparr>"

definition obeys :: "'x spec \<Rightarrow> ('c, 'x) client \<Rightarrow> bool"
  where "obeys S C \<longleftrightarrow> (\<forall>s t k argument assign jump.
    (abstract_step S C)\<^sup>*\<^sup>* (abstract_start C) s \<longrightarrow>
    (t, pc s t, Hole k argument assign jump) \<in> statements C \<longrightarrow>
    permits S k (argument (regs s)) (hole C) t (mem s))"

subsection \<open>A client on a library\<close>

text \<open>
  A library has locations \<open>'y\<close> and registers \<open>'l\<close>, which last from one call to the next. Its control
  points are numbered from 1, and the last one stands for a thread that is in no call.
\<close>

datatype ('l, 'y) instruction =
  Instruction (asks: "tid \<Rightarrow> 'l \<Rightarrow> 'y request") (stores: "tid \<Rightarrow> outcome \<Rightarrow> 'l \<Rightarrow> 'l")
    (jumps: "tid \<Rightarrow> 'l \<Rightarrow> int")

datatype ('l, 'y) method =
  Method (receives: "tid \<Rightarrow> int \<Rightarrow> 'l \<Rightarrow> 'l") (enters: "tid \<Rightarrow> 'l \<Rightarrow> int")
    (body: "(int \<times> ('l, 'y) instruction) list") (exit_point: int) (answers: "tid \<Rightarrow> 'l \<Rightarrow> result")

record ('l, 'y) library =
  methods :: "('l, 'y) method list"
  idle_point :: int
  library_regs :: 'l
  library_values :: "'y \<Rightarrow> int"

record ('c, 'x, 'l, 'y) linked =
  client_part :: "('c, 'x + 'y) state"
  calls :: "tid \<Rightarrow> ('c, 'x) statement option"
  inner_pc :: "tid \<Rightarrow> int"
  inner_regs :: 'l

inductive concrete_step ::
    "('l, 'y) library \<Rightarrow> ('c, 'x) client \<Rightarrow> ('c, 'x, 'l, 'y) linked \<Rightarrow> ('c, 'x, 'l, 'y) linked \<Rightarrow> bool"
  for L C c
  where
    own: "calls c t = None \<Longrightarrow> s = client_part c \<Longrightarrow> st = Own R assign jump \<Longrightarrow>
      (t, pc s t, st) \<in> statements C \<Longrightarrow> run (map_request Inl (R (regs s))) t (mem s) r m \<Longrightarrow>
      concrete_step L C c (c\<lparr>client_part := continue t st r m s\<rparr>)"
  | invoke: "calls c t = None \<Longrightarrow> s = client_part c \<Longrightarrow> st = Hole k argument assign jump \<Longrightarrow>
      (t, pc s t, st) \<in> statements C \<Longrightarrow> k < length (methods L) \<Longrightarrow>
      a = receives (methods L ! k) t (argument (regs s)) (inner_regs c) \<Longrightarrow>
      concrete_step L C c (c\<lparr>calls := (calls c)(t := Some st), inner_regs := a,
        inner_pc := (inner_pc c)(t := enters (methods L ! k) t a)\<rparr>)"
  | inside: "calls c t = Some (Hole k argument assign jump) \<Longrightarrow> s = client_part c \<Longrightarrow>
      (inner_pc c t, I) \<in> set (body (methods L ! k)) \<Longrightarrow>
      run (map_request Inr (asks I t (inner_regs c))) t (mem s) r m \<Longrightarrow>
      a = stores I t r (inner_regs c) \<Longrightarrow>
      concrete_step L C c (c\<lparr>client_part := s\<lparr>mem := m\<rparr>, inner_regs := a,
        inner_pc := (inner_pc c)(t := jumps I t a)\<rparr>)"
  | return: "calls c t = Some st \<Longrightarrow> s = client_part c \<Longrightarrow> st = Hole k argument assign jump \<Longrightarrow>
      inner_pc c t = exit_point (methods L ! k) \<Longrightarrow> r = (True, answers (methods L ! k) t (inner_regs c)) \<Longrightarrow>
      concrete_step L C c (c\<lparr>client_part := continue t st r (mem s) s, calls := (calls c)(t := None),
        inner_pc := (inner_pc c)(t := idle_point L)\<rparr>)"

definition concrete_start :: "('l, 'y) library \<Rightarrow> ('c, 'x) client \<Rightarrow> ('c, 'x, 'l, 'y) linked"
  where "concrete_start L C =
    \<lparr>client_part = \<lparr>pc = first_points C, regs = first_regs C,
       mem = initial_memory (case_sum (first_values C) (library_values L))\<rparr>,
     calls = \<lambda>_. None, inner_pc = \<lambda>_. idle_point L, inner_regs = library_regs L\<rparr>"

subsection \<open>State, trace and contextual refinement\<close>

text \<open>
  A concrete state refines an abstract one if the client's timelines are equal, covered flags
  included, and no thread can observe more of them. Registers and control points are equal too,
  except while a thread is inside a call: they are compared again when it returns.
\<close>

definition state_refines :: "('c, 'x) client \<Rightarrow> ('c, 'x) state \<Rightarrow> ('c, 'x, 'l, 'y) linked \<Rightarrow> bool"
  where "state_refines C a c \<longleftrightarrow>
    (\<forall>x. x \<noteq> hole C \<longrightarrow> focus (mem a) x = focus (mem (client_part c)) (Inl x) \<and>
      (\<forall>t. tview (mem a) t x \<le> tview (mem (client_part c)) t (Inl x))) \<and>
    (\<forall>t. calls c t = None \<longrightarrow>
      pc a t = pc (client_part c) t \<and> own_regs C t (regs a) = own_regs C t (regs (client_part c)))"

text \<open>A trace may repeat a state, so a finite execution is a trace that repeats its last.\<close>

definition trace :: "('s \<Rightarrow> 's \<Rightarrow> bool) \<Rightarrow> 's \<Rightarrow> (nat \<Rightarrow> 's) \<Rightarrow> bool"
  where "trace moves s ss \<longleftrightarrow> ss 0 = s \<and> (\<forall>i. moves\<^sup>=\<^sup>= (ss i) (ss (Suc i)))"

definition trace_refines :: "'x spec \<Rightarrow> ('l, 'y) library \<Rightarrow> ('c, 'x) client \<Rightarrow> bool"
  where "trace_refines S L C \<longleftrightarrow> (\<forall>cs. trace (concrete_step L C) (concrete_start L C) cs \<longrightarrow>
    (\<exists>as. trace (abstract_step S C) (abstract_start C) as \<and> (\<forall>i. state_refines C (as i) (cs i))))"

text \<open>The type argument only says what a client's registers are. Theorems leave it arbitrary.\<close>

definition contextually_refines :: "'c itself \<Rightarrow> ('l, 'y) library \<Rightarrow> 'x spec \<Rightarrow> bool"
  where "contextually_refines _ L S \<longleftrightarrow>
    (\<forall>C :: ('c, 'x) client. proper_client S C \<longrightarrow> obeys S C \<longrightarrow> trace_refines S L C)"

lemma trace_reaches: "trace moves s ss \<Longrightarrow> moves\<^sup>*\<^sup>* s (ss i)"
proof (induction i)
  case (Suc i)
  then have "moves\<^sup>*\<^sup>* s (ss i)" "moves\<^sup>=\<^sup>= (ss i) (ss (Suc i))"
    unfolding trace_def by blast+
  then show ?case
    by (auto intro: rtranclp.rtrancl_into_rtrancl)
qed (simp add: trace_def)

lemma reached_by_trace: "moves\<^sup>*\<^sup>* s s' \<Longrightarrow> \<exists>ss i. trace moves s ss \<and> ss i = s'"
proof (induction rule: converse_rtranclp_induct)
  case base
  show ?case
    by (rule exI [of _ "\<lambda>_. s'"]) (simp add: trace_def)
next
  case (step s z)
  then obtain ss i where "trace moves z ss" "ss i = s'"
    by blast
  with step(1) have "trace moves s (case_nat s ss)" "case_nat s ss (Suc i) = s'"
    by (auto simp: trace_def split: nat.split)
  then show ?case
    by blast
qed

lemma simulating_trace:
  assumes "R a c" and steps: "\<And>a c c'. R a c \<Longrightarrow> lower c c' \<Longrightarrow> \<exists>a'. upper\<^sup>=\<^sup>= a a' \<and> R a' c'"
    and cs: "trace lower c cs"
  shows "\<exists>as. trace upper a as \<and> (\<forall>i. R (as i) (cs i))"
proof -
  have "\<exists>as. \<forall>i. (R (as i) (cs i) \<and> (i = 0 \<longrightarrow> as i = a)) \<and> upper\<^sup>=\<^sup>= (as i) (as (Suc i))"
  proof (rule dependent_nat_choice)
    show "\<exists>x. R x (cs 0) \<and> (0 = (0::nat) \<longrightarrow> x = a)"
      using \<open>R a c\<close> cs by (simp add: trace_def)
    fix x i
    assume "R x (cs i) \<and> (i = 0 \<longrightarrow> x = a)"
    moreover have "lower (cs i) (cs (Suc i)) \<or> cs i = cs (Suc i)"
      using cs by (simp add: trace_def)
    ultimately show "\<exists>y. (R y (cs (Suc i)) \<and> (Suc i = 0 \<longrightarrow> y = a)) \<and> upper\<^sup>=\<^sup>= x y"
      using steps [of x "cs i" "cs (Suc i)"] by auto
  qed
  then show ?thesis
    unfolding trace_def by blast
qed

end
