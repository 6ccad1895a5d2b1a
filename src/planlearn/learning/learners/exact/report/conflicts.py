"""A few observations that no STRIPS model explains together."""

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, TRUE, Evidence
from planlearn.learning.evidence.timelines import Timeline
from planlearn.learning.formulas import Candidate
from planlearn.learning.hypotheses.strips_clauses import predictions
from planlearn.learning.solvers.maxsat import Circuit


def small_conflict(evidence: Evidence, timeline: Timeline) -> list[int]:
    """The end cells of a minimal conflict among segments. The timeline must have one."""

    def sighting(gap: int, value: int) -> int:
        begin = int(timeline.first[gap])
        return begin + int(np.argmax(evidence.values[begin:] == value))

    if timeline.is_torn:
        gap = int(np.argmax((timeline.true > 0) & (timeline.false > 0)))
        return sorted(sighting(gap, value) for value in (TRUE, FALSE))
    circuit = Circuit[Candidate]()
    segments = {literal: segment for segment, literal in predictions(circuit, timeline)}
    with circuit.solver() as solver:
        solver.solve(assumptions=list(segments))
        core = list(solver.get_core())
        for literal in list(core):
            if not solver.solve(assumptions=[other for other in core if other != literal]):
                core.remove(literal)
    places = dict(timeline.spans())
    # The rarest segment is the likeliest to be wrong, so it comes first.
    rarest_first = sorted(
        (segments[literal] for literal in core), key=timeline.segments.__getitem__
    )
    gaps = [
        gap
        for segment in rarest_first
        for gap in (places[segment] + len(segment.touches), places[segment])
    ]
    seen = (gap for gap in dict.fromkeys(gaps) if timeline.value[gap])
    return [sighting(gap, timeline.value[gap]) for gap in seen]
