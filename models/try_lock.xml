<?xml version="1.0" encoding="UTF-8"?>
<specification name="try_lock" version="1">
  <doc>A lock that can also be tried. A try fails only while the lock is held, and then acquires nothing.</doc>
  <state name="held" type="bool"/>
  <state name="owner"/>

  <method name="acquire">
    <wait until="not held"/>
    <update state="held" value="true"/>
    <update state="owner" value="self"/>
    <synchronises with="release" only="last"/>
  </method>

  <method name="try_acquire">
    <return value="not held"/>
    <update state="held" value="true"/>
    <update state="owner" value="self" when="not held"/>
    <synchronises with="release" when="not held" only="last"/>
  </method>

  <method name="release">
    <requires>held and owner = self</requires>
    <update state="held" value="false"/>
  </method>
</specification>
