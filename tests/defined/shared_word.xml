<library name="shared_word" version="1" implements="shared_lock.xml">
  <doc>One word counts the readers, and is -1 under a writer.</doc>
  <var name="word"/>
  <reg name="won" type="bool"/>
  <reg name="n"/>

  <method name="share">
    <do until="won">
      <do until="n ≥ 0">
        <assert>self not in abstract.readers</assert>
        <load into="n" var="word" label="look"/>
      </do>
      <assert>self not in abstract.readers and n ≥ 0</assert>
      <cas into="won" var="word" expected="n" value="n + 1" order="acq_rel" label="join"/>
    </do>
  </method>
  <method name="unshare">
    <assert>self in abstract.readers</assert>
    <fai var="word" by="-1" order="acq_rel" label="leave"/>
  </method>
  <method name="lock">
    <do until="won">
      <cas into="won" var="word" expected="0" value="-1" order="acq_rel" label="take"/>
    </do>
  </method>
  <method name="unlock">
    <assert>abstract.writing and abstract.writer = self</assert>
    <swap var="word" value="0" order="acq_rel" label="give"/>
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
