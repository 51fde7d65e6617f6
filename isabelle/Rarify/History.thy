section \<open>Container timelines are sequential histories\<close>

theory History
  imports Container
begin

definition history :: "'x memory \<Rightarrow> 'x \<Rightarrow> (kind \<times> int) list"
  where "history m x = map (\<lambda>w. (kind_of m x w, value_of m x w)) (sorted_list_of_set (stamps m x))"

text \<open>
  The sequential specification: \<open>serial add h vs\<close> says that history \<open>h\<close> is legal and leaves the
  contents \<open>vs\<close>. Removal is at the head, and \<open>add\<close> says where an insertion goes.
\<close>

inductive serial :: "(int \<Rightarrow> int list \<Rightarrow> int list) \<Rightarrow> (kind \<times> int) list \<Rightarrow> int list \<Rightarrow> bool"
  for add
  where
    start: "serial add [(Initial, v)] []"
  | put: "serial add h vs \<Longrightarrow> serial add (h @ [(Put, v)]) (add v vs)"
  | take: "serial add h (v # vs) \<Longrightarrow> serial add (h @ [(Take, v)]) vs"
  | miss: "serial add h [] \<Longrightarrow> serial add (h @ [(Miss, v)]) []"

text \<open>The insertions that are in the container just before \<open>q\<close>.\<close>

definition held :: "'x memory \<Rightarrow> 'x \<Rightarrow> stamp \<Rightarrow> stamp \<Rightarrow> bool"
  where [rar_unfold]: "held m x q u \<longleftrightarrow> u \<in> stamps m x \<and> u < q \<and> kind_of m x u = Put \<and>
    (\<forall>p\<in>stamps m x. p < q \<longrightarrow> kind_of m x p = Take \<longrightarrow> source_of m x p \<noteq> u)"

lemma sorted_prefix:
  assumes "finite S" "sorted_list_of_set S = ws @ w # rest"
  shows "w \<in> S" "set ws = {u \<in> S. u < w}" "sorted_wrt (<) ws"
proof -
  have "sorted_wrt (<) (ws @ w # rest)" and S: "S = set (ws @ w # rest)"
    using assms by (metis strict_sorted_list_of_set, metis set_sorted_list_of_set)
  then show "w \<in> S" "set ws = {u \<in> S. u < w}" "sorted_wrt (<) ws"
    by (auto simp: sorted_wrt_append dest: less_asym)
qed

lemma first_in_line:
  assumes "sorted_wrt ahead us" "w \<in> set us" "\<And>u. u \<in> set us \<Longrightarrow> \<not> ahead u w"
  shows "us = w # filter (\<lambda>u. u \<noteq> w) us"
proof -
  obtain u rest where us: "us = u # rest"
    using assms(2) by (cases us) auto
  with assms have "u = w" "w \<notin> set rest"
    by auto
  with us show ?thesis
    by (auto intro!: filter_True [symmetric])
qed

text \<open>
  A discipline lines the held insertions up, with \<open>ahead\<close> as the order in which they leave.
\<close>

theorem serial_history:
  fixes line_up :: "stamp list \<Rightarrow> stamp list"
  assumes wf: "wf_memory m" and shape: "container x m"
    and same_set: "\<And>us. set (line_up us) = set us"
    and sorted: "\<And>us. sorted_wrt (<) us \<Longrightarrow> sorted_wrt ahead (line_up us)"
    and filters: "\<And>P us. line_up (filter P us) = filter P (line_up us)"
    and adds: "\<And>f u us. map f (line_up (us @ [u])) = add (f u) (map f (line_up us))"
    and in_turn: "\<And>p. p \<in> stamps m x \<Longrightarrow> kind_of m x p = Take \<Longrightarrow>
      held m x p (source_of m x p) \<and> (\<forall>u\<in>stamps m x. held m x p u \<longrightarrow> \<not> ahead u (source_of m x p))"
  shows "\<exists>vs. serial add (history m x) vs"
proof -
  let ?event = "\<lambda>w. (kind_of m x w, value_of m x w)"
  define inside where "inside ws = filter (\<lambda>u. kind_of m x u = Put \<and>
    (\<forall>p\<in>set ws. kind_of m x p = Take \<longrightarrow> source_of m x p \<noteq> u)) ws" for ws
  let ?contents = "\<lambda>ws. map (value_of m x) (line_up (inside ws))"
  have none: "line_up [] = []"
    using same_set [of "[]"] by simp
  have "serial add (map ?event ws) (?contents ws)"
    if "sorted_list_of_set (stamps m x) = ws @ rest" "ws \<noteq> []" for ws rest
    using that
  proof (induction ws arbitrary: rest rule: rev_induct)
    case (snoc w ws)
    from snoc.prems have "sorted_list_of_set (stamps m x) = ws @ w # rest"
      by simp
    note prefix = sorted_prefix [OF finite_stamps [OF wf] this]
    have inside: "set (inside ws) = Collect (held m x w)"
      by (auto simp: inside_def held_def prefix)
    have kinds: "kind_of m x w \<in> {Initial, Put, Take, Miss}"
      using shape prefix(1) unfolding container_defs by rarify
    have "kind_of m x w = Initial \<longleftrightarrow> (\<forall>u\<in>stamps m x. \<not> u < w)"
      using shape prefix(1) unfolding container_defs by rarify
    then have "kind_of m x w = Initial \<longleftrightarrow> ws = []"
      unfolding set_empty [symmetric] prefix(2) by blast
    with kinds snoc.IH [of "w # rest"] snoc.prems(1) consider
        (start) "kind_of m x w = Initial" "ws = []"
      | (put) "kind_of m x w = Put" "serial add (map ?event ws) (?contents ws)"
      | (take) "kind_of m x w = Take" "serial add (map ?event ws) (?contents ws)"
      | (miss) "kind_of m x w = Miss" "serial add (map ?event ws) (?contents ws)"
      by fastforce
    then show ?case
    proof cases
      case start
      then show ?thesis
        by (simp add: inside_def none serial.start)
    next
      case put
      have "\<forall>p\<in>stamps m x. p < w \<longrightarrow> kind_of m x p = Take \<longrightarrow> source_of m x p \<noteq> w"
        using shape unfolding container_defs by rarify
      with put(1) have "inside (ws @ [w]) = inside ws @ [w]"
        by (simp add: inside_def prefix)
      with put show ?thesis
        by (simp add: adds serial.put)
    next
      case take
      let ?u = "source_of m x w"
      have "inside (ws @ [w]) = filter (\<lambda>u. u \<noteq> ?u) (inside ws)"
        using take(1) by (auto simp: inside_def intro!: filter_cong)
      moreover have "line_up (inside ws) = ?u # filter (\<lambda>u. u \<noteq> ?u) (line_up (inside ws))"
      proof (rule first_in_line)
        show "sorted_wrt ahead (line_up (inside ws))"
          unfolding inside_def by (intro sorted sorted_wrt_filter prefix)
      qed (use in_turn [OF prefix(1) take(1)] in \<open>auto simp: same_set inside held_def\<close>)
      moreover have "value_of m x ?u = value_of m x w"
        using shape prefix(1) take(1) unfolding container_defs by rarify
      ultimately have "?contents ws = value_of m x w # ?contents (ws @ [w])"
        by (metis (no_types) filters list.map(2))
      with take show ?thesis
        by (simp add: serial.take)
    next
      case miss
      have "\<not> held m x w u" for u
        using shape prefix(1) miss(1) unfolding container_defs by rarify
      with inside have "inside ws = []"
        by (metis Collect_empty_eq set_empty)
      moreover have "inside (ws @ [w]) = inside ws"
        using miss(1) by (simp add: inside_def)
      ultimately show ?thesis
        using miss by (simp add: none serial.miss)
    qed
  qed simp
  moreover have "sorted_list_of_set (stamps m x) \<noteq> []"
    using finite_stamps [OF wf] latest_in_stamps [OF wf] by auto
  ultimately show ?thesis
    unfolding history_def by (metis append_Nil2)
qed

end
