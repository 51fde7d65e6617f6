section \<open>Actions that can move to another memory\<close>

theory Requests
  imports Lock Stack Queue Gathering
begin

text \<open>
  Refinement runs one client on two memories with different locations. A request is an action in a
  form that allows this: a location, and a rule that sees only the timeline there and picks a change
  to it. The thread's viewfront is dealt with outside the rule. Every action is some request.
\<close>

datatype change =
    Reading stamp bool
  | Inserting stamp bool bool stamp kind int bool

primrec allowed :: "change \<Rightarrow> tid \<Rightarrow> 'x \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "allowed (Reading w acq) t x m \<longleftrightarrow> visible m t x w"
  | "allowed (Inserting w acq cov q k v rel) t x m \<longleftrightarrow> w \<in> stamps m x \<and> vacant m t x q \<and> w < q"

primrec changed :: "change \<Rightarrow> tid \<Rightarrow> 'x \<Rightarrow> 'x memory \<Rightarrow> 'x memory"
  where "changed (Reading w acq) t x m = read_from t x w acq m"
  | "changed (Inserting w acq cov q k v rel) t x m = insert_op t x w acq cov q k v rel m"

lemma changed_transition: "allowed c t x m \<Longrightarrow> transition t x m (changed c t x m)"
  by (cases c) (auto intro: transition.intros)

text \<open>One timeline, without any view.\<close>

definition focus :: "'x memory \<Rightarrow> 'x \<Rightarrow> unit memory"
  where "focus m x =
    \<lparr>stamps = \<lambda>_. stamps m x, kind_of = \<lambda>_. kind_of m x, value_of = \<lambda>_. value_of m x,
     author_of = \<lambda>_. author_of m x, source_of = \<lambda>_. source_of m x,
     is_releasing = \<lambda>_. is_releasing m x, is_covered = \<lambda>_. is_covered m x,
     mview = \<lambda>_ _ _. 0, tview = \<lambda>_ _. 0, aview = \<lambda>_ _. 0, fview = \<lambda>_ _. 0,
     instants_of = \<lambda>_. no_instants\<rparr>"

lemma focus_fields [simp]:
  "stamps (focus m x) z = stamps m x" "latest (focus m x) z = latest m x"
  "kind_of (focus m x) z = kind_of m x" "value_of (focus m x) z = value_of m x"
  "author_of (focus m x) z = author_of m x" "source_of (focus m x) z = source_of m x"
  "is_releasing (focus m x) z = is_releasing m x" "is_covered (focus m x) z = is_covered m x"
  by (simp_all add: focus_def latest_def)

lemma focus_eq:
  "focus m x = focus m' x' \<longleftrightarrow> stamps m x = stamps m' x' \<and> kind_of m x = kind_of m' x' \<and>
    value_of m x = value_of m' x' \<and> author_of m x = author_of m' x' \<and>
    source_of m x = source_of m' x' \<and> is_releasing m x = is_releasing m' x' \<and>
    is_covered m x = is_covered m' x'"
  by (simp add: focus_def fun_eq_iff)

lemma focus_same: "same_timeline x m m' \<Longrightarrow> focus m' x = focus m x"
  by (simp add: same_timeline_def focus_eq)

text \<open>All requests have one type of outcome: whether they succeeded, and a result.\<close>

type_synonym outcome = "bool \<times> result"
type_synonym rule = "tid \<Rightarrow> unit memory \<Rightarrow> outcome \<Rightarrow> change \<Rightarrow> bool"

text \<open>
  Under \<open>rc20\<close>, the rule of an access sees only the value that it meets. That of a gathering picks the
  partners, and the source, timestamp, kind and value of a new operation. Its two flags say whether it
  acquires and releases.
\<close>

datatype 'x request =
    Silent
  | Request 'x rule
  | C11_Access "'x site" "int \<Rightarrow> outcome \<Rightarrow> effect \<Rightarrow> bool"
  | C11_Fence order 'x
  | Gathering 'x bool bool "tid \<Rightarrow> unit memory \<Rightarrow> outcome \<Rightarrow> (stamp \<Rightarrow> bool) \<Rightarrow> stamp \<Rightarrow> stamp \<Rightarrow> kind \<Rightarrow> int \<Rightarrow> bool"

primrec rar_request :: "'x request \<Rightarrow> bool"
  where "rar_request Silent = True" | "rar_request (Request x G) = True"
  | "rar_request (C11_Access p G) = False" | "rar_request (C11_Fence mo c) = False"
  | "rar_request (Gathering x acq rel G) = False"

inductive run :: "'x request \<Rightarrow> ('x, outcome) action"
  where
    silent: "run Silent t m (True, Empty) m"
  | request: "G t (focus m x) r c \<Longrightarrow> allowed c t x m \<Longrightarrow> run (Request x G) t m r (changed c t x m)"
  | c11_access: "G (value_of m (cell_of p) w) r e \<Longrightarrow> accessing p t m w e m' \<Longrightarrow> run (C11_Access p G) t m r m'"
  | c11_fence: "c11_fence mo c t m () m' \<Longrightarrow> run (C11_Fence mo c) t m (True, Empty) m'"
  | gathering: "G t (focus m x) r W w q k v \<Longrightarrow> vacant m t x q \<Longrightarrow>
      run (Gathering x acq rel G) t m r (gather_op t x acq W w q k v rel m)"

lemma run_simps:
  "run Silent t m r m' \<longleftrightarrow> r = (True, Empty) \<and> m' = m"
  "run (Request x G) t m r m' \<longleftrightarrow> (\<exists>c. G t (focus m x) r c \<and> allowed c t x m \<and> m' = changed c t x m)"
  "run (C11_Access p H) t m r m' \<longleftrightarrow> (\<exists>w e. H (value_of m (cell_of p) w) r e \<and> accessing p t m w e m')"
  "run (C11_Fence mo x) t m r m' \<longleftrightarrow> r = (True, Empty) \<and> c11_fence mo x t m () m'"
  "run (Gathering x acq rel K) t m r m' \<longleftrightarrow>
    (\<exists>W w q k v. K t (focus m x) r W w q k v \<and> vacant m t x q \<and> m' = gather_op t x acq W w q k v rel m)"
  by (subst run.simps; force)+

lemma run_confined: "run R t m r m' \<Longrightarrow> wf_memory m \<Longrightarrow> confined (set_request R) t m m'"
  by (erule run.cases)
    (simp add: confined_def same_timeline_def,
      simp_all add: transition_confined changed_transition accessing_confined fence_confined
        call_changeD(1) [OF gather_op_call_change])

lemma run_elsewhere: "run R t m r m' \<Longrightarrow> wf_memory m \<Longrightarrow> y \<notin> set_request R \<Longrightarrow> same_timeline y m m'"
  by (drule (1) run_confined) (simp add: confined_def)

subsection \<open>The request for each action\<close>

definition performs :: "'x request \<Rightarrow> ('r \<Rightarrow> outcome) \<Rightarrow> ('x, 'r) action \<Rightarrow> bool"
  where "performs R f A \<longleftrightarrow>
    (\<forall>t m r m'. wf_memory m \<longrightarrow> (run R t m r m' \<longleftrightarrow> (\<exists>z. A t m z m' \<and> r = f z)))"

named_theorems rar_requests "for each action, the request that performs it"

definition next_to :: "'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> stamp \<Rightarrow> bool"
  where "next_to m x w q \<longleftrightarrow> \<not> is_covered m x w \<and> (\<forall>u\<in>stamps m x. w < u \<longrightarrow> q < u)"

lemma next_to_focus [simp]: "next_to (focus m x) z = next_to m x"
  by (simp add: next_to_def fun_eq_iff)

lemma follows_next_to:
  "wf_memory m \<Longrightarrow> follows m t x w q \<longleftrightarrow> next_to m x w q \<and> w \<in> stamps m x \<and> vacant m t x q \<and> w < q"
  unfolding next_to_def by rarify

lemma after_latest: "wf_memory m \<Longrightarrow> latest m x < q \<Longrightarrow> vacant m t x q"
  by rarify

definition "load_request mo x = Request x (\<lambda>t m r c. \<exists>w.
  c = Reading w (acquires mo) \<and> r = (True, Item (value_of m () w)))"

definition "store_request mo x v = Request x (\<lambda>t m r c. \<exists>w q.
  c = Inserting w False False q Write v (releases mo) \<and> next_to m () w q \<and> r = (True, Empty))"

definition "update_request mo x f = Request x (\<lambda>t m r c. \<exists>w q.
  c = Inserting w (acquires mo) True q Write (f (value_of m () w)) (releases mo) \<and>
  next_to m () w q \<and> r = (True, Item (value_of m () w)))"

definition "compare_swap_request weak mo failure x u v = Request x (\<lambda>t m r c. \<exists>w q.
  c = Inserting w (acquires mo) True q Write v (releases mo) \<and>
    next_to m () w q \<and> value_of m () w = u \<and> r = (True, Item u) \<or>
  c = Reading w (acquires failure) \<and>
    (weak \<or> value_of m () w \<noteq> u) \<and> r = (False, Item (value_of m () w)))"

definition "acquire_request l = Request l (\<lambda>t m r c. \<exists>q.
  c = Inserting (latest m ()) True True q Locked (last_value () m + 1) False \<and>
  kind_of m () (latest m ()) \<noteq> Locked \<and> r = (True, Item (last_value () m + 1)))"

definition "release_request l = Request l (\<lambda>t m r c. \<exists>q.
  c = Inserting (latest m ()) False False q Unlocked (last_value () m + 1) True \<and>
  kind_of m () (latest m ()) = Locked \<and> author_of m () (latest m ()) = t \<and>
  r = (True, Item (last_value () m + 1)))"

definition "put_request room mo x v = Request x (\<lambda>t m r c. \<exists>w q.
  c = Inserting w False False q Put v (releases mo) \<and> room m () q \<and>
  (\<forall>u\<in>stamps m (). kind_of m () u = Miss \<longrightarrow> u < q) \<and> r = (True, Empty))"

definition "take_request turn mo x = Request x (\<lambda>t m r c. \<exists>w q.
  c = Inserting w (acquires mo) True q Take (value_of m () w) False \<and>
    unmatched m () w \<and> turn m () w q \<and> r = (True, Item (value_of m () w)) \<or>
  c = Inserting w False False q Miss 0 False \<and> empty_at m () q \<and> r = (True, Empty))"

abbreviation (input) "idle_request \<equiv> Silent"
abbreviation "fai_request mo x k \<equiv> update_request mo x (\<lambda>v. v + k)"
abbreviation "swap_request mo x v \<equiv> update_request mo x (\<lambda>_. v)"
abbreviation "cas_request \<equiv> compare_swap_request False"
abbreviation "weak_cas_request \<equiv> compare_swap_request True"
abbreviation "push_request \<equiv> put_request outside_pairs"
abbreviation "pop_request \<equiv> take_request on_top"
abbreviation "enq_request \<equiv> put_request behind_matched"
abbreviation "deq_request \<equiv> take_request at_front"

lemmas request_defs = load_request_def store_request_def update_request_def compare_swap_request_def
  acquire_request_def release_request_def put_request_def take_request_def

lemma request_places [simp]:
  "set_request (load_request mo x) = {x}" "set_request (store_request mo x v) = {x}"
  "set_request (update_request mo x f) = {x}"
  "set_request (compare_swap_request weak mo failure x u v) = {x}"
  "set_request (acquire_request x) = {x}" "set_request (release_request x) = {x}"
  "set_request (put_request room mo x v) = {x}" "set_request (take_request turn mo x) = {x}"
  by (simp_all add: request_defs)

lemma rar_requests_are_rar [simp]:
  "rar_request (load_request mo x)" "rar_request (store_request mo x v)"
  "rar_request (update_request mo x f)" "rar_request (compare_swap_request weak mo failure x u v)"
  "rar_request (acquire_request x)" "rar_request (release_request x)"
  "rar_request (put_request room mo x v)" "rar_request (take_request turn mo x)"
  by (simp_all add: request_defs)

lemma performsI:
  assumes "\<And>t m r c. wf_memory m \<Longrightarrow> G t (focus m x) r c \<Longrightarrow> allowed c t x m \<Longrightarrow>
      \<exists>z. A t m z (changed c t x m) \<and> r = f z"
    and "\<And>t m z m'. wf_memory m \<Longrightarrow> A t m z m' \<Longrightarrow>
      \<exists>c. G t (focus m x) (f z) c \<and> allowed c t x m \<and> m' = changed c t x m"
  shows "performs (Request x G) f A"
  using assms unfolding performs_def run_simps by metis

theorem access_requests [rar_requests]:
  "performs Silent (\<lambda>_. (True, Empty)) idle"
  "performs (load_request mo x) (\<lambda>v. (True, Item v)) (load mo x)"
  "performs (store_request mo x v) (\<lambda>_. (True, Empty)) (store mo x v)"
  "performs (update_request mo x f) (\<lambda>v. (True, Item v)) (update mo x f)"
  "performs (compare_swap_request weak mo failure x u v) (\<lambda>r. (fst r, Item (snd r)))
    (compare_swap weak mo failure x u v)"
  unfolding request_defs
  by (force simp: performs_def run_simps idle.simps)
    (rule performsI; fastforce simp: follows_next_to elim!: rar_actions intro: rar_replay)+

theorem lock_requests [rar_requests]:
  "performs (acquire_request l) (\<lambda>v. (True, Item v)) (acquire l)"
  "performs (release_request l) (\<lambda>v. (True, Item v)) (release l)"
  unfolding request_defs
  by (rule performsI; force simp: acquire.simps release.simps last_value_def latest_in_stamps
      intro: after_latest)+

lemma disciplines_focus [simp]:
  "unmatched (focus m x) z = unmatched m x" "outside_pairs (focus m x) z = outside_pairs m x"
  "empty_at (focus m x) z = empty_at m x" "on_top (focus m x) z = on_top m x"
  "behind_matched (focus m x) z = behind_matched m x" "at_front (focus m x) z = at_front m x"
  by (simp_all add: fun_eq_iff unmatched_def outside_pairs_def empty_at_def on_top_def
      behind_matched_def at_front_def)

theorem container_requests [rar_requests]:
  "performs (push_request mo x v) (\<lambda>_. (True, Empty)) (push mo x v)"
  "performs (enq_request mo x v) (\<lambda>_. (True, Empty)) (enq mo x v)"
  "performs (pop_request mo x) (Pair True) (pop mo x)"
  "performs (deq_request mo x) (Pair True) (deq mo x)"
  unfolding request_defs
  by (rule performsI; simp add: put.simps take_out.simps; elim exE disjE conjE; simp;
      force simp flip: ex_simps)+

subsection \<open>For the proof method\<close>

text \<open>A library's request, in a memory that has the client's locations too.\<close>

definition acts :: "'y request \<Rightarrow> ('x + 'y, outcome) action"
  where "acts R t m r m' \<longleftrightarrow> wf_memory m \<and> run (map_request Inr R) t m r m'"

lemma actsE:
  assumes "performs R' f A" "map_request Inr R = R'" "acts R t m r m'"
  obtains z where "A t m z m'" "r = f z"
  using assms unfolding performs_def acts_def by blast

lemma moved_requests:
  "map_request g Silent = Silent"
  "map_request g (load_request mo x) = load_request mo (g x)"
  "map_request g (store_request mo x v) = store_request mo (g x) v"
  "map_request g (update_request mo x f) = update_request mo (g x) f"
  "map_request g (compare_swap_request weak mo failure x u v) =
    compare_swap_request weak mo failure (g x) u v"
  by (simp_all add: request_defs)

lemmas acts_cases [rar_actions] =
  actsE [OF access_requests(1) moved_requests(1)] actsE [OF access_requests(2) moved_requests(2)]
  actsE [OF access_requests(3) moved_requests(3)] actsE [OF access_requests(4) moved_requests(4)]
  actsE [OF access_requests(5) moved_requests(5)]

end
