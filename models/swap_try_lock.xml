<?xml version="1.0" encoding="UTF-8"?>
<library name="swap_try_lock" version="1" implements="try_lock.xml">
  <doc>
    One word, which a try swaps for 1. The release is a swap too: after a store, a try could still
    read the 1 before it, and fail although the lock is free.
  </doc>
  <var name="word"/>
  <reg name="old"/>
  <reg name="won" type="bool"/>

  <method name="acquire">
    <do until="won">
      <cas into="won" var="word" expected="0" value="1" order="acquire" label="set"/>
    </do>
  </method>

  <method name="try_acquire">
    <swap into="old" var="word" value="1" order="acquire" label="try"/>
    <linearise/>
    <assert>(old = 0 and promised = 1) or (old = 1 and promised = 0)</assert>
    <return value="old = 0" label="answer"/>
    <assert>result = promised</assert>
  </method>

  <method name="release">
    <assert>abstract.held and abstract.owner = self</assert>
    <swap var="word" value="0" order="release" label="clear"/>
  </method>

  <simulation>
    <clause name="word">
      (abstract.held implies covered(word = 1)) and (not abstract.held implies covered(word = 0))
    </clause>
    <clause name="handover">
      not abstract.held implies forall w in operations(abstract.release):
        releasing(latest(word)) and view(w) ≤ view(latest(word))
        or exists u in operations(abstract.release): w &lt; u
    </clause>
  </simulation>
</library>
