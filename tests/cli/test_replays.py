"""The executions that theories replay, and the comparison of their outcomes with herd7's."""

import re
import subprocess
import sys

import replays
from support import MODELS, RARIFY, ROOT, Case

LOAD = "atomic_load_explicit(y, memory_order_relaxed)"


def store_buffering(order, last="exists (0:r=0 /\\ 1:r=0)"):
    return "C SB\n{}\n" + "".join(
        f"P{n}(atomic_int *x, atomic_int *y) {{\n"
        f"  atomic_store_explicit({mine}, 1, memory_order_{order});\n"
        f"  int r = atomic_load_explicit({other}, memory_order_{order});\n}}\n"
        for n, (mine, other) in enumerate(["xy", "yx"])) + last + "\n"


# The second thread runs last, but must read 0 before the first one's store in the SC order.
EARLY = """C early
{}
P0(atomic_int *x, atomic_int *f) {
  atomic_store(x, 1);
  atomic_store_explicit(f, 1, memory_order_relaxed);
}
P1(atomic_int *x, atomic_int *f) {
  int a = atomic_load_explicit(f, memory_order_relaxed);
  int b = atomic_load(x);
}
exists (1:a=1 /\\ 1:b=0)
"""
RACY = """C racy
{}
P0(int *d) { *d = -1; }
P1(int *d) { int r = *d; }
exists (1:r=0 /\\ d=-1)
"""
RACY_IN_HERD = "States 2\n1:r=-1; [d]=-1;\n1:r=0; [d]=-1;\nFlag *undef*\n"


def result(*rows, race=False):
    return replays.Result(frozenset(frozenset(row.split()) for row in rows), race)


class Outcomes(Case):
    def theory(self, text, name):
        self.rarify(0, "gen", "--outcomes", self.write("t.litmus", text), "-o", "out")
        return self.read(f"out/Outcomes_{name}.thy")

    def test_there_is_a_theorem_for_each_state(self):
        allowed = ["0:r=0 1:r=1", "0:r=1 1:r=0", "0:r=1 1:r=1"]
        self.assertEqual(replays.stated(self.theory(store_buffering("seq_cst"), "SB")),
                         result(*allowed))
        self.assertEqual(replays.stated(self.theory(store_buffering("relaxed"), "SB_rc20")),
                         result("0:r=0 1:r=0", *allowed))
        self.assertIn("c11_store Relaxed", self.read("out/Model_SB_rc20.thy"))
        self.assertAllIn(self.read("out/ROOT"), '"Outcomes_SB"', '"Outcomes_SB_rc20"')

    def test_a_race_has_a_theorem(self):
        theory = self.theory(RACY, "racy")
        self.assertEqual(replays.stated(theory), result("1:r=-1 [d]=-1", "1:r=0 [d]=-1", race=True))
        self.assertAllIn(theory, '"(0, Plain_Write)"', '"(1, Plain_Read)"', '"loc_d"')

    def test_only_states_that_pass_the_filter_count(self):
        theory = self.theory(store_buffering("seq_cst", "filter (0:r=0)\nexists (1:r=0)"), "SB")
        self.assertEqual(replays.stated(theory), result("1:r=1"))
        self.assertAllIn(" ".join(theory.split()), r"passes_filter s \<equiv> r0_r (regs s) = 0",
                         r"\<and> passes_filter s")

    def test_instants_may_run_against_the_execution(self):
        self.assertRegex(" ".join(self.theory(EARLY, "early").split()),
                         r'r1_a \(regs s\) = 1 \\<and> r1_b \(regs s\) = 0" '
                         r"by \(rarify_replay \(0,0,1,2\) \(0,0,1\) \(1,1,0\) \(1,0,0,1\)\)")

    def test_a_complete_execution_ranks_its_sc_events(self):
        self.rarify(0, "gen", MODELS / "sc_peterson.xml", "-o", "out")
        ranks = re.findall(r"\(\d+,\d+,\d+,(\d+)\)", self.read("out/Theorems_sc_peterson.thy"))
        self.assertGreater(len(ranks), 4)
        self.assertEqual(sorted(map(int, ranks)), list(range(1, len(ranks) + 1)))

    def test_the_other_theories_of_a_directory_are_kept(self):
        models = [MODELS / "mp.xml", MODELS / "fenced_mp.xml"]
        self.rarify(0, "gen", *models, "-o", "out")
        before = self.snapshot()
        document = self.json(0, "gen", "--outcomes", *models, "-o", "out")
        self.assertEqual([(item["files"]["outcomes"], item["theorems"]["outcomes"])
                          for item in document["results"]],
                         [("out/Outcomes_mp_rc20.thy", 1), ("out/Outcomes_fenced_mp.thy", 1)])
        after = self.snapshot()
        self.assertEqual([name for name in before if before[name] != after[name]], ["ROOT"])
        self.rarify(0, "gen", *models, "-o", "out")
        self.assertEqual(self.snapshot(), after)

    def test_an_edited_theory_is_replaced_only_by_force(self):
        theory = self.theory(RACY, "racy")
        self.edit("out/Outcomes_racy.thy", "\nend\n", "\n(* mine *)\nend\n")
        self.assertIn("edited by hand",
                      self.rarify(1, "gen", "--outcomes", "t.litmus", "-o", "out"))
        self.rarify(0, "gen", "--outcomes", "--force", "t.litmus", "-o", "out")
        self.assertEqual(self.read("out/Outcomes_racy.thy"), theory)

    def test_nothing_is_written_after_an_inconclusive_search(self):
        self.assertIn("inconclusive", self.rarify(
            3, "gen", "--outcomes", "--max-states", "2", MODELS / "dekker.xml", "-o", "out"))
        self.assertFalse((self.dir / "out").exists())

    def test_what_has_no_such_theory_is_refused(self):
        test = self.write("t.litmus", store_buffering("relaxed"))
        unordered = self.write("u.litmus", self.read(test).replace(LOAD, f"{LOAD} + *x"))
        for arguments, message in [([unordered], "an unordered load"),
                                   ([MODELS / "ticket_lock.xml"], "a library has no outcomes"),
                                   ([test, test], "would collide"),
                                   ([test, "--infer"], "does not go with")]:
            self.assertIn(message, self.rarify(2, "gen", "--outcomes", *arguments, "-o", "out"))
        self.assertIn("'gen --outcomes' read litmus", self.rarify(2, "gen", test, "-o", "out"))
        self.assertFalse((self.dir / "out").exists())


class Comparison(Case):
    def compare(self, expected, isabelle):
        self.write("racy.litmus", RACY)
        self.write("racy.expected", expected)
        run = subprocess.run([sys.executable, "-B", ROOT / "tests" / "replays.py", "--rarify",
                              RARIFY, self.dir], env={**self.env, "ISABELLE": isabelle},
                             capture_output=True, text=True, check=False)
        self.assertEqual(run.returncode, 1, run.stdout + run.stderr)
        return run.stdout + run.stderr

    def test_it_fails_on_any_difference_from_herd(self):
        self.assertAllIn(self.compare("States 2\n1:r=0; [d]=-1;\n1:r=7; [d]=-1;\n", "true"),
                         "no theorem for 1:r=7; [d]=-1", "herd7 does not allow 1:r=-1; [d]=-1",
                         "herd7 has no race")

    def test_it_prefers_the_results_for_rc20(self):
        self.write("racy.rc20", "States 1\n1:r=5; [d]=-1;\n")
        self.assertIn("no theorem for 1:r=5", self.compare(RACY_IN_HERD, "true"))

    def test_it_fails_unless_the_audit_reports(self):
        self.assertIn("Outcomes_racy was not audited", self.compare(RACY_IN_HERD, "true"))

    def test_a_theorem_that_is_not_audited_does_not_count(self):
        self.rarify(0, "gen", "--outcomes", self.write("t.litmus", RACY), "-o", "out")
        theory = self.read("out/Outcomes_racy.thy").replace(" outcome_2 data_race\n", "\n")
        self.assertEqual(replays.stated(theory), result("1:r=-1 [d]=-1"))
