"""Compares the refinement search with the plain one, on seeded mutants of libraries."""

import argparse
import collections
import copy
import json
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Callable
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

ROOT = Path(__file__).resolve().parents[1]
IMPLEMENTS = {path: ElementTree.parse(path).getroot().get("implements")
              for path in sorted(ROOT.glob("models/**/*.xml")) if b"<library " in path.read_bytes()}
LIBRARIES = [*(path for path, spec in IMPLEMENTS.items() if spec in ("lock", "stack", "queue")),
             *sorted(ROOT.glob("tests/libraries/published/*.xml")),
             *sorted(ROOT.glob("tests/libraries/broken/*.xml"))]
COMPOSED = [ROOT / "models/two_lock_queue.xml", ROOT / "tests/libraries/wrapped_lock.xml",
            ROOT / "tests/libraries/locked_stack.xml",
            *sorted(ROOT.glob("tests/libraries/composed/*.xml"))]
INNER = {"lock": ["models/test_and_set_lock.xml", "models/ticket_lock.xml",
                  "tests/libraries/peterson_lock.xml", "tests/libraries/composed/gated_lock.xml"],
         "stack": ["models/treiber_stack.xml", "tests/libraries/bounded_stack.xml",
                   "tests/libraries/composed/waiting_stack.xml"],
         "queue": ["models/unproved/michael_scott_queue.xml", "tests/libraries/slot_queue.xml",
                   "tests/libraries/composed/boxed_queue.xml"],
         "gate": ["tests/defined/gate_word.xml"], "shared_lock": ["tests/defined/shared_word.xml"]}
ANNOTATIONS = ("assert", "simulation", "invariant", "define", "linearise", "update", "ghost")
SHAPES = {"lock": ["2,2", "4,2", "3,3", "2,2,2", "2,2,1"],
          "stack": ["2,1", "1,1,1", "2,2", "3,1"], "queue": ["2,1", "1,1,1", "2,2", "3,1"]}
SWITCHES = ["--no-por", "--no-symmetry", "--keep-writes", "--keep-registers"]
EXPRESSIONS = ("value", "expected", "test", "until", "var")

Site = tuple[Element, Element]


def weaken(rng: random.Random, sites: list[Site], _: list[str]) -> None:
    statement = rng.choice([s for _, s in sites if s.get("order")] or [sites[0][1]])
    halves = ["acquire", "release"] if statement.get("order") == "acq_rel" else []
    statement.set(rng.choice([a for a in ("order", "failure") if a in statement.attrib]
                             or ["order"]),
                  rng.choice(["relaxed", *halves]))


def remove(rng: random.Random, sites: list[Site], _: list[str]) -> None:
    parent, statement = rng.choice(sites)
    parent.remove(statement)


def move(rng: random.Random, sites: list[Site], _: list[str]) -> None:
    parent, statement = rng.choice(sites)
    index = list(parent).index(statement)
    parent.remove(statement)
    parent.insert(max(0, index + rng.choice((-1, 1))), statement)


def repeat(rng: random.Random, sites: list[Site], _: list[str]) -> None:
    parent, statement = rng.choice(sites)
    twin = copy.deepcopy(statement)
    for part in twin.iter():
        part.attrib.pop("label", None)
    parent.insert(rng.randrange(len(parent) + 1), twin)


def misspell(rng: random.Random, sites: list[Site], registers: list[str]) -> None:
    statement, name = rng.choice([(s, a) for _, s in sites for a in EXPRESSIONS if a in s.attrib])
    text = statement.attrib[name]
    words = [w for w in re.finditer(r"\w+", text) if w[0] in (*registers, "null") or w[0].isdigit()]
    if words:
        word, other = rng.choice(words), rng.choice(["0", "1", "2", *registers])
        statement.set(name, text[:word.start()] + other + text[word.end():])


def blunt(rng: random.Random, sites: list[Site], _: list[str]) -> None:
    """A CAS may fail spuriously, or a loop runs once."""
    statement = rng.choice([s for s in sites if s[1].tag in ("cas", "do")] or sites)[1]
    statement.set("weak" if statement.tag == "cas" else "until", "true")


def fence(rng: random.Random, sites: list[Site], _: list[str]) -> None:
    """Each order of an access may become a fence beside it, on the right side or not."""
    for parent, statement in sites:
        order = statement.get("order", "")
        orders = order in ("acquire", "release", "acq_rel") and statement.tag != "fence"
        if orders and rng.random() < 0.6:
            statement.set("order", "relaxed")
            for half, side in (("release", 0), ("acquire", 1)):
                if order in (half, "acq_rel"):
                    place = list(parent).index(statement) + (side ^ (rng.random() < 0.15))
                    parent.insert(place,
                                  Element("fence", order=rng.choice((half, half, "seq_cst"))))


def reorder(rng: random.Random, sites: list[Site], _: list[str]) -> None:
    """The relaxed loads and stores of a variable become plain, or most of its accesses SC."""
    accesses = [s for _, s in sites if "var" in s.attrib]
    name, is_plain = rng.choice(accesses).attrib["var"].split("[")[0], rng.random() < 0.7
    for access in accesses:
        if access.attrib["var"].split("[")[0] != name:
            continue
        if is_plain and access.tag in ("load", "store") and "order" not in access.attrib:
            access.set("order", "plain")
        elif not is_plain and rng.random() < 0.8:
            access.set("order", "seq_cst")


MUTATIONS: list[Callable[[random.Random, list[Site], list[str]], None]] = [
    weaken, weaken, weaken, remove, move, repeat, misspell, blunt, fence, fence, reorder, reorder,
    reorder]


def code_of(path: Path) -> Element:
    root = ElementTree.parse(path).getroot()
    for parent in list(root.iter()):
        for child in [child for child in parent if child.tag in ANNOTATIONS]:
            parent.remove(child)
    for element, name in [(root, "implements"), *((used, "spec") for used in root.iter("object"))]:
        if element.attrib[name].endswith(".xml"):
            element.set(name, str(path.parent / element.attrib[name]))
    return root


def sites_of(root: Element) -> list[Site]:
    return [(parent, child) for method in root.findall("method") for parent in method.iter()
            for child in parent]


def mutant(rng: random.Random, libraries: list[Path]) -> Element:
    root = code_of(rng.choice(libraries))
    registers = [reg.attrib["name"] for reg in root.findall("reg") if "type" not in reg.attrib]
    for _ in range(rng.choice((1, 1, 2, 3))):
        sites = sites_of(root)
        if any("var" in statement.attrib for _, statement in sites):
            rng.choice(MUTATIONS)(rng, sites, registers)
    return root


def miscall(rng: random.Random, root: Element) -> None:
    """A call is relaxed, lost, moved, repeated or made on another object, or a method has none on
    some object."""
    calls = [site for site in sites_of(root) if site[1].tag == "call"]
    if not calls:
        return
    kind, name = rng.randrange(6), rng.choice(calls)[1].attrib["object"]
    if kind < 4:
        (weaken, remove, move, repeat)[kind](rng, calls, [])
    elif kind == 4:
        rng.choice(calls)[1].set("object", name)
    else:
        statements = list(rng.choice(root.findall("method")).iter())
        for parent, call in calls:
            if call.get("object") == name and call in statements:
                parent.remove(call)


def composed_mutant(rng: random.Random, directory: Path) -> tuple[Element, list[str]]:
    """A library that calls objects, and the options that put libraries in the place of some."""
    root = mutant(rng, COMPOSED) if rng.random() < 0.4 else code_of(rng.choice(COMPOSED))
    for _ in range(rng.choice((0, 1, 1, 2))):
        miscall(rng, root)
    if rng.random() < 0.3 and root.find("bound") is None:
        root.append(Element("bound", operations="9"))
    options = []
    for used in root.findall("object"):
        if rng.random() < 0.25:
            name = used.attrib["name"]
            path = ROOT / rng.choice(INNER[Path(used.attrib["spec"]).stem])
            inner = mutant(rng, [path]) if rng.random() < 0.3 else code_of(path)
            ElementTree.ElementTree(inner).write(directory / f"{name}.xml")
            options += ["--use", f"{name}={name}.xml"]
    return root, options


def random_client(rng: random.Random, spec: str) -> str:
    """Its threads make a few calls, between accesses to variables of their own."""
    put, take = ("enq", "deq") if spec == "queue" else ("push", "pop")

    def access() -> str:
        var = rng.choice("xy")
        return rng.choice([
            f'<store var="{var}" value="1"/>', f'<store var="{var}" value="2" order="release"/>',
            f'<load into="a" var="{var}"/>', f'<load into="a" var="{var}" order="acquire"/>', "",
            rng.choice([f'<fence order="{order}"/>' for order in ("acquire", "release", "seq_cst")]
                       + [f'<store var="{var}" value="3" order="seq_cst"/>'])])

    def call() -> str:
        if spec == "lock":
            return (f'<call object="o" method="acquire"/>{access()}'
                    '<call object="o" method="release"/>')
        return rng.choice([
            f'<call object="o" method="{put}" args="{rng.randint(1, 3)}" order="release"/>',
            f'<call object="o" method="{put}" args="4"/>',
            f'<call object="o" method="{take}" into="a" order="acquire"/>',
            f'<if test="a != 1"><call object="o" method="{take}" into="b"/></if>'])

    bodies = ["".join(access() + call() for _ in range(calls)) + access()
              for calls in rng.choice([(2, 1), (1, 1, 1), (1, 1)])]
    bodies[-1] = rng.choice((bodies[-1], bodies[-1], bodies[-2]))
    return (f'<model name="client"><object name="o" spec="{spec}"/><var name="x"/><var name="y"/>'
            + "".join(f'<thread id="{i}"><reg name="a"/><reg name="b"/>{body}</thread>'
                      for i, body in enumerate(bodies, 1)) + "</model>")


def check(rarify: str, directory: Path, seconds: int, *options: str) -> Any:
    """The result on refinement, or None if the mutant is no library."""
    process = subprocess.run([rarify, "check", "--json", "library.xml", "--max-states", "30000",
                              "--max-time", str(seconds), *options], cwd=directory,
                             capture_output=True, check=False)
    if process.returncode not in (0, 1, 2, 3) or process.returncode != 2 and process.stderr:
        raise AssertionError(process.stderr.decode())
    return None if process.returncode == 2 else json.loads(process.stdout)["results"][0]


def is_exact(result: Any) -> bool:
    """A plain search that a bound cuts cannot tell a loop that writes for ever from a long one."""
    return bool(result["status"] == 1 or result["status"] == 0
                and not result["search"]["cut_by_bound"])


def gaps(result: Any) -> Any:
    return result.get("unreached_statements"), result.get("unreached_branches")


def compare(rarify: str, seed: int, directory: Path, seconds: int = 3,
            composed: bool = False) -> str:
    rng = random.Random(seed)
    root, uses = composed_mutant(rng, directory) if composed else (mutant(rng, LIBRARIES), [])
    spec = root.attrib["implements"]
    ElementTree.ElementTree(root).write(directory / "library.xml")
    (directory / "client.xml").write_text(random_client(rng, spec), encoding="utf-8")
    options = (["--client", "client.xml", "--threads", "1", "--calls", "1"]
               if rng.random() < 0.3 and spec in SHAPES
               else ["--calls", rng.choice(SHAPES.get(spec, SHAPES["stack"]))])
    options += rng.choice([[], [], ["--memory-model", "rc11"], ["--no-termination"]])
    options += uses
    return agreement(rarify, rng, directory, seconds, options)


def agreement(rarify: str, rng: random.Random, directory: Path, seconds: int,
              options: list[str]) -> str:
    """Returns the verdict that all searches agree on. It raises an error if they do not. A
    search that takes too long has none."""
    plain = check(rarify, directory, seconds, *options, "--no-reductions")
    if plain is None:
        return "invalid"
    variants: list[list[str]] = [[], [rng.choice(SWITCHES)]]
    for switches in variants:
        reduced = check(rarify, directory, seconds, *options, *switches)
        if reduced["plain_search"] and "--client" not in options:
            raise AssertionError(f"{options + switches}: a suspect was not confirmed")
        agree = (reduced["status"], gaps(reduced)) == (plain["status"], gaps(plain))
        if is_exact(plain) and is_exact(reduced) and not agree or (
                plain["status"], reduced["status"]) == (1, 0):
            raise AssertionError(f"{options + switches}:\n{reduced['summary']}\n"
                                 f"but with no reductions:\n{plain['summary']}")
    return str(plain["verdict"]) if is_exact(plain) else "cut"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rarify", type=Path, required=True)
    parser.add_argument("--mutants", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--composed", action="store_true", help="of libraries that call objects")
    options = parser.parse_args()
    verdicts: collections.Counter[str] = collections.Counter()
    with tempfile.TemporaryDirectory() as directory:
        for seed in range(options.seed, options.seed + options.mutants):
            try:
                verdicts[compare(str(options.rarify.resolve()), seed, Path(directory),
                                 composed=options.composed)] += 1
            except AssertionError as error:
                print(seed, error, (Path(directory) / "library.xml").read_text(encoding="utf-8"),
                      (Path(directory) / "client.xml").read_text(encoding="utf-8"), sep="\n",
                      flush=True)
                verdicts["different"] += 1
    print(", ".join(f"{count} {verdict}" for verdict, count in sorted(verdicts.items())))
    return 1 if verdicts["different"] else 0


if __name__ == "__main__":
    sys.exit(main())
