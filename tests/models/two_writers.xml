<model name="two_writers" version="1">
  <doc>Readers agree on the order of two writes to one variable.</doc>
  <var name="x" init="0"/>
  <invariant>unique(x = 1) and unique(x = 2)</invariant>
  <thread id="1" count="2">
    <assert>not written(x = self)</assert>
    <store var="x" value="self"/>
  </thread>
  <thread id="3" count="2">
    <reg name="a"/>
    <reg name="b"/>
    <load into="a" var="x"/>
    <assert>seen(self, x = a)</assert>
    <load into="b" var="x"/>
    <assert>a in 1..2 and b in 1..2 and a != b implies not before(x = b, x = a)</assert>
  </thread>
  <post>not (a@3 = 1 and b@3 = 2 and a@4 = 2 and b@4 = 1)</post>
</model>
