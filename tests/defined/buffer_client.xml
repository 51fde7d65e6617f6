<model name="buffer_client" version="1">
  <doc>Items arrive in order.</doc>
  <object name="q" spec="buffer.xml"/>
  <invariant>
    q.taken = pc(2) - 1 and q.taken + length(q.items) = pc(1) - 1
    and forall i in 0..length(q.items) - 1: q.items[i] = q.taken + i + 1
  </invariant>
  <thread id="1">
    <call object="q" method="put" args="1"/>
    <call object="q" method="put" args="2"/>
    <call object="q" method="put" args="3"/>
  </thread>
  <thread id="2">
    <reg name="a"/>
    <reg name="b"/>
    <reg name="c"/>
    <call into="a" object="q" method="take"/>
    <assert>a = 1</assert>
    <call into="b" object="q" method="take"/>
    <assert>a = 1 and b = 2</assert>
    <call into="c" object="q" method="take"/>
    <assert>a = 1 and b = 2 and c = 3</assert>
  </thread>
  <post>a = 1 and b = 2 and c = 3</post>
</model>
