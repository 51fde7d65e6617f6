<?xml version="1.0" encoding="UTF-8"?>
<model name="lock_stack" version="1">
  <doc>
    A lock and a stack together. The calls on the stack are relaxed, but the lock around them
    synchronises, so whoever pops the item also sees the data.
  </doc>
  <var name="d" init="0"/>
  <object name="l" spec="lock"/>
  <object name="s" spec="stack"/>

  <define name="inside" args="t">pc(t) in 2..4</define>
  <define name="unpushed">not possible(2, s.pop(1))</define>

  <invariant name="exclusion">not (inside(1) and inside(2))</invariant>
  <invariant name="first_in">
    (pc(1) = 1 and pc(2) = 1 implies definite(1, l.init) and definite(2, l.init))
    and (inside(1) and pc(2) = 1 or inside(2) and pc(1) = 1 implies covered(l.acquire(1)))
  </invariant>

  <thread id="1">
    <assert>definite(1, d = 0) and unpushed</assert>
    <call object="l" method="acquire"/>
    <assert>definite(1, d = 0) and unpushed</assert>
    <store var="d" value="5"/>
    <assert>definite(1, d = 5)</assert>
    <call object="s" method="push" args="1"/>
    <assert>definite(1, d = 5)</assert>
    <call object="l" method="release"/>
  </thread>

  <thread id="2">
    <reg name="item"/>
    <reg name="data"/>
    <assert>
      (pc(1) = 1 implies unpushed)
      and (pc(1) = end implies definite(1, l.release(2)) and conditional(2, l.release(2), d = 5))
    </assert>
    <call object="l" method="acquire"/>
    <assert>unpushed or definite(2, d = 5)</assert>
    <call into="item" object="s" method="pop"/>
    <assert>item = 1 implies definite(2, d = 5)</assert>
    <load into="data" var="d"/>
    <assert>item = 1 implies data = 5</assert>
    <call object="l" method="release"/>
    <assert>item = 1 implies data = 5</assert>
  </thread>

  <post>item = 1 implies data = 5</post>
</model>
