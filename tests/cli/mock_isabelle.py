#!/usr/bin/env python3
"""Imitates `isabelle build` for the tests of the ledger and of faults. It proves nothing.

MOCK_MISSES names the obligations that the automation is to miss. MOCK_FAULT selects a fault.
"""

import os
import re
import signal
import sys
import time
from pathlib import Path

fault = os.environ.get("MOCK_FAULT")
if sys.argv[1] == "version":
    print("Mock")
    sys.exit(0)
with open("builds.log", "a") as log:
    log.write(f"{os.getpid()}\n")
if fault == "silent":
    sys.exit(0)
if fault == "hang":
    time.sleep(600)

session = Path(sys.argv[sys.argv.index("-D") + 1])
theory = next(session.glob("Theorems_*.thy"))
text = theory.read_text(encoding="utf-8")
if fault == "syntax":
    print(f'*** Outer syntax error\n*** At command "x" (line 3 of "{session}/Proofs_mp.thy")')
    sys.exit(1)

misses = [name for name in os.environ.get("MOCK_MISSES", "").split()
          if re.search(rf'lemma {name}:\s+"[^"]*"\s+by rarify', text)]
with open(os.environ["RARIFY_REPORT"], "a") as report:
    for fact in text.split("rarify_audit")[1].split()[1:-1]:
        failed = fact in misses or (misses and f"theorem {fact}:" in text)
        verdict = "open" if fault == "oracle" else "failed" if failed else "proved"
        report.write(f"{theory.stem}\t{fact}\t{verdict}\tmock\n")
if fault == "crash":
    os.kill(os.getpid(), signal.SIGKILL)
if misses or fault == "error_elsewhere":
    print(f'*** At command "by" (line 9 of "{theory}")')
    sys.exit(1)
