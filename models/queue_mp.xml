<?xml version="1.0" encoding="UTF-8"?>
<model name="queue_mp" version="1">
  <doc>Message passing through an abstract queue.</doc>
  <var name="d" init="0"/>
  <object name="q" spec="queue"/>
  <!-- Every empty dequeue lengthens the queue's timeline. -->
  <bound operations="6"/>

  <thread id="1">
    <assert>not possible(2, q.deq(1)) and definite(1, d = 0)</assert>
    <store var="d" value="5"/>
    <assert>not possible(2, q.deq(1)) and definite(1, d = 5)</assert>
    <call object="q" method="enq" args="1" order="release"/>
  </thread>

  <thread id="2">
    <reg name="r1"/>
    <reg name="r2"/>
    <do until="r1 = 1">
      <assert>conditional(2, q.deq(1), d = 5)</assert>
      <call into="r1" object="q" method="deq" order="acquire"/>
    </do>
    <assert>definite(2, d = 5)</assert>
    <load into="r2" var="d"/>
    <assert>r2 = 5</assert>
  </thread>

  <post>r2 = 5</post>
</model>
