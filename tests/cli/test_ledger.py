"""prove and status, with a mock in the place of Isabelle."""

import os
import signal

from studies import studies
from support import MODELS, ROOT, Case

LEDGER = "out/rarify.ledger"
PROOFS = "out/Proofs_mp.thy"


class WithMessagePassing(Case):
    def setUp(self):
        super().setUp()
        self.copy("mp.xml")

    def prove(self, status=0, *more):
        return self.rarify(status, "prove", "mp.xml", "--no-induction", "-o", "out", *more)

    def status(self, status):
        return self.rarify(status, "status", "mp.xml", "-o", "out")

    def assertStanding(self, output, name, standing):
        self.assertRegex(output, rf"\n  {name} +{standing}")


class Ledger(WithMessagePassing):
    def test_the_case_studies_are_proved_and_in_step(self):
        self.env["ISABELLE"] = "/nonexistent"
        proofs = ROOT / "isabelle" / "Case_Studies"
        proved = set()
        for study in studies(MODELS):
            output = self.rarify(0, "status", "--quiet", *study.arguments, "-o", proofs)
            self.assertIn(f"{study.name}: proved", output)
            proved |= {line.partition(":")[0] for line in output.splitlines()}
        self.assertNotIn("Mock", (proofs / "rarify.ledger").read_text())
        self.assertEqual({path.stem for path in proofs.glob("Model_*.thy")},
                         {f"Model_{name}" for name in proved})

    def test_an_unchanged_model_is_not_proved_again(self):
        self.assertStanding(self.status(1), "final", "open")
        self.assertIn("mp: proved", self.prove())
        self.assertStanding(self.status(0), "final", "proved automatically")
        self.assertIn("prover=Mock", self.read(LEDGER))
        self.assertIn("already proved", self.prove())
        self.assertEqual(len(self.read("builds.log").split()), 1)
        self.prove(0, "--again")
        self.assertEqual(len(self.read("builds.log").split()), 2)

    def test_a_refuted_model_does_not_reach_isabelle(self):
        self.edit("mp.xml", ' order="release"', "")
        self.assertIn("refuted", self.prove(1))
        self.assertFalse((self.dir / "builds.log").exists())

    def test_layout_comments_and_prose_make_nothing_stale(self):
        self.prove()
        self.edit("mp.xml", "\n", "\n\n<!-- note -->  ")
        self.edit("mp.xml", "not possible(2, f = 1) and", "(¬⟨f=1⟩_2)\n∧")
        self.edit("mp.xml", "publishes the data", "hands the data over")
        self.edit("mp.xml", '<var name="d" init="0"/>', "<bound operations='9'/><var name='d'/>")
        self.edit(PROOFS, "begin", "begin (* note *)")
        for name in ("Model_mp.thy", "ROOT", "rarify.ledger"):
            self.edit(f"out/{name}", "\n", "\r\n")
        self.status(0)

    def test_an_edit_makes_stale_only_what_uses_it(self):
        self.prove()
        self.edit("mp.xml", "<assert>r2 = 5<", "<assert>5 = r2<")
        output = self.status(1)
        self.assertAllIn(output, "mp: stale", "Model_mp.thy is out of step")
        self.assertStanding(output, "local_t2_2", "stale: pre_t2_end changed")
        self.assertStanding(output, "local_t2_1", "proved automatically")
        self.assertStanding(output, "partial_correctness", "stale")
        self.rarify(0, "gen", "mp.xml", "-o", "out")
        self.status(1)
        self.prove()
        self.status(0)

    def test_a_changed_library_makes_everything_stale(self):
        self.prove()
        (self.dir / "home/isabelle/Rarify").mkdir(parents=True)
        (self.dir / "home/templates").symlink_to(ROOT / "templates")
        self.write("home/isabelle/Rarify/ROOT", "other")
        self.env["RARIFY_HOME"] = "home"
        self.assertStanding(self.status(1), "final", "stale: the library changed")

    def test_missing_and_edited_files_are_out_of_step(self):
        self.prove()
        self.edit("out/Theorems_mp.thy", "by rarify", "sorry")
        self.assertIn("edited by hand", self.status(1))
        self.prove(0, "--force")
        for name in ("Model_mp.thy", "Proofs_mp.thy", "ROOT"):
            (self.dir / "out" / name).unlink()
            self.assertIn(f"{name} is missing", self.status(1))
            self.prove()

    def test_some_of_a_directorys_models(self):
        self.prove(0, MODELS / "peterson.xml")
        self.edit("mp.xml", "r2 = 5</post>", "r2 > 4</post>")
        self.rarify(0, "status", MODELS / "peterson.xml", "-o", "out")
        self.prove()
        self.rarify(0, "status", "mp.xml", MODELS / "peterson.xml", "-o", "out")

    def test_from_a_miss_to_a_hand_proof_to_an_orphan(self):
        self.env["MOCK_MISSES"] = "local_t2_2"
        self.assertAllIn(self.prove(1), "mp.xml:22:5: failed: obligation local_t2_2", "skeleton")
        self.assertIn("Line 22 of the model", self.read(PROOFS))
        output = self.status(1)
        self.assertStanding(output, "local_t2_2", "open: its proof is unfinished at")
        self.assertStanding(output, "partial_correctness", "open")
        self.prove(1)
        self.assertEqual(self.read(PROOFS).count("sorry"), 1)

        self.edit(PROOFS, "sorry", "by helper")
        self.edit(PROOFS, 'imports "Model_mp"', 'imports "Model_mp" Helper')
        self.write("out/Helper.thy", "theory Helper imports Main begin end")
        self.assertIn("1 by hand", self.prove())
        self.assertStanding(self.status(0), "local_t2_2", "proved by hand")
        for name, old, new in [(PROOFS, "by helper", "by other"),
                               (PROOFS, "begin", "begin lemma h: True by simp"),
                               ("out/Helper.thy", "begin", "begin lemma h: False sorry")]:
            self.edit(name, old, new)
            output = self.status(1)
            self.assertStanding(output, "local_t2_2", "stale: the proof changed")
            self.assertStanding(output, "local_t2_1", "proved automatically")
            self.prove()

        self.edit("mp.xml", 'into="r2"', 'into="r2" label="read"')
        self.prove()
        self.assertStanding(self.status(1), "local_t2_2", "orphaned")


class Faults(WithMessagePassing):
    def expect_nothing_recorded(self, status, message, *more):
        self.assertIn(message, self.prove(status, *more))
        self.assertNotIn("rarify.ledger", self.snapshot())
        self.assertEqual(self.leftovers(), [])
        self.status(1)

    def test_isabelle_missing(self):
        self.env["ISABELLE"] = "no-such-isabelle"
        self.expect_nothing_recorded(3, "Isabelle is missing")
        self.assertIn("Theorems_mp.thy", self.snapshot())

    def test_success_without_an_audit_proves_nothing(self):
        self.env["MOCK_FAULT"] = "silent"
        self.expect_nothing_recorded(3, "without auditing")

    def test_isabelle_crashing(self):
        self.env["MOCK_FAULT"] = "crash"
        self.expect_nothing_recorded(3, "Isabelle crashed")

    def test_an_error_of_the_front_end_is_no_crash(self):
        self.env["MOCK_FAULT"] = "front_end"
        self.expect_nothing_recorded(
            3, '*** Unknown option "x"\nmp: inconclusive: Isabelle reported an error before')

    def test_a_library_that_does_not_load_is_not_the_models_fault(self):
        self.env["MOCK_FAULT"] = "library"
        self.expect_nothing_recorded(3, "Mock could not build the session Rarify")

    def test_the_prover_dying(self):
        self.env["MOCK_FAULT"] = "prover"
        self.expect_nothing_recorded(3, "prover stopped before its end")

    def test_a_theory_that_does_not_load(self):
        self.env["MOCK_FAULT"] = "syntax"
        self.expect_nothing_recorded(1, 'line 3 of "out/Proofs_mp.thy"')

    def test_isabelle_hanging(self):
        self.env["MOCK_FAULT"] = "hang"
        self.expect_nothing_recorded(3, "timed out", "--timeout", 2)
        self.assertRaises(ProcessLookupError, os.kill, int(self.read("builds.log")), 0)

    def test_an_oracle_leaves_it_open_whatever_the_exit_status(self):
        self.env["MOCK_FAULT"] = "oracle"
        self.prove(1)
        self.assertStanding(self.status(1), "partial_correctness", "open")

    def test_a_theorem_needs_isabelle_to_accept_everything(self):
        self.env["MOCK_FAULT"] = "error_elsewhere"
        self.prove(1)
        self.assertStanding(self.status(1), "partial_correctness", "failed")

    def test_a_second_run_is_turned_away_and_an_interrupt_is_clean(self):
        self.env["MOCK_FAULT"] = "hang"
        first = self.start("prove", "mp.xml", "-o", "out")
        self.wait_for("started", first)
        self.assertIn("another run is using out", self.rarify(3, "gen", "mp.xml", "-o", "out"))
        first.send_signal(signal.SIGINT)
        self.assertIn("interrupted", self.finish(first, 3))
        self.assertTrue((self.dir / "stopped").exists(), "a grandchild had no time to clean up")
        self.assertEqual(self.leftovers(), [])
        del self.env["MOCK_FAULT"]
        self.prove()

    def test_two_short_runs_take_turns(self):
        models = ["mp.xml", MODELS / "load_buffering.xml"]
        for run in [self.start("prove", "--no-check", model, "-o", "out") for model in models]:
            self.finish(run, 0)
        self.rarify(0, "status", *models, "-o", "out")

    def test_a_damaged_ledger(self):
        self.env["MOCK_MISSES"] = "final"
        self.prove(1)
        del self.env["MOCK_MISSES"]
        good = self.read(LEDGER)
        for damaged in [good.replace(" failed ", " automatic "), good[:-20], "", "\0" * 9]:
            self.write(LEDGER, damaged)
            self.assertRegex(self.status(2), r"rarify.ledger:\d+:1: error: the ledger is damaged")
            self.prove(2)
            self.assertEqual(self.read(LEDGER), damaged)
        self.assertIn("backup", self.prove(0, "--force"))
        self.assertEqual(self.read(LEDGER + ".bak"), damaged)
        self.status(0)

    def test_a_merge_conflict(self):
        self.prove()
        header, ours = self.read(LEDGER).split("\n", 1)
        self.edit("mp.xml", "r2 = 5</post>", "r2 > 4</post>")
        self.prove()
        theirs = self.read(LEDGER).split("\n", 1)[1]
        self.write(LEDGER, f"{header}\n<<<<<<< HEAD\n{ours}=======\n{theirs}>>>>>>> topic\n")
        self.assertIn("rarify.ledger:2:1: error: the ledger has a merge conflict", self.status(2))
        self.write(LEDGER, f"{header}\n{ours}{theirs}")
        self.status(0)

    def test_a_newer_ledger_is_never_replaced(self):
        self.prove()
        self.edit(LEDGER, "ledger 1", "ledger 2")
        self.assertIn("upgrade", self.prove(2, "--force"))

    def test_paths_with_spaces_and_quotes(self):
        name, out = self.write("it's \"a\" $(model).xml", self.read("mp.xml")), "o ut/'\";`x`"
        self.rarify(0, "prove", name, "-o", out)
        self.rarify(0, "status", name, "-o", out)
