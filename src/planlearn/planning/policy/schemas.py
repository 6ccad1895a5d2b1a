"""A domain's actions as lists of literals, the moves among them, and the rules that they give."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import NamedTuple

from planlearn.pddl.model import Action, Atom, Domain, Not, Type, fluents_of
from planlearn.planning.rules import Conditions, StepRule


class Schema(NamedTuple):
    """A STRIPS action over any terms."""

    step: Atom
    types: tuple[Type, ...]
    true: tuple[Atom, ...]
    false: tuple[Atom, ...]
    adds: tuple[Atom, ...]
    deletes: tuple[Atom, ...]

    def over(self, terms: tuple[str, ...]) -> "Schema":
        """The same action with these terms for its parameters."""
        binding = dict(zip(self.step.args, terms, strict=True))
        true, false, adds, deletes = (
            tuple([atom.bind(binding) for atom in atoms]) for atoms in self[2:]
        )
        return Schema(Atom(self.step.predicate, terms), self.types, true, false, adds, deletes)

    def typed(self) -> tuple[tuple[str, Type], ...]:
        return tuple(zip(self.step.args, self.types, strict=True))


class Move(NamedTuple):
    """An action that takes a mover from one place to another, and changes nothing beyond those.

    `here` and `there` differ in the argument at `place`. Their other arguments are the mover,
    which may be none, as in `(at-ferry ?place)`.
    """

    schema: Schema
    here: Atom
    there: Atom
    place: int

    @property
    def source(self) -> str:
        return self.here.args[self.place]

    @property
    def target(self) -> str:
        return self.there.args[self.place]

    @property
    def mover(self) -> tuple[str, ...]:
        return self.here.args[: self.place] + self.here.args[self.place + 1 :]


def schemas_of(domain: Domain) -> dict[str, Schema]:
    return {name: _schema(action) for name, action in sorted(domain.actions.items())}


def _schema(action: Action) -> Schema:
    negated = [part.part for part in action.preconditions if isinstance(part, Not)]
    return Schema(
        Atom(action.name, tuple(variable.name for variable in action.parameters)),
        tuple(variable.type for variable in action.parameters),
        tuple(part for part in action.preconditions if isinstance(part, Atom)),
        tuple(part for part in negated if isinstance(part, Atom)),
        tuple(effect.atom for effect in action.effects if effect.adds),
        tuple(effect.atom for effect in action.effects if not effect.adds),
    )


def moves_of(schemas: Mapping[str, Schema]) -> dict[str, list[Move]]:
    """The moves, by the predicate that says where their movers are."""
    found: dict[str, list[Move]] = {}
    for schema in schemas.values():
        if move := _as_move(schema):
            alike = found.setdefault(move.here.predicate, [])
            if not alike or alike[0].place == move.place:
                alike.append(move)
    return found


def _as_move(schema: Schema) -> Move | None:
    found = []
    for here, there in product(schema.deletes, schema.adds):
        if here in schema.true and here.predicate == there.predicate:
            places = [n for n, term in enumerate(here.args) if term != there.args[n]]
            found += [Move(schema, here, there, place) for place in places if len(places) == 1]
    found = list(filter(_only_moves, found))
    return found[0] if len(found) == 1 else None


def _only_moves(move: Move) -> bool:
    """Other effects may mark a place, as free or as visited, but not relate the two."""
    ends, terms = {move.source, move.target}, {move.source, move.target, *move.mover}
    others = {*move.schema.adds, *move.schema.deletes} - {move.here, move.there}
    return (
        len(terms) == len(move.mover) + 2
        and all(term[0] == "?" for term in ends)
        and all(set(atom.args) <= terms and not ends <= set(atom.args) for atom in others)
    )


def plain_rules(domain: Domain) -> Iterator[StepRule]:
    """The rules that need no learning: one for each atom that an action adds.

    Every precondition that can change is a subgoal. The actions with the fewest come first.
    """
    schemas, fluents = schemas_of(domain), fluents_of(domain)
    moves = moves_of(schemas)
    journeys = {(move.schema.step, move.there) for own in moves.values() for move in own}
    for schema in sorted(schemas.values(), key=lambda schema: len(schema.true)):
        changing = [atom for atom in schema.true if atom.predicate in fluents]
        # Journeys come last, or other subgoals would lead the mover away again.
        subgoals = tuple(sorted(changing, key=lambda atom: atom.predicate in moves))
        for goal in schema.adds:
            if goal not in schema.true and (schema.step, goal) not in journeys:
                yield StepRule("", goal, Conditions(), subgoals, schema.step)
