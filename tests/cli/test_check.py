"""Verdicts of the explorer."""

from support import LARGE_OUTLINES, MODELS, ROOT, Case

SPIN = """<var name="x"/>
<thread id="1"><reg name="r"/><do until="r = 1">
<load into="r" var="x"/></do></thread>"""
GROWING = """<var name="x"/><thread id="1"><reg name="r"/>
<do until="r = 1"><swap into="r" var="x" value="0"/></do></thread>
<thread id="2"><store var="x" value="1"/></thread>"""


class Check(Case):
    def test_good_models_hold(self):
        models = [*MODELS.glob("*.xml"), *(ROOT / "tests" / "models").glob("*.xml")]
        models.remove(MODELS / "treiber_stack.xml")  # test_heaps.py has it, at smaller bounds
        models = [path for path in models if path.stem not in LARGE_OUTLINES]
        self.assertEqual(self.rarify(0, "check", *models, "--budget", 1).count(" holds ("),
                         len(models))

    def test_broken_models_fail(self):
        for model in (MODELS / "broken").glob("*.xml"):
            self.assertRegex(self.rarify(1, "check", model), "refuted|not inductive")

    def test_a_refutation_shows_trace_conjunct_and_views(self):
        self.edit(self.copy("mp.xml"), "definite(1, d = 5)", "definite(2, d = 5)")
        self.assertAllIn(self.rarify(1, "check", "mp.xml"), "mp.xml:10:40: refuted",
                         "false in this execution", "False conjunct (line 10): definite(2, d = 5)",
                         "(1 step)", "thread 1, line 9: store(d, 5)", "d:  0@2  5@1")

    def test_the_conjunct_is_found_inside_defines_and_quantifiers(self):
        self.model('<define name="d">r@1 = 0 and\nforall t in 1..2: r@t = 0</define>\n'
                   '<invariant name="i">d</invariant>'
                   '<thread id="1" count="2"><reg name="r" init="self - 1"/></thread>')
        self.assertAllIn(self.rarify(1, "check", "m.xml"), "invariant 'i'",
                         "False conjunct (line 3): r@2 = 0", "used on line 4", "initial state")

    def test_deadlock(self):
        self.assertAllIn(self.rarify(1, "check", MODELS / "broken" / "lock_order.xml"),
                         "deadlock", "(2 steps)")

    def test_a_thread_that_can_never_finish(self):
        self.assertIn("thread 1 can never finish", self.rarify(1, "check", self.model(SPIN)))
        self.assertAllIn(self.rarify(0, "check", "--no-termination", "m.xml"),
                         "no execution terminates", "thread 1 at end is never reached")

    def test_a_spin_loop_that_can_miss_its_value(self):
        self.model(SPIN + '<thread id="2"><store var="x" value="1"/></thread>')
        self.assertIn("complete search", self.rarify(0, "check", "m.xml"))
        self.edit("m.xml", 'value="1"/>', 'value="1"/><store var="x" value="2"/>')
        self.assertAllIn(self.rarify(1, "check", "m.xml"), "can never finish", "[reads 2]")

    def test_releasing_a_lock_that_is_not_held(self):
        self.model('<object name="l" spec="lock"/>'
                   '<thread id="1"><call object="l" method="acquire"/></thread>\n'
                   '<thread id="2"><skip/><call object="l" method="release"/></thread>')
        self.assertAllIn(self.rarify(1, "check", "m.xml"), "m.xml:3:23:",
                         "releases a lock that it does not hold", "Shortest trace")

    def test_faults(self):
        for statement, fault in [
            ('<load var="a[r + 1]"/>', "out of range"),
            ('<assign into="r" value="1 mod (r - 1)"/>', "division by zero"),
            ('<fai var="a[0]" by="r"/>', "integer overflow"),
            ('<call into="r" object="s" method="pop"/><store var="a[0]" value="r"/>', "'empty'"),
        ]:
            self.model('<var name="a" size="2" init="9223372036854775807"/>'
                       '<object name="s" spec="stack"/>'
                       f'<thread id="1"><reg name="r" init="1"/>{statement}</thread>')
            self.assertIn(fault, self.rarify(1, "check", "m.xml"))
            self.assertIn(fault, self.rarify(1, "outcomes", "m.xml"))

    def test_a_cut_search_never_passes_silently(self):
        self.model(GROWING)
        self.assertIn("default bound of 64", self.rarify(3, "check", "m.xml"))
        self.assertIn("default bound", self.rarify(3, "outcomes", "--keep-writes", "m.xml"))
        self.model(GROWING + '<bound operations="4"/>')
        self.assertIn("cut by the model's bound of 4", self.rarify(0, "check", "m.xml"))
        self.assertIn("bound of 4", self.rarify(0, "outcomes", "m.xml"))
        self.assertIn("limit", self.rarify(3, "check", "--max-states=3", "m.xml"))

    def test_parameters(self):
        self.model('<param name="N" value="2"/><var name="x"/>'
                   '<thread id="1" count="N"><fai var="x"/></thread><post>last(x) = 2</post>')
        self.assertIn("no outline", self.rarify(0, "check", "m.xml"))
        self.assertIn("(3 steps)", self.rarify(1, "check", "--set", "N=3", "m.xml"))
        self.assertIn("--set M", self.rarify(2, "check", "--set", "M=3", "m.xml"))

    def test_one_bad_file_does_not_stop_the_others(self):
        self.assertAllIn(self.rarify(2, "check", "absent.xml", MODELS / "mp.xml"),
                         "cannot read absent.xml", "mp: holds")
