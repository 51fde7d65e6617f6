<?xml version="1.0" encoding="UTF-8"?>
<model name="bounded_queue_client" version="1">
  <doc>
    Three items pass in order through a queue with room for two. The last one publishes the data
    that was stored before it.
  </doc>
  <var name="d"/>
  <object name="q" spec="bounded_queue.xml"/>
  <ghost name="sent"/>

  <define name="third" args="u">u.taken + length(u.items) = 3</define>

  <invariant name="order">
    q.taken + length(q.items) = sent
    and forall i in 0..length(q.items) - 1: q.items[i] = q.taken + i + 1
  </invariant>
  <invariant name="published">
    sent ≥ 3 implies pc(1) = end and last(d) = 5
      and exists u in operations(q.enq): third(u) and releasing(u) and front(u, d) = latest(d)
  </invariant>

  <thread id="1">
    <assert>sent = 0 and definite(1, d = 0)</assert>
    <call object="q" method="enq" args="1"><update ghost="sent" value="1"/></call>
    <assert>sent = 1 and definite(1, d = 0)</assert>
    <call object="q" method="enq" args="2"><update ghost="sent" value="2"/></call>
    <assert>sent = 2 and definite(1, d = 0)</assert>
    <store var="d" value="5"/>
    <assert>sent = 2 and definite(1, d = 5)</assert>
    <call object="q" method="enq" args="3"><update ghost="sent" value="3"/></call>
  </thread>

  <thread id="2">
    <reg name="a"/>
    <reg name="b"/>
    <reg name="c"/>
    <reg name="r"/>
    <assert>q.taken = 0</assert>
    <call into="a" object="q" method="deq"/>
    <assert>q.taken = 1 and a = 1</assert>
    <call into="b" object="q" method="deq"/>
    <assert>q.taken = 2 and a = 1 and b = 2</assert>
    <call into="c" object="q" method="deq"/>
    <assert>a = 1 and b = 2 and c = 3 and pc(1) = end and definite(2, d = 5)</assert>
    <load into="r" var="d"/>
    <assert>a = 1 and b = 2 and c = 3 and r = 5</assert>
  </thread>

  <post>a = 1 and b = 2 and c = 3 and r = 5</post>
</model>
