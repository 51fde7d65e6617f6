<?xml version="1.0" encoding="UTF-8"?>
<specification name="defined_queue" version="1">
  <doc>The built-in queue, as a definition.</doc>
  <state name="items" type="sequence"><doc>The oldest comes first.</doc></state>
  <state name="taken"><doc>How many have been dequeued.</doc></state>

  <method name="enq" args="v" place="anywhere">
    <update state="items" value="append(items, v)"/>
  </method>

  <method name="deq" place="anywhere">
    <doc>The nth dequeue that takes an item synchronises with the nth enqueue.</doc>
    <return value="empty" when="length(items) = 0"/>
    <return value="items[0]"/>
    <update state="items" value="drop_first(items)"/>
    <update state="taken" value="taken + 1" when="length(items) > 0"/>
    <synchronises with="enq" when="that.taken + length(that.items) = taken + 1"/>
  </method>
</specification>
