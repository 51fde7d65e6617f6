"""Transfers to several libraries: their names, what they depend on, and those that are refused."""

from support import MODELS, ROOT, Case

LIBRARIES = ROOT / "tests" / "libraries"
QUEUE = (MODELS / "queue_mp.xml", "--use", f"q={MODELS / 'two_lock_queue.xml'}")
SPIN = MODELS / "test_and_set_lock.xml"
TREIBER = f"s={MODELS / 'treiber_stack.xml'}"


class Chains(Case):
    def generate(self, status, *arguments):
        return self.rarify(status, "gen", *arguments, "-o", "out")

    def test_the_name_follows_the_declarations_and_not_the_command_line(self):
        uses = [f"q.tail_lock={MODELS / 'ticket_lock.xml'}", f"q.head_lock={SPIN}"]
        for order in (uses, uses[::-1]):
            self.assertIn(
                "queue_mp_on_two_lock_queue_and_test_and_set_lock_and_ticket_lock: 4 obligations",
                self.generate(0, *QUEUE, *(f"--use={use}" for use in order)))

    def test_a_long_name_is_shortened(self):
        name = "l" * 60
        self.write("l.xml", SPIN.read_text("utf-8").replace("test_and_set_lock", name))
        self.model("".join(f'<object name="l{i}" spec="lock"/>' for i in range(5))
                   + '<thread id="1"><call object="l0" method="acquire"/></thread>')
        self.assertRegex(self.generate(0, "m.xml", *(f"--use=l{i}=l.xml" for i in range(5))),
                         rf"m_on_{name}_and_[0-9a-f]{{8}}: 4 obligations")

    def test_relaxed_calls_and_allocation_make_a_chain(self):
        for client, count in (("stack_mp", 3), ("stack_unsynchronised", 4), ("node_mp", 4)):
            self.assertIn(f"{client}_on_treiber_stack: {count} obligations",
                          self.generate(0, MODELS / f"{client}.xml", "--use", TREIBER))

    def test_a_change_to_an_inner_library_makes_the_chain_stale(self):
        arguments = (*QUEUE, "--use", f"q.head_lock={self.copy(SPIN.name)}", "-o", "out")
        self.rarify(0, "prove", "--no-check", *arguments)
        self.rarify(0, "status", *arguments)
        self.edit(SPIN.name, 'order="release"', 'order="relaxed"')
        output = self.rarify(1, "status", *arguments)
        self.assertRegex(output, r"(?m)^two_lock_queue: proved")
        self.assertNotRegex(output, r"(?m)test_and_set_lock: proved")

    def test_a_refuted_inner_library_stops_the_chain(self):
        self.edit(self.copy(SPIN.name), 'order="release"', 'order="relaxed"')
        output = self.rarify(1, "prove", MODELS / "lock_client.xml", "-o", "out", "--use",
                             f"l={LIBRARIES / 'wrapped_lock.xml'}", "--use", f"l.inner={SPIN.name}")
        self.assertIn("wrapped_lock: proved", output)
        self.assertNotIn("test_and_set_lock: proved", output)

    def test_after_a_library_of_rc20_the_others_are_proved_under_it(self):
        fenced = MODELS / "fenced_lock.xml"
        self.assertIn("_and_fenced_lock_and_test_and_set_lock_rc20: ", self.generate(
            0, *QUEUE, f"--use=q.head_lock={fenced}", f"--use=q.tail_lock={SPIN}"))
        self.assertIn("_and_test_and_set_lock_and_fenced_lock: ", self.generate(
            0, *QUEUE, f"--use=q.head_lock={SPIN}", f"--use=q.tail_lock={fenced}"))

    def test_a_client_of_another_defined_object_is_beyond_rar(self):
        self.model(f'<object name="c" spec="{MODELS / "counter.xml"}"/>'
                   '<object name="l" spec="lock"/>'
                   '<thread id="1"><call object="l" method="acquire"/></thread>')
        self.assertIn("m_on_test_and_set_lock_rc20: 3 obligations",
                      self.generate(0, "m.xml", f"--use=l={SPIN}"))

    def test_a_library_without_a_simulation_is_refused(self):
        self.assertRegex(
            self.generate(2, MODELS / "stack_unsynchronised.xml", "--use",
                          f"s={LIBRARIES / 'array_stack.xml'}"),
            r"array_stack.xml:\d+:\d+: error: this library needs a simulation")

    def test_limits_inside_a_library_may_be_on_threads_only(self):
        self.assertRegex(
            self.generate(2, MODELS / "stack_mp.xml", "--use", f"s={self.wrapped_stack()}", "--use",
                          f"s.inner={LIBRARIES / 'bounded_stack.xml'}"),
            r"bounded_stack.xml:\d+:\d+: error: .* only if its limits are on threads alone")

    def wrapped_stack(self):
        return self.write(
            "w.xml", '<library name="w" version="1" implements="stack">'
            '<object name="inner" spec="stack"/><reg name="v"/><reg name="r"/>'
            '<method name="push" args="v">'
            '<call object="inner" method="push" args="v" order="release"/></method>'
            '<method name="pop"><call into="r" object="inner" method="pop" order="acquire"/>'
            '<return value="r"/></method><simulation><clause name="c">true</clause></simulation>'
            "</library>")

    def test_a_thread_beyond_an_inner_limit_is_refused(self):
        self.model('<object name="l" spec="lock"/>\n'
                   '<thread id="1" count="3"><call object="l" method="acquire"/></thread>')
        self.assertRegex(
            self.generate(2, "m.xml", f"--use=l={LIBRARIES / 'wrapped_lock.xml'}",
                          f"--use=l.inner={LIBRARIES / 'peterson_lock.xml'}"),
            r"m.xml:3:\d+: error: thread 3 may not run inside wrapped_lock")
