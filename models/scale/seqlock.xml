<?xml version="1.0" encoding="UTF-8"?>
<model name="seqlock" version="1">
  <doc>N threads each add one to a counter under a sequence lock.</doc>
  <param name="N" value="3"/>
  <var name="glb"/>
  <var name="c"/>

  <thread id="1" count="N">
    <reg name="r"/>
    <reg name="won" type="bool"/>
    <reg name="v"/>
    <do until="won">
      <do until="r mod 2 = 0">
        <load into="r" var="glb" order="acquire"/>
      </do>
      <cas into="won" var="glb" expected="r" value="r + 1" order="acq_rel"/>
    </do>
    <load into="v" var="c"/>
    <store var="c" value="v + 1"/>
    <store var="glb" value="r + 2" order="release"/>
  </thread>

  <post>last(c) = N</post>
</model>
