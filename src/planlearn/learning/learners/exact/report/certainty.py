"""How sure each part of a model is, and what the traces leave open."""

from collections.abc import Collection, Iterator, Mapping

import numpy as np

from planlearn.learning.evidence.arrays import Evidence, Values
from planlearn.learning.formulas import Candidate, to_pddl
from planlearn.learning.hypotheses.conditional_clauses import changes
from planlearn.learning.hypotheses.fewest_effects import Explanation
from planlearn.learning.learners.exact.fit.effects import Choice
from planlearn.learning.learners.exact.language.vocabulary import language_of
from planlearn.learning.settings import Learned, Settings

FORCED, NEEDED, SIMPLEST, FROM_SOURCE = "forced", "needed", "simplest", "from source"


def mark_certainty(
    evidence: Evidence,
    explanation: Explanation,
    choice: Choice,
    model: Collection[Candidate],
    suggested: Collection[Candidate],
    settings: Settings,
) -> dict[Candidate, str]:
    """The model's conditions and the sources' for unseen actions, each with its mark."""
    sure: set[Candidate] = set()
    if not settings.noise:
        sure = choice.backbone.forced | set(_sole_causes(evidence, choice, explanation.conditional))
    mark = NEEDED if language_of(evidence.signature).conditional_effects else FORCED
    marks = {candidate: mark if candidate in sure else SIMPLEST for candidate in model}
    return marks | {c: FROM_SOURCE for c in suggested if c.action not in evidence.steps}


def no_surer_than(certain: Learned, marks: Mapping[Candidate, str]) -> dict[Candidate, str]:
    """The marks, with nothing forced or needed that another model does not have as such."""
    sure = {part for part, mark in certain.certainty.items() if mark in (FORCED, NEEDED)}
    return {
        c: mark if mark == FROM_SOURCE or (c.action, to_pddl(c)) in sure else SIMPLEST
        for c, mark in marks.items()
    }


def open_effects(evidence: Evidence, choice: Choice) -> set[Candidate]:
    """The effects that were not chosen, that the traces allow, and that would change something."""
    others = choice.backbone.open - choice.model
    return {effect for effect in others if _would_matter(evidence, choice.states, effect)}


def _sole_causes(
    evidence: Evidence, choice: Choice, effects: Collection[Candidate]
) -> Iterator[Candidate]:
    """The effects that alone make a change between two seen values."""
    made = {effect: changes(evidence, choice.states, effect) for effect in effects}
    for effect, cells in made.items():
        seen = cells[evidence.values[cells] * evidence.values[cells - 1] < 0]
        for other in effects:
            seen = np.setdiff1d(seen, made[other]) if other != effect else seen
        if len(seen):
            yield effect


def _would_matter(evidence: Evidence, states: Values, effect: Candidate) -> bool:
    return bool(
        (evidence.truth(states, evidence.steps[effect.action], [effect.literal]) <= 0).any()
    )
