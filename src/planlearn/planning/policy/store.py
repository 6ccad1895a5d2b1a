"""One state that changes in place, with indexes and a trail to undo by.

Objects are numbered, and a set of objects is the bits of an integer, so that a join is an `&`.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from math import inf
from operator import itemgetter
from typing import Any

from planlearn.pddl.model import Atom, Domain, Problem, Type, fluents_of
from planlearn.pddl.simulator import World

Row = tuple[int, ...]
Fact = tuple[str, Row]
Key = Callable[[Sequence[int]], Any]


def key_of(places: Sequence[int]) -> Key:
    """What picks the key of an index from a row or a binding. One value stands for itself."""
    return itemgetter(*places) if places else lambda _: ()


def row_of(places: Sequence[int]) -> Callable[[Sequence[int]], Row]:
    if len(places) != 1:
        return key_of(places)
    [place] = places
    return lambda values: (values[place],)


class _Index:
    """For the values at some places of a predicate, the objects found at one other place."""

    __slots__ = ("counts", "key", "objects", "target")

    def __init__(self, places: Row, target: int, counted: bool) -> None:
        self.key, self.target = key_of(places), target
        self.objects: dict[Any, int] = {}
        # Where places are left out, several rows may stand behind one object.
        self.counts: dict[tuple[Any, int], int] | None = defaultdict(int) if counted else None

    def flip(self, row: Row, change: int) -> None:
        key, value = self.key(row), row[self.target]
        if (counts := self.counts) is not None:
            counts[key, value] += change
            if counts[key, value] != (change > 0):
                return
        self.objects[key] = self.objects.get(key, 0) ^ 1 << value


class Store:
    def __init__(self, domain: Domain, problem: Problem) -> None:
        self.domain, self.world = domain, World(domain, problem.objects)
        self.names = sorted(self.world.objects)
        self.numbers = {name: number for number, name in enumerate(self.names)}
        self.fluents = fluents_of(domain)
        self.rows: dict[str, set[Row]] = defaultdict(set)
        number = self.numbers.__getitem__
        for predicate, args in problem.init:
            self.rows[predicate].add(tuple(map(number, args)))
        self.rows["="] = {(n, n) for n in range(len(self.names))}
        self.trail: list[Fact] = []
        self.signature = 0  # equal for equal states
        self.work = 0  # a measure of effort that is the same on every machine
        self.allowance = inf  # the work at which a query gives up
        self._types: dict[Type, int] = {}
        self._indexes: dict[tuple[str, Row, int], _Index] = {}
        self._watching: dict[str, list[_Index]] = defaultdict(list)

    def fact(self, atom: Atom) -> Fact:
        return atom.predicate, tuple([self.numbers[name] for name in atom.args])

    def named(self, row: Row) -> tuple[str, ...]:
        return tuple([self.names[number] for number in row])

    def holds(self, fact: Fact) -> bool:
        return fact[1] in self.rows[fact[0]]

    def of_type(self, type_: Type) -> int:
        if type_ not in self._types:
            self._types[type_] = sum(1 << self.numbers[n] for n in self.world.instances(type_))
        return self._types[type_]

    def index(self, predicate: str, arity: int, places: Row, target: int) -> dict[Any, int]:
        """The objects at `target` by the `key_of(places)`. It follows the state from now on."""
        if (index := self._indexes.get((predicate, places, target))) is None:
            static = predicate in self.domain.predicates and predicate not in self.fluents
            index = _Index(places, target, counted=not static and len(places) + 1 < arity)
            if static:
                objects, key = index.objects, index.key
                for row in self.rows[predicate]:
                    own = key(row)
                    objects[own] = objects.get(own, 0) | 1 << row[target]
            else:
                for row in self.rows[predicate]:
                    index.flip(row, 1)
                self._watching[predicate].append(index)
            self._indexes[predicate, places, target] = index
        return index.objects

    def set(self, fact: Fact, true: bool) -> None:
        if (fact[1] in self.rows[fact[0]]) != true:
            self._flip(fact)
            self.trail.append(fact)

    def undo(self, mark: int) -> None:
        """Go back to the state in which the trail had this length."""
        while len(self.trail) > mark:
            self._flip(self.trail.pop())

    def _flip(self, fact: Fact) -> None:
        predicate, row = fact
        rows = self.rows[predicate]
        if row in rows:
            rows.remove(row)
            change = -1
        else:
            rows.add(row)
            change = 1
        # Hashes of tuples of small numbers are close to linear, and would cancel each other.
        self.signature ^= hash(fact) ** 3 % _PRIME
        for index in self._watching[predicate]:
            index.flip(row, change)


_PRIME = 2**61 - 1
