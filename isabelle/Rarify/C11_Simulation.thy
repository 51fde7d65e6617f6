section \<open>Simulations under rc20\<close>

theory C11_Simulation
  imports Call_Limits Mirroring Positions Definitions
begin

text \<open>
  Only the client's move differs. It may change its own locations, those with \<open>P\<close>, in any way, and
  they become as in \<open>N\<close>. Its thread's views grow to those in \<open>N\<close>, and it may make a release fence.
\<close>

definition taken_from :: "('x \<Rightarrow> bool) \<Rightarrow> tid \<Rightarrow> bool \<Rightarrow> 'x memory \<Rightarrow> 'x memory \<Rightarrow> 'x memory"
  where "taken_from P t rel N m =
    \<lparr>stamps = \<lambda>x. stamps (if P x then N else m) x,
     kind_of = \<lambda>x. kind_of (if P x then N else m) x,
     value_of = \<lambda>x. value_of (if P x then N else m) x,
     author_of = \<lambda>x. author_of (if P x then N else m) x,
     source_of = \<lambda>x. source_of (if P x then N else m) x,
     is_releasing = \<lambda>x. is_releasing (if P x then N else m) x,
     is_covered = \<lambda>x. is_covered (if P x then N else m) x,
     mview = \<lambda>x. mview (if P x then N else m) x,
     tview = (tview m)(t := tview N t), aview = (aview m)(t := aview N t),
     fview = (fview m)(t := if rel then tview N t else fview m t),
     instants_of = \<lambda>x. instants_of (if P x then N else m) x\<rparr>"

lemma taken_from_fields [rar_unfold]:
  fixes P t rel N m
  defines "m' \<equiv> taken_from P t rel N m"
  shows "\<not> P x \<Longrightarrow> stamps m' x = stamps m x" "\<not> P x \<Longrightarrow> latest m' x = latest m x"
    "\<not> P x \<Longrightarrow> kind_of m' x = kind_of m x" "\<not> P x \<Longrightarrow> value_of m' x = value_of m x"
    "\<not> P x \<Longrightarrow> author_of m' x = author_of m x" "\<not> P x \<Longrightarrow> source_of m' x = source_of m x"
    "\<not> P x \<Longrightarrow> is_releasing m' x = is_releasing m x" "\<not> P x \<Longrightarrow> is_covered m' x = is_covered m x"
    "\<not> P x \<Longrightarrow> mview m' x = mview m x" "\<not> P x \<Longrightarrow> instants_of m' x = instants_of m x"
    "\<not> P x \<Longrightarrow> nth_op m' x = nth_op m x" "\<not> P x \<Longrightarrow> op_count m' x = op_count m x"
    "\<not> P x \<Longrightarrow> item_count m' x = item_count m x" "\<not> P x \<Longrightarrow> insertion_count m' x = insertion_count m x"
    "tview m' t' y = (if t' = t then tview N t y else tview m t' y)"
    "aview m' t' y = (if t' = t then aview N t y else aview m t' y)"
    "fview m' t' y = (if rel \<and> t' = t then tview N t y else fview m t' y)"
  by (simp_all add: m'_def taken_from_def latest_def nth_op_def op_count_def item_count_def
      insertion_count_def unmatched_def)

lemma state_after_taken [rar_unfold]: "\<not> P x \<Longrightarrow> state_after D (taken_from P t rel N m) x = state_after D m x"
  by (rule states_same) (simp_all add: taken_from_fields)

lemma free_of_races_taken [rar_backwards]:
  "free_of_races mk U m \<Longrightarrow> \<forall>x p. \<not> P (mk x p) \<Longrightarrow> free_of_races mk U (taken_from P t rel N m)"
  by (erule free_of_races_frame) (simp add: same_timeline_def taken_from_fields del: split_paired_All)

definition views_grow :: "'x set \<Rightarrow> tid \<Rightarrow> 'x memory \<Rightarrow> 'x memory \<Rightarrow> bool"
  where "views_grow X t m N \<longleftrightarrow> (\<forall>y. tview m t y \<le> tview N t y \<and> aview m t y \<le> aview N t y) \<and>
    (\<forall>y\<in>X. tview N t y \<in> stamps m y \<and> aview N t y \<in> stamps m y)"

lemma growth_facts [rar_facts]:
  "views_grow X t m N \<Longrightarrow> whenever (tview N t y) (tview m t y \<le> tview N t y)"
  "views_grow X t m N \<Longrightarrow> whenever (aview N t y) (aview m t y \<le> aview N t y)"
  "views_grow {y} t m N \<Longrightarrow> whenever (tview N t y) (tview N t y \<in> stamps m y)"
  "views_grow (range Inr) t M M' \<Longrightarrow> whenever (tview M' t (Inr z)) (tview M' t (Inr z) \<in> stamps M (Inr z))"
  "views_grow (range Inr) t M M' \<Longrightarrow> whenever (aview M' t (Inr z)) (aview M' t (Inr z) \<in> stamps M (Inr z))"
  by (simp_all add: whenever_def views_grow_def)

inductive c11_client_moving :: "int \<Rightarrow> ('l, 'y, 'x) move"
  for outside s
  where "pc s t = outside \<Longrightarrow> views_grow (range Inr) t (mem s) M \<Longrightarrow>
    views_grow {the_object s} t (spec_mem s) A \<Longrightarrow>
    s' = s\<lparr>mem := taken_from isl t rel M (mem s),
      spec_mem := taken_from (\<lambda>y. y \<noteq> the_object s) t rel' A (spec_mem s)\<rparr> \<Longrightarrow>
    observation s' \<Longrightarrow> c11_client_moving outside s s'"

lemma c11_client_moving_cases:
  assumes "c11_client_moving outside s s'"
  obtains t M A rel rel' where "pc s t = outside" "observation s'"
    "views_grow (range Inr) t (mem s) M" "views_grow {the_object s} t (spec_mem s) A"
    "s' = s\<lparr>mem := taken_from isl t rel M (mem s),
      spec_mem := taken_from (\<lambda>y. y \<noteq> the_object s) t rel' A (spec_mem s)\<rparr>"
  using assms by cases blast

declare c11_client_moving_cases [unfolded observation_def at_most_view_def, rar_actions]

lemma confined_taken:
  assumes "confined X t m m'" "\<forall>y\<in>X. P y" "\<forall>y\<in>Y. \<not> P y"
  shows "views_grow Y t m m' \<and> (\<exists>rel. m' = taken_from P t rel m' m)"
proof
  from assms(1,2) have same: "same_timeline y m m' \<and> instants_of m' y = instants_of m y" if "\<not> P y" for y
    using that unfolding confined_def by blast
  with assms(1,3) tview_in_stamps [of m'] aview_in_stamps [of m'] show "views_grow Y t m m'"
    unfolding confined_def views_grow_def same_timeline_def by metis
  from assms(1) obtain rel where "fview m' t = (if rel then tview m' t else fview m t)"
    unfolding confined_def by metis
  moreover from assms(1) have "t' \<noteq> t \<Longrightarrow> tview m' t' = tview m t' \<and> aview m' t' = aview m t' \<and> fview m' t' = fview m t'" for t'
    by (simp add: confined_def fun_eq_iff)
  ultimately have "m' = taken_from P t rel m' m"
    using same by (intro memory.equality) (simp_all add: taken_from_def same_timeline_def fun_eq_iff)
  then show "\<exists>rel. m' = taken_from P t rel m' m" ..
qed

subsection \<open>What a simulation gives\<close>

text \<open>
  Under \<open>rc20\<close> an execution on the library must also order the client's marks at least as the
  abstract one does, so that it has no new race.
\<close>

definition c11_refines :: "'c itself \<Rightarrow> call_limits \<Rightarrow> ('l, 'y) library \<Rightarrow> 'x spec \<Rightarrow> bool"
  where "c11_refines _ B L S \<longleftrightarrow> (\<forall>C :: ('c, 'x) client.
    separate_client S C \<longrightarrow> obeys S C \<longrightarrow> keeps_limits B S C \<longrightarrow> trace_refines S L C \<and>
    (\<forall>c. (concrete_step L C)\<^sup>*\<^sup>* (concrete_start L C) c \<longrightarrow>
      (\<exists>a. (abstract_step S C)\<^sup>*\<^sup>* (abstract_start C) a \<and> mirrored (hole C) (mem a) (mem (client_part c)))))"

definition never_races ::
    "'c itself \<Rightarrow> call_limits \<Rightarrow> ('l, 'y) library \<Rightarrow> 'x spec \<Rightarrow> ('v \<Rightarrow> ('x + 'y) marks) \<Rightarrow> bool"
  where "never_races _ B L S mk \<longleftrightarrow> (\<forall>(C :: ('c, 'x) client) c.
    separate_client S C \<longrightarrow> obeys S C \<longrightarrow> keeps_limits B S C \<longrightarrow>
    (concrete_step L C)\<^sup>*\<^sup>* (concrete_start L C) c \<longrightarrow> \<not> has_race mk (mem (client_part c)))"

end
