"""The theories of defined objects, and their ledger, with a mock in the place of Isabelle."""

import re
from xml.sax.saxutils import escape, quoteattr

from support import HOSTILE, Case

COUNTER, CLIENT, LIBRARY = "counter.xml", "counter_client.xml", "atomic_counter.xml"
TRANSFER = (CLIENT, "--use", f"c={LIBRARY}", "-o", "out")
STUDIES = ["counter", "counter_client", "atomic_counter", "counter_client_on_atomic_counter"]
BREAKOUT = HOSTILE + r" \<close> › \<^cite> (* \<open> ‹ end"


def definition(name, body='<method name="m"/>'):
    return f'<specification name={quoteattr(name)} version="1">{body}</specification>'


class Staleness(Case):
    def setUp(self):
        super().setUp()
        for name in (COUNTER, CLIENT, LIBRARY):
            self.copy(name)
        self.prove()

    def prove(self, status=0):
        return self.rarify(status, "prove", "--no-check", *TRANSFER)

    def standings(self, status):
        """Those of its facts, for each study."""
        output = self.rarify(status, "status", *TRANSFER)
        found = {study: dict(re.findall(r"^  (\w+)  +(.*)", facts, re.M))
                 for study, facts in re.findall(r"^(\w+): .*\n((?:  .*\n)*)", output, re.M)}
        self.assertEqual(list(found), STUDIES)
        return found

    def test_a_changed_definition_makes_all_above_it_stale(self):
        original = self.read(COUNTER)
        for old, new in [('name="count"', 'name="count" init="1"'), ("count ≥ 0", "count ≥ -1"),
                         ("count + 1", "count + 2"), (' place="anywhere"', ""),
                         ('<return value="count"/>', '<return value="count + 1"/>'),
                         ('with="increment"', 'with="increment" only="last"'),
                         ("<update ", '<wait until="count != 9"/><update ')]:
            with self.subTest(new):
                self.write(COUNTER, original.replace(old, new))
                found = self.standings(1)
                self.assertIn("stale", found["counter"]["invariant_holds"])
                for study in STUDIES[1:3]:
                    self.assertEqual(set(found[study].values()), {"stale: Model_counter changed"})
                self.assertEqual(set(found[STUDIES[3]].values()),
                                 {"stale: Model_counter_client, Model_atomic_counter changed"})
        self.assertEqual(re.findall(r"^(\w+): proved \(", self.prove(), re.M), STUDIES)
        self.standings(0)

    def test_its_prose_and_layout_make_nothing_stale(self):
        self.edit(COUNTER, "hands out", "gives")
        self.edit(COUNTER, "count + 1", "(count)+1")
        self.standings(0)
        self.assertEqual(self.prove().count("already proved"), len(STUDIES))

    def test_a_changed_library_leaves_the_definition_and_the_client_proved(self):
        self.edit(LIBRARY, 'by="0"', 'by="1"')
        found = self.standings(1)
        self.assertEqual([study for study in STUDIES
                          if set(found[study].values()) == {"proved automatically"}], STUDIES[:2])

    def test_a_changed_proof_about_it_makes_the_theorems_above_it_stale(self):
        self.edit("out/Proofs_counter.thy", "\nend\n",
                  "\nlemma initial_natural: goal_initial_natural by rarify\nend\n")
        found = self.standings(1)
        for study, theorem in zip(STUDIES[1:], ("partial_correctness", "refinement",
                                                "transferred_correctness")):
            self.assertIn("stale", found[study][theorem])

    def test_nothing_is_proved_on_a_definition_that_is_not(self):
        self.edit(COUNTER, "count + 1", "count - 1")
        self.env["MOCK_MISSES"] = "increment_keeps_natural"
        self.assertNotIn(": proved", self.prove(1))
        self.assertNotIn("proved automatically", self.standings(1)[STUDIES[3]].values())


class Theories(Case):
    def client(self, *specs):
        return self.model("".join(f'<object name="o{i}" spec="{spec}"/>'
                                  for i, spec in enumerate(specs))
                          + '<thread id="1"><skip/></thread>')

    def test_hostile_text_stays_text(self):
        def theories(text):
            doc = f"<doc>{escape(text)}</doc>"
            self.write("d.xml", definition(
                "d", f'{doc}<state name="n">{doc}</state><invariant>{doc}n ≥ 0</invariant>'
                f'<method name="m">{doc}<requires name={quoteattr(text)}>n = 0</requires>'
                '</method>'))
            self.model('<object name="o" spec="d.xml"/>'
                       '<thread id="1"><assert>o.n = 0</assert><call object="o" method="m"/>'
                       '</thread>')
            self.rarify(0, "gen", "m.xml", "--skeleton", "all", "-o", len(text))
            return "".join(map(bytes.decode, dict(sorted(
                self.snapshot(str(len(text))).items())).values()))

        def code(text):
            prose = r"\\<open>(?:(?!\\<open>|\\<close>|\\<\^|@\{|[‹›]).)*\\<close>"
            return re.sub(rf"^\(\*.*?\*\)$|{prose}", "", text, flags=re.M | re.S).split()

        hostile = theories(BREAKOUT)
        self.assertGreaterEqual(hostile.count(r"\input{x}"), 4)
        self.assertEqual(code(hostile), code(theories("harmless")))

    def test_hostile_names_become_identifiers(self):
        self.write("d.xml", definition(HOSTILE[:50], '<state name="größe_"/>'
                                       '<invariant name="é">größe_ = 0</invariant>'
                                       '<method name="变_def" args="t, s"/><method name="_m"/>'))
        self.rarify(0, "gen", self.client("d.xml"), "-o", "out")
        self.assertEqual(len(self.snapshot()), 7)
        for name, contents in self.snapshot().items():
            self.assertRegex(name, r"\A(ROOT|[A-Za-z0-9_]+\.thy)\Z")
            code = re.sub(r"\\<open>.*?\\<close>", "", contents.decode(), flags=re.S)
            self.assertNotRegex(code, r"[^ -~\n]|\\end|\\input|\nlemma [^A-Za-z]")

    def test_two_definitions_cannot_share_a_name(self):
        self.write("a.xml", definition("d"))
        self.write("b.xml", definition("d", '<method name="other"/>'))
        self.assertRegex(self.rarify(2, "gen", self.client("a.xml", "b.xml"), "-o", "out"),
                         r"\.xml:\d+:\d+: error: .*both are called 'd'")
        self.assertFalse(list(self.dir.glob("out/*.thy")))

    def test_nor_can_a_definition_and_its_client(self):
        self.assertRegex(self.rarify(2, "gen", self.client(self.write("d.xml", definition("m"))),
                                     "-o", "out"), r"m\.xml:1:1: error: .*also called 'm'")

    def test_a_definition_that_is_reached_twice_has_one_theory(self):
        self.write("d.xml", definition("d"))
        output = self.rarify(0, "gen", "d.xml", self.client("d.xml", "./d.xml"), "-o", "out")
        self.assertEqual(output.count("Theorems_d.thy"), 1)
        self.assertEqual(self.read("out/Model_m.thy").count('"Theorems_d"'), 1)

    def test_no_two_definitions_declare_the_same_constant(self):
        names = ["lock", "a", "a_spec", "a_definition", "a_call", "a_call_spec", "a_holds_i",
                 "a-spec", "a_specific"]
        body = '<invariant name="i">true</invariant><method name="spec"/>'
        self.rarify(0, "gen", self.client(*(self.write(f"{name}.xml", definition(name, body))
                                            for name in names)), "-o", "out")
        constants = [name for text in self.snapshot().values() for name in re.findall(
            r"^(?:definition|abbreviation)\s+(user\S+)", text.decode(), re.M)]
        self.assertEqual(len(set(constants)), 5 * len(names))
        self.assertAllIn(constants, "user_lock", "user_a_specific")

    def test_two_obligations_cannot_share_a_name(self):
        self.write("d.xml", definition("d", '<invariant name="keeps_i">true</invariant>'
                                       '<invariant name="i">true</invariant>'
                                       '<method name="initial"/>'))
        self.assertRegex(self.rarify(2, "gen", "d.xml", "-o", "out"),
                         r"d\.xml:1:\d+: error: two obligations would be called 'initial_keeps_i'")
