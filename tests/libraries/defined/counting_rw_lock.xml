<library name="counting_rw_lock" version="1" implements="objects/rw_lock.xml">
  <doc>The word counts the readers, or is -1 for a writer.</doc>
  <var name="word"/>
  <reg name="n"/><reg name="ok" type="bool"/>
  <method name="read_lock">
    <do until="ok">
      <do until="n &gt;= 0"><load into="n" var="word"/></do>
      <cas into="ok" var="word" expected="n" value="n + 1" order="acq_rel"/>
    </do>
  </method>
  <method name="read_unlock"><fai into="n" var="word" by="-1" order="acq_rel"/></method>
  <method name="write_lock">
    <do until="ok"><cas into="ok" var="word" expected="0" value="-1" order="acquire"/></do>
  </method>
  <method name="write_unlock"><store var="word" value="0" order="release"/></method>
</library>
