"""Runs the unit tests of a directory on all cores, and prints the report of each that fails."""

import argparse
import io
import sys
import time
import unittest
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor


def cases(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for test in suite:
        yield from cases(test) if isinstance(test, unittest.TestSuite) else [test]


def discover(directory: str) -> list[unittest.TestCase]:
    return list(cases(unittest.TestLoader().discover(directory)))


def failure_of(directory: str, index: int) -> str:
    report = io.StringIO()
    result = unittest.TextTestRunner(report).run(unittest.TestSuite([discover(directory)[index]]))
    return "" if result.wasSuccessful() else report.getvalue()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("directory")
    directory = parser.parse_args().directory
    count, start, failures = len(discover(directory)), time.monotonic(), []
    with ProcessPoolExecutor() as pool:
        for failure in pool.map(failure_of, [directory] * count, range(count)):
            print("F" if failure else ".", end="", flush=True)
            failures += [failure] if failure else []
    print("", *failures, sep="\n")
    print(f"{count - len(failures)} of {count} tests passed in {time.monotonic() - start:.0f} s")
    return int(bool(failures) or not count)


if __name__ == "__main__":
    sys.exit(main())
