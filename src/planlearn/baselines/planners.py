"""One planner on one problem, as a whole process under limits. Its plan is checked afterwards."""

import json
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from planlearn.baselines import fast_downward
from planlearn.baselines.placeholders import filled, placeholders
from planlearn.baselines.printed import log_printed
from planlearn.baselines.scratch import (
    bad_output,
    died,
    for_table,
    not_installed,
    not_started,
    scratch_folder,
)
from planlearn.baselines.supervision import environment, supervise
from planlearn.errors import InputError
from planlearn.files import read_text, write_whole
from planlearn.outcomes import FAULTS, Result
from planlearn.pddl import Domain, Problem, parse_plan, plan_flaw
from planlearn.pddl.plans import NoPlanError
from planlearn.specs import Spec

ADAPTERS = {"fast-downward": "up-fast-downward"}  # each with the package that it needs
_DOMAIN, _PROBLEM, _RULES, _PLAN = "domain.pddl", "problem.pddl", "learned.rules", "found.plan"
# How `planlearn solve` begins its last line when it has no plan, and the outcome.
_OWN_ENDINGS = {
    "no plan exists": "unsolvable",
    "no plan found within": "out-of-nodes",
    "no plan found": "exhausted",
    "error: out of memory": "out-of-memory",
    "error: ": "refused",
}


class Task(NamedTuple):
    domain: Domain
    problem: Problem
    domain_text: str
    problem_text: str
    rules: str | None = None  # for one of planlearn's planners


class _Program(NamedTuple):
    command: Sequence[str]
    plan: Callable[[], str | None]  # once it has ended
    outcome: Callable[[int], str | None]  # by its exit status, if it left no plan


def run_planner(planner: Spec, task: Task, limits: Spec) -> Result:
    """`planner` is a baseline from the config, or has the `arguments` of `planlearn solve`."""
    if missing := not_installed(planner):
        return missing
    with scratch_folder() as folder:
        texts = {_DOMAIN: task.domain_text, _PROBLEM: task.problem_text, _RULES: task.rules}
        for name, text in texts.items():
            if text is not None:
                write_whole(folder / name, text)
        result = _run(planner, task, limits, folder)
        if result["outcome"] in FAULTS:
            log_printed(folder)
    return for_table(result, folder)


def _run(planner: Spec, task: Task, limits: Spec, folder: Path) -> Result:
    program = _program(planner, folder)
    modules = planner.get("path", ()) if "command" in planner else ()
    try:
        ended = supervise(program.command, folder, environment(folder, modules), limits)
    except OSError as error:
        return not_started(error)
    spent = {"cpu_time": ended.cpu_time}
    # It may pass the limit and end between two looks at it.
    if ended.exceeded or ended.cpu_time > limits["seconds"]:
        return {"outcome": ended.exceeded or "out-of-time", **spent}
    try:
        if (text := program.plan()) is not None:
            plan = parse_plan(text, task.domain, task.problem)
            if not (flaw := plan_flaw(task.domain, task.problem, plan)):
                return {"outcome": "solved", "length": len(plan), **spent}
            if plan:
                return {"outcome": "invalid-plan", "message": flaw, **spent}
    except NoPlanError:
        pass
    except InputError as error:
        if not ended.status:
            return bad_output(error) | spent
    outcome = program.outcome(ended.status) or ("crashed" if ended.status else "no-plan")
    if outcome not in FAULTS:
        return {"outcome": outcome, **spent}
    return died(outcome, ended.status, folder) | spent


def _program(planner: Spec, folder: Path) -> _Program:
    domain, problem, output = (str(folder / name) for name in (_DOMAIN, _PROBLEM, _PLAN))
    python = [sys.executable, "-m"]
    if "adapter" in planner:
        # The driver is given no limits: it would round each component's time down.
        command = fast_downward.driver_command(**planner["options"])
        return _Program(
            [*command, domain, problem],
            lambda: fast_downward.best_plan(folder),
            fast_downward.OUTCOMES.get,
        )
    if "arguments" in planner:
        rules = ["--rules", _RULES] if (folder / _RULES).exists() else []
        command = [*python, "planlearn", "solve", domain, problem, *planner["arguments"], *rules]
        return _Program([*command, "-o", output], _reader(output), lambda _: _own_outcome(folder))
    if "function" in planner:
        caller = [*python, "planlearn.baselines.call_planner", json.dumps(planner)]
        return _Program([*caller, domain, problem, output], _reader(output), lambda _: None)
    values = {"domain": domain, "problem": problem, "output": output, "python": sys.executable}
    if not any("output" in placeholders(arg) for arg in planner["command"]):
        output = str(folder.with_name("stdout"))
    return _Program(filled(planner["command"], values), _reader(output), lambda _: None)


def _reader(file: str) -> Callable[[], str | None]:
    return lambda: read_text(file) if Path(file).is_file() else None


def _own_outcome(folder: Path) -> str | None:
    said = read_text(folder.with_name("stderr")).strip().rpartition("\n")[2]
    return next((name for start, name in _OWN_ENDINGS.items() if said.startswith(start)), None)
