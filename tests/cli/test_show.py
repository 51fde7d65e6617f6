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

C11 = """<model name="m" version="1" memory_model="rc11"><var name="x"/><var name="d"/>
<thread id="1"><reg name="r"/><store var="d" value="1" order="plain"/><fence order="release"/>
<fence order="acquire"/><fence order="acq_rel"/><fence order="seq_cst"/>
<store var="x" value="1" order="seq_cst"/><load into="r" var="x" order="seq_cst"/>
<load var="d" order="plain" unordered="true"/>
<cas var="x" expected="1" value="2" order="seq_cst" failure="seq_cst"/></thread></model>"""

RACE = """<var name="d"/><var name="f"/><thread id="1">
<store var="d" value="5" order="plain"/>
<store var="f" value="1"/>
</thread><thread id="2"><reg name="r"/>
<do until="r = 1"><load into="r" var="f"/></do>
<load into="r" var="d" order="plain"/>
</thread>"""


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

    def test_fences_and_the_orders_of_c11(self):
        self.write("m.xml", C11)
        self.assertEqual(self.rarify(0, "show", "m.xml").splitlines()[2:], [
            "memory model rc11", "var x = 0", "var d = 0", "", "thread 1", "1:  d :=^NA 1",
            "2:  fence^R", "3:  fence^A", "4:  fence^RA", "5:  fence^SC", "6:  x :=^SC 1",
            "7:  r ←^SC x", "8:  _ ←^NA d unordered", "9:  CAS^SC(x, 1, 2) or fail^SC", "10: end"])
        self.assertAllIn(self.rarify(0, "show", "m.xml", "--format", "latex"),
                         r"\keyword{memory model}\;\name{rc11}", r"\keyword{fence}\order{SC}",
                         r"\order{NA}", r"\keyword{unordered}")
        self.assertAllIn(self.rarify(0, "show", "m.xml", "--format", "html"),
                         "<b>memory model</b>&nbsp;rc11", "<b>fence</b><sup>SC</sup>",
                         "<sup>NA</sup>", "<b>unordered</b>")

    def test_the_page_says_what_was_checked(self):
        self.write("m.xml", C11)
        page = self.page("m.xml", "--memory-model", "rc20")
        self.assertAllIn(page.text, "Checked under the memory model rc20",
                         "None was checked: the logic has no unordered loads")
        self.assertEqual(page.obligations(), {})
        self.assertNotIn("Checked under", self.page(MODELS / "mp.xml").text)

    def test_a_named_memory_model_leaves_the_obligations_to_the_ledger(self):
        self.edit(self.copy("mp.xml"), '<model ', '<model memory_model="rc11" ')
        self.assertEqual(set(self.page("mp.xml").obligations().values()), {"not checked"})
        proofs = ("--proofs", ROOT / "isabelle" / "Case_Studies")
        self.assertEqual(set(self.page("mp.xml", *proofs).obligations().values()),
                         {"proved automatically"})
        self.edit("mp.xml", 'order="release"', 'order="seq_cst"')
        self.assertIn("stale", self.page("mp.xml", *proofs).obligations().values())

    def test_the_page_of_a_model_under_rc20_can_show_the_ledger(self):
        page = self.page(MODELS / "fenced_mp.xml", "--proofs", ROOT / "isabelle" / "Case_Studies")
        self.assertEqual(set(page.obligations().values()), {"proved automatically"})

    def test_the_page_marks_both_accesses_of_a_race(self):
        page = self.rarify(0, "show", "--format", "html", self.model(RACE))
        marked = re.findall(r'<li class="races">.*?>(thread \d, line \d)', page)
        self.assertEqual(marked, ["thread 1, line 3", "thread 2, line 7"])
        self.assertEqual(re.findall(r'data-line="(\d+)"\] \{ text-decoration', page), ["3", "7"])
        self.assertIn("The two accesses that race", page)
        self.assertNotIn("that race", self.page(MODELS / "broken" / "mp_relaxed.xml").text)

    def test_a_race_is_marked_where_a_long_trace_has_no_states(self):
        count = '<reg name="i"/><do until="i = {}"><assign into="i" value="i + 1"/></do>'.format
        self.model(f'<var name="d"/><var name="f"/><var name="wide" size="900"/><thread id="1">'
                   f'{count(60)}<store var="d" value="1" order="plain"/><store var="f" value="1"/>'
                   '</thread><thread id="2"><reg name="r"/><do until="r = 1">'
                   f'<load into="r" var="f"/></do>{count(60)}<load var="d" order="plain"/>'
                   '</thread>')
        marked = [attributes for _, attributes in self.page("m.xml").tags
                  if attributes.get("class") == "races"]
        self.assertEqual(["title" in attributes for attributes in marked], [True, False])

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
