"""The states that follow from the effects."""

from collections.abc import Collection, Iterable
from dataclasses import replace

import numpy as np

from planlearn.learning.evidence.arrays import NO_CELLS, TRUE, UNKNOWN, Values
from planlearn.learning.evidence.replay import Replay, replay
from planlearn.learning.formulas import Candidate
from planlearn.learning.learners.exact.evidence import Evidence
from planlearn.learning.learners.exact.hypothesis import Hypothesis


def fill_in_states(hypothesis: Hypothesis, evidence: Evidence) -> Hypothesis:
    known = regular_states(hypothesis, evidence)
    states, misfits = predict(evidence, known, hypothesis.effects, hypothesis.irregular)
    return replace(hypothesis, states=states, misfits=misfits)


def regular_states(hypothesis: Hypothesis, evidence: Evidence) -> Values:
    """The observations, filled in for the predicates that STRIPS effects explain."""
    arrays = evidence.arrays
    regular = [name for name in arrays.extent if name not in hypothesis.irregular]
    return replay(arrays, arrays.values, hypothesis.effects, regular).states


def predict(
    evidence: Evidence, known: Values, effects: Iterable[Candidate], predicates: Collection[str]
) -> Replay:
    """Replay the effects on irregular predicates. A noisy observation corrects no state."""
    arrays = evidence.arrays
    if not evidence.noise.later:
        return replay(arrays, known, effects, predicates)
    start = known.copy()
    for name in predicates:
        heads, _ = arrays.chains(name)
        start[arrays.extent[name]] = UNKNOWN
        start[heads] = known[heads]
    states = replay(arrays, start, effects, predicates).states
    wrong = [NO_CELLS]
    for name in predicates:
        extent = arrays.extent[name]
        wrong.append(np.flatnonzero(states[extent] * known[extent] == -TRUE) + extent.start)
    return Replay(states, np.concatenate(wrong))
