"""Score: the models of a batch against the true domain."""

import json
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path

from planlearn.baselines.fast_downward import fast_downward
from planlearn.errors import InputWarning
from planlearn.experiments.jobs.isolation import each_within
from planlearn.experiments.jobs.limits import JobLimits
from planlearn.experiments.jobs.records import write_results
from planlearn.outcomes import Result, brief, failure
from planlearn.pddl import parse_domain, read_domain
from planlearn.pickles import load
from planlearn.scoring import behaviour, reordered, score
from planlearn.scoring.given_plans import working_scores

PLANNER_SECONDS, PLANNER_MEMORY_MB = 10, 4000  # for each problem of `behaviour: works`


def score_batch(
    domain_file: str,
    learned: str,
    tests: Sequence[str],
    levels: Mapping[str, str],
    limits: JobLimits,
    output: str,
) -> None:
    """`levels` has the `behaviour` wanted for some runs, by key. Those need the one `tests`."""
    reference = read_domain(domain_file)
    prepared = [load(file) for file in tests]

    def scores(task: tuple[str, str, tuple[str, ...]]) -> Result:
        text, level, unordered = task
        if level and isinstance(prepared[0], dict):
            return prepared[0]  # why there are no tests
        try:
            model = reordered(parse_domain(text, "the learned model"), reference, unordered)
            found = score(model, reference)
            if level == "works":
                return found | working_scores(model, reference, prepared[0], _lama_first)
            return found | (behaviour(model, prepared[0], level == "solve") if level else {})
        except Exception as error:
            return failure(error)

    results = json.loads(Path(learned).read_bytes())
    tasks = {
        key: (result.pop("model"), levels.get(key, ""), tuple(result.get("unordered", ())))
        for key, result in results.items()
        if "model" in result
    }
    distinct = list(dict.fromkeys(tasks.values()))  # thresholds and seeds often give one model
    scored = dict(zip(distinct, each_within(scores, distinct, limits), strict=True))
    for key, task in tasks.items():
        own = scored[task]
        if "outcome" in own:
            own = {"outcome": "unscored", "message": own.get("message", own["outcome"])}
        results[key] |= own
    write_results(output, results, only="unscored")


def _lama_first(domain: str, problem: str) -> str | None:
    """A planner that fails on a model has not solved the problem, but the log says so."""
    answer = fast_downward(domain, problem, seconds=PLANNER_SECONDS, memory_mb=PLANNER_MEMORY_MB)
    if answer.outcome == "error":
        cause = f"Fast Downward failed on a model: {brief(answer.log[-190:])}"
        warnings.warn(cause, InputWarning, stacklevel=1)
    return answer.plan
