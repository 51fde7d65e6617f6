<library name="score_word" version="1" implements="score.xml">
  <var name="word"/>
  <reg name="a"/>
  <reg name="b"/>
  <reg name="c"/>
  <reg name="old"/>
  <method name="_add" args="a, b">
    <assert>a = given and b = given2 and a ≥ b</assert>
    <fai var="word" by="a - b" order="acq_rel" label="raise"/>
  </method>
  <method name="between_def" args="a, b, c">
    <assert>a = given and b = given2 and c = given3</assert>
    <fai into="old" var="word" by="0" order="acq_rel" label="look"/>
    <linearise/>
    <assert>promised in {0, 1} and (promised = 1) = (a ≤ old + b and old + b ≤ c)</assert>
    <return value="a ≤ old + b and old + b ≤ c" label="answer"/>
    <assert>result = promised</assert>
  </method>
  <simulation>
    <clause name="word">covered(word = abstract.größe_)</clause>
    <clause name="handover">
      forall w in operations(abstract._add): releasing(latest(word)) and view(w) ≤ view(latest(word))
    </clause>
  </simulation>
</library>
