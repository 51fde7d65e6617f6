<?xml version="1.0" encoding="UTF-8"?>
<specification name="defined_stack" version="1">
  <doc>The built-in stack, as a definition.</doc>
  <state name="items" type="sequence"><doc>The top comes first.</doc></state>

  <method name="push" args="v" place="anywhere">
    <update state="items" value="prepend(items, v)"/>
  </method>

  <method name="pop" place="anywhere">
    <doc>The top item is that of the last push which brought the stack to its present height.</doc>
    <return value="empty" when="length(items) = 0"/>
    <return value="items[0]"/>
    <update state="items" value="drop_first(items)"/>
    <synchronises with="push" when="length(that.items) = length(items)" only="last"/>
  </method>
</specification>
