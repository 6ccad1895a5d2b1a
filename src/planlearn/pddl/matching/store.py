"""One state that changes in place, with indexes and a trail to undo by.

Objects are numbered, and a set of objects is the bits of an integer, so that a join is an `&`.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from math import inf
from operator import itemgetter
from typing import Any

from planlearn.pddl.model import Atom, Type, fluents_of
from planlearn.pddl.simulator import World

Row = tuple[int, ...]  # the numbers of an atom's objects
Fact = tuple[str, Row]
Key = Callable[[Sequence[int]], Any]

_PRIME = 2**61 - 1


def key_of(places: Sequence[int]) -> Key:
    """What picks the key of an index from a row or a binding. One value stands for itself."""
    return itemgetter(*places) if places else lambda _: ()


def row_of(places: Sequence[int]) -> Callable[[Sequence[int]], Row]:
    """What picks the values at these places, always as a tuple."""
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
        if self.counts is not None:
            before = self.counts[key, value]
            self.counts[key, value] = before + change
            if before and before + change:  # another row stands behind the object
                return
        self.objects[key] = self.objects.get(key, 0) ^ 1 << value


class Store:
    """Only the domain's fluents, and predicates that it does not declare, may be changed."""

    def __init__(self, world: World, state: Iterable[Atom]) -> None:
        self.domain, self.world = world.domain, world
        self.names = sorted(self.world.objects)
        self.numbers = {name: number for number, name in enumerate(self.names)}
        self.fluents = fluents_of(world.domain)
        self.rows: dict[str, set[Row]] = defaultdict(set)
        number = self.numbers.__getitem__
        for predicate, args in state:
            try:
                row = tuple(map(number, args))
            except KeyError:  # a constant that this domain lacks, so no condition can match it
                continue
            self.rows[predicate].add(row)
        self.rows["="] = {(n, n) for n in range(len(self.names))}
        self.trail: list[Fact] = []
        self.signature = 0  # equal for equal states
        self.work = 0  # a measure of effort that is the same on every machine
        self.work_limit = inf  # at which a query gives up
        self._types: dict[Type, int] = {}
        self._indexes: dict[tuple[str, Row, int], _Index] = {}
        self._watching: dict[str, list[_Index]] = defaultdict(list)

    def fact(self, atom: Atom) -> Fact:
        return atom.predicate, self.row(atom.args)

    def named(self, row: Iterable[int]) -> tuple[str, ...]:
        return tuple([self.names[number] for number in row])

    def row(self, names: Iterable[str]) -> Row:
        return tuple([self.numbers[name] for name in names])

    def holds(self, fact: Fact) -> bool:
        return fact[1] in self.rows[fact[0]]

    def range_of(self, term: str) -> int:
        """The objects that a term can stand for: all for a variable, and else the one named."""
        if term[0] == "?":
            return (1 << len(self.names)) - 1
        return 1 << self.numbers[term] if term in self.numbers else 0

    def of_type(self, type_: Type) -> int:
        if type_ not in self._types:
            self._types[type_] = sum(1 << self.numbers[n] for n in self.world.instances(type_))
        return self._types[type_]

    def index(self, predicate: str, arity: int, places: Row, target: int) -> dict[Any, int]:
        """The objects at `target` by the `key_of(places)`. It follows the state from now on."""
        name = predicate, places, target
        if name not in self._indexes:
            self._indexes[name] = self._new_index(predicate, arity, places, target)
        return self._indexes[name].objects

    def _new_index(self, predicate: str, arity: int, places: Row, target: int) -> _Index:
        is_static = predicate in self.domain.predicates and predicate not in self.fluents
        index = _Index(places, target, counted=not is_static and len(places) + 1 < arity)
        if is_static:
            objects = index.objects
            for row in self.rows[predicate]:
                key = index.key(row)
                objects[key] = objects.get(key, 0) | 1 << row[target]
        else:
            for row in self.rows[predicate]:
                index.flip(row, 1)
            self._watching[predicate].append(index)
        return index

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
