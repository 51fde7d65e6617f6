theory "Proofs_atomic_counter"
  imports "Model_atomic_counter"
begin

text \<open>
  This file is yours. Rarify adds skeletons before the last line and changes nothing else.
  To prove obligation \<open>NAME\<close> by hand, write \<open>lemma NAME: goal_NAME\<close> and
    its proof.
  Other lemmas are welcome.
\<close>

end
