<specification name="shared_lock" version="1">
  <doc>One writer, or any number of readers.</doc>
  <state name="readers" type="set"/>
  <state name="writing" type="bool"/>
  <state name="writer"/>
  <invariant name="exclusion">writing implies size(readers) = 0</invariant>
  <method name="share">
    <requires>self not in readers</requires>
    <wait until="not writing"/>
    <update state="readers" value="insert(readers, self)"/>
    <synchronises with="unlock" only="last"/>
  </method>
  <method name="unshare">
    <requires>self in readers</requires>
    <update state="readers" value="remove(readers, self)"/>
  </method>
  <method name="lock">
    <wait until="not writing and size(readers) = 0"/>
    <update state="writing" value="true"/>
    <update state="writer" value="self"/>
    <synchronises with="unlock, unshare"/>
  </method>
  <method name="unlock">
    <requires>writing and writer = self</requires>
    <update state="writing" value="false"/>
  </method>
</specification>
