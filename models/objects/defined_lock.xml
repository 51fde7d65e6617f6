<?xml version="1.0" encoding="UTF-8"?>
<specification name="defined_lock" version="1">
  <doc>The built-in lock, as a definition. An acquire returns its version: 1, 3, 5, …</doc>
  <state name="held" type="bool"/>
  <state name="owner"><doc>The thread that acquired it last.</doc></state>
  <state name="version"><doc>The number of acquires and releases so far.</doc></state>
  <invariant name="parity">held = (version mod 2 = 1)</invariant>

  <method name="acquire">
    <wait until="not held"/>
    <return value="version + 1"/>
    <update state="held" value="true"/>
    <update state="owner" value="self"/>
    <update state="version" value="version + 1"/>
    <synchronises with="release" only="last"/>
  </method>

  <method name="release">
    <requires>held and owner = self</requires>
    <update state="held" value="false"/>
    <update state="version" value="version + 1"/>
  </method>
</specification>
