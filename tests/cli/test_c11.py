"""Plain accesses, fences, SC accesses and memory models, in clients and libraries."""

import re

from support import MODELS, Case
from test_library_check import PUBLISHED, WithLibraries
from test_refinement import QUICK, locked, store


def load(into, var, order="relaxed"):
    return f'<load into="{into}" var="{var}" order="{order}"/>'


def fence(order):
    return f'<fence order="{order}"/>'


def await_value(var, value, order="relaxed"):
    return f'<do until="a = {value}">{load("a", var, order)}</do>'


class WithThreads(Case):
    def program(self, *threads, more=""):
        return self.model('<var name="x"/><var name="y"/><var name="z"/><var name="d"/>' + more
                          + "".join(f'\n<thread id="{i}"><reg name="a"/><reg name="b"/>'
                                    f'{body}</thread>' for i, body in enumerate(threads, 1)))

    def can_end_with(self, condition, *threads, options=()):
        self.program(*threads, more=f"<post>{condition}</post>")
        results = [self.json(0, "outcomes", "m.xml", *options, *switches)["results"][0]
                   for switches in ((), ("--no-reductions",))]
        self.assertEqual(results[0]["states"], results[1]["states"])
        return results[0]["observation"] != "Never"


def message_passing(before, write, read, after):
    return (store("d", 5, "plain") + before + store("x", 1, write),
            await_value("x", 1, read) + after + load("b", "d", "plain"))


class Races(WithThreads):
    def test_a_message_needs_a_release_and_an_acquire_on_the_right_sides(self):
        for before, write, releases in (("", "relaxed", False), ("", "release", True),
                                        ("", "seq_cst", True), (fence("release"), "relaxed", True),
                                        (fence("acquire"), "relaxed", False)):
            for read, after, acquires in (("relaxed", "", False), ("acquire", "", True),
                                          ("relaxed", fence("seq_cst"), True),
                                          ("relaxed", fence("release"), False)):
                self.program(*message_passing(before, write, read, after))
                output = self.rarify(0 if releases and acquires else 1, "check", "m.xml")
                self.assertEqual("data race on d" in output, not (releases and acquires))

    def test_the_trace_is_shortest_and_marks_both_accesses(self):
        self.program(*message_passing("", "relaxed", "acquire", ""))
        output = self.rarify(1, "check", "m.xml")
        self.assertAllIn(output, "m.xml:4:", "by thread 2 nor that by thread 1 on line 3",
                         "Shortest trace (4 steps)")
        self.assertEqual(re.findall(r"(\d)\. .*RACES", output), ["1", "4"])
        steps = self.json(1, "check", "m.xml")["results"][0]["counterexample"]["steps"]
        self.assertEqual([step.get("races") for step in steps], [True, None, None, True])

    def test_which_pairs_race(self):
        kinds = {"W": store("d", 1, "plain"), "R": load("a", "d", "plain"),
                 "w": store("d", 1, "seq_cst"), "r": load("a", "d", "seq_cst"),
                 "f": '<cas var="d" expected="9" value="1"/>'}
        racing = {"WW", "WR", "Ww", "Wr", "Wf", "Rw"}
        for first, one in kinds.items():
            for second, other in kinds.items():
                result = self.json(0, "outcomes", self.program(one, other))["results"][0]
                self.assertEqual(result["data_race"],
                                 bool({first + second, second + first} & racing))

    def test_a_read_in_a_round_that_fails_still_races(self):
        self.program(f'<do until="a = 1">{load("a", "x")}<if test="a = 0">{load("b", "d", "plain")}'
                     f'</if><assign into="b" value="0"/></do>{store("y", 1)}',
                     store("x", 1) + await_value("y", 1) + store("d", 1, "plain"))
        self.assertIn("data race", self.rarify(1, "check", "m.xml", "--no-termination"))
        self.assertIn("Flag *undef*\nObservation", self.rarify(0, "outcomes", "m.xml"))

    def test_only_executions_that_count_raise_the_flag(self):
        self.program(store("d", 1, "plain") + store("x", 1, "release"),
                     load("a", "x", "acquire") + load("b", "d", "plain"),
                     more='<outcomes filter="a@2 = 1"><show value="b@2"/></outcomes>')
        self.assertNotIn("Flag", self.rarify(0, "outcomes", "m.xml"))


class SequentialConsistency(WithThreads):
    def test_store_buffering(self):
        def side(mine, other, write, between, read):
            return store(mine, 1, write) + between + load("a", other, read)

        accesses, fenced = ("seq_cst", "", "seq_cst"), ("relaxed", fence("seq_cst"), "relaxed")
        for first, second, allowed in (
                (accesses, accesses, False), (fenced, fenced, False), (accesses, fenced, False),
                (accesses, ("release", "", "seq_cst"), True),
                (fenced, ("relaxed", fence("acq_rel"), "relaxed"), True)):
            self.assertEqual(allowed, self.can_end_with(
                "a@1 = 0 and a@2 = 0", side("x", "y", *first), side("y", "x", *second)))

    def test_independent_reads_of_independent_writes(self):
        for first, between, allowed in (("seq_cst", "", False), ("acquire", "", True),
                                        ("relaxed", fence("seq_cst"), False)):
            self.assertEqual(allowed, self.can_end_with(
                "a@3 = 1 and b@3 = 0 and a@4 = 1 and b@4 = 0",
                store("x", 1, "seq_cst"), store("y", 1, "seq_cst"),
                load("a", "x", first) + between + load("b", "y", "seq_cst"),
                load("a", "y", first) + between + load("b", "x", "seq_cst")))

    def test_the_order_may_run_against_execution(self):
        self.assertTrue(self.can_end_with("a@1 = 1 and b@1 = 0",
                                          load("a", "y") + load("b", "x", "seq_cst"),
                                          store("x", 1, "seq_cst") + store("y", 1)))

    def test_spin_loops_end_without_a_bound(self):
        def peterson(me, other, turn):
            return (f'{store(me, 1, "seq_cst")}{store("z", turn, "seq_cst")}'
                    f'<do until="a = 0 or b != {turn}">{load("a", other, "seq_cst")}'
                    f'{fence("seq_cst")}{load("b", "z", "seq_cst")}</do>'
                    f'{store("d", turn, "plain")}{store(me, 0, "release")}')

        self.program(peterson("x", "y", 1), peterson("y", "x", 2))
        for switches in ((), ("--no-reductions",)):
            self.assertIn("complete search", self.rarify(0, "check", "m.xml", *switches))


class MemoryModels(WithThreads):
    def memory(self, *arguments):
        return self.json(0, "outcomes", *arguments)["results"][0]["memory_model"]

    def test_which_one_a_model_gets(self):
        self.assertEqual(self.memory(self.program(store("x", 1))), "rar")
        for body in (fence("release"), store("x", 1, "plain"), load("a", "x", "seq_cst")):
            self.assertEqual(self.memory(self.program(body)), "rc20")
        self.edit("m.xml", 'version="1"', 'memory_model="rc11"')
        self.assertEqual(self.memory("m.xml"), "rc11")
        self.assertEqual(self.memory("m.xml", "--memory-model", "rar"), "rar")
        self.edit("m.xml", "rc11", "tso")
        self.assertRegex(self.rarify(2, "check", "m.xml"),
                         "m.xml:1:31: error: unknown memory model")

    def test_what_continues_a_release_sequence(self):
        for later, continues in ((store("x", 2), {"rc11"}), ('<fai var="x"/>', {"rc11", "rc20"})):
            for memory in ("rar", "rc11", "rc20"):
                self.assertEqual(memory not in continues, self.can_end_with(
                    "a@2 = 2 and b@2 = 0", store("d", 5) + store("x", 1, "release") + later,
                    load("a", "x", "acquire") + load("b", "d"), options=("--memory-model", memory)))

    def test_unordered_loads_do_not_constrain_each_other(self):
        for unordered in ("false", "true"):
            self.assertEqual(unordered == "true", self.can_end_with(
                "a@2 = 1 and b@2 = 0", store("d", 5) + store("x", 1, "release"),
                f'{load("a", "x", "acquire")}<load into="b" var="d" unordered="{unordered}"/>'))
        self.assertFalse(self.can_end_with(
            "a@2 = 1 and b@2 = 0", store("d", 5) + store("x", 1, "release"),
            f'{load("a", "x", "acquire")}<load var="y" unordered="true"/>{load("b", "d")}'))


class Weakening(WithThreads):
    def sets(self):
        result = self.json(0, "weaken", "m.xml")["results"][0]
        return [[s["order"] for s in each["statements"]] for each in result["minimal_sets"]]

    def test_sc_is_lowered_but_never_into_a_race(self):
        self.program(*message_passing("", "seq_cst", "seq_cst", ""))
        self.assertEqual(self.sets(), [["release", "acquire"]])

    def test_fences_are_weakened_or_removed(self):
        self.program(*message_passing(fence("seq_cst"), "release", "relaxed", fence("acq_rel")))
        self.assertEqual(self.sets(),
                         [["release", "relaxed", "acquire"], ["relaxed", "release", "acquire"]])
        self.assertIn("no fence  [weakened]", self.rarify(0, "weaken", "m.xml"))

    def test_sc_stays_where_it_is_needed(self):
        self.program(*(store(mine, 1, "seq_cst") + load("a", other, "seq_cst")
                       for mine, other in ("xy", "yx")), more="<post>a@1 = 1 or a@2 = 1</post>")
        self.assertEqual(self.sets(), [["seq_cst"] * 4])


class Libraries(WithLibraries, WithThreads):
    def fenced_lock(self, after="acquire"):
        return self.lock('<do until="ok"><cas into="ok" var="w" expected="0" value="1"/></do>'
                         + fence(after), fence("release") + store("w", 0))

    def test_a_lock_of_fences(self):
        result = self.result(0, self.fenced_lock(), *QUICK)
        self.assertEqual((result["memory_model"], result["plain_search"]), ("rc20", False))
        self.rarify(0, "check", "l.xml", "--calls", "4,2", "--no-reductions")
        self.assertIn("can still observe", self.rarify(1, "check", self.fenced_lock("release")))

    def test_a_clients_plain_data_is_safe_on_a_library_that_refines(self):
        body = locked(load("a", "d", "plain"), store("d", "a + 1", "plain"))
        self.program(body, body, body,
                     more='<object name="l" spec="lock"/><post>last(d) = 3</post>')
        self.rarify(0, "check", "m.xml")
        for library in (self.fenced_lock(), MODELS / "ticket_lock.xml"):
            self.rarify(0, "check", "m.xml", "--use", f"l={library}")
            self.rarify(0, "check", library, "--client", "m.xml", "--calls", 2)
        self.assertIn("data race on d",
                      self.rarify(1, "check", "m.xml", "--use", f"l={self.fenced_lock('release')}"))

    def test_a_client_takes_its_librarys_memory_model(self):
        result = self.result(0, MODELS / "lock_client.xml", "--use", f"l={self.fenced_lock()}")
        self.assertEqual(result["memory_model"], "rc20")

    def test_a_race_inside_a_library_refutes_it(self):
        path = self.changed(PUBLISHED / "lamport.xml", '"slot[t mod N]"',
                            '"slot[t mod N]" order="plain"',
                            '"slot[h mod N]"', '"slot[h mod N]" order="plain"')
        self.rarify(0, "check", path, *QUICK)
        needs = [order["need"]
                 for order in self.json(0, "weaken", path, *QUICK)["results"][0]["orders"]]
        self.assertEqual(needs, ["needed"] * 4)
        self.edit(path, 'var="head" order="acquire"', 'var="head"')
        output = self.rarify(1, "check", path)
        self.assertIn("data race on queue.slot[0]", output)
        self.assertEqual(output.count("RACES"), 2)

    def test_petersons_lock_with_sc(self):
        path = self.changed(PUBLISHED / "peterson.xml", "<swap", "<store", "acq_rel", "seq_cst",
                            '"acquire"/>', '"seq_cst"/>', 'value="1" order="release"',
                            'value="1" order="seq_cst"')
        self.assertIn("complete search", self.rarify(0, "check", path, *QUICK))
        self.edit(path, 'value="1" order="seq_cst"', 'value="1" order="release"')
        self.rarify(1, "check", path)
