<specification name="score_spec: é (*" version="1">
  <doc>
    Its methods go anywhere, take several arguments and return Booleans. Its names and this text are
    awkward for Isabelle: \&lt;close> end *) @{thm refl} ‹ "
  </doc>
  <state name="größe_"><doc>\&lt;open></doc></state>
  <state name="o" type="bool" init="true"/>
  <invariant name="word">größe_ ≥ 0 and o</invariant>
  <method name="_add" args="t, s" place="anywhere">
    <requires>t ≥ s</requires>
    <update state="größe_" value="größe_ + t - s"/>
  </method>
  <method name="between_def" args="low, v, high" place="anywhere">
    <return value="low ≤ größe_ + v and größe_ + v ≤ high"/>
    <synchronises with="_add" when="argument(that, 1) > argument(that, 2)"/>
  </method>
</specification>
