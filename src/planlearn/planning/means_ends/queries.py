"""A rule as a database would see it: its atoms, where each is found, and the order to join them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import product, starmap
from typing import Literal

from planlearn.pddl.model import Atom, Type
from planlearn.planning.instances import Args, picker
from planlearn.planning.rules import ANY, Rule, is_variable
from planlearn.planning.strips import is_negated, unsigned

Source = Literal["goal", "prior", "state", "absent", "pending", "bindings", "objects"]
Pick = Callable[[Args], Args]


@dataclass(frozen=True, slots=True, eq=False)
class Part:
    source: Source
    atom: Atom
    types: tuple[tuple[int, Type], ...]  # by position in the atom


@dataclass(frozen=True, slots=True, eq=False)
class Join:
    """One part in its turn. A row holds the rule's constants, then its variables as they bind."""

    part: Part
    predicate: str
    is_goal: bool  # whether the atom is looked for among the pending goals
    known: tuple[tuple[int, int], ...]  # a position in the atom, and the column with its value
    repeats: tuple[tuple[int, int], ...]  # two positions of one new variable
    distinct: bool  # whether it has new variables that must differ from the others
    values: Pick  # of the new variables, from the atom's arguments
    key: Pick  # the known values, from a row
    is_ground: bool  # whether those are all the arguments
    target: Callable[[Args], Atom] | None  # the goal being decided on, in a rule on goals


@dataclass(frozen=True, slots=True)
class Query:
    constants: Args
    joins: tuple[Join, ...]
    decided: int  # the joins after this many change no verdict, so one match of them will do
    choice: Pick
    over: Pick


Parts = tuple[Part, ...]


@lru_cache(maxsize=4096)
def alternatives_of(rule: Rule) -> list[tuple[Parts, dict[Parts, Query]]]:
    """Each conjunction of a rule, with a place to keep its queries by their `singles`."""
    return [(parts, {}) for parts in _parts_of(rule)]


def _parts_of(rule: Rule) -> tuple[tuple[Part, ...], ...]:
    """The rule's conditions, its choice being on offer among them, as alternative conjunctions."""
    chosen = [atom for atom in (rule.choice, rule.over) if atom is not None]
    atoms: list[tuple[Source, Atom]] = []
    if rule.decision == "goal":
        atoms += [("pending", atom) for atom in (rule.goal or rule.choice, *chosen)]
    elif rule.goal:
        atoms.append(("goal", rule.goal))
    if rule.prior_goal:
        atoms.append(("prior", rule.prior_goal))
    atoms += [("absent" if is_negated(atom) else "state", unsigned(atom)) for atom in rule.state]
    if rule.decision == "bindings":
        atoms += [("bindings", atom) for atom in chosen]
    lone = [t for t, _ in rule.types if is_variable(t) and t not in rule.terms()]
    atoms += [("objects", Atom("", (term,))) for term in lone]

    def part(source: Source, atom: Atom) -> Part:
        terms = enumerate(atom.args)
        return Part(
            source, atom, tuple((p, t) for p, a in terms for own, t in rule.types if own == a)
        )

    def conjunction(goals: tuple[Atom, ...]) -> Parts:
        found = atoms + [("pending", goal) for goal in goals]
        # A negated atom only tests, so a variable that nothing else binds takes every object.
        bound = {term for source, atom in found if source != "absent" for term in atom.args}
        loose = [t for _, atom in found for t in atom.args if is_variable(t) and t not in bound]
        found += [("objects", Atom("", (term,))) for term in loose]
        return tuple(starmap(part, dict.fromkeys(found)))

    return tuple(map(conjunction, product(*filter(None, rule.candidates))))


def query_of(rule: Rule, parts: tuple[Part, ...], singles: tuple[Part, ...]) -> Query:
    """Order the parts. `singles` are those that are likely to have only one match."""
    terms = (term for part in parts for term in part.atom.args)
    constants = tuple(dict.fromkeys(t for t in terms if t == ANY or not is_variable(t)))
    target = (rule.goal or rule.choice) if rule.decision == "goal" else None
    over = rule.over or Atom("")
    outputs = {*rule.choice.args, *over.args}
    left, columns, joins, decided = {p: p in singles for p in parts}, list(constants), [], 0

    def width(part: Part) -> tuple[int, ...]:
        unbound = set(part.atom.args).difference(columns)
        if part.source == "prior" and target:
            return (9,) if any(p.source == "pending" and p.atom == target for p in left) else (0,)
        if part.source in ("goal", "prior") or not unbound:
            return (0,)
        if part.source == "absent":
            return (10,)
        is_apart = unbound == set(part.atom.args)
        if part.source in ("bindings", "objects"):
            return (5,)
        if (
            is_apart
        ):  # few goals are pending besides the top-level ones, which come first in `parts`
            return (3,) if left[part] else (4, part.source != "pending", -parts.index(part))
        return (2, not left[part], part.source == "pending", len(unbound))

    while left:
        part = min(left, key=width)
        del left[part]
        decided += not outputs.issubset(columns)
        joins.append(
            _join(part, columns, rule.distinct, target if part.source == "prior" else None)
        )
    choice, other = (picker(list(map(columns.index, atom.args))) for atom in (rule.choice, over))
    return Query(constants, tuple(joins), decided, choice, other)


def _join(part: Part, columns: list[str], distinct: bool, target: Atom | None) -> Join:
    """The join of a part, whose new variables are added to `columns`."""
    args = part.atom.args
    terms = [(position, term) for position, term in enumerate(args) if term != ANY]
    known = tuple((p, columns.index(term)) for p, term in terms if term in columns)
    fresh = [(p, args.index(term)) for p, term in terms if term not in columns]
    new = [position for position, first in fresh if position == first]
    columns += [args[position] for position in new]
    return Join(
        part,
        part.atom.predicate,
        part.source == "pending",
        known,
        repeats=tuple(pair for pair in fresh if pair[0] != pair[1]),
        distinct=distinct and bool(new),
        values=picker(new),
        key=picker([column for _, column in known]),
        is_ground=len(known) == len(args),
        target=_instance(target, columns) if target else None,
    )


def _instance(atom: Atom, columns: list[str]) -> Callable[[Args], Atom]:
    args = picker(list(map(columns.index, atom.args)))
    return lambda row: Atom(atom.predicate, args(row))
