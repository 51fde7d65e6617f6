<?xml version="1.0" encoding="UTF-8"?>
<specification name="bounded_queue" version="1">
  <doc>A queue of at most N items. An enqueue waits for room, and a dequeue for an item.</doc>
  <param name="N" value="2"/>
  <state name="items" type="sequence"/>
  <state name="taken"><doc>The number of dequeues so far.</doc></state>
  <invariant name="room">length(items) ≤ N</invariant>

  <method name="enq" args="v">
    <wait until="length(items) &lt; N"/>
    <update state="items" value="append(items, v)"/>
  </method>

  <method name="deq">
    <doc>It synchronises with the enqueue of its item.</doc>
    <wait until="length(items) > 0"/>
    <return value="items[0]"/>
    <update state="items" value="drop_first(items)"/>
    <update state="taken" value="taken + 1"/>
    <synchronises with="enq" when="that.taken + length(that.items) = taken + 1"/>
  </method>
</specification>
