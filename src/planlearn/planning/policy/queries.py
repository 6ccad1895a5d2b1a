"""Conditions matched against a store, one variable at a time and the most constrained first."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from planlearn.pddl.model import Atom
from planlearn.planning.policy.rules import Conditions
from planlearn.planning.policy.store import Fact, Key, Row, Store, key_of, row_of

Values = list[int]  # an object for each of a query's terms
Pattern = tuple[str, Callable[[Sequence[int]], Row]]  # makes a fact from values
Test = Callable[[Values], bool]
_Lookup = tuple[dict[Any, int], Key]


class OutOfWorkError(Exception):
    """The store's `work` has passed its `allowance`."""


class _Variable(NamedTuple):
    """What narrows a variable's values, once certain others have theirs."""

    slot: int
    objects: int
    true: list[_Lookup]
    false: list[_Lookup]
    wished: list[_Lookup]


class Query:
    """`bound` is always a set of slots, as bits. Terms that are no variables are bound at once.

    `shown` are atoms whose terms get slots too, and in which solutions must differ. Values that
    make `wishes` true come first. `reaches` decides the conditions on what can be reached.
    """

    def __init__(
        self,
        store: Store,
        conditions: Conditions,
        shown: Iterable[Atom] = (),
        wishes: Sequence[Atom] = (),
        reaches: Callable[[Fact], bool] = bool,
    ) -> None:
        self.store, self.conditions, self.wishes, self.reaches = store, conditions, wishes, reaches
        seen = [term for atom in shown for term in atom.args]
        others = [term for atom in conditions.atoms() for term in atom.args]
        terms = dict.fromkeys([*seen, *others, *(term for term, _ in conditions.types)])
        self.slots = {term: slot for slot, term in enumerate(terms)}
        self.shown = self.slots_of(seen)
        self.constants = self.slots_of(term for term in terms if term[0] != "?")
        self.blank = [store.numbers.get(term, 0) for term in terms]
        everything = (1 << len(store.names)) - 1
        self.objects = [
            everything if term[0] == "?" else (term in store.numbers) << value
            for term, value in zip(terms, self.blank, strict=True)
        ]
        for term, type_ in conditions.types:
            self.objects[self.slots[term]] &= store.of_type(type_)
        self._variables: dict[int, list[_Variable]] = {}
        self._tests: dict[tuple[int, int], list[Test]] = {}

    def slots_of(self, terms: Iterable[str]) -> int:
        return sum({1 << self.slots[term] for term in terms})

    def pattern(self, atom: Atom) -> Pattern:
        return atom.predicate, row_of([self.slots[term] for term in atom.args])

    def starter(self, terms: Sequence[str]) -> tuple[Callable[[Row], Values | None], int]:
        """What gives these terms the values of a row, or None if they misfit, and what is bound."""
        slots = [self.slots[term] for term in terms]
        bound, objects, blank = self.constants | self.slots_of(terms), self.objects, self.blank
        row_in, tests, possible = row_of(slots), self._tests_between(-1, bound), all(objects)

        def start(row: Row) -> Values | None:
            values = blank.copy()
            for slot, value in zip(slots, row, strict=True):
                if not objects[slot] >> value & 1:
                    return None
                values[slot] = value
            for test in tests:
                if not test(values):
                    return None
            return values if possible and row_in(values) == row else None

        return start, bound

    def solutions(self, values: Values, bound: int, wanted: int = -1) -> Iterator[Values]:
        """Each way to give all slots values. `values` is filled in place, and yielded each time.

        Of those that agree in the `wanted` slots, by default the shown ones, most are left out.
        """
        wanted = self.shown if wanted < 0 else wanted
        variable, options = self._narrowest(values, bound)
        if variable is None:
            yield values
            return
        slot, wished = variable.slot, options
        for objects, key in variable.wished:
            wished = wished & objects.get(key(values), 0) or wished
        after = bound | 1 << slot
        tests = self._tests_between(bound, after)
        while options:
            lowest = (first := wished & options or options) & -first
            options ^= lowest
            values[slot] = lowest.bit_length() - 1
            if not tests or all(test(values) for test in tests):
                for _ in self.solutions(values, after, wanted):
                    yield values
                    if not wanted & ~bound:
                        return

    def options(self, values: Values, bound: int, slot: int) -> int:
        """The objects that no single condition rules out for a slot."""
        if bound >> slot & 1:
            return 1 << values[slot]
        return next(_options(v, values) for v in self._unbound(bound) if v.slot == slot)

    def bind(self, values: Values, bound: int, slot: int, value: int) -> int | None:
        """Give a slot one of its `options`. Gives what is then bound, or None if a test fails."""
        values[slot], after = value, bound | 1 << slot
        return after if all(test(values) for test in self._tests_between(bound, after)) else None

    def settle(self, values: Values, bound: int | None) -> int | None:
        """Bind each variable that has one option left. Gives what is then bound, or None."""
        while bound is not None:
            variable, options = self._narrowest(values, bound)
            if variable is None or options & options - 1:
                return bound
            if not options:
                return None
            bound = self.bind(values, bound, variable.slot, options.bit_length() - 1)
        return None

    def _narrowest(self, values: Values, bound: int) -> tuple[_Variable | None, int]:
        store = self.store
        store.work += 1
        if store.work > store.allowance:
            raise OutOfWorkError
        best, fewest, least = None, 0, 0
        for variable in self._unbound(bound):
            options = _options(variable, values)
            count = options.bit_count()
            if count < 2:
                return variable, options
            if best is None or count < least:
                best, fewest, least = variable, options, count
        return best, fewest

    def _unbound(self, bound: int) -> list[_Variable]:
        if (found := self._variables.get(bound)) is None:
            conditions = self.conditions
            found = self._variables[bound] = [
                _Variable(
                    slot,
                    self.objects[slot],
                    self._lookups(conditions.true, term, bound),
                    self._lookups(self._last_in(conditions.false, term, bound), term, bound),
                    self._lookups(self.wishes, term, bound),
                )
                for term, slot in self.slots.items()
                if not bound >> slot & 1
            ]
            found.sort(key=lambda variable: -len(variable.true))
        return found

    def _last_in(self, atoms: Iterable[Atom], term: str, bound: int) -> list[Atom]:
        """The atoms in which only this term has no value yet, and stands once."""
        alone = 1 << self.slots[term]
        return [a for a in atoms if self.slots_of(a.args) & ~bound == alone and _is_plain(a)]

    def _lookups(self, atoms: Iterable[Atom], term: str, bound: int) -> list[_Lookup]:
        found = []
        for predicate, args in atoms:
            if term in args:
                known = tuple(n for n, arg in enumerate(args) if bound >> self.slots[arg] & 1)
                index = self.store.index(predicate, len(args), known, args.index(term))
                found.append((index, key_of([self.slots[args[n]] for n in known])))
        return found

    def _tests_between(self, before: int, after: int) -> list[Test]:
        """The conditions that become ground, but for those that an index has already seen to.

        At the start, when `before` is -1, none has.
        """
        if (found := self._tests.get((before, after))) is None:
            conditions, holds = self.conditions, self.store.holds
            kinds = [
                (conditions.true, holds, True),
                (conditions.false, holds, False),
                (conditions.reachable, self.reaches, True),
            ]
            found = self._tests[before, after] = [
                _test(self.pattern(atom), judge, expected)
                for atoms, judge, expected in kinds
                for atom in atoms
                if not (slots := self.slots_of(atom.args)) & ~after
                and (before < 0 or (slots & ~before and not (judge is holds and _is_plain(atom))))
            ]
        return found


def _options(variable: _Variable, values: Values) -> int:
    options = variable.objects
    for objects, key in variable.true:
        options &= objects.get(key(values), 0)
    for objects, key in variable.false:
        options &= ~objects.get(key(values), 0)
    return options


def _is_plain(atom: Atom) -> bool:
    return len(set(atom.args)) == len(atom.args)


def _test(pattern: Pattern, judge: Callable[[Fact], bool], expected: bool) -> Test:
    predicate, row = pattern
    return lambda values: judge((predicate, row(values))) == expected
