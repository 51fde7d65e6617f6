<?xml version="1.0" encoding="UTF-8"?>
<!--
  A library, which implements an abstract lock, stack or queue. 'rarify check' tells whether it
  refines that object, and for this it needs only the methods. 'rarify prove' also needs the
  assertions and the simulation. In expressions, write &lt; for less-than.
-->
<library name="{{name}}" version="1" implements="lock">
  <doc>A lock in one word. Text like this goes into the theory.</doc>

  <!-- Shared integers, which no client can touch. -->
  <var name="locked" init="0"/>
  <!-- Each thread has its own registers, and keeps them between calls. -->
  <reg name="won" type="bool"/>

  <!-- 'abstract' is the abstract lock. Its operations are numbered, and the acquires are odd. -->
  <define name="held">last(abstract) mod 2 = 1</define>
  <define name="holder">author(latest(abstract))</define>

  <!-- The abstract call happens with a method's last step, or where <linearise/> stands. -->
  <method name="acquire">
    <do until="won">
      <!-- A label names the obligations of a statement. -->
      <cas into="won" var="locked" expected="0" value="1" order="acquire" label="take"/>
    </do>
  </method>

  <method name="release">
    <!-- An assertion belongs to the next statement, and 'self' is the thread that is there. -->
    <assert>held and holder = self</assert>
    <store var="locked" value="0" order="release" label="free"/>
  </method>

  <!-- What relates the library to the abstract lock. Every step must keep every clause. -->
  <simulation>
    <!-- The word says whether the lock is held. -->
    <clause name="agreement">last(locked) = last(abstract) mod 2</clause>
    <!-- A CAS cannot succeed on an old 0, because another has read it. -->
    <clause name="no_reuse">
      forall w in writes(locked): value(w) = 0 and w != latest(locked) implies is_covered(w)
    </clause>
    <!-- So the holder's store comes last. -->
    <clause name="holder_is_current">
      forall t in threads: held and holder = t implies definite(t, locked = 1)
    </clause>
    <!-- The next holder sees at least as much of the client as the abstract lock promises. -->
    <clause name="handover">
      not held and last(abstract) > 0 implies
        releasing(latest(locked)) and view(latest(abstract)) ≤ view(latest(locked))
    </clause>
  </simulation>
</library>
