"""Truth tables: some steps, under every binding of some variables, by the atoms about them."""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, Indices, Rows, Values
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.formulas import Variables
from planlearn.learning.learners.exact.language import atoms
from planlearn.pddl.model import Atom, Domain, Type, Variable

LISTED = 4000  # atoms of one predicate. Of more, only those that some rows make true are tried
_LIFTED_ROWS = 1000
_FEW_CONSTANTS = 16  # of a type, so that a term may be compared with each


class Table(NamedTuple):
    rows: Rows
    parent: Indices  # each row's in the table before its last variable
    terms: Variables  # the parameters, then the variables
    atoms: list[Atom]  # only those with the last variable, if there is one
    values: Values  # atom by row


class Tabulator:
    def __init__(self, arrays: SparseArrays, states: Values, changing: Collection[str]) -> None:
        self.arrays, self.states, self.changing = arrays, states, changing
        self._true = arrays.true_keys(states)

    def root(self, action: str, rows: Rows) -> Table:
        terms = self.arrays.signature.actions[action].parameters
        return self._table(rows, np.arange(len(rows)), terms, None)

    def extended(self, rows: Rows, terms: Variables, type_: Type) -> Table:
        variable = fresh(terms, type_)
        parent = np.repeat(np.arange(len(rows)), self.arrays.members(type_).size[rows.trace])
        wider = self.arrays.extend(rows, (variable,))
        return self._table(wider, parent, (*terms, variable), variable)

    def _table(self, rows: Rows, parent: Indices, terms: Variables, new: Variable | None) -> Table:
        columns = {}
        for atom in self._atoms(rows, terms, new):
            if new is None or new.name in atom.args:
                column = self.arrays.value(self.states, rows, atom)
                if (column != FALSE).any():
                    columns[atom] = column
        values = np.array([*columns.values()], dtype=np.int8).reshape(len(columns), len(rows))
        return Table(rows, parent, terms, list(columns), values)

    def _atoms(self, rows: Rows, terms: Variables, new: Variable | None) -> Iterator[Atom]:
        signature = self.arrays.signature
        seen = atoms.Sightings(self.arrays, self._true, rows.sample(_LIFTED_ROWS), LISTED)
        for predicate, places in signature.predicates.items():
            if new is None or any(
                atoms.overlap(signature, new.type, place.type) for place in places
            ):
                yield from filter(
                    self._is_telling, atoms.atoms_over(signature, predicate, terms, seen)
                )
        comparable = {term.name for term in terms}
        for term in terms:
            constants = atoms.constants_of(signature, term.type)
            comparable.update(constants if len(constants) <= _FEW_CONSTANTS else ())
        yield from (a for a in atoms.equalities_over(signature, terms) if a.args[1] in comparable)

    def _is_telling(self, atom: Atom) -> bool:
        """A table of constants has an entry for anything, so an atom must be mostly variables."""
        variables = [arg for arg in atom.args if arg[0] == "?"]
        if not variables:
            return atom.predicate in self.changing or not atom.args
        return len(atom.args) <= 2 * len(set(variables)) or len(variables) == len(atom.args)


def fresh(terms: Variables, type_: Type) -> Variable:
    """A variable that is named for its type, apart from the terms."""
    taken, name = {term.name for term in terms}, f"?{type_[0]}"
    options = (name, *(f"{name}{number}" for number in range(2, len(terms) + 2)))
    return Variable(next(option for option in options if option not in taken), type_)


def place_types(signature: Domain) -> Mapping[Type, set[Type]]:
    """The types of the predicates' places, each with those that it shares a predicate with."""
    found: dict[Type, set[Type]] = {}
    for places in signature.predicates.values():
        for place in places:
            found.setdefault(place.type, set()).update(p.type for p in places if p is not place)
    return found
