<?xml version="1.0" encoding="UTF-8"?>
<model name="node_mp" version="1">
  <doc>Message passing in a fresh cell, whose address goes through an abstract stack.</doc>
  <heap name="cell" size="1"><field name="data"/></heap>
  <object name="s" spec="stack"/>
  <bound operations="6"/>

  <invariant name="fresh">
    forall a in addresses(cell): a not in cell implies definite(1, data[a] = 0)
  </invariant>
  <invariant name="unsent">pc(1) != end implies items(s) = 0</invariant>
  <invariant name="sent">
    forall u in operations(s): unmatched(u) implies
      value(u) = p@1 and releasing(u) and front(u, data[p@1]) = latest(data[p@1])
      and last(data[p@1]) = 7
  </invariant>

  <thread id="1">
    <reg name="p"/>
    <alloc into="p" heap="cell"/>
    <assert>p in cell and definite(1, data[p] = 0)</assert>
    <store var="data[p]" value="7"/>
    <assert>definite(1, data[p] = 7)</assert>
    <call object="s" method="push" args="p" order="release"/>
  </thread>

  <thread id="2">
    <reg name="q"/>
    <reg name="r"/>
    <do until="q != empty"><call into="q" object="s" method="pop" order="acquire"/></do>
    <assert>pc(1) = end and q = p@1 and definite(2, data[p@1] = 7)</assert>
    <load into="r" var="data[q]"/>
    <assert>r = 7</assert>
  </thread>

  <post>r = 7</post>
</model>
