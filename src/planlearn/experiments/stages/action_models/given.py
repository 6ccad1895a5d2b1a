"""Given plans: a folder of problems, each with its plan, as traces or as tests."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from planlearn.errors import InputError
from planlearn.files import read_text
from planlearn.pddl import Domain, plan_flaw, read_domain, read_problem
from planlearn.pickles import load, store
from planlearn.scoring.given_plans import Solved
from planlearn.traces import Trace, iter_traces, record_trace
from planlearn.traces.pairing import Pairing


def replayed_plans(folder: str, domain: Domain) -> Iterator[Trace]:
    """Each plan with all its states, and with the cost that its file states, if any."""
    for trace, (_, problem, plan) in _solved(folder, domain):
        yield replace(record_trace(domain, problem, plan), name=trace.name, cost=trace.cost)


def import_tests(domain_file: str, folder: str, traces_file: str, output: str) -> None:
    """A problem is left out if its plan takes an action that no training trace does."""
    shown = {step.action for trace in load(traces_file) for step in trace.steps}
    tests = [test for _, test in _solved(folder, read_domain(domain_file))]
    store(output, [test for test in tests if all(step.action in shown for step in test.plan)])


def _solved(folder: str, domain: Domain) -> Iterator[tuple[Trace, Solved]]:
    pairing = Pairing()
    for trace in iter_traces(folder, domain):
        path, (first, *later) = Path(trace.name), trace.states
        if not (path.is_file() and first.complete) or any(later):
            raise InputError("expected a plan, found a trace", trace.name)
        file = pairing.problem(path, read_text(path))
        problem = read_problem(file, domain)
        if flaw := plan_flaw(domain, problem, trace.steps):
            raise InputError(f"the plan does not solve {file.name}: {flaw}", path)
        yield trace, Solved(read_text(file), problem, trace.steps)
