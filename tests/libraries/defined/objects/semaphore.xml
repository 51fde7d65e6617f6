<specification name="semaphore" version="1">
  <param name="PERMITS" value="2"/>
  <state name="free" init="PERMITS"/>
  <method name="down" args="n">
    <requires>1 ≤ n and n ≤ PERMITS</requires>
    <wait until="free ≥ n"/>
    <update state="free" value="free - n"/>
    <synchronises with="up"/>
  </method>
  <method name="up" args="n">
    <requires>1 ≤ n and free + n ≤ PERMITS</requires>
    <update state="free" value="free + n"/>
  </method>
</specification>
