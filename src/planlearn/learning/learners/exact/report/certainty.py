"""How sure each part of a model is, and what the traces leave open."""

from collections.abc import Iterator

import numpy as np

from planlearn.learning.evidence.arrays import TRUE
from planlearn.learning.formulas import Candidate
from planlearn.learning.hypotheses.conditional_clauses import changes
from planlearn.learning.learners.exact.evidence import Evidence
from planlearn.learning.learners.exact.fit.effects import effects_on, joint_clauses
from planlearn.learning.learners.exact.hypothesis import Hypothesis
from planlearn.learning.learners.exact.language.vocabulary import Vocabulary
from planlearn.learning.learners.exact.observe.reading import evidence_of
from planlearn.learning.learners.exact.observe.timelines import with_own_timelines
from planlearn.learning.learners.exact.prior.weights import Prior

FORCED, NEEDED, SIMPLEST, FROM_SOURCE = "forced", "needed", "simplest", "from source"
MEANINGS = {
    FORCED: "forced by the traces",
    NEEDED: "needed by the traces, perhaps under further conditions",
    SIMPLEST: "only the simplest choice",
    FROM_SOURCE: "taken from a source",
}


def marks_of(
    hypothesis: Hypothesis, evidence: Evidence, vocabulary: Vocabulary, prior: Prior
) -> dict[Candidate, str]:
    """The model's conditions and the sources' for unseen actions, each with its mark."""
    marks = dict.fromkeys(hypothesis.effects | hypothesis.preconditions, SIMPLEST)
    for effect in hypothesis.effects.intersection(_sure(hypothesis, evidence, vocabulary)):
        marks[effect] = NEEDED if vocabulary.conditional_effects else FORCED
    borrowed = (c for c in prior.suggested if c.action not in evidence.arrays.steps)
    return marks | dict.fromkeys(borrowed, FROM_SOURCE)


def left_open(hypothesis: Hypothesis, evidence: Evidence) -> Iterator[Candidate]:
    """Without the effects that would never change anything."""
    arrays = evidence.arrays
    for candidate in sorted(hypothesis.left_open):
        before = arrays.truth(
            hypothesis.states, arrays.steps[candidate.action], [candidate.literal]
        )
        if not candidate.is_effect or (before != TRUE).any():
            yield candidate


def _sure(hypothesis: Hypothesis, evidence: Evidence, vocabulary: Vocabulary) -> set[Candidate]:
    """Neither a noisy observation nor an inferred step makes anything sure."""
    if evidence.noise.later:
        return set()
    if evidence.completed:
        stated = evidence_of(evidence.arrays.signature, evidence.traces)
        circuit, slots, _ = joint_clauses(with_own_timelines(stated, vocabulary))
        return circuit.backbone(effects_on(slots))[0]
    return {*hypothesis.forced, *_sole_causes(hypothesis, evidence)}


def _sole_causes(hypothesis: Hypothesis, evidence: Evidence) -> Iterator[Candidate]:
    """The effects on irregular predicates that alone make a change between two seen values."""
    arrays = evidence.arrays
    effects = [effect for effect in hypothesis.effects if effect.predicate in hypothesis.irregular]
    made = {effect: changes(arrays, hypothesis.states, effect) for effect in effects}
    for effect, cells in made.items():
        alone = cells[arrays.values[cells] * arrays.values[cells - 1] < 0]
        for other in made.keys() - {effect}:
            alone = np.setdiff1d(alone, made[other])
        if len(alone):
            yield effect
