"""The likeliest STRIPS effects among those that explain the traces."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from planlearn.learning.formulas import Candidate, Slot
from planlearn.learning.learners.exact.evidence import Evidence
from planlearn.learning.learners.exact.hypothesis import Hypothesis
from planlearn.learning.learners.exact.observe.timelines import clauses_of
from planlearn.learning.learners.exact.prior.preferences import Clauses, preferences
from planlearn.learning.learners.exact.prior.sorts import Sorts
from planlearn.learning.learners.exact.prior.weights import EffectGains, Prior
from planlearn.learning.solvers.maxsat import Preference

MAJOR = 0.9  # the least gain that is settled before the others


def fit_strips_effects(evidence: Evidence, prior: Prior) -> Hypothesis:
    """For each predicate that STRIPS effects can explain. The others are irregular."""
    circuit, slots, irregular = joint_clauses(evidence)
    forced, open_ = circuit.backbone(effects_on(slots))
    effects = _likeliest(circuit, slots, forced, evidence, prior) if open_ else forced
    return Hypothesis(frozenset(effects), irregular, frozenset(forced), frozenset(open_ - effects))


def joint_clauses(evidence: Evidence) -> tuple[Clauses, list[Slot], tuple[str, ...]]:
    """The clauses and slots of the predicates that have a STRIPS model, and those that do not."""
    circuit = Clauses()
    slots: list[Slot] = []
    irregular = []
    for name, timeline in evidence.timelines.items():
        if clauses := clauses_of(timeline):
            circuit.include(clauses)
            slots += timeline.slots
        else:
            irregular.append(name)
    return circuit, slots, tuple(irregular)


def effects_on(slots: Sequence[Slot]) -> list[Candidate]:
    return [effect for slot in slots for effect in (slot.add, slot.delete)]


def _likeliest(
    circuit: Clauses, slots: list[Slot], forced: set[Candidate], evidence: Evidence, prior: Prior
) -> set[Candidate]:
    sorts = Sorts(evidence.arrays)
    odd = sorts.odd(slots)
    wishes = _ban_unusual(circuit, slots, odd, prior.effects)
    certain, open_ = circuit.backbone(effects_on(slots))
    if not open_:
        return certain
    possible = certain | open_
    live = [slot for slot in slots if slot.add in possible or slot.delete in possible]
    wishes += preferences(circuit, sorts, slots, odd, live, forced, prior.effects)
    wishes += _hints(circuit, live, evidence, prior)
    circuit.secure([(literal, gain) for literal, gain in wishes if abs(gain) >= MAJOR])
    return {candidate for candidate in circuit.best(wishes, is_knotty=True) if candidate.is_effect}


def _ban_unusual(
    circuit: Clauses, slots: Sequence[Slot], odd: Collection[Slot], gains: EffectGains
) -> list[Preference]:
    """Forbid idle and odd effects. A ban that the observations contradict becomes a cost."""
    by_predicate: dict[str, dict[int, float]] = defaultdict(dict)
    for slot in slots:
        add, delete = circuit[slot.add], circuit[slot.delete]
        bans = by_predicate[slot.atom.predicate]
        if gains.idle:
            bans[circuit.all_of([delete, -circuit[slot.pre]])] = gains.idle
            bans[circuit.all_of([add, -circuit[slot.absent]])] = gains.idle
        if gains.odd and slot in odd:
            bans[add] = bans[delete] = gains.odd
    costs = []
    with circuit.solver() as solver:
        for bans in by_predicate.values():
            while not solver.solve(assumptions=[-literal for literal in bans]):
                costs += [(-literal, bans.pop(-literal)) for literal in solver.get_core()]
            for literal in bans:
                circuit.require(-literal)
    return costs


def _hints(
    circuit: Clauses, slots: Sequence[Slot], evidence: Evidence, prior: Prior
) -> Iterator[Preference]:
    """What sources suggest, and what the observer's silence does."""
    for candidate in sorted(prior.suggested & circuit.variables.keys()):
        yield circuit[candidate], prior.effects.suggested
    for slot in slots:
        if slot in evidence.silence:
            stays_false = circuit.all_of([circuit[slot.absent], -circuit[slot.add]])
            ends_false = circuit.any_of([circuit[slot.delete], stays_false])
            yield ends_false, prior.effects.silence * evidence.silence[slot]
