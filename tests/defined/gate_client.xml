<model name="gate_client" version="1">
  <object name="g" spec="gate.xml"/>
  <invariant name="exclusion">not (pc(1) = leave and pc(2) = leave)</invariant>
  <thread id="1" count="2">
    <reg name="won" type="bool"/>
    <call into="won" object="g" method="try"/>
    <if test="won">
      <assert>g.held and g.owner = self</assert>
      <call object="g" method="release" label="leave"/>
    </if>
  </thread>
  <invariant name="owner">forall t in threads: pc(t) = leave implies g.held and g.owner = t</invariant>
</model>
