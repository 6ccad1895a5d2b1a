"""Compare every pinned case with its recorded output, or record a method anew.

    python -m tests.pinned [METHOD ...]
    python -m tests.pinned --record METHOD ...

The outputs of the published methods, and of the planners that make their traces, must not change.
Record `exact`, `policy` or `policy-planner` anew only when a change to it is meant.
`policy-planner` follows the recorded rules of `policy`, so record it after those.
"""

import argparse
import difflib
import os
import sys

# Set before numpy loads: threads could change the order in which it sums.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from .cases import CASES
from .outputs import record, recorded


def check(method):
    """Print how the method's outputs differ from the recorded ones, and count those that do."""
    changed = 0
    for case in CASES[method]:
        before = recorded(method).get(case.name, "").splitlines()
        now = case.output().splitlines()
        if now != before:
            changed += 1
            print(*difflib.unified_diff(before, now, case.name, "now", n=0, lineterm=""), sep="\n")
    print(f"{method}: {changed} of {len(CASES[method])} cases changed", flush=True)
    return changed


def main():
    parser = argparse.ArgumentParser(
        "python -m tests.pinned", description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("methods", nargs="*", metavar="METHOD", help=", ".join(CASES))
    parser.add_argument("--record", action="store_true", help="replace the recorded outputs")
    arguments = parser.parse_args()
    for method in arguments.methods:
        if method not in CASES:
            parser.error(f"unknown method {method}; choose from {', '.join(CASES)}")
    if not arguments.record:
        changed = sum(map(check, arguments.methods or CASES))
        return 1 if changed else 0
    if not arguments.methods:
        parser.error("name the methods to record")
    for method in arguments.methods:
        record(method, {case.name: case.output() for case in CASES[method]})
    return 0


if __name__ == "__main__":
    sys.exit(main())
