"""Groups of atoms of which at most one is true at first, such as a hand's being empty or full.

A group is balanced if each action that deletes one of its atoms adds another, and the reverse.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice, product
from typing import NamedTuple

import numpy as np

from planlearn.learning.evidence.arrays import Indices
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.formulas import Slot
from planlearn.pddl.model import Domain, Type

MAX_PARTS = 4
MAX_GROUPS = 400  # for one kind of key
_MAX_KEY = 2

Key = tuple[int, ...]  # a trace, and the objects that identify one instance of a group


class Part(NamedTuple):
    """A predicate, and the argument place that varies within a group. The others are its key."""

    predicate: str
    counted: int | None

    def places(self, arity: int) -> list[int]:
        return [place for place in range(arity) if place != self.counted]


class Group(NamedTuple):
    types: tuple[Type, ...]  # of its keys
    parts: tuple[Part, ...]


def groups_of(arrays: SparseArrays, slots: Sequence[Slot]) -> Iterator[Group]:
    """The groups over the slots' predicates, for the keys that actions name."""
    signature = arrays.signature
    pairs = [(part, slot) for slot in slots for part in _parts(signature, slot.atom.predicate)]
    parts = dict.fromkeys(part for part, _ in pairs)
    first = arrays.snapshots(arrays.values, arrays.first_states().sample(30))
    true = first.true_keys(first.values)
    facts = {part.predicate: first.facts(true, part.predicate) for part in parts}
    for types in dict.fromkeys(_key(signature, part, slot)[1] for part, slot in pairs):
        keys = {part: _true_keys(first, facts[part.predicate], part, types) for part in parts}
        exclusive = {part: own for part, own in keys.items() if own is not None}
        yield from islice(_disjoint(Group(types, ()), False, exclusive), MAX_GROUPS)


def slots_by_key(
    signature: Domain, group: Group, slots: Iterable[Slot]
) -> dict[tuple[str, tuple[str, ...]], list[Slot]]:
    """The slots through which one action can touch one instance of the group."""
    found = defaultdict(list)
    for slot, part in product(slots, group.parts):
        if slot.atom.predicate == part.predicate:
            terms, types = _key(signature, part, slot)
            pairs = zip(types, group.types, strict=True)
            if all(signature.is_subtype(a, b) or signature.is_subtype(b, a) for a, b in pairs):
                found[slot.action, terms].append(slot)
    return found


def _parts(signature: Domain, predicate: str) -> Iterator[Part]:
    arity = len(signature.predicates[predicate])
    if arity <= _MAX_KEY:
        yield Part(predicate, None)
    if arity <= _MAX_KEY + 1:
        yield from (Part(predicate, place) for place in range(arity))


def _key(signature: Domain, part: Part, slot: Slot) -> tuple[tuple[str, ...], tuple[Type, ...]]:
    """The terms of a slot that identify its group, and their types."""
    parameters = dict(signature.actions[slot.action].parameters)
    terms = tuple(slot.atom.args[place] for place in part.places(len(slot.atom.args)))
    return terms, tuple(parameters.get(term) or signature.constants[term] for term in terms)


def _true_keys(
    first: SparseArrays, facts: Sequence[Indices], part: Part, types: tuple[Type, ...]
) -> set[Key] | None:
    """The keys of these types that have a true atom. None if one has two, or none could."""
    declared = first.signature.predicates[part.predicate]
    places = part.places(len(declared))
    if len(places) != len(types):
        return None
    pairs = list(zip(places, types, strict=True))
    if not all(first.signature.is_subtype(type_, declared[place].type) for place, type_ in pairs):
        return None
    traces, *objects = facts
    fits = np.ones(len(traces), dtype=bool)
    for place, type_ in pairs:
        fits &= first.members(type_).position[objects[place]] >= 0
    columns = [traces, *(objects[place] for place in places)]
    keys = set(zip(*(column[fits].tolist() for column in columns), strict=True))
    return keys if len(keys) == fits.sum() else None


def _disjoint(group: Group, has_atom: bool, others: Mapping[Part, set[Key]]) -> Iterator[Group]:
    """The extensions of a group by parts that share no key, and that have a true atom in all."""
    rest = dict(others)
    for part, keys in others.items():
        del rest[part]
        larger = Group(group.types, (*group.parts, part))
        if has_atom or keys:
            yield larger
        if len(larger.parts) < MAX_PARTS:
            apart = {other: own for other, own in rest.items() if own.isdisjoint(keys)}
            yield from _disjoint(larger, has_atom or bool(keys), apart)
