<?xml version="1.0" encoding="UTF-8"?>
<model name="load_buffering" version="1">
  <doc>
    Load buffering: each thread reads one variable and then writes the other. RC11 has no
    out-of-thin-air cycles, so they cannot both read the other's write.
  </doc>
  <var name="x" init="0"/>
  <var name="y" init="0"/>

  <thread id="1">
    <reg name="a"/>
    <assert>definite(2, y = 0) and b = 0</assert>
    <load into="a" var="x"/>
    <assert>definite(2, y = 0) and b = 0</assert>
    <store var="y" value="1"/>
    <assert>a = 0 or b = 0</assert>
  </thread>

  <thread id="2">
    <reg name="b"/>
    <assert>definite(1, x = 0) and a = 0</assert>
    <load into="b" var="y"/>
    <assert>definite(1, x = 0) and a = 0</assert>
    <store var="x" value="1"/>
    <assert>a = 0 or b = 0</assert>
  </thread>

  <post>a = 0 or b = 0</post>
</model>
