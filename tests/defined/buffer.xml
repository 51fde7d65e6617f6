<specification name="buffer" version="1">
  <doc>A bounded queue, whose calls wait.</doc>
  <param name="N" value="2"/>
  <state name="items" type="sequence"/>
  <state name="taken"/>
  <invariant name="room">length(items) ≤ N</invariant>
  <invariant name="nonzero">forall i in 0..length(items) - 1: items[i] != 0</invariant>
  <invariant name="natural">taken ≥ 0</invariant>
  <method name="put" args="v">
    <requires>v != 0</requires>
    <wait until="length(items) &lt; N"/>
    <update state="items" value="append(items, v)"/>
  </method>
  <method name="take">
    <wait until="length(items) > 0"/>
    <return value="items[0]"/>
    <update state="items" value="drop_first(items)"/>
    <update state="taken" value="taken + 1"/>
    <synchronises with="put" when="that.taken + length(that.items) = taken + 1"/>
  </method>
</specification>
