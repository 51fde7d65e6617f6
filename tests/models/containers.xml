<model name="containers" version="1">
  <doc>Items pass from a stack to a queue. Results may be empty.</doc>
  <object name="s" spec="stack"/>
  <object name="q" spec="queue"/>
  <thread id="1">
    <reg name="a" init="empty"/>
    <reg name="b"/>
    <reg name="c"/>
    <assert>definite(1, s.pop(empty)) and definite(1, q.deq(empty))</assert>
    <call into="a" object="q" method="deq"/>
    <assert>a = empty and a not in 0..9 and definite(1, s.init)</assert>
    <call object="s" method="push" args="1"/>
    <assert>definite(1, s.pop(1)) and covered(s.pop(1))</assert>
    <call object="s" method="push" args="2" order="release"/>
    <assert>definite(1, s.pop(2)) and possible(1, s.pop(1))</assert>
    <call into="b" object="s" method="pop" order="acquire"/>
    <assert>b = 2 and written(s.push(2))</assert>
    <assign into="c" value="b"/>
    <assert>c in {2, empty} and c != empty</assert>
    <call object="q" method="enq" args="c + 1"/>
    <assert>possible(1, q.deq(3))</assert>
  </thread>
  <post>possible(1, q.deq(3))</post>
</model>
