<model name="fenced_mp" version="1">
  <var name="d"/>
  <var name="f"/>
  <define name="waiting">not written(f = 1) and pc(2) = poll</define>
  <thread id="1">
    <assert>waiting and definite(1, d = 0) and may_write(1, d)</assert>
    <store var="d" value="5" order="plain" label="write"/>
    <assert>waiting and definite(1, d = 5) and may_read(1, d)</assert>
    <fence order="release" label="seal"/>
    <assert>definite(released(1), d = 5) and may_read(released(1), d)</assert>
    <store var="f" value="1" label="publish"/>
  </thread>
  <thread id="2">
    <reg name="r"/>
    <reg name="s"/>
    <do until="r = 1">
      <assert>conditional(2, f = 1, d = 5)</assert>
      <assert>forall w in writes(f): value(w) = 1 implies may_read(w, d)</assert>
      <load into="r" var="f" label="poll"/>
    </do>
    <assert>definite(acquirable(2), d = 5) and may_read(acquirable(2), d)</assert>
    <fence order="acquire" label="collect"/>
    <assert>definite(2, d = 5) and may_read(2, d)</assert>
    <load into="s" var="d" order="plain" label="read"/>
    <assert>s = 5</assert>
  </thread>
  <post>s = 5</post>
</model>
