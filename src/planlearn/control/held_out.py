"""Training problems that a learner does not see, and how its rules do on them."""

from collections.abc import Sequence
from statistics import fmean
from typing import Generic, NamedTuple, TypeVar

from planlearn.pddl.model import Problem
from planlearn.pddl.sexpr import plural

ONE_IN = 4

R = TypeVar("R")


class HeldOut(NamedTuple):
    """The length of each held-out problem's plan, or None where none was found."""

    with_rules: tuple[int | None, ...]
    without_rules: tuple[int | None, ...] | None = None  # None if that was not tried


class Checked(NamedTuple, Generic[R]):
    rules: tuple[R, ...]
    held_out: HeldOut
    is_finished: bool  # or else the work ran out


def split(problems: Sequence[Problem]) -> tuple[list[Problem], list[Problem]]:
    """The training and the held-out problems, each in the given order.

    Every fourth by size is held out, from the largest down. The smallest never is.
    """
    by_size = sorted(range(len(problems)), key=lambda number: size(problems[number]))
    held = set(by_size[:0:-ONE_IN])
    return (
        [problem for number, problem in enumerate(problems) if number not in held],
        [problems[number] for number in sorted(held)],
    )


def size(problem: Problem) -> tuple[int, ...]:
    return len(problem.goal), len(problem.objects), len(problem.init)


def format_held_out(result: HeldOut) -> str:
    """One line for the end of training."""
    if not result.with_rules:
        return "the rules are unchecked: holding a problem out takes at least two"
    problems = plural(len(result.with_rules), "held-out problem")
    line = f"of {problems}, the rules solve {_solved(result.with_rules)}"
    if result.without_rules is None:
        return line
    line += f"; without rules the planner solves {_solved(result.without_rules)}"
    pairs = list(zip(result.with_rules, result.without_rules, strict=True))
    both = [(ours, plain) for ours, plain in pairs if ours is not None and plain is not None]
    if both and len(both) < len(pairs) - pairs.count((None, None)):
        ours, plain = map(fmean, zip(*both, strict=True))
        line += f"; on the {len(both)} solved both ways, {ours:.1f} steps against {plain:.1f}"
    return line


def _solved(lengths: Sequence[int | None]) -> str:
    found = [length for length in lengths if length is not None]
    return f"{len(found)} (mean plan length {fmean(found):.1f})" if found else "none"
