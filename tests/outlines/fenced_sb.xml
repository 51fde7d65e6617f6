<model name="fenced_sb" version="1">
  <var name="flag" size="2"/>
  <define name="raised">definite(self, flag[self] = 1)</define>
  <define name="ordered">fence_after(latest(flag[self]))</define>
  <thread id="0" count="2">
    <reg name="r"/>
    <assert>definite(self, flag[self] = 0)</assert>
    <store var="flag[self]" value="1" label="raise"/>
    <assert>raised</assert>
    <fence order="seq_cst" label="announce"/>
    <assert>raised and ordered ≤ fence_before(self)</assert>
    <load into="r" var="flag[1 - self]" label="look"/>
    <assert>raised</assert>
    <assert>
      r = 0 implies exists w in writes(flag[1 - self]): value(w) = 0 and ordered ≤ fence_before(w)
    </assert>
  </thread>
  <post>r@0 != 0 or r@1 != 0</post>
</model>
