"""The examples of docs/format.md mean what the page says."""

import re
from xml.sax.saxutils import escape

from support import ROOT, Case

PAGE = (ROOT / "docs" / "format.md").read_text(encoding="utf-8")


def section(heading):
    return PAGE.split(f"\n## {heading}\n")[1].split("\n## ")[0]


def examples(heading):
    return re.findall(r"(?m)^\| `.*\| `([^`]*)` \| `([^`]*)` \|$", section(heading))


class FormatPage(Case):
    def in_the_state(self, claim):
        return self.model('<var name="d"/><var name="f"/><var name="c"/><thread id="1">'
                          '<store var="d" value="5"/><store var="f" value="1" order="release"/>'
                          f'<fai var="c"/><assert>pc(2) = 1 implies ({escape(claim)})</assert>'
                          '</thread><thread id="2"><skip/></thread>')

    def test_each_assertion(self):
        rows = examples("Assertions")
        self.assertEqual(len(rows), 13)
        state = re.search(r"```\n(d: .*?)```", PAGE, re.S)[1]
        for true, false in rows:
            self.rarify(0, "check", "--no-induction", self.in_the_state(true))
            self.assertAllIn(self.rarify(1, "check", self.in_the_state(false)), "refuted",
                             *(f"{line}\n" for line in state.splitlines()))

    def after_the_fence(self, claim):
        return self.model('<var name="d"/><var name="f"/><thread id="1"><store var="d" value="5" '
                          'order="plain"/><fence order="seq_cst"/><store var="f" value="1"/>'
                          '</thread><thread id="2"><reg name="r"/><load into="r" var="f"/>'
                          f"<assert>r = 1 implies ({escape(claim)})</assert></thread>")

    def test_each_assertion_of_c11(self):
        heading = "Operations, fences, races and SC"
        self.assertEqual(len(examples(heading)), 21)
        for true, false in examples(heading):
            self.rarify(0, "check", "--no-induction", self.after_the_fence(true))
            self.assertIn("refuted", self.rarify(1, "check", self.after_the_fence(false)))
        state = re.search(r"```\n(d: .*?)```", section(heading), re.S)[1]
        self.after_the_fence("not may_read(acquirable(2), d)")
        self.assertAllIn(self.rarify(1, "check", "m.xml"),
                         *(f"{line}\n" for line in state.splitlines()))

    def test_the_initial_values_of_an_array(self):
        self.model('<param name="N" value="2"/>' + re.search(r'<var name="a" .*?/>', PAGE)[0]
                   + '<thread id="1"/>')
        self.assertIn("[a[0]]=1; [a[1]]=2; [a[2]]=3;", self.rarify(0, "outcomes", "m.xml"))

    def test_last_of_a_lock(self):
        self.rarify(0, "check", self.model(
            '<object name="l" spec="lock"/><thread id="1" count="2"><call object="l" '
            'method="acquire"/><call object="l" method="release"/></thread>'
            "<post>last(l) = 4</post>"))
