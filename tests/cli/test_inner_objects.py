"""Libraries that call abstract objects, and several or nested --use."""

import collections

import library_mutants
from support import MODELS, RARIFY, ROOT, Case

LIBRARIES = ROOT / "tests" / "libraries"
QUEUE, CLIENT = MODELS / "two_lock_queue.xml", MODELS / "queue_mp.xml"
TICKET, PETERSON = MODELS / "ticket_lock.xml", LIBRARIES / "peterson_lock.xml"
WRAPPED, LOCKED = LIBRARIES / "wrapped_lock.xml", LIBRARIES / "locked_stack.xml"
BOXED, GATED, POLLING, TWO_STACKS, WAITING = (
    LIBRARIES / "composed" / f"{name}.xml"
    for name in ("boxed_queue", "gated_lock", "polling_stack", "two_stack_queue", "waiting_stack"))
EXCLUSIVE, TALLY, TRIED = (LIBRARIES / "composed" / f"{name}.xml"
                           for name in ("exclusive_lock", "locked_tally", "tried_lock"))
DEFINED = ROOT / "tests" / "defined"
SEARCHES = ((), ("--no-por",), ("--no-reductions",))


def call(name, method, label=None):
    return f'<call object="{name}" method="{method}"' + (f' label="{label}"/>' if label else "/>")


class Composed(Case):
    def changed(self, path, *changes):
        text = path.read_text(encoding="utf-8")
        name = self.write(path.name, text.replace("../../defined", str(DEFINED)))
        for old, new in changes:
            self.edit(name, old, new)
        return name

    def refuted(self, library, calls, *expected, options=(), searches=SEARCHES):
        for search in searches:
            with self.subTest(search=search):
                output = self.rarify(1, "check", library, "--calls", calls, *search, *options)
                for text in expected:
                    self.assertIn(text, output)


class Refinement(Composed):
    def test_libraries_refine_in_a_complete_search(self):
        for path in (BOXED, GATED, POLLING, TWO_STACKS, WAITING):
            with self.subTest(path.name):
                self.assertIn("complete search", self.rarify(0, "check", path, "--calls", "3,2"))

    def test_dequeues_may_wait_behind_one_that_spins(self):
        for search in SEARCHES:
            self.rarify(0, "check", QUEUE, "--calls", "1,1", "--no-induction", *search)

    def test_each_lock_is_needed(self):
        for end in ("head", "tail"):
            library = self.changed(QUEUE, *(
                (call(f"{end}_lock", method, label), f'<skip label="{label}"/>')
                for method, label in (("acquire", f"lock_{end}"), ("release", f"unlock_{end}"))))
            self.refuted(library, "2,2", "two_lock_queue: refuted", searches=[()])

    def test_relaxed_link(self):
        library = self.changed(QUEUE, ('order="release" label="link"', 'label="link"'))
        self.refuted(library, "1,1", "no abstract execution allows this")

    def test_release_without_acquire(self):
        library = self.changed(QUEUE, (call("tail_lock", "acquire", "lock_tail"),
                                       '<skip label="lock_tail"/>'))
        self.refuted(library, "1,1", "refuted: the thread releases a lock that it does not hold",
                     "in enq at unlock_tail: queue.tail_lock.release()")

    def test_opposite_orders_deadlock(self):
        library = self.changed(POLLING, (call("a", "acquire", "first"), call("b", "acquire")),
                               (call("b", "acquire", "second"), call("a", "acquire")))
        self.refuted(library, "1,1", "never returns from push", "line 13, in stack.b.acquire().",
                     "line 24, in stack.a.acquire().")
        self.rarify(0, "check", library, "--calls", "1,1", "--no-termination")

    def test_a_lock_that_is_kept_blocks_the_next_call(self):
        library = self.changed(GATED, (call("gate", "release"), ""))
        self.refuted(library, "2,2", "never returns from acquire", "in lock.gate.acquire().")

    def test_a_waiting_dequeue_must_not_block_enqueues(self):
        library = self.changed(QUEUE, *((call("tail_lock", method, label),
                                         call("head_lock", method, label))
                                        for method, label in (("acquire", "lock_tail"),
                                                              ("release", "unlock_tail"))))
        self.refuted(library, "1,1", "never returns from enq")

    def test_a_stale_read_that_leads_to_a_wait(self):
        library = self.write("stale.xml", f"""<library name="stale" implements="lock">
            <object name="inner" spec="lock"/><var name="used"/><reg name="r"/><reg name="s"/>
            <method name="acquire">{call("inner", "acquire")}</method>
            <method name="release">
              <load into="r" var="used"/><load into="s" var="used"/>
              <if test="r != s">{call("inner", "acquire")}</if>
              {call("inner", "release")}<store var="used" value="1"/>
            </method></library>""")
        self.refuted(library, "2,2", "never returns from release")

    def test_a_relaxed_call_is_noticed_and_weaken_finds_what_is_needed(self):
        self.refuted(self.changed(BOXED, (' order="acquire"', "")), "1,1", "boxed_queue: refuted")
        library = self.changed(TWO_STACKS, ('args="v"/>', 'args="v" order="release"/>'))
        for path, need in ((BOXED, "needed"), (library, "not needed")):
            orders = self.json(0, "weaken", path, "--calls", "2,1")["results"][0]["orders"]
            self.assertEqual({order["need"] for order in orders}, {need})

    def test_mutants_get_the_verdict_of_the_plain_search(self):
        verdicts = collections.Counter(library_mutants.compare(RARIFY, seed, self.dir, 1, True)
                                       for seed in range(1, 16))
        self.assertTrue(verdicts["refines"] and verdicts["refuted"], verdicts)


class Simulation(Composed):
    def obligations(self, status, library, *options):
        result = self.json(status, "check", library, "--calls", "1,1", *options)["results"][1]
        return {o["name"]: o["status"] for o in result["obligations"]}

    def test_only_calls_with_a_protocol_must_obey(self):
        for memory in ("rar", "rc20"):
            found = self.obligations(0, LOCKED, "--memory-model", memory)
            self.assertEqual(set(found.values()), {"holds"})
            self.assertEqual([name for name in found if name.endswith("_obeys")],
                             ["step_leave_obeys", "step_close_obeys"])

    def test_the_relation_must_imply_the_protocol(self):
        library = self.changed(WRAPPED, (" and author(latest(abstract)) = self", ""))
        self.assertEqual(self.obligations(1, library)["step_leave_obeys"], "fails")

    def test_the_queue_is_inductive(self):
        self.assertEqual(set(self.obligations(0, QUEUE).values()), {"holds"})

    def test_the_implemented_object_cannot_be_called(self):
        library = self.changed(WRAPPED, ('object="inner" method="acquire"',
                                         'object="abstract" method="acquire"'))
        self.assertIn("wrapped_lock.xml:7:40: error: only assertions may name 'abstract'",
                      self.rarify(2, "check", library))


class Definitions(Composed):
    def test_libraries_refine_and_their_simulations_are_inductive(self):
        for path, calls in ((EXCLUSIVE, "2,2"), (TALLY, "1,1")):
            self.assertAllIn(self.rarify(0, "check", path, "--calls", calls), "complete search",
                             "; inductive")
        self.assertIn("cut by the model's bound", self.rarify(0, "check", TRIED, "--calls", "2,2"))

    def test_a_broken_requirement(self):
        library = self.changed(TRIED, ('until="won"', 'until="true"'),
                               ('<call into="won" object="gate" method="try"/>', "<skip/>"))
        self.refuted(library, "2", "tried_lock.xml:11:26: refuted:", "lock.gate.release(")
        library = self.changed(EXCLUSIVE, (" and author(latest(abstract)) = self", ""))
        self.assertIn("step_leave_obeys", self.rarify(1, "check", library, "--calls", "2,2"))

    def test_a_weaker_call(self):
        library = self.changed(EXCLUSIVE, ('method="unlock"', 'method="unlock" order="relaxed"'))
        self.refuted(library, "2,2", "can still observe")

    def test_a_counter_needs_its_lock(self):
        library = self.changed(TALLY, (call("guard", "acquire", "enter"), '<skip label="enter"/>'),
                               (call("guard", "release", "leave"), '<skip label="leave"/>'))
        self.refuted(library, "1,1", "it does not refine the tally")

    def test_defined_and_built_in_objects_nest(self):
        self.rarify(0, "check", DEFINED / "tally_client.xml", f"--use=c={TALLY}",
                    f"--use=c.guard={EXCLUSIVE}", f"--use=c.guard.rw={DEFINED / 'shared_word.xml'}")
        output = self.rarify(2, "check", EXCLUSIVE, f"--use=rw={DEFINED / 'gate_word.xml'}")
        self.assertRegex(output, "this implements the gate of .*, but 'rw' is the shared_lock of")


class Uses(Composed):
    def test_nested_libraries_in_any_order(self):
        uses = [f"--use=q.head_lock.inner={TICKET}", f"--use=q={QUEUE}",
                f"--use=q.tail_lock={TICKET}", f"--use=q.head_lock={WRAPPED}"]
        for order in (uses, uses[::-1], uses[1:]):
            result = self.json(0, "outcomes", CLIENT, *order)["results"][0]
            self.assertEqual(result["states"], [[1, 5]])

    def test_a_loop_around_inner_locks_needs_no_bound(self):
        client = self.changed(MODELS / "stack_mp.xml", ('<bound operations="6"/>', ""))
        output = self.rarify(0, "check", client, "--use", f"s={POLLING}")
        self.assertIn("complete search", output)

    def test_one_file_for_two_objects(self):
        take = [call(name, "acquire") for name in "ab"]
        client = self.write("both.xml", f"""<model name="both">
            <object name="a" spec="lock"/><object name="b" spec="lock"/>
            <thread id="1">{take[0]}</thread><thread id="2">{take[1]}</thread></model>""")
        self.rarify(0, "check", client, "--use", f"a={WRAPPED}", "--use", f"b={WRAPPED}",
                    "--use", f"a.inner={TICKET}", "--use", f"b.inner={TICKET}")

    def test_a_broken_inner_library(self):
        lock = self.changed(MODELS / "test_and_set_lock.xml", (' order="release"', ""))
        self.refuted(QUEUE, "2,2", "two_lock_queue: refuted", "call queue.tail_lock.acquire()",
                     options=("--use", f"tail_lock={lock}"), searches=[()])
        output = self.rarify(1, "check", MODELS / "lock_client.xml", "--use", f"l={WRAPPED}",
                             "--use", f"l.inner={lock}")
        for step in ("call l.release()", "call l.inner.release()", "store(l.inner.word, 0)"):
            self.assertIn(step, output)

    def test_a_library_on_inner_libraries(self):
        result = self.json(0, "check", GATED, "--calls", "2,2,2", "--use", f"gate={WRAPPED}",
                           "--use", f"gate.inner={TICKET}")["results"][0]
        self.assertEqual(result["inner_libraries"], ["gate=wrapped_lock", "gate.inner=ticket_lock"])

    def test_limits_of_an_inner_library_bind_the_outer_one(self):
        use = ("--use", f"gate={PETERSON}")
        self.rarify(0, "check", GATED, "--calls", "2,2", *use)
        self.refuted(GATED, "2,2,2", "gated_lock.xml:8:5: refuted: this call breaks the limit of "
                     "peterson_lock: at most 2 threads", options=use)
        use = ("--use", f"inner={LIBRARIES / 'bounded_stack.xml'}")
        self.rarify(0, "check", WAITING, "--calls", "1,1", *use)
        self.refuted(WAITING, "2,1", "limit of bounded_stack: at most 2 items", options=use)

    def test_limits_of_an_inner_library_bind_a_client(self):
        push = '<call object="s" method="push" args="1"/>'
        pop = '<call object="s" method="pop"/>'
        for status, calls in ((0, push + pop + push), (1, push + push)):
            client = self.write("client.xml", '<model name="client"><object name="s" spec="stack"/>'
                                f'<thread id="1">{calls}</thread></model>')
            output = self.rarify(status, "check", client, "--use", f"s={WAITING}",
                                 "--use", f"s.inner={LOCKED}", "--use", f"s.inner.guard={TICKET}")
        self.assertIn("waiting_stack.xml:7:5: refuted: the assertion 'limit of locked", output)

    def test_a_fault_after_a_call_is_in_the_caller_s_file(self):
        library = self.changed(WAITING, ('until="v != empty"', 'until="1 div (v - 1) = 1"'))
        output = self.rarify(1, "check", MODELS / "stack_mp.xml", "--use", f"s={library}",
                             "--use", f"s.inner={MODELS / 'treiber_stack.xml'}")
        self.assertIn("waiting_stack.xml:11:", output)

    def test_errors(self):
        for path, uses, message in (
                (CLIENT, [f"q={QUEUE}", f"q.head_lok={TICKET}"],
                 "this library has no object 'head_lok'; did you mean 'head_lock'?"),
                (CLIENT, [f"q={QUEUE}", f"q.abstract={QUEUE}"], "has no object 'abstract'"),
                (CLIENT, [f"q={QUEUE}", f"q.head_lock={QUEUE}"],
                 "this implements a queue, but 'q.head_lock' is a lock"),
                (CLIENT, [f"q={QUEUE}", *[f"q.head_lock={TICKET}"] * 2], "'q.head_lock' twice"),
                (CLIENT, [f"q.head_lock={TICKET}"], "'q' has no library yet"),
                (CLIENT, [f"q..head_lock={TICKET}"], "single dots"),
                (CLIENT, [f"q.={TICKET}"], "single dots"),
                (WRAPPED, [f"{'inner.' * n}inner={WRAPPED}" for n in range(9)], "at most 8 deep"),
                (QUEUE, [f"lock={TICKET}"], "this library has no object 'lock'"),
                (QUEUE, [f"head_lock={BOXED}"], "but 'head_lock' is a lock")):
            with self.subTest(message):
                self.assertIn(message, self.rarify(2, "check", path, *(f"--use={u}" for u in uses)))

    def test_the_page(self):
        self.rarify(0, "show", LOCKED, "--format", "html", "-o", "page.html", "--calls", "1,1",
                    "--use", f"guard={TICKET}")
        for text in ("(obeys)", "guard=ticket_lock"):
            self.assertIn(text, self.read("page.html"))
