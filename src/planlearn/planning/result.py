"""How a search ends, and the check of its budget."""

from typing import Literal, NamedTuple

from planlearn.errors import InputError
from planlearn.pddl.model import Plan

DEFAULT_NODES = 10_000

# "exhausted": nothing is left to try, yet a plan may exist, because the search was incomplete.
Outcome = Literal["solved", "unsolvable", "exhausted", "out-of-nodes", "out-of-time"]


class SearchResult(NamedTuple):
    """`plan` is None unless the problem was solved. `nodes` counts as the planner does.

    For the means-ends planner they are the nodes generated, without the charge for matching rules.
    """

    outcome: Outcome
    plan: Plan | None
    nodes: int


class OutOfTimeError(Exception):
    """Interrupts a planner at its CPU limit. A planner catches it to report its nodes."""


def require_budget(nodes: int) -> None:
    if nodes < 1:
        raise InputError(f"the node budget must be at least 1, not {nodes}")
