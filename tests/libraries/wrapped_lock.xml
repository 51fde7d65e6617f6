<library name="wrapped_lock" version="1" implements="lock">
  <doc>A lock that passes each call on to another.</doc>
  <object name="inner" spec="lock"/>

  <define name="held">last(abstract) mod 2 = 1</define>

  <method name="acquire"><call object="inner" method="acquire" label="enter"/></method>

  <method name="release">
    <assert>held and author(latest(abstract)) = self</assert>
    <call object="inner" method="release" label="leave"/>
  </method>

  <simulation>
    <clause name="same">
      last(inner) = last(abstract)
      and (held implies author(latest(inner)) = author(latest(abstract)))
    </clause>
    <clause name="handover">
      releasing(latest(abstract)) implies view(latest(abstract)) ≤ view(latest(inner))
    </clause>
  </simulation>
</library>
