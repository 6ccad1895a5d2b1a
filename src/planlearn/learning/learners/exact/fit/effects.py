"""The likeliest STRIPS effects among those that explain the traces.

The gains say how domains are usually written. They decide only what the traces leave open.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from planlearn.learning.evidence.arrays import Evidence, Values
from planlearn.learning.evidence.replay import replay
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.formulas import Candidate, Slot
from planlearn.learning.hypotheses.fewest_effects import Explanation
from planlearn.learning.hypotheses.possible_formulas import holding
from planlearn.learning.hypotheses.strips_clauses import consistent_circuit
from planlearn.learning.learners.exact.fit.backbone import Backbone, backbone
from planlearn.learning.learners.exact.language.slots import is_wide
from planlearn.learning.learners.exact.observe.noise.denoising import Denoised
from planlearn.learning.learners.exact.prior.invariants import groups_of, slots_by_key
from planlearn.learning.learners.exact.prior.preferences import most_reasoned
from planlearn.learning.solvers.maxsat import Circuit, Preference

EFFECT = -1.0
PRECONDITION = 0.05
UNNEEDED_DELETE = -1.5  # of an atom that is no precondition
IDLE_ADD = -0.4  # of an atom that is sometimes true already
WIDE = -0.5  # for an effect through a parameter that is wider than the predicate's type
INVARIANT = 0.6  # for a group that stays balanced, and again for each action that touches it
ONLY_MAKER = 1.2  # for the one add that could make a predicate true that never is otherwise
SUGGESTED = 1.2  # for a source's condition: a little more than an effect costs


class Choice(NamedTuple):
    model: set[Candidate]  # all effects, and the preconditions on the predicates within STRIPS
    states: Values  # that follow from them
    backbone: Backbone


def choose_effects(
    evidence: SparseArrays,
    slots: Sequence[Slot],
    seen: Denoised,
    explanation: Explanation,
    suggested: Collection[Candidate],
) -> Choice:
    """The model of most gain among those that explain the traces."""
    sparest, conditional = explanation.effects, explanation.conditional
    circuit = consistent_circuit(explanation.strips.values(), absences=True)
    settled = backbone(circuit)
    states = replay(evidence, seen.values, sparest, evidence.extent).states
    plain = [slot for slot in slots if slot.atom.predicate in explanation.strips]

    gains = [*seen.gains.items(), *((candidate, SUGGESTED) for candidate in sorted(suggested))]
    wishes = [(circuit[c], gain) for c, gain in gains if c in circuit.variables]
    if _shows_little(evidence, settled):
        best = most_reasoned(circuit, evidence, plain, wishes)
    else:
        wishes += priors(circuit, evidence, plain, sparest, states, settled.open)
        best = circuit.best(wishes)
    model = {candidate for candidate in best if candidate.is_plain} | conditional

    if {c for c in model if c.is_effect} != sparest:
        # Conditional effects were fitted to the sparest model's states, and may rely on them.
        if conditional and len(replay(evidence, explanation.values, model, evidence.extent).wrong):
            model = set(sparest)
            model.update(holding(evidence, states, [slot.pre for slot in plain]))
        states = replay(evidence, seen.values, model, evidence.extent).states
    return Choice(model, states, settled)


def _shows_little(evidence: Evidence, settled: Backbone) -> bool:
    """Whether so little is seen that most actions could do without any one delete."""
    deleting = {effect.action for effect in settled.forced if not effect.literal.positive}
    is_mostly_unseen = 2 * np.count_nonzero(evidence.values) < len(evidence.values)
    return bool(is_mostly_unseen and 2 * len(deleting) < len(evidence.steps))


def priors(
    circuit: Circuit[Candidate],
    evidence: Evidence,
    slots: Sequence[Slot],
    sparest: Collection[Candidate],
    states: Values,
    open_: Collection[Candidate],
) -> Iterator[Preference]:
    """`sparest` are the fewest effects that explain the traces, and `states` follow from them."""
    for slot in slots:
        pre, add, delete = circuit[slot.pre], circuit[slot.add], circuit[slot.delete]
        yield from ((pre, PRECONDITION), (add, EFFECT), (delete, EFFECT))
        if is_wide(evidence.signature, slot):
            yield from ((add, WIDE), (delete, WIDE))
        yield circuit.all_of([delete, -pre]), UNNEEDED_DELETE
        yield circuit.all_of([add, -circuit[slot.absent]]), IDLE_ADD

    makers: dict[str, list[Candidate]] = defaultdict(list)
    for slot in slots:
        if slot.add in open_:
            makers[slot.atom.predicate].append(slot.add)
    for predicate, adds in makers.items():
        if len(adds) == 1 and not (states[evidence.extent[predicate]] > 0).any():
            yield circuit[adds[0]], ONLY_MAKER

    changing = {effect.predicate for effect in sparest}
    live = [
        slot
        for slot in slots
        if slot.atom.predicate in changing
        and any(effect in open_ or effect in sparest for effect in (slot.add, slot.delete))
    ]
    gains: dict[int, float] = {}
    for group in groups_of(evidence, states, live):
        balances, touching = [], set()
        for own in slots_by_key(evidence.signature, group, live).values():
            adds_one = circuit.any_of(circuit[slot.add] for slot in own)
            deletes_one = circuit.any_of(circuit[slot.delete] for slot in own)
            balances += [
                circuit.any_of([adds_one, -deletes_one]),
                circuit.any_of([deletes_one, -adds_one]),
                # Only effects that always change their atom keep a count.
                *(circuit.any_of([circuit[s.pre], -circuit[s.delete]]) for s in own),
                *(circuit.any_of([circuit[s.absent], -circuit[s.add]]) for s in own),
            ]
            touching |= {s.action for s in own if s.add in sparest or s.delete in sparest}
        # One group can be found under several types.
        balanced = circuit.all_of(balances)
        gain = INVARIANT * group.share * (1 + len(touching))
        gains[balanced] = max(gain, gains.get(balanced, 0))
    yield from gains.items()
