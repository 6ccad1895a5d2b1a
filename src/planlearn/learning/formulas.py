"""The pieces that a learned model is made of, and their conversion to PDDL."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from planlearn.pddl.model import (
    Action,
    Atom,
    Domain,
    Effect,
    Exists,
    Forall,
    Formula,
    Imply,
    Not,
    Or,
    Variable,
    conjunction,
)

Variables = tuple[Variable, ...]


class Literal(NamedTuple):
    atom: Atom
    positive: bool = True

    def negated(self) -> "Literal":
        return Literal(self.atom, not self.positive)

    def formula(self) -> Formula:
        return self.atom if self.positive else Not(self.atom)


class Pattern(NamedTuple):
    """Some objects of which all `literals` hold."""

    variables: Variables
    literals: tuple[Literal, ...]

    @property
    def size(self) -> int:
        return 2 * (len(self.literals) + len(self.variables)) + _negations(self.literals)


class Candidate(NamedTuple):
    """For all `variables`: if `condition` holds, the action needs `literal` or brings it about."""

    action: str
    is_effect: bool
    literal: Literal
    condition: tuple[Literal, ...] = ()
    variables: Variables = ()
    unless: tuple[Pattern, ...] = ()  # any of which stops an effect

    @property
    def predicate(self) -> str:
        return self.literal.atom.predicate

    @property
    def is_plain(self) -> bool:
        """Whether it is STRIPS."""
        if self.condition or self.variables or self.unless:
            return False
        return self.is_effect or (self.literal.positive and self.predicate != "=")

    @property
    def parts(self) -> tuple[Literal, ...]:
        """The literals on which it depends whether this applies."""
        return (*self.condition, *(one for pattern in self.unless for one in pattern.literals))

    @property
    def reads(self) -> set[str]:
        return {literal.atom.predicate for literal in self.parts} - {"="}

    @property
    def size(self) -> int:
        """How much it says beyond a STRIPS condition. The smaller of two equals reads better."""
        signed = self.condition if self.is_effect else (self.literal, *self.condition)
        own = 2 * (len(self.condition) + len(self.variables)) + _negations(signed)
        return own + sum(pattern.size for pattern in self.unless)

    @property
    def price(self) -> float:
        """What it counts against a model when the simplest is sought. A STRIPS one counts 1."""
        return 1 + self.size / 4


def _negations(literals: Iterable[Literal]) -> int:
    return sum(not literal.positive for literal in literals)


class Slot(NamedTuple):
    """An atom over an action's parameters, which STRIPS can need, add or delete."""

    action: str
    atom: Atom

    @property
    def pre(self) -> Candidate:
        return Candidate(self.action, False, Literal(self.atom))

    @property
    def absent(self) -> Candidate:
        return Candidate(self.action, False, Literal(self.atom, False))

    @property
    def add(self) -> Candidate:
        return Candidate(self.action, True, Literal(self.atom))

    @property
    def delete(self) -> Candidate:
        return Candidate(self.action, True, Literal(self.atom, False))


def to_pddl(candidate: Candidate) -> Formula | Effect:
    """A candidate as the precondition or effect that it stands for."""
    _, is_effect, literal, condition, variables, unless = candidate
    parts = _formulas(condition)
    if not is_effect:
        body = Imply(conjunction(parts), literal.formula()) if parts else literal.formula()
        if variables:
            return Forall(variables, body)
        if parts and not any(part.positive for part in condition):
            return Or((*(part.atom for part in condition), literal.formula()))
        return body
    parts += tuple(Not(Exists(own, conjunction(_formulas(inner)))) for own, inner in unless)
    universal = tuple(variable for variable in variables if variable.name in literal.atom.args)
    if existential := tuple(variable for variable in variables if variable not in universal):
        parts = (Exists(existential, conjunction(parts)),)
    return Effect(literal.atom, literal.positive, parts, universal)


def _formulas(literals: Iterable[Literal]) -> tuple[Formula, ...]:
    return tuple(literal.formula() for literal in literals)


def to_domain(signature: Domain, chosen: Iterable[Candidate]) -> Domain:
    """The domain whose actions have the chosen conditions, the simple ones first."""
    rank = {name: number for number, name in enumerate((*signature.predicates, "="))}
    ordered: Sequence[Candidate] = sorted(
        set(chosen),
        key=lambda c: (c.size, c.variables, c.condition, c.literal.positive, rank[c.predicate], c),
    )
    actions = {}
    for name, action in signature.actions.items():
        parts = [to_pddl(candidate) for candidate in ordered if candidate.action == name]
        preconditions = tuple(part for part in parts if not isinstance(part, Effect))
        effects = tuple(part for part in parts if isinstance(part, Effect))
        actions[name] = Action(name, action.parameters, preconditions, effects)
    return replace(signature, actions=actions, requirements=frozenset())
