"""Achieving one goal by backward chaining over a policy's step rules."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import islice, takewhile
from math import inf

from planlearn.pddl.matching.query import OutOfWorkError, Values
from planlearn.pddl.matching.store import Fact
from planlearn.planning.policy.matching import RuleMatcher
from planlearn.planning.policy.routes import Routes
from planlearn.planning.policy.walker import Walker
from planlearn.planning.rules import StepRule

MAX_BINDINGS = 30  # of one rule that are tried for one step
LEAST_BUDGET = 2_000
_PASSES = 3  # over a rule's subgoals, since achieving one may undo another

_Rules = dict[str, list[RuleMatcher]]  # by the predicate of their goal


class BackwardChainer:
    """Where the `rules` fail, the `fallback` rules are tried, nested at most `fallback_depth` deep.

    `budget` is the most work on one attempt.
    """

    def __init__(
        self,
        walker: Walker,
        routes: Routes,
        rules: Iterable[RuleMatcher],
        budget: int,
        fallback: Iterable[RuleMatcher] = (),
        fallback_depth: int = 0,
    ) -> None:
        self.walker, self.store, self.routes = walker, walker.store, routes
        self.budget = budget
        self.fired: list[StepRule] = []
        self._rules = _by_goal(rules)
        self._fallback = _by_goal(fallback)
        self._fallback_depth = fallback_depth
        self._least_budget = LEAST_BUDGET  # grows to twice what any success took
        self._goal_stack: set[Fact] = set()

    def attempt(self, goal: Fact) -> bool:
        """Achieve a goal within the budget. After a failure, the caller takes the steps back."""
        store = self.store
        work_before = store.work
        store.work_limit = work_before + self.budget
        self.fired = []
        try:
            is_achieved = self._achieve(goal)
        except OutOfWorkError:
            # Rules that ran out of work once will do so again, and take the time that search needs.
            halved = max(self.budget // 2, self._least_budget)
            self.budget = min(self.budget, halved)
            return False
        finally:
            store.work_limit = inf
        if is_achieved:
            self._least_budget = max(self._least_budget, 2 * (store.work - work_before))
        return is_achieved

    def has_earlier_rule(self, goal: Fact, rule: StepRule) -> bool:
        """Whether the conditions of a rule before this one hold for a goal."""
        predicate, row = goal
        earlier = takewhile(lambda matcher: matcher.rule != rule, self._rules[predicate])
        return any(matcher.fits(row) for matcher in earlier)

    def _achieve(self, goal: Fact) -> bool:
        """Take steps until a goal holds, or else take none."""
        store = self.store
        if store.holds(goal):
            return True
        if goal in self._goal_stack:
            return False
        mark = self.walker.mark()
        fired_before = len(self.fired)
        visited = {store.signature}
        self._goal_stack.add(goal)
        try:
            while (
                self.routes.travel(goal)
                or self._fire(self._rules, goal, visited)
                or self._fire_fallback(goal, visited)
            ):
                if store.holds(goal):
                    return True
        finally:
            self._goal_stack.remove(goal)
        self.walker.undo(mark)
        del self.fired[fired_before:]
        return False

    def _fire_fallback(self, goal: Fact, visited: set[int]) -> bool:
        if not self._fallback_depth:
            return False
        self._fallback_depth -= 1
        try:
            return self._fire(self._fallback, goal, visited)
        finally:
            self._fallback_depth += 1

    def _fire(self, rules: _Rules, goal: Fact, visited: set[int]) -> bool:
        """Fire the first rule that can be carried out, and leads to a new state."""
        walker, store = self.walker, self.store
        predicate, row = goal
        mark = walker.mark()
        fired_before = len(self.fired)
        for matcher in rules[predicate]:
            for values in islice(matcher.bindings(row), MAX_BINDINGS):
                if self._carry_out(matcher, values) and store.signature not in visited:
                    visited.add(store.signature)
                    self.fired.append(matcher.rule)
                    return True
                walker.undo(mark)
                del self.fired[fired_before:]
        return False

    def _carry_out(self, matcher: RuleMatcher, values: Values) -> bool:
        subgoals = [(predicate, row(values)) for predicate, row in matcher.subgoals]
        action, arguments = matcher.step
        step = self.walker.ground((action, arguments(values)))
        for _ in range(_PASSES):
            for subgoal in subgoals:
                if not self._achieve(subgoal):
                    return False
            if all(map(self.store.holds, subgoals)):
                return self.walker.apply(step)
        return False


def _by_goal(matchers: Iterable[RuleMatcher]) -> _Rules:
    found: _Rules = defaultdict(list)
    for matcher in matchers:
        found[matcher.rule.goal.predicate].append(matcher)
    return found
