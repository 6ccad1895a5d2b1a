"""Search: every test problem, with each rule set of one training or with none."""

import gc
import json
import time
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from planlearn.control import parse_rules
from planlearn.experiments.hashes.keys import digest
from planlearn.experiments.jobs.isolation import each_isolated
from planlearn.experiments.jobs.limits import JobLimits, Ledger
from planlearn.experiments.jobs.records import write_saves
from planlearn.experiments.kinds.control_rules.runs import SearchJob
from planlearn.experiments.kinds.control_rules.settings import Search
from planlearn.experiments.stages.control_rules.problem_sets import problems_of
from planlearn.outcomes import Result
from planlearn.pddl import Domain, Problem, read_domain
from planlearn.planning import AnyRule, makespan, solve


def search(
    job: SearchJob, trained: Sequence[str], seed: int, limits: JobLimits, output: str
) -> None:
    """Write, for each rule set, its training's result with `searches`. `trained` may be empty."""
    gc.set_threshold(50_000)  # a search keeps most of what it allocates
    domain = read_domain(job.file)
    groups = {
        name: problems_of(source, domain, job.generator, seed, "control-test", job.domain)
        for name, source in job.search.problems.items()
    }

    places = [
        {"group": group, "number": number, "problem": problem.name}
        for group, own in groups.items()
        for number, problem in enumerate(own, 1)
    ]
    problems, ledger = [one for own in groups.values() for one in own], Ledger(limits)

    def searches(text: str, later: int) -> list[Result]:
        rules = parse_rules(text, domain, "the learned rules") if text else ()
        gc.freeze()  # or each child's collector would walk, and so copy, every problem
        name = digest(text)
        found = {index: ledger.kept(f"{name}-{index}") for index in range(len(problems))}
        left = [index for index, kept in found.items() if not kept]
        work = partial(_solve, domain, rules, job.search)
        results = each_isolated(work, [problems[index] for index in left], limits, later)
        for index, result in zip(left, results, strict=True):
            found[index] = [result]
            ledger.keep(f"{name}-{index}", [result])
        return [places[index] | one for index, own in found.items() for one in own or ()]

    saves: list[Result] = [{"outcome": "searched", "text": ""}]
    if trained:
        saves = json.loads(Path(trained[0]).read_bytes())
    # Rules often stay as they are from one save to the next.
    texts = list(dict.fromkeys(one["text"] for one in saves if "text" in one))
    tried = {
        text: searches(text, len(problems) * len(texts[n:])) for n, text in enumerate(texts, 1)
    }
    ledger.write()
    write_saves(output, [{**one, "searches": tried.get(one.get("text"), [])} for one in saves])


def _solve(domain: Domain, rules: Sequence[AnyRule], settings: Search, problem: Problem) -> Result:
    """`solve` validates the plan. An invalid one would be recorded as a crash."""
    start = time.process_time()
    result = solve(
        domain,
        problem,
        settings.planner,
        settings.nodes,
        seconds=settings.seconds,
        rules=rules,
        fallback=bool(settings.fallback),
    )
    row: Result = {"outcome": result.outcome, "nodes": result.nodes}
    row["cpu_time"] = time.process_time() - start
    if result.plan is not None:
        row |= {"length": len(result.plan), "makespan": makespan(domain, problem, result.plan)}
    return row
