"""Objects that users define, with Isabelle itself."""

import os
import re

import tutorial
from support import ROOT, Case

SCORE, CLIENT, LIBRARY = "score.xml", "score_client.xml", "score_word.xml"


class Definitions(Case):
    isabelle = os.environ.get("ISABELLE", "isabelle")

    def setUp(self):
        super().setUp()
        for name in (SCORE, CLIENT, LIBRARY):
            self.write(name, (ROOT / "tests" / "defined" / name).read_text(encoding="utf-8"))

    def unproved(self, *arguments):
        output = self.rarify(1, "prove", "--no-check", *arguments, "-o", "out")
        return set(re.findall(r"obligation (\S+) is not proved", output))

    def test_methods_that_go_anywhere_take_several_arguments_and_return_booleans(self):
        output = self.rarify(0, "prove", "--no-check", CLIENT, "--use", f"s={LIBRARY}", "-o", "out")
        self.assertEqual(output.count(" 0 by hand, no oracle"), 4)

    def test_an_invariant_that_a_method_breaks_is_not_proved(self):
        self.edit(SCORE, "t ≥ s", "t ≥ 0")
        self.assertEqual(self.unproved(CLIENT), {"method_add_keeps_word"})
        self.assertNotRegex(self.rarify(1, "status", CLIENT, "-o", "out"), r"_holds +proved")

    def test_wrong_clients_are_not_proved(self):
        """Each gap gives the next call a premise. Only the last call is right."""
        self.write("cell.xml", """<specification name="cell"><state name="n"/>
            <method name="set" args="v" place="anywhere"><update state="n" value="v"/></method>
            <method name="get" place="anywhere"><return value="n"/></method></specification>""")
        self.model("""<var name="d"/><object name="s" spec="score.xml"/>
            <object name="c" spec="cell.xml"/>
            <thread id="1"><reg name="ok" type="bool"/><reg name="r"/>
              <call object="s" method="_add" args="1, 2" label="forbidden"/>
              <assert>s.größe_ = 3</assert>
              <call into="ok" object="s" method="between_def" args="3, 0, 3" label="stale"/>
              <assert>ok</assert><skip label="gap"/>
              <assert>exists u in operations(s._add): u = front(1, s) and releasing(u)
                and argument(u, 1) = argument(u, 2) and front(u, d) = latest(d)</assert>
              <call into="ok" object="s" method="between_def" args="0, 0, 0" label="no_partner"/>
              <assert>front(1, d) = latest(d)</assert>
              <call object="c" method="set" args="7" label="overtaken"/>
              <assert>c.n = 7</assert><skip label="second_gap"/>
              <assert>c.n = 7 and front(1, c) = latest(c)</assert>
              <call into="r" object="c" method="get" label="right"/>
              <assert>r = 7</assert>
            </thread>""")
        self.assertEqual(self.unproved("m.xml"),
                         {"protocol_t1_forbidden", "local_t1_stale", "local_t1_no_partner",
                          "local_t1_overtaken", "local_t1_gap", "local_t1_second_gap"})

    def test_a_wrong_library_is_not_proved(self):
        self.edit(LIBRARY, 'by="a - b"', 'by="a + b"')
        self.edit(LIBRARY, 'order="acq_rel" label="look"', 'order="release" label="look"')
        self.edit(LIBRARY, 'value="a ≤ old + b and', 'value="a ≤ old and')
        self.assertLessEqual({"step_raise_keeps_word", "step_look_keeps_observation",
                              "step_answer_keeps_at_between_def_end"}, self.unproved(LIBRARY))
        self.assertRegex(self.rarify(1, "status", LIBRARY, "-o", "out"),
                         r"\n  refinement +(open|failed)")

    def test_the_starting_definition_is_proved_automatically(self):
        self.rarify(0, "new", "object", "my object")
        self.assertIn(" 0 by hand", self.rarify(0, "prove", "my object.xml", "-o", "out"))

    def test_the_tutorial(self):
        tutorial.follow(self, "object_tutorial.md")
