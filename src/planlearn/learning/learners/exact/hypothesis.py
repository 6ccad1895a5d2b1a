"""The Hypothesis: a model, and how it stands to the evidence."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from planlearn.learning.evidence.arrays import NO_CELLS, Indices, Values
from planlearn.learning.formulas import Candidate
from planlearn.pddl.model import Cost


@dataclass(frozen=True)
class Hypothesis:
    effects: frozenset[Candidate]
    irregular: tuple[str, ...]  # the predicates that no STRIPS effects explain
    forced: frozenset[Candidate]  # the effects that every STRIPS model has
    left_open: frozenset[Candidate]  # not in the model, and not ruled out
    # The observations, and what follows from the effects elsewhere.
    states: Values = field(default_factory=lambda: np.zeros(0, dtype=np.int8))
    misfits: Indices = field(default_factory=NO_CELLS.copy)  # observed cells that they contradict
    preconditions: frozenset[Candidate] = frozenset()
    costs: Mapping[str, tuple[Cost, bool]] = field(default_factory=dict)  # and whether forced

    @property
    def changing(self) -> set[str]:
        """The predicates that are not static."""
        return {effect.predicate for effect in self.effects}
