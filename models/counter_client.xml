<?xml version="1.0" encoding="UTF-8"?>
<model name="counter_client" version="1">
  <doc>
    Two workers each store their work and then draw a ticket. The tickets differ, and an observer
    that counts two sees the work of both.
  </doc>
  <var name="work" size="2"/>
  <object name="c" spec="counter.xml"/>

  <define name="done" args="t">pc(t) = end</define>
  <define name="counted" args="t, w">exists u in operations(c.increment): author(u) = t and u ≤ w</define>

  <invariant name="tickets">
    (not done(1) and not done(2) implies c.count = 0)
    and (forall t in 1..2: done(t) and not done(3 - t) implies c.count = 1 and ticket@t = 0)
    and (done(1) and done(2) implies ticket@1 != ticket@2)
  </invariant>
  <invariant name="counts">
    (forall t in 1..2: done(t) implies counted(t, latest(c)))
    and forall w in operations(c): w.count ≥ 2 implies counted(1, w) and counted(2, w)
  </invariant>
  <invariant name="published">
    forall t in 1..2: forall u in operations(c.increment): author(u) = t implies
      done(t) and releasing(u) and front(u, work[t - 1]) = latest(work[t - 1]) and last(work[t - 1]) = 5
  </invariant>

  <thread id="1" count="2">
    <reg name="ticket"/>
    <assert>definite(self, work[self - 1] = 0)</assert>
    <store var="work[self - 1]" value="5" label="work"/>
    <assert>definite(self, work[self - 1] = 5)</assert>
    <call into="ticket" object="c" method="increment" label="draw"/>
  </thread>

  <thread id="3">
    <reg name="n"/>
    <reg name="a"/>
    <reg name="b"/>
    <call into="n" object="c" method="read" label="count"/>
    <assert>n = 2 implies definite(3, work[0] = 5) and definite(3, work[1] = 5)</assert>
    <load into="a" var="work[0]" label="first"/>
    <assert>n = 2 implies a = 5 and definite(3, work[1] = 5)</assert>
    <load into="b" var="work[1]" label="second"/>
    <assert>n = 2 implies a = 5 and b = 5</assert>
  </thread>

  <post>ticket@1 != ticket@2 and (n = 2 implies a = 5 and b = 5)</post>
</model>
