<?xml version="1.0" encoding="UTF-8"?>
<model name="reference_count" version="1" memory_model="rc20">
  <doc>
    The orders are those of Rust's Arc and of the example in Boost.Atomic. Each of N owners clones
    its reference, uses its part of the object through each of the two, and drops each after its
    use. Whoever drops the last reference destroys all the parts, which must race with no use.
  </doc>
  <param name="N" value="3"/>
  <var name="count" init="N"/>
  <var name="part" size="N"/>
  <var name="destroyed"/>

  <thread id="0" count="N">
    <reg name="held" init="2"/>
    <reg name="old"/>
    <reg name="v"/>
    <reg name="i"/>
    <fai into="old" var="count" label="clone"/>
    <assert name="alive">old > 0</assert>
    <do until="held = 0">
      <load into="v" var="part[self]" order="plain"/>
      <store var="part[self]" value="v + 1" order="plain" label="use"/>
      <fai into="old" var="count" by="-1" order="release" label="drop"/>
      <assign into="held" value="held - 1"/>
    </do>
    <if test="old = 1">
      <fence order="acquire" label="collect"/>
      <do until="i = N">
        <load into="v" var="part[i]" order="plain"/>
        <assert name="sees_every_use">v = 2</assert>
        <store var="part[i]" value="-1" order="plain"/>
        <assign into="i" value="i + 1"/>
      </do>
      <fai var="destroyed"/>
    </if>
  </thread>

  <post name="destroyed_once">last(destroyed) = 1 and last(count) = 0</post>
</model>
