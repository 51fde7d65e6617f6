<model name="shared_lock_client" version="1">
  <doc>Two readers and a writer access a plain variable without a race.</doc>
  <var name="d"/>
  <object name="l" spec="shared_lock.xml"/>

  <invariant name="unwritten">
    pc(1) ≤ 2 implies not written(l.unlock) and forall t in 2..3: may_read(t, d)
  </invariant>
  <invariant name="published">
    pc(1) = end implies written(l.unlock) and forall w in operations(l.unlock):
      releasing(w) and may_read(w, d)
  </invariant>
  <invariant name="writer">
    (l.writing implies pc(1) in {2, 3}) and (pc(1) in {2, 3} implies l.writing and l.writer = 1)
  </invariant>

  <thread id="1">
    <assert>
      may_write(1, d, 1) and forall t in 2..3: may_write(1, d, t) or pc(t) = 3
        or pc(t) = end and exists w in operations(l.unshare): releasing(w) and may_write(w, d, t)
    </assert>
    <call object="l" method="lock"/>
    <assert>may_write(1, d)</assert>
    <store var="d" value="5" order="plain"/>
    <assert>may_write(1, d) and not written(l.unlock)</assert>
    <call object="l" method="unlock"/>
  </thread>

  <invariant name="readers">forall t in 2..3: pc(t) in {2, 3} implies t in l.readers</invariant>
  <thread id="2" count="2">
    <reg name="r"/>
    <assert>self not in l.readers and may_write(self, d, self)</assert>
    <call object="l" method="share"/>
    <assert>may_read(self, d) and may_write(self, d, self)</assert>
    <load into="r" var="d" order="plain"/>
    <assert>may_write(self, d, self)</assert>
    <call object="l" method="unshare"/>
  </thread>
</model>
