<?xml version="1.0" encoding="UTF-8"?>
<!--
  The definition of an abstract object. Run 'rarify check' on this file after each change.
  A client has <object name="b" spec="PATH"/>, and a library has implements="PATH", with the path
  of this file from theirs. In expressions, write &lt; for less-than.
-->
<specification name="{{name}}" version="1">
  <doc>A buffer that hands over values in order. Text like this goes into the theory.</doc>

  <!-- A constant. Clients read it as b.N, and the command line can set it. -->
  <param name="N" value="2"/>

  <!-- A state is an int (default), a bool, a set or a sequence. Assertions read it as b.items. -->
  <state name="items" type="sequence"/>
  <state name="taken" init="0"/>

  <!-- What holds after every call. Proofs about clients may rely on it. -->
  <invariant name="room">length(items) ≤ N</invariant>

  <!-- A method's expressions read the state before the call, its arguments and 'self'. -->
  <method name="put" args="v">
    <!-- The protocol: a client that breaks it is wrong. -->
    <requires>v != 0</requires>
    <!-- A call waits until this holds. Remove it to see the invariant fail. -->
    <wait until="length(items) &lt; N"/>
    <update state="items" value="append(items, v)"/>
  </method>

  <!-- A call goes at the end of the timeline. With place="anywhere" it could go at any place after
       its thread's viewfront where it changes no later result, and so find a stale 'empty'. -->
  <method name="take">
    <!-- The first that applies is the result. -->
    <return value="empty" when="length(items) = 0"/>
    <return value="items[0]"/>
    <update state="items" value="drop_first(items)"/>
    <update state="taken" value="taken + 1" when="length(items) > 0"/>
    <!-- Whose views the call acquires: here, that of the put which it takes. 'that' is an earlier
         call, and that.items is the state just after it. So put releases, and take acquires. -->
    <synchronises with="put" when="that.taken + length(that.items) = taken + 1"/>
  </method>
</specification>
