<?xml version="1.0" encoding="UTF-8"?>
<library name="ticket_lock" version="1" implements="lock">
  <doc>Threads draw tickets and enter in ticket order.</doc>
  <var name="next_ticket" init="0"/>
  <var name="now_serving" init="0"/>
  <reg name="mine"/>
  <reg name="serving"/>

  <define name="held">last(abstract) mod 2 = 1</define>
  <define name="holds" args="t">held and author(latest(abstract)) = t</define>
  <define name="first_unserved">last(now_serving) + last(abstract) mod 2</define>

  <method name="acquire">
    <fai into="mine" var="next_ticket" order="acq_rel"/>
    <do until="serving = mine">
      <assert>first_unserved ≤ mine and mine &lt; last(next_ticket)</assert>
      <assert>forall t in threads: t != self and pc(t) = wait implies mine@t != mine</assert>
      <load into="serving" var="now_serving" order="acquire" label="wait"/>
    </do>
  </method>

  <method name="release">
    <assert>holds(self)</assert>
    <store var="now_serving" value="serving + 1" order="release" label="pass_on"/>
  </method>

  <simulation>
    <clause name="tickets">covered(next_ticket ≥ first_unserved)</clause>
    <clause name="rounds">
      last(now_serving) = last(abstract) div 2
      and forall w in writes(now_serving): w = latest(now_serving) or value(w) &lt; last(now_serving)
    </clause>
    <clause name="holder">
      forall t in threads: holds(t) implies
        definite(t, now_serving = serving@t)
    </clause>
    <clause name="handover">
      <doc>The last release and its write carry the same client view.</doc>
      not held and last(abstract) > 0 implies
        releasing(latest(now_serving)) and view(latest(abstract)) ≤ view(latest(now_serving))
    </clause>
  </simulation>
</library>
