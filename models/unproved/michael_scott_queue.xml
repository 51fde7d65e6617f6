<?xml version="1.0" encoding="UTF-8"?>
<library name="michael_scott_queue" version="1" implements="queue">
  <doc>
    A linked list that starts with a dummy node. Any thread may move a lagging Tail on.
    There is no simulation, so refinement is checked but not proved.
  </doc>
  <param name="NODES" value="5"/>
  <var name="Head" init="1"/>
  <var name="Tail" init="1"/>
  <heap name="node" size="NODES" allocated="1">
    <field name="val"/>
    <field name="nxt"/>
  </heap>
  <reg name="v"/>
  <reg name="n"/>
  <reg name="head"/>
  <reg name="tail"/>
  <reg name="next"/>
  <reg name="ok" type="bool"/>

  <method name="enq" args="v">
    <alloc into="n" heap="node"/>
    <store var="val[n]" value="v"/>
    <do until="ok">
      <load into="tail" var="Tail" order="acquire"/>
      <cas into="ok" old="next" var="nxt[tail]" expected="null" value="n"
           order="release" failure="acquire"/>
      <if test="not ok">
        <cas var="Tail" expected="tail" value="next" order="release"/>
      </if>
    </do>
    <cas var="Tail" expected="tail" value="n" order="release"/>
  </method>

  <method name="deq">
    <do until="ok">
      <load into="head" var="Head" order="acquire"/>
      <load into="next" var="nxt[head]" order="acquire"/>
      <if test="next = null"><return value="empty"/></if>
      <load into="tail" var="Tail"/>
      <if test="tail = head">
        <cas var="Tail" expected="tail" value="next" order="release"/>
      </if>
      <cas into="ok" var="Head" expected="head" value="next" order="release"/>
    </do>
    <load into="v" var="val[next]"/>
    <return value="v"/>
  </method>
</library>
