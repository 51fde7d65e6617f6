<model name="odd name: &quot;é&quot; (*" version="1">
  <doc>\&lt;close> end "quoted" *) @{thm refl} \&lt;^cite>‹x› ⇩ ✐ \</doc>
  <var name="id" init="0"><doc>\&lt;open></doc></var>
  <var name="o" init="-3"/>
  <var name="O" init="0"/>
  <var name="x_" init="0"/>
  <var name="größe" init="0"/>
  <ghost name="_g" type="bool"/>
  <define name="post">next = 0</define>
  <define name="post_def">post and value = 0</define>
  <invariant name="\&lt;close>">post_def or true = _g</invariant>
  <thread id="0">
    <doc>@{term x}</doc>
    <reg name="next"/>
    <reg name="value"/>
    <reg name="div"/>
    <reg name="foo"/>
    <reg name="foo_1"/>
    <reg name="foo_update"/>
    <reg name="s"/>
    <reg name="l"/>
    <assert>definite(0, o = -3)</assert>
    <load into="div" var="o" label="a_t1_b"/>
    <assert>div = -3</assert>
    <assign into="foo" value="div div 2" label="a_"/>
    <assert>foo = -2 and div = -3</assert>
    <assign into="foo_1" value="div mod -2" label="a"/>
    <assert>foo = -2 and foo_1 = -1</assert>
  </thread>
  <thread id="1">
    <reg name="r"/>
    <assert>true</assert>
    <store var="x_" value="1" label="b_t1_c"><update ghost="_g" value="true"/></store>
    <assert>_g</assert>
    <swap into="r" var="größe" value="2" label="end_def"/>
  </thread>
  <post>foo - foo_1 = -1</post>
</model>
