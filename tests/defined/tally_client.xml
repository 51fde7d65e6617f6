<model name="tally_client" version="1">
  <doc>A count above 0 publishes the data.</doc>
  <var name="d"/>
  <object name="c" spec="tally.xml"/>
  <invariant>
    forall w in operations(c): w.count > 0 implies exists u in operations(c.add): u ≤ w
  </invariant>
  <invariant>conditional(2, c.add, d = 5)</invariant>
  <invariant>forall w in operations(c.add): releasing(w) and front(w, d) = latest(d) and last(d) = 5</invariant>
  <thread id="1">
    <assert>definite(1, d = 0) and not written(c.add)</assert>
    <store var="d" value="5"/>
    <assert>definite(1, d = 5)</assert>
    <call object="c" method="add" args="1"/>
  </thread>
  <thread id="2">
    <reg name="n"/>
    <reg name="r"/>
    <call into="n" object="c" method="read"/>
    <assert>n ≥ 0 and (n > 0 implies definite(2, d = 5))</assert>
    <load into="r" var="d"/>
    <assert>n = 0 or r = 5</assert>
  </thread>
  <post>n = 0 or r = 5</post>
</model>
