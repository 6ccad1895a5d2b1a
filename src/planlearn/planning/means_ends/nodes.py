"""The planner's metastates and its four decisions, each with its options in default order."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from planlearn.pddl.model import Plan
from planlearn.planning.instances import Args
from planlearn.planning.means_ends.space import Fact, Operator, Space
from planlearn.planning.rules import SUBGOAL, Decision

# A Link to apply or SUBGOAL, a Goal, an action's name or its arguments, by the decision.
Option = Any


class Goal:
    """A fact that is wanted. `chain` holds it and all the goals that it serves, up to `prior`."""

    __slots__ = ("bit", "chain", "fact", "prior")

    def __init__(self, fact: Fact, served: int, prior: Fact) -> None:
        self.fact, self.bit, self.chain, self.prior = fact, fact.bit, served | fact.bit, prior


class Link:
    """An operator that was chosen for a goal and is not yet applied."""

    __slots__ = ("goal", "operator", "subgoals")

    def __init__(self, operator: Operator, goal: Goal) -> None:
        self.operator, self.goal = operator, goal
        self.subgoals = [Goal(fact, goal.chain, goal.prior) for fact in operator.preconditions]


class Agenda:
    """A state and the links that wait in it, newest first, with what can be done next."""

    __slots__ = ("applicable", "goals", "length", "literals", "pending", "state", "tail", "wanted")

    def __init__(
        self, state: int, literals: int, tail: list[Link], length: int, goals: list[Goal]
    ) -> None:
        self.state, self.tail, self.length, self.goals = state, tail, length, goals
        self.literals = literals  # those that hold, of the goals and the links' preconditions
        self.applicable: list[Link] = []
        self.pending: list[Goal] = []
        settled, candidates = literals, []
        for link in tail:
            settled |= link.goal.bit
            if literals & link.operator.needs == link.operator.needs:
                self.applicable.append(link)
            else:
                candidates += link.subgoals
        seen = settled
        for goal in candidates + goals:
            if not seen & goal.bit:
                seen |= goal.bit
                self.pending.append(goal)
        self.wanted = seen ^ settled  # the pending goals' bits


class Node:
    """A decision to make. `option` is the parent's option that led here."""

    __slots__ = ("agenda", "decision", "option", "parent")

    def __init__(self, parent: Any, option: Option, decision: Decision, agenda: Agenda) -> None:
        self.parent, self.option, self.decision, self.agenda = parent, option, decision, agenda

    @property
    def goal(self) -> Goal:
        """The goal for which an operator or its bindings are being chosen."""
        goal: Goal = self.option if self.decision == "operator" else self.parent.option
        return goal

    def path(self) -> list[Node]:
        """The nodes from the root to this one."""
        path = [self]
        while path[-1].parent is not None:
            path.append(path[-1].parent)
        return path[::-1]

    def plan(self) -> Plan:
        return tuple(n.option.operator.step for n in self.path() if isinstance(n.option, Link))


def root(space: Space) -> Node:
    goals = [Goal(fact, 0, fact) for fact in space.goals]
    return Node(None, None, "goal", Agenda(space.init, space.literals(space.init), [], 0, goals))


def options(space: Space, node: Node) -> Sequence[Option]:
    """What can be chosen at a node, in the order that it is tried without rules."""
    decision, agenda = node.decision, node.agenda
    if decision == "goal":
        return agenda.pending
    if decision == "apply":
        return [*agenda.applicable, SUBGOAL] if agenda.pending else agenda.applicable
    if decision == "operator":
        return space.operators(node.option.fact)
    return instances(space, node, space.bindings(node.parent.option.fact, node.option))


def instances(space: Space, node: Node, rows: Iterable[Args]) -> list[Args]:
    """Those of these arguments that make no goal loop, the nearest to applicable first."""
    needs, chain = space.needs(node.option), node.parent.option.chain
    found = [row for row in rows if not needs[row] & chain]
    false = ~space.literals(node.agenda.state)
    found.sort(key=lambda row: (needs[row] & false).bit_count())
    return found


def child(space: Space, node: Node, option: Option) -> Node:
    decision, agenda = node.decision, node.agenda
    if decision == "goal":
        return Node(node, option, "operator", agenda)
    if decision == "operator":
        return Node(node, option, "bindings", agenda)
    if option is SUBGOAL:
        return Node(node, option, "goal", agenda)
    if decision == "bindings":
        tail = [Link(space.operator(node.option, option), node.parent.option), *agenda.tail]
        literals = space.literals(agenda.state)
        agenda = Agenda(agenda.state, literals, tail, agenda.length, agenda.goals)
    else:
        state = agenda.state & option.operator.keeps | option.operator.adds
        literals = space.literals(state)
        # A link goes once its goal is true, or any goal that this one serves.
        tail = [link for link in agenda.tail if not link.goal.chain & literals]
        agenda = Agenda(state, literals, tail, agenda.length + 1, agenda.goals)
    return Node(node, option, "apply" if agenda.applicable else "goal", agenda)
