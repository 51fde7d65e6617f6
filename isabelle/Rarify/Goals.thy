section \<open>Names for obligations\<close>

theory Goals
  imports Main
  keywords "rarify_goals" :: thy_decl
begin

text \<open>
  \<open>rarify_goals a: s b: t\<close> makes \<open>a\<close> and \<open>b\<close> input abbreviations for the terms \<open>s\<close> and \<open>t\<close>. With a
  command for each, the time would grow with the square of their number, and a library has hundreds.
\<close>

ML \<open>
  Outer_Syntax.command \<^command_keyword>\<open>rarify_goals\<close> "abbreviate the statements of obligations"
    (Scan.repeat1 (Parse.binding --| Parse.$$$ ":" -- Parse.term) >> (fn goals =>
      Toplevel.theory (fn thy =>
        let val terms = map (apsnd (Logic.varify_types_global o Syntax.read_term_global thy)) goals
        in fold (fn goal => snd o Sign.add_abbrev Print_Mode.input goal) terms thy end)))
\<close>

end
