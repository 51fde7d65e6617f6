<?xml version="1.0" encoding="UTF-8"?>
<model name="causality" version="1">
  <doc>A causality chain: data published to a second thread is passed on by it to a third.</doc>
  <var name="d" init="0"/>
  <var name="f" init="0"/>
  <var name="g" init="0"/>

  <thread id="1">
    <assert>definite(1, d = 0) and not possible(2, f = 1) and not possible(3, g = 1)</assert>
    <store var="d" value="5"/>
    <assert>definite(1, d = 5) and not possible(2, f = 1)</assert>
    <store var="f" value="1" order="release"/>
  </thread>

  <thread id="2">
    <reg name="a"/>
    <do until="a = 1">
      <assert>conditional(2, f = 1, d = 5)</assert>
      <load into="a" var="f" order="acquire"/>
    </do>
    <assert>definite(2, d = 5)</assert>
    <store var="g" value="1" order="release"/>
  </thread>

  <thread id="3">
    <reg name="b"/>
    <reg name="c"/>
    <do until="b = 1">
      <assert>conditional(3, g = 1, d = 5)</assert>
      <load into="b" var="g" order="acquire"/>
    </do>
    <assert>definite(3, d = 5)</assert>
    <load into="c" var="d"/>
    <assert>c = 5</assert>
  </thread>

  <post>c = 5</post>
</model>
