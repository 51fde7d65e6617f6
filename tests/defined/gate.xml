<specification name="gate" version="1">
  <doc>A lock that can only be tried.</doc>
  <state name="held" type="bool"/>
  <state name="owner"/>
  <method name="try">
    <return value="not held"/>
    <update state="held" value="true"/>
    <update state="owner" value="self" when="not held"/>
    <synchronises with="release" when="not held" only="last"/>
  </method>
  <method name="release">
    <requires>held and owner = self</requires>
    <update state="held" value="false"/>
  </method>
</specification>
