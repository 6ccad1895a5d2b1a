"""The tables in which the conditions of an effect are sought."""

from collections.abc import Iterable, Iterator
from itertools import product

import numpy as np

from planlearn.learning.evidence.arrays import Indices, Values
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.learners.exact.language.atoms import overlap
from planlearn.learning.learners.exact.language.tables import Table, Tabulator, fresh, place_types
from planlearn.pddl.model import Atom, Step, Type

MAX_STEPS = 150  # of an action in a table
MAX_ROWS = 40_000
MAX_HEAD_VARIABLES = 3
_MAX_HEADS = 60  # for one atom and one step
_MAX_BYTES = 300_000_000  # of the tables that are kept

Types = tuple[Type, ...]


class Scopes:
    """Tables over a sample of each action's steps, with the atoms of all their terms."""

    def __init__(self, arrays: SparseArrays, states: Values) -> None:
        changing = {name for name in arrays.extent if arrays.changes(name)}
        self.tabulator = Tabulator(arrays, states, changing)
        self.arrays = arrays
        rng = np.random.default_rng(0)
        self._order = {name: rng.permutation(len(own)) for name, own in self.arrays.steps.items()}
        self._tables: dict[tuple[str, Types], Table] = {}
        self._sampled: set[str] = set()  # the actions whose tables lack some steps
        self._neighbours = place_types(self.arrays.signature)

    def table(self, action: str, types: Types) -> Table:
        """A row's origin is its step's number."""
        if (action, types) not in self._tables:
            if sum(table.values.nbytes for table in self._tables.values()) > _MAX_BYTES:
                self._tables.clear()
            table = self._extended(action, types) if types else self._root(action)
            self._tables[action, types] = table
        return self._tables[action, types]

    def _root(self, action: str) -> Table:
        if len(self._order[action]) > MAX_STEPS:
            self._sampled.add(action)
        steps = self.arrays.steps[action].take(self._order[action][:MAX_STEPS])
        return self.tabulator.root(action, steps)

    def _extended(self, action: str, types: Types) -> Table:
        outer = self.table(action, types[:-1])
        rows = outer.rows
        is_over = np.cumsum(self.arrays.members(types[-1]).size[rows.trace]) > MAX_ROWS
        if is_over.any():
            self._sampled.add(action)
            rows = rows.take(~np.isin(rows.origin, rows.origin[is_over]))
        inner = self.tabulator.extended(rows, outer.terms, types[-1])
        values = np.concatenate([outer.values[:, inner.parent], inner.values])
        return inner._replace(atoms=outer.atoms + inner.atoms, values=values)

    def put_first(self, action: str, steps: Indices) -> bool:
        """Have these steps in the sample. False if that changes nothing."""
        order = self._order[action]
        is_wanted = np.isin(order, steps)
        self._order[action] = np.append(order[is_wanted], order[~is_wanted])
        if action not in self._sampled:
            return False
        self._tables = {key: table for key, table in self._tables.items() if key[0] != action}
        return True

    def heads(
        self, trace: int, step: Step, atom: Atom, is_tied: bool
    ) -> Iterator[tuple[Atom, Types]]:
        """The ways to name a ground atom at a step, by parameters, constants and new variables.

        In a tied one, no variable stands for an argument of the step.
        """
        signature = self.arrays.signature
        parameters = signature.actions[step.action].parameters
        choices: list[list[str | Type]] = [
            [
                *(p.name for p, arg in zip(parameters, step.args, strict=True) if arg == name),
                *([name] if name in signature.constants else []),
                *self._types(trace, name, place.type),
            ]
            for name, place in zip(atom.args, signature.predicates[atom.predicate], strict=True)
        ]
        given = [number for number, name in enumerate(atom.args) if name in step.args]
        ways = [
            w for w in product(*choices) if all(isinstance(w[n], str) for n in given) == is_tied
        ]
        ways.sort(key=lambda way: sum(isinstance(choice, tuple) for choice in way))
        for way in ways[:_MAX_HEADS]:
            terms, args = parameters, []
            for choice in way:
                if isinstance(choice, tuple):
                    terms += (fresh(terms, choice),)
                    choice = terms[-1].name
                args.append(choice)
            variables = terms[len(parameters) :]
            if len(variables) <= MAX_HEAD_VARIABLES:
                yield Atom(atom.predicate, tuple(args)), tuple(v.type for v in variables)

    def _types(self, trace: int, name: str, widest: Type) -> Iterable[Type]:
        """The types of an object within a place's. Of those with the same objects, the widest."""
        signature = self.arrays.signature
        own = self.arrays.world(trace).objects[name]
        chain = {(ancestor,) for one in own for ancestor in signature.ancestors[one]}
        within = [type_ for type_ in chain if signature.is_subtype(type_, widest)]
        found: dict[int, Type] = {}
        for type_ in (widest, *sorted(within, key=lambda t: (len(signature.ancestors[t[0]]), t))):
            found.setdefault(len(self.arrays.members(type_).objects), type_)
        return found.values()

    def linked_types(self, types: Types) -> list[Type]:
        """The types of a further variable: those that a predicate can tie to one of `types`."""
        signature = self.arrays.signature
        return [
            type_
            for type_, others in self._neighbours.items()
            if not types or any(overlap(signature, a, b) for a in others for b in types)
        ]
