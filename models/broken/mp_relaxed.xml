<?xml version="1.0" encoding="UTF-8"?>
<model name="mp_relaxed" version="1">
  <doc>Refuted: a relaxed store of the flag publishes nothing.</doc>
  <var name="d" init="0"/>
  <var name="f" init="0"/>

  <thread id="1">
    <assert>not possible(2, f = 1) and definite(1, d = 0)</assert>
    <store var="d" value="5"/>
    <assert>not possible(2, f = 1) and definite(1, d = 5)</assert>
    <store var="f" value="1"/>
  </thread>

  <thread id="2">
    <reg name="r1"/>
    <reg name="r2"/>
    <do until="r1 = 1">
      <assert>conditional(2, f = 1, d = 5)</assert>
      <load into="r1" var="f" order="acquire"/>
    </do>
    <assert>definite(2, d = 5)</assert>
    <load into="r2" var="d"/>
    <assert>r2 = 5</assert>
  </thread>

  <post>r2 = 5</post>
</model>
