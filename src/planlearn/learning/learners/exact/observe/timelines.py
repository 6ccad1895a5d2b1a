"""Each atom's timeline, and the clauses under which a STRIPS model agrees with it."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, TRUE, UNKNOWN
from planlearn.learning.evidence.timelines import Segment, Timeline, timelines_of
from planlearn.learning.formulas import Candidate, Slot
from planlearn.learning.learners.exact.evidence import Evidence
from planlearn.learning.learners.exact.language.slots import list_slots
from planlearn.learning.learners.exact.language.vocabulary import Vocabulary
from planlearn.learning.solvers.maxsat import NO, YES, Circuit


def draw_timelines(evidence: Evidence, vocabulary: Vocabulary) -> Evidence:
    """Give cells to the atoms that a step could change, and cut them at each such step."""
    arrays = evidence.arrays
    keys = (np.unique(arrays.keys(arrays.steps[action], atom)) for action, atom in vocabulary.slots)
    arrays = arrays.with_chains(keys)
    timelines = timelines_of(arrays, arrays.values, vocabulary.slots)
    return replace(evidence, arrays=arrays, timelines=timelines)


def with_own_timelines(evidence: Evidence, vocabulary: Vocabulary) -> Evidence:
    """For other steps than those that the vocabulary's slots are listed for."""
    return draw_timelines(evidence, list_slots(vocabulary, evidence))


def track_all_atoms(
    evidence: Evidence, vocabulary: Vocabulary, predicates: Collection[str]
) -> Evidence:
    """Give cells to the atoms that a quantified effect could set without its being seen."""
    arrays = evidence.arrays
    is_partial = any(UNKNOWN in arrays.values[arrays.extent[name]] for name in predicates)
    if not (vocabulary.conditional_effects and predicates and (is_partial or evidence.noise.later)):
        return evidence
    arrays = arrays.with_chains(map(arrays.all_keys, predicates))
    return draw_timelines(replace(evidence, arrays=arrays), vocabulary)


def clauses_of(timeline: Timeline) -> Circuit[Candidate] | None:
    """Its solutions are the STRIPS models that explain one predicate. None if there is none."""
    if timeline.is_torn:
        return None
    circuit = Circuit[Candidate]()
    for slot in timeline.slots:  # this loses no model, since an add would win
        circuit.require(-circuit[slot.add], -circuit[slot.delete])
    for _, is_predicted in predictions(circuit, timeline):
        circuit.require(is_predicted)
    return circuit if circuit.is_satisfiable() else None


def predictions(circuit: Circuit[Candidate], timeline: Timeline) -> Iterator[tuple[Segment, int]]:
    """For each segment, the literal that says that the model predicts its end.

    A touch sets its atom or leaves it alone, so only the latest of each kind matters. All moments
    with the same such history share a literal, which keeps the clauses of long plans few.
    """
    touches = [[timeline.slots[number] for number in touch] for touch in timeline.touches]
    used = {touch for segment in timeline.segments for touch in segment.touches}
    ever_alone = {touches[touch][0] for touch in used if len(touches[touch]) == 1}
    values: dict[tuple[int, ...], int] = {}
    checked: set[tuple[int, int]] = set()
    # Short segments settle most slots, and the long ones then fold away.
    for segment in sorted(timeline.segments, key=lambda one: (len(one.touches), one.after)):
        start = value = {TRUE: YES, FALSE: NO}.get(segment.before) or circuit.fresh()
        latest: list[int] = []
        for touch in segment.touches:
            if (value, touch) not in checked:
                checked.add((value, touch))
                for slot in touches[touch]:
                    circuit.require(-circuit[slot.pre], value)
                    # A step that names an atom twice, as in a move from here to here, need not
                    # change it, unless all steps are like that.
                    if len(touches[touch]) == 1 or slot not in ever_alone:
                        circuit.require(-circuit[slot.absent], -value)
            if touch in latest:
                latest.remove(touch)
            latest.append(touch)
            history = (start, *latest)
            if history not in values:
                values[history] = _after(circuit, touches[touch], value)
            value = values[history]
        yield segment, value * segment.after or YES


def _after(circuit: Circuit[Candidate], slots: Sequence[Slot], before: int) -> int:
    is_kept = circuit.all_of([before, *(-circuit[slot.delete] for slot in slots)])
    return circuit.any_of([is_kept, *(circuit[slot.add] for slot in slots)])
