<?xml version="1.0" encoding="UTF-8"?>
<library name="atomic_counter" version="1" implements="counter.xml">
  <doc>
    One word. A read adds 0 to it, and so finds its last value. A load would refine the counter too,
    but a simulation makes each abstract call at the end of the timeline.
  </doc>
  <var name="word"/>
  <reg name="old"/>

  <method name="increment">
    <fai into="old" var="word" order="acq_rel" label="raise"/>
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
      forall w in operations(abstract.increment):
        releasing(latest(word)) and view(w) ≤ view(latest(word))
    </clause>
  </simulation>
</library>
