section \<open>The requests of rc20\<close>

theory C11_Requests
  imports Requests
begin

definition "c11_load_request mo p = C11_Access p (\<lambda>old r e. e = Only_Read mo \<and> r = (True, Item old))"

definition "c11_store_request mo p v =
  C11_Access p (\<lambda>old r e. e = Written mo False v \<and> r = (True, Empty))"

definition "c11_update_request mo p f =
  C11_Access p (\<lambda>old r e. e = Written mo True (f old) \<and> r = (True, Item old))"

definition "c11_compare_swap_request weak mo failure p u v = C11_Access p (\<lambda>old r e.
  e = Written mo True v \<and> old = u \<and> r = (True, Item u) \<or>
  e = Only_Read failure \<and> (weak \<or> old \<noteq> u) \<and> r = (False, Item old))"

abbreviation "c11_fai_request mo p k \<equiv> c11_update_request mo p (\<lambda>v. v + k)"
abbreviation "c11_swap_request mo p v \<equiv> c11_update_request mo p (\<lambda>_. v)"
abbreviation "c11_cas_request \<equiv> c11_compare_swap_request False"
abbreviation "c11_weak_cas_request \<equiv> c11_compare_swap_request True"
abbreviation (input) "c11_fence_request \<equiv> C11_Fence"

lemmas c11_request_defs =
  c11_load_request_def c11_store_request_def c11_update_request_def c11_compare_swap_request_def

lemma c11_request_places [simp]:
  "set_request (c11_load_request mo p) = set_site p"
  "set_request (c11_store_request mo p v) = set_site p"
  "set_request (c11_update_request mo p f) = set_site p"
  "set_request (c11_compare_swap_request weak mo failure p u v) = set_site p"
  by (simp_all add: c11_request_defs)

theorem c11_requests [rar_requests]:
  "performs (c11_load_request mo p) (\<lambda>v. (True, Item v)) (c11_load mo p)"
  "performs (c11_store_request mo p v) (\<lambda>_. (True, Empty)) (c11_store mo p v)"
  "performs (c11_update_request mo p f) (\<lambda>v. (True, Item v)) (c11_update mo p f)"
  "performs (c11_compare_swap_request weak mo failure p u v) (\<lambda>r. (fst r, Item (snd r)))
    (c11_compare_swap weak mo failure p u v)"
  "performs (C11_Fence mo c) (\<lambda>_. (True, Empty)) (c11_fence mo c)"
  unfolding c11_request_defs performs_def run_simps
  by (auto simp: c11_load.simps c11_store.simps c11_update.simps c11_compare_swap.simps; blast)+

lemma moved_c11_requests:
  "map_request g (c11_load_request mo p) = c11_load_request mo (map_site g p)"
  "map_request g (c11_store_request mo p v) = c11_store_request mo (map_site g p) v"
  "map_request g (c11_update_request mo p f) = c11_update_request mo (map_site g p) f"
  "map_request g (c11_compare_swap_request weak mo failure p u v) =
    c11_compare_swap_request weak mo failure (map_site g p) u v"
  "map_request g (C11_Fence mo c) = C11_Fence mo (g c)"
  by (simp_all add: c11_request_defs)

lemmas c11_acts_cases [rar_actions] =
  actsE [OF c11_requests(1) moved_c11_requests(1)] actsE [OF c11_requests(2) moved_c11_requests(2)]
  actsE [OF c11_requests(3) moved_c11_requests(3)] actsE [OF c11_requests(4) moved_c11_requests(4)]
  actsE [OF c11_requests(5) moved_c11_requests(5)]

end
