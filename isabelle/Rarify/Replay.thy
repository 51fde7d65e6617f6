section \<open>Replaying one execution\<close>

theory Replay
  imports Programs
begin

text \<open>
  A theorem about all terminating executions says nothing if there is none. The checker finds one,
  and the method \<open>rarify_replay\<close> follows it: each entry gives the thread, the timestamp of the
  operation that it meets, and the timestamp of the operation that it adds.
\<close>

definition can_finish :: "('l, 'x) program \<Rightarrow> ('l, 'x) state \<Rightarrow> bool"
  where "can_finish P s \<longleftrightarrow> (\<exists>s'. (step P)\<^sup>*\<^sup>* s s' \<and> finished (layout_of P) s')"

lemma can_finishI: "finished (layout_of P) s \<Longrightarrow> can_finish P s"
  by (auto simp: can_finish_def)

primrec command_at :: "tid \<Rightarrow> int \<Rightarrow> (tid \<times> int \<times> 'c) list \<Rightarrow> 'c option"
  where "command_at t n [] = None"
  | "command_at t n (e # es) =
      (if fst e = t \<and> fst (snd e) = n then Some (snd (snd e)) else command_at t n es)"

lemma can_finish_step:
  assumes "command_at t (pc s t) (code_of P) = Some (perform A assign jump)"
    and "A (regs s) t (mem s) r m'"
    and "can_finish P
      \<lparr>pc = (pc s)(t := jump (assign r (regs s))), regs = assign r (regs s), mem = m'\<rparr>"
  shows "can_finish P s"
proof -
  have "command_at t n es = Some c \<Longrightarrow> (t, n, c) \<in> set es" for n es and c :: "('a, 'b) command"
    by (induction es) (auto split: if_splits)
  with assms show ?thesis
    unfolding can_finish_def by (meson converse_rtranclp_into_rtranclp perform.intros step.intros)
qed

lemma complete_executionI:
  "can_finish P (start_of P) \<Longrightarrow> \<exists>s. reachable P s \<and> finished (layout_of P) s"
  by (simp add: can_finish_def reachable_def)

ML_file \<open>replay.ML\<close>

method_setup rarify_replay = \<open>
  Scan.lift (Scan.repeat (Args.parens (Parse.int --| Parse.$$$ "," -- Parse.int --| Parse.$$$ "," --
    Parse.int))) >> (fn moves => fn ctxt => SIMPLE_METHOD' (Rarify_Replay.tac ctxt moves))\<close>
  "show that a program has a complete execution by following one"

end
