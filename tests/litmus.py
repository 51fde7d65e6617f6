"""Compares `rarify outcomes` with herd7's results for a directory of litmus tests.

X.expected has them for rc11.cat, and X.rar where they differ without release sequences. Each test
is also imported, and its model must give the same. A test without results must be refused.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path


def run(*command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, capture_output=True, text=True, check=False)


def states(output: str) -> str:
    """Without the test's name, which a model may have to shorten."""
    return re.sub(r"(?m)^Observation \S+", "Observation", output)


def disagreements(rarify: str, test: Path, model: Path) -> Iterator[str]:
    rc11, rar = test.with_suffix(".expected"), test.with_suffix(".rar")
    if not rc11.exists():
        refusal = run(rarify, "outcomes", test)
        if refusal.returncode != 2 or not re.search(r":\d+:\d+: .*outside RC11", refusal.stderr):
            yield "it is not refused by name"
        return
    model.write_text(run(rarify, "import", test).stdout, encoding="utf-8")
    for name, results in (("rc11", rc11), ("rar", rar if rar.exists() else rc11)):
        expected = results.read_text(encoding="utf-8")
        direct = run(rarify, "outcomes", "--memory-model", name, test)
        if direct.returncode or direct.stdout != expected:
            yield f"under {name}\n{direct.stdout}{direct.stderr}"
        imported = run(rarify, "outcomes", "--memory-model", name, model)
        if states(imported.stdout) != states(expected):
            yield f"as imported, under {name}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rarify", required=True)
    parser.add_argument("directory", type=Path)
    options = parser.parse_args()
    tests = sorted(options.directory.rglob("*.litmus"))
    wrong = 0
    with tempfile.TemporaryDirectory() as scratch:
        for test in tests:
            found = list(disagreements(options.rarify, test, Path(scratch, "model.xml")))
            wrong += bool(found)
            for what in found:
                print(f"{test}: {what}")
    print(f"{len(tests) - wrong} of {len(tests)} litmus tests agree with herd7, or are refused")
    return int(wrong > 0 or not tests)


if __name__ == "__main__":
    sys.exit(main())
