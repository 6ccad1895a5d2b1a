"""Following a policy from the initial state, goal by goal."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import NamedTuple

from planlearn.pddl.model import Atom, Domain, Not, Problem
from planlearn.planning.policy.agenda import Agenda, orderings, wanted
from planlearn.planning.policy.matching import EagerMatcher, Matcher
from planlearn.planning.policy.pursuit import LEAST_ALLOWANCE, Pursuit
from planlearn.planning.policy.routes import Routes
from planlearn.planning.policy.rules import OrderRule, PolicyRule, StepRule
from planlearn.planning.policy.shortening import shortened
from planlearn.planning.policy.store import Fact, Store
from planlearn.planning.policy.walker import Ground, Walker

CHOOSING = 300_000  # work for comparing goals, shared among all of a problem's decisions
_PER_OBJECT = 200  # more work that is allowed on one goal
_PATIENCE = 5  # times that, on all goals, before the policy counts as stuck
_UNDOING = 3  # steps charged for each done goal that a goal's steps undo


class Setting:
    """A problem with its indexes and maps, which serve any number of courses."""

    def __init__(self, domain: Domain, problem: Problem) -> None:
        self.store = store = Store(domain, problem)
        self.walker = walker = Walker(store)
        self.routes = routes = Routes(walker)
        atoms = [part for part in problem.goal if isinstance(part, Atom)]
        self.goals = list(dict.fromkeys(map(store.fact, atoms)))
        for predicate, row in self.goals:
            store.set((wanted(predicate), row), True)
        negated = [p.part for p in problem.goal if isinstance(p, Not) and isinstance(p.part, Atom)]
        self.goal = Ground(("", ()), self.goals, list(map(store.fact, negated)), [], [])
        self.start, schemas = walker.mark(), walker.schemas
        self.matcher = cache(lambda r: Matcher(r, schemas[r.step.predicate], routes))
        self.eager_matcher = cache(lambda r: EagerMatcher(r, schemas[r.step.predicate], routes))
        self.orderings = cache(lambda rule: list(orderings(rule, routes)))
        self.allowance = LEAST_ALLOWANCE + _PER_OBJECT * len(store.names)


class _Option(NamedTuple):
    cost: int
    steps: list[Ground]
    fired: list[StepRule]


class _Watch(NamedTuple):
    matcher: EagerMatcher
    news: list[Fact]  # that have become true
    goals: dict[Fact, None]  # for which the rule may fire because of them


class Course:
    """One run of a policy. It starts by taking the setting back to the initial state."""

    def __init__(self, setting: Setting, rules: Sequence[PolicyRule], choosing: int) -> None:
        self.setting, self.store, self.walker = setting, setting.store, setting.walker
        self.walker.undo(setting.start)
        steps = [rule for rule in rules if isinstance(rule, StepRule)]
        order = [setting.orderings(rule) for rule in rules if isinstance(rule, OrderRule)]
        self.pursuit = Pursuit(
            self.walker, setting.routes, map(setting.matcher, steps), setting.allowance
        )
        self.agenda = Agenda(self.store, setting.goals, (pair for own in order for pair in own))
        self.fired: set[StepRule] = set()
        self._share = choosing // (len(setting.goals) or 1)
        self._visited = {self.store.signature}
        self._eager = [_Watch(setting.eager_matcher(rule), [], {}) for rule in steps if rule.eager]
        self._seized: set[tuple[Fact, Fact]] = set()
        self._notify(self.store.trail[setting.start[0] :])

    def follow(self) -> bool:
        """Go on until all goals are true, or the policy has no advice or makes no progress."""
        agenda, most, idle = self.agenda, -1, 0
        self._seize_chances()
        while agenda.pending:
            most, idle = (len(agenda.done), 0) if len(agenda.done) > most else (most, idle + 1)
            if idle > len(agenda.done) + 10 or not self.advance(self.pursuit):
                return False
        return True

    def advance(self, pursuit: Pursuit) -> bool:
        """Achieve the cheapest of some pending goals."""
        with _deep_recursion():
            option = self._cheapest(pursuit)
        if option:
            self.fired.update(option.fired)
            self.take(option.steps, eagerly=True)
        return option is not None

    def has_arrived(self) -> bool:
        goal, holds = self.setting.goal, self.store.holds
        return all(map(holds, goal.true)) and not any(map(holds, goal.false))

    def plan(self) -> list[Ground]:
        """The steps taken, without the needless ones. This ends the course."""
        steps = list(self.walker.plan)
        self.walker.undo(self.setting.start)
        return shortened(steps, self.store.holds, self.setting.goal)

    def take(self, steps: Iterable[Ground], eagerly: bool = False) -> None:
        """Take steps, up to one that an eager rule has made inapplicable."""
        for step in steps:
            if not self._commit(step):
                break
            if eagerly:
                self._seize_chances()
        self._visited.add(self.store.signature)

    def _commit(self, step: Ground) -> bool:
        if applied := self.walker.apply(step):
            self._notify(step.adds + self.agenda.review(step.deletes + step.adds))
        return applied

    def _notify(self, facts: Sequence[Fact]) -> None:
        for matcher, news, _ in self._eager:
            news += [fact for fact in facts if fact[0] in matcher.triggers]

    def _seize_chances(self) -> None:
        """Fire eager rules, the earliest first. None takes one step twice for the same goal."""
        while watch := next((one for one in self._eager if one.news or one.goals), None):
            matcher, news, goals = watch
            if news:
                goals.update(dict.fromkeys(matcher.goals(news.pop())[::-1]))
                continue
            goal, _ = goals.popitem()
            step = next((s for s in matcher.steps(goal) if self._is_new(goal, s)), None)
            if step and not self.pursuit.has_better(goal, matcher.rule):
                self._seized.add((goal, step))
                self.fired.add(matcher.rule)
                self.agenda.pending.move_to_end(goal, last=False)
                self._commit(self.walker.ground(step))

    def _is_new(self, goal: Fact, step: Fact) -> bool:
        adds = self.walker.ground(step).adds
        return (goal, step) not in self._seized and not all(map(self.store.holds, adds))

    def _cheapest(self, pursuit: Pursuit) -> _Option | None:
        """Try pending goals for as long as this decision's share of work lasts."""
        store, pending, best = self.store, self.agenda.pending, None
        enough, failed = store.work + self._share, []
        hopeless = store.work + _PATIENCE * pursuit.allowance
        # Trials leave the pending goals as they are.
        for goal in pending:
            if (option := self._trial(goal, pursuit)) is None:
                failed.append(goal)
            elif best is None or option.cost < best.cost:
                best = option
            if store.work > (enough if best else hopeless) or (best and best.cost <= 1):
                break
        for goal in failed:
            pending.move_to_end(goal)
        return best

    def _trial(self, goal: Fact, pursuit: Pursuit) -> _Option | None:
        store, walker = self.store, self.walker
        mark = walker.mark()
        try:
            if not pursuit.attempt(goal):
                return None
            steps, done = walker.plan[mark[1] :], self.agenda.done
            undone = {f for f in store.trail[mark[0] :] if f in done and not store.holds(f)}
            if undone and store.signature in self._visited:
                return None
            return _Option(self._cost(steps) + _UNDOING * len(undone), steps, pursuit.fired)
        finally:
            walker.undo(mark)

    def _cost(self, steps: Sequence[Ground]) -> int:
        """The moves up to the first other step, and all other steps.

        Later moves carry a load, and must be made whenever the goal is taken up.
        """
        moves = list(map(self.setting.routes.is_move, steps))
        return moves.index(False) + moves.count(False) if False in moves else len(moves)


@contextmanager
def _deep_recursion() -> Iterator[None]:
    """Subgoals nest as deeply as a tower is high. Python's own frames take no stack of C's."""
    before = sys.getrecursionlimit()
    sys.setrecursionlimit(max(before, 1_000_000))
    try:
        yield
    finally:
        sys.setrecursionlimit(before)
