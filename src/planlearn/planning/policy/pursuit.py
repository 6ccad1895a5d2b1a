"""Achieving one goal by a policy's step rules."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import islice, takewhile
from math import inf

from planlearn.planning.policy.matching import Matcher
from planlearn.planning.policy.queries import OutOfWorkError, Values
from planlearn.planning.policy.routes import Routes
from planlearn.planning.policy.rules import StepRule
from planlearn.planning.policy.store import Fact
from planlearn.planning.policy.walker import Walker

MAX_BINDINGS = 30  # of one rule that are tried for one step
LEAST_ALLOWANCE = 2_000
_PASSES = 3  # over a rule's subgoals, since achieving one may undo another

_Matchers = dict[str, list[Matcher]]  # by the predicate of their goal


class Pursuit:
    """Where the `matchers` fail, the `spare` ones are tried, nested at most `licence` deep.

    `allowance` is the most work on one attempt.
    """

    def __init__(
        self,
        walker: Walker,
        routes: Routes,
        matchers: Iterable[Matcher],
        allowance: int,
        spare: Iterable[Matcher] = (),
        licence: int = 0,
    ) -> None:
        self.walker, self.store, self.routes = walker, walker.store, routes
        self.matchers, self._spare, self._licence = _by_goal(matchers), _by_goal(spare), licence
        self.allowance, self._ample = allowance, LEAST_ALLOWANCE
        self.fired: list[StepRule] = []
        self._open: set[Fact] = set()

    def attempt(self, goal: Fact) -> bool:
        """Achieve a goal within the allowance. After a failure, the caller takes the steps back."""
        store, before, self.fired = self.store, self.store.work, []
        store.allowance = before + self.allowance
        try:
            if achieved := self._achieve(goal):
                self._ample = max(self._ample, 2 * (store.work - before))
        except OutOfWorkError:
            # Rules that flounder once will do so again, and take the time that search needs.
            self.allowance = min(self.allowance, max(self.allowance // 2, self._ample))
            return False
        finally:
            store.allowance = inf
        return achieved

    def _achieve(self, goal: Fact) -> bool:
        """Take steps until a goal holds, or else take none."""
        store = self.store
        if store.holds(goal):
            return True
        if goal in self._open:
            return False
        mark, fired, visited = self.walker.mark(), len(self.fired), {store.signature}
        self._open.add(goal)
        try:
            while (
                self.routes.travel(goal)
                or self._advance(goal, visited, self.matchers)
                or (self._licence and self._improvise(goal, visited))
            ):
                if store.holds(goal):
                    return True
        finally:
            self._open.remove(goal)
        self.walker.undo(mark)
        del self.fired[fired:]
        return False

    def has_better(self, goal: Fact, rule: StepRule) -> bool:
        """Whether the conditions of a rule before this one hold for a goal."""
        earlier = takewhile(lambda matcher: matcher.rule != rule, self.matchers[goal[0]])
        return any(matcher.fits(goal[1]) for matcher in earlier)

    def _improvise(self, goal: Fact, visited: set[int]) -> bool:
        self._licence -= 1
        try:
            return self._advance(goal, visited, self._spare)
        finally:
            self._licence += 1

    def _advance(self, goal: Fact, visited: set[int], matchers: _Matchers) -> bool:
        """Fire the first rule that can be carried out, and leads to a new state."""
        walker, store = self.walker, self.store
        mark, fired = walker.mark(), len(self.fired)
        for matcher in matchers[goal[0]]:
            for values in islice(matcher.bindings(goal[1]), MAX_BINDINGS):
                if self._carry_out(matcher, values) and store.signature not in visited:
                    visited.add(store.signature)
                    self.fired.append(matcher.rule)
                    return True
                walker.undo(mark)
                del self.fired[fired:]
        return False

    def _carry_out(self, matcher: Matcher, values: Values) -> bool:
        subgoals = [(predicate, row(values)) for predicate, row in matcher.subgoals]
        step = self.walker.ground((matcher.step[0], matcher.step[1](values)))
        for _ in range(_PASSES):
            for subgoal in subgoals:
                if not self._achieve(subgoal):
                    return False
            if all(map(self.store.holds, subgoals)):
                return self.walker.apply(step)
        return False


def _by_goal(matchers: Iterable[Matcher]) -> _Matchers:
    found: _Matchers = defaultdict(list)
    for matcher in matchers:
        found[matcher.rule.goal.predicate].append(matcher)
    return found
