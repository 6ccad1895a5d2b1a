"""Takes a domain, a problem and a node budget, so that no result depends on the machine.
Gives a plan or a named outcome.
"""

import signal
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

from planlearn.errors import InputError, unknown
from planlearn.pddl.model import Domain, Problem
from planlearn.pddl.simulator import plan_flaw
from planlearn.planning.forward import forward_search
from planlearn.planning.graphplan import graphplan_search
from planlearn.planning.means_ends.search import means_ends_search
from planlearn.planning.parallel import makespan
from planlearn.planning.result import DEFAULT_NODES, OutOfTimeError, SearchResult, require_budget
from planlearn.planning.rules import AnyRule as AnyRule
from planlearn.planning.rules import PolicyRule, Rule

__all__ = ["DEFAULT_NODES", "PLANNERS", "SearchResult", "makespan", "solve"]

_POLICY_NODES = 100_000  # a policy is meant for large problems
_MAX_SECONDS = 10**8  # the system's timer takes no more


def _policy_search(
    domain: Domain, problem: Problem, nodes: int, rules: Sequence[PolicyRule] = ()
) -> SearchResult:
    # Imported on first use, so that the published methods load none of our own planner.
    from planlearn.planning.policy.search import policy_search

    return policy_search(domain, problem, nodes, rules)


PLANNERS: Mapping[str, Callable[[Domain, Problem, int], SearchResult]] = {
    "forward": forward_search,
    "graphplan": graphplan_search,
    "means-ends": means_ends_search,
    "policy": _policy_search,
}


def solve(
    domain: Domain,
    problem: Problem,
    planner: str | None = None,
    nodes: int | None = None,
    *,
    seconds: float | None = None,
    rules: Iterable[AnyRule] = (),
    fallback: bool = False,
    depth: int | None = None,
    improve: bool = False,
) -> SearchResult:
    """Search for a plan within `nodes`, and `seconds` of CPU if given, and check it.

    The `planner` is by default the one that the `rules` are for, and without any the forward one.
    The rest is for the means-ends planner: a `fallback` to the choices that the rules prune, a
    bound on the `depth` in steps, and whether to `improve` on the first plan.
    Raises `InputError` if the problem is too large to ground, or beyond the planner's language.
    """
    rules = tuple(rules)
    planner = (planner_for(rules) or "forward") if planner is None else planner
    if planner not in PLANNERS:
        raise InputError(unknown("planner", planner, PLANNERS))
    nodes = default_nodes(planner) if nodes is None else nodes
    require_budget(nodes)
    if depth is not None and depth < 1:
        raise InputError(f"the depth bound must be at least 1, not {depth}")
    if planner_for(rules) not in (None, planner):
        raise InputError(f"only the {planner_for(rules)} planner takes these rules, not {planner}")
    options = {"fallback": fallback, "depth": depth, "improve": improve}
    given: dict[str, Any] = {name: value for name, value in options.items() if value}
    if given and planner != "means-ends":
        name = next(iter(given))
        raise InputError(f"only the means-ends planner takes '{name}'; {planner} does not")
    search = partial(PLANNERS[planner], **given, **({"rules": rules} if rules else {}))
    try:
        with _cpu_limit(seconds):
            result = search(domain, problem, nodes)
    except OutOfTimeError:
        return SearchResult("out-of-time", None, 0)
    if result.plan is not None and (flaw := plan_flaw(domain, problem, result.plan)):
        raise RuntimeError(f"the {planner} planner's plan for {problem.name} is invalid: {flaw}")
    return result


def planner_for(rules: Iterable[AnyRule]) -> str | None:
    """The planner that follows these rules, or None if there are none."""
    planners = {"means-ends" if isinstance(rule, Rule) else "policy" for rule in rules}
    if len(planners) > 1:
        raise InputError("control rules and a policy's rules cannot be mixed")
    return next(iter(planners), None)


def default_nodes(planner: str) -> int:
    return _POLICY_NODES if planner == "policy" else DEFAULT_NODES


@contextmanager
def _cpu_limit(seconds: float | None) -> Iterator[None]:
    """Raise `OutOfTimeError` from a timer, which also reaches grounding and pyperplan's code."""
    if seconds is None:
        yield
        return
    if not seconds > 0:
        raise InputError(f"the time limit must be above 0 seconds, not {seconds}")
    if not hasattr(signal, "SIGPROF") or threading.current_thread() is not threading.main_thread():
        raise InputError("a time limit needs the main thread of a process on Linux or macOS")

    def interrupt(*_: object) -> None:
        raise OutOfTimeError

    before = signal.signal(signal.SIGPROF, interrupt)
    try:
        # It repeats, since Python drops an exception that is raised while it collects garbage.
        signal.setitimer(signal.ITIMER_PROF, min(seconds, _MAX_SECONDS), 1)
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, before)
