<?xml version="1.0" encoding="UTF-8"?>
<model name="lock_order" version="1">
  <doc>Refuted: two threads take two locks in opposite orders, and can deadlock.</doc>
  <object name="a" spec="lock"/>
  <object name="b" spec="lock"/>

  <thread id="1">
    <call object="a" method="acquire"/>
    <call object="b" method="acquire"/>
    <call object="b" method="release"/>
    <call object="a" method="release"/>
  </thread>

  <thread id="2">
    <call object="b" method="acquire"/>
    <call object="a" method="acquire"/>
    <call object="a" method="release"/>
    <call object="b" method="release"/>
  </thread>
</model>
