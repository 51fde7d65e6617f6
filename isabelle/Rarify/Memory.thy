section \<open>Memory\<close>

theory Memory
  imports Decision
begin

text \<open>
  Every location, be it a variable or an abstract object, has a timeline: a set of rational
  timestamps with one operation at each. A view picks one timestamp per location. Client and
  libraries share one memory, so a view spans them all.
\<close>

type_synonym tid = int
type_synonym stamp = rat
type_synonym 'x view = "'x \<Rightarrow> stamp"

text \<open>Kinds tell an object's operations apart. Each object numbers its own from 1.\<close>

type_synonym kind = int

abbreviation (input) Initial :: kind where "Initial \<equiv> 0"
abbreviation (input) Write :: kind where "Write \<equiv> 1"

text \<open>
  Under \<open>rc20\<close>, SC events happen at instants between 0 and 1, and operations remember the nearest
  of those. \<open>SC_Order\<close> says how. Under \<open>rar\<close> they keep their initial values, as the views \<open>aview\<close>
  and \<open>fview\<close> of \<open>Fences\<close> do.
\<close>

type_synonym instant = rat

record 'x instants =
  fence_before :: "'x \<Rightarrow> stamp \<Rightarrow> instant"
  sc_before :: "'x \<Rightarrow> stamp \<Rightarrow> instant"
  fence_written :: "'x \<Rightarrow> stamp \<Rightarrow> instant"
  sc_written :: "'x \<Rightarrow> stamp \<Rightarrow> instant"
  fence_after :: "'x \<Rightarrow> stamp \<Rightarrow> instant"
  sc_after :: "'x \<Rightarrow> stamp \<Rightarrow> instant"
  last_sc :: "tid \<Rightarrow> instant"

definition no_instants :: "'x instants"
  where "no_instants =
    \<lparr>fence_before = \<lambda>x w. 0, sc_before = \<lambda>x w. 0, fence_written = \<lambda>x w. 0, sc_written = \<lambda>x w. 0,
     fence_after = \<lambda>x w. 1, sc_after = \<lambda>x w. 1, last_sc = \<lambda>t. 0\<rparr>"

record 'x memory =
  stamps :: "'x \<Rightarrow> stamp set"
  kind_of :: "'x \<Rightarrow> stamp \<Rightarrow> kind"
  value_of :: "'x \<Rightarrow> stamp \<Rightarrow> int"
  author_of :: "'x \<Rightarrow> stamp \<Rightarrow> tid"
  source_of :: "'x \<Rightarrow> stamp \<Rightarrow> stamp"
  is_releasing :: "'x \<Rightarrow> stamp \<Rightarrow> bool"
  is_covered :: "'x \<Rightarrow> stamp \<Rightarrow> bool"
  mview :: "'x \<Rightarrow> stamp \<Rightarrow> 'x view"
  tview :: "tid \<Rightarrow> 'x view"
  aview :: "tid \<Rightarrow> 'x view"
  fview :: "tid \<Rightarrow> 'x view"
  instants_of :: "'x \<Rightarrow> 'x instants"

definition latest :: "'x memory \<Rightarrow> 'x \<Rightarrow> stamp"
  where "latest m x = Max (stamps m x)"

definition initial_memory :: "('x \<Rightarrow> int) \<Rightarrow> 'x memory"
  where "initial_memory start =
    \<lparr>stamps = \<lambda>x. {0}, kind_of = \<lambda>x w. Initial, value_of = \<lambda>x w. start x, author_of = \<lambda>x w. 0,
     source_of = \<lambda>x w. 0, is_releasing = \<lambda>x w. False, is_covered = \<lambda>x w. False,
     mview = \<lambda>x w y. 0, tview = \<lambda>t y. 0, aview = \<lambda>t y. 0, fview = \<lambda>t y. 0,
     instants_of = \<lambda>c. no_instants\<rparr>"

subsection \<open>The two changes to a memory\<close>

text \<open>
  Thread \<open>t\<close> meets operation \<open>w\<close> on \<open>x\<close> and moves its viewfront there to \<open>q\<close>. If it acquires
  and \<open>w\<close> releases, it takes over the view of \<open>w\<close> as well.
\<close>

definition advance :: "'x memory \<Rightarrow> tid \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> bool \<Rightarrow> stamp \<Rightarrow> 'x view"
  where "advance m t x w acq q y =
    (if y = x then q
     else if acq \<and> is_releasing m x w then max (tview m t y) (mview m x w y)
     else tview m t y)"

definition read_from :: "tid \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> bool \<Rightarrow> 'x memory \<Rightarrow> 'x memory"
  where "read_from t x w acq m = m\<lparr>tview := (tview m)(t := advance m t x w acq w)\<rparr>"

text \<open>
  The other change adds an operation of kind \<open>k\<close> with value \<open>v\<close> at \<open>q\<close>. Its source is \<open>w\<close>, which
  it may acquire from (\<open>acq\<close>) and may cover (\<open>cov\<close>).
\<close>

definition set_at :: "('x \<Rightarrow> stamp \<Rightarrow> 'a) \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> 'a \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> 'a"
  where "set_at f x q a y u = (if y = x \<and> u = q then a else f y u)"

definition insert_op ::
    "tid \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> bool \<Rightarrow> bool \<Rightarrow> stamp \<Rightarrow> kind \<Rightarrow> int \<Rightarrow> bool \<Rightarrow> 'x memory \<Rightarrow> 'x memory"
  where "insert_op t x w acq cov q k v rel m =
    \<lparr>stamps = (stamps m)(x := insert q (stamps m x)),
     kind_of = set_at (kind_of m) x q k,
     value_of = set_at (value_of m) x q v,
     author_of = set_at (author_of m) x q t,
     source_of = set_at (source_of m) x q w,
     is_releasing = set_at (is_releasing m) x q rel,
     is_covered = set_at (\<lambda>y u. is_covered m y u \<or> cov \<and> y = x \<and> u = w) x q False,
     mview = set_at (mview m) x q (advance m t x w acq q),
     tview = (tview m)(t := advance m t x w acq q),
     aview = aview m, fview = fview m, instants_of = instants_of m\<rparr>"

subsection \<open>The new memory in terms of the old one\<close>

named_theorems rar_unfold "equations that reduce a statement to the fields of the old memory"

declare advance_def [rar_unfold]

lemma initial_memory_fields [rar_unfold]:
  "stamps (initial_memory start) x = {0}"
  "latest (initial_memory start) x = 0"
  "kind_of (initial_memory start) x w = Initial"
  "value_of (initial_memory start) x w = start x"
  "\<not> is_releasing (initial_memory start) x w"
  "\<not> is_covered (initial_memory start) x w"
  "mview (initial_memory start) x w y = 0"
  "tview (initial_memory start) t y = 0"
  "author_of (initial_memory start) x w = 0"
  by (simp_all add: initial_memory_def latest_def)

lemma read_from_timelines [simp]:
  "stamps (read_from t x w acq m) = stamps m"
  "latest (read_from t x w acq m) = latest m"
  "kind_of (read_from t x w acq m) = kind_of m"
  "value_of (read_from t x w acq m) = value_of m"
  "author_of (read_from t x w acq m) = author_of m"
  "source_of (read_from t x w acq m) = source_of m"
  "is_releasing (read_from t x w acq m) = is_releasing m"
  "is_covered (read_from t x w acq m) = is_covered m"
  "mview (read_from t x w acq m) = mview m"
  by (simp_all add: read_from_def latest_def fun_eq_iff)

lemma read_from_tview [rar_unfold]:
  "tview (read_from t x w acq m) t' y = (if t' = t then advance m t x w acq w y else tview m t' y)"
  by (simp add: read_from_def)

lemma insert_op_fields [rar_unfold]:
  fixes t x w acq cov q k v rel m
  defines "m' \<equiv> insert_op t x w acq cov q k v rel m"
  shows "stamps m' y = (if y = x then insert q (stamps m y) else stamps m y)"
    and "latest m' y = (if y = x then Max (insert q (stamps m y)) else latest m y)"
    and "kind_of m' y u = (if y = x \<and> u = q then k else kind_of m y u)"
    and "value_of m' y u = (if y = x \<and> u = q then v else value_of m y u)"
    and "author_of m' y u = (if y = x \<and> u = q then t else author_of m y u)"
    and "source_of m' y u = (if y = x \<and> u = q then w else source_of m y u)"
    and "is_releasing m' y u = (if y = x \<and> u = q then rel else is_releasing m y u)"
    and "is_covered m' y u \<longleftrightarrow> \<not> (y = x \<and> u = q) \<and> (is_covered m y u \<or> cov \<and> y = x \<and> u = w)"
    and "mview m' y u z = (if y = x \<and> u = q then advance m t x w acq q z else mview m y u z)"
    and "tview m' t' z = (if t' = t then advance m t x w acq q z else tview m t' z)"
  by (simp_all add: m'_def insert_op_def set_at_def latest_def)

lemma fences_untouched [simp]:
  "aview (initial_memory start) t' y = 0" "fview (initial_memory start) t' y = 0"
  "instants_of (initial_memory start) y = no_instants"
  "aview (read_from t x w acq m) = aview m" "fview (read_from t x w acq m) = fview m"
  "instants_of (read_from t x w acq m) = instants_of m"
  "aview (insert_op t x w acq cov q k v rel m) = aview m"
  "fview (insert_op t x w acq cov q k v rel m) = fview m"
  "instants_of (insert_op t x w acq cov q k v rel m) = instants_of m"
  by (simp_all add: initial_memory_def read_from_def insert_op_def)

lemma no_instants_fields [simp]:
  "fence_before no_instants x w = 0" "sc_before no_instants x w = 0"
  "fence_written no_instants x w = 0" "sc_written no_instants x w = 0"
  "fence_after no_instants x w = 1" "sc_after no_instants x w = 1" "last_sc no_instants t = 0"
  by (simp_all add: no_instants_def)

lemma maybe_insert [rar_unfold]:
  "(\<forall>u \<in> if c then insert q S else S. P u) \<longleftrightarrow> (c \<longrightarrow> P q) \<and> (\<forall>u\<in>S. P u)"
  "(\<exists>u \<in> if c then insert q S else S. P u) \<longleftrightarrow> c \<and> P q \<or> (\<exists>u\<in>S. P u)"
  "u \<in> (if c then insert q S else S) \<longleftrightarrow> c \<and> u = q \<or> u \<in> S"
  by auto

end
