"""Jobs that failed on every attempt: why, and rows in place of those that SLURM killed."""

import json
import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from planlearn.experiments.jobs.logs import BAD_INPUT, FAULT, logged
from planlearn.experiments.jobs.records import write_results, write_saves
from planlearn.experiments.kinds.action_models.runs import read_batch
from planlearn.outcomes import Result
from planlearn.pickles import load, store

_STATE = re.compile(r"SLURM status is: '(\w+)")
_OUTCOMES = {"TIMEOUT": "out-of-time", "DEADLINE": "out-of-time", "OUT_OF_MEMORY": "out-of-memory"}


class FailedJob(NamedTuple):
    """Its paths start at Snakemake's working folder."""

    rule: str
    input: Mapping[str, Any]  # a file or several, by their name in the rule
    output: list[str]
    params: Mapping[str, Any]
    log: str
    said: str  # by the executor, of the last attempt


def complaint(job: FailedJob) -> str | None:
    """What the job said of the user's files."""
    return _logged(job, BAD_INPUT)


def cause(job: FailedJob) -> str:
    said = " ".join(job.said.split("sbatch call:")[0].split())
    return _logged(job, FAULT) or said or "it was killed, or could not start"


def _logged(job: FailedJob, mark: str) -> str | None:
    log = Path(job.log)
    lines = log.read_text(encoding="utf-8", errors="replace").split("\n") if log.is_file() else []
    return next((line.removeprefix(mark) for line in lines[::-1] if line.startswith(mark)), None)


def is_lost(job: FailedJob) -> bool:
    """Whether SLURM killed it. One that was refused, could not start or raised is an error."""
    if job.rule not in _ROWS or complaint(job) or _logged(job, FAULT):
        return False
    state = _STATE.search(job.said)
    return state is not None and (state[1] != "FAILED" or Path(job.log).exists())


def write_rows(job: FailedJob) -> None:
    """Write a lost job's output, in which each of its runs or problems has failed."""
    (state,) = _STATE.findall(job.said)
    message = f"SLURM ended its {job.rule} job on every attempt ({state})"
    Path(job.log).parent.mkdir(parents=True, exist_ok=True)
    with logged(job.log, "a"):
        _ROWS[job.rule](job, {"outcome": _OUTCOMES.get(state, "crashed"), "message": message})


def _plan(job: FailedJob, failed: Result) -> None:
    from planlearn.experiments.stages.action_models.plan import write_traces
    from planlearn.pddl import read_domain

    rows = [{"problem": problem.name, **failed} for problem in load(job.input["problems"])]
    write_traces(read_domain(job.input["domain"]), [], rows, *job.output)


def _learn(job: FailedJob, failed: Result) -> None:
    pool, runs = load(job.input["traces"]), read_batch(job.input["batch"])
    rows = {key: {"traces": len(pool[: run.traces]), **failed} for key, run in runs.items()}
    write_results(job.output[0], rows)


def _score(job: FailedJob, failed: Result) -> None:
    results = json.loads(Path(job.input["learned"]).read_bytes())
    for result in results.values():
        if result.pop("model", None):
            result |= {**failed, "outcome": "unscored"}
    write_results(job.output[0], results, only="unscored")


def _train(job: FailedJob, failed: Result) -> None:
    write_saves(job.output[0], [failed] * len(job.params["job"].training.saves))


def _search(job: FailedJob, failed: Result) -> None:
    trained = [json.loads(Path(file).read_bytes()) for file in job.input["trained"]]
    saves = trained[0] if trained else [{}]
    write_saves(job.output[0], [{**one, **failed, "searches": []} for one in saves])


_ROWS: dict[str, Callable[[FailedJob, Result], None]] = {
    "plan": _plan,
    "solve_tests": lambda job, failed: store(job.output[0], failed),
    "learn": _learn,
    "baseline": _learn,
    "score": _score,
    "train_rules": _train,
    "search": _search,
    "time_search": _search,
}
