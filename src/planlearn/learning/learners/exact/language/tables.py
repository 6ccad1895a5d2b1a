"""Truth tables: some steps, under every binding of some variables, by the atoms about them."""

from collections.abc import Collection, Iterator, Mapping
from functools import cache, partial
from itertools import chain, groupby, islice, product
from typing import NamedTuple

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, Indices, Mask, Rows, Values
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.formulas import Variables
from planlearn.learning.learners.exact.language.slots import constants_of, lifted_facts
from planlearn.pddl.model import Atom, Domain, Type, Variable

MAX_ATOMS = 200_000  # of one predicate in one table
LISTED = 1000  # atoms of one predicate. Of more, only those that some rows make true are tried
_LIFTED_ROWS = 1000
_FEW_CONSTANTS = 16  # of a type, so that a term may be compared with each


class Table(NamedTuple):
    rows: Rows
    parent: Indices  # each row's in the table before its last variable
    terms: Variables  # the parameters, then the variables
    atoms: list[Atom]  # only those with the last variable, if there is one
    values: Values  # atom by row


class Tabulator:
    def __init__(self, evidence: SparseArrays, states: Values, changing: Collection[str]) -> None:
        self.evidence, self.states, self.changing = evidence, states, changing
        self._true = evidence.true_keys(states)
        self._facts = cache(partial(evidence.facts, self._true))
        self._shapes = cache(self._shapes_of)
        self._overlap = cache(partial(overlap, evidence.signature))

    def root(self, action: str, rows: Rows) -> Table:
        terms = self.evidence.signature.actions[action].parameters
        return self._table(rows, np.arange(len(rows)), terms, None)

    def extended(self, rows: Rows, terms: Variables, type_: Type) -> Table:
        variable = fresh(terms, type_)
        parent = np.repeat(np.arange(len(rows)), self.evidence.members(type_).size[rows.trace])
        wider = self.evidence.extend(rows, (variable,))
        return self._table(wider, parent, (*terms, variable), variable.name)

    def _table(self, rows: Rows, parent: Indices, terms: Variables, new: str | None) -> Table:
        found = {}
        for atom in (
            *self._likely(rows, list(self._atoms(terms, new))),
            *self._equalities(terms, new),
        ):
            if ((column := self.evidence.value(self.states, rows, atom)) != FALSE).any():
                found[atom] = column
        values = np.array([*found.values()], dtype=np.int8).reshape(len(found), len(rows))
        return Table(rows, parent, terms, list(found), values)

    def _likely(self, rows: Rows, atoms: list[Atom]) -> Iterator[Atom]:
        """Of a predicate with very many atoms, only those that some rows make true."""
        for predicate, group in groupby(atoms, key=lambda atom: atom.predicate):
            if len(own := list(group)) > LISTED:
                places = zip(*(atom.args for atom in own), strict=True)
                terms = [list(dict.fromkeys(place)) for place in places]
                some = rows.sample(_LIFTED_ROWS)
                true = set(lifted_facts(self.evidence, self._true, some, predicate, terms))
                own = [atom for atom in own if atom in true]
            yield from own

    def _atoms(self, terms: Variables, new: str | None) -> Iterator[Atom]:
        """Those that resemble an atom that is ever true. Most predicates have few such."""
        names: dict[Type, list[str]] = {}
        for term in terms:
            names.setdefault(term.type, []).append(term.name)
        for predicate in self.evidence.signature.predicates:
            ways = (
                product(*(names[part] if isinstance(part, tuple) else [part] for part in shape))
                for shape in self._shapes(predicate, tuple(names))
                if not new or terms[-1].type in shape
            )
            yield from islice(
                (
                    Atom(predicate, args)
                    for args in chain.from_iterable(ways)
                    if (not new or new in args) and self._is_telling(predicate, args)
                ),
                MAX_ATOMS,
            )

    def _is_telling(self, predicate: str, args: tuple[str, ...]) -> bool:
        """A table of constants has an entry for anything, so an atom must be mostly variables."""
        if named := [arg for arg in args if arg[0] == "?"]:
            return len(args) <= 2 * len(set(named)) or len(named) == len(args)
        return predicate in self.changing or not args

    def _shapes_of(self, predicate: str, types: tuple[Type, ...]) -> list[tuple[Type | str, ...]]:
        """The ways to put one of the types or a constant in each place of some true atom."""
        evidence, columns = self.evidence, self._facts(predicate)
        found: list[tuple[tuple[Type | str, ...], Indices]] = [
            ((), np.arange(len(columns[0]) if columns else 1))
        ]
        constants = list(evidence.signature.constants)
        for column in columns:
            numbers = evidence.within_trace(column)
            fits: dict[Type | str, Mask] = {
                type_: evidence.members(type_).position[column] >= 0 for type_ in types
            }
            for number in np.unique(numbers[numbers < len(constants)]).tolist():
                fits[constants[number]] = numbers == number
            found = [
                ((*shape, part), left)
                for shape, facts in found[:MAX_ATOMS]
                for part, mask in fits.items()
                if len(left := facts[mask[facts]])
            ]
        return [shape for shape, _ in found]

    def _equalities(self, terms: Variables, new: str | None) -> Iterator[Atom]:
        signature = self.evidence.signature
        for number, term in enumerate(terms):
            if not new or new == term.name:
                for other in terms[:number]:
                    if self._overlap(term.type, other.type):
                        yield Atom("=", (other.name, term.name))
                if len(constants := constants_of(signature, term.type)) <= _FEW_CONSTANTS:
                    yield from (Atom("=", (term.name, constant)) for constant in constants)


def overlap(signature: Domain, first: Type, second: Type) -> bool:
    """Whether some object could have both types."""
    return any(
        not own.isdisjoint(first) and not own.isdisjoint(second)
        for own in signature.ancestors.values()
    )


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


def narrowed(signature: Domain, variable: Variable, atoms: Collection[Atom]) -> Variable:
    """A variable with the narrowest type that the atoms, which must hold, give it."""
    type_ = variable.type
    for predicate, args in (atom for atom in atoms if atom.predicate != "="):
        for arg, place in zip(args, signature.predicates[predicate], strict=True):
            if arg == variable.name and signature.is_subtype(place.type, type_):
                type_ = place.type
    return variable._replace(type=type_)
