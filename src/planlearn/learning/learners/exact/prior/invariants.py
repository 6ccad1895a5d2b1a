"""Groups of atoms of which at most one is true at first, such as a hand's being empty or full.

If each action that deletes one of a group adds another, and the reverse, that stays so.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, product
from math import prod
from typing import NamedTuple

import numpy as np

from planlearn.learning.evidence.arrays import TRUE, UNKNOWN, Evidence, Mask, Values
from planlearn.learning.formulas import Literal, Slot
from planlearn.pddl.model import Atom, Domain, Type, Variable

MAX_PARTS = 4
MAX_GROUPS = 400  # for one kind of key
_TRACES = 30  # whose first states are examined
_MAX_KEY = 2
_MAX_ATOMS = 500_000  # of a predicate in one state


class Part(NamedTuple):
    """A predicate, and the argument place that varies within a group. The others are its key."""

    predicate: str
    counted: int | None

    def key(self, args: Sequence[str]) -> tuple[str, ...]:
        return tuple(arg for place, arg in enumerate(args) if place != self.counted)


class Group(NamedTuple):
    types: tuple[Type, ...]  # of its keys
    parts: tuple[Part, ...]
    share: float  # of the keys for which exactly one atom is true at first


def groups_of(evidence: Evidence, states: Values, slots: Iterable[Slot]) -> Iterator[Group]:
    """The groups over the slots' predicates, for the keys that actions name."""
    signature = evidence.signature
    parts: dict[tuple[Type, ...], None] = {}
    predicates: dict[str, None] = {}
    for slot in slots:
        predicates[slot.atom.predicate] = None
        for part in _parts(signature, slot.atom.predicate):
            parts[_types(signature, slot.action, part.key(slot.atom.args))] = None
    for types in parts:
        counts = [
            (part, *found)
            for predicate in predicates
            for part in _parts(signature, predicate)
            if (found := _first_counts(evidence, states, part, types))
        ]
        yield from islice(_disjoint(types, (), counts), MAX_GROUPS)


def slots_by_key(
    signature: Domain, group: Group, slots: Iterable[Slot]
) -> dict[tuple[str, tuple[str, ...]], list[Slot]]:
    """The slots through which one action can touch one instance of the group."""
    found = defaultdict(list)
    for slot, part in product(slots, group.parts):
        if slot.atom.predicate == part.predicate:
            key = part.key(slot.atom.args)
            pairs = zip(_types(signature, slot.action, key), group.types, strict=True)
            if all(signature.is_subtype(a, b) or signature.is_subtype(b, a) for a, b in pairs):
                found[slot.action, key].append(slot)
    return found


def _parts(signature: Domain, predicate: str) -> Iterator[Part]:
    arity = len(signature.predicates[predicate])
    if arity <= _MAX_KEY:
        yield Part(predicate, None)
    if arity <= _MAX_KEY + 1:
        yield from (Part(predicate, place) for place in range(arity))


def _types(signature: Domain, action: str, terms: Sequence[str]) -> tuple[Type, ...]:
    declared = {**signature.constants, **dict(signature.actions[action].parameters)}
    return tuple(declared[term] for term in terms)


def _first_counts(
    evidence: Evidence, states: Values, part: Part, types: tuple[Type, ...]
) -> tuple[Mask, Mask] | None:
    """For each key, whether one atom is true and whether any is unknown. None if two are true."""
    declared = evidence.signature.predicates[part.predicate]
    places = [Variable(f"?{place}", own.type) for place, own in enumerate(declared)]
    keyed = [variable for place, variable in enumerate(places) if place != part.counted]
    if len(keyed) != len(types):
        return None
    pairs = list(zip(keyed, types, strict=True))
    if not all(evidence.signature.is_subtype(type_, own.type) for own, type_ in pairs):
        return None
    if prod(int(evidence.members(own.type).size.max()) for own in declared) > _MAX_ATOMS:
        return None
    keys = evidence.extend(
        evidence.first_states().sample(_TRACES), tuple(Variable(v.name, t) for v, t in pairs)
    ).numbered()
    rows = keys if part.counted is None else evidence.extend(keys, (places[part.counted],))
    atom = Atom(part.predicate, tuple(variable.name for variable in places))
    truth = evidence.truth(states, rows, [Literal(atom)])
    true, unknown = (
        np.bincount(rows.origin[truth == v], minlength=len(keys)) for v in (TRUE, UNKNOWN)
    )
    return None if (true > 1).any() else (true > 0, unknown > 0)


def _disjoint(
    types: tuple[Type, ...],
    chosen: tuple[tuple[Part, Mask, Mask], ...],
    others: Sequence[tuple[Part, Mask, Mask]],
) -> Iterator[Group]:
    for number, (part, true, unknown) in enumerate(others):
        larger = (*chosen, (part, true, unknown))
        one = np.logical_or.reduce([own for _, own, _ in larger])
        if one.any():
            known = one | ~np.logical_or.reduce([own for _, _, own in larger])
            yield Group(types, tuple(p for p, _, _ in larger), float(one.sum() / known.sum()))
        if len(larger) < MAX_PARTS:
            rest = [other for other in others[number + 1 :] if not (other[1] & true).any()]
            yield from _disjoint(types, larger, rest)
