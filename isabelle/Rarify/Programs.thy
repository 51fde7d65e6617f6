section \<open>Programs and their executions\<close>

theory Programs
  imports Objects
begin

text \<open>
  A state has a control point for each thread, the registers and ghost variables \<open>'l\<close>, and a memory.
  A command performs one action, stores the result, and picks its thread's next control point.
\<close>

record ('l, 'x) state =
  pc :: "tid \<Rightarrow> int"
  regs :: 'l
  mem :: "'x memory"

type_synonym ('l, 'x) command = "tid \<Rightarrow> ('l, 'x) state \<Rightarrow> ('l, 'x) state \<Rightarrow> bool"

inductive perform :: "('l \<Rightarrow> ('x, 'r) action) \<Rightarrow> ('r \<Rightarrow> 'l \<Rightarrow> 'l) \<Rightarrow> ('l \<Rightarrow> int) \<Rightarrow> ('l, 'x) command"
  for A assign jump t s
  where "A (regs s) t (mem s) r m' \<Longrightarrow>
    perform A assign jump t s
      \<lparr>pc = (pc s)(t := jump (assign r (regs s))), regs = assign r (regs s), mem = m'\<rparr>"

declare perform.cases [rar_actions]

text \<open>A thread's control points run from 1 to its end.\<close>

record 'x layout =
  objects :: "'x objects"
  ends :: "(tid \<times> int) list"

record ('l, 'x) program =
  layout_of :: "'x layout"
  start_of :: "('l, 'x) state"
  code_of :: "(tid \<times> int \<times> ('l, 'x) command) list"

inductive step :: "('l, 'x) program \<Rightarrow> ('l, 'x) state \<Rightarrow> ('l, 'x) state \<Rightarrow> bool"
  for P s s'
  where "(t, pc s t, c) \<in> set (code_of P) \<Longrightarrow> c t s s' \<Longrightarrow> step P s s'"

definition reachable :: "('l, 'x) program \<Rightarrow> ('l, 'x) state \<Rightarrow> bool"
  where "reachable P s \<longleftrightarrow> (step P)\<^sup>*\<^sup>* (start_of P) s"

definition finished :: "'x layout \<Rightarrow> ('l, 'x) state \<Rightarrow> bool"
  where [rar_model]: "finished L s \<longleftrightarrow> list_all (\<lambda>(t, n). pc s t = n) (ends L)"

definition well_formed :: "'x layout \<Rightarrow> ('l, 'x) state \<Rightarrow> bool"
  where [rar_model]: "well_formed L s \<longleftrightarrow>
    conforms (objects L) (mem s) \<and> list_all (\<lambda>(t, n). 1 \<le> pc s t \<and> pc s t \<le> n) (ends L)"

definition sound_command :: "'x layout \<Rightarrow> ('l, 'x) command \<Rightarrow> bool"
  where "sound_command L c \<longleftrightarrow> (\<forall>t s s'. c t s s' \<longrightarrow>
    (\<forall>t'. t' \<noteq> t \<longrightarrow> pc s' t' = pc s t') \<and>
    (proper (objects L) \<longrightarrow> conforms (objects L) (mem s) \<longrightarrow> conforms (objects L) (mem s')))"

lemma sound_perform [rar_sound]:
  "(\<And>l. respects_objects (objects L) (A l)) \<Longrightarrow> sound_command L (perform A assign jump)"
  unfolding sound_command_def respects_objects_def by (fastforce elim!: perform.cases)

definition sound_start :: "'x layout \<Rightarrow> ('l, 'x) state \<Rightarrow> bool"
  where "sound_start L s \<longleftrightarrow> proper (objects L) \<and> well_formed L s"

lemma sound_startI [rar_sound]:
  assumes "proper (objects L)" "list_all (\<lambda>(x, S). start x = 0) (objects L)"
    and "list_all (\<lambda>(t, n). 1 \<le> entry t \<and> entry t \<le> n) (ends L)"
  shows "sound_start L \<lparr>pc = entry, regs = l, mem = initial_memory start\<rparr>"
  using assms by (simp add: sound_start_def well_formed_def conforms_initial)

end
