<library name="ticket_ring" version="1" implements="objects/bounded_queue.xml">
  <doc>Producers take turns, and so do consumers.</doc>
  <var name="producers"/><var name="consumers"/><var name="head"/><var name="tail"/>
  <var name="slot" size="abstract.N"/>
  <reg name="v"/><reg name="ticket"/><reg name="n"/>
  <method name="enq" args="v">
    <fai into="ticket" var="producers"/>
    <do until="n = ticket"><load into="n" var="tail" order="acquire"/></do>
    <do until="ticket - n &lt; abstract.N"><load into="n" var="head" order="acquire"/></do>
    <store var="slot[ticket mod abstract.N]" value="v"/>
    <store var="tail" value="ticket + 1" order="release"/>
  </method>
  <method name="deq">
    <fai into="ticket" var="consumers"/>
    <do until="n = ticket"><load into="n" var="head" order="acquire"/></do>
    <do until="n &gt; ticket"><load into="n" var="tail" order="acquire"/></do>
    <load into="v" var="slot[ticket mod abstract.N]"/>
    <store var="head" value="ticket + 1" order="release"/>
    <return value="v"/>
  </method>
</library>
