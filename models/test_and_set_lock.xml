<?xml version="1.0" encoding="UTF-8"?>
<library name="test_and_set_lock" version="1" implements="lock">
  <doc>One word, which a CAS sets and a store clears.</doc>
  <var name="word" init="0"/>
  <reg name="won" type="bool"/>

  <define name="held">last(abstract) mod 2 = 1</define>
  <define name="holds" args="t">held and author(latest(abstract)) = t</define>

  <method name="acquire">
    <do until="won">
      <cas into="won" var="word" expected="0" value="1" order="acquire" label="set"/>
    </do>
  </method>

  <method name="release">
    <assert>holds(self)</assert>
    <store var="word" value="0" order="release" label="clear"/>
  </method>

  <simulation>
    <clause name="word">
      last(word) = last(abstract) mod 2
      and forall w in writes(word): value(w) = 0 and w != latest(word) implies is_covered(w)
    </clause>
    <clause name="holder">forall t in threads: holds(t) implies definite(t, word = 1)</clause>
    <clause name="handover">
      not held and last(abstract) > 0 implies
        releasing(latest(word)) and view(latest(abstract)) ≤ view(latest(word))
    </clause>
  </simulation>
</library>
