<specification name="medley" version="1">
  <doc>It has every form, for comparing the symbolic semantics with the concrete one.</doc>
  <state name="n" init="1"/>
  <state name="on" type="bool"/>
  <state name="some" type="set" init="{1}"/>
  <state name="row" type="sequence" init="[2]"/>
  <invariant>n ≤ 5 and forall x in some: x ≥ 0</invariant>
  <invariant>forall i in 0..length(row) - 1: row[i] ≥ 0</invariant>

  <method name="put" args="a, b" place="anywhere">
    <requires>a != b or not on</requires>
    <update state="row" value="prepend(row, a)" when="a &lt; b"/>
    <update state="row" value="append(row, b)"/>
    <update state="some" value="insert(some, a)"/>
  </method>
  <method name="take" place="anywhere">
    <return value="empty" when="length(row) = 0"/>
    <return value="row[0]"/>
    <update state="row" value="drop_first(row)"/>
    <synchronises with="put" when="argument(that, 2) = row[0] or length(that.row) = 2" only="last"/>
  </method>
  <method name="has" args="a" place="anywhere">
    <return value="a in some"/>
    <synchronises with="put, flip" when="size(that.some) ≥ size(some) and author(that) != self"/>
  </method>
  <method name="flip" args="a">
    <wait until="a in remove(insert(some, self), 0) or on"/>
    <return value="n + row[a]"/>
    <update state="on" value="not on"/>
    <update state="n" value="n + 1" when="exists x in some: x > a"/>
    <update state="some" value="{a, self, 0}" when="on"/>
    <update state="some" value="remove(some, a)"/>
    <update state="row" value="drop_last(row)" when="a = 1"/>
    <update state="row" value="[a, n]" when="a = 2"/>
    <synchronises with="flip" only="last"/>
    <synchronises with="take" when="result(that) != empty"/>
  </method>
</specification>
