"""Libraries of defined objects: refinement, termination, simulations and weaken."""

import collections

import defined_mutants
from eventcount import CLIENT, LIBRARY, Eventcount
from support import RARIFY

STALE, RESULT = "can still observe d", "has the result"
EARLY, STUCK = "abstractly it must wait", "never returns from await"

BROKEN = [
    ('"acq_rel"', '"acquire"', STALE),
    ('"acq_rel"', '"release"', "it holds in C11"),
    (' order="acquire"/></do>', "/></do>", STALE),
    (' order="acquire"/>\n', "/>\n", STALE),
    ("<fai ", '<fai by="2" ', EARLY),
    ("n ≥ v", "n ≥ v - 1", EARLY),
    ("n ≥ v", "n ≥ v or v > 4", EARLY),
    ("n ≥ v", "n = v", STUCK),
    ("n ≥ v", "n > v", STUCK),
    ('value="n"', 'value="n mod 4"', RESULT),
]

LINKED = """<specification name="linked"><state name="value"/><state name="links" type="set"/>
  <method name="load_linked">
    <return value="value"/><update state="links" value="insert(links, self)"/>
  </method>
  <method name="store_conditional" args="v">
    <requires>v in 0..9</requires><return value="self in links"/>
    <update state="value" value="v" when="self in links"/>
    <update state="links" value="{}" when="self in links"/>
  </method></specification>"""
TAGGED = """<library name="tagged" implements="linked.xml">
  <var name="word"/><reg name="v"/><reg name="old" init="-1"/><reg name="ok" type="bool"/>
  <method name="load_linked">
    <fai into="old" var="word" by="0"/><return value="old mod 10"/>
  </method>
  <method name="store_conditional" args="v">
    <cas into="ok" var="word" expected="old" value="(old div 10 + 1) * 10 + v"/>
    <return value="ok"/>
  </method></library>"""


class DefinedLibraries(Eventcount):
    def test_each_fault_of_the_eventcount_is_found(self):
        for old, new, words in BROKEN:
            with self.subTest(new):
                self.restore()
                self.edit(LIBRARY, old, new)
                self.assertIn(words, self.rarify(1, "check", LIBRARY, "--budget", "1"))

    def test_each_fault_of_a_conditional_store_is_found(self):
        self.write("linked.xml", LINKED)
        self.rarify(0, "check", self.write("l.xml", TAGGED), "--calls", "3,1")
        for old, new in [("(old div 10 + 1) * 10 + v", "v"), (' init="-1"', ""),
                         ("+ v", "+ bit_and(v, 7)"), ("<cas ", '<cas weak="true" '),
                         ('<fai into="old" var="word" by="0"/>', '<load into="old" var="word"/>')]:
            with self.subTest(new):
                self.edit(self.write("l.xml", TAGGED), old, new)
                self.assertIn(RESULT, self.rarify(1, "check", "l.xml", "--calls", "3,1"))

    def test_the_verdict_says_what_the_clients_kept_to(self):
        (result,) = self.json(0, "check", LIBRARY, "--calls", "2,1", "--client", CLIENT)["results"]
        self.assertEqual(result["verdict"], "refines")
        self.assertIn("await only where sure to be allowed", result["protocol"])
        self.assertIn("await.v in {1, 2}", result["arguments"])

    def test_a_method_that_no_client_may_call_gets_a_warning(self):
        self.edit("eventcount.xml", "v > 0", "count > 20")
        self.assertIn("no call of this method returns",
                      self.rarify(0, "check", LIBRARY, "--calls", "2,1"))

    def test_published_algorithms_refine_their_objects(self):
        self.assertGreaterEqual(len(defined_mutants.DEFINED), 8)
        results = self.json(0, "check", "--calls", "2,2", *defined_mutants.DEFINED)["results"]
        self.assertEqual([r["verdict"] for r in results if r["kind"] == "refinement"],
                         ["refines"] * len(defined_mutants.DEFINED))

    def test_the_two_searches_agree_on_mutants(self):
        verdicts = collections.Counter(defined_mutants.compare(RARIFY, seed, self.dir, 1)
                                       for seed in range(20))
        self.assertGreaterEqual(min(verdicts["refines"], verdicts["refuted"]), 3, verdicts)

    def test_a_simulation_needs_each_of_its_parts(self):
        self.copy("try_lock.xml")
        self.assertIn("simulation holds",
                      self.rarify(0, "check", self.copy("swap_try_lock.xml"), "--calls", "2,1"))
        for old, new, verdict in [
            ("covered(word = 1)", "covered(word = 0)", "simulation refuted"),
            ("promised = 1", "promised = 0", "simulation refuted"),
            ("<assert>result = promised</assert>", "", "return_try_acquire_answers fails"),
            (" and view(w) ≤ view(latest(word))", "", "keeps_observation fails"),
        ]:
            with self.subTest(old):
                self.edit(self.copy("swap_try_lock.xml"), old, new)
                self.assertIn(verdict,
                              self.rarify(1, "check", "swap_try_lock.xml", "--calls", "2,1"))

    def test_weaken_keeps_what_the_definition_synchronises(self):
        def needs():
            (result,) = self.json(0, "weaken", LIBRARY, "--calls", "2,1")["results"]
            return [order["need"] for order in result["orders"]]

        self.assertEqual(needs(), ["needed"] * 4)
        self.edit("eventcount.xml", '<synchronises with="advance"/>', "")
        self.assertEqual(needs(), ["needed"] * 3 + ["not needed"])

    def test_a_client_on_a_broken_library_fails(self):
        self.edit(LIBRARY, ' order="acquire"/></do>', "/></do>")
        self.assertIn("r = 0", self.rarify(1, "check", CLIENT, "--use", f"e={LIBRARY}"))
        self.edit(CLIENT, "r = 5", "e.count = 1")
        self.assertIn("no meaning on a library",
                      self.rarify(2, "check", CLIENT, "--use", f"e={LIBRARY}"))
