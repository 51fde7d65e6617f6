<library name="fenced_lock" version="1" implements="lock">
  <var name="word"/>
  <var name="owner"/>
  <reg name="won" type="bool"/>

  <define name="held">last(abstract) mod 2 = 1</define>
  <define name="holds" args="t">held and author(latest(abstract)) = t</define>
  <define name="taking" args="t">pc(t) in {collect, note}</define>
  <define name="taken">exists t in threads: taking(t)</define>
  <define name="handed" args="h">
    may_write(h, owner) and (last(abstract) > 0 implies view(latest(abstract)) ≤ view(h))
  </define>

  <method name="acquire">
    <do until="won"><cas into="won" var="word" expected="0" value="1" label="set"/></do>
    <assert>handed(acquirable(self))</assert>
    <fence order="acquire" label="collect"/>
    <assert>handed(self)</assert>
    <store var="owner" value="1" order="plain" label="note"/>
  </method>

  <method name="release">
    <assert>holds(self)</assert>
    <fence order="release" label="seal"/>
    <assert>holds(self) and may_write(released(self), owner)</assert>
    <assert>view(self) ≤ view(released(self))</assert>
    <store var="word" value="0" label="clear"/>
  </method>

  <simulation>
    <clause name="word">
      last(word) in {0, 1} and (last(word) = 1) = (held or taken)
      and forall w in writes(word): value(w) = 0 and w != latest(word) implies is_covered(w)
    </clause>
    <clause name="alone">
      forall t in threads: taking(t) implies
        not held and forall u in threads: u = t or not taking(u)
    </clause>
    <clause name="holder">
      forall t in threads: (holds(t) or taking(t) implies definite(t, word = 1))
        and (holds(t) implies may_write(t, owner))
    </clause>
    <clause name="handover">last(word) = 0 implies handed(latest(word))</clause>
  </simulation>
</library>
