"""The goals of a problem, and which of them may be worked on now."""

from collections import OrderedDict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from planlearn.pddl.matching.query import Query
from planlearn.pddl.matching.store import Fact, Store
from planlearn.pddl.model import Atom
from planlearn.planning.policy.routes import Routes
from planlearn.planning.rules import OrderRule

Ordering = tuple[Fact, Fact]  # the first goal, and the one that waits for it


def wanted(predicate: str) -> str:
    """The name under which a store holds the goals of a predicate."""
    return f"wanted {predicate}"


def pending(predicate: str) -> str:
    """The name under which a store holds those of them that are pending."""
    return f"pending {predicate}"


def orderings(rule: OrderRule, routes: Routes) -> Iterator[Ordering]:
    goals = tuple(Atom(wanted(atom.predicate), atom.args) for atom in (rule.first, rule.later))
    conditions = replace(rule.conditions, true=goals + rule.conditions.true)
    query = Query(routes.store, routes.conjunction(conditions), goals)
    _, first_row = query.pattern(rule.first)
    _, later_row = query.pattern(rule.later)
    start = query.start(())
    values = start.values(())
    if values is None:
        return
    for solution in query.solutions(values, start.bound):
        first = rule.first.predicate, first_row(solution)
        later = rule.later.predicate, later_row(solution)
        if first != later:
            yield first, later


class Agenda:
    """A goal is done when it is true and all that it waits for are done.

    It is pending when it is false and they are done. So a tower is built from the bottom, whatever
    stands right by chance on a wrong base.
    """

    def __init__(self, store: Store, goals: Sequence[Fact], order: Iterable[Ordering]) -> None:
        self.store = store
        self.done: set[Fact] = set()
        self.pending: OrderedDict[Fact, None] = OrderedDict()
        self._later = _acyclic(goals, order)
        self._waiting = _predecessors(self._later)
        self.review(goals[::-1])

    def review(self, facts: Iterable[Fact]) -> list[Fact]:
        """Take note of changed facts. Goals that become pending go to the front, and are given."""
        store, waiting, fresh = self.store, self._waiting, []
        stack = [fact for fact in facts if fact in waiting][::-1]
        while stack:
            goal = stack.pop()
            free, true = not waiting[goal], store.holds(goal)
            if (free and not true) != (goal in self.pending):
                fact = pending(goal[0]), goal[1]
                store.set(fact, goal not in self.pending)
                if goal in self.pending:
                    del self.pending[goal]
                else:
                    self.pending[goal] = None
                    self.pending.move_to_end(goal, last=False)
                    fresh.append(fact)
            if (free and true) != (goal in self.done):
                self.done ^= {goal}
                change = -1 if goal in self.done else 1
                for other in self._later[goal]:
                    waiting[other] += change
                    if waiting[other] == (change > 0):
                        stack.append(other)
        return fresh


def _predecessors(later: dict[Fact, list[Fact]]) -> dict[Fact, int]:
    counts = dict.fromkeys(later, 0)
    for others in later.values():
        for goal in others:
            counts[goal] += 1
    return counts


def _acyclic(goals: Sequence[Fact], order: Iterable[Ordering]) -> dict[Fact, list[Fact]]:
    """For each goal, those that wait for it. None waits for a goal in a cycle, or behind one."""
    later: dict[Fact, list[Fact]] = {goal: [] for goal in goals}
    for first, second in order:
        later[first].append(second)
    waiting = _predecessors(later)
    free = [goal for goal in goals if not waiting[goal]]
    for goal in free:
        for other in later[goal]:
            waiting[other] -= 1
            if not waiting[other]:
                free.append(other)
    return {goal: [] if waiting[goal] else later[goal] for goal in goals}
