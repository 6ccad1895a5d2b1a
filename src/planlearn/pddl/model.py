"""Lifted classical PDDL as immutable data. All names are lower case."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from planlearn.pickles import Grown

# Several names are an `either`: a variable takes any of them, an object has all of them.
Type = tuple[str, ...]
OBJECT: Type = ("object",)
Binding = Mapping[str, str]
TOTAL_COST = "total-cost"


class Variable(NamedTuple):
    name: str  # with its "?"
    type: Type = OBJECT


class Atom(NamedTuple):
    """A predicate over variables and objects. Equality is the predicate `=`."""

    predicate: str
    args: tuple[str, ...] = ()

    def bind(self, binding: Binding) -> Atom:
        return Atom(self.predicate, tuple([binding.get(arg, arg) for arg in self.args]))

    def __str__(self) -> str:
        return f"({' '.join((self.predicate, *self.args))})"


class Step(NamedTuple):
    """A ground action in a plan or trace."""

    action: str
    args: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"({' '.join((self.action, *self.args))})"


@dataclass(frozen=True, slots=True)
class Not:
    part: Formula


@dataclass(frozen=True, slots=True)
class And:
    parts: tuple[Formula, ...]


@dataclass(frozen=True, slots=True)
class Or:
    parts: tuple[Formula, ...]


@dataclass(frozen=True, slots=True)
class Imply:
    antecedent: Formula
    consequent: Formula


@dataclass(frozen=True, slots=True)
class Exists:
    variables: tuple[Variable, ...]
    part: Formula


@dataclass(frozen=True, slots=True)
class Forall:
    variables: tuple[Variable, ...]
    part: Formula


Formula = Atom | Not | And | Or | Imply | Exists | Forall
State = frozenset[Atom]
Plan = tuple[Step, ...]


@dataclass(frozen=True, slots=True)
class Effect:
    """For all `variables`, when every conjunct of `condition` holds, add or delete `atom`."""

    atom: Atom
    adds: bool = True
    condition: tuple[Formula, ...] = ()
    variables: tuple[Variable, ...] = ()


@dataclass(frozen=True, slots=True)
class Arithmetic:
    operator: str  # +, -, * or /
    parts: tuple[Amount, ...]


Amount = float | Atom | Arithmetic  # an atom here is a function's value


@dataclass(frozen=True, slots=True)
class Cost:
    """For all `variables`, when `condition` holds, the total cost grows by `amount`."""

    amount: Amount
    condition: tuple[Formula, ...] = ()
    variables: tuple[Variable, ...] = ()


@dataclass(frozen=True, slots=True)
class Action:
    name: str
    parameters: tuple[Variable, ...] = ()
    preconditions: tuple[Formula, ...] = ()  # conjuncts
    effects: tuple[Effect, ...] = ()
    costs: tuple[Cost, ...] = ()

    def binding(self, args: tuple[str, ...]) -> dict[str, str]:
        return {variable.name: arg for variable, arg in zip(self.parameters, args, strict=True)}


@dataclass(frozen=True)
class Domain(Grown):
    name: str
    types: Mapping[str, tuple[str, ...]]  # each type but `object`, with its parents
    constants: Mapping[str, Type]
    predicates: Mapping[str, tuple[Variable, ...]]
    actions: Mapping[str, Action]
    requirements: frozenset[str] = field(default=frozenset(), compare=False)  # as declared
    functions: Mapping[str, tuple[Variable, ...]] = field(default_factory=dict)

    def signature(self) -> Domain:
        """The domain without preconditions, effects and costs: all that a learner may see."""
        headings = {name: Action(name, action.parameters) for name, action in self.actions.items()}
        return replace(self, actions=headings)

    @property
    def has_costs(self) -> bool:
        return TOTAL_COST in self.functions

    @cached_property
    def ancestors(self) -> Mapping[str, frozenset[str]]:
        """Each type with the types that it belongs to, itself included."""
        closed = {}
        for name in ("object", *self.types):
            found, frontier = {name, "object"}, [name]
            while frontier:
                parents = set(self.types.get(frontier.pop(), ())) - found
                found |= parents
                frontier.extend(parents)
            closed[name] = frozenset(found)
        return closed

    def is_instance(self, object_type: Type, wanted: Type) -> bool:
        """Whether an object of `object_type` may stand where `wanted` is asked for."""
        return any(not self.ancestors[name].isdisjoint(wanted) for name in object_type)

    def is_subtype(self, variable_type: Type, wanted: Type) -> bool:
        """Whether every value of a variable of `variable_type` is a `wanted`."""
        return all(not self.ancestors[name].isdisjoint(wanted) for name in variable_type)


@dataclass(frozen=True)
class Problem(Grown):
    name: str
    domain: str
    objects: Mapping[str, Type]  # without the domain's constants
    init: State
    goal: tuple[Formula, ...]  # conjuncts
    values: Mapping[Atom, float] = field(default_factory=dict)  # of functions, at first
    minimises_cost: bool = False


def conjuncts(formula: Formula) -> tuple[Formula, ...]:
    """The parts of a formula under any nesting of `and`, each once."""
    if not isinstance(formula, And):
        return (formula,)
    return tuple(dict.fromkeys(leaf for part in formula.parts for leaf in conjuncts(part)))


def conjunction(parts: tuple[Formula, ...]) -> Formula:
    return parts[0] if len(parts) == 1 else And(parts)


def subformulas(formula: Formula) -> Iterator[Formula]:
    """The formula and everything inside it."""
    yield formula
    match formula:
        case Not(part) | Exists(_, part) | Forall(_, part):
            yield from subformulas(part)
        case And(parts) | Or(parts):
            for part in parts:
                yield from subformulas(part)
        case Imply(antecedent, consequent):
            yield from subformulas(antecedent)
            yield from subformulas(consequent)


def substitute(formula: Formula, binding: Binding) -> Formula:
    """Replace the free variables of a formula."""
    match formula:
        case Atom():
            return formula.bind(binding)
        case Not(part):
            return Not(substitute(part, binding))
        case And(parts) | Or(parts):
            return type(formula)(tuple(substitute(part, binding) for part in parts))
        case Imply(antecedent, consequent):
            return Imply(substitute(antecedent, binding), substitute(consequent, binding))
        case Exists(variables, part) | Forall(variables, part):
            shadowed = {variable.name: variable.name for variable in variables}
            return type(formula)(variables, substitute(part, {**binding, **shadowed}))


def bind_amount(amount: Amount, binding: Binding) -> Amount:
    match amount:
        case Atom():
            return amount.bind(binding)
        case Arithmetic(operator, parts):
            return Arithmetic(operator, tuple(bind_amount(part, binding) for part in parts))
    return amount


def fluents_of(domain: Domain) -> frozenset[str]:
    """The predicates that some action changes."""
    return frozenset(e.atom.predicate for a in domain.actions.values() for e in a.effects)
