<specification name="rw_lock" version="1">
  <state name="readers" type="set"/>
  <state name="writer"/>
  <define name="is_outside">self not in readers and writer != self</define>
  <method name="read_lock">
    <requires>is_outside</requires>
    <wait until="writer = 0"/>
    <update state="readers" value="insert(readers, self)"/>
    <synchronises with="write_unlock" only="last"/>
  </method>
  <method name="read_unlock">
    <requires>self in readers</requires>
    <update state="readers" value="remove(readers, self)"/>
  </method>
  <method name="write_lock">
    <requires>is_outside</requires>
    <wait until="writer = 0 and size(readers) = 0"/>
    <update state="writer" value="self"/>
    <synchronises with="read_unlock, write_unlock"/>
  </method>
  <method name="write_unlock">
    <requires>writer = self</requires>
    <update state="writer" value="0"/>
  </method>
</specification>
