<?xml version="1.0" encoding="UTF-8"?>
<specification name="counter" version="1">
  <doc>A counter that hands out each number once. A read may be stale.</doc>
  <state name="count"/>
  <invariant name="natural">count ≥ 0</invariant>

  <method name="increment">
    <return value="count"/>
    <update state="count" value="count + 1"/>
  </method>

  <method name="read" place="anywhere">
    <doc>It sees what happened before each increment that it counts.</doc>
    <return value="count"/>
    <synchronises with="increment"/>
  </method>
</specification>
