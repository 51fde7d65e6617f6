"""A library whose simulation speaks of instants and permissions."""

from support import ROOT, Case

ONE_BIT = (ROOT / "tests" / "libraries" / "one_bit_lock.xml").read_text(encoding="utf-8")
SMALL = ("--threads", 2, "--calls", 2)


class OneBitLock(Case):
    def changed(self, old, new):
        self.edit(self.write("lock.xml", ONE_BIT), old, new)
        return self.rarify(1, "check", "lock.xml", *SMALL)

    def test_it_refines_the_lock(self):
        self.assertAllIn(self.rarify(0, "check", self.write("lock.xml", ONE_BIT), *SMALL),
                         "refines the lock", "; inductive (")

    def test_it_needs_each_fence(self):
        for old, new in (('"seq_cst" label', '"acq_rel" label'),
                         ('<fence order="acquire"', "<skip"), ('<fence order="release"', "<skip")):
            with self.subTest(old):
                self.assertRegex(self.changed(old, new), "lock: (refuted|does not refine)")

    def test_its_simulation_needs_the_order_of_fences(self):
        self.assertIn("not inductive", self.changed(
            "and fence_after(latest(flag[self - 1])) ≤ fence_before(self)", ""))

    def test_its_plain_store_needs_a_permission(self):
        self.assertIn("step_sign_keeps_race_free", self.changed(" and may_write(self, owner)", ""))
