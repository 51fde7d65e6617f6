<model name="cells" version="1">
  <doc>A client with a heap, a ghost set and a quantifier over values.</doc>
  <var name="box"/>
  <heap name="cell" size="2"><field name="data"/></heap>
  <ghost name="filled" type="set" over="cell"/>
  <ghost name="marks" type="set" size="3"/>
  <invariant>forall a in addresses(cell): a not in cell implies
    a not in filled and definite(1, data[a] = 0)</invariant>
  <invariant>forall a in filled: last(data[a]) = 7</invariant>
  <invariant>forall a in values(box): a != null implies
    a in filled and conditional(2, box = a, data[a] = 7)</invariant>
  <invariant>forall i in marks: i = 2</invariant>
  <thread id="1">
    <reg name="p"/>
    <alloc into="p" heap="cell"><update ghost="marks[2]" value="true"/></alloc>
    <assert>p in cell and p not in filled and definite(1, data[p] = 0)</assert>
    <store var="data[p]" value="7"><update ghost="filled[p]" value="true"/></store>
    <assert>p in filled and definite(1, data[p] = 7)</assert>
    <store var="box" value="p" order="release"/>
  </thread>
  <thread id="2">
    <reg name="q"/>
    <reg name="r"/>
    <do until="q != null"><load into="q" var="box" order="acquire"/></do>
    <assert>q in filled and q in values(box) and definite(2, data[q] = 7)</assert>
    <load into="r" var="data[q]"/>
    <assert>r = 7</assert>
  </thread>
  <post>r = 7</post>
</model>
