<?xml version="1.0" encoding="UTF-8"?>
<model name="try_lock_client" version="1">
  <doc>
    One thread waits for the lock and the other only tries it. Each that gets it increments a
    variable, and no increment is lost.
  </doc>
  <var name="x"/>
  <object name="l" spec="try_lock.xml"/>

  <define name="inside" args="t">pc(t) in {fetch, put, leave}</define>
  <define name="stored" args="t">pc(t) in {leave, end} and (t = 1 or won)</define>
  <define name="current" args="h">front(h, x) = latest(x)</define>

  <invariant name="owner">forall t in threads: inside(t) implies l.held and l.owner = t and current(t)</invariant>
  <invariant name="handover">
    not l.held implies (not written(l.release) and current(1) and current(2))
      or exists w in operations(l.release): w = latest(l) and releasing(w) and current(w)
  </invariant>
  <invariant name="sum">
    (stored(1) and not stored(2) implies last(x) = r@1 + 1)
    and (stored(2) and not stored(1) implies last(x) = r@2 + 1)
    and (stored(1) and stored(2) implies r@1 != r@2)
  </invariant>

  <thread id="1">
    <reg name="r"/>
    <call object="l" method="acquire" label="enter"/>
    <load into="r" var="x" label="fetch"/>
    <assert>r = last(x)</assert>
    <store var="x" value="r + 1" label="put"/>
    <call object="l" method="release" label="leave"/>
  </thread>

  <thread id="2">
    <reg name="won" type="bool"/>
    <reg name="r"/>
    <call into="won" object="l" method="try_acquire" label="enter"/>
    <if test="won">
      <load into="r" var="x" label="fetch"/>
      <assert>r = last(x)</assert>
      <store var="x" value="r + 1" label="put"/>
      <call object="l" method="release" label="leave"/>
    </if>
  </thread>
  <invariant name="winner">inside(2) implies won</invariant>

  <post>won implies r@1 != r@2</post>
</model>
