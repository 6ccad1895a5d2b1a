"""The types that a domain does not declare, as its plans and first states show them."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import cache

import numpy as np

from planlearn.learning.evidence.arrays import TRUE
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.formulas import Slot
from planlearn.learning.learners.exact.language.atoms import is_wide, repeats_a_term

Unit = tuple[str, tuple[int, ...]]  # a predicate, and a sort for each of its places


class Sorts:
    """Objects that stand for the same parameter are of one sort, as in LOCM."""

    def __init__(self, arrays: SparseArrays) -> None:
        self.arrays, self._sort = arrays, np.arange(arrays.object_count)
        first = arrays.first_states()
        columns = [column for rows in arrays.steps.values() for column in rows.objects.values()]
        columns += [arrays.objects(first, name) for name in arrays.signature.constants]
        for column in columns:
            self._sort[np.isin(self._sort, self._sort[column])] = self._sort[column].min()
        self.of = cache(self._of)
        self._true = arrays.true_keys(arrays.values)
        # For each place of each predicate, the sorts that were seen in it.
        self.seen = {
            name: [
                set(self._sort[column].tolist()) for column in arrays.facts(self._true, name)[1:]
            ]
            for name in arrays.extent
        }

    def _of(self, slot: Slot) -> tuple[int, ...]:
        step = self.arrays.steps[slot.action].take(np.array([0]))
        return tuple(int(self._sort[self.arrays.objects(step, t)[0]]) for t in slot.atom.args)

    def units(self, slots: Iterable[Slot]) -> dict[Unit, list[Slot]]:
        """Slots by their predicate and sorts. Those of different units never name one atom."""
        found = defaultdict(list)
        for slot in slots:
            found[slot.atom.predicate, self.of(slot)].append(slot)
        return found

    def odd(self, slots: Collection[Slot]) -> set[Slot]:
        """The slots that people hardly ever give an effect."""
        signature = self.arrays.signature
        odd = set()
        types = set() if signature.types else self._type_predicates(slots)
        for slot in slots:
            action, atom = slot
            parameters = signature.actions[action].parameters
            places = zip(atom.args, self.of(slot), self.seen[atom.predicate], strict=True)
            # A parameter of a typed domain is judged by its type, and any other term by its sort.
            is_ill_typed = is_wide(signature, parameters, atom) or any(
                seen and sort not in seen
                for term, sort, seen in places
                if not (signature.types and term[0] == "?")
            )
            if is_ill_typed or repeats_a_term(atom) or atom.predicate in types:
                odd.add(slot)
        return odd

    def _type_predicates(self, slots: Collection[Slot]) -> set[str]:
        """In an untyped domain, those that all arguments of some sort have at first.

        Of several with the same objects, such as `truck` and `empty`, only one is a type: the
        first, unless another shares its name with a parameter or with objects. Those always are.
        """
        arrays = self.arrays
        unary = [slot for slot in slots if len(slot.atom.args) == 1]
        names = {name.rstrip("0123456789-_") for name in arrays.world(0).objects}
        named = {
            predicate
            for _, (predicate, (term,)) in unary
            if predicate in names or predicate == term.strip("?0123456789")
        }

        def holds_at_first(slot: Slot) -> bool:
            steps = arrays.steps[slot.action]
            return bool((arrays.values[arrays.cells(steps, slot.atom) - steps.time] == TRUE).all())

        units = self.units(unary)
        always = {unit[0] for unit in units if all(map(holds_at_first, units[unit]))}
        alike = defaultdict(list)
        for name in filter(always.__contains__, arrays.extent):
            alike[arrays.facts(self._true, name)[1].tobytes()].append(name)
        return named | {min(group, key=lambda name: name not in named) for group in alike.values()}
