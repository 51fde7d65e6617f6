<?xml version="1.0" encoding="UTF-8"?>
<library name="sequence_lock" version="1" implements="lock">
  <doc>A counter is odd while the lock is held.</doc>
  <var name="glb" init="0"/>
  <reg name="r"/>
  <reg name="won" type="bool"/>

  <define name="held">last(abstract) mod 2 = 1</define>
  <define name="holds" args="t">held and author(latest(abstract)) = t</define>

  <method name="acquire">
    <do until="won">
      <do until="r mod 2 = 0">
        <load into="r" var="glb" order="acquire" label="look"/>
      </do>
      <assert>r mod 2 = 0</assert>
      <cas into="won" var="glb" expected="r" value="r + 1" order="acq_rel" label="enter"/>
    </do>
  </method>

  <method name="release">
    <assert>holds(self)</assert>
    <store var="glb" value="r + 2" order="release" label="leave"/>
  </method>

  <simulation>
    <clause name="counter">
      last(glb) = last(abstract)
      and forall w in writes(glb): value(w) mod 2 = 0 and w != latest(glb) implies is_covered(w)
    </clause>
    <clause name="holder">
      <doc>A holder that tries to acquire again forgets r, but it then waits for ever.</doc>
      forall t in threads: holds(t) implies
        front(t, glb) = latest(glb) and (pc(t) in {look, enter} or r@t + 1 = last(glb))
    </clause>
    <clause name="handover">
      <doc>The last release and its write carry the same client view.</doc>
      not held and last(abstract) > 0 implies
        releasing(latest(glb)) and view(latest(abstract)) ≤ view(latest(glb))
    </clause>
  </simulation>
</library>
