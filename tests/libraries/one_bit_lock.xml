<library name="one_bit_lock" version="1" implements="lock">
  <doc>
    The one-bit lock of Burns and of Lamport for two threads, with SC fences. Thread 2 backs off.
    A plain variable names the holder, as a debugging aid would.
  </doc>
  <limit threads="2"/>
  <var name="flag" size="2"/>
  <var name="owner"/>
  <reg name="busy"/>
  <reg name="still"/>

  <define name="held">last(abstract) mod 2 = 1</define>
  <define name="last_in" args="t">last(abstract) > 0 and author(latest(abstract)) = t</define>
  <define name="holds" args="t">held and last_in(t)</define>
  <define name="raised" args="t">definite(t, flag[t - 1] = 1)</define>
  <define name="unanswered" args="t, u">
    exists z in writes(flag[2 - t]): value(z) = 0 and fence_after(u) ≤ fence_before(z)
  </define>
  <define name="has_won" args="t">raised(t) and unanswered(t, latest(flag[t - 1]))</define>
  <define name="knows" args="h, t">
    may_write(h, owner, t) and (last_in(t) implies not held and view(latest(abstract)) ≤ view(h))
  </define>

  <method name="acquire">
    <do until="busy = 0">
      <doc>A thread that already holds the lock waits for ever, as it does on the object.</doc>
      <load into="busy" var="flag[self - 1]" label="check"/>
    </do>
    <do until="busy = 0">
      <assert>not holds(self)</assert>
      <store var="flag[self - 1]" value="1" label="raise"/>
      <assert>not holds(self) and raised(self)</assert>
      <fence order="seq_cst" label="announce"/>
      <do until="busy = 0 or self = 2">
        <assert>
          raised(self) and knows(released(self), self)
          and front(3 - self, flag[2 - self]) = latest(flag[2 - self])
          and fence_after(latest(flag[self - 1])) ≤ fence_before(self)
        </assert>
        <load into="busy" var="flag[2 - self]" label="look"/>
      </do>
      <if test="busy != 0">
        <assert>busy != 0 and knows(released(self), self)</assert>
        <store var="flag[self - 1]" value="0" label="yield"/>
        <do until="still = 0">
          <assert>busy != 0 and not holds(self)</assert>
          <load into="still" var="flag[2 - self]" label="wait"/>
        </do>
      </if>
    </do>
    <assert>not held and has_won(self) and knows(acquirable(self), 3 - self)</assert>
    <fence order="acquire" label="enter"/>
    <linearise/>
    <assert>holds(self) and may_write(self, owner)</assert>
    <store var="owner" value="self" order="plain" label="sign"/>
  </method>

  <method name="release">
    <assert>holds(self)</assert>
    <fence order="release" label="leave"/>
    <assert>
      holds(self) and view(self) ≤ view(released(self)) and may_write(released(self), owner, self)
    </assert>
    <store var="flag[self - 1]" value="0" label="lower"/>
  </method>

  <simulation>
    <clause name="holder">
      (last(abstract) > 0 implies author(latest(abstract)) in threads)
      and forall t in threads: may_write(t, owner, t) and front(t, flag[t - 1]) = latest(flag[t - 1])
        and (holds(t) implies has_won(t)) and (not holds(t) implies knows(t, t))
    </clause>
    <clause name="handover">
      forall t in threads: forall w in writes(flag[t - 1]): value(w) = 0 implies
        knows(w, t) or exists u in writes(flag[t - 1]): w &lt; u and unanswered(t, u)
    </clause>
  </simulation>
</library>
