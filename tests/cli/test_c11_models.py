"""The bundled algorithms with fences, plain data and SC: right as published, wrong if changed."""

from xml.etree import ElementTree

from support import MODELS, Case

COUNT, SEQLOCK, DEKKER, DEQUE = (MODELS / f"{name}.xml" for name in (
    "reference_count", "fenced_sequence_lock", "dekker", "chase_lev_deque"))
ONE_THIEF = ("--set", "THIEVES=1", "--set", "TRIES=2")
ANY_TRACE = ("--max-states", 20000)  # ends the second search, for a shortest trace


def without_outline(model):
    """The program and its postcondition. The deque gets two thieves."""
    root = ElementTree.parse(model).getroot()
    for parent in list(root.iter()):
        parent[:] = [child for child in parent
                     if child.tag not in ("assert", "invariant", "define", "ghost", "update")]
        parent.text = (parent.text or "").strip() or None
    for name, value in (("THIEVES", "2"), ("TRIES", "1")):
        for parameter in root.findall(f"param[@name='{name}']"):
            parameter.set("value", value)
    ElementTree.indent(root)
    return root


class Algorithms(Case):
    def changed(self, model, **orders):
        """Gives the statements with these labels other orders. A relaxed fence does nothing."""
        tree = without_outline(model)
        for label, order in orders.items():
            statement = tree.find(f".//*[@label='{label}']")
            statement.set("order", order)
            if statement.tag == "fence" and order == "relaxed":
                statement.tag, statement.attrib = "skip", {}
        return self.write("m.xml", ElementTree.tostring(tree, encoding="unicode"))

    def holds(self, *arguments):
        output = self.rarify(0, "check", *arguments, "--no-induction")
        self.assertIn("holds (complete search", output)
        self.assertNotRegex(output, r": warning: (?!--)|termination not checked")

    def fails(self, why, *arguments):
        self.assertRegex(self.rarify(1, "check", *arguments, *ANY_TRACE), f"refuted: .*({why})")

    def each_fails(self, model, why, **orders):
        for label, order in orders.items():
            with self.subTest(label=label, order=order):
                self.fails(why, self.changed(model, **{label: order}))

    def advice(self, model, *arguments):
        """The orders that `weaken` would change, by label."""
        model = self.changed(model)
        (result,) = self.json(0, "weaken", model, *arguments, *ANY_TRACE)["results"]
        (minimal,) = result["minimal_sets"]
        lines = self.read(model).splitlines()
        return {ElementTree.fromstring(lines[s["line"] - 1]).get("label"): s["order"]
                for s in minimal["statements"] if s["weakened"]}

    def test_they_hold_as_published(self):
        for model in (COUNT, SEQLOCK, DEKKER, DEQUE):
            for memory in ("rc11", "rc20"):
                self.holds(self.changed(model), "--memory-model", memory)
        self.holds(self.changed(DEQUE), *ONE_THIEF)

    def test_their_outlines_hold_at_smaller_sizes(self):
        for arguments in ((COUNT, "--set", "N=2"), (DEKKER, "--set", "ROUNDS=1"),
                          (SEQLOCK, "--set", "READERS=1")):
            self.assertIn("; inductive (", self.rarify(0, "check", *arguments))
        self.holds(DEQUE, "--set", "TRIES=1", "--no-induction")

    def test_a_reference_count_needs_its_release_and_its_fence(self):
        self.each_fails(COUNT, "data race on part", drop="relaxed", collect="relaxed")
        self.each_fails(COUNT, "data race on part", drop="acquire", collect="release")
        self.holds(self.changed(COUNT, drop="acq_rel", collect="relaxed"))

    def test_a_reference_count_needs_release_sequences(self):
        self.fails("data race on part", self.changed(COUNT), "--memory-model", "rar")

    def test_a_sequence_lock_needs_each_of_its_orders(self):
        self.each_fails(SEQLOCK, "postcondition", lock="relaxed", open="relaxed", unlock="relaxed",
                        begin="relaxed", close="relaxed")

    def test_the_readers_that_boehm_discusses(self):
        for order in ("acquire", "seq_cst"):
            self.fails("snapshots", self.changed(SEQLOCK, close="relaxed", validate=order))
        self.fails("data race on x", self.changed(SEQLOCK, read_x="plain"))
        self.holds(self.changed(SEQLOCK, close="relaxed", read_x="acquire", read_y="acquire"))

    def test_dekker_needs_each_of_its_fences(self):
        self.each_fails(DEKKER, "data race on counter", announce="acq_rel", repeat="acq_rel",
                        enter="relaxed", leave="relaxed")

    def test_dekker_with_orders_in_place_of_fences(self):
        unfenced = dict.fromkeys(("announce", "repeat", "enter", "leave"), "relaxed")
        stores, loads = ("raise", "yield", "reraise", "lower"), ("look", "relook")
        self.holds(self.changed(DEKKER, **unfenced, **dict.fromkeys(stores + loads, "seq_cst")))
        self.fails("data race on counter",
                   self.changed(DEKKER, **unfenced, **dict.fromkeys(stores, "release"),
                                **dict.fromkeys(loads, "acquire")))

    def test_dekker_starves_a_thread_unless_the_turn_is_passed(self):
        self.edit(self.changed(DEKKER), 'value="1 - self"', 'value="self"')
        self.fails("never finish", "m.xml")

    def test_the_deque_needs_its_fences(self):
        self.each_fails(DEQUE, "data race on task|index", take_fence="acq_rel",
                        steal_fence="acq_rel", push_fence="relaxed", steal_bottom="relaxed")

    def test_a_thief_must_not_see_a_new_ring_before_its_contents(self):
        self.each_fails(DEQUE, "index", grow="relaxed", steal_array="relaxed")

    def test_the_cells_of_the_deque_must_be_atomic(self):
        self.each_fails(DEQUE, "data race on cell", steal_read="plain")

    def test_the_owner_must_compete_for_the_last_task(self):
        self.edit(self.changed(DEQUE), 'test="t = b"', 'test="false"')
        self.fails("data race on task", "m.xml")

    def test_three_of_them_are_minimal(self):
        for model in (COUNT, SEQLOCK, DEKKER):
            self.assertEqual(self.advice(model), {})

    def test_in_rc11_the_fences_of_the_deque_order_all_its_accesses_to_top(self):
        advice = self.advice(DEQUE, *ONE_THIEF)
        self.assertEqual(advice, dict.fromkeys(("push_top", "take_cas", "steal_top", "steal_cas"),
                                               "relaxed"))
        self.holds(self.changed(DEQUE, **advice))
