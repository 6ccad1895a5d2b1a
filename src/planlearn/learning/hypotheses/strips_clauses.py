"""Plan consistency (LAMP's A2) for STRIPS conditions, as clauses."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from planlearn.learning.evidence.arrays import FALSE, TRUE
from planlearn.learning.evidence.timelines import Segment, Timeline
from planlearn.learning.formulas import Candidate
from planlearn.learning.solvers.maxsat import NO, YES, Circuit


def predictions(circuit: Circuit[Candidate], timeline: Timeline) -> Iterator[tuple[Segment, int]]:
    """For each segment, the literal that says that the model predicts its end.

    The model's preconditions are required to hold on the way.
    """
    slots = [(circuit[s.pre], circuit[s.add], circuit[s.delete]) for s in timeline.slots]
    touches = [list(zip(*(slots[s] for s in touch), strict=True)) for touch in timeline.touches]
    successors: dict[tuple[int, int], int] = {}
    # Short segments settle most slots, and the long ones then fold away.
    for segment in sorted(timeline.segments, key=lambda one: (len(one.touches), one.after)):
        value = {TRUE: YES, FALSE: NO}.get(segment.before) or circuit.fresh()
        for touch in segment.touches:
            if (value, touch) not in successors:
                needs, adds, deletes = touches[touch]
                for need in needs:
                    circuit.require(-need, value)
                kept = circuit.all_of([value, *(-delete for delete in deletes)])
                successors[value, touch] = circuit.any_of([kept, *adds])
            value = successors[value, touch]
        yield segment, value * segment.after or YES


@dataclass(frozen=True)
class StripsClauses:
    """One predicate's clauses. They are solved alone, and copied into `consistent_circuit`."""

    timeline: Timeline

    @cached_property
    def circuit(self) -> Circuit[Candidate]:
        circuit = Circuit[Candidate]()
        for slot in self.timeline.slots:  # A1. It loses no model, since an add would win
            circuit.require(-circuit[slot.add], -circuit[slot.delete])
        for _, is_predicted in predictions(circuit, self.timeline):
            circuit.require(is_predicted)
        return circuit

    def effects(self, most: bool = False) -> set[Candidate] | None:
        """The fewest, or most, STRIPS effects that explain the predicate; None if none do."""
        if self.timeline.is_torn or not self.circuit.is_satisfiable():
            return None
        effects = [effect for slot in self.timeline.slots for effect in (slot.add, slot.delete)]
        wishes = ((self.circuit[effect], 1 if most else -1) for effect in effects)
        return self.circuit.best(wishes).intersection(effects)


def consistent_circuit(parts: Iterable[StripsClauses]) -> Circuit[Candidate]:
    """The clauses of several predicates."""
    circuit = Circuit[Candidate]()
    for part in parts:
        circuit.include(part.circuit)
    return circuit
