"""Time search: every test problem in a process of its own, with each rule set or with none.

It imports no planner, so an edit to one leaves the runs of other people's planners alone.
"""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path

from planlearn.baselines.planners import Task, run_planner
from planlearn.experiments.jobs.records import write_saves
from planlearn.experiments.stages.control_rules.problem_sets import problems_of
from planlearn.files import read_text
from planlearn.outcomes import Result
from planlearn.pddl import Domain, format_problem, parse_problem, read_domain
from planlearn.pddl.reader import problem_texts
from planlearn.specs import Spec


def time_search(job: Spec, trained: Sequence[str], seed: int, output: str) -> None:
    """Write, for each rule set, its training's result with `searches`. `trained` may be empty."""
    domain, domain_text, search = read_domain(job["file"]), read_text(job["file"]), job["search"]
    planner = job.get("baseline") or {"arguments": _arguments(search)}
    saves: list[Result] = [{"outcome": "searched", "text": ""}]
    if trained:
        saves = json.loads(Path(trained[0]).read_bytes())
    # A training that failed has no text. Rules often stay as they are from one save to the next.
    tried: dict[str | None, list[Result]] = {one.get("text"): [] for one in saves}
    for group, source in search["problems"].items():
        for number, (file, text) in enumerate(_texts(source, domain, job, seed), 1):
            problem = parse_problem(text, domain, file)
            place = {"group": group, "number": number, "problem": Path(file).stem}
            for rules, results in tried.items():
                result: Result = {"outcome": "untrained"}
                if rules is not None:
                    task = Task(domain, problem, domain_text, text, rules if trained else None)
                    result = run_planner(planner, task, search["process"])
                results.append(place | result)
    write_saves(output, [{**one, "searches": tried[one.get("text")]} for one in saves])


def _arguments(search: Spec) -> list[str]:
    fallback = ["--fallback"] if search.get("fallback") else []
    return ["--planner", search["planner"], "--nodes", str(search["nodes"]), *fallback]


def _texts(source: Spec, domain: Domain, job: Spec, seed: int) -> Iterator[tuple[str, str]]:
    """Each problem's file and text. Planners get a folder's problems as they were written."""
    if "path" in source:
        yield from list(problem_texts(source["path"]).items())[: source.get("count")]
        return
    for one in problems_of(source, domain, job["generator"], seed, "control-test", job["domain"]):
        yield f"{one.name}.pddl", format_problem(one)
