<?xml version="1.0" encoding="UTF-8"?>
<model name="lock_as_printed" version="1">
  <doc>True, but not inductive: the lock client's outline as the paper prints it.</doc>
  <var name="d1" init="0"/>
  <var name="d2" init="0"/>
  <object name="l" spec="lock"/>

  <define name="holding">(pc(2) = 1 implies not possible(2, l.release(2))) and hidden(l.init)</define>
  <define name="handed_over">
    pc(1) = 5 and conditional(2, l.release(2), d1 = 5) and conditional(2, l.release(2), d2 = 5)
  </define>

  <invariant name="exclusion">not (pc(1) in {2, 3, 4} and pc(2) in {2, 3, 4})</invariant>
  <invariant name="version">rl in {1, 3}</invariant>

  <thread id="1">
    <assert>
      definite(1, d1 = 0) and definite(1, d2 = 0)
      and (pc(2) = 1 implies definite(1, l.init) and definite(2, l.init))
      and (pc(2) in {2, 3, 4} implies covered(l.acquire(1)))
    </assert>
    <call object="l" method="acquire"/>
    <assert>definite(1, d1 = 0) and definite(1, d2 = 0) and holding</assert>
    <store var="d1" value="5"/>
    <assert>definite(1, d1 = 5) and definite(1, d2 = 0) and holding</assert>
    <store var="d2" value="5"/>
    <assert>definite(1, d1 = 5) and definite(1, d2 = 5) and holding</assert>
    <call object="l" method="release"/>
  </thread>

  <thread id="2">
    <reg name="rl" init="1"/>
    <reg name="r1"/>
    <reg name="r2"/>
    <assert>
      (not (pc(1) in {2, 3, 4}) implies
         (definite(2, l.init) and definite(2, d1 = 0) and definite(2, d2 = 0)) or handed_over)
      and (pc(1) = 1 implies definite(1, l.init))
      and (pc(1) = 5 implies hidden(l.init))
    </assert>
    <call into="rl" object="l" method="acquire"/>
    <assert>
      (rl = 1 implies definite(2, d1 = 0) and definite(2, d2 = 0))
      and (rl = 3 implies definite(2, d1 = 5) and definite(2, d2 = 5))
    </assert>
    <load into="r1" var="d1"/>
    <assert>
      (rl = 1 implies r1 = 0 and definite(2, d2 = 0))
      and (rl = 3 implies r1 = 5 and definite(2, d2 = 5))
    </assert>
    <load into="r2" var="d2"/>
    <assert>(rl = 1 implies r1 = 0 and r2 = 0) and (rl = 3 implies r1 = 5 and r2 = 5)</assert>
    <call object="l" method="release"/>
    <assert>(r1 = 0 and r2 = 0) or (r1 = 5 and r2 = 5)</assert>
  </thread>

  <post>(r1 = 0 and r2 = 0) or (r1 = 5 and r2 = 5)</post>
</model>
