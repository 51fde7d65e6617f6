<specification name="bounded_queue" version="1">
  <param name="N" value="2"/>
  <state name="items" type="sequence"/>
  <state name="taken"/>
  <invariant name="room">length(items) ≤ N</invariant>
  <method name="enq" args="v">
    <wait until="length(items) &lt; N"/>
    <update state="items" value="append(items, v)"/>
  </method>
  <method name="deq">
    <wait until="length(items) &gt; 0"/>
    <return value="items[0]"/>
    <update state="items" value="drop_first(items)"/>
    <update state="taken" value="taken + 1"/>
    <synchronises with="enq" when="that.taken + length(that.items) = taken + 1"/>
  </method>
</specification>
