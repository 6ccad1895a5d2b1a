"""The graph of places that moves span, explored only as far as it is asked about."""

from collections.abc import Callable, Sequence

from planlearn.pddl.matching.query import Conjunction, Query
from planlearn.pddl.matching.store import Fact, Row, Store
from planlearn.pddl.model import Atom
from planlearn.planning.policy.schemas import Move
from planlearn.planning.task import members


class Exits:
    """The places that one move links, under those of its preconditions that are `asked`."""

    def __init__(self, store: Store, move: Move, asked: Callable[[Atom], bool]) -> None:
        schema = move.schema
        true, false = tuple(filter(asked, schema.true)), tuple(filter(asked, schema.false))
        conditions = Conjunction(true, false, schema.typed())
        self.query = query = Query(store, conditions, [move.there, move.here])
        self.step = query.pattern(schema.step)
        # Both are indexed by whether the move is followed backwards.
        self.ends = query.slots[move.target], query.slots[move.source]
        self._starts = [query.start((*move.mover, end)) for end in (move.source, move.target)]
        self._between = query.start((*move.mover, move.source, move.target))

    def across(self, mover: Row, place: int, backwards: bool) -> int:
        query, end = self.query, self.ends[backwards]
        start, bound = self._starts[backwards]
        query.store.work += 1
        values = start((*mover, place))
        if values is None:
            return 0
        if (bound | 1 << end).bit_count() == len(values):
            return query.options(values, bound, end)
        return sum({1 << values[end] for _ in query.solutions(values, bound)})

    def step_for(self, row: Row) -> Fact | None:
        """A step for a mover with its source and target."""
        start, bound = self._between
        values = start(row)
        if values is not None:
            for _ in self.query.solutions(values, bound):
                return self.step[0], self.step[1](values)
        return None


class Map:
    """Sets of places are bits, and rings around each origin grow breadth first."""

    def __init__(self, exits: Sequence[Exits], mover: Row, backwards: bool = False) -> None:
        self._exits, self._mover, self._backwards = exits, mover, backwards
        self._places = 0
        for one in exits:
            self._places |= one.query.objects[one.ends[backwards]]
        self._neighbours: dict[int, int] = {}
        self._rings: dict[int, list[int]] = {}
        self._within: dict[int, int] = {}

    def neighbours(self, place: int) -> int:
        if (found := self._neighbours.get(place)) is None:
            found = 0
            for one in self._exits:
                found |= one.across(self._mover, place, self._backwards)
            self._neighbours[place] = found
        return found

    def ring(self, origin: int, distance: int) -> int:
        """The places at exactly this distance from a set of places."""
        rings = self._rings.setdefault(origin, [origin])
        while len(rings) <= distance:
            if not rings[-1]:
                return 0
            within, found = self._within.get(origin, origin), 0
            for place in members(rings[-1]):
                if not self._places & ~(within | found):
                    break
                found |= self.neighbours(place)
            rings.append(found & ~within)
            self._within[origin] = within | found
        return rings[distance]

    def reaches(self, origin: int, place: int) -> bool:
        while not self._within.get(origin, origin) >> place & 1:
            if not self.ring(origin, len(self._rings.get(origin, (origin,)))):
                return False
        return True

    def path(self, origin: int, place: int) -> list[int] | None:
        """The places of a shortest path, with both ends."""
        if not self.reaches(origin, place):
            return None
        rings = self._rings.get(origin, [origin])
        distance = next(n for n, ring in enumerate(rings) if ring >> place & 1)
        path = [place]
        for ring in reversed(rings[:distance]):
            path.append(next(p for p in members(ring) if self.neighbours(p) >> path[-1] & 1))
        return path[::-1]


def path_from_both_ends(
    exits: Sequence[Exits], mover: Row, origin: int, place: int
) -> list[int] | None:
    """A shortest path for one use. It fails at once if either end is walled in."""
    maps, origins = (Map(exits, mover), Map(exits, mover, backwards=True)), (origin, 1 << place)
    rings, distances = list(origins), [0, 0]
    while not (met := rings[0] & rings[1]):
        side = rings[1].bit_count() <= rings[0].bit_count()
        distances[side] += 1
        rings[side] = maps[side].ring(origins[side], distances[side])
        if not rings[side]:
            return None
    middle = next(members(met))
    there, back = (own.path(start, middle) or [] for own, start in zip(maps, origins, strict=True))
    return there + back[-2::-1]
