<library name="polling_stack" version="1" implements="stack">
  <doc>An array under two locks. A pop that finds it empty gives both up, and tries again.</doc>
  <limit items="3"/>
  <object name="a" spec="lock"/>
  <object name="b" spec="lock"/>
  <var name="height"/>
  <var name="cell" size="3"/>
  <reg name="v"/>
  <reg name="n"/>

  <method name="push" args="v">
    <call object="a" method="acquire"/>
    <call object="b" method="acquire"/>
    <load into="n" var="height"/>
    <store var="cell[n]" value="v"/>
    <store var="height" value="n + 1"/>
    <call object="a" method="release"/>
    <call object="b" method="release"/>
  </method>

  <method name="pop">
    <do until="n > 0">
      <call object="a" method="acquire" label="first"/>
      <call object="b" method="acquire" label="second"/>
      <load into="n" var="height"/>
      <if test="n > 0">
        <load into="v" var="cell[n - 1]"/>
        <store var="height" value="n - 1"/>
      </if>
      <call object="b" method="release"/>
      <call object="a" method="release"/>
    </do>
    <return value="v"/>
  </method>
</library>
