<?xml version="1.0" encoding="UTF-8"?>
<model name="reference_count" version="1" memory_model="rc20">
  <doc>
    The orders are those of Rust's Arc and of the example in Boost.Atomic. Each of N owners clones
    its reference, uses its part of the object through each of the two, and drops each after its
    use. Whoever drops the last reference destroys all the parts, which must race with no use.
  </doc>
  <param name="N" value="3"/>
  <var name="count" init="N"/>
  <var name="part" size="N"/>
  <var name="destroyed"/>
  <ghost name="refs" size="N" init="1"/>
  <ghost name="destroyer" init="-1"/>

  <define name="has" args="h, k">may_write(h, part[k]) and front(h, part[k]) = latest(part[k])</define>
  <define name="using" args="uses">
    held in 1..2 and refs[self] = held and has(self, self) and last(part[self]) = uses
  </define>
  <define name="collected" args="h, from">
    destroyer = self and covered(destroyed = 0)
    and forall k in 0..N - 1: k ≥ from implies has(h, k) and last(part[k]) = 2
  </define>

  <invariant name="counted">
    covered(count = sum t in threads: refs[t]) and forall t in threads: refs[t] ≥ 0
  </invariant>
  <invariant name="left_behind">
    <doc>The drops continue one release sequence, so the last write carries them all.</doc>
    forall t in threads: refs[t] = 0 and destroyer = -1 implies
      has(latest(count), t) and last(part[t]) = 2
  </invariant>
  <invariant name="destruction">
    (last(count) > 0 implies destroyer = -1 and covered(destroyed = 0))
    and (last(count) = 0 implies destroyer in threads)
  </invariant>

  <thread id="0" count="N">
    <reg name="held" init="2"/>
    <reg name="old"/>
    <reg name="v"/>
    <reg name="i"/>
    <assert>held = 2 and i = 0 and refs[self] = 1 and has(self, self) and last(part[self]) = 0</assert>
    <fai into="old" var="count" label="clone"><update ghost="refs[self]" value="2"/></fai>
    <assert name="alive">old > 0</assert>
    <do until="held = 0">
      <assert>i = 0 and using(2 - held)</assert>
      <load into="v" var="part[self]" order="plain"/>
      <assert>i = 0 and using(2 - held) and v = 2 - held</assert>
      <store var="part[self]" value="v + 1" order="plain" label="use"/>
      <assert>i = 0 and using(3 - held)</assert>
      <fai into="old" var="count" by="-1" order="release" label="drop">
        <update ghost="refs[self]" value="held - 1"/>
        <update ghost="destroyer" value="self" when="old = 1"/>
      </fai>
      <assert>
        i = 0 and held in 1..2 and refs[self] = held - 1 and old > 0
        and (held = 2 implies has(self, self) and last(part[self]) = 1)
        and (old = 1 implies collected(acquirable(self), 0)) and (destroyer = self implies old = 1)
      </assert>
      <assign into="held" value="held - 1"/>
    </do>
    <if test="old = 1">
      <assert>i = 0 and collected(acquirable(self), 0)</assert>
      <fence order="acquire" label="collect"/>
      <do until="i = N">
        <assert>i in 0..N - 1 and collected(self, i)</assert>
        <load into="v" var="part[i]" order="plain"/>
        <assert name="sees_every_use">v = 2</assert>
        <assert>i in 0..N - 1 and collected(self, i)</assert>
        <store var="part[i]" value="-1" order="plain"/>
        <assert>i in 0..N - 1 and collected(self, i + 1)</assert>
        <assign into="i" value="i + 1"/>
      </do>
      <assert>collected(self, N)</assert>
      <fai var="destroyed"/>
    </if>
    <assert>refs[self] = 0 and (destroyer = self implies last(destroyed) = 1)</assert>
  </thread>

  <post name="destroyed_once">last(destroyed) = 1 and last(count) = 0</post>
</model>
