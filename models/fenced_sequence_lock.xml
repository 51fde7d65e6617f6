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

  <thread id="1" count="WRITERS">
    <reg name="s"/>
    <reg name="won" type="bool"/>
    <reg name="v"/>
    <do until="won">
      <do until="s mod 2 = 0">
        <load into="s" var="seq"/>
      </do>
      <cas into="won" var="seq" expected="s" value="s + 1" order="acquire" label="lock"/>
    </do>
    <fence order="release" label="open"/>
    <load into="v" var="x"/>
    <store var="x" value="v + 1"/>
    <store var="y" value="v + 1"/>
    <store var="seq" value="s + 2" order="release" label="unlock"/>
  </thread>

  <thread id="WRITERS + 1" count="READERS">
    <reg name="first"/>
    <reg name="second"/>
    <reg name="a"/>
    <reg name="b"/>
    <do until="first = second and first mod 2 = 0">
      <load into="first" var="seq" order="acquire" label="begin"/>
      <load into="a" var="x" label="read_x"/>
      <load into="b" var="y" label="read_y"/>
      <fence order="acquire" label="close"/>
      <load into="second" var="seq" label="validate"/>
    </do>
  </thread>

  <post name="snapshots">
    forall t in WRITERS + 1..WRITERS + READERS: a@t = b@t and 2 * a@t = first@t
  </post>
  <post name="no_lost_update">last(x) = WRITERS and last(y) = WRITERS</post>
</model>
