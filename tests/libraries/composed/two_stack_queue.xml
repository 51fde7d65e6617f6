<library name="two_stack_queue" version="1" implements="queue">
  <doc>Under one lock, items go into one stack, and are poured into another to come out.</doc>
  <object name="guard" spec="lock"/>
  <object name="back" spec="stack"/>
  <object name="front" spec="stack"/>
  <reg name="v"/>

  <method name="enq" args="v">
    <call object="guard" method="acquire"/>
    <call object="back" method="push" args="v"/>
    <call object="guard" method="release"/>
  </method>

  <method name="deq">
    <call object="guard" method="acquire"/>
    <call into="v" object="front" method="pop"/>
    <if test="v = empty">
      <do until="v = empty">
        <call into="v" object="back" method="pop"/>
        <if test="v != empty"><call object="front" method="push" args="v"/></if>
      </do>
      <call into="v" object="front" method="pop"/>
    </if>
    <call object="guard" method="release"/>
    <return value="v"/>
  </method>
</library>
