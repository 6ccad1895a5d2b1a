"""The slots: the atoms over an action's parameters and the constants that a model could use."""

from collections.abc import Sequence

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, Indices
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.formulas import Slot
from planlearn.learning.learners.exact.evidence import Evidence
from planlearn.learning.learners.exact.language import atoms
from planlearn.learning.learners.exact.language.vocabulary import Vocabulary

LISTED = 256  # atoms of one action and predicate. Of more, only those that some trace has count
_LOOKUP = 8  # static facts about constants, beyond which they are a lookup table, as relations are


def list_slots(vocabulary: Vocabulary, evidence: Evidence) -> Vocabulary:
    arrays = evidence.arrays
    true = arrays.true_keys(arrays.values)
    slots = [slot for action in arrays.steps for slot in _slots_of(arrays, true, action)]
    if not evidence.noise.later:
        never_true = set()
        for predicate in arrays.extent:
            own = [slot for slot in slots if slot.atom.predicate == predicate]
            never_true |= _never_true(arrays, true, own)
        slots = [slot for slot in slots if slot not in never_true]
    return vocabulary._replace(slots=tuple(slots))


def _slots_of(arrays: SparseArrays, true: Indices, action: str) -> list[Slot]:
    signature, steps = arrays.signature, arrays.steps[action]
    parameters = signature.actions[action].parameters
    slots: list[Slot] = []
    for predicate, places in signature.predicates.items():
        seen = atoms.Sightings(arrays, true, steps, LISTED)
        own = [
            atom
            for atom in atoms.atoms_over(signature, predicate, parameters, seen)
            if not atoms.is_wide(signature, parameters, atom) or arrays.fits(steps, atom).all()
        ]
        ground = {atom for atom in own if steps.objects.keys().isdisjoint(atom.args)}
        is_lookup = len(ground) > _LOOKUP or len(places) > 1
        if ground and is_lookup and not arrays.changes(predicate):
            own = [atom for atom in own if atom not in ground]
        slots += [Slot(action, atom) for atom in own]
        atoms.refuse_many_atoms(action, len(slots))
    return slots


def _never_true(arrays: SparseArrays, true: Indices, slots: Sequence[Slot]) -> set[Slot]:
    """The slots of one predicate that are false before and after each step, in every model."""
    doubtful, possible = [], [true]
    for slot in slots:
        steps = arrays.steps[slot.action]
        cells = arrays.cells(steps, slot.atom)
        if FALSE not in arrays.values[cells + 1]:  # it may be added
            possible.append(np.unique(arrays.keys(steps, slot.atom)))
        elif FALSE in arrays.values[cells] and (arrays.values[cells - steps.time] == FALSE).all():
            doubtful.append(slot)
    keys = np.unique(np.concatenate(possible))

    def may_hold(slot: Slot) -> bool:
        own = arrays.keys(arrays.steps[slot.action], slot.atom)
        return bool((np.searchsorted(keys, own, side="right") > np.searchsorted(keys, own)).any())

    return {slot for slot in doubtful if not may_hold(slot)}
