#!/usr/bin/env python3
"""Imitates `isabelle build` for the tests of the ledger and of faults. It proves nothing.

MOCK_MISSES names the obligations that the automation is to miss. MOCK_FAULT selects a fault.
Its home is mock_home in the working directory. There it also logs its builds and audits.
"""

import os
import re
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

HOME = Path("mock_home").absolute()
HEAPS = HOME / "heaps" / "platform"
SLOW_TO_STOP = ("import pathlib, signal, time\n"
                "signal.signal(signal.SIGINT, lambda *_: "
                "(time.sleep(0.3), pathlib.Path('stopped').touch(), exit()))\n"
                "pathlib.Path('started').touch(); time.sleep(600)")
fault = os.environ.get("MOCK_FAULT")


def log(name, line):
    with open(name, "a") as file:
        file.write(f"{line}\n")


def end(status, message):
    print(message)
    sys.exit(status)


def build_heap(name):
    if (HEAPS / name).exists():
        return
    print(f"Building {name} ...", flush=True)
    log("heaps.log", name)
    if fault == "slow_heap":
        time.sleep(0.5)
    (HEAPS / name).touch()


def audit(theory):
    """Returns whether all is proved."""
    text = theory.read_text(encoding="utf-8")
    misses = [name for name in os.environ.get("MOCK_MISSES", "").split()
              if re.search(rf'lemma {name}:\s+"[^"]*"\s+by rarify', text)]
    log("lemmas.log", " ".join([theory.stem, *re.findall(r"^(?:lemma|theorem) (\w+)", text, re.M)]))
    for fact in text.split("rarify_audit")[1].split()[1:-1]:
        failed = fact in misses or (misses and f"theorem {fact}:" in text)
        verdict = "open" if fault == "oracle" else "failed" if failed else "proved"
        log(os.environ["RARIFY_REPORT"], f"{theory.stem}\t{fact}\t{verdict}\tmock")
    return not misses


def start_java():
    options = os.environ.get("JDK_JAVA_OPTIONS", "")
    print(f"NOTE: Picked up JDK_JAVA_OPTIONS: {options}", file=sys.stderr, flush=True)
    log("java.log", options)
    for name, _, path in (option.partition("=") for option in shlex.split(options)):
        if name == "-XX:ArchiveClassesAtExit" and fault != "archive_ignored":
            Path(path).write_text("classes")
            if fault == "archive_hangs":
                Path("started").touch()
                time.sleep(600)
        if fault == f"no{name}":
            end(1, "Error occurred during initialization of VM")


if sys.argv[1] == "version":
    end(0, "Mock")
if sys.argv[1] == "getenv":
    end(0, f"ISABELLE_HOME_USER={HOME}\nISABELLE_HEAPS={HEAPS.parent}\n"
           f"ISABELLE_CLASSPATH=/no/such.jar:{HOME.parent}/isabelle.jar")
start_java()
if "-n" in sys.argv:
    sys.exit(0)
log("builds.log", os.getpid())
session = Path(sys.argv[sys.argv.index("-D") + 1])
shown = f"~/an abbreviation/{session.name}"
if fault == "silent":
    sys.exit(0)
if fault == "front_end":
    end(2, '*** Unknown option "x"')
if fault == "library":
    end(1, 'Rarify FAILED\n*** At command "ML_file" (line 1 of "Automation.thy")')
if '"Unknown"' in (session / "ROOT").read_text():
    end(2, '*** Bad imports session "Unknown" for "x"')

(HEAPS / "log").mkdir(parents=True, exist_ok=True)
for option, directory in zip(sys.argv, sys.argv[1:]):
    if option == "-d":
        build_heap(Path(directory).name)
print(f"Running {session.name} ...", flush=True)
for suffix in ("db", "gz"):
    (HEAPS / "log" / f"{session.name}.{suffix}").touch()
if fault == "hang":
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    subprocess.run([sys.executable, "-c", SLOW_TO_STOP])
if fault == "prover":
    end(137, f"{session.name} FAILED\n*** Prover terminated")
if fault == "syntax":
    end(1, f'*** Outer syntax error\n*** At command "x" (line 3 of "{shown}/Proofs_mp.thy")')

proved = [audit(theory) for theory in sorted(session.glob("Theorems_*.thy"))]
if fault == "crash":
    os.kill(os.getpid(), signal.SIGKILL)
if not all(proved) or fault == "error_elsewhere":
    end(1, f'{session.name} FAILED\n*** At command "by" (line 9 of "{shown}/Theorems.thy")')
if "-b" in sys.argv:
    (HEAPS / session.name).touch()
