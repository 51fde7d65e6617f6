<?xml version="1.0" encoding="UTF-8"?>
<model name="fenced_sequence_lock" version="1" memory_model="rc20">
  <doc>
    The reader with a fence is from Hans Boehm, "Can Seqlocks Get Along with Programming Language
    Memory Models?", MSPC 2012. The writer has the matching release fence, so that its data stores
    are relaxed too. Each writer adds one to both x and y, and no reader may accept a mixed pair.
    The data is atomic, because a reader that will retry reads it while it is written.
  </doc>
  <param name="WRITERS" value="2"/>
  <param name="READERS" value="2"/>
  <var name="seq"/>
  <var name="x"/>
  <var name="y"/>
  <ghost name="holder"/>
  <ghost name="done" size="WRITERS + 1"/>

  <define name="rounds">sum k in 1..WRITERS: done[k]</define>
  <define name="precedes" args="w, u">value(w) ≥ 0 and (w &lt; u implies value(w) &lt; value(u))</define>
  <define name="up_to" args="h, version">
    <doc>The view h has the data of that version, if it is even.</doc>
    version mod 2 = 0 implies 2 * value(front(h, x)) ≥ version and 2 * value(front(h, y)) ≥ version
  </define>
  <define name="warned" args="h, datum">
    <doc>The view h has the start of the round that wrote this datum.</doc>
    value(front(h, seq)) ≥ 2 * datum - 1
  </define>
  <define name="fresh" args="datum">first mod 2 = 0 implies 2 * datum ≥ first</define>
  <define name="writing" args="in_x, in_y">
    holder = self and done[self] = 0 and s = 2 * rounds and definite(self, seq = s + 1)
    and definite(self, x = rounds + in_x) and definite(self, y = rounds + in_y)
  </define>
  <define name="opened">front(released(self), seq) = latest(seq)</define>

  <invariant name="order">
    (forall w in writes(seq): forall u in writes(seq): precedes(w, u))
    and (forall w in writes(x): forall u in writes(x): precedes(w, u))
    and (forall w in writes(y): forall u in writes(y): precedes(w, u))
  </invariant>
  <invariant name="versions">
    forall w in writes(seq): up_to(w, value(w))
      and (value(w) mod 2 = 0 and w != latest(seq) implies is_covered(w))
  </invariant>
  <invariant name="warnings">
    (forall w in writes(x): warned(w, value(w))) and forall w in writes(y): warned(w, value(w))
  </invariant>
  <invariant name="free">
    (last(seq) mod 2 = 0 implies last(seq) = 2 * rounds and last(x) = rounds and last(y) = rounds)
    and (last(seq) mod 2 = 1 implies holder in 1..WRITERS)
  </invariant>

  <thread id="1" count="WRITERS">
    <reg name="s"/>
    <reg name="won" type="bool"/>
    <reg name="v"/>
    <do until="won">
      <do until="s mod 2 = 0">
        <assert>done[self] = 0</assert>
        <load into="s" var="seq"/>
      </do>
      <assert>done[self] = 0 and s mod 2 = 0</assert>
      <cas into="won" var="seq" expected="s" value="s + 1" order="acquire" label="lock">
        <update ghost="holder" value="self" when="won"/>
      </cas>
    </do>
    <assert>writing(0, 0)</assert>
    <fence order="release" label="open"/>
    <assert>writing(0, 0) and opened</assert>
    <load into="v" var="x"/>
    <assert>writing(0, 0) and opened and v = rounds</assert>
    <store var="x" value="v + 1"/>
    <assert>writing(1, 0) and opened and v = rounds</assert>
    <store var="y" value="v + 1"/>
    <assert>writing(1, 1)</assert>
    <store var="seq" value="s + 2" order="release" label="unlock">
      <update ghost="done[self]" value="1"/>
      <update ghost="holder" value="0"/>
    </store>
    <assert>done[self] = 1 and holder != self</assert>
  </thread>

  <thread id="WRITERS + 1" count="READERS">
    <reg name="first"/>
    <reg name="second"/>
    <reg name="a"/>
    <reg name="b"/>
    <do until="first = second and first mod 2 = 0">
      <load into="first" var="seq" order="acquire" label="begin"/>
      <assert>up_to(self, first)</assert>
      <load into="a" var="x" label="read_x"/>
      <assert>up_to(self, first) and fresh(a) and warned(acquirable(self), a)</assert>
      <load into="b" var="y" label="read_y"/>
      <assert>
        fresh(a) and fresh(b) and warned(acquirable(self), a) and warned(acquirable(self), b)
      </assert>
      <fence order="acquire" label="close"/>
      <assert>fresh(a) and fresh(b) and warned(self, a) and warned(self, b)</assert>
      <load into="second" var="seq" label="validate"/>
    </do>
    <assert>a = b and 2 * a = first</assert>
  </thread>

  <post name="snapshots">
    forall t in WRITERS + 1..WRITERS + READERS: a@t = b@t and 2 * a@t = first@t
  </post>
  <post name="no_lost_update">last(x) = WRITERS and last(y) = WRITERS</post>
</model>
