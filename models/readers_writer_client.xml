<?xml version="1.0" encoding="UTF-8"?>
<model name="readers_writer_client" version="1">
  <doc>
    Two readers and a writer share a plain variable without a race. The writer stores 1 and then 2,
    and no reader sees the 1.
  </doc>
  <var name="d"/>
  <object name="l" spec="readers_writer_lock.xml"/>

  <define name="current" args="h">may_read(h, d) and front(h, d) = latest(d)</define>
  <define name="writes_now">pc(1) in {draft, finish, unlock}</define>

  <invariant name="writer">
    (l.writing implies writes_now) and (writes_now implies l.writing and l.writer = 1)
  </invariant>
  <invariant name="readers">forall t in 2..3: pc(t) in {look, leave} implies t in l.readers</invariant>
  <invariant name="unwritten">
    (pc(1) != end implies not written(l.release_write))
    and (pc(1) in {lock, draft} implies last(d) = 0 and forall t in threads: current(t))
  </invariant>
  <invariant name="published">
    pc(1) = end implies last(d) = 2 and written(l.release_write)
      and forall w in operations(l.release_write): releasing(w) and current(w)
  </invariant>

  <thread id="1">
    <assert>
      may_write(1, d, 1) and forall t in 2..3: may_write(1, d, t) or pc(t) = leave
        or pc(t) = end and exists w in operations(l.release_read): releasing(w) and may_write(w, d, t)
    </assert>
    <call object="l" method="acquire_write" label="lock"/>
    <assert>may_write(1, d)</assert>
    <store var="d" value="1" order="plain" label="draft"/>
    <assert>may_write(1, d) and definite(1, d = 1)</assert>
    <store var="d" value="2" order="plain" label="finish"/>
    <assert>may_write(1, d) and definite(1, d = 2)</assert>
    <call object="l" method="release_write" label="unlock"/>
  </thread>

  <thread id="2" count="2">
    <reg name="r"/>
    <assert>self not in l.readers and may_write(self, d, self)</assert>
    <call object="l" method="acquire_read" label="enter"/>
    <assert>current(self) and may_write(self, d, self)</assert>
    <load into="r" var="d" order="plain" label="look"/>
    <assert>r in {0, 2} and may_write(self, d, self)</assert>
    <call object="l" method="release_read" label="leave"/>
    <assert>r in {0, 2}</assert>
  </thread>

  <post>r@2 in {0, 2} and r@3 in {0, 2}</post>
</model>
