"""The folders are layers, and no files include or call each other in a circle."""

import graphlib
import re
import subprocess
import unittest
from pathlib import Path

from support import RARIFY, ROOT

SOURCES = sorted((ROOT / "gen").glob("*/*.[ch]"))


def name_of(path):
    return f"{path.parent.name}/{path.name}"


def includes():
    return {name_of(path): set(re.findall(r'#include "(\w+/\w+\.h)"', path.read_text("utf-8")))
            for path in SOURCES}


def symbols():
    """For each C file, what its object file defines and what it needs."""
    objects = {name_of(path): f"{name_of(path)[:-1]}o" for path in SOURCES if path.suffix == ".c"}
    listing = subprocess.run(["nm", "-AgP", *objects.values()], cwd=Path(RARIFY).parent / "gen",
                             capture_output=True, text=True, check=True).stdout
    for name, built in objects.items():
        kinds = dict(re.findall(rf"(?m)^{built}: (\S+) (\S)", listing))
        needed = {symbol for symbol, kind in kinds.items() if kind == "U"}
        yield name, set(kinds) - needed, needed


def calls():
    files = list(symbols())
    home = {symbol: name for name, defined, _ in files for symbol in defined}
    return {name: {home[symbol] for symbol in needed if symbol in home}
            for name, _, needed in files}


class Structure(unittest.TestCase):
    def assertLayered(self, graph):
        self.assertTrue(any(graph.values()))
        try:
            graphlib.TopologicalSorter(graph).prepare()
        except graphlib.CycleError as error:
            self.fail("a circle: " + " <- ".join(error.args[1]))
        page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
        layers = re.findall(r"(?m)^\| `gen/(\w+)` \|", page)
        for name, others in graph.items():
            for other in others:
                self.assertLessEqual(layers.index(other.split("/")[0]),
                                     layers.index(name.split("/")[0]), f"{name} uses {other}")

    def test_includes(self):
        self.assertLayered(includes())

    def test_calls(self):
        self.assertLayered(calls())

    def test_nothing_below_the_reports_prints(self):
        printers = {name for name, _, needed in symbols()
                    if any(re.fullmatch(r"_*(stdoutp?|v?printf(_chk)?|puts|putchar)", symbol)
                           for symbol in needed)}
        self.assertEqual({name.split("/")[0] for name in printers}, {"report", "cli"})
