"""One planner on one problem, as a whole process under limits. Its plan is checked afterwards."""

import json
import sys
from collections.abc import Callable, Sequence
from math import inf
from pathlib import Path
from typing import NamedTuple

from planlearn.baselines import fast_downward
from planlearn.baselines.placeholders import filled, names_output
from planlearn.baselines.printed import log_printed
from planlearn.baselines.programs import (
    Command,
    ExternalPlanner,
    FastDownward,
    Function,
    OwnPlanner,
)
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
from planlearn.outcomes import FAULTS, Limits, Result
from planlearn.pddl import Domain, Problem, parse_plan, plan_flaw
from planlearn.pddl.plans import NoPlanError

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


def run_planner(planner: ExternalPlanner | OwnPlanner, task: Task, limits: Limits) -> Result:
    needed = {} if isinstance(planner, OwnPlanner) else planner.packages
    if missing := not_installed(needed):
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


def _run(planner: ExternalPlanner | OwnPlanner, task: Task, limits: Limits, folder: Path) -> Result:
    program = _program(planner, folder)
    modules = planner.path if isinstance(planner, Command) else ()
    try:
        ended = supervise(program.command, folder, environment(folder, modules), limits)
    except OSError as error:
        return not_started(error)
    spent = {"cpu_time": ended.cpu_time}
    # It may pass the limit and end between two looks at it.
    if ended.exceeded or ended.cpu_time > (limits.seconds or inf):
        return {"outcome": ended.exceeded or "out-of-time", **spent}
    try:
        text = program.plan()
        if text is not None:
            plan = parse_plan(text, task.domain, task.problem)
            flaw = plan_flaw(task.domain, task.problem, plan)
            if not flaw:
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


def _program(planner: ExternalPlanner | OwnPlanner, folder: Path) -> _Program:
    domain, problem, output = (str(folder / name) for name in (_DOMAIN, _PROBLEM, _PLAN))
    python = [sys.executable, "-m"]
    if isinstance(planner, FastDownward):
        # The driver is given no limits: it would round each component's time down.
        command = fast_downward.driver_command(planner.alias)
        return _Program(
            [*command, domain, problem],
            lambda: fast_downward.best_plan(folder),
            fast_downward.OUTCOMES.get,
        )
    if isinstance(planner, OwnPlanner):
        rules = ["--rules", _RULES] if (folder / _RULES).exists() else []
        command = [*python, "planlearn", "solve", domain, problem, *planner.arguments, *rules]
        return _Program([*command, "-o", output], _reader(output), lambda _: _own_outcome(folder))
    if isinstance(planner, Function):
        caller = [*python, "planlearn.baselines.call_planner", json.dumps(planner)]
        return _Program([*caller, domain, problem, output], _reader(output), lambda _: None)
    values = {"domain": domain, "problem": problem, "output": output, "python": sys.executable}
    if not names_output(planner.arguments):
        output = str(folder.with_name("stdout"))
    return _Program(filled(planner.arguments, values), _reader(output), lambda _: None)


def _reader(file: str) -> Callable[[], str | None]:
    return lambda: read_text(file) if Path(file).is_file() else None


def _own_outcome(folder: Path) -> str | None:
    said = read_text(folder.with_name("stderr")).strip().rpartition("\n")[2]
    return next((name for start, name in _OWN_ENDINGS.items() if said.startswith(start)), None)
