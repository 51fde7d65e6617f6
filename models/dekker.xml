<?xml version="1.0" encoding="UTF-8"?>
<model name="dekker" version="1" memory_model="rc20">
  <doc>
    Dekker's mutual exclusion, from Dijkstra's "Cooperating Sequential Processes", with relaxed
    accesses and the fences of Anthony Williams's "Implementing Dekker's algorithm with Fences",
    2010. Each thread adds one to a plain counter, ROUNDS times.
  </doc>
  <param name="ROUNDS" value="2"/>
  <var name="flag" size="2"/>
  <var name="turn"/>
  <var name="counter"/>
  <ghost name="done" size="2"/>

  <define name="knows" args="h, t">
    <doc>The view h has all that thread t did to the counter.</doc>
    may_write(h, counter, t)
    and (author(latest(counter)) = t implies front(h, counter) = latest(counter))
  </define>
  <define name="unanswered" args="t, u">
    <doc>After the fence that follows its write u, thread t found the other's flag down.</doc>
    exists z in writes(flag[1 - t]): value(z) = 0 and fence_after(u) ≤ fence_before(z)
  </define>
  <define name="raised">definite(self, flag[self] = 1) and done[self] = round</define>
  <define name="announced">
    raised and knows(released(self), self) and fence_after(latest(flag[self])) ≤ fence_before(self)
  </define>
  <define name="has_won">definite(self, flag[self] = 1) and unanswered(self, latest(flag[self]))</define>
  <define name="inside">has_won and knows(self, 1 - self) and done[self] = round</define>
  <define name="waiting">definite(self, flag[self] = 0) and done[self] = round</define>
  <define name="leaving">definite(self, flag[self] = 1) and done[self] = round + 1</define>

  <invariant name="count">
    last(counter) = done[0] + done[1] and author(latest(counter)) in 0..1
    and knows(0, 0) and knows(1, 1)
  </invariant>
  <invariant name="handover">
    <doc>A lowered flag hands the counter over, or else the other's fence rules out reading it.</doc>
    forall t in 0..1: forall w in writes(flag[t]): value(w) != 1 implies value(w) = 0
      and (knows(w, t) or exists u in writes(flag[t]): w &lt; u and unanswered(t, u))
  </invariant>

  <thread id="0" count="2">
    <reg name="round"/>
    <reg name="other"/>
    <reg name="t"/>
    <reg name="v"/>
    <do until="round = ROUNDS">
      <assert>waiting</assert>
      <store var="flag[self]" value="1" label="raise"/>
      <assert>raised</assert>
      <fence order="seq_cst" label="announce"/>
      <assert>announced</assert>
      <load into="other" var="flag[1 - self]" label="look"/>
      <while test="other = 1">
        <assert>announced</assert>
        <load into="t" var="turn"/>
        <if test="t != self">
          <assert>announced</assert>
          <store var="flag[self]" value="0" label="yield"/>
          <do until="t = self">
            <assert>waiting</assert>
            <load into="t" var="turn"/>
          </do>
          <assert>waiting</assert>
          <store var="flag[self]" value="1" label="reraise"/>
          <assert>raised</assert>
          <fence order="seq_cst" label="repeat"/>
        </if>
        <assert>announced</assert>
        <load into="other" var="flag[1 - self]" label="relook"/>
      </while>
      <assert>has_won and knows(acquirable(self), 1 - self) and done[self] = round</assert>
      <fence order="acquire" label="enter"/>
      <assert>inside</assert>
      <load into="v" var="counter" order="plain"/>
      <assert>inside and v = last(counter)</assert>
      <store var="counter" value="v + 1" order="plain">
        <update ghost="done[self]" value="round + 1"/>
      </store>
      <assert>leaving</assert>
      <store var="turn" value="1 - self" label="pass"/>
      <assert>leaving</assert>
      <fence order="release" label="leave"/>
      <assert>leaving and knows(released(self), self)</assert>
      <store var="flag[self]" value="0" label="lower"/>
      <assert>definite(self, flag[self] = 0) and done[self] = round + 1</assert>
      <assign into="round" value="round + 1"/>
    </do>
    <assert>done[self] = ROUNDS</assert>
  </thread>

  <post name="no_lost_update">last(counter) = 2 * ROUNDS</post>
</model>
