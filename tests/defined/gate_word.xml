<library name="gate_word" version="1" implements="gate.xml">
  <var name="word"/>
  <reg name="old"/>
  <method name="try">
    <swap into="old" var="word" value="1" order="acquire" label="set"/>
    <linearise/>
    <assert>(old = 0 and promised = 1) or (old = 1 and promised = 0)</assert>
    <return value="old = 0" label="answer"/>
    <assert>result = promised</assert>
  </method>
  <method name="release">
    <assert>abstract.held and abstract.owner = self</assert>
    <swap var="word" value="0" order="release" label="clear"/>
  </method>
  <simulation>
    <clause name="word">
      (abstract.held implies covered(word = 1)) and (not abstract.held implies covered(word = 0))
    </clause>
    <clause name="handover">
      not abstract.held implies forall w in operations(abstract.release):
        releasing(latest(word)) and view(w) ≤ view(latest(word))
        or exists u in operations(abstract.release): w &lt; u
    </clause>
  </simulation>
</library>
