"""Has Isabelle replay every outcome that herd7 allows under rc20, for a sample of litmus tests.

herd7's results are in X.rc20, or else in X.expected. They are compared with the statements of the
theorems from `rarify gen --outcomes`, and Isabelle must then prove and audit those.
"""

import argparse
import itertools
import json
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

WHOLE_FOLDER = "sc_shapes"
REACHABLE = r"\<exists>s. reachable program s"
RACE = [REACHABLE, "has_race access_mark (mem s)"]
AUDIT = r'(?m)^lemmas replayed =([\w\s]*)^rarify_audit\s+"\w+":\s+replayed$'

# What a theorem speaks of, and herd7's name for that.
PLACES = {r"r(\d+)_(\w+) \(regs s\)": r"\1:\2",
          r"last_value loc_(\w+) \(mem s\)": r"[\1]",
          r"last_value \(loc_(\w+) (\d+)\) \(mem s\)": r"\1[\2]"}

State = frozenset[str]


@dataclass(frozen=True)
class Result:
    states: frozenset[State]
    has_race: bool


@dataclass(frozen=True)
class Test:
    path: Path
    folder: str
    text: str
    herd: Result


def mentions(*patterns: str) -> Callable[[Test], bool]:
    return lambda test: all(re.search(pattern, test.text) for pattern in patterns)


def tells_apart(test: Test) -> bool:
    return test.path.with_suffix(".rc20").exists()


UPDATE = r"atomic_(fetch_|exchange|compare_)|[SW]CAS"
FEATURES: dict[str, Callable[[Test], bool]] = {
    "a fence": mentions(r"atomic_thread_fence"),
    "an SC fence": mentions(r"atomic_thread_fence\s*\(\s*memory_order_seq_cst"),
    "a plain access": mentions(r"(?m)(^|[=;{])\s*\*\s*\w"),
    "a race": lambda test: test.herd.has_race,
    "an update": mentions(UPDATE),
    "a release and an update": mentions(UPDATE, r"_release|_acq_rel"),
    "other results under rc11": tells_apart,
}


def read_test(path: Path, directory: Path) -> Test:
    own = path.with_suffix(".rc20")
    lines = (own if own.exists() else path.with_suffix(".expected")).read_text("utf-8").splitlines()
    rows = lines[1:1 + int(lines[0].removeprefix("States "))]
    states = frozenset(frozenset(row.replace(";", " ").split()) for row in rows)
    return Test(path, path.parent.relative_to(directory).as_posix(),
                path.read_text("utf-8", "replace"), Result(states, "Flag *undef*" in lines))


def generate(rarify: str, tests: Sequence[Test], directory: Path) -> list[Path] | None:
    """The theory of each test's outcomes, or None if there is an unordered load."""
    result = subprocess.run([rarify, "gen", "--outcomes", "--json", "-o", str(directory),
                             *(str(test.path) for test in tests)],
                            capture_output=True, text=True, check=False)
    if result.returncode and "an unordered load has no meaning" in result.stdout:
        return None
    if result.returncode:
        sys.exit(f"{result.stdout}{result.stderr}rarify gen --outcomes failed")
    return [Path(item["files"]["outcomes"]) for item in json.loads(result.stdout)["results"]]


def theory_names(rarify: str, tests: Sequence[Test]) -> dict[Test, str]:
    """Of those that have a theory."""
    names = {}
    for test in tests:
        with tempfile.TemporaryDirectory() as scratch:
            for theory in generate(rarify, [test], Path(scratch)) or []:
                names[test] = theory.stem.lower()
    return names


def choose(names: dict[Test, str], count: int, seed: int) -> list[Test]:
    """One folder whole, and the tests that tell rc20 from rc11. Then each feature of each other
    folder takes its turn, and then any test.

    Two tests of one name cannot be in the same session.
    """
    chosen = [test for test in names if test.folder == WHOLE_FOLDER]
    others = [test for test in names if test.folder != WHOLE_FOLDER and test.herd.states]
    random.Random(seed).shuffle(others)
    groups = [[test for test in others if test.folder == folder and has(test)]
              for folder in sorted({test.folder for test in others}) for has in FEATURES.values()]
    for test in itertools.chain(filter(tells_apart, others), *itertools.zip_longest(*groups),
                                others):
        if test and len(chosen) < count and all(names[test] != names[other] for other in chosen):
            chosen.append(test)
    return chosen


def value_in_herd(equation: str) -> str:
    """A narrow or unsigned type cuts the value down. Any other form is left as it is."""
    term, _, value = equation.rpartition(" = ")
    term = re.sub(r"^\((.*) \+ (\d+)\) mod \d+ - \2$|^(.*) mod \d+$", r"\1\3", term)
    for pattern, name in PLACES.items():
        if match := re.fullmatch(pattern, term):
            return f"{match.expand(name)}={value.replace(' ', '')}"
    return equation


def stated(theory: str) -> Result:
    """What the theorems say that are audited together, as `replayed`."""
    audited = re.search(AUDIT, theory)
    statements = [" ".join(text.split()).split(r" \<and> ")
                  for name, text in re.findall(r'(?m)^theorem (\w+):\s+"([^"]*)"', theory)
                  if audited and name in audited[1].split()]
    states = (frozenset(value_in_herd(part) for part in parts[2:] if part != "passes_filter s")
              for parts in statements if parts[:2] == [REACHABLE, "finished layout s"])
    return Result(frozenset(states), RACE in statements)


def differences(herd: Result, ours: Result) -> Iterator[str]:
    for state in herd.states - ours.states:
        yield f"no theorem for {'; '.join(sorted(state))}"
    for state in ours.states - herd.states:
        yield f"herd7 does not allow {'; '.join(sorted(state))}"
    if herd.has_race != ours.has_race:
        yield "no theorem for the race" if herd.has_race else "herd7 has no race"


def audited_theories(rarify: str, directory: Path) -> set[str]:
    """Builds the session. The library comes first, so that its time does not count."""
    library = subprocess.run([rarify, "--library"], stdout=subprocess.PIPE, text=True, check=True)
    build = [os.environ.get("ISABELLE", "isabelle"), "build", "-d", library.stdout.strip()]
    report = directory / "report"
    report.touch()
    if subprocess.run([*build, "-b", "Rarify"], check=False).returncode:
        sys.exit("the library does not build")
    start = time.perf_counter()
    if subprocess.run([*build, "-c", "-D", str(directory)], check=False,
                      env={**os.environ, "RARIFY_REPORT": str(report)}).returncode:
        sys.exit("Isabelle has not accepted the replays")
    print(f"Isabelle took {time.perf_counter() - start:.0f} s")
    rows = (line.split("\t") for line in report.read_text("utf-8").splitlines())
    return {row[0] for row in rows if row[1:3] == ["replayed", "proved"]}


def replay(rarify: str, tests: Sequence[Test], directory: Path) -> list[str]:
    """Returns what is wrong."""
    pairs = list(zip(tests, generate(rarify, tests, directory) or [], strict=True))
    wrong = [f"{test.path}: {what}" for test, theory in pairs
             for what in differences(test.herd, stated(theory.read_text("utf-8")))]
    if wrong:
        return wrong
    audited = audited_theories(rarify, directory)
    return [f"{test.path}: {theory.stem} was not audited" for test, theory in pairs
            if test.herd.states and theory.stem not in audited]


def describe(tests: Sequence[Test]) -> None:
    for folder in sorted({test.folder for test in tests}):
        inside = [test for test in tests if test.folder == folder]
        print(f"  {folder}: {len(inside)} tests, "
              f"{sum(len(test.herd.states) for test in inside)} outcomes")
    for feature, has in FEATURES.items():
        print(f"  with {feature}: {sum(map(has, tests))} tests")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rarify", required=True)
    parser.add_argument("--tests", type=int, default=220, help="how many, if there are as many")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("directory", type=Path)
    options = parser.parse_args()
    tests = [read_test(path, options.directory)
             for path in sorted(options.directory.rglob("*.litmus"))]
    names = theory_names(options.rarify, tests)
    left_out = [test for test in tests if test not in names]
    print(f"{len(left_out)} of {len(tests)} tests have an unordered load, and so no theory")
    for test in left_out:
        print(f"  {test.path.relative_to(options.directory)}")
    chosen = choose(names, options.tests, options.seed)
    if not chosen or any(test.folder == WHOLE_FOLDER for test in left_out):
        sys.exit(f"there must be some test to replay, and all of {WHOLE_FOLDER} must have theories")
    print(f"Replaying {len(chosen)} tests")
    describe(chosen)
    with tempfile.TemporaryDirectory() as scratch:
        wrong = replay(options.rarify, chosen, Path(scratch))
    print("\n".join(wrong) or f"Isabelle has replayed what herd7 allows in {len(chosen)} tests: "
          f"{sum(len(test.herd.states) for test in chosen)} outcomes and "
          f"{sum(test.herd.has_race for test in chosen)} races")
    return int(bool(wrong))


if __name__ == "__main__":
    sys.exit(main())
