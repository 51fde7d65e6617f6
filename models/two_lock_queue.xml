<?xml version="1.0" encoding="UTF-8"?>
<library name="two_lock_queue" version="1" implements="queue">
  <doc>
    Michael and Scott's linked list with a dummy node, and one lock for each end. A dequeue waits
    while the queue is empty.
  </doc>
  <param name="NODES" value="4"/>
  <object name="head_lock" spec="lock"/>
  <object name="tail_lock" spec="lock"/>
  <var name="Head" init="1"/>
  <var name="Tail" init="1"/>
  <heap name="node" size="NODES" allocated="1">
    <field name="val"/>
    <field name="nxt"/>
  </heap>
  <reg name="v"/>
  <reg name="n"/>
  <reg name="p"/>

  <ghost name="calls" init="1"><doc>The position of the next abstract call.</doc></ghost>
  <ghost name="position" over="node"><doc>That of a node's abstract enqueue, or 0.</doc></ghost>
  <ghost name="oldest" init="1"><doc>The dummy node.</doc></ghost>
  <ghost name="newest" init="1"><doc>The node that was linked last.</doc></ghost>

  <define name="enq_of" args="a">nth(abstract, position[a])</define>
  <define name="listed" args="a">a = 1 or position[a] > 0</define>
  <!-- h holds a view: it is a thread or a write. -->
  <define name="knows" args="h, a">front(h, val[a]) = latest(val[a])</define>
  <define name="owns">
    n in node and not listed(n) and knows(self, n)
    and forall t in threads: t != self and pc(t) in {fill, lock_tail, look, link} implies n@t != n
  </define>
  <define name="has_head">
    last(head_lock) mod 2 = 1 and author(latest(head_lock)) = self
    and front(self, Head) = latest(Head)
  </define>
  <define name="has_tail">
    last(tail_lock) mod 2 = 1 and author(latest(tail_lock)) = self
    and front(self, Tail) = latest(Tail)
  </define>

  <method name="enq" args="v">
    <assert>v = given</assert>
    <alloc into="n" heap="node" label="allocate"/>
    <assert>owns and v = given</assert>
    <store var="val[n]" value="v" label="fill"/>
    <assert>owns and last(val[n]) = given</assert>
    <call object="tail_lock" method="acquire" label="lock_tail"/>
    <assert>owns and last(val[n]) = given and has_tail and last(Tail) = newest</assert>
    <load into="p" var="Tail" label="look"/>
    <assert>owns and last(val[n]) = given and has_tail and p = newest</assert>
    <store var="nxt[p]" value="n" order="release" label="link">
      <update ghost="newest" value="n"/>
      <update ghost="position[n]" value="calls"/>
      <update ghost="calls" value="calls + 1"/>
    </store>
    <linearise/>
    <assert>has_tail and n = newest</assert>
    <store var="Tail" value="n" label="swing"/>
    <assert>has_tail and last(Tail) = newest</assert>
    <call object="tail_lock" method="release" label="unlock_tail"/>
  </method>

  <method name="deq">
    <call object="head_lock" method="acquire" label="lock_head"/>
    <assert>has_head and last(Head) = oldest</assert>
    <load into="p" var="Head" label="peek"/>
    <do until="n != null">
      <assert>has_head and p = oldest</assert>
      <load into="n" var="nxt[p]" order="acquire" label="follow">
        <update ghost="oldest" value="n" when="n != null"/>
        <update ghost="calls" value="calls + 1" when="n != null"/>
      </load>
    </do>
    <linearise/>
    <assert>has_head and n = oldest and knows(self, n) and promised = last(val[n])</assert>
    <load into="v" var="val[n]" label="fetch"/>
    <assert>has_head and n = oldest and v = promised</assert>
    <store var="Head" value="n" label="advance"/>
    <assert>has_head and last(Head) = oldest and v = promised</assert>
    <call object="head_lock" method="release" label="unlock_head"/>
    <assert>v = promised</assert>
    <return value="v" label="answer"/>
    <assert>result = promised</assert>
  </method>

  <simulation>
    <clause name="count">
      calls = length(abstract) and listed(oldest) and listed(newest)
      and forall a in addresses(node): position[a] in 0..calls - 1
    </clause>
    <clause name="fresh">
      forall a in addresses(node): a not in node implies
        not listed(a) and forall t in threads: knows(t, a)
    </clause>
    <clause name="contents">
      <doc>The queue holds the values of the nodes after the dummy, and no others.</doc>
      (forall a in addresses(node): listed(a) and enq_of(oldest) &lt; enq_of(a) implies
        unmatched(enq_of(a)) and value(enq_of(a)) = last(val[a]))
      and forall u in operations(abstract): unmatched(u) implies
        enq_of(oldest) &lt; u and u ≤ enq_of(newest)
    </clause>
    <clause name="links">
      <doc>A link leads to the next enqueue, and releases its value and its view.</doc>
      forall a in addresses(node): forall w in writes(nxt[a]): value(w) != null implies
        listed(a) and listed(value(w)) and enq_of(a) &lt; enq_of(value(w))
        and releasing(w) and knows(w, value(w)) and view(enq_of(value(w))) ≤ view(w)
        and forall u in operations(abstract): unmatched(u) and enq_of(a) &lt; u implies
          enq_of(value(w)) ≤ u
    </clause>
    <clause name="head">
      <doc>A free lock hands its end of the list over.</doc>
      last(head_lock) mod 2 = 0 implies last(Head) = oldest
        and (releasing(latest(head_lock)) and front(latest(head_lock), Head) = latest(Head)
          or forall t in threads: front(t, Head) = latest(Head))
    </clause>
    <clause name="tail">
      last(tail_lock) mod 2 = 0 implies last(Tail) = newest
        and (releasing(latest(tail_lock)) and front(latest(tail_lock), Tail) = latest(Tail)
          or forall t in threads: front(t, Tail) = latest(Tail))
    </clause>
  </simulation>
</library>
