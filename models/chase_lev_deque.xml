<?xml version="1.0" encoding="UTF-8"?>
<model name="chase_lev_deque" version="1" memory_model="rc20">
  <doc>
    Chase and Lev's work-stealing deque, with the C11 orders of Lê, Pop, Cohen and Zappa Nardelli,
    "Correct and Efficient Work-Stealing for Weak Memory Models", PPoPP 2013. The owner pushes three
    tasks, and then takes until the deque is empty. Each thief tries to steal TRIES times. A task is
    a plain cell, and to run it is to add one to that. A full ring is copied to one of twice the size.
    The ring of size n starts at cell n, so array holds a size in place of a pointer. A thief loads
    that with acquire, for the paper's consume, and the owner stores it with release.
  </doc>
  <param name="THIEVES" value="1"/>
  <param name="TRIES" value="2"/>
  <var name="top"/>
  <var name="bottom"/>
  <var name="array" init="2"/>
  <var name="cell" size="8" init="-1"/>
  <var name="task" size="3"/>
  <ghost name="made"/>
  <ghost name="limit"><doc>The tasks from top to just before this are in the deque.</doc></ghost>
  <ghost name="job" size="THIEVES + 1" init="-1"/>

  <define name="live" args="k">last(top) ≤ k and k &lt; limit</define>
  <define name="has_task" args="h, k">
    may_write(h, task[k]) and front(h, task[k]) = latest(task[k])
  </define>
  <define name="has_cell" args="h, c">front(h, cell[c]) = latest(cell[c])</define>
  <define name="finds" args="h, k">
    <doc>With the view h, whichever ring is acquired has task k in its place.</doc>
    (value(front(h, array)) = 2 implies last(cell[2 + k mod 2]) = k and has_cell(h, 2 + k mod 2))
    and (last(array) = 4 implies
           last(cell[4 + k]) = k and (has_cell(h, 4 + k) or has_cell(latest(array), 4 + k)))
  </define>
  <define name="ready" args="h, k">has_task(h, k) and finds(h, k)</define>
  <define name="in_ring" args="k">
    forall m in {2, 4}: n = m implies last(cell[m + k mod m]) = k and has_cell(self, m + k mod m)
  </define>
  <define name="contested" args="z">
    <doc>A thief saw the write z of top, fenced, and then found bottom beyond it.</doc>
    exists w in writes(bottom): value(w) > value(z) and fence_after(z) ≤ fence_before(w)
  </define>
  <define name="running">
    job[self] = x and x in 0..2 and forall i in 0..2: x = i implies has_task(self, i)
  </define>

  <define name="pushing" args="fresh">
    x in 0..2 and made = x and limit = x and job[0] = -1
    and definite(0, bottom = x) and not written(bottom > x)
    and forall k in 0..2: k ≥ x implies has_task(0, k) and (k &lt; x + fresh implies last(task[k]) = 1)
  </define>
  <define name="small">pushing(1) and b = x and last(array) = 2</define>
  <define name="copied" args="upto">
    small and b = 2 and forall k in 0..1: k &lt; upto and live(k) implies last(cell[4 + k]) = k
  </define>
  <define name="taking" args="value">made = 3 and definite(0, bottom = value)</define>
  <define name="reserved">taking(b) and limit = b + 1 and job[0] = -1 and n = last(array)</define>
  <define name="decided">
    taking(b) and t ≤ last(top) and n = last(array)
    and (t &lt; b implies limit = b and job[0] = b and forall k in 0..2: b = k implies has_task(0, k))
    and (t ≥ b implies limit = b + 1 and job[0] = -1 and value(front(0, top)) ≥ t)
  </define>

  <define name="stealing">0 ≤ t and t ≤ last(top)</define>
  <define name="aiming">
    stealing and (last(top) = t implies t &lt; limit and contested(latest(top)))
  </define>
  <define name="aims_at" args="k">last(top) = t and t = k</define>

  <invariant name="indices">
    last(top) ≤ limit and limit ≤ made and made ≤ 3 and covered(top ≥ 0)
    and forall w in writes(top): value(w) ≥ 0
      and forall u in writes(top): w &lt; u implies value(w) &lt; value(u)
  </invariant>
  <invariant name="rings">
    front(0, array) = latest(array) and last(array) in {2, 4}
    and (forall w in writes(array): w != latest(array) implies value(w) = 2 and last(array) = 4)
    and forall c in 2..6: has_cell(0, c)
  </invariant>
  <invariant name="published">
    forall k in 0..2: live(k) implies last(task[k]) = 1 and ready(0, k) and ready(released(0), k)
      and forall w in writes(bottom): value(w) > k implies ready(w, k)
  </invariant>
  <invariant name="withdrawn">
    <doc>No thief that has seen top reach the limit can still read a bottom beyond it.</doc>
    forall w in writes(bottom): value(w) > limit implies
      exists u in writes(bottom): w &lt; u
        and exists z in writes(top): value(z) &lt; limit and fence_after(u) ≤ fence_before(z)
  </invariant>
  <invariant name="stolen">
    <doc>Nor can the owner miss a theft of the task that it reserves.</doc>
    front(0, top) = latest(top) or exists z in writes(top): value(z) = last(top) - 1 and contested(z)
  </invariant>
  <invariant name="jobs">
    forall i in threads: job[i] != -1 implies 0 ≤ job[i] and job[i] &lt; made and not live(job[i])
      and (job[i] ≥ limit implies made = 3)
      and (forall k in 0..2: job[i] = k implies last(task[k]) = 1)
      and forall j in threads: j != i implies job[j] != job[i]
  </invariant>
  <invariant name="idle">
    forall i in 1..THIEVES: job[i] = -1 or pc(i) in {run, finish}
  </invariant>
  <invariant name="progress">
    forall k in 0..2: k &lt; made and not live(k) implies
      last(task[k]) = 2 or exists i in threads: job[i] = k
  </invariant>

  <thread id="0">
    <reg name="b"/>
    <reg name="t"/>
    <reg name="n"/>
    <reg name="x"/>
    <reg name="v"/>
    <reg name="got" type="bool"/>
    <do until="x = 3">
      <assert>pushing(0) and last(array) = 2</assert>
      <store var="task[x]" value="1" order="plain"/>
      <assert>pushing(1) and last(array) = 2</assert>
      <load into="b" var="bottom"/>
      <assert>small</assert>
      <load into="t" var="top" order="acquire" label="push_top"/>
      <assert>small and 0 ≤ t and t ≤ last(top)</assert>
      <load into="n" var="array"/>
      <if test="b - t ≥ n">
        <do until="t = b">
          <assert>copied(t) and n = 2 and t in 0..1</assert>
          <load into="v" var="cell[n + t mod n]"/>
          <assert>copied(t) and n = 2 and t in 0..1 and (live(t) implies v = t)</assert>
          <store var="cell[2 * n + t mod (2 * n)]" value="v"/>
          <assert>copied(t + 1) and n = 2 and t in 0..1</assert>
          <assign into="t" value="t + 1"/>
        </do>
        <assert>copied(2) and n = 2</assert>
        <assign into="n" value="2 * n"/>
        <assert>copied(2) and n = 4</assert>
        <store var="array" value="n" order="release" label="grow"/>
      </if>
      <assert>
        pushing(1) and b = x and n = last(array) and b - last(top) &lt; n and (n = 4 implies x = 2)
      </assert>
      <store var="cell[n + b mod n]" value="x"/>
      <assert>
        pushing(1) and b = x and (x &lt; 2 implies last(array) = 2)
        and forall k in 0..2: x = k implies finds(0, k)
      </assert>
      <fence order="release" label="push_fence"/>
      <assert>
        pushing(1) and b = x and (x &lt; 2 implies last(array) = 2)
        and forall k in 0..2: x = k implies finds(0, k) and ready(released(0), k)
      </assert>
      <store var="bottom" value="b + 1" label="publish">
        <update ghost="made" value="x + 1"/>
        <update ghost="limit" value="x + 1"/>
      </store>
      <assert>
        x in 0..2 and made = x + 1 and limit = made and job[0] = -1
        and definite(0, bottom = made) and not written(bottom > made)
        and (x &lt; 2 implies last(array) = 2) and forall k in 0..2: k > x implies has_task(0, k)
      </assert>
      <assign into="x" value="x + 1"/>
    </do>
    <do until="not got">
      <assert>taking(limit) and job[0] = -1</assert>
      <load into="b" var="bottom"/>
      <assert>taking(limit) and job[0] = -1 and b = limit</assert>
      <assign into="b" value="b - 1"/>
      <assert>taking(limit) and job[0] = -1 and b + 1 = limit</assert>
      <load into="n" var="array"/>
      <assert>taking(limit) and job[0] = -1 and b + 1 = limit and n = last(array)</assert>
      <store var="bottom" value="b"/>
      <assert>reserved</assert>
      <fence order="seq_cst" label="take_fence"/>
      <assert>reserved and fence_after(latest(bottom)) ≤ fence_before(0)</assert>
      <load into="t" var="top">
        <update ghost="limit" value="b" when="t &lt; b"/>
        <update ghost="job[0]" value="b" when="t &lt; b"/>
      </load>
      <assert>
        decided and t ≥ 0 and forall k in 0..2: b = k and t &lt; b implies finds(0, k)
      </assert>
      <assign into="got" value="t ≤ b"/>
      <if test="got">
        <assert>decided and got and 0 ≤ t and t ≤ b</assert>
        <assert>
          b ≤ 2 and n in {2, 4} and forall k in 0..2: b = k and (t &lt; b or live(b)) implies in_ring(k)
        </assert>
        <load into="x" var="cell[n + b mod n]"/>
      </if>
      <if test="t = b">
        <assert>decided and t = b and (live(b) implies x = b)</assert>
        <cas into="got" var="top" expected="t" value="t + 1" order="seq_cst" label="take_cas">
          <update ghost="job[0]" value="b" when="got"/>
        </cas>
      </if>
      <if test="t ≥ b">
        <assert>
          taking(b) and limit = b + 1 and last(top) = limit
          and (got implies running) and (not got implies job[0] = -1)
        </assert>
        <store var="bottom" value="b + 1"/>
      </if>
      <if test="got">
        <assert>taking(limit) and got and running</assert>
        <load into="v" var="task[x]" order="plain"/>
        <assert>taking(limit) and got and running and v = 1</assert>
        <store var="task[x]" value="v + 1" order="plain"><update ghost="job[0]" value="-1"/></store>
      </if>
    </do>
    <assert>made = 3 and job[0] = -1 and last(top) = limit</assert>
  </thread>

  <thread id="1" count="THIEVES">
    <reg name="tries"/>
    <reg name="b"/>
    <reg name="t"/>
    <reg name="n"/>
    <reg name="x"/>
    <reg name="v"/>
    <reg name="got" type="bool"/>
    <do until="tries = TRIES">
      <load into="t" var="top" order="acquire" label="steal_top"/>
      <assert>stealing and (last(top) = t implies front(self, top) = latest(top))</assert>
      <fence order="seq_cst" label="steal_fence"/>
      <assert>stealing and (last(top) = t implies fence_after(latest(top)) ≤ fence_before(self))</assert>
      <load into="b" var="bottom" order="acquire" label="steal_bottom"/>
      <if test="t &lt; b">
        <assert>aiming and forall k in 0..2: aims_at(k) implies ready(self, k)</assert>
        <load into="n" var="array" order="acquire" label="steal_array"/>
        <assert>
          aiming and n in {2, 4} and n ≤ last(array)
          and forall k in 0..2: aims_at(k) implies has_task(self, k) and in_ring(k)
        </assert>
        <load into="x" var="cell[n + t mod n]" label="steal_read"/>
        <assert>aiming and forall k in 0..2: aims_at(k) implies has_task(self, k) and x = k</assert>
        <cas into="got" var="top" expected="t" value="t + 1" order="seq_cst" label="steal_cas">
          <update ghost="job[self]" value="t" when="got"/>
        </cas>
        <if test="got">
          <assert>running</assert>
          <load into="v" var="task[x]" order="plain" label="run"/>
          <assert>running and v = 1</assert>
          <store var="task[x]" value="v + 1" order="plain" label="finish">
            <update ghost="job[self]" value="-1"/>
          </store>
        </if>
      </if>
      <assign into="tries" value="tries + 1"/>
    </do>
  </thread>

  <post name="each_runs_once">forall i in 0..2: last(task[i]) = 2</post>
</model>
