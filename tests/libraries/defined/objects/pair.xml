<specification name="pair" version="1">
  <doc>A register of two numbers, which are written together.</doc>
  <state name="first"/><state name="second"/>
  <method name="write" args="a, b">
    <update state="first" value="a"/>
    <update state="second" value="b"/>
  </method>
  <method name="sum" place="anywhere">
    <return value="first + second"/>
    <synchronises with="write" only="last"/>
  </method>
</specification>
