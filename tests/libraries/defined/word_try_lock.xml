<library name="word_try_lock" version="1" implements="objects/try_lock.xml">
  <var name="word"/>
  <reg name="ok" type="bool"/>
  <method name="acquire">
    <do until="ok"><cas into="ok" var="word" expected="0" value="1" order="acquire"/></do>
  </method>
  <method name="try_acquire">
    <cas into="ok" var="word" expected="0" value="1" order="acquire"/>
    <return value="ok"/>
  </method>
  <method name="release"><store var="word" value="0" order="release"/></method>
</library>
