<library name="sense_barrier" version="1" implements="objects/barrier.xml">
  <doc>The last thread to arrive resets the count and reverses the sense.</doc>
  <var name="count"/><var name="sense"/>
  <reg name="mine"/><reg name="n"/>
  <limit threads="abstract.N"/>
  <method name="arrive">
    <assign into="mine" value="1 - mine"/>
    <fai into="n" var="count" order="acq_rel"/>
    <if test="n = abstract.N - 1">
      <store var="count" value="0"/>
      <store var="sense" value="mine" order="release"/>
    </if>
  </method>
  <method name="pass">
    <do until="n = mine"><load into="n" var="sense" order="acquire"/></do>
  </method>
</library>
