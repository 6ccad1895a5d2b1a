"""Preferences among STRIPS effects: steps and predicates are there for a reason.

Where few states are seen, hardly any effects would explain the traces. So an effect is worth what
it predicts: that an action achieves something, or that a thing is always in one place. A
prediction is paid once, however many predicates could make it.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from itertools import combinations, groupby
from typing import NamedTuple

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, TRUE
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.formulas import Candidate, Slot
from planlearn.learning.learners.exact.language.atoms import words_of
from planlearn.learning.learners.exact.prior.invariants import groups_of, slots_by_key
from planlearn.learning.learners.exact.prior.sorts import Sorts
from planlearn.learning.learners.exact.prior.weights import EffectGains
from planlearn.learning.solvers.maxsat import Circuit, Preference

ENOUGH = 5  # steps that bear a gain out, for all of it

Clauses = Circuit[Candidate]
Way = tuple[Hashable, float, int]  # a prediction, its gain, and a literal that makes it


class _Use(NamedTuple):
    """How the steps of an action name the atoms of a slot."""

    steps: int
    lacking: int  # steps whose atom was false at first
    repeats: int  # steps whose atom an earlier one had
    wanted: int  # steps whose atom is seen true in the end
    time: float  # the mean of the steps'


Uses = Mapping[Slot, _Use]


def preferences(
    circuit: Clauses,
    sorts: Sorts,
    slots: Sequence[Slot],
    odd: Collection[Slot],
    live: Sequence[Slot],
    forced: Collection[Candidate],
    gains: EffectGains,
) -> Iterator[Preference]:
    """Of the slots, people hardly write the `odd` ones, and only `live` ones may be effects."""
    arrays = sorts.arrays
    uses = {slot: _use(arrays, slot) for slot in slots}
    usual_uses = {slot: uses[slot] for slot in slots if slot not in odd}
    ways: dict[tuple[Hashable, float], list[int]] = defaultdict(list)
    for prediction, gain, literal in (
        *_consumption(circuit, sorts, usual_uses, gains),
        *_statics(circuit, sorts, uses, gains),
        *_purposes(circuit, sorts, usual_uses, {slot: uses[slot] for slot in live}, gains),
        *_moves(circuit, arrays, live, forced, gains),
    ):
        ways[prediction, gain].append(literal)
    for (_, gain), literals in ways.items():
        yield circuit.any_of(literals), gain
    yield from _style(circuit, arrays, live, gains)
    if not arrays.signature.types:
        yield from _mixtures(circuit, sorts, live, gains)


def _use(arrays: SparseArrays, slot: Slot) -> _Use:
    steps = arrays.steps[slot.action]
    heads = arrays.cells(steps, slot.atom) - steps.time
    tails = heads + arrays.span[steps.trace] - 1
    return _Use(
        steps=len(steps),
        lacking=int(np.count_nonzero(arrays.values[heads] == FALSE)),
        repeats=len(steps) - len(np.unique(heads)),
        wanted=int(np.count_nonzero(arrays.values[tails] == TRUE)),
        time=float(steps.time.mean()),
    )


def _borne_out(count: int) -> float:
    return min(1, count / ENOUGH)


def _adds_any(circuit: Clauses, slots: Sequence[Slot]) -> int:
    return circuit.any_of(circuit[slot.add] for slot in slots)


def _deletes_any(circuit: Clauses, slots: Sequence[Slot]) -> int:
    return circuit.any_of(circuit[slot.delete] for slot in slots)


def _consumption(circuit: Clauses, sorts: Sorts, uses: Uses, gains: EffectGains) -> Iterator[Way]:
    """That a step uses up a property of an object that no later step of its action needs.

    The gain is paid again if all objects of the sort begin with it, since it says nothing else.
    """
    for slots in sorts.units(slot for slot in uses if len(slot.atom.args) <= 1).values():
        is_universal = not any(uses[slot].lacking for slot in slots)
        for slot in slots:
            if not (uses[slot].repeats or uses[slot].lacking):
                gain = gains.spent * _borne_out(uses[slot].steps)
                for payment in range(1 + is_universal):
                    yield (slot.action, slot.atom.args, payment), gain, circuit[slot.delete]


def _statics(circuit: Clauses, sorts: Sorts, uses: Uses, gains: EffectGains) -> Iterator[Way]:
    """That nothing adds what the first states always supply."""
    for (predicate, places), slots in sorts.units(uses).items():
        supplied = max(0 if uses[slot].lacking else uses[slot].steps for slot in slots)
        gain = gains.static_relation if len(places) > 1 else gains.static
        if supplied:
            yield (predicate, places), gain * _borne_out(supplied), -_adds_any(circuit, slots)


def _purposes(
    circuit: Clauses, sorts: Sorts, usual: Uses, live: Uses, gains: EffectGains
) -> Iterator[Way]:
    """That an action adds something that a goal or a later step needs."""
    readers = sorts.units(slot for slot, use in usual.items() if use.lacking or use.repeats)
    for unit, slots in sorts.units(live).items():
        is_read = circuit.any_of(circuit[slot.pre] for slot in readers.get(unit, ()))
        for slot in slots:
            is_needed = circuit.all_of([circuit[slot.add], is_read])
            yield slot.action, gains.useful, circuit[slot.add] if live[slot].wanted else is_needed
            if not any(sorts.seen[slot.atom.predicate]):
                yield ("made", slot.atom.predicate), gains.made, is_needed
        achievers = [s for s in slots if live[s].wanted == live[s].lacking == live[s].steps]
        last = max((live[slot].time for slot in achievers), default=0)
        for slot in achievers:
            if live[slot].time == last:
                yield unit, gains.achieved, circuit[slot.add]


def _moves(
    circuit: Clauses,
    arrays: SparseArrays,
    slots: Sequence[Slot],
    forced: Collection[Candidate],
    gains: EffectGains,
) -> Iterator[Way]:
    """That an action moves its arguments within groups that all actions keep balanced."""
    adding = {effect.action for effect in forced if effect.literal.positive}
    is_well_seen = any(e.action in adding and not e.literal.positive for e in forced)

    def is_plausible(own: Sequence[Slot]) -> bool:
        """Traces that force an action's add and its delete would force half of any move."""
        return not is_well_seen or any(s.add in forced or s.delete in forced for s in own)

    is_seen = {name: TRUE in arrays.values[extent] for name, extent in arrays.extent.items()}
    for group in groups_of(arrays, slots):
        keyed = slots_by_key(arrays.signature, group, slots)
        balances = []
        for own in keyed.values():
            adds, deletes = _adds_any(circuit, own), _deletes_any(circuit, own)
            balances += [circuit.any_of([adds, -deletes]), circuit.any_of([deletes, -adds])]
        is_balanced = circuit.all_of(balances)
        anchor = next(part for part in group.parts if is_seen[part.predicate])
        for key, own in keyed.items():
            if is_plausible(own):
                is_moved = circuit.all_of([is_balanced, _adds_any(circuit, own)])
                yield key, gains.moved, is_moved
                yield (key, anchor), gains.balanced, is_moved
    # A predicate with many places may move several arguments at once, which no group does.
    long = (slot for slot in slots if len(slot.atom.args) > 2)
    for name, run in groupby(long, key=lambda slot: (slot.action, slot.atom.predicate)):
        own = list(run)
        if is_plausible(own):
            is_moved = circuit.all_of([_adds_any(circuit, own), _deletes_any(circuit, own)])
            yield name, gains.moved, is_moved


def _style(
    circuit: Clauses, arrays: SparseArrays, slots: Sequence[Slot], gains: EffectGains
) -> Iterator[Preference]:
    signature = arrays.signature
    for slot in slots:
        action, (predicate, args) = slot
        names = [parameter.name for parameter in signature.actions[action].parameters]
        order = [names.index(arg) for arg in args if arg in names]
        places = zip(args, signature.predicates[predicate], strict=True)
        in_place = sum(arg == place.name for arg, place in places)
        likeness = gains.ordered * ((order == sorted(order)) + in_place)
        words = words_of(predicate)
        likeness += gains.named * len(words & words_of(action)) / max(1, len(words))
        yield circuit[slot.add], gains.add + gains.argument * len(args) + likeness
        yield circuit[slot.delete], gains.delete + gains.argument * len(args)


def _mixtures(
    circuit: Clauses, sorts: Sorts, slots: Sequence[Slot], gains: EffectGains
) -> Iterator[Preference]:
    """Against two sorts in one place of a predicate that is never seen, and above all in all."""
    unseen = sorts.units(slot for slot in slots if not any(sorts.seen[slot.atom.predicate]))
    for one, other in combinations(unseen, 2):
        if one[0] == other[0]:
            differing = sum(a != b for a, b in zip(one[1], other[1], strict=True))
            times = differing * (9 if differing == len(one[1]) else 1)
            both = [_adds_any(circuit, unseen[one]), _adds_any(circuit, unseen[other])]
            yield circuit.all_of(both), gains.mixed * times
