<library name="cas_semaphore" version="1" implements="objects/semaphore.xml">
  <var name="free" init="abstract.PERMITS"/>
  <reg name="n"/><reg name="old"/><reg name="ok" type="bool"/>
  <method name="down" args="n">
    <do until="ok">
      <do until="old &gt;= n"><load into="old" var="free"/></do>
      <cas into="ok" var="free" expected="old" value="old - n" order="acq_rel"/>
    </do>
  </method>
  <method name="up" args="n"><fai into="old" var="free" by="n" order="acq_rel"/></method>
</library>
