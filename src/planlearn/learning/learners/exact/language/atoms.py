"""The one enumerator of lifted atoms, and what it needs to know about terms and types."""

import re
from collections.abc import Collection, Iterator
from itertools import combinations, product
from math import prod
from typing import NamedTuple

import numpy as np

from planlearn.errors import InputError
from planlearn.learning.evidence.arrays import Indices, Rows
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.formulas import Variables
from planlearn.pddl.model import Atom, Domain, Type, Variable

MAX_ATOMS = 50_000  # of one action
_BLOCK = 500  # rows whose facts are lifted together


class Sightings(NamedTuple):
    """For a predicate with over `listed` atoms, only those count that some row makes true."""

    arrays: SparseArrays
    true: Indices  # the keys of the ground atoms that are ever true
    rows: Rows
    listed: int


def atoms_over(
    signature: Domain, predicate: str, variables: Variables, seen: Sightings | None = None
) -> Iterator[Atom]:
    """A predicate's atoms over the variables and constants that could fill its places."""
    terms = [
        [variable.name for variable in variables if overlap(signature, variable.type, place.type)]
        + constants_of(signature, place.type)
        for place in signature.predicates[predicate]
    ]
    if seen is None or prod(map(len, terms)) <= seen.listed:
        return (Atom(predicate, args) for args in product(*terms))
    found: set[Atom] = set()
    for begin in range(0, len(seen.rows), _BLOCK):
        block = seen.rows.take(np.arange(begin, min(begin + _BLOCK, len(seen.rows))))
        found.update(seen.arrays.lifted(seen.true, block, predicate, terms))
    return iter(sorted(found, key=lambda atom: [*map(list.index, terms, atom.args)]))


def equalities_over(signature: Domain, variables: Variables) -> Iterator[Atom]:
    """Those between two terms that could name one object."""
    for first, second in combinations(variables, 2):
        if overlap(signature, first.type, second.type):
            yield Atom("=", (first.name, second.name))
    for variable in variables:
        for constant in constants_of(signature, variable.type):
            yield Atom("=", (variable.name, constant))


def refuse_many_atoms(action: str, count: int) -> None:
    if count > MAX_ATOMS:
        raise InputError(
            f"action '{action}' has over {MAX_ATOMS:,} candidate atoms, which is the limit: "
            "give its parameters finer types"
        )


def constants_of(signature: Domain, type_: Type) -> list[str]:
    types = set(signature.constants.values())
    fitting = {own for own in types if signature.is_instance(own, type_)}
    return [name for name, own in signature.constants.items() if own in fitting]


def overlap(signature: Domain, first: Type, second: Type) -> bool:
    """Whether some object could have both types."""
    lineages = signature.ancestors.values()
    return any(not own.isdisjoint(first) and not own.isdisjoint(second) for own in lineages)


def narrowed(signature: Domain, variable: Variable, atoms: Collection[Atom]) -> Variable:
    """A variable with the narrowest type that the atoms, which must hold, give it."""
    type_ = variable.type
    for predicate, args in (atom for atom in atoms if atom.predicate != "="):
        for arg, place in zip(args, signature.predicates[predicate], strict=True):
            if arg == variable.name and signature.is_subtype(place.type, type_):
                type_ = place.type
    return variable._replace(type=type_)


def is_wide(signature: Domain, parameters: Variables, atom: Atom) -> bool:
    """Whether a parameter's type is wider than that of the place that it fills."""
    types = dict(parameters)
    places = zip(atom.args, signature.predicates[atom.predicate], strict=True)
    return any(arg in types and not signature.is_subtype(types[arg], p.type) for arg, p in places)


def repeats_a_term(atom: Atom) -> bool:
    return len(set(atom.args)) < len(atom.args)


def words_of(name: str) -> set[str]:
    """The beginnings of the words in a name, so that `shake` meets `shaked`."""
    return {word[:4] for word in re.split("[-_]", name) if len(word) > 2}
