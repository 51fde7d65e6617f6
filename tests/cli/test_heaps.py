"""Allocation, and the linked stack and queue."""

import itertools
import re

from support import MODELS, ROOT, Case
from test_refinement import SIMULATION, client_of, load, outcomes_of, store

TREIBER = MODELS / "treiber_stack.xml"
QUEUE = MODELS / "unproved" / "michael_scott_queue.xml"
SMALL = ("--threads", 2, "--calls", 1, "--induction-bound", 3, "--set", "NODES=2")
HEAP = '<heap name="h" size="2"><field name="f"/></heap>'


def push(value):
    return f'<call object="s" method="push" args="{value}" order="release"/>'


def pop(into):
    return f'<reg name="{into}"/><call object="s" method="pop" into="{into}" order="acquire"/>'


D = store("d", 5)

# Each client's threads, and those of its abstract outcomes in which no pop finds nothing.
CLIENTS = {
    "S1": ([D + push(1), pop("a") + load("b", "d")], {(1, 5)}),
    "S2": ([D + push(1), push(2) + load("a", "d")], {(0,), (5,)}),
    "S3": ([D + push(1) + push(2) + pop("a"), pop("b") + load("c", "d")], {(1, 2, 5), (2, 1, 5)}),
    "S4": ([D + push(1), push(2) + pop("a") + pop("b") + load("c", "d")], {(1, 2, 5), (2, 1, 5)}),
    "S5": ([D + push(1), push(2) + pop("a"), pop("b") + load("c", "d")],
           {(2, 1, 5), (1, 2, 0), (1, 2, 5)}),
    "S6": ([D + push(1), pop("a") + store("e", 1, "release"),
            load("b", "e", "acquire") + load("c", "d")],
           set(itertools.product((1,), (0, 1), (0, 5))) - {(1, 1, 0)}),
}

# The steps that are relaxed, a client that shows it, and that client's new outcomes.
WEAKENINGS = [
    (["look"], "S4", {(2, 1, 0), (2, 0, 0), (2, 0, 5)}),
    (["publish"], "S1", {(1, 0), (0, 0), (0, 5)}),
    (["peek"], "S1", {(1, 0), (0, 0), (0, 5)}),
    (["unlink"], "S3", {(2, 1, 0), (2, 0, 0), (2, 0, 5)}),
    (["look", "unlink"], "S3", {(2, 1, 0), (2, 0, 0), (2, 0, 5)}),
]


class Treiber(Case):
    def client(self, name):
        return client_of(self, "stack", CLIENTS[name][0])

    def outcomes(self, name, library):
        return outcomes_of(self, self.client(name), "--use", f"s={library}")

    def weakened(self, labels):
        text = SIMULATION.sub("", TREIBER.read_text(encoding="utf-8"))
        for label in labels:
            text, count = re.subn(rf'order="\w+" (label="{label}")', r"\1", text)
            self.assertEqual(count, 1)
        return self.write("weak.xml", text)

    def test_it_gives_the_abstract_outcomes_without_empty(self):
        for name, (_, expected) in CLIENTS.items():
            self.assertEqual(self.outcomes(name, TREIBER), expected, name)

    def test_it_refines_the_stack_for_those_clients(self):
        for name in CLIENTS:
            self.assertIn("refines the stack (clients: m.xml", self.rarify(
                0, "check", self.weakened([]), "--client", self.client(name), "--threads", 1))

    def test_every_order_is_needed(self):
        for labels, name, new in WEAKENINGS:
            with self.subTest(labels):
                weak = self.weakened(labels)
                self.assertEqual(self.outcomes(name, weak) - CLIENTS[name][1], new)
                self.assertIn("does not refine the stack", self.rarify(1, "check", weak))

    def test_release_sequences_make_two_orders_unnecessary(self):
        for labels, name, _ in WEAKENINGS:
            with self.subTest(labels):
                self.rarify(int(name == "S1"), "check", self.weakened(labels), "--memory-model",
                            "rc11", "--client", self.client(name), "--threads", 1)

    def test_its_simulation_is_inductive(self):
        self.assertIn("inductive (275 obligations", self.rarify(0, "check", TREIBER, *SMALL))

    def test_its_simulation_needs_fresh_cells(self):
        self.edit(self.copy("treiber_stack.xml"), " and forall t in threads: current(t, a)", "")
        self.assertIn("obligation step_allocate_keeps_at_fill fails",
                      self.rarify(1, "check", "treiber_stack.xml", *SMALL))

    def test_a_wrong_result_is_named(self):
        self.edit(self.copy("treiber_stack.xml"), "<assert>result = promised</assert>", "")
        self.assertIn("obligation return_pop_answers fails",
                      self.rarify(1, "check", "treiber_stack.xml", *SMALL))


class Queue(Case):
    def test_it_refines_the_queue(self):
        self.assertIn("refines the queue", self.rarify(0, "check", QUEUE, "--threads", 3))

    def test_it_is_no_stack(self):
        text = QUEUE.read_text(encoding="utf-8")
        for old, new in (('"queue"', '"stack"'), ('"enq"', '"push"'), ('"deq"', '"pop"')):
            text = text.replace(old, new)
        self.assertIn("does not refine the stack", self.rarify(
            1, "check", self.write("q.xml", text), "--threads", 1, "--calls", 3))


class Allocation(Case):
    def thread(self, body, declarations=""):
        return self.model(f'{HEAP}{declarations}<thread id="1"><reg name="p"/>\n{body}</thread>')

    def test_bad_addresses_are_failures_with_a_trace(self):
        for body, message in (
                ('<load var="f[p - 1]"/>', "this address is null"),
                ('<load var="f[p + 1]"/>', "this address is not allocated"),
                ('<store var="f[p + 9]" value="1"/>', "this address is not allocated"),
                ('<fai var="f[-p]"/>', "this address is not allocated"),
                ('<assign into="g[p + 1]" value="1"/>', "this address is not allocated")):
            with self.subTest(body):
                model = self.thread(f'<alloc into="p" heap="h"/>{body}',
                                    '<ghost name="g" over="h"/>')
                self.assertAllIn(self.rarify(1, "check", model), message, "m.xml:3:",
                                 "1. thread 1, line 3: p := alloc(h)", "h = 1..1")

    def test_an_assertion_may_speak_of_any_address(self):
        self.rarify(0, "check", "--no-induction", self.thread(
            "<assert>last(f[p]) = 0 and last(f[p + 99]) = 0 and p not in h</assert><skip/>"))

    def test_addresses_are_distinct(self):
        model = self.model(f'{HEAP}<thread id="1" count="2"><reg name="p"/>'
                           '<alloc into="p" heap="h"/></thread>')
        self.assertAllIn(self.rarify(0, "outcomes", model), "States 2", "1:p=1; 2:p=2;",
                         "1:p=2; 2:p=1;")

    def test_a_full_heap_is_never_silent(self):
        model = self.thread('<alloc into="p" heap="h"/>' * 3)
        self.assertAllIn(self.rarify(0, "check", model), "search cut by the size of a heap",
                         "no execution terminates within the bound")
        self.assertIn("the size of a heap cut the search", self.rarify(0, "outcomes", model))
        self.assertIn("search cut by the size of a heap", self.rarify(
            0, "check", QUEUE, "--threads", 2, "--set", "NODES=2"))

    def test_an_outline_about_a_heap_is_checked_for_induction(self):
        self.write("c.xml", (ROOT / "tests" / "models" / "cells.xml").read_text())
        self.edit("c.xml", " and definite(1, data[p] = 0)", "")
        self.assertAllIn(self.rarify(1, "check", "--no-repair", "c.xml"), "not inductive",
                         "filled = {")

    def test_errors(self):
        for body, declarations, message in (
                ('<alloc into="p" heap="k"/>', "", "unknown heap 'k'"),
                ('<load var="f"/>', "", "needs an index"),
                ('<if test="p in h"><skip/></if>', "", "only their thread's own registers"),
                ("<skip/>", '<ghost name="g" type="set"/>', "a set needs 'over'"),
                ("<skip/>", '<ghost name="g" over="h" size="2"/>', "its size from the heap"),
                ("<skip/>", '<ghost name="g" over="h" init="1, 2, 3"/>', "one initial value"),
                ("<skip/>", '<heap name="k" size="1" allocated="2"/>', "from 0 to 1"),
                ("<assert>possible(1, f[p] in values(f[p]))</assert>", "", "a subject takes"),
                ("<assert>1 in addresses(f)</assert>", "", "unknown heap 'f'")):
            with self.subTest(message):
                output = self.rarify(2, "check", self.thread(body, declarations))
                self.assertRegex(output, r"m.xml:\d+:\d+: error")
                self.assertIn(message, output)
