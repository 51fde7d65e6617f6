"""Compares `rarify outcomes` with herd7 on seeded random litmus tests.

herd7 runs the plain text of each. Rarify runs that, the rich text, and the import of the rich text.
"""

import argparse
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from litmus import run
from random_litmus import generate


def herd_outcomes(herd: str, test: Path, seconds: float) -> str | None:
    """In Rarify's format, or None if herd7 takes too long."""
    try:
        result = subprocess.run([*shlex.split(herd), "-c11", "-model", "rc11.cat", "-unroll", "2",
                                 str(test)], capture_output=True, text=True, timeout=seconds,
                                check=False)
    except subprocess.TimeoutExpired:
        return None
    found = re.search(r"(?ms)^(States .*?)^(?:Loop )?(?:Ok|No|Undef)$.*^(Observation \S+ \w+)",
                      result.stdout)
    return f"{found[1]}{found[2]}\n" if found else result.stdout + result.stderr


def rarify_outcomes(rarify: str, plain: Path, rich: Path) -> dict[str, str]:
    model = rich.with_suffix(".xml")
    imported = run(rarify, "import", rich, "-o", model)
    results = {path.name: run(rarify, "outcomes", "--memory-model", "rc11", path)
               for path in (plain, rich, model)}
    return {name: result.stdout + result.stderr + imported.stderr
            for name, result in results.items()}


def lines(text: str) -> list[str]:
    """herd7 sorts the values of a narrow unsigned type as if they had a sign."""
    return sorted(text.splitlines())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rarify", required=True)
    parser.add_argument("--herd", required=True, help="its path, with any options that it needs")
    parser.add_argument("--programs", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=1, help="that of the first program")
    parser.add_argument("--timeout", type=float, default=4, help="seconds for herd7 on one program")
    options = parser.parse_args()
    wrong = slow = 0
    with tempfile.TemporaryDirectory() as scratch:
        plain, rich = Path(scratch, "plain.litmus"), Path(scratch, "rich.litmus")
        for seed in range(options.seed, options.seed + options.programs):
            test = generate(seed)
            plain.write_text(test.plain, encoding="utf-8")
            rich.write_text(test.rich, encoding="utf-8")
            expected = herd_outcomes(options.herd, plain, options.timeout)
            slow += expected is None
            for name, found in rarify_outcomes(options.rarify, plain, rich).items():
                if expected is not None and lines(found) != lines(expected):
                    print(f"Seed {seed}, {name}:\n{test.plain if 'plain' in name else test.rich}"
                          f"herd7:\n{expected}Rarify:\n{found}", flush=True)
                    wrong += 1
                    break
    compared = options.programs - slow
    print(f"{compared - wrong} of {compared} programs agree with herd7; it timed out on {slow}")
    return int(wrong > 0 or not compared)


if __name__ == "__main__":
    sys.exit(main())
