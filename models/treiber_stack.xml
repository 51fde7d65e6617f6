<?xml version="1.0" encoding="UTF-8"?>
<library name="treiber_stack" version="1" implements="stack">
  <doc>A linked list whose head moves by CAS. A pop waits while the stack is empty.</doc>
  <param name="NODES" value="4"/>
  <var name="Top" init="null"/>
  <heap name="node" size="NODES">
    <field name="val"/>
    <field name="nxt"/>
  </heap>
  <reg name="v"/>
  <reg name="n"/>
  <reg name="top"/>
  <reg name="next"/>
  <reg name="ok" type="bool"/>

  <ghost name="calls" init="1"><doc>The position of the next abstract call.</doc></ghost>
  <ghost name="pushed" type="set" over="node"><doc>Every node that was ever on the stack.</doc></ghost>
  <ghost name="position" over="node"><doc>That of a node's abstract push.</doc></ghost>

  <define name="push_of" args="a">nth(abstract, position[a])</define>
  <define name="stacked" args="a">a in pushed and unmatched(push_of(a))</define>

  <!-- h holds a view: it is a thread or a write. -->
  <define name="current" args="h, a">
    front(h, val[a]) = latest(val[a]) and front(h, nxt[a]) = latest(nxt[a])
  </define>
  <define name="knows" args="h, a">
    a in pushed and forall c in pushed: unmatched(push_of(c)) and push_of(c) ≤ push_of(a) implies
      current(h, c) and view(push_of(c)) ≤ view(h)
  </define>
  <define name="owns">
    n in node and n not in pushed and current(self, n)
    and forall t in threads: t != self and pc(t) in {fill, look, link, publish} implies n@t != n
  </define>

  <method name="push" args="v">
    <assert>v = given</assert>
    <alloc into="n" heap="node" label="allocate"/>
    <assert>owns and v = given</assert>
    <store var="val[n]" value="v" label="fill"/>
    <do until="ok">
      <assert>owns and last(val[n]) = given</assert>
      <load into="top" var="Top" order="acquire" label="look"/>
      <assert>owns and last(val[n]) = given and (top != null implies knows(self, top))</assert>
      <store var="nxt[n]" value="top" label="link"/>
      <assert>owns and last(val[n]) = given and (top != null implies knows(self, top))</assert>
      <assert>last(nxt[n]) = top</assert>
      <cas into="ok" var="Top" expected="top" value="n" order="release" label="publish">
        <update ghost="pushed[n]" value="true" when="ok"/>
        <update ghost="position[n]" value="calls" when="ok"/>
        <update ghost="calls" value="calls + 1" when="ok"/>
      </cas>
    </do>
  </method>

  <method name="pop">
    <do until="ok">
      <do until="top != null">
        <load into="top" var="Top" order="acquire" label="peek"/>
      </do>
      <assert>knows(self, top)</assert>
      <load into="next" var="nxt[top]" label="follow"/>
      <assert>knows(self, top) and (stacked(top) implies next = last(nxt[top]))</assert>
      <cas into="ok" var="Top" expected="top" value="next" order="release" label="unlink">
        <update ghost="calls" value="calls + 1" when="ok"/>
      </cas>
    </do>
    <linearise/>
    <assert>top in pushed and current(self, top) and promised = last(val[top])</assert>
    <load into="v" var="val[top]" label="fetch"/>
    <assert>v = promised</assert>
    <return value="v" label="answer"/>
    <assert>result = promised</assert>
  </method>

  <simulation>
    <clause name="count">calls = length(abstract)</clause>
    <clause name="fresh">
      forall a in addresses(node): a not in node implies
        a not in pushed and forall t in threads: current(t, a)
    </clause>
    <clause name="contents">
      forall a in pushed: position[a] &lt; calls and value(push_of(a)) = last(val[a])
    </clause>
    <clause name="head">
      <doc>Only updates write Top, and it points to the last unmatched push.</doc>
      (forall w in writes(Top): w = latest(Top) or is_covered(w))
      and (last(Top) != null implies stacked(last(Top)))
      and forall u in operations(abstract): unmatched(u) implies
        last(Top) != null and u ≤ push_of(last(Top))
    </clause>
    <clause name="links">
      <doc>A node on the stack points to the unmatched push before its own.</doc>
      forall a in pushed: unmatched(push_of(a)) implies
        (last(nxt[a]) != null implies stacked(last(nxt[a])) and push_of(last(nxt[a])) &lt; push_of(a))
        and forall u in operations(abstract): unmatched(u) and u &lt; push_of(a) implies
          last(nxt[a]) != null and u ≤ push_of(last(nxt[a]))
    </clause>
    <clause name="handover">
      <doc>A write of Top releases its node, and all that are still stacked beneath it.</doc>
      forall w in writes(Top): value(w) != null implies releasing(w) and knows(w, value(w))
    </clause>
  </simulation>
</library>
