"""Dropping the rules that do the means-ends planner harm on held-out problems."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from planlearn.control.held_out import Checked, HeldOut
from planlearn.errors import InputError
from planlearn.pddl.model import Domain, Problem
from planlearn.planning.means_ends.search import Search
from planlearn.planning.means_ends.space import Space
from planlearn.planning.result import DEFAULT_NODES
from planlearn.planning.rules import Rule
from planlearn.planning.strips import require_strips

# Work is counted in nodes, with matching charged at about what it costs in time.
WORK_PER_PROBLEM = 400_000
MAX_MATCHES = 400_000  # a search that needs more counts as unsolved, lest it use up all the work
MATCHES_PER_WORK = 4
WORK_PER_RULE = 20  # to prepare it for one search


class _Solution(NamedTuple):
    steps: int
    nodes: int


_Solved = dict[int, _Solution]  # by the number of the problem


def without_harmful(
    rules: Sequence[Rule],
    domain: Domain,
    problems: Sequence[Problem],
    progress: Callable[[str], object],
) -> Checked[Rule]:
    """Start from all rules or none, whichever does better, and drop or restore ever fewer at once.

    No change makes the result worse, so it is safe to stop when the work runs out.
    """
    if not problems:
        return Checked(tuple(rules), HeldOut(()), True)
    trials, everything = _Trials(rules, domain, problems), frozenset(range(len(rules)))
    progress("checking the rules")
    baseline, full = trials.run(frozenset()) or {}, trials.run(everything)
    kept, best = everything, full
    if best is None or _cost(best) > _cost(baseline):
        kept, best = frozenset(), baseline
    # A rule that makes no difference here may help elsewhere. It comes back last, since it could
    # otherwise stand in the way of one that does help.
    for restores_idle, size in product((False, True), _sizes(len(rules))):
        before = None
        while kept != before and trials.work_left > 0:
            before = kept
            for start in range(0, len(rules), size):
                progress(f"checking the rules, {size} at a time, with {len(kept)} kept")
                block = everything.intersection(range(start, start + size))
                for other in (kept - block, kept | block):
                    if other == kept or (solved := trials.run(other, best)) is None:
                        continue
                    is_idle = other > kept and _cost(solved) == _cost(best)
                    if _cost(solved) < _cost(best) or (restores_idle and is_idle):
                        kept, best = other, solved
            if size > 1:
                break
    lengths = (
        tuple(solved[n].steps if n in solved else None for n in range(len(problems)))
        for solved in (best, baseline)
    )
    return Checked(tuple(rules[n] for n in sorted(kept)), HeldOut(*lengths), trials.work_left > 0)


def _cost(solved: _Solved) -> tuple[int, int, int]:
    found = solved.values()
    return -len(found), sum(one.steps for one in found), sum(one.nodes for one in found)


def _sizes(count: int) -> Iterator[int]:
    """Half of the rules, a quarter, and so on down to one."""
    while count > 1:
        yield (count := -(-count // 2))


class _Trials:
    """Searches of the held-out problems with some of the rules, within one budget of work."""

    def __init__(self, rules: Sequence[Rule], domain: Domain, problems: Sequence[Problem]) -> None:
        for problem in problems:
            require_strips(domain, problem.goal)
        self.rules, self.domain, self.problems = rules, domain, problems
        self.work_left = WORK_PER_PROBLEM * len(problems)
        self._known: dict[tuple[frozenset[int], int], _Solution | None] = {}

    def run(self, chosen: frozenset[int], needed: _Solved | None = None) -> _Solved | None:
        """None if the work runs out, or as soon as one of the `needed` problems is lost."""
        first, solved = needed or {}, {}
        for number in sorted(range(len(self.problems)), key=lambda n: n not in first):
            if (chosen, number) not in self._known:
                if self.work_left <= 0:
                    return None
                self._known[chosen, number] = self._search(chosen, self.problems[number])
            if solution := self._known[chosen, number]:
                solved[number] = solution
            elif number in first:
                return None
        return solved

    def _search(self, chosen: frozenset[int], problem: Problem) -> _Solution | None:
        rules = [self.rules[number] for number in sorted(chosen)]
        search = Search(Space(self.domain, problem), DEFAULT_NODES, rules)
        matcher = search.guide.matcher
        matcher.limit = MAX_MATCHES
        try:
            search.run()
        except InputError:  # a goal has too many bindings, so the problem stays unsolved
            self.work_left -= DEFAULT_NODES
        matching = matcher.work // MATCHES_PER_WORK + WORK_PER_RULE * len(rules)
        self.work_left -= search.made + matching
        if search.solution is None or matcher.work > MAX_MATCHES:
            return None
        return _Solution(len(search.solution.plan()), search.made)
