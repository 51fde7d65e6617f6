<model name="adders" version="1">
  <doc>Each thread adds its own number to a counter. A ghost array records who has done so.</doc>
  <param name="N" value="3"/>
  <var name="x" init="0"/>
  <ghost name="added" size="N + 1"/>
  <invariant>covered(x = added[1] + added[2] + added[3])</invariant>
  <thread id="1" count="N">
    <reg name="old"/>
    <assert>added[self] = 0</assert>
    <fai into="old" var="x" by="self"><update ghost="added[self]" value="self"/></fai>
    <assert>added[self] = self</assert>
  </thread>
  <post>last(x) = N * (N + 1) div 2</post>
</model>
