<?xml version="1.0" encoding="UTF-8"?>
<library name="fenced_lock" version="1" implements="lock">
  <doc>
    A test-and-test-and-set lock whose accesses are all relaxed. A fence acquires once the word is
    won, and another releases before it is cleared.
  </doc>
  <var name="word" init="0"/>
  <reg name="seen"/>
  <reg name="won" type="bool"/>
  <ghost name="winner" init="0"/>

  <define name="held">last(abstract) mod 2 = 1</define>
  <define name="holds" args="t">held and author(latest(abstract)) = t</define>
  <define name="hands_over" args="h">last(abstract) > 0 implies view(latest(abstract)) ≤ view(h)</define>

  <method name="acquire">
    <do until="won">
      <do until="seen = 0">
        <load into="seen" var="word" label="test"/>
      </do>
      <cas into="won" var="word" expected="0" value="1" label="set">
        <update ghost="winner" value="self" when="won"/>
      </cas>
    </do>
    <assert>
      not held and winner = self and definite(self, word = 1) and hands_over(acquirable(self))
    </assert>
    <fence order="acquire" label="enter"/>
  </method>

  <method name="release">
    <assert>holds(self)</assert>
    <fence order="release" label="leave"/>
    <assert>holds(self) and view(self) ≤ view(released(self))</assert>
    <store var="word" value="0" label="clear"/>
  </method>

  <simulation>
    <clause name="word">
      forall w in writes(word): value(w) = 0 and w != latest(word) implies is_covered(w)
    </clause>
    <clause name="holder">forall t in threads: holds(t) implies definite(t, word = 1)</clause>
    <clause name="handover">last(word) = 0 implies not held and hands_over(latest(word))</clause>
  </simulation>
</library>
