"""From weighted formulas to an action model (LAMP's Algorithm 5), under constraints A1 to A3."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from planlearn.learning.evidence.arrays import Evidence, Mask, Values
from planlearn.learning.evidence.replay import Replay, replay
from planlearn.learning.evidence.timelines import timeline_of
from planlearn.learning.formulas import Candidate, Slot
from planlearn.learning.hypotheses.fewest_effects import Explanation
from planlearn.learning.hypotheses.informative_preconditions import irredundant
from planlearn.learning.hypotheses.possible_formulas import holding
from planlearn.learning.hypotheses.strips_clauses import StripsClauses, consistent_circuit
from planlearn.learning.solvers.maxsat import Circuit

UNWEIGHED = -100.0  # the gain of a formula that was screened out: only constraints bring it in
_NON_EMPTY = 1000.0  # A3 yields only to A1 and A2

Gains = Mapping[Candidate, float]


@dataclass(frozen=True)
class Selector:
    evidence: Evidence
    explanation: Explanation
    ruled_out: Mapping[Candidate, Mask]  # the options that each precondition beyond STRIPS forbids
    pruning: bool = True

    def select(self, gains: Gains, constraints: bool) -> set[Candidate]:
        """The formulas of most gain: all that have any, or the best that meet the constraints."""
        wanted = [formula for formula, gain in gains.items() if gain > 0]
        if not constraints:
            return self._informative(wanted, gains).union(_deleted(wanted))
        evidence, explanation = self.evidence, self.explanation
        unseen = {
            formula: gains[formula] for formula in wanted if formula.action not in evidence.steps
        }
        gains = {f: gain for f, gain in gains.items() if f.action in evidence.steps}
        chosen = self._with_plain(self._circuit, self._conditional_effects(gains), gains)
        if explanation.unrolling and len(self._replay(chosen).wrong):
            # The STRIPS effects changed unseen states that the conditions rely on: pin those.
            values = explanation.unrolling.values
            pinned = [
                StripsClauses(timeline_of(evidence, values, name, clauses.timeline.slots))
                for name, clauses in explanation.strips.items()
            ]
            conditional = {f for f in chosen if f.predicate not in explanation.strips}
            chosen = self._with_plain(_constrained(pinned), conditional, gains)

        # F3 is only a preference, so a deleted atom is not needed if a step lacks it (A2).
        states = self._replay(chosen).states
        chosen.update(holding(evidence, states, _deleted(chosen)))
        chosen |= _without_conflicts(unseen)

        needy = evidence.steps.keys() - {f.action for f in chosen if not f.is_effect}
        others = [
            formula
            for formula, gain in gains.items()
            if not formula.is_effect
            and (formula.action in needy or (gain > 0 and formula not in self._circuit.variables))
            and formula._replace(is_effect=True) not in chosen
        ]
        valid = holding(evidence, states, others)
        chosen |= self._informative([formula for formula in valid if gains[formula] > 0], gains)
        for action in needy - {f.action for f in chosen if not f.is_effect}:
            own = [formula for formula in valid if formula.action == action]
            chosen.update(sorted(own, key=gains.__getitem__)[-1:])
        return chosen

    @cached_property
    def _circuit(self) -> Circuit[Candidate]:
        return _constrained(self.explanation.strips.values())

    def _replay(self, chosen: set[Candidate]) -> Replay:
        return replay(self.evidence, self.explanation.values, chosen, self.evidence.extent)

    def _with_plain(
        self, circuit: Circuit[Candidate], conditional: set[Candidate], gains: Gains
    ) -> set[Candidate]:
        """The conditional effects with the best STRIPS conditions on the other predicates."""
        busy = {effect.action for effect in conditional}
        effects = [formula for formula in circuit.variables if formula.is_effect]
        non_empty = [
            (circuit.any_of(circuit[e] for e in effects if e.action == action), _NON_EMPTY)
            for action in self.evidence.steps
            if action not in busy
        ]
        wishes = [(variable, gains.get(f, UNWEIGHED)) for f, variable in circuit.variables.items()]
        return circuit.best([*non_empty, *wishes]) | conditional

    def _conditional_effects(self, gains: Gains) -> set[Candidate]:
        """The best effects on the predicates beyond STRIPS, less those that repeat others."""
        unrolling = self.explanation.unrolling
        if not unrolling:
            return set()

        def outcome(effects: set[Candidate]) -> tuple[Values, Values]:
            states, wrong = replay(self.evidence, unrolling.values, effects, unrolling.predicates)
            return states, wrong.view(np.int8)

        chosen = unrolling.best(gains, exclusive=True)
        if not self.pruning:
            return chosen
        expected = outcome(chosen)
        for effect in _least_likely_first(chosen, gains):
            if not effect.is_plain and all(
                map(np.array_equal, outcome(chosen - {effect}), expected)
            ):
                chosen.remove(effect)
        return chosen

    def _informative(self, formulas: list[Candidate], gains: Gains) -> set[Candidate]:
        """Without the preconditions beyond STRIPS that follow from the others."""
        if not self.pruning:
            return set(formulas)
        kept = {formula for formula in formulas if formula not in self.ruled_out}
        for action in self.evidence.steps:
            own = (f for f in formulas if f.action == action and f in self.ruled_out)
            if ordered := _least_likely_first(own, gains):
                violations = np.array([self.ruled_out[formula] for formula in ordered])
                kept.update(ordered[n] for n in irredundant(violations, range(len(ordered))))
        return kept


def _constrained(parts: Collection[StripsClauses]) -> Circuit[Candidate]:
    """A1 and A2. F2 says that an added atom was false, so it contradicts F1 on that atom."""
    circuit = consistent_circuit(parts)
    for slot in (slot for part in parts for slot in part.timeline.slots):
        circuit.require(-circuit[slot.add], -circuit[slot.pre])
    return circuit


def _without_conflicts(gains: Gains) -> set[Candidate]:
    """A1 alone, for transferred formulas of actions that no trace takes."""
    chosen = set()
    for slot in {Slot(formula.action, formula.literal.atom) for formula in gains}:
        others = [formula for formula in (slot.pre, slot.delete) if formula in gains]
        is_added = gains.get(slot.add, 0) > sum(gains[formula] for formula in others)
        chosen.update([slot.add] if is_added else others)
    return chosen.union(_deleted(chosen))


def _deleted(formulas: Iterable[Candidate]) -> list[Candidate]:
    """The preconditions in F3, which says that an atom was true before it was deleted."""
    return [
        formula._replace(is_effect=False, literal=formula.literal.negated())
        for formula in formulas
        if formula.is_effect and not formula.literal.positive and not formula.condition
    ]


def _least_likely_first(formulas: Iterable[Candidate], gains: Gains) -> list[Candidate]:
    return sorted(formulas, key=lambda f: (-f.size, round(gains.get(f, 0), 2), f))
