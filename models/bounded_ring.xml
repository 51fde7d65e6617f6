<?xml version="1.0" encoding="UTF-8"?>
<library name="bounded_ring" version="1" implements="bounded_queue.xml">
  <doc>
    Lamport's ring for one producer and one consumer. Each counts its own calls, publishes that
    count, and waits for the other's.
  </doc>
  <limit threads="2"/>
  <limit method="enq" thread="1"/>
  <limit method="deq" thread="2"/>
  <var name="slot" size="abstract.N"/>
  <var name="head"/>
  <var name="tail"/>
  <reg name="mine"/>
  <reg name="theirs"/>
  <reg name="v"/>

  <define name="N">abstract.N</define>
  <define name="taken">abstract.taken</define>
  <define name="made">abstract.taken + length(abstract.items)</define>
  <define name="number" args="u"><doc>Of an enqueue, from 1.</doc>u.taken + length(u.items)</define>
  <define name="current" args="h, s">front(h, slot[s]) = latest(slot[s])</define>

  <method name="enq" args="v">
    <do until="mine - theirs &lt; abstract.N">
      <assert>v = given</assert>
      <load into="theirs" var="head" order="acquire" label="room"/>
    </do>
    <assert>v = given and length(abstract.items) &lt; N</assert>
    <store var="slot[mine mod abstract.N]" value="v" label="fill"/>
    <assert>last(slot[mine mod N]) = given and length(abstract.items) &lt; N</assert>
    <store var="tail" value="mine + 1" order="release" label="publish"/>
    <linearise/>
    <assert>mine + 1 = made</assert>
    <assign into="mine" value="mine + 1" label="advance"/>
  </method>

  <method name="deq">
    <do until="mine &lt; theirs">
      <load into="theirs" var="tail" order="acquire" label="wait"/>
    </do>
    <assert>
      length(abstract.items) > 0 and current(self, mine mod N)
      and forall u in operations(abstract.enq): number(u) = taken + 1 implies view(u) ≤ view(self)
    </assert>
    <load into="v" var="slot[mine mod abstract.N]" label="take"/>
    <linearise/>
    <assert>v = promised and mine + 1 = taken</assert>
    <assign into="mine" value="mine + 1" label="pass"/>
    <assert>v = promised</assert>
    <store var="head" value="mine" order="release" label="free"/>
    <assert>v = promised</assert>
    <return value="v"/>
    <assert>result = promised</assert>
  </method>

  <simulation>
    <clause name="counts">
      (pc(1) != advance implies mine@1 = made) and (pc(2) != pass implies mine@2 = taken)
      and not written(tail > made) and not written(head > taken)
    </clause>
    <clause name="slots">
      forall s in 0..N - 1: current(1, s)
        and forall i in 0..N - 1: i &lt; length(abstract.items) and (taken + i) mod N = s implies
          last(slot[s]) = abstract.items[i]
          and forall w in writes(tail): taken + i &lt; value(w) implies releasing(w) and current(w, s)
    </clause>
    <clause name="handover">
      forall u in operations(abstract.enq): number(u) ≤ made and view(u) ≤ view(1)
        and forall w in writes(tail): number(u) ≤ value(w) implies releasing(w) and view(u) ≤ view(w)
    </clause>
  </simulation>
</library>
