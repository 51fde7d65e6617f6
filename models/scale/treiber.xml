<?xml version="1.0" encoding="UTF-8"?>
<model name="treiber" version="1">
  <doc>
    N threads each push a node of their own on a Treiber stack, and N others each pop one.
    Node 0 is null, and node i holds the value i.
  </doc>
  <param name="N" value="2"/>
  <var name="Top"/>
  <var name="val" size="N + 1"/>
  <var name="nxt" size="N + 1"/>

  <thread id="1" count="N">
    <reg name="top"/>
    <reg name="won" type="bool"/>
    <store var="val[self]" value="self"/>
    <do until="won">
      <load into="top" var="Top" order="acquire"/>
      <store var="nxt[self]" value="top"/>
      <cas into="won" var="Top" expected="top" value="self" order="release"/>
    </do>
  </thread>

  <thread id="N + 1" count="N">
    <reg name="top"/>
    <reg name="next"/>
    <reg name="won" type="bool"/>
    <reg name="v"/>
    <do until="won">
      <do until="top != null">
        <load into="top" var="Top" order="acquire"/>
      </do>
      <load into="next" var="nxt[top]"/>
      <cas into="won" var="Top" expected="top" value="next" order="release"/>
    </do>
    <load into="v" var="val[top]"/>
  </thread>

  <post>forall t in N + 1 .. 2 * N: v@t = top@t</post>
</model>
