<library name="boxed_queue" version="1" implements="queue">
  <doc>Puts each item in a cell of its own, and passes the address through another queue.</doc>
  <object name="boxes" spec="queue"/>
  <heap name="box" size="8"><field name="content"/></heap>
  <reg name="v"/>
  <reg name="b"/>

  <method name="enq" args="v">
    <alloc into="b" heap="box"/>
    <store var="content[b]" value="v"/>
    <call object="boxes" method="enq" args="b" order="release"/>
  </method>

  <method name="deq">
    <call into="b" object="boxes" method="deq" order="acquire"/>
    <if test="b = empty"><return value="empty"/></if>
    <load into="v" var="content[b]"/>
    <return value="v"/>
  </method>
</library>
