section \<open>Calls with weaker orders\<close>

theory Weaker_Calls
  imports Inner_Objects
begin

text \<open>
  A request on one timeline is weaker than another if it can make the same changes with the same
  outcomes, and synchronises no more.
\<close>

inductive weaker_request :: "unit request \<Rightarrow> unit request \<Rightarrow> bool"
  where
    weaker_rule: "\<forall>t A M r c'. same_line A () M () \<longrightarrow> G' t M r c' \<longrightarrow> (\<exists>c. G t A r c \<and> weaker_change c c') \<Longrightarrow>
      weaker_request (Request () G) (Request () G')"
  | weaker_gathering: "\<forall>t A M. same_line A () M () \<longrightarrow> G t A = G t M \<Longrightarrow> acq \<longrightarrow> acq' \<Longrightarrow> rel \<longrightarrow> rel' \<Longrightarrow>
      weaker_request (Gathering () acq rel G) (Gathering () acq' rel' G)"

abbreviation placed_at :: "'x \<Rightarrow> unit request \<Rightarrow> 'x request"
  where "placed_at l \<equiv> map_request (\<lambda>_. l)"

interpretation relaxed: shadowing "\<lambda>x. x" "{}" Z for Z
  by standard simp

theorem run_weaker:
  assumes shadows: "relaxed.shadows {l} A M" and "weaker_request R R'" "wf_memory M"
    and run: "run (placed_at l R') t M r M'"
  shows "\<exists>A'. run (placed_at l R) t A r A' \<and> relaxed.shadows {l} A' M'"
proof -
  have line: "same_line (focus A l) () (focus M l) ()"
    using relaxed.shadowsD(8) [OF shadows] by simp
  from assms(2) show ?thesis
  proof cases
    case (weaker_rule G' G)
    with run obtain c' where c': "G' t (focus M l) r c'" "allowed c' t l M" "M' = changed c' t l M"
      by (auto simp: run_simps)
    with weaker_rule(3) line obtain c where c: "G t (focus A l) r c" "weaker_change c c'"
      by blast
    with c' relaxed.allowed_behind [OF shadows _ c(2)] relaxed.shadows_changed [OF shadows _ c(2)]
    show ?thesis
      by (simp only: weaker_rule(1) request.map run_simps) blast
  next
    case (weaker_gathering G acq acq' rel rel')
    from weaker_gathering(3) line have "G t (focus A l) = G t (focus M l)"
      by blast
    with run obtain W w q k v where "G t (focus A l) r W w q k v" "vacant M t l q"
      and M': "M' = gather_op t l acq' W w q k v rel' M"
      by (auto simp: weaker_gathering(2) run_simps)
    then have "run (placed_at l R) t A r (gather_op t l acq W w q k v rel A)"
      unfolding weaker_gathering(1) request.map by (intro run.gathering relaxed.vacant_behind [OF shadows]) simp_all
    moreover have "relaxed.shadows {l} (gather_op t l acq W w q k v rel A) M'"
      unfolding M' by (rule relaxed.gathering_behind [OF shadows _ assms(3) weaker_gathering(4,5)]) simp_all
    ultimately show ?thesis
      by blast
  qed
qed

subsection \<open>The calls of the objects\<close>

lemma invoke_on_line:
  assumes "same_line A x M y"
  shows "state_after D A x = state_after D M y" "is_partner D k t v s A x = is_partner D k t v s M y"
    and "call_fits D k t v A x w q \<longleftrightarrow> call_fits D k t v M y w q"
proof -
  from assms have same: "stamps A x = stamps M y" "kind_of A x = kind_of M y" "author_of A x = author_of M y"
    "value_of A x = value_of M y"
    by (simp_all add: same_line_def)
  show "state_after D A x = state_after D M y" "is_partner D k t v s A x = is_partner D k t v s M y"
    by (rule states_same [OF same] calls_same [OF same])+
  let ?A = "\<lambda>u. insert_op t x w False False q k u False A" and ?M = "\<lambda>u. insert_op t y w False False q k u False M"
  have "stamps (?A u) x = stamps (?M u) y" "kind_of (?A u) x = kind_of (?M u) y"
    "author_of (?A u) x = author_of (?M u) y" "value_of (?A u) x = value_of (?M u) y" for u
    by (simp_all add: insert_op_fields fun_eq_iff same)
  from calls_same(2,3) [OF this, of D] show "call_fits D k t v A x w q \<longleftrightarrow> call_fits D k t v M y w q"
    by (simp add: call_fits_def undisturbed_def states_same [OF same] calls_same [OF same] same
        same_line_latest [OF assms])
qed

definition weaker_order :: "order \<Rightarrow> order \<Rightarrow> bool"
  where [simp]: "weaker_order mo mo' \<longleftrightarrow> (acquires mo \<longrightarrow> acquires mo') \<and> (releases mo \<longrightarrow> releases mo')"

lemma weaker_invoke: "weaker_order mo mo' \<Longrightarrow> weaker_request (invoke_request D k mo () v) (invoke_request D k mo' () v)"
  unfolding invoke_request_def
  by (rule weaker_gathering, intro allI impI, simp only: invoke_on_line) simp_all

lemma disciplines_on_line:
  assumes "same_line A x M y"
  shows "latest A x = latest M y" "last_value x A = last_value y M" "stamps A x = stamps M y"
    "kind_of A x = kind_of M y" "value_of A x = value_of M y" "author_of A x = author_of M y"
    "unmatched A x = unmatched M y" "outside_pairs A x = outside_pairs M y" "empty_at A x = empty_at M y"
    "on_top A x = on_top M y" "behind_matched A x = behind_matched M y" "at_front A x = at_front M y"
  using assms
  by (simp_all add: same_line_def latest_def last_value_def unmatched_def [abs_def] outside_pairs_def [abs_def]
      empty_at_def [abs_def] on_top_def [abs_def] behind_matched_def [abs_def] at_front_def [abs_def])

primrec lowered_change :: "order \<Rightarrow> change \<Rightarrow> change"
  where "lowered_change mo (Reading w acq) = Reading w (acq \<and> acquires mo)"
  | "lowered_change mo (Inserting w acq cov q k v rel) = Inserting w (acq \<and> acquires mo) cov q k v (rel \<and> releases mo)"

lemma weaker_by_order:
  assumes "\<And>t A M r c. same_line A () M () \<Longrightarrow> G' t M r c \<Longrightarrow> G t A r (lowered_change mo c)"
  shows "weaker_request (Request () G) (Request () G')"
proof -
  have "weaker_change (lowered_change mo c) c" for c
    by (cases c) simp_all
  with assms show ?thesis
    by (blast intro: weaker_rule)
qed

lemma weaker_calls:
  "weaker_request (acquire_request ()) (acquire_request ())"
  "weaker_request (release_request ()) (release_request ())"
  "weaker_order mo mo' \<Longrightarrow> weaker_request (push_request mo () v) (push_request mo' () v)"
  "weaker_order mo mo' \<Longrightarrow> weaker_request (enq_request mo () v) (enq_request mo' () v)"
  "weaker_order mo mo' \<Longrightarrow> weaker_request (pop_request mo ()) (pop_request mo' ())"
  "weaker_order mo mo' \<Longrightarrow> weaker_request (deq_request mo ()) (deq_request mo' ())"
  unfolding request_defs
  by (rule weaker_by_order [where mo = Acq_Rel] weaker_by_order [where mo = mo],
      simp (no_asm_simp) only: disciplines_on_line, (auto; fail) [1])+

subsection \<open>One specification in every memory\<close>

text \<open>\<open>S\<close> is the specification \<open>S\<^sub>0\<close>, in a memory with other locations.\<close>

definition spec_anywhere :: "unit spec \<Rightarrow> 'x spec \<Rightarrow> bool"
  where "spec_anywhere S\<^sub>0 S \<longleftrightarrow> (\<forall>k. returns S k = returns S\<^sub>0 k) \<and>
    (\<forall>k l v. call_of S k l v = placed_at l (call_of S\<^sub>0 k () v)) \<and>
    (\<forall>k v l t m u. same_line u () m l \<longrightarrow> permits S k v l t m = permits S\<^sub>0 k v () t u)"

lemma specs_anywhere:
  "spec_anywhere lock_spec lock_spec" "spec_anywhere stack_spec stack_spec"
  "spec_anywhere queue_spec queue_spec" "spec_anywhere (spec_of D) (spec_of D)"
  by (auto simp: spec_anywhere_def lock_spec_def container_spec_def moved_calls holds_lock_def
      same_line_latest invoke_on_line(1)) (simp_all add: same_line_def)

lemma room_on_line: "same_line u () m l \<Longrightarrow> room_for_call B k l m = room_for_call B k () u"
  by (simp add: same_line_def room_for_call_def item_count_def insertion_count_def unmatched_def)

end
