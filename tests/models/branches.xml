<model name="branches" version="1">
  <doc>Tests with and without a step of their own, and a thread that does not start at point 1.</doc>
  <var name="x" init="4"/>
  <invariant>not written(x not in {4, 7})</invariant>
  <thread id="1">
    <reg name="n" init="2"/>
    <reg name="sum"/>
    <reg name="v"/>
    <if test="n = 0">
      <assert>n = 0 and sum = 0 and pc(1) = 0</assert>
      <skip/>
    </if>
    <assert>n in 0..2 and 4 * (2 - n) ≤ sum and sum ≤ 7 * (2 - n)</assert>
    <while test="n > 0">
      <assert>n in 1..2 and 4 * (2 - n) ≤ sum and sum ≤ 7 * (2 - n)</assert>
      <load into="v" var="x"/>
      <if test="v = 4">
        <assert>n in 1..2 and 4 * (2 - n) ≤ sum and sum ≤ 7 * (2 - n)</assert>
        <assign into="sum" value="sum + 4"/>
        <else>
          <assert>v = 7 and n in 1..2 and 4 * (2 - n) ≤ sum and sum ≤ 7 * (2 - n)</assert>
          <assign into="sum" value="sum + v"/>
        </else>
      </if>
      <assert>n in 1..2 and 4 * (3 - n) ≤ sum and sum ≤ 7 * (3 - n)</assert>
      <assign into="n" value="n - 1"/>
    </while>
    <assert>sum in 8..14</assert>
  </thread>
  <thread id="5">
    <reg name="ok" type="bool"/>
    <reg name="was"/>
    <cas into="ok" old="was" var="x" expected="4" value="7" order="release" failure="acquire"/>
    <assert>ok = (was = 4)</assert>
  </thread>
  <post>sum ≥ 8 and (ok implies was = 4)</post>
</model>
