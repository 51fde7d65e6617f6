<?xml version="1.0" encoding="UTF-8"?>
<specification name="readers_writer_lock" version="1">
  <doc>One writer, or any number of readers. Readers do not synchronise with each other.</doc>
  <state name="readers" type="set"/>
  <state name="writing" type="bool"/>
  <state name="writer"/>
  <invariant name="exclusion">writing implies size(readers) = 0</invariant>

  <method name="acquire_read">
    <requires>self not in readers</requires>
    <wait until="not writing"/>
    <update state="readers" value="insert(readers, self)"/>
    <synchronises with="release_write" only="last"/>
  </method>

  <method name="release_read">
    <requires>self in readers</requires>
    <update state="readers" value="remove(readers, self)"/>
  </method>

  <method name="acquire_write">
    <wait until="not writing and size(readers) = 0"/>
    <update state="writing" value="true"/>
    <update state="writer" value="self"/>
    <synchronises with="release_write, release_read"/>
  </method>

  <method name="release_write">
    <requires>writing and writer = self</requires>
    <update state="writing" value="false"/>
  </method>
</specification>
