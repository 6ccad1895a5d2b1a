"""What the benchmarks share: traces on disk, and the cost of a whole process."""

import os
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from planlearn.generation import domain_file, generate_problems
from planlearn.pddl import Domain, read_domain, read_plan, read_problem
from planlearn.planning import solve
from planlearn.traces import Trace, format_trace, mask, record_trace

PLANLEARN = (sys.executable, "-m", "planlearn")
TABLE_14 = {"briefcase": 100, "elevator": 180, "openstacks": 200, "trucks": 180}  # LAMP's traces

# A child's peak memory starts at its parent's, so a small process in between does the measuring.
_METER = """
import os, subprocess, sys
_, status, usage = os.wait4(subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL).pid, 0)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
sys.exit(os.waitstatus_to_exitcode(status))
"""


class Cost(NamedTuple):
    seconds: float  # of CPU
    wall: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:6.2f} s CPU {self.wall:6.2f} s wall {self.megabytes:5.0f} MB"


def cost_of(command: Sequence[object], repeats: int = 1, folder: Path | None = None) -> Cost:
    """The cheapest of some runs of a command."""
    costs = []
    for _ in range(repeats):
        start = time.perf_counter()
        done = subprocess.run(
            [sys.executable, "-S", "-c", _METER, *map(str, command)],
            cwd=folder,
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
            capture_output=True,
            text=True,
        )
        if done.returncode:
            sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr}")
        seconds, peak = map(float, done.stdout.split())
        scale = 2**20 if sys.platform == "darwin" else 2**10
        costs.append(Cost(seconds, time.perf_counter() - start, peak / scale))
    return min(costs)


def planned(name: str, count: int) -> tuple[Domain, list[Trace]]:
    domain = read_domain(domain_file(name))
    plans = [
        (problem, solve(domain, problem).plan) for problem in generate_problems(name, count, 0)
    ]
    return domain, [record_trace(domain, problem, plan) for problem, plan in plans if plan]


def replayed(folder: Path, domain: Domain) -> list[Trace]:
    """The fully seen trace of each plan in a folder, which also holds the problems."""
    traces = []
    for file in sorted(folder.glob("*.plan")):
        problem = read_problem(file.with_suffix(".pddl"), domain)
        traces.append(record_trace(domain, problem, read_plan(file, domain, problem)))
    return traces


def write_masked(folder: Path, domain: Domain, traces: Iterable[Trace], **rates: float) -> Path:
    folder.mkdir(parents=True)
    for seed, trace in enumerate(traces):
        (folder / f"{seed}.trace").write_text(format_trace(mask(trace, domain, seed=seed, **rates)))
    return folder


def verdict(is_met: bool) -> str:
    return "met" if is_met else "MISSED"
