"""Tests that need Isabelle itself: $ISABELLE, or the one on the path."""

import os
import re

import tutorial
from support import MODELS, ROOT, Case

PROOFS = "out/Proofs_mp.thy"


class WithIsabelle(Case):
    isabelle = os.environ.get("ISABELLE", "isabelle")

    def prove_with(self, status, text):
        self.rarify(0, "gen", self.copy("mp.xml"), "-o", "out")
        self.edit(PROOFS, "\nend\n", f"\n{text}\nend\n")
        output = self.rarify(status, "prove", "mp.xml", "-o", "out")
        return output + self.rarify(status, "status", "mp.xml", "-o", "out")

    def test_every_feature_of_the_format_is_proved_automatically(self):
        models = list((ROOT / "tests" / "models").glob("*.xml"))
        output = self.rarify(0, "prove", *models, "-o", "a 'directory\"")
        self.assertEqual(output.count(" 0 by hand, no oracle"), len(models))

    def test_the_starting_models_are_proved_automatically(self):
        for kind in ("client", "library"):
            self.rarify(0, "new", kind, f"my {kind}")
            self.assertIn(" 0 by hand", self.rarify(0, "prove", f"my {kind}.xml", "-o", "out"))

    def test_a_false_outline_is_rejected(self):
        output = self.rarify(1, "prove", "--no-check", MODELS / "broken" / "mp_relaxed.xml",
                             "-o", "out")
        self.assertAllIn(output, "mp_relaxed.xml:11:5: failed: obligation interference_t1_2_t2_1",
                         "1 of 18 obligations left")

    def test_an_outline_that_is_not_inductive_is_rejected(self):
        self.assertIn("failed: obligation local_t2_1", self.rarify(
            1, "prove", "--no-check", MODELS / "broken" / "lock_as_printed.xml", "-o", "out"))

    def test_a_library_that_does_not_refine_is_rejected(self):
        self.edit(self.copy("test_and_set_lock.xml"), ' order="acquire"', "")
        self.assertIn("obligation step_set_keeps_observation is not proved", self.rarify(
            1, "prove", "--no-check", "test_and_set_lock.xml", "-o", "out"))
        self.assertRegex(self.rarify(1, "status", "test_and_set_lock.xml", "-o", "out"),
                         r"\n  refinement +(open|failed)")

    def test_a_librarys_obligation_is_proved_by_hand(self):
        self.rarify(0, "gen", self.copy("test_and_set_lock.xml"), "--skeleton", "all", "-o", "out")
        proofs = "out/Proofs_test_and_set_lock.thy"
        self.write(proofs, re.sub(r"(lemma client_keeps_word:.*?)apply .*? sorry", r"\1by rarify",
                                  self.read(proofs), flags=re.DOTALL))
        self.assertIn("1 by hand", self.rarify(0, "prove", "test_and_set_lock.xml", "-o", "out"))

    def test_the_skeleton_of_the_unproved_queue_loads(self):
        output = self.rarify(1, "prove", "--no-check",
                             MODELS / "unproved" / "michael_scott_queue.xml", "-o", "out")
        self.assertAllIn(output, "open: obligation whole_library", "1 of 1 obligation left")

    def test_functions_on_bits_mean_the_same(self):
        self.model('<thread id="1"><reg name="r" init="6"/><assert>r = 6</assert><assign into="r" '
                   'value="bit_xor(bit_or(r, 1), bit_and(r, 3))"/><assert>r = 5</assert></thread>')
        self.rarify(0, "gen", "m.xml", "--skeleton", "local_t1_1", "-o", "out")
        self.edit("out/Proofs_m.thy", "using [[quick_and_dirty]] sorry", "by simp")
        self.rarify(0, "prove", "m.xml", "-o", "out")

    def test_an_inferred_outline_is_proved(self):
        text = re.sub("<assert>.*</assert>", "", self.read(self.copy("stack_mp.xml")))
        self.rarify(0, "prove", "--infer", self.write("m.xml", text), "-o", "out")
        self.rarify(0, "status", "--infer", "m.xml", "-o", "out")

    def test_untouched_skeletons_load(self):
        self.rarify(0, "gen", self.copy("mp.xml"), "--skeleton", "all", "-o", "out")
        self.rarify(0, "prove", "mp.xml", "-o", "out")

    def test_a_sorry_beneath_a_theorem_leaves_it_open(self):
        for sorry in ("sorry", "using [[quick_and_dirty]] sorry"):
            with self.subTest(sorry):
                self.setUp()
                output = self.prove_with(
                    1, f"lemma hole: False {sorry}\nlemma final: goal_final using hole by simp")
                self.assertRegex(output, r"\n  final +open")
                self.assertRegex(output, r"\n  partial_correctness +open")

    def test_a_weaker_statement_does_not_count(self):
        output = self.prove_with(1, 'lemma final: "False \\<Longrightarrow> goal_final" by simp')
        self.assertRegex(output, r"\n  final +failed")

    def test_an_axiom_does_not_count(self):
        self.assertIn("is assumed", self.prove_with(
            1, "axiomatization where hole: False\nlemma final: goal_final using hole by simp"))

    def test_a_redefined_name_does_not_count(self):
        self.assertIn("defined again", self.prove_with(
            1, 'abbreviation post :: "config \\<Rightarrow> bool" where "post s \\<equiv> True"'))

    def test_the_users_own_definitions_and_theories_are_welcome(self):
        (self.dir / "out").mkdir()
        self.write("out/Mine.thy", "theory Mine imports Main begin datatype t = A | B\n"
                                   'fun f where "f A = B" | "f B = A" end')
        self.write(PROOFS, "theory Proofs_mp imports Model_mp Mine begin\nend\n")
        self.assertIn("proved by hand", self.prove_with(0, "lemma final: goal_final by rarify"))

    def test_a_syntax_error_is_shown_in_the_users_file(self):
        self.assertIn(f'of "{PROOFS}"', self.prove_with(1, 'definition "x = = 1"'))

    def test_the_tutorial(self):
        tutorial.follow(self)
