<model name="score_client" version="1">
  <doc>A score of 3 publishes the data.</doc>
  <var name="d"/>
  <object name="s" spec="score.xml"/>
  <invariant>
    forall w in operations(s): w.größe_ != 0 implies pc(1) = end and last(d) = 5
      and exists u in operations(s._add): u ≤ w and argument(u, 1) = 4 and argument(u, 2) = 1
        and releasing(u) and front(u, d) = latest(d)
  </invariant>
  <thread id="1">
    <assert>definite(1, d = 0)</assert>
    <store var="d" value="5"/>
    <assert>definite(1, d = 5)</assert>
    <call object="s" method="_add" args="4, 1" label="add"/>
    <assert>s.größe_ = 3</assert>
  </thread>
  <invariant>pc(1) != end implies forall w in operations(s): w.größe_ = 0</invariant>
  <thread id="2">
    <reg name="ok" type="bool"/>
    <reg name="r"/>
    <call into="ok" object="s" method="between_def" args="12, 10, 14" label="ask"/>
    <assert>ok implies pc(1) = end and definite(2, d = 5)</assert>
    <load into="r" var="d"/>
    <assert>ok implies r = 5</assert>
  </thread>
  <post>ok implies r = 5</post>
</model>
