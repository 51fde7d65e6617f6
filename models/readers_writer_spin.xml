<?xml version="1.0" encoding="UTF-8"?>
<library name="readers_writer_spin" version="1" implements="readers_writer_lock.xml" memory_model="rc20">
  <doc>
    One word counts the readers, and is -1 under a writer. Every write to it is an update, so it
    continues the release sequences of all before it.
  </doc>
  <var name="word"/>
  <reg name="won" type="bool"/>
  <reg name="n"/>

  <method name="acquire_read">
    <do until="won">
      <do until="n ≥ 0">
        <assert>self not in abstract.readers</assert>
        <load into="n" var="word" label="look"/>
      </do>
      <assert>self not in abstract.readers and n ≥ 0</assert>
      <cas into="won" var="word" expected="n" value="n + 1" order="acquire" label="join"/>
    </do>
  </method>

  <method name="release_read">
    <assert>self in abstract.readers</assert>
    <fai var="word" by="-1" order="release" label="leave"/>
  </method>

  <method name="acquire_write">
    <do until="won">
      <cas into="won" var="word" expected="0" value="-1" order="acquire" label="take"/>
    </do>
  </method>

  <method name="release_write">
    <assert>abstract.writing and abstract.writer = self</assert>
    <swap var="word" value="0" order="release" label="give"/>
  </method>

  <simulation>
    <clause name="word">
      (abstract.writing implies covered(word = -1))
      and (not abstract.writing implies covered(word = size(abstract.readers)))
    </clause>
    <clause name="handover">
      forall w in operations(abstract): releasing(w) implies
        releasing(latest(word)) and view(w) ≤ view(latest(word))
    </clause>
  </simulation>
</library>
