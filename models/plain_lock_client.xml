<?xml version="1.0" encoding="UTF-8"?>
<model name="plain_lock_client" version="1">
  <doc>The lock client with plain data: nothing races, and the reader sees both stores or neither.</doc>
  <var name="d1" init="0"/>
  <var name="d2" init="0"/>
  <object name="l" spec="lock"/>

  <define name="held">last(l) mod 2 = 1</define>
  <define name="owns" args="h">
    may_write(h, d1) and may_write(h, d2) and front(h, d1) = latest(d1) and front(h, d2) = latest(d2)
  </define>
  <define name="consistent">last(d1) = last(d2) and last(d1) in {0, 5}</define>

  <invariant name="exclusion">not (pc(1) in 2..4 and pc(2) in 2..4)</invariant>
  <invariant name="holder">pc(1) in 2..4 or pc(2) in 2..4 implies held</invariant>
  <invariant name="handover">not held implies consistent and owns(latest(l))</invariant>

  <thread id="1">
    <call object="l" method="acquire"/>
    <assert>owns(1)</assert>
    <store var="d1" value="5" order="plain"/>
    <assert>owns(1) and last(d1) = 5</assert>
    <store var="d2" value="5" order="plain"/>
    <assert>owns(1) and consistent</assert>
    <call object="l" method="release"/>
  </thread>

  <thread id="2">
    <reg name="r1"/>
    <reg name="r2"/>
    <call object="l" method="acquire"/>
    <assert>owns(2) and consistent</assert>
    <load into="r1" var="d1" order="plain"/>
    <assert>owns(2) and consistent and r1 = last(d1)</assert>
    <load into="r2" var="d2" order="plain"/>
    <assert>owns(2) and consistent and r1 = r2 and r1 in {0, 5}</assert>
    <call object="l" method="release"/>
    <assert>r1 = r2 and r1 in {0, 5}</assert>
  </thread>

  <post>(r1 = 0 and r2 = 0) or (r1 = 5 and r2 = 5)</post>
</model>
