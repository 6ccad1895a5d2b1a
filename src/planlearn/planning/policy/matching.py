"""A step rule made ready for one problem: its bindings for a goal, the nearest first."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from planlearn.pddl.matching.query import Query, Values
from planlearn.pddl.matching.store import Fact, Row
from planlearn.pddl.model import Atom
from planlearn.planning.policy.agenda import pending
from planlearn.planning.policy.routes import Fleet, Routes
from planlearn.planning.policy.schemas import Schema
from planlearn.planning.rules import Conditions, StepRule
from planlearn.planning.task import members


def all_conditions(rule: StepRule, schema: Schema) -> Conditions:
    """A rule's own conditions, and those that its step implies."""
    own, schema = rule.conditions, schema.over(rule.step.args)
    needed = [atom for atom in schema.true if atom not in rule.subgoals]
    true, false = dict.fromkeys([*own.true, *needed]), dict.fromkeys(own.false + schema.false)
    return Conditions(tuple(true), tuple(false), own.reachable, own.types + schema.typed())


class RuleMatcher:
    def __init__(self, rule: StepRule, schema: Schema, routes: Routes) -> None:
        self.rule = rule
        outputs = [rule.goal, rule.step, *rule.subgoals]
        conditions = routes.conjunction(all_conditions(rule, schema))
        self.query = query = Query(routes.store, conditions, outputs, preferred=rule.subgoals)
        self.step = query.pattern(rule.step)
        self.subgoals = [query.pattern(atom) for atom in rule.subgoals]
        self._start, self._bound = query.start(rule.goal.args)
        self._journey: tuple[Fleet, Row, int] | None = None
        for atom in rule.subgoals:
            fleet = routes.fleets.get(atom.predicate)
            if fleet and query.slots_of(atom.args) & ~self._bound:
                self._journey = fleet, *fleet.split(tuple(query.slots[t] for t in atom.args))

    def fits(self, goal: Row) -> bool:
        values = self._start(goal)
        return values is not None and any(True for _ in self.query.solutions(values, self._bound))

    def bindings(self, goal: Row) -> Iterator[Values]:
        """The state may change between two of them, if it is restored."""
        values = self._start(goal)
        if values is None:
            return iter(())
        if self._journey is None:
            return self.query.solutions(values, self._bound)
        return self._nearest(values, *self._journey)

    def _nearest(self, values: Values, fleet: Fleet, slots: Row, place: int) -> Iterator[Values]:
        """The bindings by the length of the journey that the rule's last such subgoal asks for."""
        query, movers = self.query, []
        for own, bound in self._movers(values, query.propagate(values, self._bound), slots):
            mover = tuple([own[slot] for slot in slots])
            graph = fleet.map_of(mover)
            if graph is None:
                yield from query.solutions(own, bound)
            else:
                places = query.options(own, bound, place)
                movers.append((graph, fleet.position(mover), places, own, bound))
        for distance in count():
            left = []
            query.store.work += len(movers) // 4
            for graph, origin, places, own, bound in movers:
                ring = graph.ring(origin, distance)
                for value in members(ring & places):
                    after = query.bind(own, bound, place, value)
                    if after is not None:
                        yield from query.solutions(own, after)
                # Before a second place is tried, make sure that some place will do.
                first_miss = distance == 0 and places.bit_count() > 1
                if first_miss and next(query.solutions(own, bound), None) is None:
                    continue
                if ring and places & ~ring:
                    left.append((graph, origin, places & ~ring, own, bound))
            if not left:
                return
            movers = left

    def _movers(
        self, values: Values, bound: int | None, slots: Row
    ) -> Iterator[tuple[Values, int]]:
        if bound is None:
            return
        query = self.query
        slot = next((slot for slot in slots if not bound >> slot & 1), None)
        if slot is None:
            yield values, bound
            return
        for value in members(query.options(values, bound, slot)):
            own = values.copy()
            after = query.propagate(own, query.bind(own, bound, slot, value))
            yield from self._movers(own, after, slots)


class EagerMatcher:
    """An eager rule, matched for any pending goal where a fact has just become true."""

    def __init__(self, rule: StepRule, schema: Schema, routes: Routes) -> None:
        self.rule, conditions = rule, all_conditions(rule, schema)
        wanted = Atom(pending(rule.goal.predicate), rule.goal.args)
        conditions = replace(conditions, true=(wanted, *conditions.true, *rule.subgoals))
        query = Query(routes.store, routes.conjunction(conditions), [wanted, rule.step])
        self._query, self._of_goal = query, query.start(rule.goal.args)
        self._goal, self._step = query.pattern(rule.goal), query.pattern(rule.step)
        self.triggers = {
            predicate: [query.start(a.args) for a in conditions.true if a.predicate == predicate]
            for predicate, _ in conditions.true
        }

    def goals(self, fact: Fact) -> list[Fact]:
        """The goals of the bindings that use a fact."""
        predicate, row = self._goal
        found: dict[Fact, None] = {}
        for start, bound in self.triggers[fact[0]]:
            values = start(fact[1])
            if values is not None:
                for _ in self._query.solutions(values, bound, self._of_goal.bound):
                    found[predicate, row(values)] = None
        return list(found)

    def steps(self, goal: Fact) -> Iterator[Fact]:
        action, row = self._step
        values = self._of_goal.values(goal[1])
        if values is not None:
            for _ in self._query.solutions(values, self._of_goal.bound):
                yield action, row(values)
