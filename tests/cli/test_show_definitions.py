"""Definitions, and the calls on them, as text, LaTeX and HTML."""

from xml.sax.saxutils import escape, quoteattr

from eventcount import CLIENT, DEFINITION, Eventcount
from support import HOSTILE, ROOT
from test_show import Tags

SHOWN = """eventcount

state count
invariant natural ≜ count ≥ 0

method advance^R() ║ method await^A(v) anywhere ║ method read^A() anywhere
count := count + 1 ║ requires v > 0             ║ return count
                   ║ wait until count ≥ v       ║ synchronises with advance
                   ║ synchronises with advance  ║
                   ║   when that.count ≤ v      ║
"""
DOC = f"<doc>{escape(HOSTILE)}</doc>"
HOSTILE_DEFINITION = f"""<specification name={quoteattr(HOSTILE[:59])}>{DOC}
  <state name="é_变" type="set">{DOC}</state>
  <invariant name="empty_set">{DOC}size(é_变) = 0</invariant>
  <method name="a_ß" args="x_1">{DOC}
    <requires name={quoteattr(HOSTILE)}>{DOC}x_1 &lt; 2</requires>
    <update state="é_变" value="insert(é_变, x_1)">{DOC}</update>
    <synchronises with="a_ß" only="last">{DOC}</synchronises>
  </method></specification>"""


class ShowDefinitions(Eventcount):
    def page(self, model):
        return Tags(self.rarify(0, "show", model, "--format", "html"))

    def test_text(self):
        self.assertEqual(self.rarify(0, "show", DEFINITION), SHOWN)
        self.assertAllIn(self.rarify(0, "show", CLIENT), "object e : eventcount.xml",
                         "e.advance^R()", "e.await^A(1)")

    def test_every_form(self):
        text = self.rarify(0, "show", ROOT / "tests" / "defined" / "medley.xml")
        self.assertAllIn(text, "state some : set = {1}", "state row : sequence = [2]",
                         "return empty when length(row) = 0", "row := [a, n] when a = 2",
                         "synchronises with the last flip", "synchronises with put, flip")

    def test_latex(self):
        self.assertAllIn(self.rarify(0, "show", DEFINITION, "--format", "latex"),
                         r"\name{await}\order{A}", r"\keyword{wait until}\;\name{count}",
                         r"\name{that}{.}\name{count}")

    def test_the_page_has_the_obligations_and_the_history(self):
        self.assertEqual(self.page(DEFINITION).obligations(),
                         {f"{step}_natural": "holds" for step in
                          ("initial", "advance_keeps", "await_keeps", "read_keeps")})
        self.edit(DEFINITION, "count ≥ 0", "count ≤ 1")
        for model in (DEFINITION, CLIENT):
            self.assertAllIn(self.page(model).text, "refuted", "advance count = 2")

    def test_the_page_of_a_client_has_the_state_of_the_object(self):
        self.edit(CLIENT, "r = 5", "r = 0")
        self.assertAllIn(self.page(CLIENT).text, "await(1)", "count = 1", "from position 1")

    def test_text_stays_text(self):
        self.write("o.xml", HOSTILE_DEFINITION)
        self.assertIn("<script>", self.rarify(0, "show", "o.xml"))
        latex = self.rarify(0, "show", "o.xml", "--format", "latex")
        self.assertEqual((latex.count(r"\end{document}"), latex.count(r"\input")), (1, 0))
        pages = [self.page("o.xml")]
        self.edit("o.xml", "= 0", "≥ 0")
        pages.append(self.page(self.model('<object name="o" spec="o.xml"/><thread id="1"><call '
                                          'object="o" method="a_ß" args="2"/></thread>')))
        for page in pages:
            self.assertAllIn(page.text, "refuted", HOSTILE)
            self.assertNotIn("script", [tag for tag, _ in page.tags])
