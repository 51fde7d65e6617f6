<?xml version="1.0" encoding="UTF-8"?>
<model name="ticket" version="1">
  <doc>N threads each add one to a counter under a ticket lock.</doc>
  <param name="N" value="3"/>
  <var name="nt"/>
  <var name="sn"/>
  <var name="c"/>

  <thread id="1" count="N">
    <reg name="m"/>
    <reg name="s"/>
    <reg name="v"/>
    <fai into="m" var="nt" order="acq_rel"/>
    <do until="s = m">
      <load into="s" var="sn" order="acquire"/>
    </do>
    <load into="v" var="c"/>
    <store var="c" value="v + 1"/>
    <store var="sn" value="m + 1" order="release"/>
  </thread>

  <post>last(c) = N</post>
</model>
