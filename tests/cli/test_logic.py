"""Outlines and simulations under rc20: induction, counterexamples, repairs and errors."""

import re
from xml.sax.saxutils import escape

from support import LARGE_OUTLINES, MODELS, ROOT, Case

OUTLINES = ROOT / "tests" / "outlines"
SMALL = ("--threads", 2, "--calls", 2)


class WithOutlines(Case):
    def outline(self, name, *edits):
        self.write("m.xml", (OUTLINES / f"{name}.xml").read_text(encoding="utf-8"))
        for old, new in zip(edits[::2], edits[1::2]):
            self.edit("m.xml", old, new)
        return "m.xml"

    def bare(self, name):
        """Without its assertions, but still with an outline."""
        text = re.sub(r"(?s)<(assert|define)\b.*?</\1>", "", self.read(self.outline(name)))
        return self.write("m.xml", text.replace("<post>", "<invariant>true</invariant><post>"))

    def result(self, status, *arguments):
        return self.json(status, "check", *arguments)["results"][-1]

    def failing(self, *arguments):
        result = self.result(1, *arguments)
        self.assertIn("not inductive", result["verdict"])
        return [o["name"] for o in result["obligations"] if o["status"] != "holds"]


class Clients(WithOutlines):
    def test_correct_outlines_are_inductive(self):
        for name in ("fenced_mp", "fenced_sb"):
            result = self.result(0, self.outline(name))
            self.assertEqual(result["memory_model"], "rc20")
            self.assertEqual({o["status"] for o in result["obligations"]}, {"holds"})

    def test_the_outlines_of_rar_stand(self):
        clients = [path for path in MODELS.glob("*.xml")
                   if "<model " in path.read_text("utf-8") and path.stem not in LARGE_OUTLINES]
        self.assertEqual(self.rarify(0, "check", "--memory-model=rc20", *clients)
                         .count("; inductive ("), len(clients))

    def test_a_step_that_may_race_has_an_obligation(self):
        names = [o["name"] for o in self.result(0, self.outline("fenced_mp"))["obligations"]]
        self.assertEqual([name for name in names if "race" in name],
                         ["race_t1_write", "race_t2_read"])
        self.assertEqual(names[names.index("race_t1_write") + 1], "local_t1_seal")

    def test_one_that_conflicts_with_no_other_thread_has_none(self):
        self.model('<var name="d"/><var name="e"/><thread id="1"><store var="e" value="1" '
                   'order="plain"/><load var="e"/><load var="d" order="plain"/></thread>'
                   '<thread id="2"><load var="d" order="plain"/></thread>'
                   "<invariant>true</invariant>")
        self.assertNotIn("race_", str(self.result(0, "m.xml")["obligations"]))

    def test_freedom_from_races_alone_is_no_outline(self):
        self.edit(self.bare("fenced_mp"), "<invariant>true</invariant><post>s = 5</post>", "")
        self.assertEqual([o["name"] for o in self.result(0, "m.xml")["obligations"]],
                         ["whole_program"])

    def test_a_counterexample_to_a_race_obligation(self):
        self.outline("fenced_mp", " and may_read(2, d)", "")
        self.assertEqual(self.failing("m.xml", "--no-repair"), ["race_t2_read"])
        self.assertAllIn(self.rarify(1, "check", "m.xml"), "does not race", "[reads 5, RACES]",
                         "Race: the last plain write of d by thread 1 need not happen before it.",
                         "last plain write of d by thread 1: known to", "<assert>may_")

    def test_a_counterexample_shows_a_released_view(self):
        self.outline("fenced_mp", "definite(released(1), d = 5)", "definite(1, d = 5) and "
                     "not possible(released(1), d = 0)")
        result = self.result(1, "m.xml", "--no-repair")
        self.assertEqual(result["false_conjunct"], "conditional(2, f = 1, d = 5)")
        state = result["counterexample"]["initial"]
        self.assertLess(sum(v["position"] for v in state["threads"][0].get("released", [])),
                        len(state["timelines"][0]["operations"]) - 1)

    def test_a_counterexample_shows_what_can_be_acquired(self):
        self.model('<var name="d"/><thread id="1"><assert>possible(1, d = 0)</assert>'
                   '<fence order="acquire"/><assert>possible(1, d = 0)</assert></thread>')
        self.assertAllIn(self.rarify(1, "check", "m.xml", "--no-repair"), "local_t1_1 fails",
                         "(line 2)  acquirable{d:1}", "acquirable{x:n}: where")
        self.assertIn("acquirable d:1", self.rarify(0, "show", "--format=html", "m.xml"))

    def test_a_counterexample_shows_instants(self):
        self.outline("fenced_sb", "raised and ordered ≤ fence_before(self)", "raised")
        self.assertEqual(self.failing("m.xml", "--no-repair"), ["local_t0_look", "local_t1_look"])
        self.outline("fenced_sb", "ordered ≤ fence_before(w)", "ordered ≤ sc_before(w)")
        self.assertRegex(self.rarify(1, "check", "m.xml", "--no-repair"),
                         r"(?s)final fails.*0\[sc_before #.\]@1  1\[fence_after #.*#n: the nth")

    def test_an_execution_shows_who_knows_an_access(self):
        self.outline("fenced_mp", "may_read(acquirable(2), d)", "may_read(2, d)")
        known = "last plain write of d by thread 1: known to 1, released(1), acquirable(2), f:1"
        self.assertAllIn(self.rarify(1, "check", "m.xml"), "False conjunct (line 21): may_read(2",
                         known, "released{d:1}")
        self.assertIn("known to 1, released(1), acquirable(2), f:1",
                      self.rarify(0, "show", "--format=html", "m.xml"))
        last = self.result(1, "m.xml")["counterexample"]["steps"][-1]["state"]
        self.assertEqual(last["timelines"][0]["accesses"], [
            {"thread": 1, "kind": "plain write",
             "known_to": ["1", "released(1)", "acquirable(2)", "f:1"]}])

    def test_instants_may_run_against_the_execution(self):
        for claim, status in (("fence_before(1) != fence_before(2)", 0),
                              ("later = 2 implies fence_before(2) > fence_before(1)", 1)):
            self.model('<ghost name="later"/><thread id="1" count="2"><fence order="seq_cst">'
                       f'<update ghost="later" value="self"/></fence></thread><post>{claim}</post>')
            self.rarify(status, "check", "m.xml")

    def test_a_spin_loop_with_instants_ends(self):
        self.model('<var name="x"/><thread id="1"><store var="x" value="1" order="seq_cst"/>'
                   '</thread><thread id="2"><reg name="r"/><do until="r = 1"><fence order='
                   '"seq_cst"/><load into="r" var="x" order="seq_cst"/></do></thread>'
                   "<post>sc_written(latest(x)) &lt; sc_before(2)</post>")
        self.assertIn("holds (complete search", self.rarify(0, "check", "m.xml"))

    def test_a_release_sequence_is_inductive_only_under_rc20(self):
        self.model('<var name="d"/><var name="f"/><thread id="1"><assert>definite(1, d = 0) and '
                   'not written(f > 0)</assert><store var="d" value="5"/><assert>definite(1, d = 5)'
                   '</assert><store var="f" value="1" order="release"/></thread><thread id="2">'
                   '<reg name="ok" type="bool"/><cas into="ok" var="f" expected="1" value="2"/>'
                   "</thread><invariant>forall w in writes(f): value(w) > 0 implies "
                   "front(w, d) = latest(d) and last(d) = 5</invariant>")
        self.assertIn("it holds in C11", self.rarify(1, "check", "m.xml"))
        self.assertIn("; inductive (", self.rarify(0, "check", "m.xml", "--memory-model=rc20"))
        self.assertIn("induction not checked",
                      self.rarify(0, "check", "m.xml", "--memory-model=rc11"))

    def test_what_has_no_logic(self):
        self.assertIn("induction not checked: the logic of rar has no fences",
                      self.rarify(0, "check", self.outline("fenced_mp"), "--memory-model=rar"))
        self.outline("fenced_mp", '"read"/>', '"read"/><load var="f" unordered="true"/>')
        self.assertIn("induction not checked: the logic has no unordered loads",
                      self.rarify(0, "check", "m.xml"))

    def test_fence_views_and_instants_make_a_model_one_of_c11(self):
        for claim, memory in (("seen(released(1), x = 0)", "rc20"), ("may_write(1, x)", "rar"),
                              ("sc_before(1) = fence_before(1)", "rc20"),
                              ("author(latest(x)) = 0", "rar")):
            self.model(f'<var name="x"/><thread id="1"/><post>{claim}</post>')
            self.assertEqual(self.result(0, "m.xml")["memory_model"], memory)

    def test_a_client_speaks_of_the_operations_of_an_object(self):
        for order, status in (("release", 0), ("relaxed", 1)):
            self.model('<var name="d"/><object name="s" spec="stack"/><thread id="7"><store '
                       'var="d" value="1" order="plain"/><call object="s" method="push" args="3" '
                       f'order="{order}"/></thread><post>exists w in operations(s): unmatched(w) '
                       "and author(w) = 7 and may_read(w, d) and front(w, d) = latest(d)</post>")
            self.rarify(status, "check", "m.xml")

    def test_the_names_of_a_model_win(self):
        self.model('<var name="released"/><define name="may_read" args="a">a = 1</define><define '
                   'name="sc_before">2</define><thread id="1"><reg name="acquirable" init="1"/>'
                   "</thread><post>may_read(acquirable) and sc_before = 2 and "
                   "definite(1, released = 0)</post>")
        self.assertEqual(self.result(0, "m.xml")["memory_model"], "rar")

    def test_weaken_tries_the_outline(self):
        self.outline("fenced_mp", '<fence order="release"', '<fence order="acq_rel"')
        (minimal,) = self.json(0, "weaken", "m.xml")["results"][0]["minimal_sets"]
        self.assertEqual((minimal["outline"]["verdict"], minimal["outline"]["memory_model"]),
                         ("holds", "rc20"))
        self.outline("fenced_mp", '"publish"', '"publish" order="release"')
        self.assertAllIn(self.rarify(0, "weaken", "m.xml"), "The outline survives",
                         "The outline does not survive")

    def test_what_show_prints_can_be_pasted(self):
        shown = self.rarify(0, "show", self.outline("fenced_mp"))
        self.assertAllIn(shown, "[d = 5]_(released(1))", "may_read(acquirable(2), d)")
        self.edit("m.xml", "definite(released(1), d = 5)", "[d = 5]_(released(1))")
        self.rarify(0, "check", "m.xml")
        self.assertIn("released", self.rarify(0, "show", "--format=latex", "m.xml"))


class Repairs(WithOutlines):
    def repaired(self):
        """Pastes the suggestion, checks it, and returns it."""
        additions = self.result(1, "m.xml")["additions"]
        lines = self.read("m.xml").splitlines()
        for addition in additions:
            lines[addition["line"] - 1] = addition["xml"] + lines[addition["line"] - 1]
        self.write("m.xml", "\n".join(lines))
        self.assertIn("; inductive (", self.rarify(0, "check", "m.xml"))
        return " ".join(addition["xml"] for addition in additions)

    def test_fences_and_plain_data(self):
        self.bare("fenced_mp")
        self.assertAllIn(self.repaired(), "(released(1), d", "(acquirable(2), d", "may_write(1, d)",
                         "forall w in writes(f)")

    def test_instants_are_tried_last(self):
        self.edit(self.bare("fenced_sb"), '<fence order="seq_cst" label="announce"/>', "")
        self.edit("m.xml", ' label="', ' order="seq_cst" label="')
        self.assertIn("sc_after(latest(flag[0]))", self.repaired())

    def test_no_suggestion_uses_a_function_that_a_define_hides(self):
        self.edit(self.bare("fenced_mp"), "<post>",
                  '<define name="may_write" args="a, b">false</define><post>')
        output = self.rarify(1, "check", "m.xml")
        self.assertIn("No repair found", output)
        self.edit("m.xml", '"may_write"', '"may_read"')
        self.assertNotIn("may_read", self.repaired())


class Simulations(WithOutlines):
    def test_a_lock_of_fences_with_plain_data(self):
        result = self.result(0, self.outline("fenced_lock"), *SMALL)
        self.assertIn("4 calls in all, 3 if the client has fences", result["summary"])
        names = [o["name"] for o in result["obligations"]]
        self.assertEqual(names[:2], ["initial_observation", "initial_race_free"])
        self.assertIn("step_note_keeps_race_free", names)
        self.assertEqual({o["status"] for o in result["obligations"]}, {"holds"})

    def test_a_race_breaks_the_built_in_clause(self):
        self.outline("fenced_lock", "<assert>handed(self)", "<assert>last(abstract) > 0 implies "
                     "view(latest(abstract)) ≤ view(self)")
        self.assertIn("step_note_keeps_race_free", self.failing("m.xml", *SMALL))
        self.assertIn("Race: the last plain write of owner",
                      self.rarify(1, "check", "m.xml", *SMALL))

    def lock_with(self, clause):
        self.edit(self.copy("test_and_set_lock.xml"), "</simulation>",
                  f'<clause name="more">{escape(clause)}</clause></simulation>')
        return "test_and_set_lock.xml"

    def test_a_client_fences(self):
        lock = self.lock_with("forall t in threads: front(released(t), word) = "
                              "front(released(1), word)")
        self.assertAllIn(self.rarify(1, "check", lock, *SMALL), "simulation refuted",
                         "broken by a client step", "fence(release)")

    def test_a_client_may_gain_any_view(self):
        lock = self.lock_with("forall t in threads: front(acquirable(t), spare) = "
                              "front(t, spare)")
        self.edit(lock, "<reg ", '<var name="spare"/><reg ')
        self.assertEqual(self.failing(lock, *SMALL)[-1], "client_keeps_more")
        self.edit(lock, "forall t in threads: front(acquirable(t), spare) = front(t, spare)",
                  "forall t in threads: pc(t) = idle and not held implies "
                  "possible(t, spare = 0) or last(word) = 0 and not written(spare = 0)")
        self.assertIn("client_keeps_more", self.failing(lock, *SMALL, "--memory-model=rc20"))

    def test_a_library_of_rar_under_rc20(self):
        result = self.result(0, MODELS / "ticket_lock.xml", *SMALL, "--memory-model=rc20")
        self.assertEqual((result["verdict"], result["memory_model"]), ("simulation holds", "rc20"))

    def test_the_view_of_a_relaxed_write_is_what_it_releases(self):
        lock = self.lock_with("forall t in threads: holds(t) implies view(t) ≤ view(latest(word)) "
                              "or pc(t) != acquire_end")
        self.assertEqual(self.result(0, lock, *SMALL, "--no-induction")["memory_model"], "rar")
        self.assertIn("simulation refuted",
                      self.rarify(1, "check", lock, *SMALL, "--memory-model=rc20"))


class Errors(Case):
    def assertRefused(self, path, claim, culprit, message, *options):
        column = self.read(path).splitlines()[2].index(claim) + claim.index(culprit) + 1
        self.assertRegex(self.rarify(2, "check", path, *options),
                         f"{path}:3:{column}: error: .*{re.escape(message)}")

    def client(self, claim, code=""):
        return self.model(f'<var name="x"/><object name="l" spec="lock"/><thread id="1">{code}'
                          f"</thread>\n<post>{claim}</post>")

    def test_in_a_client(self):
        for claim, culprit, message in (
                ("may_read(1)", "may", "write may_read(thread, x) or may_read(thread, x, thread)"),
                ("may_write(1, l)", "l)", "'l' is a lock, not a variable"),
                ("may_write(1, x, 3)", "3", "there is no thread 3"),
                ("may_write(1, x, released(1))", "rel", "expected a number, but this is a fence"),
                ("may_load(true, x)", "true", "expected a number, but this is a Boolean"),
                ("may_stor(1, x)", "may", "did you mean 'may_store'"),
                ("seen(acquirable(2), x = 0)", "2", "there is no thread 2"),
                ("seen(acquirable(1, 1), x = 0)", "acq", "'acquirable' takes 1 argument"),
                ("seen(released(released(1)), x = 0)", "released(1", "but this is a fence view"),
                ("pc(released(1)) = 1", "rel", "but this is a fence view"),
                ("released(1) = released(1)", "rel", "a fence view cannot be compared"),
                ("sc_before(released(1)) = sc_before(1)", "rel", "but this is a fence view"),
                ("fence_after(1) = sc_before(1)", "1", "expected an operation"),
                ("sc_before(1) = 0", "0", "expected an instant, but this is a number"),
                ("sc_before(1) + 1 = 1", "sc", "expected a number, but this is an instant"),
                ("sc_after(latest(l)) = sc_before(1)", "latest", "not an operation of a lock"),
                ("view(1) ≤ view(1)", "view", "'view' is for the assertions of libraries"),
                ("length(l) = 1", "length", "'length' is for the assertions of libraries")):
            with self.subTest(claim=claim):
                self.assertRefused(self.client(claim), claim, culprit, message)

    def test_instants_need_a_logic(self):
        claim = "sc_before(1) = fence_before(1)"
        self.assertRefused(self.client(claim, '<load var="x"/><load var="x" unordered="true"/>'),
                           claim, "sc", "no meaning with an unordered load")
        self.assertRefused(self.client(claim), claim, "sc", "a library has SC events of its own",
                           "--use", f"l={MODELS / 'ticket_lock.xml'}")

    def test_in_a_statement(self):
        self.client("true", '<if test="may_read(1, x)"><skip/></if>')
        self.assertIn("'may_read' cannot be used here", self.rarify(2, "check", "m.xml"))

    def test_in_a_library(self):
        for claim, culprit, message in (
                ("seen(released(1), abstract.init)", "rel", "abstract object has no fence views"),
                ("may_read(latest(abstract), x)", "may", "share no views")):
            self.write("l.xml", '<library name="l" implements="lock"><var name="x"/>\n<method '
                       'name="acquire"><skip/></method><method name="release"><skip/></method>\n'
                       f"<invariant>{claim}</invariant></library>")
            self.assertRefused("l.xml", claim, culprit, message)
