"""Libraries that call objects, and chains of transfers, with Isabelle itself."""

import os

from support import MODELS, ROOT, Case

LIBRARIES = ROOT / "tests" / "libraries"
ACQUIRE = '<call object="l" method="acquire"/>'
RELEASE = '<call object="l" method="release"/>'
PUSH = '<call object="s" method="push" args="1"/>'
NESTED = (f"--use=l={LIBRARIES / 'wrapped_lock.xml'}",
          f"--use=l.inner={LIBRARIES / 'peterson_lock.xml'}")


class Chains(Case):
    isabelle = os.environ.get("ISABELLE", "isabelle")

    def prove(self, status, *arguments):
        return self.rarify(status, "prove", "--no-check", *arguments, "-o", "out")

    def test_the_client_must_obey_a_lock_that_has_another_inside(self):
        self.model(f'<object name="l" spec="lock"/><thread id="1" count="2">{ACQUIRE}{RELEASE}'
                   "</thread>")
        self.assertIn("m_on_wrapped_lock_and_peterson_lock: proved (4 obligations, 0 by hand, no "
                      "oracle", self.prove(0, "m.xml", *NESTED))
        self.edit("m.xml", RELEASE, RELEASE * 2)
        self.assertAllIn(self.prove(1, "m.xml", *NESTED),
                         "obligation client_obeys_protocol is not proved",
                         "1 of 4 obligations left")

    def test_relaxed_calls_must_keep_the_limits(self):
        use = f"--use=s={LIBRARIES / 'locked_stack.xml'}"
        self.model(f'<object name="s" spec="stack"/><thread id="1">{PUSH}</thread>')
        self.assertIn("m_on_locked_stack: proved (5 obligations, 0 by hand, no oracle",
                      self.prove(0, "m.xml", use))
        self.edit("m.xml", PUSH, PUSH * 2)
        self.assertAllIn(self.prove(1, "m.xml", use),
                         "obligation client_keeps_limits is not proved", "1 of 5 obligations left")

    def test_races_and_a_defined_object_inside(self):
        self.assertIn("_on_exclusive_lock_rc20_and_shared_word_rc20: proved", self.prove(
            0, MODELS / "plain_lock_client.xml",
            f"--use=l={LIBRARIES / 'composed' / 'exclusive_lock.xml'}",
            f"--use=l.rw={ROOT / 'tests' / 'defined' / 'shared_word.xml'}"))
        self.assertRegex(self.read("out/rarify.ledger"), "transferred_race_freedom")

    def test_a_library_must_obey_its_own_object(self):
        self.write("l.xml", (LIBRARIES / "wrapped_lock.xml").read_text(encoding="utf-8"))
        self.edit("l.xml", "author(latest(inner)) = author(latest(abstract))", "true")
        self.assertIn("obligation step_leave_obeys is not proved",
                      self.prove(1, "--only", "step_leave_obeys", "l.xml"))
