"""Measures Rarify beside GenMC and herd7, in one run, and prints the tables of the measurements.

Each family grows until GenMC no longer finishes in time. Rarify then gets the largest size that it
did finish: the litmus test if the family has one, or else the model in models/scale.
"""

import argparse
import json
import shlex
import subprocess
import sys
from pathlib import Path

from bench_c11 import C11_FAMILIES, SIZES
from bench_refinement import compare_relinche
from measure import Command, against, median_run, row, run, table

MODELS = Path(__file__).resolve().parents[1] / "models" / "scale"
GENMC_OPTIONS = ["-rc11", "-disable-estimation", "-disable-mm-detector"]
MOST_BYTES = 64
FAMILY_HEADINGS = ("Family", "N", "GenMC (s)", "Rarify (s)", "Ratio", "States", "Bytes per state")
TABLES = ("growth", "litmus", "families", "c11", "refinement")


def search_size(command: Command) -> tuple[int, int]:
    """The states that a search stores, and its bytes."""
    output = subprocess.run([*command, "--json"], capture_output=True, check=False).stdout
    search = json.loads(output)["results"][0]["search"]
    return search["states"], search["bytes"]


def check_command(rarify: str, model: str, settings: Command) -> Command:
    """GenMC does not check termination either, unless it is asked to."""
    return [rarify, "check", "--memory-model", "rc11", "--no-termination", *settings,
            str(MODELS / f"{model}.xml")]


def our_command(rarify: str, scale: Path, family: str, size: int) -> Command:
    family = family.removesuffix("_sym")
    litmus = scale / family / f"{family}-{size:02}.litmus"
    if litmus.exists():
        return [rarify, "outcomes", str(litmus)]
    return check_command(rarify, family, ["--set", f"N={size}"])


def largest_in_time(genmc: Command, name: str, programs: dict[int, Command],
                    limit: float) -> tuple[int, float]:
    best = None
    for size, program in sorted(programs.items()):
        print(f"GenMC on {name} {size}", file=sys.stderr)
        result = run([*genmc, *GENMC_OPTIONS, *program], limit)
        if not result:
            break
        if result.status:
            sys.exit(f"GenMC ended with status {result.status} on {shlex.join(program)}")
        best = size, result.seconds
    if not best:
        sys.exit(f"GenMC finished nothing of {name}")
    return best


def family_row(name: str, size: int, theirs: float, command: Command) -> None:
    ours = median_run(command).seconds
    states, held = search_size(command)
    target = 1 if name.endswith("_sym") else 10
    row(f"`{name}`", size, f"{theirs:.2f}", f"{ours:.3f}",
        against(f"{theirs / ours:,.0f}", theirs / ours >= target, str(target)), f"{states:,}",
        against(f"{held / states:.0f}", held <= MOST_BYTES * states, str(MOST_BYTES)))


def compare_genmc(rarify: str, genmc: Command, scale: Path, limit: float) -> None:
    table(*FAMILY_HEADINGS)
    for directory in sorted({path.parent for path in scale.glob("*/*.c")}):
        programs = {int(path.stem.rsplit("-", 1)[1]): [str(path)] for path in directory.glob("*.c")}
        size, theirs = largest_in_time(genmc, directory.name, programs, limit)
        family_row(directory.name, size, theirs, our_command(rarify, scale, directory.name, size))


def compare_c11(rarify: str, genmc: Command, limit: float) -> None:
    table(*FAMILY_HEADINGS)
    for family in C11_FAMILIES:
        programs = {size: family.for_genmc(size) for size in SIZES}
        size, theirs = largest_in_time(genmc, family.name, programs, limit)
        family_row(family.name, size, theirs,
                   check_command(rarify, family.program, family.for_rarify(size)))


def compare_herd(rarify: str, herd: Command, sets: Path) -> None:
    table("Set", "Litmus tests", "herd7 (s)", "Rarify (s)", "Ratio")
    for name in ("litmus", "litmus_full"):
        tests = [str(path) for path in sorted((sets / name).rglob("*.litmus"))]
        theirs = median_run([*herd, "-model", "rc11.cat", *tests], 1).seconds
        ours = median_run([rarify, "outcomes", *tests]).seconds
        row(f"`{name}`", f"{len(tests):,}", f"{theirs:.2f}", f"{ours:.3f}",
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
    parser.add_argument("--relinche", default="", help="GenMC's tests/correct/relinche")
    parser.add_argument("--limit", type=float, default=20, help="GenMC's seconds for one program")
    parser.add_argument("--only", choices=TABLES, help="the one table to print")
    parser.add_argument("--size", type=int, choices=(2, 3, 4), default=4,
                        help="the most inserting threads, and removing ones, for refinement")
    parser.add_argument("sets", type=Path, help="the directory with scale/ and litmus/")
    options = parser.parse_args()
    scale = options.sets / "scale"
    if not scale.is_dir():
        parser.error(f"{options.sets} has no directory scale/")

    def is_wanted(name: str, *needs: str) -> bool:
        if options.only not in (None, name):
            return False
        missing = " and ".join(need.upper() for need in needs if not getattr(options, need))
        if missing and options.only:
            parser.error(f"the table '{name}' needs {missing}")
        if missing:
            print(f"The table '{name}' needs {missing}, so it is left out.", file=sys.stderr)
        return not missing

    # These two go first, because a child's peak memory is never less than this process's was.
    if is_wanted("refinement", "genmc", "relinche"):
        compare_relinche(options.rarify, [*options.genmc, *GENMC_OPTIONS], Path(options.relinche),
                         scale / "refinement", options.size)
    if is_wanted("growth"):
        show_growth(options.rarify, scale)
    if is_wanted("litmus", "herd"):
        compare_herd(options.rarify, options.herd, options.sets)
    if is_wanted("families", "genmc"):
        compare_genmc(options.rarify, options.genmc, scale, options.limit)
    if is_wanted("c11", "genmc"):
        compare_c11(options.rarify, options.genmc, options.limit)


if __name__ == "__main__":
    main()
