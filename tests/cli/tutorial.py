"""Runs the console blocks of a tutorial in docs, and compares what they print."""

import os
import re
import subprocess
from pathlib import Path

from support import RARIFY, ROOT

COMMAND = re.compile(r"^\$ (.*<<'EOF'\n(?:.*\n)*?EOF\n|.*\n)((?:(?!\$ ).*\n)*)", re.M)


def follow(case, name="tutorial.md"):
    """In the expected output, ... stands for any text."""
    case.env["PATH"] = f"{Path(RARIFY).parent}{os.pathsep}{case.env['PATH']}"
    page = (ROOT / "docs" / name).read_text(encoding="utf-8")
    steps = [step for block in re.findall(r"```console\n(.*?)```", page, re.S)
             for step in COMMAND.findall(block)]
    case.assertGreater(len(steps), 10)
    for command, expected in steps:
        result = subprocess.run(["sh", "-c", command], cwd=case.dir, env=case.env,
                                capture_output=True, encoding="utf-8")
        pattern = ".*".join(re.escape(part.strip("\n")) for part in expected.split("..."))
        case.assertRegex(result.stdout, re.compile(rf"\A{pattern}\n?\Z", re.S), result.stderr)
        case.assertIn(result.returncode, (0, 1), result.stderr)
