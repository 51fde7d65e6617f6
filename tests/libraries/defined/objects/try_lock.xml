<specification name="try_lock" version="1">
  <doc>An attempt may fail because the lock was held a while ago.</doc>
  <state name="holder"/>
  <method name="acquire">
    <requires>holder != self</requires>
    <wait until="holder = 0"/>
    <update state="holder" value="self"/>
    <synchronises with="release" only="last"/>
  </method>
  <method name="try_acquire" place="anywhere">
    <return value="holder = 0"/>
    <update state="holder" value="self" when="holder = 0"/>
    <synchronises with="release" only="last" when="holder = 0"/>
  </method>
  <method name="release">
    <requires>holder = self</requires>
    <update state="holder" value="0"/>
  </method>
</specification>
