"""A policy as immutable data. `planlearn.control` reads, writes and learns it."""

from dataclasses import dataclass, field

from planlearn.pddl.model import Atom, Type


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
    for a goal that is not being pursued, whenever its subgoals happen to hold.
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
