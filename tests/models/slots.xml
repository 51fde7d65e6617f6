<model name="slots" version="1">
  <doc>A writer fills an array in a loop and then publishes it. A reader picks one element.</doc>
  <var name="a" size="3" init="0"/>
  <var name="ready" init="0"/>
  <var name="which" init="1"/>
  <define name="filled" args="t, n">forall k in 0..n - 1: definite(t, a[k] = 10 * k + 1)</define>
  <invariant>not written(which not in 0..2)</invariant>
  <thread id="1">
    <reg name="i"/>
    <while test="i &lt; 3">
      <assert>i in 0..2 and filled(1, i) and (forall k in i..2: definite(1, a[k] = 0))</assert>
      <assert>not possible(2, ready = 1) and pc(2) = 1</assert>
      <store var="a[i]" value="10 * i + 1"/>
      <assert>i in 0..2 and filled(1, i + 1) and (forall k in i + 1..2: definite(1, a[k] = 0))</assert>
      <assert>not possible(2, ready = 1) and pc(2) = 1</assert>
      <assign into="i" value="i + 1"/>
    </while>
    <assert>filled(1, 3) and not possible(2, ready = 1)</assert>
    <store var="ready" value="1" order="release"/>
    <store var="which" value="2"/>
  </thread>
  <thread id="2">
    <reg name="r"/>
    <reg name="j"/>
    <reg name="v"/>
    <do until="r = 1">
      <assert>forall k in 0..2: conditional(2, ready = 1, a[k] = 10 * k + 1)</assert>
      <load into="r" var="ready" order="acquire"/>
    </do>
    <assert>filled(2, 3)</assert>
    <load into="j" var="which"/>
    <assert>filled(2, 3) and j in 0..2</assert>
    <load into="v" var="a[j]"/>
    <assert>v div 10 = j and v mod 10 = 1</assert>
  </thread>
  <post>v = 10 * j + 1</post>
</model>
