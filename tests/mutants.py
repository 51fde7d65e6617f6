"""Measures how often `rarify check` and Isabelle agree on mutants of the given outlines.

A mutant drops one conjunct, or changes one number or one memory order. The sample is seeded.
The run fails if Isabelle proves a mutant that `check` rejects, or proves less than 95% of those
that it accepts. The originals must be proved, since Isabelle gets only the obligations that differ.
"""

import argparse
import json
import os
import random
import re
import subprocess
import sys
import tempfile
import xml.etree.ElementTree as ET
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

CLAIMS = {"assert", "invariant", "define", "post"}
ORDERS = ["relaxed", "acquire", "release", "acq_rel"]
C11_ORDERS = [*ORDERS, "seq_cst", "plain"]
ACCESSES = {"load", "store", "cas", "fai", "swap", "call", "fence"}
VERDICTS = ["accepted", "refuted", "not inductive", "inconclusive"]
REQUIRED_SHARE = 0.95
# With more facts than this, only statements and assertions change. The rest means the whole proof.
LARGE = 100
GLOBAL = {"invariant", "define", "var", "ghost", "reg", "param"}
NAME = r"[\w']+"


@dataclass(frozen=True)
class Mutant:
    model: str
    kind: str
    change: str
    xml: str


def conjunct_bounds(text: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    """The operands of `and` in text[start:end], at every depth of parentheses."""
    depth, opened, begun, joined = 0, start, start, False
    for token in re.compile(r"[()]|\b(?:and|or|implies)\b|:|$").finditer(text, start, end):
        if token[0] == "(":
            opened = token.end() if depth == 0 else opened
            depth += 1
        elif token[0] == ")":
            depth -= 1
            if depth == 0:
                yield from conjunct_bounds(text, opened, token.start())
        elif depth == 0:
            if joined or token[0] == "and":
                yield begun, token.start()
            begun, joined = token.end(), token[0] == "and"


def without_conjuncts(text: str) -> Iterator[str]:
    for start, end in list(conjunct_bounds(text, 0, len(text))) or [(0, len(text))]:
        yield f"{text[:start]} true {text[end:]}"


def with_other_numbers(text: str) -> Iterator[str]:
    for number in re.finditer(r"\b\d+\b", text):
        for value in (int(number[0]) - 1, int(number[0]) + 1):
            yield f"{text[:number.start()]}{value}{text[number.end():]}"


def edits(element: ET.Element, orders: list[str]) -> Iterator[tuple[str, str, str]]:
    """A kind of change, the attribute that changes or "" for the text, and the new value."""
    if element.tag in CLAIMS and not len(element):
        yield from (("conjunct", "", new) for new in without_conjuncts(element.text or ""))
        yield from (("value", "", new) for new in with_other_numbers(element.text or ""))
    for name in ("value", "args", "init"):
        yield from (("value", name, new) for new in with_other_numbers(element.get(name, "")))
    if element.tag in ACCESSES:
        yield from (("order", "order", o) for o in orders if o != element.get("order", "relaxed"))


def movable(path: Path) -> ET.Element:
    """The model, in a form that finds its definitions from any directory."""
    root = ET.parse(path).getroot()
    for used in root.iter("object"):
        if used.attrib["spec"].endswith(".xml"):
            used.set("spec", str(path.resolve().parent / used.attrib["spec"]))
    return root


def mutants_of(path: Path, is_large: bool) -> Iterator[Mutant]:
    elements = list(ET.parse(path).iter())
    is_c11 = any(e.tag == "fence" or e.get("order") in ("seq_cst", "plain") for e in elements)
    for index, original in enumerate(elements):
        if is_large and original.tag in GLOBAL:
            continue
        for kind, attribute, new in edits(original, C11_ORDERS if is_c11 else ORDERS):
            root = movable(path)
            element = list(root.iter())[index]
            if attribute:
                element.set(attribute, new)
            else:
                element.text = new
            change = " ".join(ET.tostring(element, encoding="unicode").split())
            yield Mutant(path.stem, kind, change, ET.tostring(root, encoding="unicode"))


def run(rarify: str, mutant: Mutant, *arguments: str) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as directory:
        Path(directory, "mutant.xml").write_text(mutant.xml, encoding="utf-8")
        command = [rarify, *arguments, "mutant.xml"]
        return subprocess.run(command, cwd=directory, capture_output=True, text=True, check=False)


def checked(rarify: str, mutant: Mutant) -> str | None:
    """The verdict of `check`, or None if the mutant is no model."""
    result = run(rarify, mutant, "check", "--no-repair", "--no-termination")
    if result.returncode == 1:
        return "not inductive" if "not inductive" in result.stdout else "refuted"
    return {0: "accepted", 2: None, 3: "inconclusive"}[result.returncode]


def definitions(theory: Path) -> dict[str, str]:
    """By name. All else that declares something is under the empty name."""
    found = {"": ""}
    for block in theory.read_text(encoding="utf-8").partition("\nbegin\n")[2].split("\n\n"):
        name = re.match(r"definition (\S+)", block)
        if name:
            found[name[1]] = block
        elif re.match(r"datatype|record|abbreviation \"", block):
            found[""] += block
    return found


def changed_names(model: Path, original: Path) -> set[str]:
    """The definitions that differ, and those that use them."""
    new, old = definitions(model), definitions(original)
    changed = {name for name in new if new[name] != old.get(name) or new[""] != old[""]}
    for name, text in new.items():
        if changed & set(re.findall(NAME, text)):
            changed.add(name)
    return changed


def cut_down(out: Path, mutant: str, original: str) -> list[str]:
    """Leaves in the mutant's theory the obligations that the original lacks, and names them."""
    theory = out / f"Theorems_{mutant}.thy"
    text = theory.read_text(encoding="utf-8")
    known = (out / f"Theorems_{original}.thy").read_text(encoding="utf-8")
    changed = changed_names(out / f"Model_{mutant}.thy", out / f"Model_{original}.thy")
    lemmas = list(re.finditer(r'^lemma (\S+):\s+"([^"]*)"\s+by rarify\n', text, re.M))
    new = [lemma for lemma in lemmas
           if lemma[0] not in known or changed & set(re.findall(NAME, lemma[2]))]
    audit = f"rarify_audit Model_{mutant}: {' '.join(lemma[1] for lemma in new)}" if new else ""
    theory.write_text("\n".join([text[:lemmas[0].start()], *(lemma[0] for lemma in new), audit,
                                 "end\n"]), encoding="utf-8")
    return [lemma[1] for lemma in new]


def proved(rarify: str, models: list[Path], mutants: list[Mutant]) -> list[bool]:
    """All go into one session, since starting Isabelle takes longer than proving one."""
    with tempfile.TemporaryDirectory() as scratch:
        paths = [Path(scratch, f"mutant{number}.xml") for number in range(len(mutants))]
        for path, mutant in zip(paths, mutants):
            root = ET.fromstring(mutant.xml)
            root.set("name", path.stem)
            ET.ElementTree(root).write(path, encoding="utf-8")
        out, report = Path(scratch, "out"), Path(scratch, "report")
        subprocess.run([rarify, "gen", *models, *paths, "-o", out], stdout=subprocess.DEVNULL,
                       check=True)
        due = [cut_down(out, path.stem, mutant.model) for path, mutant in zip(paths, mutants)]
        (out / "ROOT").write_text("session Mutants = Rarify + theories\n" + "".join(
            f"  Theorems_{path.stem}\n" for path, names in zip(paths, due) if names))
        library = subprocess.check_output([rarify, "--library"], text=True).strip()
        report.touch()
        build = subprocess.run(
            [os.environ.get("ISABELLE", "isabelle"), "build", "-c", "-o",
             f"threads={max(2, os.cpu_count() or 2)}", "-d", library, "-D", out],
            env={**os.environ, "RARIFY_REPORT": str(report)}, capture_output=True, text=True,
            check=False)
        rows = [line.split("\t") for line in report.read_text(encoding="utf-8").splitlines()]
        verdicts = {(theory, fact): verdict for theory, fact, verdict, _ in rows}
        results = []
        for path, mutant, names in zip(paths, mutants, due):
            found = {verdicts.get((f"Theorems_{path.stem}", name)) for name in names}
            if None in found:
                sys.exit(f"{build.stdout[-2000:]}{build.stderr}"
                         f"no verdict on {mutant.model} with {mutant.change}")
            results.append(found <= {"proved"})
        return results


def proved_facts(rarify: str, model: Path, proofs: Path) -> int:
    status = subprocess.check_output([rarify, "status", "--json", model, "-o", proofs])
    return len(json.loads(status)["results"][-1]["facts"])  # its definitions come first


def sample(rarify: str, models: dict[Path, int], count: int, seed: int) -> list[tuple[Mutant, str]]:
    """Takes one valid mutant of each model and kind in turn, until there are enough."""
    pools: dict[tuple[str, str], list[Mutant]] = {}
    for path in sorted(models):
        for mutant in mutants_of(path, models[path] > LARGE):
            pools.setdefault((mutant.model, mutant.kind), []).append(mutant)
    generator = random.Random(seed)
    chosen: list[tuple[Mutant, str]] = []
    while len(chosen) < count and any(pools.values()):
        for pool in pools.values():
            verdict = None
            while pool and verdict is None:
                mutant = pool.pop(generator.randrange(len(pool)))
                verdict = checked(rarify, mutant)
            if verdict is not None:
                chosen.append((mutant, verdict))
    return chosen[:count]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="+", type=Path)
    parser.add_argument("--rarify", type=Path, required=True)
    parser.add_argument("--proofs", type=Path, required=True)
    parser.add_argument("--count", type=int, default=210)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    rarify = str(options.rarify.resolve())
    sizes = {model: proved_facts(rarify, model, options.proofs) for model in options.models}
    chosen = sample(rarify, sizes, options.count, options.seed)

    tally: Counter[tuple[str, bool]] = Counter()
    results = proved(rarify, options.models, [mutant for mutant, _ in chosen])
    for number, ((mutant, verdict), result) in enumerate(zip(chosen, results), 1):
        tally[verdict, result] += 1
        note = "" if result == (verdict == "accepted") else f"  DISAGREES: {mutant.change}"
        print(f"{number}/{len(chosen)} {mutant.model}, {mutant.kind}: {verdict}, "
              f"{'proved' if result else 'not proved'}{note}")

    print("\n| `check` says | Mutants | Proved by Isabelle |\n|---|---|---|")
    for verdict in VERDICTS:
        print(f"| {verdict} | {tally[verdict, True] + tally[verdict, False]} "
              f"| {tally[verdict, True]} |")
    accepted = tally["accepted", True] + tally["accepted", False]
    unsound = tally["refuted", True] + tally["not inductive", True]
    return int(unsound > 0 or tally["accepted", True] < REQUIRED_SHARE * accepted)


if __name__ == "__main__":
    sys.exit(main())
