"""Replays under rc20, with Isabelle itself."""

import os
import subprocess

from support import Case
from test_replays import EARLY, RACY

# Each claims the state in which the second thread has seen the flag, but not the store before it.
ATTEMPTS = {"right": "(0,0,1,2) (0,0,1) (1,1,0) (1,0,0,1)",
            "late": "(0,0,1,1) (0,0,1) (1,1,0) (1,0,0,2)",
            "other_values": "(0,0,1,1) (0,0,1) (1,1,0) (1,1,0,2)"}
THEORY = r"""theory {name} imports Model_early begin
theorem "\<exists>s. reachable program s \<and> r1_a (regs s) = 1 \<and> r1_b (regs s) = 0"
  by (rarify_replay {moves})
end
"""


class Replay(Case):
    isabelle = os.environ.get("ISABELLE", "isabelle")

    def build(self):
        run = subprocess.run([self.isabelle, "build", "-d", self.rarify(0, "--library").strip(),
                              "-o", "threads=2", "-c", "-D", "out"], cwd=self.dir,
                             env={**self.env, "RARIFY_REPORT": str(self.dir / "report")},
                             capture_output=True, text=True, check=False)
        return run.returncode, run.stdout + run.stderr

    def test_outcomes_and_races_are_proved_and_wrong_executions_are_not(self):
        self.rarify(0, "gen", "--outcomes", self.write("a.litmus", EARLY),
                    self.write("b.litmus", RACY), "-o", "out")
        status, output = self.build()
        self.assertEqual(status, 0, output)
        self.assertAllIn(self.read("report"), "Outcomes_early\treplayed\tproved",
                         "Outcomes_racy\treplayed\tproved")
        for name, moves in ATTEMPTS.items():
            self.write(f"out/{name}.thy", THEORY.format(name=name, moves=moves))
        self.write("out/ROOT", f"session Attempts = Rarify + theories {' '.join(ATTEMPTS)}\n")
        status, output = self.build()
        self.assertNotEqual(status, 0, output)
        self.assertAllIn(output, "Step 4 of the execution is not possible", "late.thy",
                         "The execution does not end in such a state", "other_values.thy")
        self.assertNotIn("right.thy", output)
