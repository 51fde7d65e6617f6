<?xml version="1.0" encoding="UTF-8"?>
<model name="sc_peterson" version="1">
  <doc>Peterson's algorithm as the textbooks have it, with every access seq_cst.</doc>
  <var name="flag" size="2" init="0"/>
  <var name="turn" init="-1"/>

  <define name="other">1 - self</define>
  <define name="raise_of" args="t">sc_after(latest(flag[t]))</define>
  <define name="gave_way" args="t">
    definite(t, flag[t] = 1) and written(turn = 1 - t)
    and forall w in writes(turn): value(w) = 1 - t implies
      w ≤ front(t, turn) and raise_of(t) ≤ sc_before(w) and sc_after(w) ≤ sc_before(t)
      and raise_of(t) ≤ sc_before(t)
  </define>
  <define name="unopposed" args="t">
    <doc>Thread t found the other's flag down, after it had given way.</doc>
    exists z in writes(flag[1 - t]): value(z) = 0 and raise_of(t) ≤ sc_before(z)
      and forall w in writes(turn): value(w) = 1 - t implies sc_after(w) ≤ sc_before(z)
  </define>
  <define name="first" args="t">written(turn = t) and before(turn = 1 - t, turn = t)</define>

  <invariant name="mutual_exclusion">not (pc(0) = critical and pc(1) = critical)</invariant>
  <invariant name="one_turn_each">unique(turn = 0) and unique(turn = 1)</invariant>
  <invariant name="entry">
    forall t in 0..1: pc(t) = critical implies gave_way(t) and (unopposed(t) or first(t))
  </invariant>

  <thread id="0" count="2">
    <reg name="busy"/>
    <reg name="next"/>
    <assert>definite(self, flag[self] = 0) and not written(turn = other)</assert>
    <store var="flag[self]" value="1" order="seq_cst" label="raise"/>
    <assert>
      definite(self, flag[self] = 1) and not written(turn = other)
      and raise_of(self) ≤ sc_before(self)
    </assert>
    <store var="turn" value="other" order="seq_cst" label="give_way"/>
    <do until="busy = 0 or next = self">
      <assert>gave_way(self)</assert>
      <load into="busy" var="flag[other]" order="seq_cst" label="read_flag"/>
      <assert>gave_way(self) and (busy = 0 implies unopposed(self))</assert>
      <load into="next" var="turn" order="seq_cst" label="read_turn"/>
    </do>
    <store var="flag[self]" value="0" order="seq_cst" label="critical"/>
  </thread>
</model>
