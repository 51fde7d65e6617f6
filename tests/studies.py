"""Proves every case study afresh, and prints the table of docs/measurements.md.

The work is done in a copy of the directory, which replaces it only if everything is proved.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
import time
import xml.etree.ElementTree as ET
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

# The client whose theorem is carried over to each library of an object, and its name for it.
CLIENTS = {"lock": ("lock_client", "l"), "stack": ("stack_mp", "s"), "queue": ("queue_mp", "q"),
           "bounded_queue.xml": ("bounded_queue_client", "q"),
           "counter.xml": ("counter_client", "c"),
           "readers_writer_lock.xml": ("readers_writer_client", "l"),
           "try_lock.xml": ("try_lock_client", "l")}
# The libraries that also get the client with plain data, and their names under its memory model.
WITH_PLAIN_DATA = {"fenced_lock": "fenced_lock", "ticket_lock": "ticket_lock_rc20"}
# Each is a client, with the library for each of its objects and of theirs.
CHAINS = [("stack_unsynchronised", {"s": "treiber_stack"}),
          ("node_mp", {"s": "treiber_stack"}),
          ("queue_mp", {"q": "two_lock_queue", "q.head_lock": "test_and_set_lock",
                        "q.tail_lock": "test_and_set_lock"})]
HEADINGS = ["Case study", "Lines of model", "Obligations", "Automatic", "Lines of hand proof",
            "`check` (s)", "Proof (s)"]


@dataclass(frozen=True)
class Study:
    name: str
    model: Path | None
    arguments: tuple[str, ...]


def studies(models: Path) -> Iterator[Study]:
    """The definitions, the other models and the transfers. Each builds on those before it."""
    paths = sorted(models.glob("*.xml"),
                   key=lambda path: (ET.parse(path).getroot().tag != "specification", path))
    yield from (Study(path.stem, path, (str(path),)) for path in paths)
    for path in paths:
        spec = ET.parse(path).getroot().get("implements")
        if spec:
            client, name = CLIENTS[spec]
            yield Study(f"{client}_on_{path.stem}", None,
                        (str(models / f"{client}.xml"), "--use", f"{name}={path}"))
    for library, name in WITH_PLAIN_DATA.items():
        yield Study(f"plain_lock_client_on_{name}", None,
                    (str(models / "plain_lock_client.xml"), "--use", f"l={models / library}.xml"))
    for client, uses in CHAINS:
        yield Study(f"{client}_on_{'_and_'.join(uses.values())}", None,
                    (str(models / f"{client}.xml"),
                     *(f"--use={name}={models / library}.xml" for name, library in uses.items())))


def run(rarify: str, *arguments: str) -> str:
    result = subprocess.run([rarify, *arguments], stdout=subprocess.PIPE, text=True, check=False)
    if result.returncode:
        sys.exit(f"{result.stdout}rarify {' '.join(arguments)} failed")
    return result.stdout


def count_lines(text: str) -> int:
    return sum(1 for line in text.splitlines() if line.strip())


def hand_written(proofs: Path) -> int:
    body = proofs.read_text(encoding="utf-8").partition("\nbegin\n")[2].rpartition("end")[0]
    return count_lines(re.sub(r"^text \\<open>.*?\\<close>$", "", body, flags=re.M | re.S))


def measure(rarify: str, study: Study, directory: Path) -> list[object]:
    start = time.perf_counter()
    run(rarify, "check", *study.arguments)
    checking = time.perf_counter() - start
    output = run(rarify, "prove", "--no-check", *study.arguments, "-o", str(directory))
    verdict = re.search(
        rf"^{study.name}: proved \((\d+) obligations?, (\d+) by hand.* in (\S+) s$", output, re.M)
    if not verdict:
        sys.exit(f"{output}no verdict on {study.name}")
    return [f"`{study.name}`",
            count_lines(study.model.read_text(encoding="utf-8")) if study.model else 0,
            verdict[1], int(verdict[1]) - int(verdict[2]),
            hand_written(directory / f"Proofs_{study.name}.thy"),
            f"{checking:.2f}", f"{float(verdict[3]):.0f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rarify", required=True)
    parser.add_argument("models", type=Path)
    parser.add_argument("directory", type=Path)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch)
        shutil.copytree(options.directory, copy, dirs_exist_ok=True,
                        ignore=shutil.ignore_patterns("rarify.ledger"))
        rows = [measure(options.rarify, study, copy) for study in studies(options.models)]
        for path in copy.iterdir():
            shutil.copyfile(path, options.directory / path.name)
    print("| " + " | ".join(HEADINGS) + " |\n" + "|---" * len(HEADINGS) + "|")
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |")


if __name__ == "__main__":
    main()
