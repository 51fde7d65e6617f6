<model name="lock_counter" version="1">
  <doc>Three threads increment a variable under a lock, whose version counts them.</doc>
  <var name="d" init="0"/>
  <object name="l" spec="lock"/>
  <ghost name="rounds"/>
  <define name="inside" args="t">pc(t) in 2..4</define>
  <invariant>forall t in 1..3: forall u in t + 1..3: not (inside(t) and inside(u))</invariant>
  <invariant>rounds ≥ 0 and not written(l.release(2 * rounds + 2))</invariant>
  <invariant>(exists t in 1..3: inside(t)) = written(l.acquire(2 * rounds + 1))</invariant>
  <invariant>rounds > 0 implies written(l.release(2 * rounds))</invariant>
  <invariant>
    not (exists t in 1..3: inside(t)) implies last(d) = rounds and
      forall t in 1..3: (rounds = 0 implies definite(t, d = 0))
        and conditional(t, l.release(2 * rounds), d = rounds)
  </invariant>
  <thread id="1" count="3">
    <reg name="version"/>
    <reg name="v"/>
    <call into="version" object="l" method="acquire"/>
    <assert>definite(self, d = rounds) and version = 2 * rounds + 1</assert>
    <load into="v" var="d"/>
    <assert>definite(self, d = rounds) and v = rounds</assert>
    <store var="d" value="v + 1"/>
    <assert>definite(self, d = rounds + 1)</assert>
    <call object="l" method="release"><update ghost="rounds" value="rounds + 1"/></call>
  </thread>
  <post>last(d) = rounds</post>
</model>
