<library name="tally_word" version="1" implements="tally.xml">
  <var name="word"/>
  <reg name="n"/>
  <reg name="old"/>
  <method name="add" args="n">
    <assert>n = given and n > 0</assert>
    <fai into="old" var="word" by="n" order="acq_rel" label="raise"/>
    <linearise/>
    <assert>old = promised</assert>
    <return value="old"/>
    <assert>result = promised</assert>
  </method>
  <method name="read">
    <fai into="old" var="word" by="0" order="acq_rel" label="look"/>
    <linearise/>
    <assert>old = promised</assert>
    <return value="old"/>
    <assert>result = promised</assert>
  </method>
  <simulation>
    <clause name="word">covered(word = abstract.count)</clause>
    <clause name="handover">
      forall w in operations(abstract.add): releasing(latest(word)) and view(w) ≤ view(latest(word))
    </clause>
  </simulation>
</library>
