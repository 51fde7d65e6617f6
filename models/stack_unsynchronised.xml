<?xml version="1.0" encoding="UTF-8"?>
<model name="stack_unsynchronised" version="1">
  <doc>Relaxed calls on a stack publish nothing, so the reader may still see the old data.</doc>
  <var name="d" init="0"/>
  <object name="s" spec="stack"/>
  <bound operations="6"/>

  <invariant name="values">not written(d not in {0, 5})</invariant>

  <thread id="1">
    <store var="d" value="5"/>
    <call object="s" method="push" args="1"/>
  </thread>

  <thread id="2">
    <reg name="r1"/>
    <reg name="r2"/>
    <do until="r1 = 1">
      <call into="r1" object="s" method="pop"/>
    </do>
    <load into="r2" var="d"/>
    <assert>r2 = 0 or r2 = 5</assert>
  </thread>

  <post>r2 = 0 or r2 = 5</post>
</model>
