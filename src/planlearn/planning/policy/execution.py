"""Following a policy from the initial state, goal by goal."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import NamedTuple

from planlearn.pddl.matching.store import Fact, Store
from planlearn.pddl.model import Atom, Domain, Not, Problem
from planlearn.pddl.simulator import World
from planlearn.planning.policy.agenda import Agenda, orderings, wanted
from planlearn.planning.policy.chaining import LEAST_BUDGET, BackwardChainer
from planlearn.planning.policy.matching import EagerMatcher, RuleMatcher
from planlearn.planning.policy.routes import Routes
from planlearn.planning.policy.shortening import shortened
from planlearn.planning.policy.walker import Ground, Walker
from planlearn.planning.rules import OrderRule, PolicyRule, StepRule

GOAL_CHOICE_WORK = 300_000  # work for comparing goals, shared among all of a problem's decisions
_PER_OBJECT = 200  # more work that is allowed on one goal
_PATIENCE = 5  # times that, on all goals, before the policy counts as stuck
_IDLE_TURNS = 10  # with no more goals done, besides one for each goal that is done
_UNDOING = 3  # steps charged for each done goal that a goal's steps undo


class LiftedTask:
    """A problem with its indexes and maps, which serve any number of executions."""

    def __init__(self, domain: Domain, problem: Problem) -> None:
        self.store = store = Store(World(domain, problem.objects), problem.init)
        self.walker = Walker(store)
        self.routes = routes = Routes(self.walker)
        self.budget = LEAST_BUDGET + _PER_OBJECT * len(store.names)  # of work on one goal

        atoms = [part for part in problem.goal if isinstance(part, Atom)]
        negated = [p.part for p in problem.goal if isinstance(p, Not) and isinstance(p.part, Atom)]
        self.goals = list(dict.fromkeys(map(store.fact, atoms)))
        # The whole goal, as the preconditions of a last step that does nothing.
        self.goal = Ground(("", ()), self.goals, list(map(store.fact, negated)), [], [])
        for predicate, row in self.goals:
            store.set((wanted(predicate), row), True)
        self.start = self.walker.mark()

        schemas = self.walker.schemas
        self.matcher = cache(lambda r: RuleMatcher(r, schemas[r.step.predicate], routes))
        self.eager_matcher = cache(lambda r: EagerMatcher(r, schemas[r.step.predicate], routes))
        self.orderings = cache(lambda rule: list(orderings(rule, routes)))


class _Option(NamedTuple):
    cost: int
    steps: list[Ground]
    fired: list[StepRule]


class _Watch(NamedTuple):
    matcher: EagerMatcher
    news: list[Fact]  # that have become true
    goals: dict[Fact, None]  # for which the rule may fire because of them


class Execution:
    """One run of a policy. It starts by taking the task back to the initial state."""

    def __init__(
        self, task: LiftedTask, rules: Sequence[PolicyRule], goal_choice_work: int
    ) -> None:
        self.task, self.store, self.walker = task, task.store, task.walker
        self.walker.undo(task.start)
        steps = [rule for rule in rules if isinstance(rule, StepRule)]
        order = [task.orderings(rule) for rule in rules if isinstance(rule, OrderRule)]
        self.chainer = BackwardChainer(
            self.walker, task.routes, map(task.matcher, steps), task.budget
        )
        self.agenda = Agenda(self.store, task.goals, (pair for own in order for pair in own))
        self.fired: set[StepRule] = set()
        self._share = goal_choice_work // (len(task.goals) or 1)
        self._visited = {self.store.signature}
        self._eager = [_Watch(task.eager_matcher(rule), [], {}) for rule in steps if rule.eager]
        self._taken_eagerly: set[tuple[Fact, Fact]] = set()
        self._notify(self.store.trail[task.start.trail :])

    def follow(self) -> bool:
        """Go on until all goals are true, or the policy has no advice or makes no progress."""
        agenda = self.agenda
        most_done, idle_turns = -1, 0
        self._fire_eager_rules()
        while agenda.pending:
            done = len(agenda.done)
            idle_turns = 0 if done > most_done else idle_turns + 1
            most_done = max(most_done, done)
            if idle_turns > done + _IDLE_TURNS or not self.advance(self.chainer):
                return False
        return True

    def advance(self, chainer: BackwardChainer) -> bool:
        """Achieve the cheapest of some pending goals."""
        with _deep_recursion():
            option = self._cheapest(chainer)
        if option:
            self.fired.update(option.fired)
            self.take(option.steps, eagerly=True)
        return option is not None

    def goal_holds(self) -> bool:
        goal, holds = self.task.goal, self.store.holds
        return all(map(holds, goal.true)) and not any(map(holds, goal.false))

    def plan(self) -> list[Ground]:
        """The steps taken, without the needless ones. This ends the execution."""
        steps = list(self.walker.plan)
        self.walker.undo(self.task.start)
        return shortened(steps, self.store.holds, self.task.goal)

    def take(self, steps: Iterable[Ground], eagerly: bool = False) -> None:
        """Take steps, up to one that an eager rule has made inapplicable."""
        for step in steps:
            if not self._commit(step):
                break
            if eagerly:
                self._fire_eager_rules()
        self._visited.add(self.store.signature)

    def _commit(self, step: Ground) -> bool:
        if not self.walker.apply(step):
            return False
        newly_pending = self.agenda.review(step.deletes + step.adds)
        self._notify(step.adds + newly_pending)
        return True

    def _notify(self, facts: Sequence[Fact]) -> None:
        for matcher, news, _ in self._eager:
            news += [fact for fact in facts if fact[0] in matcher.triggers]

    def _fire_eager_rules(self) -> None:
        """Fire eager rules, the earliest first. None takes one step twice for the same goal."""
        while watch := next((one for one in self._eager if one.news or one.goals), None):
            matcher, news, goals = watch
            if news:
                goals.update(dict.fromkeys(matcher.goals(news.pop())[::-1]))
                continue
            goal, _ = goals.popitem()
            step = next((s for s in matcher.steps(goal) if self._is_new(goal, s)), None)
            if step and not self.chainer.has_earlier_rule(goal, matcher.rule):
                self._taken_eagerly.add((goal, step))
                self.fired.add(matcher.rule)
                self.agenda.pending.move_to_end(goal, last=False)
                self._commit(self.walker.ground(step))

    def _is_new(self, goal: Fact, step: Fact) -> bool:
        adds = self.walker.ground(step).adds
        return (goal, step) not in self._taken_eagerly and not all(map(self.store.holds, adds))

    def _cheapest(self, chainer: BackwardChainer) -> _Option | None:
        """Try pending goals for as long as this decision's share of work lasts."""
        store, pending = self.store, self.agenda.pending
        limit_with_option = store.work + self._share
        limit_without = store.work + _PATIENCE * chainer.budget
        best, failed = None, []
        # Trials leave the pending goals as they are.
        for goal in pending:
            option = self._trial(goal, chainer)
            if option is None:
                failed.append(goal)
            elif best is None or option.cost < best.cost:
                best = option
            limit = limit_with_option if best else limit_without
            if store.work > limit or (best and best.cost <= 1):
                break
        for goal in failed:
            pending.move_to_end(goal)
        return best

    def _trial(self, goal: Fact, chainer: BackwardChainer) -> _Option | None:
        store, walker = self.store, self.walker
        mark = walker.mark()
        try:
            if not chainer.attempt(goal):
                return None
            steps = walker.plan[mark.plan :]
            touched = self.agenda.done.intersection(store.trail[mark.trail :])
            undone = [fact for fact in touched if not store.holds(fact)]
            if undone and store.signature in self._visited:
                return None
            return _Option(self._cost(steps) + _UNDOING * len(undone), steps, chainer.fired)
        finally:
            walker.undo(mark)

    def _cost(self, steps: Sequence[Ground]) -> int:
        """The moves up to the first other step, and all other steps.

        Later moves carry a load, and must be made whenever the goal is taken up.
        """
        moves = list(map(self.task.routes.is_move, steps))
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
