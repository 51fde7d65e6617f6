"""Theories under rc20, with Isabelle itself. Isabelle alone must notice each fault."""

import os

from support import MODELS, ROOT, Case

ONE_BIT = ROOT / "tests" / "libraries" / "one_bit_lock.xml"


class UnderRc20(Case):
    isabelle = os.environ.get("ISABELLE", "isabelle")

    def fails(self, name, obligation):
        self.assertIn(f"failed: obligation {obligation}",
                      self.rarify(1, "prove", name, "--only", obligation, "-o", "out"))

    def test_a_race_is_rejected(self):
        self.edit(self.copy("fenced_mp.xml"), " and may_read(h, d)", "")
        self.fails("fenced_mp.xml", "race_t2_use")

    def test_a_store_does_not_continue_a_release_sequence(self):
        self.edit(self.copy("fenced_mp.xml"), '<fence order="release"',
                  '<store var="f" value="0" order="release"')
        self.edit("fenced_mp.xml", "has_data(released(1))", "has_data(1)")
        self.fails("fenced_mp.xml", "interference_t1_publish_t2_wait")

    def test_an_sc_fence_does_not_synchronise(self):
        self.model('<var name="x"/><thread id="1"><store var="x" value="1"/>'
                   '<fence order="seq_cst"/></thread><thread id="2"><assert>pc(1) = end</assert>'
                   '<fence order="seq_cst"/><assert>definite(2, x = 1)</assert></thread>'
                   "<invariant>pc(1) > 1 implies definite(1, x = 1)</invariant>")
        self.fails("m.xml", "local_t2_1")

    def test_a_race_obligation_is_proved_by_hand(self):
        self.rarify(0, "gen", self.copy("fenced_mp.xml"), "--skeleton", "race_t2_use", "-o", "out")
        self.edit("out/Proofs_fenced_mp.thy", "using [[quick_and_dirty]] sorry", "by rarify+")
        self.edit("out/Proofs_fenced_mp.thy", "\nend\n", '\ndefinition "sealed = True"\nend\n')
        self.assertIn("1 by hand", self.rarify(0, "prove", "fenced_mp.xml", "-o", "out"))

    def test_a_library_with_sc_fences_plain_data_and_limits_takes_a_transfer(self):
        output = self.rarify(0, "prove", "--no-check", MODELS / "plain_lock_client.xml", "--use",
                             f"l={ONE_BIT}", "-o", "out")
        self.assertEqual(output.count(" 0 by hand, no oracle"), 3)
