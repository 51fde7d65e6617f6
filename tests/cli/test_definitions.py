"""Definitions by themselves, and their clients: verdicts, warnings, induction, weaken and JSON."""

from eventcount import CLIENT, DEFINITION, LIBRARY, Eventcount, call
from support import MODELS, ROOT, Case

DEFINED = ROOT / "tests" / "defined"


class NewObject(Case):
    def test_it_holds_and_fails_as_its_comments_say(self):
        self.assertIn("Wrote buffer.xml", self.rarify(0, "new", "object", "buffer"))
        self.assertRegex(self.rarify(0, "check", "buffer.xml"), r"\Abuffer: holds .*; inductive")
        self.edit("buffer.xml", '<wait until="length(items) &lt; N"/>', "")
        for room in (2, 4):
            output = self.rarify(1, "check", "buffer.xml", "--set", f"N={room}")
            self.assertIn("the invariant 'room' is false after this history", output)
            self.assertEqual(output.count(". put("), room + 1)

    def test_it_overwrites_nothing(self):
        self.write("mine.xml", "mine")
        self.rarify(2, "new", "object", "mine")
        self.assertEqual(self.read("mine.xml"), "mine")

    def test_a_client_finds_it_from_its_own_folder_and_reads_its_parameter(self):
        (self.dir / "far").mkdir()
        self.rarify(0, "new", "object", "far/buffer")
        self.write("far/m.xml", '<model name="m"><object name="b" spec="buffer.xml"/>'
                   '<thread id="1" count="3"><call object="b" method="put" args="b.N"/></thread>'
                   "<post>b.items[2] = 3</post></model>")
        self.assertIn("deadlock", self.rarify(1, "check", "far/m.xml"))
        self.rarify(0, "check", "far/m.xml", "--set", "N=3")


class Definitions(Eventcount):
    def test_a_false_invariant_has_a_shortest_history(self):
        self.edit(DEFINITION, "count ≥ 0", "count ≥ 0 and count ≤ 1")
        (result,) = self.json(1, "check", DEFINITION)["results"]
        self.assertEqual((result["kind"], result["verdict"], result["false_conjunct"]),
                         ("definition", "refuted", "count <= 1"))
        self.assertEqual([(step.get("method"), step["object_state"]) for step in result["history"]],
                         [(method, [{"name": "count", "value": str(count)}])
                          for count, method in enumerate((None, "advance", "advance"))])
        for command, model in (("check", CLIENT), ("outcomes", CLIENT), ("weaken", CLIENT),
                               ("check", LIBRARY)):
            self.assertAllIn(self.rarify(1, command, model), "2. advance:  count = 2",
                             "eventcount: refuted")

    def test_induction_finds_what_the_histories_do_not_reach(self):
        self.edit(DEFINITION, "count ≥ 0", "count ≤ 1000")
        self.assertAllIn(self.rarify(1, "check", DEFINITION), "advance_keeps_natural fails",
                         "1. advance:  count = 1001", "no explored history fails")
        self.rarify(0, "check", DEFINITION, "--no-induction")

    def test_an_outline_does_not_pass_on_invariants_that_are_not_inductive(self):
        self.client(call("read", 'into="r"') + "<assert>r ≤ 1000</assert>")
        self.edit(DEFINITION, "count ≥ 0", "count ≤ 1000")
        client, definition = self.json(1, "check", "m.xml")["results"]
        self.assertEqual((client["verdict"], definition["verdict"]), ("holds", "not inductive"))
        self.assertIn("the obligations of m assume", definition["diagnostics"][0]["message"])
        self.assertIn("advance_keeps_natural fails",
                      self.rarify(0, "show", "m.xml", "--format", "html"))
        self.rarify(0, "check", "m.xml", "--no-induction")
        self.rarify(0, "check", CLIENT)

    def test_nor_does_a_simulation(self):
        self.edit(self.copy("counter.xml"), "count ≥ 0", "count ≤ 1000")
        self.assertAllIn(self.rarify(1, "check", self.copy("atomic_counter.xml"), "--calls", "1"),
                         "simulation holds", "counter: not inductive")

    def test_a_fault_in_any_part_of_a_method(self):
        fault = "6 div (count - 2)"
        for old, new in [('value="count + 1"', f'value="count + 1 + 0 * ({fault})"'),
                         ("v > 0<", f"{fault} != 9<"), ("count ≥ v", f"{fault} != 9"),
                         ('value="count"', f'value="{fault}"'),
                         ("that.count ≤ v", "6 div (count - that.count - 1) != 9")]:
            with self.subTest(new):
                self.restore()
                self.edit(DEFINITION, old, new)
                self.assertAllIn(self.rarify(1, "check", DEFINITION), "refuted: division by zero",
                                 "2. advance:  count = 2\n   3. ")
                self.assertIn("warning: division by zero in a history of eventcount",
                              self.rarify(0, "check", self.client(call("advance"))))

    def test_a_partner_without_a_result_is_no_number(self):
        self.edit(DEFINITION, "that.count ≤ v", "result(that) + 1 ≤ v")
        self.assertIn("'empty' is used as a number", self.rarify(1, "check", DEFINITION))

    def test_a_fault_behind_the_last_partner_is_none(self):
        self.edit(DEFINITION, 'when="that.count ≤ v"',
                  'when="6 div (count - that.count - 1) != 9" only="last"')
        self.assertNotIn("warning", self.rarify(0, "check", DEFINITION))

    def test_an_object_that_no_history_satisfies(self):
        self.edit(DEFINITION, '<method name="advance">',
                  '<method name="advance"><wait until="count > 0"/>')
        self.assertRegex(self.rarify(0, "check", DEFINITION),
                         r"(?s)xml:4:3: warning: 'advance' can never be called.*'await' can never")
        self.edit(DEFINITION, "<return ", "<requires>false</requires><return ")
        for model in (DEFINITION, self.client("")):
            self.assertIn("eventcount.xml:1:1: warning: no method of eventcount can be called",
                          self.rarify(0, "check", model))

    def test_a_synchronisation_without_partners(self):
        self.edit(DEFINITION, "that.count ≤ v", "that.count > count")
        self.assertIn("eventcount.xml:10:5: warning: this never has a partner",
                      self.rarify(0, "check", DEFINITION))

    def test_the_bundled_ones_get_no_warning(self):
        paths = [path for path in MODELS.rglob("*.xml") if b"<specification" in path.read_bytes()]
        results = self.json(0, "check", *paths)["results"]
        self.assertGreaterEqual(len(results), 7)
        self.assertEqual([result["name"] for result in results if result.get("diagnostics")], [])

    def test_a_definition_has_no_memory_model(self):
        self.assertAllIn(self.rarify(0, "check", DEFINITION, "--memory-model", "rc11"),
                         "--memory-model has no effect here: no program is checked", "inductive")

    def test_what_the_histories_covered(self):
        (result,) = self.json(0, "check", DEFINED / "gate.xml")["results"]
        self.assertEqual({key: result["histories"][key] for key in
                          ("threads", "arguments", "states", "exhaustive", "sampled")},
                         {"threads": 3, "arguments": [], "states": 7, "exhaustive": True,
                          "sampled": False})


class Clients(Eventcount):
    def test_only_partners_synchronise(self):
        for name, old, new in [(CLIENT, '"advance"', '"advance" order="relaxed"'),
                               (CLIENT, '"await"', '"await" order="relaxed"'),
                               (DEFINITION, "that.count ≤ v", "that.count &lt; v")]:
            with self.subTest(new):
                self.restore()
                self.edit(name, old, new)
                self.assertIn("r = 0", self.rarify(1, "check", CLIENT))

    def test_all_partners_or_the_last(self):
        self.client('<store var="d" value="5"/>' + call("advance"), call("advance"),
                    call("await", 'args="2"') + '<load into="r" var="d"/>',
                    rest="<post>r@3 = 5</post>")
        self.rarify(0, "check", "m.xml")
        self.edit(DEFINITION, 'v"/>\n  </method>', 'v" only="last"/></method>')
        self.assertIn("[acquires from position 2]", self.rarify(1, "check", "m.xml"))

    def test_a_call_at_the_end_is_never_stale(self):
        self.client(call("advance") + '<store var="d" value="1"/>',
                    '<do until="r = 1"><load into="r" var="d"/></do>' + call("read", 'into="r"'),
                    rest="<post>r@2 = 1</post>")
        self.assertIn("yields 0, goes in at position 1", self.rarify(1, "check", "m.xml"))
        self.edit(DEFINITION, '"read" place="anywhere"', '"read"')
        self.rarify(0, "check", "m.xml")

    def test_a_broken_protocol_is_a_failure_on_a_library_too(self):
        self.edit(CLIENT, 'args="1"', 'args="0"')
        for options in ([], ["--no-termination"], ["--use", f"e={LIBRARY}"]):
            self.assertIn("handover.xml:10:5: refuted: the call breaks the protocol of eventcount: "
                          "'await' requires v > 0", self.rarify(1, "check", CLIENT, *options))
        self.assertIn("States 0", self.rarify(0, "outcomes", CLIENT))

    def test_a_wait_that_never_ends(self):
        self.edit(CLIENT, 'args="1"', 'args="2"')
        self.assertIn("deadlock", self.rarify(1, "check", CLIENT))

    def test_an_outline_must_show_the_protocol(self):
        self.client('<assign into="r" value="1"/><assert>r = 1</assert>'
                    + call("await", 'args="r"'), call("advance"))
        self.rarify(0, "check", "m.xml")
        self.edit("m.xml", "r = 1", "r ≥ 0")
        (result,) = self.json(1, "check", "m.xml")["results"]
        self.assertEqual([o["name"] for o in result["obligations"] if o["status"] == "fails"],
                         ["protocol_t1_2"])

    def test_a_repair_makes_the_outline_inductive(self):
        self.edit(CLIENT, "<load ", "<assert>definite(2, d = 5)</assert><load ")
        (result,) = self.json(1, "check", CLIENT)["results"]
        self.assertEqual(result["verdict"], "true, but not inductive")
        lines = self.read(CLIENT).splitlines()
        for addition in result["additions"]:
            lines[addition["line"] - 1] = addition["xml"] + lines[addition["line"] - 1]
        self.assertIn("; inductive", self.rarify(0, "check", self.write(CLIENT, "\n".join(lines))))

    def test_a_proof_may_need_a_further_invariant(self):
        self.client(call("read", 'into="r"') + "<assert>r ≥ 0</assert>", call("advance"))
        self.assertNotIn("warning", self.rarify(0, "check", "m.xml"))
        self.edit(DEFINITION, "count ≥ 0", "true")
        self.assertIn("local_t1_1 needs a further invariant of eventcount",
                      self.rarify(0, "check", "m.xml"))

    def test_outlines_about_sets_sequences_and_permissions(self):
        results = self.json(0, "check", *sorted(DEFINED.glob("*_client.xml")))["results"]
        self.assertGreaterEqual(len(results), 4)
        for result in results:
            self.assertEqual({o["status"] for o in result["obligations"]}, {"holds"})

    def test_weaken_tries_the_orders_of_calls(self):
        self.edit(CLIENT, "<load ", call("advance") + "<load ")
        (result,) = self.json(0, "weaken", CLIENT)["results"]
        self.assertEqual([(order["line"], order["need"]) for order in result["orders"]],
                         [(6, "needed"), (10, "needed"), (11, "not needed")])

    def test_a_state_in_json_has_the_calls(self):
        self.client(call("advance") + call("await", 'args="1"') + call("read"),
                    rest="<post>e.count = 0</post>")
        (result,) = self.json(1, "check", "m.xml")["results"]
        line = result["counterexample"]["steps"][-1]["state"]["timelines"][0]
        self.assertEqual(line["object_state"], [{"name": "count", "value": "1"}])
        self.assertEqual([[op.get(key) for key in ("method", "arguments", "result", "state_after")]
                          for op in line["operations"]],
                         [[None, None, None, "count = 0"], ["advance", [], None, "count = 1"],
                          ["await", ["1"], None, "count = 1"], ["read", [], "1", "count = 1"]])
