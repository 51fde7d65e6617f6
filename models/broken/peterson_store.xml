<?xml version="1.0" encoding="UTF-8"?>
<model name="peterson_store" version="1">
  <doc>Refuted: with a release store in place of the swap, the threads are not ordered.</doc>
  <var name="flag" size="2" init="0"/>
  <var name="turn" init="-1"/>

  <define name="other">1 - self</define>

  <invariant name="mutual_exclusion">not (pc(0) = critical and pc(1) = critical)</invariant>

  <thread id="0" count="2">
    <reg name="busy"/>
    <reg name="next"/>
    <store var="flag[self]" value="1" label="raise"/>
    <store var="turn" value="other" order="release" label="give_way"/>
    <do until="busy = 0 or next = self">
      <load into="busy" var="flag[other]" order="acquire" label="read_flag"/>
      <load into="next" var="turn" label="read_turn"/>
    </do>
    <store var="flag[self]" value="0" order="release" label="critical"/>
  </thread>
</model>
