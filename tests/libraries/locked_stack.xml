<library name="locked_stack" version="1" implements="stack">
  <doc>One slot under a lock. It holds 0 while it is empty.</doc>
  <limit items="1" arguments="given != 0"/>
  <object name="guard" spec="lock"/>
  <var name="slot"/>
  <reg name="v"/>

  <define name="held">last(guard) mod 2 = 1</define>
  <!-- h holds a view: it is a thread or a release of the lock. -->
  <define name="knows" args="h">
    front(h, slot) = latest(slot)
    and forall u in operations(abstract): unmatched(u) implies view(u) ≤ view(h)
  </define>
  <define name="inside">held and author(latest(guard)) = self and knows(self)</define>

  <method name="push" args="v">
    <assert>v = given</assert>
    <call object="guard" method="acquire" label="enter"/>
    <assert>inside and v = given</assert>
    <store var="slot" value="v" label="fill"/>
    <linearise/>
    <assert>inside</assert>
    <call object="guard" method="release" label="leave"/>
  </method>

  <method name="pop">
    <call object="guard" method="acquire" label="open"/>
    <assert>inside</assert>
    <swap into="v" var="slot" value="0" label="take"/>
    <linearise/>
    <assert>inside and (v = 0 implies promised = empty) and (v != 0 implies promised = v)</assert>
    <call object="guard" method="release" label="close"/>
    <if test="v = 0">
      <assert>promised = empty</assert>
      <return value="empty" label="miss"/>
    </if>
    <assert>promised = v</assert>
    <return value="v" label="answer"/>
    <assert>result = promised</assert>
  </method>

  <simulation>
    <clause name="contents">
      (last(slot) != 0 implies exists u in operations(abstract): unmatched(u))
      and forall u in operations(abstract): unmatched(u) implies
        u = latest(abstract) and value(u) = last(slot) and value(u) != 0
    </clause>
    <clause name="handover">
      (releasing(latest(guard)) implies knows(latest(guard)))
      and (last(guard) = 0 implies forall t in threads: knows(t))
    </clause>
  </simulation>
</library>
