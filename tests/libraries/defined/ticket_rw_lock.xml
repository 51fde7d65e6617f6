<library name="ticket_rw_lock" version="1" implements="objects/rw_lock.xml">
  <doc>Callers are served in order, so a reader waits behind a writer that waits for other readers.</doc>
  <var name="next"/><var name="admitted"/><var name="gone"/>
  <reg name="ticket"/><reg name="n"/>
  <method name="read_lock">
    <fai into="ticket" var="next"/>
    <do until="n = ticket"><load into="n" var="admitted" order="acquire"/></do>
    <store var="admitted" value="ticket + 1" order="release"/>
  </method>
  <method name="read_unlock"><fai into="n" var="gone" order="acq_rel"/></method>
  <method name="write_lock">
    <fai into="ticket" var="next"/>
    <do until="n = ticket"><load into="n" var="gone" order="acquire"/></do>
  </method>
  <method name="write_unlock">
    <store var="admitted" value="ticket + 1" order="release"/>
    <fai into="n" var="gone" order="acq_rel"/>
  </method>
</library>
