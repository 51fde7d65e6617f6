<specification name="barrier" version="1">
  <doc>A thread arrives, and then waits until all N have.</doc>
  <param name="N" value="3"/>
  <state name="early" type="set"><doc>Those that have arrived in this phase.</doc></state>
  <state name="due" type="set"><doc>Those that have arrived, and not yet passed.</doc></state>
  <state name="phase"/>
  <method name="arrive">
    <requires>self not in due</requires>
    <update state="due" value="insert(due, self)"/>
    <update state="early" value="{}" when="size(early) = N - 1"/>
    <update state="early" value="insert(early, self)"/>
    <update state="phase" value="phase + 1" when="size(early) = N - 1"/>
  </method>
  <method name="pass">
    <requires>self in due</requires>
    <wait until="self not in early"/>
    <update state="due" value="remove(due, self)"/>
    <synchronises with="arrive" when="that.phase &lt; phase or size(that.early) = 0"/>
  </method>
</specification>
