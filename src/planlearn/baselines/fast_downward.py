"""Calling the Fast Downward planner that comes with the package up-fast-downward."""

import os
import signal
import subprocess
import sys
from importlib.util import find_spec
from math import ceil
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from planlearn.errors import InputError

# By the driver's exit status. Any other is an `error`.
OUTCOMES = {
    10: "unsolvable",
    11: "unsolvable",
    12: "gave-up",  # an incomplete search ended without a plan or a proof
    13: "gave-up",
    20: "out-of-memory",
    21: "out-of-time",
    22: "out-of-memory",
    23: "out-of-time",
    24: "out-of-time",
    256 - signal.SIGXCPU: "out-of-time",  # the limit came before a handler for it was set
}


class Answer(NamedTuple):
    outcome: str  # solved, unsolvable, gave-up, out-of-time, out-of-memory or error
    plan: str | None  # as `parse_plan` reads it
    log: str  # all that the planner printed


def find_driver() -> Path | None:
    """The script that starts the planner, if it is installed."""
    package = find_spec("up_fast_downward")
    if package is None or package.origin is None:
        return None
    return Path(package.origin).parent / "downward" / "fast-downward.py"


def driver_command(alias: str = "lama-first") -> list[str]:
    """The command that starts the planner, up to its limits and files."""
    driver = find_driver()
    if driver is None:
        raise InputError("Fast Downward is not installed: pip install up-fast-downward")
    return [sys.executable, str(driver), "--alias", alias]


def fast_downward(
    domain: str | os.PathLike[str],
    problem: str | os.PathLike[str],
    alias: str = "lama-first",
    *,
    seconds: float | None = None,
    memory_mb: int | None = None,
) -> Answer:
    """Plan for a domain and a problem, each PDDL text (a string) or a file (a path).

    `seconds` is CPU time, of translation and search together. The planner counts whole seconds.
    """
    command = driver_command(alias)
    if seconds is not None:
        command += ["--overall-time-limit", f"{ceil(seconds)}s"]
    if memory_mb is not None:
        command += ["--overall-memory-limit", f"{memory_mb}M"]
    with TemporaryDirectory() as name:
        folder = Path(name)
        files = _file(domain, folder / "domain.pddl"), _file(problem, folder / "problem.pddl")
        run = subprocess.run(
            [*command, *files],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        )
        plan = best_plan(folder)
    outcome = OUTCOMES.get(run.returncode, "error") if plan is None else "solved"
    return Answer(outcome, plan, run.stdout)


def _file(given: str | os.PathLike[str], spare: Path) -> str:
    if not isinstance(given, str):
        return str(Path(given).resolve())
    spare.write_text(given, encoding="utf-8")
    return str(spare)


def best_plan(folder: Path) -> str | None:
    """An anytime search numbers its plans. One that a limit cut short lacks its line of cost."""
    files = sorted(folder.glob("sas_plan*"), key=lambda file: int(file.suffix[1:] or 0))
    plans = (file.read_text(encoding="utf-8") for file in reversed(files))
    return next((plan for plan in plans if "; cost = " in plan), None)
