<library name="gated_lock" version="1" implements="lock">
  <doc>Only the thread that holds a gate spins on the word.</doc>
  <object name="gate" spec="lock"/>
  <var name="word"/>
  <reg name="w"/>

  <method name="acquire">
    <call object="gate" method="acquire"/>
    <do until="w = 0"><load into="w" var="word" order="acquire"/></do>
    <store var="word" value="1"/>
    <call object="gate" method="release"/>
  </method>

  <method name="release"><store var="word" value="0" order="release"/></method>
</library>
