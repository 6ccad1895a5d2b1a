"""A conjunction of conditions, matched against a store one variable at a time.

Each term of a query has a *slot*: its place in a list of values. A set of slots, like a set of
objects, is the bits of an integer. `bound` is always the set of slots that have their values.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from planlearn.pddl.matching.store import Key, Row, Store, key_of, row_of
from planlearn.pddl.model import Atom, Type

Values = list[int]  # an object for each slot
Pattern = tuple[str, Callable[[Sequence[int]], Row]]  # a predicate, and its row from values
_Test = Callable[[Values], bool]
_Lookup = tuple[dict[Any, int], Key]  # an index, and its key from values


class Filter(NamedTuple):
    """A condition that no index covers. It is tested once all its terms have values."""

    terms: tuple[str, ...]
    accepts: Callable[[Row], bool]


class Conjunction(NamedTuple):
    true: tuple[Atom, ...] = ()
    false: tuple[Atom, ...] = ()
    types: tuple[tuple[str, Type], ...] = ()
    filters: tuple[Filter, ...] = ()


class Start(NamedTuple):
    """A way to begin a match with values for some terms."""

    values: Callable[[Row], Values | None]  # None if the row breaks a condition
    bound: int


class OutOfWorkError(Exception):
    """The store's `work` has passed its `work_limit`."""


class TooManyMatchesError(Exception):
    def __init__(self, count: int, limit: int) -> None:
        self.count, self.limit = count, limit


class _Variable(NamedTuple):
    """What narrows a variable's values, once certain others have theirs."""

    slot: int
    objects: int
    true: list[_Lookup]
    false: list[_Lookup]
    preferred: list[_Lookup]


class Query:
    """`solutions` finds matches one by one, and `all_solutions` many at once.

    The terms of the `outputs` take the first slots, and are those in which solutions must differ.
    Values that make the `preferred` atoms true come first.
    """

    def __init__(
        self,
        store: Store,
        conditions: Conjunction,
        outputs: Iterable[Atom] = (),
        preferred: Sequence[Atom] = (),
    ) -> None:
        self.store, self.conditions, self.preferred = store, conditions, preferred
        output_terms = [term for atom in outputs for term in atom.args]
        terms = list(dict.fromkeys([*output_terms, *_terms_of(conditions)]))
        self.terms = terms
        self.slots = {term: slot for slot, term in enumerate(terms)}
        self.outputs = self.slots_of(output_terms)
        self.constants = self.slots_of(term for term in terms if term[0] != "?")
        self.blank = [store.numbers.get(term, 0) for term in terms]  # right for the constants
        self.objects = [store.range_of(term) for term in terms]
        for term, type_ in conditions.types:
            self.objects[self.slots[term]] &= store.of_type(type_)
        self._true = [(atom, self.slots_of(atom.args)) for atom in conditions.true]
        self._false = [(atom, self.slots_of(atom.args)) for atom in conditions.false]
        self._variables: dict[tuple[int, int], _Variable] = {}
        self._unbound_variables: dict[int, list[_Variable]] = {}
        self._tests: dict[tuple[int | None, int], list[_Test]] = {}

    def slots_of(self, terms: Iterable[str]) -> int:
        slots = 0
        for term in terms:
            slots |= 1 << self.slots[term]
        return slots

    def pattern(self, atom: Atom) -> Pattern:
        return atom.predicate, self._row_of(atom.args)

    def start(self, terms: Sequence[str]) -> Start:
        """How to begin with given values for these terms. Constants have theirs in any case."""
        slots = [self.slots[term] for term in terms]
        bound = self.constants | self.slots_of(terms)
        objects, blank = self.objects, self.blank
        tests = self._tests_between(None, bound)
        read_back = row_of(slots)  # differs from the row if a repeated term got two values
        is_possible = all(objects)

        def values_from(row: Row) -> Values | None:
            values = blank.copy()
            for slot, value in zip(slots, row, strict=True):
                if not objects[slot] >> value & 1:
                    return None
                values[slot] = value
            for test in tests:
                if not test(values):
                    return None
            return values if is_possible and read_back(values) == row else None

        return Start(values_from, bound)

    def solutions(self, values: Values, bound: int, outputs: int | None = None) -> Iterator[Values]:
        """Each way to fill the other slots, depth first and the most constrained variable first.

        `values` is filled in place, and yielded each time. Of the solutions that agree in the
        `outputs`, by default the query's, most are left out.
        """
        if outputs is None:
            outputs = self.outputs
        variable, options = self._most_constrained(values, bound)
        if variable is None:
            yield values
            return
        preferred = options
        for index, key in variable.preferred:
            preferred = preferred & index.get(key(values), 0) or preferred
        slot = variable.slot
        after = bound | 1 << slot
        tests = self._tests_between(bound, after)
        one_is_enough = not outputs & ~bound
        while options:
            first = preferred & options or options
            lowest = first & -first
            options ^= lowest
            values[slot] = lowest.bit_length() - 1
            if tests and not all(test(values) for test in tests):
                continue
            for _ in self.solutions(values, after, outputs):
                yield values
                if one_is_enough:
                    return

    def all_solutions(self, matches: list[Values], bound: int, limit: int) -> list[Values]:
        """Every way to complete some partial matches, breadth first.

        Raises `TooManyMatchesError` before it would hold more than `limit` of them.
        """
        while matches and bound.bit_count() < len(self.terms):
            slot = self._next_to_join(bound)
            variable = self._variable(slot, bound)
            options = [_options(variable, values) for values in matches]
            count = sum(map(int.bit_count, options))
            if count > limit:
                raise TooManyMatchesError(count, limit)
            matches = _extended(matches, slot, options)
            after = bound | 1 << slot
            for test in self._tests_between(bound, after):
                matches = list(filter(test, matches))
            bound = after
        return matches

    def options(self, values: Values, bound: int, slot: int) -> int:
        """The objects that no single condition rules out for a slot."""
        if bound >> slot & 1:
            return 1 << values[slot]
        return _options(self._variable(slot, bound), values)

    def bind(self, values: Values, bound: int, slot: int, value: int) -> int | None:
        """Give a slot one of its `options`. Gives what is then bound, or None if a test fails."""
        values[slot] = value
        after = bound | 1 << slot
        tests = self._tests_between(bound, after)
        return after if all(test(values) for test in tests) else None

    def propagate(self, values: Values, bound: int | None) -> int | None:
        """Bind each variable that has one option left. Gives what is then bound, or None."""
        while bound is not None:
            variable, options = self._most_constrained(values, bound)
            if variable is None or options.bit_count() > 1:
                return bound
            if not options:
                return None
            bound = self.bind(values, bound, variable.slot, options.bit_length() - 1)
        return None

    def _most_constrained(self, values: Values, bound: int) -> tuple[_Variable | None, int]:
        """The unbound variable with the fewest options, and those."""
        store = self.store
        store.work += 1
        if store.work > store.work_limit:
            raise OutOfWorkError
        best, best_options, fewest = None, 0, 0
        for variable in self._unbound(bound):
            options = _options(variable, values)
            count = options.bit_count()
            if count < 2:
                return variable, options
            if best is None or count < fewest:
                best, best_options, fewest = variable, options, count
        return best, best_options

    def _next_to_join(self, bound: int) -> int:
        """The slot that is likely to multiply the matches least, whatever their values."""
        best, best_width = None, None
        for atom, slots in self._true:
            if slots & ~bound:
                is_cross_product = not slots & bound
                width = is_cross_product, len(self.store.rows[atom.predicate])
                if best_width is None or width < best_width:
                    best, best_width = slots, width
        unbound = ~bound if best is None else best & ~bound
        return (unbound & -unbound).bit_length() - 1

    def _unbound(self, bound: int) -> list[_Variable]:
        variables = self._unbound_variables.get(bound)
        if variables is None:
            slots = [slot for slot in self.slots.values() if not bound >> slot & 1]
            variables = [self._variable(slot, bound) for slot in slots]
            variables.sort(key=lambda variable: -len(variable.true))
            self._unbound_variables[bound] = variables
        return variables

    def _variable(self, slot: int, bound: int) -> _Variable:
        variable = self._variables.get((slot, bound))
        if variable is None:
            # A negated atom rules an object out only if all its other terms have values.
            false = [
                atom
                for atom, slots in self._false
                if slots & ~bound == 1 << slot and not _repeats_a_term(atom)
            ]
            term = self.terms[slot]
            variable = self._variables[slot, bound] = _Variable(
                slot,
                self.objects[slot],
                self._lookups(self.conditions.true, term, bound),
                self._lookups(false, term, bound),
                self._lookups(self.preferred, term, bound),
            )
        return variable

    def _lookups(self, atoms: Iterable[Atom], term: str, bound: int) -> list[_Lookup]:
        lookups = []
        for predicate, args in atoms:
            if term in args:
                slots = [self.slots[arg] for arg in args]
                known = tuple([place for place, slot in enumerate(slots) if bound >> slot & 1])
                index = self.store.index(predicate, len(args), known, args.index(term))
                lookups.append((index, key_of([slots[place] for place in known])))
        return lookups

    def _tests_between(self, before: int | None, after: int) -> list[_Test]:
        """The conditions that become ground, but for those that an index has already enforced.

        At the start, when `before` is None, no index has been used.
        """
        tests = self._tests.get((before, after))
        if tests is not None:
            return tests

        def becomes_ground(slots: int) -> bool:
            return not slots & ~after and (before is None or bool(slots & ~before))

        tests = self._tests[before, after] = []
        for atoms, expected in (self._true, True), (self._false, False):
            for atom, slots in atoms:
                if becomes_ground(slots) and (before is None or _repeats_a_term(atom)):
                    tests.append(self._literal_test(atom, expected))
        for one in self.conditions.filters:
            if becomes_ground(self.slots_of(one.terms)):
                tests.append(self._filter_test(one))
        return tests

    def _literal_test(self, atom: Atom, expected: bool) -> _Test:
        rows, row = self.store.rows[atom.predicate], self._row_of(atom.args)
        return lambda values: (row(values) in rows) == expected

    def _filter_test(self, one: Filter) -> _Test:
        accepts, row = one.accepts, self._row_of(one.terms)
        return lambda values: accepts(row(values))

    def _row_of(self, terms: Sequence[str]) -> Callable[[Sequence[int]], Row]:
        return row_of([self.slots[term] for term in terms])


def _terms_of(conditions: Conjunction) -> Iterator[str]:
    for atom in conditions.true + conditions.false:
        yield from atom.args
    for one in conditions.filters:
        yield from one.terms
    for term, _ in conditions.types:
        yield term


def _options(variable: _Variable, values: Values) -> int:
    options = variable.objects
    for index, key in variable.true:
        options &= index.get(key(values), 0)
    for index, key in variable.false:
        options &= ~index.get(key(values), 0)
    return options


def _extended(matches: list[Values], slot: int, options: list[int]) -> list[Values]:
    """A copy of each match for each of its options."""
    extended = []
    for values, objects in zip(matches, options, strict=True):
        while objects:
            highest = objects.bit_length() - 1
            objects ^= 1 << highest
            longer = values.copy()
            longer[slot] = highest
            extended.append(longer)
    return extended


def _repeats_a_term(atom: Atom) -> bool:
    return len(set(atom.args)) < len(atom.args)
