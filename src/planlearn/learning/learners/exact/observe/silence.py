"""Where states list only true atoms, an atom that is never reported is likely to be false."""

from dataclasses import replace
from math import log

import numpy as np

from planlearn.learning.evidence.arrays import TRUE, Indices
from planlearn.learning.evidence.timelines import START, Timeline
from planlearn.learning.formulas import Slot
from planlearn.learning.learners.exact.evidence import Evidence

CONVINCING = 12  # log odds, beyond which more silence adds nothing
_GUESS = 5  # chances to report an atom that the guess at its predicate's rate counts as


def weigh_silence(evidence: Evidence) -> Evidence:
    """Find the slots whose atoms are never reported after their action, with the odds of that."""
    if sum(int(kinds.sum()) for kinds in evidence.listings) <= 0:
        return evidence
    counts = {name: _per_gap(evidence, own) for name, own in evidence.timelines.items()}
    # Until a step could change it, an atom of the first state shows how often true is reported.
    known = {}
    for name, timeline in evidence.timelines.items():
        is_true = (timeline.opened_by == START) & (evidence.arrays.values[timeline.first] == TRUE)
        known[name] = [int(own[is_true].sum()) for own in counts[name]]
    # An observer who overlooks one predicate may overlook another, so the guess is the lowest.
    rates = [reports / (chances + 1) for chances, reports in known.values() if chances >= _GUESS]
    guess = min(rates, default=0)

    silence: dict[Slot, float] = {}
    for name, timeline in evidence.timelines.items():
        rate = (known[name][1] + _GUESS * guess) / (known[name][0] + _GUESS)
        chances, _ = counts[name]
        for number, slot in enumerate(timeline.slots):
            is_after = timeline.opened_by == number
            if not timeline.true[is_after].any():
                odds = -log(1 - rate) * int(chances[is_after].sum())
                silence[slot] = min(odds, CONVINCING)
    return replace(evidence, silence=silence)


def _per_gap(evidence: Evidence, timeline: Timeline) -> tuple[Indices, Indices]:
    """How many states could have reported the atom in each gap, and how many did."""
    arrays = evidence.arrays
    extent = arrays.extent[timeline.predicate]
    chains = np.bincount(arrays.chains(timeline.predicate)[1])
    could = np.concatenate([*map(np.tile, evidence.listings, chains)]) == TRUE
    did = could & (arrays.values[extent] == TRUE)
    begins = timeline.first - extent.start
    return np.add.reduceat(could, begins, dtype=int), np.add.reduceat(did, begins, dtype=int)
