"""Why no model explains the traces, in a few of their observations."""

import numpy as np

from planlearn.errors import InputError
from planlearn.learning.evidence.arrays import FALSE, TRUE
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.evidence.timelines import Timeline
from planlearn.learning.formulas import Candidate
from planlearn.learning.learners.exact.evidence import Evidence
from planlearn.learning.learners.exact.hypothesis import Hypothesis
from planlearn.learning.learners.exact.language.vocabulary import Vocabulary
from planlearn.learning.learners.exact.observe.timelines import predictions
from planlearn.learning.learners.exact.prior.weights import Prior
from planlearn.learning.learners.exact.report.outcomes import two_outcomes
from planlearn.learning.solvers.maxsat import Circuit

TRY_NOISE = "If observations can be wrong, give the chance of that with --noise: 0.05, say, or auto"
_SHOWN = 6  # observations of a conflict


def refuse_contradictions(
    hypothesis: Hypothesis, evidence: Evidence, vocabulary: Vocabulary, prior: Prior
) -> None:
    """In ADL a misfit may be the search's fault, so only two outcomes of one start are refused."""
    arrays = evidence.arrays
    if not hypothesis.irregular or prior.noise:
        return
    if vocabulary.conditional_effects:
        lines = [] if evidence.completed else two_outcomes(arrays, hypothesis.misfits)
        cause, remedy = "the same steps from the same state have two outcomes", TRY_NOISE
    else:
        cells = _small_conflict(arrays, evidence.timelines[hypothesis.irregular[0]])
        lines = [arrays.describe(cell) for cell in cells]
        cause = "no STRIPS model explains these observations together"
        remedy = (
            f"{TRY_NOISE}. If actions have conditional or quantified effects, use --language adl"
        )
    if prior.is_safe:
        remedy = "Safe learning needs exact observations, and effects without conditions"
    if len(lines) > _SHOWN:
        lines[_SHOWN:] = [f"and {len(lines) - _SHOWN} more"]
    if lines:
        raise InputError("\n".join([f"{cause}:", *lines, remedy]))


def _small_conflict(arrays: SparseArrays, timeline: Timeline) -> list[int]:
    """The end cells of a minimal conflict among segments. The timeline must have one."""

    def sighting(gap: int, value: int) -> int:
        begin = int(timeline.first[gap])
        return begin + int(np.argmax(arrays.values[begin:] == value))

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
    begins, gaps = dict(timeline.spans()), []
    # The rarest segment is the likeliest to be wrong, so it comes first.
    for segment in sorted(map(segments.__getitem__, core), key=timeline.segments.__getitem__):
        gaps += [begins[segment] + len(segment.touches), begins[segment]]
    seen = (gap for gap in dict.fromkeys(gaps) if timeline.value[gap])
    return [sighting(gap, timeline.value[gap]) for gap in seen]
