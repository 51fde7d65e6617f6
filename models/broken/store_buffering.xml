<?xml version="1.0" encoding="UTF-8"?>
<model name="store_buffering" version="1">
  <doc>Refuted: release and acquire do not stop both threads from reading the initial value.</doc>
  <var name="x" init="0"/>
  <var name="y" init="0"/>

  <thread id="1">
    <reg name="a"/>
    <store var="x" value="1" order="release"/>
    <load into="a" var="y" order="acquire"/>
  </thread>

  <thread id="2">
    <reg name="b"/>
    <store var="y" value="1" order="release"/>
    <load into="b" var="x" order="acquire"/>
  </thread>

  <post>a = 1 or b = 1</post>
</model>
