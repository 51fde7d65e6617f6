<model name="spinlock" version="1">
  <doc>A sequence lock built on a weak CAS keeps two threads apart.</doc>
  <var name="lock" init="0"/>
  <ghost name="version"/>
  <invariant name="exclusion">not (pc(1) = unlock and pc(2) = unlock)</invariant>
  <invariant>covered(lock = version)</invariant>
  <invariant>(pc(1) = unlock or pc(2) = unlock) = (version mod 2 = 1)</invariant>
  <thread id="1" count="2">
    <reg name="seen"/>
    <reg name="ok" type="bool"/>
    <do until="ok">
      <assert>not ok</assert>
      <load into="seen" var="lock"/>
      <if test="seen mod 2 = 0">
        <assert>seen mod 2 = 0</assert>
        <cas into="ok" var="lock" expected="seen" value="seen + 1" order="acquire" weak="true">
          <update ghost="version" value="seen + 1" when="ok"/>
        </cas>
      </if>
    </do>
    <fai var="lock" order="release" label="unlock"><update ghost="version" value="version + 1"/></fai>
  </thread>
</model>
