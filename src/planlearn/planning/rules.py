"""Rules as immutable data. `planlearn.control` reads, writes and learns them.

A `Rule` guides the means-ends planner. The step rules and order rules of a policy guide the
policy planner.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

from planlearn.pddl.model import Atom, Binding, Type

Verb = Literal["select", "reject", "prefer"]
Decision = Literal["apply", "goal", "operator", "bindings"]

APPLY, SUBGOAL = Atom("apply"), Atom("subgoal")
ANY = "?"  # the value of a parameter that a bindings rule leaves open


@dataclass(frozen=True, slots=True)
class Rule:
    """If the conditions hold at a `decision`, select, reject or prefer `choice`.

    A choice is a goal, an operator's name alone, its name with a term for each parameter, or else
    `APPLY` or `SUBGOAL`. Variables begin with "?", as in PDDL. Names do not count in comparisons.
    Goals and `state` may hold negated atoms, as `planning.strips` writes them.
    """

    name: str = field(compare=False)
    verb: Verb
    decision: Decision
    choice: Atom
    goal: Atom | None = None  # current-goal or target-goal
    state: tuple[Atom, ...] = ()  # true-in-state
    types: tuple[tuple[str, Type], ...] = ()  # type-of-object
    distinct: bool = False  # different-vars-p
    operator: str | None = None  # current-operator
    prior_goal: Atom | None = None
    candidates: tuple[tuple[Atom, ...], ...] = ()  # the list of each some-candidate-goals
    over: Atom | None = None  # what `choice` is preferred to; None is everything else
    parameters: tuple[str, ...] = field(default=(), compare=False)  # names, for writing bindings

    def atoms(self) -> Iterator[Atom]:
        yield from filter(None, (self.goal, self.prior_goal, self.choice, self.over))
        yield from self.state
        for goals in self.candidates:
            yield from goals

    def terms(self) -> tuple[str, ...]:
        """The variables and objects of the rule's atoms, in order of appearance."""
        return tuple(dict.fromkeys(t for atom in self.atoms() for t in atom.args if t != ANY))

    def bind(self, binding: Binding) -> Rule:
        """The rule with variables or objects replaced."""
        return replace(
            self,
            choice=self.choice.bind(binding),
            goal=self.goal and self.goal.bind(binding),
            state=tuple(atom.bind(binding) for atom in self.state),
            types=tuple((binding.get(term, term), type_) for term, type_ in self.types),
            prior_goal=self.prior_goal and self.prior_goal.bind(binding),
            candidates=tuple(tuple(g.bind(binding) for g in goals) for goals in self.candidates),
            over=self.over and self.over.bind(binding),
        )


def is_variable(term: str) -> bool:
    return term[0] == "?"


@dataclass(frozen=True, slots=True)
class Conditions:
    """What a rule asks of a state. Variables begin with "?", as in PDDL."""

    true: tuple[Atom, ...] = ()  # true-in-state
    false: tuple[Atom, ...] = ()  # true-in-state, negated
    reachable: tuple[Atom, ...] = ()  # can-reach
    types: tuple[tuple[str, Type], ...] = ()  # type-of-object

    def atoms(self) -> tuple[Atom, ...]:
        return self.true + self.false + self.reachable


@dataclass(frozen=True, slots=True)
class StepRule:
    """To come closer to `goal`, achieve the `subgoals` in order and then apply `step`.

    The step's preconditions that are no subgoals are conditions too. An `eager` rule also fires
    for a goal that is not being worked on, whenever its subgoals happen to hold.
    """

    name: str = field(compare=False)
    goal: Atom
    conditions: Conditions
    subgoals: tuple[Atom, ...]
    step: Atom  # an action's name and a term for each parameter
    eager: bool = False

    def atoms(self) -> tuple[Atom, ...]:
        return (self.goal, self.step, *self.subgoals, *self.conditions.atoms())


@dataclass(frozen=True, slots=True)
class OrderRule:
    """The goal `later` waits for the goal `first`, if the conditions hold in the initial state."""

    name: str = field(compare=False)
    first: Atom
    later: Atom
    conditions: Conditions = Conditions()

    def atoms(self) -> tuple[Atom, ...]:
        return (self.first, self.later, *self.conditions.atoms())


PolicyRule = StepRule | OrderRule
AnyRule = Rule | PolicyRule
