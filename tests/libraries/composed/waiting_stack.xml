<library name="waiting_stack" version="1" implements="stack">
  <doc>A pop tries another stack until that has an item.</doc>
  <object name="inner" spec="stack"/>
  <reg name="v"/>

  <method name="push" args="v">
    <call object="inner" method="push" args="v" order="release"/>
  </method>

  <method name="pop">
    <do until="v != empty"><call into="v" object="inner" method="pop" order="acquire"/></do>
    <return value="v"/>
  </method>
</library>
