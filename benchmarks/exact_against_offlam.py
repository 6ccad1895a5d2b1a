"""`exact` against OffLAM on the AMLGym domains: the same files, whole processes, one run.

Every state is seen with 10% of its literals; the first is complete. Needs the extra `offlam`, and
PLANLEARN_BENCHMARKS or a folder of NAME/{domain.pddl, traces, test-problems} as the argument.
"""

import os
import sys
from compileall import compile_dir
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

from measure import PLANLEARN, cost_of, verdict

import planlearn
from planlearn.baselines.fast_downward import fast_downward
from planlearn.baselines.offlam import read_model, write_inputs
from planlearn.pddl import (
    Domain,
    Problem,
    format_domain,
    format_problem,
    parse_plan,
    plan_flaw,
    read_domain,
    read_problems,
)
from planlearn.pddl.model import Plan
from planlearn.scoring import score
from planlearn.traces import mask, read_traces

OFFLAM = """
import sys, pathlib, offlam.algorithm
pathlib.Path("offlam.pddl").write_text(offlam.algorithm.learn(sys.argv[1], sys.argv[2:]))
"""


def compare(folder: Path, scratch: Path) -> list[dict[str, float]]:
    reference = read_domain(folder / "domain.pddl")
    traces = read_traces(folder / "traces", reference)
    seen = [mask(trace, reference, literals=0.1, seed=n) for n, trace in enumerate(traces)]
    domain, files = write_inputs(scratch, reference, seen)
    ours = [*PLANLEARN, "learn", domain, *files, "--language", "strips", "-o", "exact.pddl"]
    costs = [
        cost_of(command, folder=scratch)
        for command in (ours, [sys.executable, "-c", OFFLAM, domain, *files])
    ]
    theirs = read_model((scratch / "offlam.pddl").read_text(), reference)
    (scratch / "offlam.pddl").write_text(format_domain(theirs))
    results = []
    for name, cost in zip(("exact.pddl", "offlam.pddl"), costs, strict=True):
        valid = []
        for problem in read_problems(folder / "test-problems", reference):
            if (plan := judged_plan(scratch / name, problem, reference)) is not None:
                valid.append(plan_flaw(reference, problem, plan) is None)
        plans = {"solved": sum(valid), "false_plans": valid.count(False)}
        results.append(
            {**score(read_domain(scratch / name), reference), **plans, "seconds": cost.seconds}
        )
    return results


def judged_plan(model: Path, problem: Problem, reference: Domain) -> Plan | None:
    """An independent planner's answer, so that neither model is judged by our own search."""
    text = format_problem(replace(problem, domain=reference.name))
    plan = fast_downward(model, text, "lama-first", seconds=30).plan
    return None if plan is None else parse_plan(plan, reference, problem)


def main(root: Path) -> None:
    # pip compiled OffLAM to bytecode. A checkout has none if PYTHONDONTWRITEBYTECODE is set.
    compile_dir(Path(planlearn.__file__).parent, quiet=1)
    print("exact / OffLAM      F1        solved   false plans  CPU seconds")
    pairs = []
    for file in sorted(root.glob("*/domain.pddl")):
        with TemporaryDirectory() as scratch:
            pairs.append(compare(file.parent, Path(scratch)))
        columns = {
            "revealable_f1": "5.3f",
            "solved": "3.0f",
            "false_plans": "3.0f",
            "seconds": "6.2f",
        }
        cells = (" /".join(format(one[k], f) for one in pairs[-1]) for k, f in columns.items())
        print(f"{file.parent.name:13}", "   ".join(cells), flush=True)
    ours, theirs = (mean(1 - pair[n]["revealable_f1"] for pair in pairs) for n in (0, 1))
    print(f"1 - F1: {ours:.3f} against {theirs:.3f}; half: {verdict(ours <= theirs / 2)}")
    plans = all(
        a["solved"] >= b["solved"] and a["false_plans"] <= b["false_plans"] for a, b in pairs
    )
    print(f"as many solved and no more false plans in every domain: {verdict(plans)}")
    ours, theirs = (sum(pair[n]["seconds"] for pair in pairs) for n in (0, 1))
    least = min(b["seconds"] / a["seconds"] for a, b in pairs)
    is_met = theirs >= 10 * ours and least >= 1
    print(f"{theirs / ours:.0f} times faster in all, {least:.1f} at least: {verdict(is_met)}")


if __name__ == "__main__":
    shared = os.environ.get("PLANLEARN_BENCHMARKS")
    if not find_spec("offlam") or not (sys.argv[1:] or shared):
        print("skipped: needs OffLAM and PLANLEARN_BENCHMARKS")
    else:
        main(Path(sys.argv[1]) if sys.argv[1:] else Path(shared, "amlgym"))
