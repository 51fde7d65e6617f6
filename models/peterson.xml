<?xml version="1.0" encoding="UTF-8"?>
<model name="peterson" version="1">
  <doc>
    Peterson's algorithm for mutual exclusion. The threads give way with a swap, which orders them:
    the second to swap synchronises with the first and so sees its flag.
  </doc>
  <var name="flag" size="2" init="0"/>
  <var name="turn" init="-1"/>

  <define name="other">1 - self</define>
  <define name="contending" args="t">pc(t) in {read_flag, read_turn, critical}</define>
  <define name="raised">definite(self, flag[self] = 1)</define>
  <define name="second" args="t">
    <doc>Thread t swapped after the other, which still wants to enter.</doc>
    contending(1 - t) and last(turn) = 1 - t
  </define>
  <define name="held_back">definite(self, flag[other] = 1) and definite(self, turn = other)</define>
  <define name="undecided">
    not written(turn = other)
    and (contending(other) implies
           last(turn) = self and conditional(self, turn = self, flag[other] = 1))
  </define>

  <invariant name="mutual_exclusion">not (pc(0) = critical and pc(1) = critical)</invariant>
  <invariant name="first_enters">forall t in 0..1: pc(t) = critical implies not second(t)</invariant>
  <invariant name="only_swaps">covered(turn in -1..1)</invariant>

  <thread id="0" count="2">
    <reg name="busy"/>
    <reg name="next"/>
    <assert>definite(self, flag[self] = 0) and undecided</assert>
    <store var="flag[self]" value="1" label="raise"/>
    <assert>raised and undecided</assert>
    <swap var="turn" value="other" order="acq_rel" label="give_way"/>
    <do until="busy = 0 or next = self">
      <assert>raised and last(turn) != -1 and (second(self) implies held_back)</assert>
      <load into="busy" var="flag[other]" order="acquire" label="read_flag"/>
      <assert>raised and last(turn) != -1 and (second(self) implies held_back and busy = 1)</assert>
      <load into="next" var="turn" label="read_turn"/>
    </do>
    <store var="flag[self]" value="0" order="release" label="critical"/>
  </thread>
</model>
