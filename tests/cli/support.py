"""Runs the program as a user would, in a directory of the test's own."""

import json
import os
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MODELS = ROOT / "models"
# test_c11_models.py has these, at smaller sizes or without their outlines.
LARGE_OUTLINES = ("chase_lev_deque", "dekker", "fenced_sequence_lock", "reference_count")
LOCKS = [path for path in sorted(MODELS.glob("*.xml"))
         if 'implements="lock"' in path.read_text(encoding="utf-8")]
RARIFY = os.environ.get("RARIFY", str(ROOT / "build" / "rarify"))
MOCK_ISABELLE = str(Path(__file__).with_name("mock_isabelle.py"))

# Text that would break out of a page, a LaTeX document, a theory or a shell.
HOSTILE = r"""\end{document} \input{x} } $ % ^^5c # & </p><script></script> "'` {{name}} *) @{ML}"""

# A sanitizer's report must not look like one of the program's own exit statuses.
SANITIZERS = {"ASAN_OPTIONS": "exitcode=99", "UBSAN_OPTIONS": "exitcode=99"}


class Case(unittest.TestCase):
    isabelle = MOCK_ISABELLE

    def setUp(self):
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.dir = Path(directory.name)
        (self.dir / "tmp").mkdir()
        # The mock runs on this very interpreter, and not through a slow launcher of it.
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        self.env = {**os.environ, **SANITIZERS, "ISABELLE": self.isabelle, "PATH": path,
                    "TMPDIR": str(self.dir / "tmp")}

    def start(self, *arguments, **options):
        return subprocess.Popen([RARIFY, *map(str, arguments)], cwd=self.dir, env=self.env,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                encoding="utf-8", **options)

    def finish(self, process, status):
        output = process.communicate()[0]
        self.assertEqual(process.returncode, status, output)
        return output

    def rarify(self, status, *arguments, **options):
        """Checks the exit status, and returns both output streams."""
        return self.finish(self.start(*arguments, **options), status)

    def json(self, status, command, *arguments):
        process = subprocess.run([RARIFY, command, "--json", *map(str, arguments)], cwd=self.dir,
                                 env=self.env, capture_output=True, check=False)
        self.assertEqual(process.returncode, status, process.stderr)
        document = json.loads(process.stdout)
        self.assertEqual(document["status"], status)
        return document

    def wait_for(self, name, process):
        while not (self.dir / name).exists():
            self.assertIsNone(process.poll())
            time.sleep(0.01)

    def leftovers(self):
        """What the mock's home has of Rarify's own sessions."""
        return sorted((self.dir / "mock_home").rglob("Rarify_*"))

    def write(self, name, text):
        (self.dir / name).write_text(text, encoding="utf-8")
        return name

    def read(self, name):
        return (self.dir / name).read_text(encoding="utf-8")

    def edit(self, name, old, new):
        self.assertIn(old, self.read(name))
        self.write(name, self.read(name).replace(old, new))

    def model(self, body):
        return self.write("m.xml", f'<model name="m" version="1">\n{body}\n</model>\n')

    def copy(self, name):
        return self.write(Path(name).name, (MODELS / name).read_text(encoding="utf-8"))

    def snapshot(self, directory="out"):
        return {path.name: path.read_bytes() for path in (self.dir / directory).iterdir()}

    def assertAllIn(self, output, *expected):
        for text in expected:
            self.assertIn(text, output)
