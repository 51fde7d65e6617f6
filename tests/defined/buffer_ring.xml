<library name="buffer_ring" version="1" implements="buffer.xml">
  <doc>One producer and one consumer go round an array, in which 0 stands for no item.</doc>
  <limit method="put" thread="1"/>
  <limit method="take" thread="2"/>
  <limit threads="2"/>
  <var name="cell" size="abstract.N"/>
  <reg name="at"/>
  <reg name="v"/>
  <reg name="won" type="bool"/>
  <define name="head">abstract.taken</define>
  <define name="tail">abstract.taken + length(abstract.items)</define>

  <method name="put" args="v">
    <do until="won">
      <assert>v = given and v != 0</assert>
      <cas into="won" var="cell[at mod abstract.N]" expected="0" value="v" order="release" label="fill"/>
    </do>
    <linearise/>
    <assert>at + 1 = tail</assert>
    <assign into="at" value="at + 1" label="advance"/>
  </method>
  <method name="take">
    <do until="v != 0">
      <swap into="v" var="cell[at mod abstract.N]" value="0" order="acquire" label="clear"/>
    </do>
    <linearise/>
    <assert>v = promised and at + 1 = head</assert>
    <assign into="at" value="at + 1" label="pass"/>
    <assert>v = promised</assert>
    <return value="v"/>
    <assert>result = promised</assert>
  </method>

  <bound operations="5"/>
  <simulation>
    <clause name="counts">
      (pc(1) != advance implies at@1 = tail) and (pc(2) != pass implies at@2 = head)
    </clause>
    <clause name="cells">
      forall i in 0..abstract.N - 1:
        covered(cell[(head + i) mod abstract.N] = abstract.items[i])
    </clause>
    <clause name="handover">
      forall w in operations(abstract.put): w.taken + length(w.items) ≤ tail
        and forall i in 0..abstract.N - 1: w.taken + length(w.items) = head + i + 1 implies
          releasing(latest(cell[(head + i) mod abstract.N]))
          and view(w) ≤ view(latest(cell[(head + i) mod abstract.N]))
    </clause>
  </simulation>
</library>
