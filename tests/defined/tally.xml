<specification name="tally" version="1">
  <doc>A counter, whose reads may be stale.</doc>
  <state name="count"/>
  <invariant name="natural">count ≥ 0</invariant>
  <method name="add" args="n">
    <requires>n > 0</requires>
    <return value="count"/>
    <update state="count" value="count + n"/>
  </method>
  <method name="read" place="anywhere">
    <return value="count"/>
    <synchronises with="add" only="last"/>
  </method>
</specification>
