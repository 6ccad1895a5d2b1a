"""The types that a domain does not declare, as its plans and first states show them."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import cache

import numpy as np

from planlearn.learning.evidence.arrays import TRUE
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.formulas import Slot


class Sorts:
    """Objects that stand for the same parameter are of one sort, as in LOCM."""

    def __init__(self, evidence: SparseArrays) -> None:
        self._evidence, self._sort = evidence, np.arange(evidence.object_count)
        first = evidence.first_states()
        columns = [column for rows in evidence.steps.values() for column in rows.objects.values()]
        columns += [evidence.objects(first, name) for name in evidence.signature.constants]
        for column in columns:
            self._sort[np.isin(self._sort, self._sort[column])] = self._sort[column].min()
        self.of = cache(self._of)
        true = evidence.true_keys(evidence.values)
        # For each place of each predicate, the sorts that were seen in it.
        self.seen = {
            name: [set(self._sort[column].tolist()) for column in evidence.facts(true, name)]
            for name in evidence.extent
        }

    def _of(self, slot: Slot) -> tuple[int, ...]:
        step = self._evidence.steps[slot.action].take(np.array([0]))
        return tuple(int(self._sort[self._evidence.objects(step, t)[0]]) for t in slot.atom.args)

    def units(self, slots: Iterable[Slot]) -> dict[tuple[str, tuple[int, ...]], list[Slot]]:
        """Slots by their predicate and sorts. Those of different units never name one atom."""
        found = defaultdict(list)
        for slot in slots:
            found[slot.atom.predicate, self.of(slot)].append(slot)
        return found

    def fits(self, slot: Slot) -> bool:
        pairs = zip(self.of(slot), self.seen[slot.atom.predicate], strict=True)
        return all(sort in seen or not seen for sort, seen in pairs)


def type_predicates(evidence: SparseArrays, sorts: Sorts, slots: Collection[Slot]) -> set[str]:
    """In an untyped domain, those that all arguments of some sort have at first.

    Of several with the same objects, such as `truck` and `empty`, only one is a type: the first,
    unless another shares its name with a parameter or with objects. Those are always types.
    """
    if evidence.signature.types:
        return set()
    always: dict[tuple[str, tuple[int, ...]], bool] = defaultdict(lambda: True)
    named = set()
    for slot in (slot for slot in slots if len(slot.atom.args) == 1):
        steps, (name, (term,)) = evidence.steps[slot.action], slot.atom
        first = evidence.values[evidence.cells(steps, slot.atom) - steps.time]
        always[name, sorts.of(slot)] &= bool((first == TRUE).all())
        if term.strip("?0123456789") == name:
            named.add(name)
    stems = {name.rstrip("0123456789-_") for name in evidence.world(0).objects}
    named |= {name for name, _ in always if name in stems}
    found = {name for (name, _), holds in always.items() if holds}
    alike, true = defaultdict(list), evidence.true_keys(evidence.values)
    for name in (name for name in evidence.extent if name in found):
        alike[evidence.facts(true, name)[0].tobytes()].append(name)
    return named | {min(group, key=lambda name: name not in named) for group in alike.values()}
