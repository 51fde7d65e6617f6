<?xml version="1.0" encoding="UTF-8"?>
<model name="read_coherence" version="1">
  <doc>Read-read coherence: a thread that has read the second write cannot then read the first.</doc>
  <var name="x" init="0"/>

  <invariant name="values">not written(x &lt; 0) and not written(x > 2)</invariant>
  <invariant name="order">before(x = 0, x > 0) and before(x = 1, x = 2)</invariant>

  <thread id="1">
    <assert>definite(1, x = 0) and not written(x > 0)</assert>
    <store var="x" value="1"/>
    <assert>definite(1, x = 1) and not written(x = 2)</assert>
    <store var="x" value="2"/>
  </thread>

  <thread id="2">
    <reg name="a"/>
    <reg name="b"/>
    <load into="a" var="x"/>
    <assert>seen(2, x = a)</assert>
    <load into="b" var="x"/>
    <assert>a ≤ b</assert>
  </thread>

  <post>a ≤ b</post>
</model>
