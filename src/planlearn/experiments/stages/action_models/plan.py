"""Plan: fully observed traces, from solving problems or from a folder of recorded ones."""

import json
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import fmean

from planlearn.errors import InputError
from planlearn.experiments.jobs.isolation import each_within
from planlearn.experiments.jobs.limits import JobLimits
from planlearn.experiments.stages.action_models.given import replayed_plans
from planlearn.files import write_whole
from planlearn.outcomes import Result, failure
from planlearn.pddl import Domain, Problem, read_domain
from planlearn.pickles import load, store
from planlearn.planning import solve
from planlearn.traces import Trace, read_traces, record_trace


def plan(
    domain_file: str,
    problems_file: str,
    nodes: int,
    limits: JobLimits,
    traces_file: str,
    record: str,
) -> None:
    domain, problems = read_domain(domain_file), load(problems_file)
    found = each_within(partial(_solve, domain, nodes), problems, limits)
    traces = [row.pop("trace") for row in found if "trace" in row]
    rows = [{"problem": one.name, **row} for one, row in zip(problems, found, strict=True)]
    write_traces(domain, traces, rows, traces_file, record)


def _solve(domain: Domain, nodes: int, problem: Problem) -> Result:
    try:
        result = solve(domain, problem, nodes=nodes)
    except InputError as error:
        return failure(error)
    row: Result = {"outcome": result.outcome, "nodes": result.nodes}
    if result.outcome == "solved":
        trace = record_trace(domain, problem, result.plan or ())
        row |= {"length": len(trace.steps), "trace": trace}
    return row


def import_traces(
    domain_file: str, folder: str, replays: bool, traces_file: str, record: str
) -> None:
    domain = read_domain(domain_file)
    found = replayed_plans(folder, domain) if replays else read_traces(folder, domain)
    traces = [replace(trace, name=Path(trace.name).name) for trace in found]
    outcomes = [{"problem": t.name, "outcome": "recorded", "length": len(t.steps)} for t in traces]
    write_traces(domain, traces, outcomes, traces_file, record)


def write_traces(
    domain: Domain, traces: list[Trace], outcomes: Sequence[Result], traces_file: str, record: str
) -> None:
    summary = {
        "predicates": len(domain.predicates),
        "actions": len(domain.actions),
        "problems": len(outcomes),
        "unsolved": len(outcomes) - len(traces),
        "traces": len(traces),
        "mean_length": fmean(len(trace.steps) for trace in traces) if traces else None,
    }
    store(traces_file, traces)
    write_whole(record, json.dumps({"domain": summary, "problems": outcomes}))
