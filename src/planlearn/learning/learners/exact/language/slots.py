"""The atoms over an action's parameters and the constants that the traces give a meaning."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import prod

import numpy as np

from planlearn.errors import InputError
from planlearn.learning.evidence.arrays import FALSE, Indices, Rows
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.formulas import Slot
from planlearn.learning.hypotheses.candidates import MAX_ATOMS
from planlearn.pddl.model import Atom, Domain, Type

LISTED = 256  # atoms of one action and predicate. Of more, only those that some trace has count
_BLOCK = 500  # steps whose facts are lifted together
_TABLE = 8  # static facts about constants, beyond which they are a lookup table, as relations are


def with_slots(evidence: SparseArrays, is_noisy: bool) -> tuple[SparseArrays, list[Slot]]:
    """The slots that a model could use, and the evidence with chains for all their atoms."""
    true = evidence.true_keys(evidence.values)
    slots = [slot for action in evidence.steps for slot in _slots_of(evidence, true, action)]
    if not is_noisy:
        slots = [
            slot
            for name in evidence.extent
            for slot in _screened(evidence, true, [s for s in slots if s.atom.predicate == name])
        ]
        rank = {action: number for number, action in enumerate(evidence.steps)}
        slots.sort(key=lambda slot: rank[slot.action])
    keys = (np.unique(evidence.keys(evidence.steps[action], atom)) for action, atom in slots)
    return evidence.with_chains(keys), slots


def constants_of(signature: Domain, type_: Type) -> list[str]:
    fitting = {
        own for own in set(signature.constants.values()) if signature.is_instance(own, type_)
    }
    return [name for name, own in signature.constants.items() if own in fitting]


def is_wide(signature: Domain, slot: Slot) -> bool:
    """Whether a parameter's type is wider than that of the place that it fills."""
    types = dict(signature.actions[slot.action].parameters)
    places = zip(slot.atom.args, signature.predicates[slot.atom.predicate], strict=True)
    return any(arg in types and not signature.is_subtype(types[arg], p.type) for arg, p in places)


def lifted_facts(
    evidence: SparseArrays, true: Indices, rows: Rows, predicate: str, terms: Sequence[list[str]]
) -> list[Atom]:
    """The atoms over the terms that some row makes one of the `true` ones."""
    found: set[Atom] = set()
    for begin in range(0, len(rows), _BLOCK):
        block = rows.take(np.arange(begin, min(begin + _BLOCK, len(rows))))
        found.update(evidence.lifted(true, block, predicate, terms))
    return sorted(found, key=lambda atom: [*map(list.index, terms, atom.args)])


def _slots_of(evidence: SparseArrays, true: Indices, action: str) -> Iterator[Slot]:
    signature, steps, count = evidence.signature, evidence.steps[action], 0
    for predicate, places in signature.predicates.items():
        terms = [
            [
                name
                for name, objects in steps.objects.items()
                if evidence.members(place.type).position[objects].min() >= 0
            ]
            + constants_of(signature, place.type)
            for place in places
        ]
        if prod(map(len, terms)) <= LISTED:
            atoms = [Atom(predicate, args) for args in product(*terms)]
        else:
            atoms = lifted_facts(evidence, true, steps, predicate, terms)
        ground = [atom for atom in atoms if steps.objects.keys().isdisjoint(atom.args)]
        if (len(ground) > _TABLE or len(places) > 1) and not evidence.changes(predicate):
            atoms = [atom for atom in atoms if not steps.objects.keys().isdisjoint(atom.args)]
        if (count := count + len(atoms)) > MAX_ATOMS:
            raise InputError(
                f"action '{action}' has over {MAX_ATOMS:,} candidate atoms, which is the limit: "
                "give its parameters finer types"
            )
        yield from (Slot(action, atom) for atom in atoms)


def _screened(evidence: SparseArrays, true: Indices, slots: Sequence[Slot]) -> list[Slot]:
    """Without the slots of one predicate that are false before and after, in every model."""
    kept, possible = set(), [true]
    for slot in slots:
        steps = evidence.steps[slot.action]
        cells = evidence.cells(steps, slot.atom)
        if FALSE not in evidence.values[cells + 1]:  # it may be added
            possible.append(np.unique(evidence.keys(steps, slot.atom)))
            kept.add(slot)
        elif (
            FALSE not in evidence.values[cells]
            or (evidence.values[cells - steps.time] > FALSE).any()
        ):
            kept.add(slot)
    keys = np.unique(np.concatenate(possible))

    def may_hold(slot: Slot) -> bool:
        own = evidence.keys(evidence.steps[slot.action], slot.atom)
        return bool((np.searchsorted(keys, own, side="right") > np.searchsorted(keys, own)).any())

    return [slot for slot in slots if slot in kept or may_hold(slot)]
