"""Reductions, cores, limits and progress, as a user meets them."""

import itertools
import os
import pty
import re
import signal
import subprocess

from support import MODELS, RARIFY, Case

SCALE = MODELS / "scale"
ENDLESS = ["check", "--no-termination", "--set", "N=8", SCALE / "treiber.xml"]
SWITCHES = ["--keep-writes", "--keep-registers", "--no-por", "--no-symmetry", "--no-reductions"]


def states(output):
    return int(re.search(r"(\d+) states", output)[1])


class Reductions(Case):
    def test_each_switch_keeps_the_verdict_and_costs_states(self):
        command = ["check", "--no-termination", SCALE / "treiber.xml"]
        reduced = states(self.rarify(0, *command))
        for switch in SWITCHES:
            self.assertGreater(states(self.rarify(0, *command, switch)), reduced, switch)

    def test_the_scale_models_terminate(self):
        self.assertEqual(self.rarify(0, "check", "--no-induction", *SCALE.glob("*.xml"))
                         .count("holds (complete"), 6)

    def test_the_rounds_of_a_reader_are_not_stored_once_the_writers_have_finished(self):
        self.assertLess(states(self.rarify(0, "check", "--no-termination", "--set", "N=4",
                                           "--no-induction", SCALE / "fenced_seqlock.xml")), 100)

    def test_a_plain_load_that_goes_first_still_races_with_a_later_write(self):
        self.model('<var name="d"/><thread id="1"><reg name="r"/><load into="r" var="d" '
                   'order="plain"/></thread><thread id="2"><fai var="d"/></thread>')
        self.assertIn("data race on d", self.rarify(1, "check", "m.xml"))
        self.assertIn("States 2\n", self.rarify(0, "outcomes", "m.xml"))

    def test_a_loop_that_ends_in_a_local_step_puts_nobody_off(self):
        self.model('<var name="x"/><thread id="1"><reg name="r"/><while test="true">'
                   '<store var="x" value="r"/><assign into="r" value="1 - r"/></while></thread>'
                   '<thread id="2"><reg name="s"/><load into="s" var="x"/><assert>s = 0</assert>'
                   '</thread>')
        self.assertIn("the assertion of thread 2",
                      self.rarify(1, "check", "--no-termination", "m.xml"))

    def test_traces_depend_neither_on_reductions_nor_on_cores(self):
        self.copy("scale/treiber.xml")
        self.edit("treiber.xml", 'value="next" order="release"', 'value="next"')
        report = self.rarify(1, "check", "treiber.xml")
        self.assertIn("Shortest trace", report)
        for switch in [*SWITCHES, "--jobs=1", "--jobs=7", "--no-termination"]:
            self.assertEqual(self.rarify(1, "check", "treiber.xml", switch), report, switch)

    def test_a_trace_is_called_shortest_only_if_it_is(self):
        self.copy("scale/ticket.xml")
        self.edit("ticket.xml", "last(c) = N", "last(c) = N + 1")
        report = self.rarify(1, "check", "ticket.xml", "--set", "N=12", "--no-termination",
                             "--max-states", "1000")
        self.assertAllIn(report, "\nTrace (60 steps)", "thread 12 at end", "  12@")

    def test_identical_threads_have_all_their_outcomes(self):
        self.model('<var name="x"/><thread id="1" count="4"><reg name="r"/>'
                   '<fai into="r" var="x"/></thread>')
        rows = self.rarify(0, "outcomes", "m.xml").splitlines()[1:-1]
        self.assertEqual([tuple(map(int, re.findall(r"=(\d)", row))) for row in rows],
                         list(itertools.permutations(range(4))))

    def test_one_observed_thread_does_not_make_its_twins_observed(self):
        self.model('<var name="x"/><thread id="1" count="12"><reg name="r"/>'
                   '<fai into="r" var="x"/></thread><post>r@3 in 0..11</post>')
        self.assertLess(states(self.rarify(0, "check", "m.xml")), 200)

    def test_a_loop_whose_writes_are_forgotten_needs_no_bound(self):
        self.model('<var name="x"/><var name="c"/><thread id="1" count="2"><reg name="r"/>'
                   '<do until="r = 0"><swap into="r" var="x" value="1" order="acquire"/></do>'
                   '<load into="r" var="c"/><store var="c" value="r + 1"/>'
                   '<swap var="x" value="0" order="release"/></thread><post>last(c) = 2</post>')
        self.assertIn("holds (complete search", self.rarify(0, "check", "m.xml"))
        self.assertIn("default bound", self.rarify(3, "check", "--keep-writes", "m.xml"))

    def test_a_counter_without_end_meets_the_default_bound(self):
        self.model('<var name="x"/><thread id="1"><reg name="r"/>'
                   '<do until="r = -1"><fai into="r" var="x"/></do></thread>')
        self.assertIn("default bound of 64", self.rarify(3, "outcomes", "m.xml"))

    def test_outcomes_sort_as_numbers(self):
        values = [-2**63 + 1, -5000, -32, -31, -30, -1, 0, 221, 222, 223, 5000, 2**63 - 1]
        stores = "".join(f'<store var="x" value="{value}"/>' for value in reversed(values))
        self.model(f'<var name="x"/><thread id="1">{stores}</thread>'
                   '<thread id="2"><reg name="r"/><load into="r" var="x"/></thread>')
        self.assertEqual(self.rarify(0, "outcomes", "m.xml").splitlines()[1:-1],
                         [f"2:r={value};" for value in values])


class Limits(Case):
    def test_each_limit_says_how_far_the_search_got(self):
        for option, value in (("--max-states", 500), ("--max-memory", 1), ("--max-time", 1)):
            self.assertRegex(self.rarify(3, *ENDLESS, option, value),
                             rf"inconclusive: .* after \d+ states, with \d+ still to explore; "
                             rf"see {option}\n\Z")

    def test_a_limit_stops_refinement(self):
        self.assertRegex(self.rarify(3, "check", MODELS / "ticket_lock.xml", "--max-states=5"),
                         r"inconclusive: for a most general client .* after \d+ states")

    def test_progress_shows_on_a_terminal_and_ctrl_c_is_inconclusive(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        with subprocess.Popen([RARIFY, *ENDLESS, SCALE / "ticket.xml"], env=self.env, text=True,
                              stdout=subprocess.PIPE, stderr=terminal) as process:
            os.close(terminal)
            progress = os.read(screen, 200)
            process.send_signal(signal.SIGINT)
            output = self.finish(process, 3)
        self.assertRegex(progress, rb"^\r\d+ s: \d+ states, \d+ of them waiting, \d+ MiB")
        self.assertRegex(output, r"\Atreiber: inconclusive: the search was interrupted after \d+ ")
        self.assertNotIn("ticket", output)
