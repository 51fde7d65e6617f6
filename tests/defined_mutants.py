"""Compares the two refinement searches on seeded mutants of defined objects and their libraries."""

import argparse
import collections
import random
import re
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from library_mutants import IMPLEMENTS, LIBRARIES, ROOT, agreement, code_of, mutant

DEFINED = [*sorted(ROOT.glob("tests/libraries/defined/*.xml")),
           *(path for path in IMPLEMENTS if path not in LIBRARIES)]
SHAPES = ["2,1", "1,1,1", "2,2", "3,1", "2,1,1"]
LONGER_SHAPES = ["2,2", "3,2", "4,1", "2,2,1"]


def replace(rng: random.Random, definition: Element) -> None:
    method = rng.choice(definition.findall("method"))
    method.set("place", "end" if method.get("place") == "anywhere" else "anywhere")


def widen(rng: random.Random, definition: Element) -> None:
    """A synchronisation is with all its operations instead of the last, or the other way round."""
    for element in rng.choice(definition.findall("method")).findall("synchronises"):
        if element.attrib.pop("only", None) is None:
            element.set("only", "last")


def bind(rng: random.Random, definition: Element) -> None:
    methods = definition.findall("method")
    numbers = [state.attrib["name"] for state in definition.findall("state")
               if state.get("type", "int") == "int"]
    conditions = ["author(that) != self", "result(that) != 0",
                  *(f"that.{name} {rng.choice(['=', '!=', '<'])} {name}" for name in numbers)]
    element = Element("synchronises", {"with": rng.choice(methods).attrib["name"]})
    if rng.random() < 0.6:
        element.set("when", rng.choice(conditions))
    if rng.random() < 0.5:
        element.set("only", "last")
    rng.choice(methods).append(element)


def loosen(rng: random.Random, definition: Element) -> None:
    method = rng.choice(definition.findall("method"))
    for element in method.findall(rng.choice(("synchronises", "synchronises", "requires"))):
        method.remove(element)


def forbid(rng: random.Random, definition: Element) -> None:
    """What a method waited for or tested, its callers must see to."""
    method = rng.choice(definition.findall("method"))
    conditions = [element.get("until") or f"not ({element.get('when')})" for element in method
                  if element.tag in ("wait", "return") and {"until", "when"} & set(element.attrib)]
    if conditions:
        ElementTree.SubElement(method, "requires").text = rng.choice(conditions)


MUTATIONS = [replace, replace, widen, bind, bind, loosen, forbid, forbid]


def random_client(rng: random.Random, definition: Element) -> str:
    """It may well break the protocol. A thread's calls tend to follow the order of the methods."""
    methods = definition.findall("method")

    def access() -> str:
        var = rng.choice("xy")
        return rng.choice([
            f'<store var="{var}" value="1"/>', f'<store var="{var}" value="2" order="release"/>',
            f'<load into="a" var="{var}"/>', f'<load into="a" var="{var}" order="acquire"/>', ""])

    def call(index: int) -> str:
        method = methods[index % len(methods)]
        values = [rng.choice(["1", "2", "a + 1"]) for name in method.get("args", "").split(",")
                  if name]
        results = [element.attrib["value"] for element in method.findall("return")]
        into = "ok" if any(re.search("=|^(true|false|not )", value) for value in results) else "b"
        return (f'<call object="o" method="{method.attrib["name"]}"'
                + (f' args="{", ".join(values)}"' if values else "")
                + (f' into="{into}"' if results and rng.random() < 0.8 else "")
                + (' order="relaxed"/>' if rng.random() < 0.2 else "/>"))

    def body(calls: int) -> str:
        first = rng.choice((0, rng.randrange(len(methods))))
        return "".join(access() + call(first + i) for i in range(calls)) + access()

    bodies = [body(calls) for calls in rng.choice([(2, 1), (1, 1, 1), (2, 2), (2, 2)])]
    bodies[-1] = rng.choice((bodies[-1], bodies[-1], bodies[-2]))
    return ('<model name="client"><object name="o" spec="object.xml"/>'
            '<var name="x"/><var name="y"/>'
            + "".join(f'<thread id="{i}"><reg name="a"/><reg name="b"/><reg name="ok" type="bool"/>'
                      f'{text}</thread>' for i, text in enumerate(bodies, 1)) + "</model>")


def subject(rng: random.Random) -> tuple[Element, Element]:
    """A library, and its definition. That of a built-in object is the bundled one."""
    path = rng.choice(DEFINED if rng.random() < 0.7 else LIBRARIES)
    library = mutant(rng, [path]) if rng.random() < 0.6 else code_of(path)
    name = library.attrib["implements"]
    bundled = ROOT / "models" / "objects" / f"defined_{name}.xml"
    definition = ElementTree.parse(path.parent / name if name.endswith(".xml")
                                   else bundled).getroot()
    for _ in range(rng.choice((0, 0, 1, 1, 2, 3))):
        rng.choice(MUTATIONS)(rng, definition)
    for limit in library.findall("limit"):
        if not {"threads", "method"} & set(limit.attrib):
            library.remove(limit)
    library.set("implements", "object.xml")
    return library, definition


def compare(rarify: str, seed: int, directory: Path, seconds: int = 3) -> str:
    rng = random.Random(seed)
    library, definition = subject(rng)
    ElementTree.ElementTree(library).write(directory / "library.xml")
    ElementTree.ElementTree(definition).write(directory / "object.xml")
    (directory / "client.xml").write_text(random_client(rng, definition), encoding="utf-8")
    in_rounds = any("self" in (element.text or "") for element in definition.iter("requires"))
    options = (["--client", "client.xml", "--threads", "1", "--calls", "1"] if rng.random() < 0.3
               else ["--calls", rng.choice(LONGER_SHAPES if in_rounds else SHAPES)])
    options += rng.choice([[], [], ["--memory-model", "rc11"], ["--no-termination"]])
    return agreement(rarify, rng, directory, seconds, options)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rarify", type=Path, required=True)
    parser.add_argument("--mutants", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=int, default=3, help="for each search")
    options = parser.parse_args()
    verdicts: collections.Counter[str] = collections.Counter()
    with tempfile.TemporaryDirectory() as name:
        directory = Path(name)
        for seed in range(options.seed, options.seed + options.mutants):
            try:
                verdicts[compare(str(options.rarify.resolve()), seed, directory,
                                 options.seconds)] += 1
            except AssertionError as error:
                files = sorted(directory.iterdir())
                print(seed, error, *(path.read_text("utf-8") for path in files),
                      sep="\n", flush=True)
                verdicts["different"] += 1
    print(", ".join(f"{count} {verdict}" for verdict, count in sorted(verdicts.items())))
    return 1 if verdicts["different"] else 0


if __name__ == "__main__":
    sys.exit(main())
