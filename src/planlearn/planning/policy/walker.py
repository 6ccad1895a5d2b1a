"""Steps applied to a store, and taken back."""

from typing import NamedTuple

from planlearn.pddl.matching.query import Conjunction, Pattern, Query
from planlearn.pddl.matching.store import Fact, Store
from planlearn.pddl.model import Step
from planlearn.planning.policy.schemas import Schema, schemas_of


class Mark(NamedTuple):
    """A point to go back to: the lengths that the store's trail and the plan had."""

    trail: int
    plan: int


class Ground(NamedTuple):
    """A step with the facts that it needs and changes."""

    step: Fact  # the action's name and its arguments
    true: list[Fact]
    false: list[Fact]
    adds: list[Fact]
    deletes: list[Fact]


class Walker:
    def __init__(self, store: Store) -> None:
        self.store, self.schemas = store, schemas_of(store.domain)
        self.plan: list[Ground] = []
        self._queries = {name: self._query(schema) for name, schema in self.schemas.items()}
        self._patterns: dict[str, list[list[Pattern]]] = {
            name: [list(map(self._queries[name].pattern, atoms)) for atoms in schema[2:]]
            for name, schema in self.schemas.items()
        }
        self._grounds: dict[Fact, Ground] = {}

    def _query(self, schema: Schema) -> Query:
        atoms = schema.true + schema.false + schema.adds + schema.deletes
        return Query(self.store, Conjunction(), [schema.step, *atoms])

    def ground(self, step: Fact) -> Ground:
        if (found := self._grounds.get(step)) is None:
            name, args = step
            values = [*args, *self._queries[name].blank[len(args) :]]
            parts = [[(p, row(values)) for p, row in part] for part in self._patterns[name]]
            found = self._grounds[step] = Ground(step, *parts)
        return found

    def named(self, ground: Ground) -> Step:
        return Step(ground.step[0], self.store.named(ground.step[1]))

    def apply(self, ground: Ground) -> bool:
        """Take a step if its preconditions hold."""
        store, rows = self.store, self.store.rows
        store.work += 1
        for predicate, row in ground.true:
            if row not in rows[predicate]:
                return False
        for predicate, row in ground.false:
            if row in rows[predicate]:
                return False
        for fact in ground.deletes:
            store.set(fact, False)
        for fact in ground.adds:
            store.set(fact, True)
        self.plan.append(ground)
        return True

    def mark(self) -> Mark:
        return Mark(len(self.store.trail), len(self.plan))

    def undo(self, mark: Mark) -> None:
        self.store.undo(mark.trail)
        del self.plan[mark.plan :]
