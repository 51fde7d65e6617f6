<?xml version="1.0" encoding="UTF-8"?>
<model name="fenced_mp" version="1">
  <doc>Message passing with plain data and a relaxed flag. A fence on each side orders them.</doc>
  <var name="d" init="0"/>
  <var name="f" init="0"/>

  <define name="has_data" args="h">
    last(d) = 5 and front(h, d) = latest(d) and may_read(h, d)
  </define>

  <thread id="1">
    <assert>not written(f = 1) and definite(1, d = 0) and may_write(1, d)</assert>
    <store var="d" value="5" order="plain" label="fill"/>
    <assert>has_data(1)</assert>
    <fence order="release" label="seal"/>
    <assert>has_data(released(1))</assert>
    <store var="f" value="1" label="publish"/>
  </thread>

  <thread id="2">
    <reg name="r1"/>
    <reg name="r2"/>
    <do until="r1 = 1">
      <assert>forall w in writes(f): value(w) = 1 implies has_data(w)</assert>
      <load into="r1" var="f" label="wait"/>
    </do>
    <assert>written(f = 1) and has_data(acquirable(2))</assert>
    <fence order="acquire" label="open"/>
    <assert>written(f = 1) and has_data(2)</assert>
    <load into="r2" var="d" order="plain" label="use"/>
    <assert>r2 = 5</assert>
  </thread>

  <post>r2 = 5</post>
</model>
