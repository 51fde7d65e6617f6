<?xml version="1.0" encoding="UTF-8"?>
<model name="ring_buffer" version="1">
  <doc>
    Lamport's ring for one producer and one consumer, with plain slots. The producer sends 1 to
    ITEMS, and the consumer must receive them in order. Each index is released by the one that
    advances it, so a slot passes back and forth between them.
  </doc>
  <param name="SIZE" value="2"/>
  <param name="ITEMS" value="5"/>
  <var name="slot" size="SIZE"/>
  <var name="head"/>
  <var name="tail"/>
  <ghost name="made"/>
  <ghost name="used"/>
  <ghost name="fills" size="SIZE"/>
  <ghost name="takes" size="SIZE"/>

  <define name="to_fill" args="s"><doc>The next item for slot s.</doc>s + SIZE * fills[s]</define>
  <define name="to_take" args="s">s + SIZE * takes[s]</define>
  <define name="filled" args="h, s">may_read(h, slot[s]) and front(h, slot[s]) = latest(slot[s])</define>

  <invariant name="indices">
    used ≤ made and made ≤ used + SIZE and not written(tail > made) and not written(head > used)
  </invariant>
  <invariant name="laps">
    forall s in 0..SIZE - 1:
      to_fill(s) - made in 0..SIZE - 1 and to_take(s) - used in 0..SIZE - 1
  </invariant>
  <invariant name="contents">
    forall s in 0..SIZE - 1: to_take(s) &lt; made implies last(slot[s]) = to_take(s) + 1
  </invariant>
  <invariant name="to_consumer">
    forall s in 0..SIZE - 1: filled(1, s)
      and forall w in writes(tail): to_take(s) &lt; value(w) implies filled(w, s)
  </invariant>
  <invariant name="to_producer">
    forall s in 0..SIZE - 1: may_write(2, slot[s], 2)
      and forall w in writes(head): to_fill(s) &lt; value(w) + SIZE implies may_write(w, slot[s], 2)
  </invariant>

  <thread id="1">
    <reg name="n"/>
    <reg name="h"/>
    <do until="n = ITEMS">
      <do until="n - h &lt; SIZE">
        <assert>n = made</assert>
        <load into="h" var="head" order="acquire" label="room"/>
      </do>
      <assert>n = made and n &lt; used + SIZE and may_write(1, slot[n mod SIZE])</assert>
      <store var="slot[n mod SIZE]" value="n + 1" order="plain" label="fill">
        <update ghost="made" value="n + 1"/>
        <update ghost="fills[n mod SIZE]" value="fills[n mod SIZE] + 1"/>
      </store>
      <assert>n + 1 = made</assert>
      <store var="tail" value="n + 1" order="release" label="publish"/>
      <assert>n + 1 = made</assert>
      <assign into="n" value="n + 1"/>
    </do>
  </thread>

  <thread id="2">
    <reg name="m"/>
    <reg name="t"/>
    <reg name="v"/>
    <do until="m = ITEMS">
      <do until="m &lt; t">
        <assert>m = used</assert>
        <load into="t" var="tail" order="acquire" label="wait"/>
      </do>
      <assert>m = used and m &lt; made and filled(2, m mod SIZE)</assert>
      <load into="v" var="slot[m mod SIZE]" order="plain" label="take">
        <update ghost="used" value="m + 1"/>
        <update ghost="takes[m mod SIZE]" value="takes[m mod SIZE] + 1"/>
      </load>
      <assert name="in_order">v = m + 1 and v = used</assert>
      <store var="head" value="m + 1" order="release" label="free"/>
      <assert>v = m + 1 and v = used</assert>
      <assign into="m" value="m + 1"/>
    </do>
    <assert>v = ITEMS</assert>
  </thread>

  <post>v = ITEMS</post>
</model>
