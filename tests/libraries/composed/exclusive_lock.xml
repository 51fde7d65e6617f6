<library name="exclusive_lock" version="1" implements="lock">
  <doc>A readers-writer lock that has only writers.</doc>
  <object name="rw" spec="../../defined/shared_lock.xml"/>

  <define name="held">last(abstract) mod 2 = 1</define>

  <method name="acquire"><call object="rw" method="lock" label="enter"/></method>

  <method name="release">
    <assert>held and author(latest(abstract)) = self</assert>
    <call object="rw" method="unlock" label="leave"/>
  </method>

  <simulation>
    <clause name="same">
      rw.writing = held and (held implies rw.writer = author(latest(abstract)))
    </clause>
    <clause name="handover">
      releasing(latest(abstract)) implies exists w in operations(rw.unlock):
        releasing(w) and view(latest(abstract)) ≤ view(w)
    </clause>
  </simulation>
</library>
