<library name="sequence_pair" version="1" implements="objects/pair.xml">
  <doc>A sequence lock. Its number is odd while a write is under way.</doc>
  <var name="number"/><var name="first"/><var name="second"/>
  <reg name="a"/><reg name="b"/><reg name="n"/><reg name="m"/><reg name="ok" type="bool"/>
  <method name="write" args="a, b">
    <do until="ok">
      <do until="n mod 2 = 0"><load into="n" var="number"/></do>
      <cas into="ok" var="number" expected="n" value="n + 1" order="acquire"/>
    </do>
    <store var="first" value="a" order="release"/>
    <store var="second" value="b" order="release"/>
    <store var="number" value="n + 2" order="release"/>
  </method>
  <method name="sum">
    <do until="n = m and n mod 2 = 0">
      <load into="n" var="number" order="acquire"/>
      <load into="a" var="first" order="acquire"/>
      <load into="b" var="second" order="acquire"/>
      <load into="m" var="number"/>
    </do>
    <return value="a + b"/>
  </method>
</library>
