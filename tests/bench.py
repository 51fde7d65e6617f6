"""Measures Rarify beside GenMC and herd7, in one run, and prints the tables of the measurements.

Each family grows until GenMC no longer finishes in time. Rarify then gets the largest size that it
did finish: the litmus test if the family has one, or else the model in models/scale.
"""

import argparse
import json
import os
import shlex
import statistics
import subprocess
import sys
import threading
import time
from dataclasses import dataclass
from pathlib import Path

MODELS = Path(__file__).resolve().parents[1] / "models" / "scale"
GENMC_OPTIONS = ["-rc11", "-disable-estimation", "-disable-mm-detector"]
REPEATS = 5
MOST_BYTES = 64

Command = list[str]


@dataclass(frozen=True)
class Run:
    seconds: float
    mebibytes: float
    status: int


def run(command: Command, limit: float = 600) -> Run | None:
    """None if it does not finish within the limit."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as child:
        timer = threading.Timer(limit, child.kill)
        timer.start()
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        timer.cancel()
        child.returncode = os.waitstatus_to_exitcode(status)
    return Run(seconds, usage.ru_maxrss / 1024, child.returncode) if seconds < limit else None


def median_run(command: Command, repeats: int = REPEATS, status: int = 0) -> Run:
    runs = [result for _ in range(repeats) if (result := run(command)) and result.status == status]
    if len(runs) < repeats:
        sys.exit(f"this did not end with status {status}: {shlex.join(command)[:200]}")
    return Run(statistics.median(r.seconds for r in runs), max(r.mebibytes for r in runs), status)


def search_size(command: Command) -> tuple[int, int]:
    """The states that a search stores, and its bytes."""
    output = subprocess.run([*command, "--json"], capture_output=True, check=False).stdout
    search = json.loads(output)["results"][0]["search"]
    return search["states"], search["bytes"]


def our_command(rarify: str, scale: Path, family: str, size: int) -> Command:
    """GenMC does not check termination either, unless it is asked to."""
    family = family.removesuffix("_sym")
    litmus = scale / family / f"{family}-{size:02}.litmus"
    if litmus.exists():
        return [rarify, "outcomes", str(litmus)]
    return [rarify, "check", "--memory-model", "rc11", "--no-termination", "--set", f"N={size}",
            str(MODELS / f"{family}.xml")]


def largest_in_time(genmc: Command, directory: Path, limit: float) -> tuple[int, float]:
    best = None
    for program in sorted(directory.glob("*.c")):
        print(f"GenMC on {program.name}", file=sys.stderr)
        result = run([*genmc, *GENMC_OPTIONS, str(program)], limit)
        if not result:
            break
        if result.status:
            sys.exit(f"GenMC ended with status {result.status} on {program}")
        best = int(program.stem.rsplit("-", 1)[1]), result.seconds
    if not best:
        sys.exit(f"GenMC finished nothing in {directory}")
    return best


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table(*headings: str) -> None:
    print()
    row(*headings)
    print("|" + "---|" * len(headings))


def against(value: str, met: bool, target: str) -> str:
    return value if met else f"**{value}** (target {target})"


def compare_genmc(rarify: str, genmc: Command, scale: Path, limit: float) -> None:
    table("Family", "N", "GenMC (s)", "Rarify (s)", "Ratio", "States", "Bytes per state")
    for directory in sorted(path for path in scale.iterdir() if path.is_dir()):
        size, theirs = largest_in_time(genmc, directory, limit)
        command = our_command(rarify, scale, directory.name, size)
        ours = median_run(command).seconds
        states, held = search_size(command)
        target = 1 if directory.name.endswith("_sym") else 10
        row(f"`{directory.name}`", size, f"{theirs:.2f}", f"{ours:.3f}",
            against(f"{theirs / ours:,.0f}", theirs / ours >= target, str(target)), f"{states:,}",
            against(f"{held / states:.0f}", held <= MOST_BYTES * states, str(MOST_BYTES)))


def compare_herd(rarify: str, herd: Command, litmus: Path) -> None:
    tests = [str(path.with_suffix(".litmus")) for path in sorted(litmus.rglob("*.expected"))]
    theirs = median_run([*herd, "-model", "rc11.cat", *tests], 3).seconds
    ours = median_run([rarify, "outcomes", *tests]).seconds
    table("Litmus tests", "herd7 (s)", "Rarify (s)", "Ratio")
    row(len(tests), f"{theirs:.2f}", f"{ours:.3f}",
        against(f"{theirs / ours:.0f}", theirs / ours >= 50, "50"))


def show_growth(rarify: str, scale: Path) -> None:
    treiber = {size: our_command(rarify, scale, "treiber", size) for size in (4, 5, 6)}
    cases = [("`treiber` 4", treiber[4], 0),
             ("`treiber` 5", treiber[5], 0),
             ("`treiber` 5, one core", [*treiber[5], "--jobs", "1"], 0),
             ("`treiber` 6, stopped", [*treiber[6], "--max-states", "100000"], 3),
             ("`treiber` 6, stopped", [*treiber[6], "--max-states", "1000000"], 3),
             ("`corr` 8", our_command(rarify, scale, "corr", 8), 0),
             ("`corr` 9", our_command(rarify, scale, "corr", 9), 0)]
    table("Search", "States", "Time (s)", "Peak memory (MiB)", "Bytes per state")
    for name, command, status in cases:
        result = median_run(command, 3, status)
        states, held = search_size(command)
        row(name, f"{states:,}", f"{result.seconds:.2f}", f"{result.mebibytes:.0f}",
            against(f"{held / states:.0f}", held <= MOST_BYTES * states, str(MOST_BYTES)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rarify", required=True)
    parser.add_argument("--genmc", type=shlex.split, default=[], help="the command for GenMC")
    parser.add_argument("--herd", type=shlex.split, default=[], help="the command for herd7")
    parser.add_argument("--limit", type=float, default=20, help="GenMC's seconds for one program")
    parser.add_argument("sets", type=Path, help="the directory with scale/ and litmus/")
    options = parser.parse_args()
    if not (options.sets / "scale").is_dir():
        parser.error(f"{options.sets} has no directory scale/")
    # First, because a child's peak memory is never less than this process's was.
    show_growth(options.rarify, options.sets / "scale")
    if options.herd:
        compare_herd(options.rarify, options.herd, options.sets / "litmus")
    if options.genmc:
        compare_genmc(options.rarify, options.genmc, options.sets / "scale", options.limit)
    for name, given in (("HERD", options.herd), ("GENMC", options.genmc)):
        if not given:
            print(f"{name} was not given, so that peer was not measured.", file=sys.stderr)


if __name__ == "__main__":
    main()
