<library name="fetch_counter" version="1" implements="objects/counter.xml">
  <var name="word"/>
  <reg name="n"/>
  <method name="inc">
    <fai into="n" var="word" order="acq_rel"/>
    <return value="n"/>
  </method>
  <method name="read">
    <load into="n" var="word" order="acquire"/>
    <return value="n"/>
  </method>
</library>
