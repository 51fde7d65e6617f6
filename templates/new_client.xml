<?xml version="1.0" encoding="UTF-8"?>
<!--
  A client: threads, an Owicki-Gries outline and a postcondition. Run 'rarify check' on this file
  after each change, and 'rarify prove' when it holds. In expressions, write &lt; for less-than.
-->
<model name="{{name}}" version="1">
  <doc>One thread hands a value to another. Text like this goes into the theory.</doc>

  <!-- Shared integers. <object name="l" spec="lock"/> would add an abstract lock. -->
  <var name="data" init="0"/>
  <var name="ready" init="0"/>

  <!-- A name for an assertion. conditional(t, p, q): if thread t acquires a p, then q is definite. -->
  <define name="handover">conditional(2, ready = 1, data = 42)</define>

  <!-- With count="N", this would be N identical threads, each with its id as 'self'. -->
  <thread id="1">
    <!-- An assertion belongs to the next statement. possible(t, p): thread t may read a p. -->
    <assert>definite(1, data = 0) and not possible(2, ready = 1)</assert>
    <!-- An access is relaxed unless it has an order: acquire, release or acq_rel. -->
    <store var="data" value="42" label="write"/>
    <!-- definite(t, p): thread t can read only the last write, which is a p. -->
    <assert>definite(1, data = 42) and not possible(2, ready = 1)</assert>
    <!-- A label keeps the names of a statement's obligations when others are added. -->
    <store var="ready" value="1" order="release" label="publish"/>
  </thread>

  <thread id="2">
    <!-- Registers start at 0. Statements and tests can read nothing else. -->
    <reg name="seen"/>
    <reg name="result"/>
    <!-- There are also if, else, while, assign, cas, fai, swap and call. -->
    <do until="seen = 1">
      <assert>handover</assert>
      <load into="seen" var="ready" order="acquire" label="wait"/>
    </do>
    <assert>definite(2, data = 42)</assert>
    <load into="result" var="data" label="read"/>
    <assert>result = 42</assert>
  </thread>

  <!-- What holds when all threads have finished. Remove an order above to see it fail. -->
  <post>result = 42</post>
</model>
