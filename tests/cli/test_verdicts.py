"""No verdict says more than was checked, in any format. The inputs are in tests/verdicts."""

import html
import re

from support import MODELS, ROOT, Case

CASES = ROOT / "tests" / "verdicts"
COUNTING = ('<var name="x"/><var name="y"/><thread id="1">{}'
            "<assert>true</assert></thread>")


def stores(count):
    return "".join(f'<store var="x" value="{value}"/>\n' for value in range(count))


class Verdicts(Case):
    def case(self, name):
        return self.write(name, (CASES / name).read_text(encoding="utf-8"))

    def summary(self, status, *arguments):
        """The last verdict's line, which must be the same as text, in JSON and on the page."""
        result = self.json(status, "check", "--no-repair", *arguments)["results"][-1]
        self.assertEqual(result["status"], status)
        self.assertIn(f"{result['name']}: {result['summary']}\n",
                      self.rarify(status, "check", "--no-repair", *arguments))
        self.assertIn(f">{result['summary']}</p>",
                      html.unescape(self.rarify(0, "show", "--format", "html", *arguments)))
        self.assertTrue(result["summary"].startswith(result["verdict"]))
        return result["summary"]


class Cuts(Verdicts):
    def test_a_cut_search_calls_no_outline_true(self):
        name = self.case("cut_search.xml")
        for options, cut in (([], "the default bound of 64"),
                             (["--max-states", 5], "--max-states")):
            self.assertRegex(self.summary(1, name, *options),
                             rf"^not inductive: .*may be false too, since .*{cut}")
            self.assertNotIn("true", self.rarify(1, "check", "--no-repair", name, *options))
        self.edit(name, "<invariant>", '<bound operations="3"/><invariant>')
        self.assertRegex(self.summary(1, name), "^not inductive: .*the model's bound of 3")
        self.edit(name, '"3"', '"80"')
        self.assertEqual(self.summary(1, name), "refuted")

    def test_nor_does_one_that_a_heap_cut(self):
        self.model('<heap name="h" size="1"><field name="f"/></heap><thread id="1"><reg name="p"/>'
                   '<alloc into="p" heap="h"/><alloc into="p" heap="h"/><skip/>'
                   "<assert>p = 1</assert></thread>")
        self.assertRegex(self.summary(1, "m.xml"), "^not inductive: .*the size of a heap")

    def test_a_repair_from_a_cut_search_says_so(self):
        self.model('<var name="x"/><bound operations="2"/><thread id="1"><reg name="r"/>'
                   f"<skip/><assert>r = 0</assert>{stores(2)}</thread>")
        self.assertAllIn(self.rarify(1, "check", "m.xml"), "Suggested repair",
                         "may be wrong beyond")

    def test_termination_that_was_not_checked(self):
        self.assertRegex(self.summary(0, MODELS / "mp.xml", "--no-termination"),
                         "^holds .*; termination not checked$")
        for command in ("check", "weaken"):
            self.assertRegex(self.rarify(0, command, MODELS / "ticket_lock.xml", "--threads", 2,
                                         "--no-termination"),
                             "clients: 2 threads with 2 calls each.*; termination not checked\n")

    def test_an_outline_that_was_set_aside(self):
        self.assertIn("no outline applies on a library", self.summary(
            0, MODELS / "lock_client.xml", "--use", f"l={MODELS / 'ticket_lock.xml'}"))

    def test_what_was_never_reached_is_data_too(self):
        (result,) = self.json(0, "check", CASES / "ambiguous_else.xml")["results"]
        self.assertEqual([point["line"] for point in result["unreached"]], [8, 9])

    def test_a_client_that_was_cut_short_is_not_listed_as_covered(self):
        result = self.json(3, "check", MODELS / "ticket_lock.xml", "--max-states", 2)["results"][0]
        self.assertEqual((result["clients"], result["search"]["stopped_by"]), ([], "states"))

    def test_weaken_says_what_cut_its_trials(self):
        self.model('<var name="x"/><bound operations="2"/><thread id="1">'
                   f'<store var="x" value="1" order="release"/>{stores(1)}</thread>')
        self.assertRegex(self.rarify(0, "weaken", "m.xml"), "can be weakened .*bound of 2")

    def test_weaken_calls_no_order_needed_after_an_inconclusive_trial(self):
        self.edit(self.copy("mp.xml"), "<post>r2 = 5", "<post>true")
        self.edit("mp.xml", "<assert>r2 = 5</assert>",
                  '<while test="r2 != 5"><fai var="d"/></while>')
        (result,) = self.json(3, "weaken", "--no-termination", "mp.xml")["results"]
        self.assertEqual([order["need"] for order in result["orders"]],
                         ["not known to be needed"] * 2)


class InductionBound(Verdicts):
    def test_a_field_gets_room_for_its_executions(self):
        self.assertRegex(self.summary(1, CASES / "small_induction_bound.xml"),
                         "^true, but not inductive: .*2 per field, 3 on val")

    def test_so_does_a_long_timeline(self):
        steps = "".join(f'<assert>last(l) = {i}</assert><call object="l" method="{method}"/>'
                        for i, method in enumerate(["acquire", "release"] * 5))
        self.model(f'<object name="l" spec="lock"/><thread id="1"><reg name="r"/>{steps}'
                   "<assert>last(l) = 10</assert><skip/><assert>r = 0</assert></thread>")
        self.assertRegex(self.summary(1, "m.xml"), "^true, but not inductive: 1 of .*11 on l")

    def test_a_bound_that_does_not_cover_them_is_inconclusive(self):
        self.model(COUNTING.format(stores(40)))
        self.assertRegex(self.summary(3, "m.xml"), "^inconclusive: .*8 operations on x, .* has 41")
        self.assertRegex(self.summary(3, "m.xml", "--induction-bound", 40), "40 operations on x")
        self.assertRegex(self.summary(0, "m.xml", "--induction-bound", 41), "; inductive")
        (result,) = self.json(3, "check", "m.xml")["results"]
        self.assertEqual({o["status"] for o in result["obligations"]}, {"undecided"})

    def test_that_holds_for_a_simulation_and_its_abstract_object(self):
        lock = (MODELS / "ticket_lock.xml", "--threads", 2, "--calls", 2)
        self.assertRegex(self.summary(3, *lock, "--induction-bound", 4),
                         "^simulation inconclusive: .*4 operations on abstract, .* has 5")
        self.assertIn("7 on abstract", self.summary(0, *lock[:-1], 3))


class Counterexamples(Verdicts):
    def test_the_state_satisfies_the_whole_outline_if_one_does(self):
        name = CASES / "state_outside_outline.xml"
        self.assertAllIn(self.rarify(1, "check", "--no-repair", name),
                         "the outline allows but no execution reaches:\n    thread 1 at end")

    def test_otherwise_the_words_are_others(self):
        self.model('<ghost name="g"/><thread id="1"><assert>g = 0</assert><skip/>'
                   '<assert>g = 0</assert></thread><thread id="2"><skip/>'
                   "<assert>g = 0</assert></thread>")
        output = self.rarify(1, "check", "--no-repair", "m.xml")
        self.assertRegex(output, r"premises allow. The assertion of thread 1 at \w+ is false there")
        self.assertNotIn("the outline allows", output)
        self.assertIn("premises allow", self.rarify(0, "show", "--format", "html", "m.xml"))

    def test_a_repair_that_needs_what_was_written(self):
        name = self.case("repair_exists.xml")
        (result,) = self.json(1, "check", name, "--repair-timeout", 600)["results"]
        lines = self.read(name).splitlines()
        for addition in sorted(result["additions"], key=lambda each: -each["line"]):
            lines.insert(addition["line"] - 1, addition["xml"])
        self.assertIn("<assert>written(r = 1)</assert>", lines)
        self.assertIn("; inductive", self.rarify(0, "check", self.write(name, "\n".join(lines))))

    def test_a_failed_search_for_one_claims_no_more_than_it_tried(self):
        self.model('<thread id="1"><reg name="a"/><reg name="b"/><while test="a &lt; 20">'
                   '<assign into="a" value="a + 1"/><assign into="b" value="b + 1"/></while>'
                   "<assert>a = b</assert></thread>")
        self.assertIn("other assertions may be", self.rarify(1, "check", "m.xml"))
        self.assertRegex(self.rarify(3, "gen", "--infer", "m.xml", "-o", "out", "--max-states", 3),
                         "no outline found: .*--max-states")


class ReleaseSequences(Verdicts):
    NOTE = "under rar, but it holds in C11"

    def test_a_client(self):
        name = self.case("needs_release_sequences.xml")
        self.assertRegex(self.summary(1, name), f"^refuted {self.NOTE}.*complete search")
        (result,) = self.json(1, "check", name)["results"]
        self.assertEqual((result["verdict"], result["with_release_sequences"]["verdict"]),
                         ("refuted", "holds"))
        self.rarify(0, "check", "--memory-model", "rc11", name)
        for command in (["weaken"], ["prove", "-o", "out"], ["gen", "--infer", "-o", "out"]):
            self.assertIn(self.NOTE, self.rarify(1, *command, name))

    def test_not_if_c11_refutes_it_too(self):
        self.edit(self.case("needs_release_sequences.xml"), '"turn" order="release"', '"turn"')
        self.assertEqual(self.summary(1, "needs_release_sequences.xml"), "refuted")

    def test_not_if_that_check_is_cut_short(self):
        self.edit(self.case("needs_release_sequences.xml"), '<fai var="turn" order="release"/>',
                  '<fai var="turn" order="release"/><while test="true"><fai var="idle"/></while>')
        self.edit("needs_release_sequences.xml", "<post>a = b</post>",
                  '<var name="idle"/><invariant>pc(2) = end implies a = b</invariant>')
        self.assertRegex(self.summary(1, "needs_release_sequences.xml", "--max-states", 3000),
                         "^refuted under rar; .* inconclusive$")

    def test_a_library_and_a_client_on_it(self):
        self.edit(self.copy("ticket_lock.xml"), "</method>\n\n  <simulation>",
                  '<fai var="now_serving" by="0"/></method><simulation>')
        self.assertIn(self.NOTE, self.summary(1, "ticket_lock.xml", "--threads", 2, "--calls", 2))
        self.assertIn(self.NOTE, self.summary(1, MODELS / "lock_client.xml", "--use",
                                              "l=ticket_lock.xml"))


class Control(Verdicts):
    def outcome(self, body):
        self.model(f'<thread id="1"><reg name="r"/>\n{body}</thread>')
        output = self.rarify(0, "outcomes", "m.xml")
        return int(re.search(r"1:r=(\d+)", output)[1]), "warning" in output

    def test_an_else_that_could_be_either_ifs(self):
        self.assertRegex(self.rarify(0, "check", CASES / "ambiguous_else.xml"),
                         r":9:7: warning: this <else> belongs to the outer <if>, on line 7, .*"
                         r"after that one's </if>.* last inside that <if>")
        self.assertIn("warning: this <else>",
                      self.rarify(0, "gen", CASES / "ambiguous_else.xml", "-o", "out"))

    def test_each_place_of_an_else(self):
        outer, inner = '<if test="r = 0">', '<if test="r = 1"><skip/>'
        one, two = (f'<else><assign into="r" value="{value}"/></else>' for value in (1, 2))
        for body, expected in ((f"{outer}{inner}</if>{one}</if>", (0, True)),
                               (f"{outer}{inner}</if><doc/>{one}<doc/></if>", (0, True)),
                               (f"{outer}{inner}</if></if>{one}", (0, False)),
                               (f"{outer}{inner}{one}</if></if>", (1, False)),
                               (f"{outer}{inner}</if>{one}{two}</if>", (1, False)),
                               (f"{outer}{inner}</if>{one}</if>{two}", (1, False)),
                               (f"{outer}{inner}</if>{one}<skip/></if>", (1, False))):
            with self.subTest(body):
                self.assertEqual(self.outcome(body), expected)

    def stack(self, pop):
        return self.write("s.xml", '<library name="s" implements="stack">'
                          '<param name="N" value="1"/><reg name="v"/>'
                          '<method name="push" args="v"><skip/></method>'
                          f'<method name="pop">{pop}</method></library>')

    def test_a_method_that_never_falls_off_its_end(self):
        self.assertIn("refines the queue", self.rarify(0, "check", CASES / "endless_loop.xml",
                                                       "--threads", 2))
        back = '<return value="v"/>'
        for pop in (f'<while test="true"><skip/><if test="v = 0">{back}</if></while>',
                    f'<while test="N > 0"><if test="v = 0">{back}<else><skip/></else></if></while>',
                    f'<do until="false"><skip/><if test="v = 0">{back}</if></do>',
                    f'<skip/><if test="N = 1">{back}</if>', f"{back}<skip/>",
                    f'<if test="false"><skip/><else>{back}</else></if>'):
            with self.subTest(pop):
                self.rarify(0, "gen", self.stack(pop), "-o", "out")
                self.assertIn("does not refine the stack", self.rarify(1, "check", "s.xml"))
        for pop in (f'<skip/><while test="v = 0">{back}</while>', '<do until="true"><skip/></do>',
                    f'<skip/><while test="false">{back}</while>',
                    f'<skip/><if test="v = 0"><while test="true">{back}</while></if>'):
            with self.subTest(pop):
                self.assertIn("without a <return>", self.rarify(2, "check", self.stack(pop)))

    def test_a_lock_that_leaves_its_loop_by_returning(self):
        self.write("l.xml", '<library name="l" implements="lock"><var name="x"/>'
                   '<reg name="won" type="bool"/><method name="acquire"><while test="true">'
                   '<cas into="won" var="x" expected="0" value="1" order="acquire"/>'
                   '<if test="won"><return/></if></while></method><method name="release">'
                   '<store var="x" value="0" order="release"/></method></library>')
        self.assertIn("refines the lock", self.rarify(0, "check", "l.xml", "--threads", 2))


class IdleOptions(Case):
    def idle(self, status, *arguments):
        document = self.json(status, *arguments)
        warnings = [each["message"] for each in document.get("diagnostics", [])]
        return [warning.split()[0] for warning in warnings if "has no effect" in warning]

    def test_each_says_so(self):
        client, bare = MODELS / "mp.xml", CASES / "ambiguous_else.xml"
        library, out = MODELS / "test_and_set_lock.xml", ("-o", "out")
        small = (library, "--threads", 2, "--calls", 1)
        for arguments, option in (
                (("gen", library, *out), ["--infer"]), (("check", *small), ["--budget", 5]),
                (("check", client), ["--budget", 5]), (("check", *small), ["--no-repair"]),
                (("check", bare), ["--no-induction"]), (("check", bare), ["--induction-bound", 4]),
                (("check", client, "--no-induction"), ["--solver-timeout", 5]),
                (("check", ROOT / "tests" / "outlines" / "fenced_mp.xml", "--memory-model", "rar"),
                 ["--induction-bound", 4]),
                (("check", client, "--no-repair"), ["--repair-timeout", 5]),
                (("check", MODELS / "lock_client.xml", "--use", f"l={library}"), ["--calls", 2]),
                (("gen", client, *out), ["--memory-model", "rc11"]),
                (("gen", client, *out), ["--max-states", 9]), (("show", client), ["--jobs", 1]),
                (("prove", client, *out, "--no-check"), ["--no-symmetry"])):
            with self.subTest(arguments=arguments, option=option):
                self.assertEqual(self.idle(0, *arguments, *option), option[:1])
        self.assertIn("rarify: warning: --infer has no effect here: it finds the outline of a",
                      self.rarify(0, "gen", library, *out, "--infer"))

    def test_one_input_that_it_bears_on_is_enough(self):
        client, bare = MODELS / "mp.xml", CASES / "ambiguous_else.xml"
        for files in ((client, bare), (bare, client)):
            self.assertEqual(self.idle(0, "check", *files, "--no-induction", "--no-por"), [])
        self.assertEqual(self.idle(0, "gen", client, "-o", "out", "--infer", "--max-states", 99),
                         [])


class Sizes(Case):
    def asserted(self, steps):
        return self.model('<thread id="1" count="2">' + "<assert>true</assert><skip/>" * steps
                          + "</thread>")

    def test_a_theory_that_would_be_too_large_is_refused_before_any_work(self):
        for command in ("gen", "prove", "status"):
            self.assertRegex(self.rarify(2, command, self.asserted(500), "-o", "out"),
                             r"^m.xml:1:1: error: this model has 501004 obligations, .* 100000")
        self.model('<thread id="1"><reg name="r"/>' + '<if test="r = 0"><skip/></if>' * 1001
                   + "</thread>")
        self.assertIn("501501 jumps", self.rarify(2, "gen", "m.xml", "-o", "out"))
        self.assertFalse((self.dir / "out").exists())

    def test_that_count_is_the_number_of_obligations(self):
        self.assertIn("20204 obligations, and the page shows at most 10000", self.rarify(
            0, "show", "--format", "html", "--no-induction", self.asserted(100)))
        (result,) = self.json(0, "check", "--no-induction", "m.xml")["results"]
        self.assertEqual(len(result["obligations"]), 20204)

    def test_no_file_is_written_that_could_not_be_read(self):
        (self.dir / "mine").mkdir()
        self.write("mine/skeleton.thy", ("(* " + "x" * 90 + " *)\n") * 30000)
        self.assertIn("would be larger than the limit of 64 MiB", self.rarify(
            2, "gen", self.asserted(3), "-o", "out", "--templates", "mine", "--skeleton", "all"))
        self.assertEqual(self.snapshot(), {})

    def test_a_long_trace_keeps_every_step_and_the_states_at_its_ends(self):
        self.model(f'<var name="x"/><thread id="1">{stores(4000)}</thread><post>last(x) = 0</post>')
        (result,) = self.json(1, "check", "m.xml")["results"]
        kept = ["state" in step for step in result["counterexample"]["steps"]]
        self.assertEqual((len(kept), kept[0], kept[2000], kept[-1]), (4000, True, False, True))
        page = self.rarify(0, "show", "--format", "html", "m.xml")
        self.assertLess(len(page), 8 << 20)
        self.assertEqual(len(re.findall(r"thread 1, line \d+: store", page)), 4000)
        frames = re.findall(r'name="frame" id="(\w+)"', page)
        self.assertEqual(re.findall(r'class="next" for="(\w+)"', page), frames[1:])
        self.assertEqual(re.findall(r'class="back" for="(\w+)"', page), frames[:-1])
