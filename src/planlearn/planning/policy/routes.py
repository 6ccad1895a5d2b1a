"""Where movers can go, how far it is, and taking them there by paths of any length."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from planlearn.pddl.matching.query import Conjunction, Filter
from planlearn.pddl.matching.store import Fact, Row, key_of
from planlearn.pddl.model import Atom
from planlearn.planning.policy.maps import Exits, Map, path_from_both_ends
from planlearn.planning.policy.schemas import Move, moves_of
from planlearn.planning.policy.walker import Ground, Walker
from planlearn.planning.rules import Conditions


class Fleet:
    """All movers whose places one predicate states."""

    def __init__(self, walker: Walker, moves: Sequence[Move]) -> None:
        self.walker, self.moves, store = walker, moves, walker.store
        self.place, (predicate, args) = moves[0].place, moves[0].here
        others = tuple(n for n in range(len(args)) if n != self.place)
        self._positions = store.index(predicate, len(args), others, self.place)
        self._key = key_of(range(len(others)))
        fluents = store.fluents
        self._fixed = [Exits(store, m, lambda a: a.predicate not in fluents) for m in moves]
        # The mover is not yet at the later places of a path, so nothing is asked about its own.
        self._present = [Exits(store, m, _other_than(m.here, m.there)) for m in moves]
        self._maps: dict[object, Map] = {}
        self._own: dict[Row, Map | None] = {}

    def split(self, row: Row) -> tuple[Row, int]:
        """The mover and the place."""
        return row[: self.place] + row[self.place + 1 :], row[self.place]

    def position(self, mover: Row) -> int:
        return self._positions.get(self._key(mover), 0)

    def map_of(self, mover: Row) -> Map | None:
        """The graph by static preconditions alone, or None if no move takes this mover."""
        if mover not in self._own:
            fitting = [n for n, one in enumerate(self._fixed) if self._may_move(n, one, mover)]
            kind = tuple((n, *self._traits(n, mover)) for n in fitting)
            if fitting and kind not in self._maps:
                self._maps[kind] = Map([self._fixed[n] for n in fitting], mover)
            self._own[mover] = self._maps.get(kind)
        return self._own[mover]

    def _may_move(self, number: int, exits: Exits, mover: Row) -> bool:
        return exits.query.start(self.moves[number].mover).values(mover) is not None

    def _traits(self, number: int, mover: Row) -> Iterator[int]:
        """The part of a mover on which its graph depends. Movers alike in it share one."""
        terms = self.moves[number].mover
        conditions = self._fixed[number].query.conditions
        atoms = conditions.true + conditions.false
        related = {t for atom in atoms if not set(atom.args) <= set(terms) for t in atom.args}
        return (value for term, value in zip(terms, mover, strict=True) if term in related)

    def reaches(self, row: Row) -> bool:
        mover, place = self.split(row)
        origin, graph = self.position(mover), self.map_of(mover)
        return graph.reaches(origin, place) if graph else bool(origin >> place & 1)

    def travel(self, row: Row) -> bool:
        """Move by a shortest path, around what is in the way at present."""
        mover, place = self.split(row)
        origin, graph = self.position(mover), self.map_of(mover)
        if graph is None or (path := graph.path(origin, place)) is None:
            return False
        if self._follow(mover, path):
            return True
        path = path_from_both_ends(self._present, mover, origin, place)
        return path is not None and self._follow(mover, path)

    def _follow(self, mover: Row, path: Sequence[int]) -> bool:
        walker, mark = self.walker, self.walker.mark()
        for hop in pairwise(path):
            steps = (one.step_for((*mover, *hop)) for one in self._present)
            if not any(step and walker.apply(walker.ground(step)) for step in steps):
                walker.undo(mark)
                return False
        return True


def _other_than(*atoms: Atom) -> Callable[[Atom], bool]:
    return lambda atom: atom not in atoms


class Routes:
    def __init__(self, walker: Walker) -> None:
        self.store, moves = walker.store, moves_of(walker.schemas)
        self.fleets = {predicate: Fleet(walker, own) for predicate, own in moves.items()}
        self._actions = {move.schema.step.predicate for own in moves.values() for move in own}

    def is_move(self, ground: Ground) -> bool:
        return ground.step[0] in self._actions

    def is_position(self, fact: Fact) -> bool:
        """Whether a fact says where a mover is."""
        fleet = self.fleets.get(fact[0])
        return fleet is not None and fleet.map_of(fleet.split(fact[1])[0]) is not None

    def reaches(self, fact: Fact) -> bool:
        """Whether a fact holds, or moves alone could make it hold if nothing were in the way."""
        fleet = self.fleets.get(fact[0])
        return fleet.reaches(fact[1]) if fleet else self.store.holds(fact)

    def conjunction(self, conditions: Conditions) -> Conjunction:
        """A rule's conditions for the matcher, which leaves those on reachability to `reaches`."""

        def can_reach(atom: Atom) -> Filter:
            return Filter(atom.args, lambda row: self.reaches((atom.predicate, row)))

        filters = tuple(map(can_reach, conditions.reachable))
        return Conjunction(conditions.true, conditions.false, conditions.types, filters)

    def travel(self, fact: Fact) -> bool:
        fleet = self.fleets.get(fact[0])
        return fleet is not None and fleet.travel(fact[1])
