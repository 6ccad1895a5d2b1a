"""Time search: every test problem in a process of its own, with each rule set or with none.

It imports no planner, so an edit to one leaves the runs of other people's planners alone.
"""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path

from planlearn.baselines.planners import Task, run_planner
from planlearn.baselines.programs import OwnPlanner
from planlearn.experiments.jobs.records import write_saves
from planlearn.experiments.kinds.control_rules.runs import SearchJob
from planlearn.experiments.kinds.control_rules.settings import Folder, ProblemSet, Search
from planlearn.experiments.stages.control_rules.problem_sets import problems_of
from planlearn.files import read_text
from planlearn.outcomes import Result
from planlearn.pddl import Domain, format_problem, parse_problem, read_domain
from planlearn.pddl.reader import problem_texts


def time_search(job: SearchJob, trained: Sequence[str], seed: int, output: str) -> None:
    """Write, for each rule set, its training's result with `searches`. `trained` may be empty."""
    domain, domain_text, search = read_domain(job.file), read_text(job.file), job.search
    assert search.process  # the rule takes only timed searches
    planner = job.external_planner or _own_planner(search)
    saves: list[Result] = [{"outcome": "searched", "text": ""}]
    if trained:
        saves = json.loads(Path(trained[0]).read_bytes())
    # A training that failed has no text. Rules often stay as they are from one save to the next.
    tried: dict[str | None, list[Result]] = {one.get("text"): [] for one in saves}
    for group, source in search.problems.items():
        for number, (file, text) in enumerate(_texts(source, domain, job, seed), 1):
            problem = parse_problem(text, domain, file)
            place = {"group": group, "number": number, "problem": Path(file).stem}
            for rules, results in tried.items():
                result: Result = {"outcome": "untrained"}
                if rules is not None:
                    task = Task(domain, problem, domain_text, text, rules if trained else None)
                    result = run_planner(planner, task, search.process)
                results.append(place | result)
    write_saves(output, [{**one, "searches": tried[one.get("text")]} for one in saves])


def _own_planner(search: Search) -> OwnPlanner:
    fallback = ["--fallback"] if search.fallback else []
    return OwnPlanner(["--planner", str(search.planner), "--nodes", str(search.nodes), *fallback])


def _texts(
    source: ProblemSet, domain: Domain, job: SearchJob, seed: int
) -> Iterator[tuple[str, str]]:
    """Each problem's file and text. Planners get a folder's problems as they were written."""
    if isinstance(source, Folder):
        yield from list(problem_texts(source.path).items())[: source.count]
        return
    for one in problems_of(source, domain, job.generator, seed, "control-test", job.domain):
        yield f"{one.name}.pddl", format_problem(one)
