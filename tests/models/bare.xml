<model name="bare" version="1">
  <doc>No variables, no registers and no steps.</doc>
  <thread id="1"/>
</model>
