<specification name="counter" version="1">
  <doc>A read may be out of date, but never goes back.</doc>
  <state name="count"/>
  <method name="inc">
    <return value="count"/>
    <update state="count" value="count + 1"/>
    <synchronises with="inc" only="last"/>
  </method>
  <method name="read" place="anywhere">
    <return value="count"/>
    <synchronises with="inc"/>
  </method>
</specification>
