<library name="locked_tally" version="1" implements="../../defined/tally.xml">
  <doc>A counter under a lock.</doc>
  <object name="guard" spec="lock"/>
  <var name="total"/>
  <reg name="n"/>
  <reg name="old"/>

  <!-- h holds a view: it is a thread or a release of the lock. -->
  <define name="knows" args="h">
    front(h, total) = latest(total) and forall w in operations(abstract.add): view(w) ≤ view(h)
  </define>
  <define name="inside">
    last(guard) mod 2 = 1 and author(latest(guard)) = self and knows(self)
  </define>

  <method name="add" args="n">
    <assert>n = given and n > 0</assert>
    <call object="guard" method="acquire" label="enter"/>
    <assert>inside and n = given and n > 0</assert>
    <load into="old" var="total" label="look"/>
    <assert>inside and n = given and n > 0 and old = last(total)</assert>
    <store var="total" value="old + n" label="raise"/>
    <linearise/>
    <assert>inside and old = promised</assert>
    <call object="guard" method="release" label="leave"/>
    <assert>old = promised</assert>
    <return value="old" label="before"/>
    <assert>result = promised</assert>
  </method>

  <method name="read">
    <call object="guard" method="acquire" label="open"/>
    <assert>inside</assert>
    <load into="old" var="total" label="fetch"/>
    <linearise/>
    <assert>inside and old = promised</assert>
    <call object="guard" method="release" label="close"/>
    <assert>old = promised</assert>
    <return value="old" label="answer"/>
    <assert>result = promised</assert>
  </method>

  <simulation>
    <clause name="count">last(total) = abstract.count</clause>
    <clause name="handover">
      (releasing(latest(guard)) implies knows(latest(guard)))
      and (last(guard) = 0 implies forall t in threads: knows(t))
    </clause>
  </simulation>
</library>
