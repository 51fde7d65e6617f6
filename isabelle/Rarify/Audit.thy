section \<open>Auditing theorems\<close>

theory Audit
  imports Main
  keywords "rarify_audit" :: thy_decl
begin

text \<open>
  \<open>rarify_audit T: a b c\<close> waits for the proofs of the named facts and fails unless each is complete
  and free of oracles. It also fails if anything since theory \<open>T\<close>, which defines the model, has
  asserted an axiom or has hidden a name of the model or of this library behind another. Either
  would let a statement say something other than what was generated.

  If the environment variable \<open>RARIFY_REPORT\<close> names a file, each verdict is appended to it as
  one line of theory, fact, verdict and detail, separated by tabs.
\<close>

ML_file \<open>audit.ML\<close>

end
