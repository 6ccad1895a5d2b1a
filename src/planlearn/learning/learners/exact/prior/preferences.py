"""Preferences for traces that show few states: steps and predicates are there for a reason.

The fewest effects would explain such traces with hardly any. Here an effect is worth what it
predicts: that a fact is made before it is needed, and made again once it is used up. A prediction
is paid once, however many predicates could make it.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator, Sequence
from itertools import combinations, groupby
from typing import NamedTuple

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, TRUE, Evidence
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.formulas import Candidate, Slot
from planlearn.learning.learners.exact.fit.backbone import backbone
from planlearn.learning.learners.exact.language.slots import is_wide
from planlearn.learning.learners.exact.language.words import stems
from planlearn.learning.learners.exact.prior.invariants import groups_of, slots_by_key
from planlearn.learning.learners.exact.prior.sorts import Sorts, type_predicates
from planlearn.learning.solvers.maxsat import Circuit, Preference

# These are settled first.
IDLE = -4.0  # for an effect that does not always change its atom
ODD = -3.0  # for an effect on a type, or through a slot that nobody would write
USEFUL = 2.0  # for an action that adds something that is needed
ACHIEVED = 1.5  # for the add of the last action whose every step names a goal
EARNED = 1.0  # for a precondition that earlier steps must supply
RENEWED = 1.0  # for a delete of atoms that the action needs again later
MOVED = 1.0  # for an argument whose balanced group the action changes
STATIC, STATIC_RELATION = 1.0, 4.0  # for never adding what the first states supply to an action
MIXED = -1.0  # for each place in which a predicate that is never seen gets two sorts
MAJOR = 0.9
# These then break the ties.
BALANCED = 0.35  # for each group that is moved
SPENT = 0.3  # for a delete of atoms that the action never needs again
MADE = 0.3  # for a needed add on a predicate that is never seen true
NAMED = 0.15  # for each word that an add's predicate shares with its action
PRECONDITION = 0.1
ORDERED = 0.04  # for an add in the parameters' order, and for each that has its place's name
ADD, DELETE, ARGUMENT = -0.3, -0.1, -0.03

ENOUGH = 5  # steps that bear a gain out, for all of it

Way = tuple[Hashable, float, int]  # a reason, its gain, and a literal that earns it


class _Use(NamedTuple):
    """How the steps of an action name the atoms of a slot."""

    steps: int
    lacking: int  # steps whose atom was false at first
    repeats: int  # steps whose atom an earlier one had
    wanted: int  # steps whose atom is seen true in the end
    time: float  # the mean of the steps'
    pattern: Hashable  # shared by the slots that tell the same steps apart


def most_reasoned(
    circuit: Circuit[Candidate],
    evidence: SparseArrays,
    slots: Sequence[Slot],
    others: Sequence[Preference],
) -> set[Candidate]:
    """The model of most gain, by these preferences and some others. It narrows the circuit."""
    sorts = Sorts(evidence)
    odd = _odd(evidence, sorts, slots)
    wishes = [*others, *_ban_unusual(circuit, slots, odd)]
    found = backbone(circuit)
    possible = found.forced | found.open
    live = [slot for slot in slots if slot.add in possible or slot.delete in possible]
    uses = {slot: _use(evidence, slot) for slot in slots}
    usual = [slot for slot in slots if slot not in odd]
    ways: dict[tuple[Hashable, float], list[int]] = defaultdict(list)
    for reason, gain, literal in (
        *_predictions(circuit, usual, uses),
        *_statics(circuit, sorts, slots, uses),
        *_purposes(circuit, sorts, usual, live, uses),
        *_moves(circuit, evidence, live),
    ):
        ways[reason, gain].append(literal)
    wishes += [(circuit.any_of(own), gain) for (_, gain), own in ways.items()]
    wishes += [(circuit[slot.pre], PRECONDITION) for slot in slots]
    wishes += _style(circuit, evidence, live)
    if not evidence.signature.types:
        wishes += _mixtures(circuit, sorts, live)
    circuit.secure([wish for wish in wishes if abs(wish[1]) >= MAJOR])
    return circuit.best(wishes, is_knotty=True)


def _odd(evidence: SparseArrays, sorts: Sorts, slots: Sequence[Slot]) -> set[Slot]:
    types, signature = type_predicates(evidence, sorts, slots), evidence.signature
    return {
        slot
        for slot in slots
        if slot.atom.predicate in types
        or len(set(slot.atom.args)) < len(slot.atom.args)
        or is_wide(signature, slot)
        or not (signature.types or sorts.fits(slot))
    }


def _ban_unusual(
    circuit: Circuit[Candidate], slots: Sequence[Slot], odd: Collection[Slot]
) -> list[Preference]:
    """Forbid idle and odd effects. A ban that the observations contradict becomes a cost."""
    bans: dict[str, dict[int, float]] = defaultdict(dict)
    for slot in slots:
        add, delete, own = circuit[slot.add], circuit[slot.delete], bans[slot.atom.predicate]
        own[circuit.all_of([delete, -circuit[slot.pre]])] = IDLE
        own[circuit.all_of([add, -circuit[slot.absent]])] = IDLE
        if slot in odd:
            own[add] = own[delete] = ODD
    costs = []
    with circuit.solver() as solver:
        for own in bans.values():
            while not solver.solve(assumptions=[-literal for literal in own]):
                costs += [(-literal, own.pop(-literal)) for literal in solver.get_core()]
            for literal in own:
                circuit.require(-literal)
    return costs


def _use(evidence: Evidence, slot: Slot) -> _Use:
    steps = evidence.steps[slot.action]
    heads = evidence.cells(steps, slot.atom) - steps.time
    _, first, same = np.unique(heads, return_index=True, return_inverse=True)
    repeats = len(steps) - len(first)
    return _Use(
        len(steps),
        int(np.count_nonzero(evidence.values[heads] == FALSE)),
        repeats,
        int(np.count_nonzero(evidence.values[heads + evidence.span[steps.trace] - 1] == TRUE)),
        float(steps.time.mean()),
        (slot.action, first[same].tobytes() if repeats else frozenset(slot.atom.args)),
    )


def _borne_out(count: int) -> float:
    return min(1, count / ENOUGH)


def _predictions(
    circuit: Circuit[Candidate], slots: Sequence[Slot], uses: dict[Slot, _Use]
) -> Iterator[Way]:
    for slot in slots:
        use = uses[slot]
        if use.lacking:
            yield ("earned", use.pattern), EARNED * _borne_out(use.steps), circuit[slot.pre]
        if use.repeats:
            yield ("renewed", use.pattern), RENEWED * _borne_out(use.repeats), circuit[slot.delete]
        elif not use.lacking:
            yield ("spent", use.pattern), SPENT, circuit[slot.delete]


def _statics(
    circuit: Circuit[Candidate], sorts: Sorts, slots: Sequence[Slot], uses: dict[Slot, _Use]
) -> Iterator[Way]:
    for (predicate, places), own in sorts.units(slots).items():
        if given := max(uses[slot].steps * (not uses[slot].lacking) for slot in own):
            gain = (STATIC_RELATION if len(places) > 1 else STATIC) * _borne_out(given)
            yield (predicate, places), gain, -circuit.any_of(circuit[slot.add] for slot in own)


def _purposes(
    circuit: Circuit[Candidate],
    sorts: Sorts,
    usual: Sequence[Slot],
    live: Sequence[Slot],
    uses: dict[Slot, _Use],
) -> Iterator[Way]:
    readers = sorts.units(slot for slot in usual if uses[slot].lacking or uses[slot].repeats)
    for unit, own in sorts.units(live).items():
        is_read = circuit.any_of(circuit[slot.pre] for slot in readers.get(unit, ()))
        for slot in own:
            is_needed = circuit.all_of([circuit[slot.add], is_read])
            yield slot.action, USEFUL, circuit[slot.add] if uses[slot].wanted else is_needed
            if not any(sorts.seen[slot.atom.predicate]):
                yield ("made", slot.atom.predicate), MADE, is_needed
        if achievers := [s for s in own if uses[s].wanted == uses[s].lacking == uses[s].steps]:
            last = max(uses[slot].time for slot in achievers)
            yield from ((unit, ACHIEVED, circuit[s.add]) for s in achievers if uses[s].time == last)


def _moves(circuit: Circuit[Candidate], evidence: Evidence, slots: Sequence[Slot]) -> Iterator[Way]:
    def changes(own: Sequence[Slot]) -> tuple[int, int]:
        adds = circuit.any_of(circuit[slot.add] for slot in own)
        return adds, circuit.any_of(circuit[slot.delete] for slot in own)

    is_seen = {name: TRUE in evidence.values[own] for name, own in evidence.extent.items()}
    for group in groups_of(evidence, evidence.values, slots):
        keyed = slots_by_key(evidence.signature, group, slots)
        touches = {key: changes(own) for key, own in keyed.items()}
        is_balanced = circuit.all_of(
            circuit.any_of(either)
            for adds, deletes in touches.values()
            for either in ([adds, -deletes], [deletes, -adds])
        )
        anchor = next(part for part in group.parts if is_seen[part.predicate])
        for key, (adds, _) in touches.items():
            is_moved = circuit.all_of([is_balanced, adds])
            yield from ((key, MOVED, is_moved), ((key, anchor), BALANCED, is_moved))
    # A predicate with too many places for a group is taken as its own.
    wide = (slot for slot in slots if len(slot.atom.args) > 3)
    for key, own in groupby(wide, key=lambda slot: (slot.action, slot.atom.predicate)):
        yield key, MOVED, circuit.all_of(changes(list(own)))


def _style(
    circuit: Circuit[Candidate], evidence: Evidence, slots: Sequence[Slot]
) -> Iterator[Preference]:
    signature = evidence.signature
    for slot in slots:
        action, (predicate, args) = slot
        names = [parameter.name for parameter in signature.actions[action].parameters]
        order = [names.index(arg) for arg in args if arg in names]
        places = zip(args, signature.predicates[predicate], strict=True)
        likeness = ORDERED * ((order == sorted(order)) + sum(arg == p.name for arg, p in places))
        likeness += NAMED * len(stems(action) & stems(predicate))
        yield circuit[slot.add], ADD + ARGUMENT * len(args) + likeness
        yield circuit[slot.delete], DELETE + ARGUMENT * len(args)


def _mixtures(
    circuit: Circuit[Candidate], sorts: Sorts, slots: Sequence[Slot]
) -> Iterator[Preference]:
    unseen = sorts.units(slot for slot in slots if not any(sorts.seen[slot.atom.predicate]))
    used = {unit: circuit.any_of(circuit[s.add] for s in own) for unit, own in unseen.items()}
    for one, other in combinations(used, 2):
        if one[0] == other[0]:
            differing = sum(a != b for a, b in zip(one[1], other[1], strict=True))
            gain = MIXED if differing < len(one[1]) else 3 * ODD
            yield circuit.all_of([used[one], used[other]]), gain * differing
