"""Outlines as text, and what can be said of LaTeX and HTML without their programs."""

import re
from html.parser import HTMLParser
from xml.sax.saxutils import escape

from support import HOSTILE, MODELS, ROOT, Case

MP = """
thread 1                       ║ thread 2
   { ¬⟨f = 1⟩_2 ∧ [d = 0]_1 }  ║    do
1: d := 5                      ║      { ⟨f = 1⟩[d = 5]_2 }
   { ¬⟨f = 1⟩_2 ∧ [d = 5]_1 }  ║ 1:   r1 ←^A f
2: f :=^R 1                    ║    until r1 = 1
3: end                         ║    { [d = 5]_2 }
                               ║ 2: r2 ← d
                               ║    { r2 = 5 }
                               ║ 3: end

post r2 = 5
""".replace("  ║", " ║")

# As written, and as shown.
ASSERTIONS = [
    ("r - (r - 1) = (r - r) - -1", "r - (r - 1) = r - r - -1"),
    ("(r + 1) * 2 mod 3 >= 0", "(r + 1) * 2 mod 3 ≥ 0"),
    ("(r = 1 implies r = 2) implies r != 3", "(r = 1 ⟹ r = 2) ⟹ r ≠ 3"),
    ("r = 1 implies (r = 2 implies r = 3)", "r = 1 ⟹ r = 2 ⟹ r = 3"),
    ("not r in {1, 2} and not r = 3 or true", "(r ∉ {1, 2} ∧ ¬(r = 3)) ∨ true"),
    ("(exists v in 0..1: r = v) and true", "(∃v ∈ 0..1: r = v) ∧ true"),
    ("definite(2 - self, x = r@(0 + 1))", "[x = r@(0 + 1)]_(2 - self)"),
    ("possible(self, x not in {5})", "⟨x ∉ {5}⟩_self"),
]


class Tags(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text += data

    def obligations(self):
        return dict(attributes["aria-label"].split(": ") for _, attributes in self.tags
                    if "aria-label" in attributes)


class Show(Case):
    def shown(self, assertion):
        self.model(f'<var name="x"/><thread id="1"><reg name="r"/><assert>{escape(assertion)}'
                   '</assert></thread>')
        return re.search(r"\{ (.*) \}", self.rarify(0, "show", "m.xml"))[1]

    def page(self, *arguments):
        return Tags(self.rarify(0, "show", "--format", "html", *arguments))

    def test_threads_stand_side_by_side(self):
        self.assertIn(MP, self.rarify(0, "show", MODELS / "mp.xml"))

    def test_assertions_can_be_pasted_back(self):
        for written, shown in ASSERTIONS:
            self.assertEqual(self.shown(written), shown)
            self.assertEqual(self.shown(shown), shown)

    def test_every_model_fits_a_hundred_columns(self):
        for model in [*MODELS.rglob("*.xml"), *(ROOT / "tests" / "models").glob("*.xml")]:
            with self.subTest(model.name):
                self.assertLessEqual(max(map(len, self.rarify(0, "show", model).splitlines())), 100)

    def test_statements(self):
        self.model('<param name="N" value="1"/><var name="x"/><object name="q" spec="queue"/>'
                   '<thread id="3" count="N"><reg name="r"/><load var="x"/>'
                   '<cas var="x" expected="0" value="1" old="r" weak="true" failure="acquire"/>'
                   '<if test="r = 0"><fai into="r" var="x" by="2" order="acq_rel"/><assert>true'
                   '</assert><else><call object="q" method="enq" args="r" order="release"/></else>'
                   '</if><while test="false" label="w"/></thread>')
        self.assertEqual(self.rarify(0, "show", "m.xml", "--set", "N=2").splitlines()[2:], [
            "param N = 2", "var x = 0", "object q : queue", "", "thread self ∈ 3..4", "1: _ ← x",
            "2: weak CAS(x, 0, 1) reading r or fail^A", "   if r = 0", "3:   r ← FAI^RA(x, 2)",
            "     { true }", "4:   skip", "   else", "5:   q.enq^R(r)", "w: while false", "7: end"])

    def test_the_page_has_every_obligation_with_its_status(self):
        obligations = self.page(MODELS / "broken" / "lock_as_printed.xml").obligations()
        self.assertEqual(len(obligations), 48)
        self.assertEqual({name for name, status in obligations.items() if status != "holds"},
                         {"local_t2_1"})

    def test_the_page_can_show_the_ledger(self):
        proofs = ROOT / "isabelle" / "Case_Studies"
        obligations = self.page(MODELS / "mp.xml", "--proofs", proofs).obligations()
        self.assertEqual(set(obligations.values()), {"proved automatically"})
        self.edit(self.copy("mp.xml"), "<post>r2 = 5", "<post>r2 > 0")
        self.assertEqual(self.page("mp.xml", "--proofs", proofs).obligations()["final"], "stale")

    def test_the_page_is_self_contained_and_keeps_text_as_text(self):
        self.write("a<b>.xml", f'<model name="&lt;i&gt;&quot;"><doc>{escape(HOSTILE)}</doc>'
                   '<thread id="1"><skip><doc>&lt;/div&gt;&lt;script&gt;</doc></skip></thread>'
                   '<invariant name="&quot;&gt;&lt;img src=x&gt;">pc(1) &lt; 2</invariant></model>')
        page = self.page("a<b>.xml")
        self.assertAllIn(page.text, HOSTILE, '<i>"', "</div><script>", '"><img src=x>')
        for tag, attributes in page.tags:
            self.assertNotIn(tag, ("script", "img", "i", "link", "a"))
            self.assertFalse({"src", "href"} & set(attributes))

    def test_the_output_file_chooses_the_format(self):
        self.copy("mp.xml")
        for name, start in (("a.html", "<!DOCTYPE"), ("a.tex", "\\documentclass"), ("a.txt", "mp")):
            self.assertEqual(self.rarify(0, "show", "mp.xml", "-o", name), "")
            self.assertTrue(self.read(name).startswith(start))
        self.assertIn("No space left", self.rarify(2, "show", "mp.xml", "-o", "/dev/full"))
        self.assertIn("would overwrite", self.rarify(2, "show", "mp.xml", "-o", "./mp.xml"))
        self.assertIn("text|latex|html", self.rarify(2, "show", "mp.xml", "--format", "pdf"))
        self.assertIn("one file", self.rarify(2, "show", "mp.xml", "mp.xml"))
