"""The examples of docs/objects.md mean what the page says."""

import re
from xml.sax.saxutils import escape

from eventcount import PAGE, Eventcount, call
from tutorial import COMMAND


class ObjectsPage(Eventcount):
    def test_the_commands(self):
        steps = COMMAND.findall(re.search(r"```console\n(.*?)```", PAGE, re.S)[1])
        self.assertEqual(len(steps), 3)
        for command, expected in steps:
            pattern = ".*".join(re.escape(part.strip("\n")) for part in expected.split("..."))
            self.assertRegex(self.rarify(0, *command.split()[1:]),
                             re.compile(rf"\A{pattern}\n?\Z", re.S))

    def in_the_state(self, claim):
        return self.client('<store var="d" value="5"/>' + call("advance"),
                           call("await", 'args="1"') + call("read")
                           + f"<assert>{escape(claim)}</assert>", "")

    def test_each_assertion(self):
        rows = re.findall(r"(?m)^\| `.*\| `([^`]*)` \| `([^`]*)` \|$", PAGE)
        self.assertEqual(len(rows), 9)
        state = re.search(r"```\n(e: .*?)```", PAGE, re.S)[1]
        for true, false in rows:
            with self.subTest(true):
                self.rarify(0, "check", "--no-induction", self.in_the_state(true))
                self.assertAllIn(self.rarify(1, "check", self.in_the_state(false)), "refuted",
                                 *(f"{line}\n" for line in state.splitlines()))

    def test_sets_and_sequences(self):
        for claim in ("size(insert(s, 2)) = 2 and size(insert(s, 3)) = 3", "1 not in remove(s, 1)",
                      "size(r) = 64", "forall v in s: v in 1..2", "append(q, 7)[2] = 7",
                      "prepend(q, 7)[0] = 7", "drop_first(q)[0] = 5 and drop_last(q)[0] = 4",
                      "length(drop_first([])) = 0 and length(drop_last([])) = 0",
                      "q[2] = 0 and q[-1] = 0"):
            for status, text in enumerate((claim, f"not ({claim})")):
                self.rarify(status, "check", "--no-induction", self.write(
                    "o.xml", '<specification name="o"><state name="s" type="set" init="{1, 2}"/>'
                    '<state name="r" type="set" init="1..64"/><method name="m"/>'
                    '<state name="q" type="sequence" init="[4, 5]"/>'
                    f"<invariant>{text}</invariant></specification>"))

    def test_the_limits(self):
        def numbered(text, count, between=""):
            return between.join(text.format(i) for i in range(count))

        method = '<method name="m"/>'
        for what, body in {
            "Methods": lambda n: numbered('<method name="m{}"/>', n),
            "Arguments of a method":
                lambda n: f'<method name="m" args="{numbered("a{}", n, ",")}"/>',
            "States": lambda n: method + numbered('<state name="s{}"/>', n),
            "Invariants": lambda n: method + "<invariant>true</invariant>" * n,
        }.items():
            most = int(re.search(rf"\| {what} \| (\d+) \|", PAGE)[1])
            for count, status, words in ((most, 0, "holds"), (most + 1, 2, f"limited to {most}")):
                self.write("o.xml", f'<specification name="o">{body(count)}</specification>')
                self.assertIn(words, self.rarify(status, "check", "o.xml"))

    def test_a_loop_of_calls_needs_a_bound(self):
        threads = call("advance"), '<do until="r = 1">' + call("read", 'into="r"') + "</do>"
        self.assertIn("inconclusive", self.rarify(3, "check", self.client(*threads)))
        self.rarify(0, "check", self.client(*threads, rest='<bound operations="4"/>'))

    def test_one_timeline_is_coherent_across_the_state(self):
        self.write("keys.xml", """<specification name="keys"><state name="s" type="set"/>
            <method name="add" args="k" place="end"><requires>k in 0..1</requires>
              <update state="s" value="insert(s, k)"/></method>
            <method name="has" args="k" place="anywhere"><requires>k in 0..1</requires>
              <return value="k in s"/></method></specification>""")
        self.write("flags.xml", """<library name="flags" implements="keys.xml">
            <var name="flag" size="2"/><reg name="k"/>
            <method name="add" args="k"><swap var="flag[k]" value="1"/></method>
            <method name="has" args="k"><load into="k" var="flag[k]"/><return value="k = 1"/>
            </method></library>""")
        self.assertIn("result false", self.rarify(1, "check", "flags.xml", "--calls", "2,1"))
        self.edit("keys.xml", '"end"', '"anywhere"')
        self.rarify(0, "check", "flags.xml", "--calls", "2,1")
        self.assertIn("result false", self.rarify(1, "check", "flags.xml", "--calls", "2,2"))
