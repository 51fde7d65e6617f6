<library name="tried_lock" version="1" implements="lock">
  <doc>Tries a gate until that opens. Each failure lengthens the gate's timeline.</doc>
  <object name="gate" spec="../../defined/gate.xml"/>
  <bound operations="8"/>
  <reg name="won" type="bool"/>

  <method name="acquire">
    <do until="won"><call into="won" object="gate" method="try"/></do>
  </method>

  <method name="release"><call object="gate" method="release"/></method>
</library>
