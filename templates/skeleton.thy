{{! Added to the user's file for an obligation that needs a proof by hand. }}
text \<open>
  Line {{line}} of the model {{model}}: {{about}}.
{{#premises}}
  Given: {{text}}
{{/premises}}
{{#goals}}
  Show: {{text}}
{{/goals}}
  Goal: \<open>{{statement}}\<close>
\<close>

lemma {{name}}: {{goal}}
{{#has_outline}}
  apply rarify_open
{{/has_outline}}
  using [[quick_and_dirty]] sorry

