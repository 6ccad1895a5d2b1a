"""Searching a training problem for its best plan, and labelling the decisions on the way to it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from heapq import heappop, heappush
from itertools import count, islice
from math import inf
from typing import Literal, NamedTuple

from planlearn.planning.means_ends.nodes import Agenda, Link, Node, Option, child, options, root
from planlearn.planning.means_ends.search import Search
from planlearn.planning.means_ends.space import Operator, Space

Label = Literal["success", "failure", "unknown"]

# The cost of a solution: its steps, and each time that it leaves the default order of work.
STEP, DETOUR = 2, 1
TESTS_PER_NODE = 200  # of preconditions, in the bound


class Choice(NamedTuple):
    """A decision on the way to the best plan, with its options in default order."""

    node: Node
    labels: Mapping[Option, Label]
    taken: Option


def label_first_solution(search: Search) -> list[Choice]:
    """From a recorded search: what it backtracked out of failed, and the rest is unknown."""
    assert search.solution is not None
    failed = {(node.parent, node.option) for node in search.failed}
    choices = []
    for node in search.solution.path()[1:]:
        labels: dict[Option, Label] = {
            option: "failure" if (node.parent, option) in failed else "unknown"
            for option in options(search.space, node.parent)
        }
        choices.append(Choice(node.parent, labels | {node.option: "success"}, node.option))
    return choices


class _Edge(NamedTuple):
    option: Option
    cost: int
    is_default: bool
    end: Node


def label_best_solutions(space: Space, nodes: int) -> list[Choice] | None:
    """Branch and bound over the whole tree. None if it holds no plan or `nodes` are too few.

    Branches are taken in the order of their bounds, so none is expanded that the best plan cuts,
    and nodes with the same state and waiting operators share one subtree.
    """
    bound, start = _Bound(space, nodes), root(space)
    edges: dict[Node, list[_Edge]] = {}
    shared: dict[object, Node] = {}
    costs, solutions, order = {start: 0}, [], count()
    frontier, best, made = (
        [(STEP * (bound.steps(start.agenda) or 0), next(order), 0, start)],
        inf,
        0,
    )
    while frontier and frontier[0][0] <= best:
        least, _, cost, node = heappop(frontier)
        if cost > costs[node]:
            continue
        if node.agenda.literals & space.goal == space.goal:
            solutions.append(node)
            best = min(best, cost)
            continue
        if node not in edges:
            edges[node] = _branches(space, node, shared, bound.reachable)
        for _, more, _, end in edges[node]:
            made += 1
            if made + bound.nodes > nodes:
                return None
            if cost + more < costs.get(end, inf):
                costs[end] = cost + more
                if end.agenda is node.agenda:
                    heappush(frontier, (least + more, next(order), cost + more, end))
                elif (steps := bound.steps(end.agenda)) is not None:
                    heappush(frontier, (cost + more + STEP * steps, next(order), cost + more, end))
    return _best_path(space, start, edges, solutions) if solutions else None


def _branches(space: Space, node: Node, shared: dict[object, Node], reachable: int) -> list[_Edge]:
    found = []
    for number, option in enumerate(options(space, node)):
        if node.decision == "bindings" and space.needs(node.option)[option] & ~reachable:
            continue
        end = child(space, node, option)
        cost = DETOUR if number and node.decision in ("goal", "apply") else 0
        if isinstance(option, Link):
            cost += STEP
            if _is_state_loop(end):
                continue
        if end.agenda is not node.agenda:
            tail = [(link.operator, link.goal.chain) for link in end.agenda.tail]
            end = shared.setdefault((end.agenda.state, *tail), end)
        found.append(_Edge(option, cost, not number, end))
    return found


def _is_state_loop(node: Node) -> bool:
    state, earlier = node.agenda.state, node.parent
    while earlier is not None and earlier.agenda.state != state:
        earlier = earlier.parent
    return earlier is not None


def _best_path(
    space: Space, node: Node, edges: Mapping[Node, Sequence[_Edge]], solutions: Sequence[Node]
) -> list[Choice]:
    """Of the cheapest solutions, the one that overrules the default least often."""
    entries: dict[Node, list[tuple[Node, int, bool]]] = {}
    for start, branches in edges.items():
        for edge in branches:
            entries.setdefault(edge.end, []).append((start, edge.cost, not edge.is_default))
    values: dict[Node, tuple[int, int]] = {}
    order = count()
    frontier = [(0, 0, next(order), solution) for solution in solutions]
    while frontier:
        cost, overruled, _, end = heappop(frontier)
        if end not in values:
            values[end] = (cost, overruled)
            for start, more, is_late in entries.get(end, ()):
                heappush(frontier, (cost + more, overruled + is_late, next(order), start))
    choices = []
    while node in edges:
        through = {
            edge: (edge.cost + values[edge.end][0], (not edge.is_default) + values[edge.end][1])
            for edge in edges[node]
            if edge.end in values
        }
        labels: dict[Option, Label] = dict.fromkeys(options(space, node), "failure")
        labels |= {
            e.option: "success" for e, value in through.items() if value[0] == values[node][0]
        }
        taken = min(through, key=through.__getitem__)
        choices.append(Choice(node, labels, taken.option))
        node = taken.end
    return choices


class _Bound:
    """The steps that a branch still needs, by a plan in which nothing is deleted.

    It serves training only. It is seldom too high, and then the best plan may be missed.
    """

    def __init__(self, space: Space, budget: int) -> None:
        self.space = space
        self.bits: dict[Operator, int] = {}  # a plan is the sum of its operators' bits
        self.plans: dict[int, dict[int, int]] = {}  # by state and by a fact's bit
        facts, seen = list(space.goals), space.goal
        for fact in facts:
            for name in space.operators(fact):
                for args in islice(space.bindings(fact, name), budget + 1):
                    operator = space.operator(name, args)
                    self.bits.setdefault(operator, 1 << len(self.bits))
                    facts += [needed for needed in operator.preconditions if not needed.bit & seen]
                    seen |= operator.needs
            if len(self.bits) > budget:
                break
        self.tests = TESTS_PER_NODE * len(self.bits)
        self.usable = list(self.bits)
        self.reachable = sum(self._relaxed_plans(space.init))
        self.usable = [o for o in self.usable if not o.needs & ~self.reachable]

    @property
    def nodes(self) -> int:
        """The work so far, as a part of the node budget."""
        return self.tests // TESTS_PER_NODE

    def steps(self, agenda: Agenda) -> int | None:
        """None if a pending goal is out of reach."""
        if agenda.state not in self.plans:
            self.plans[agenda.state] = self._relaxed_plans(agenda.state)
        plans, needed = self.plans[agenda.state], 0
        for goal in agenda.pending:
            if goal.bit not in plans:
                return None
            needed |= plans[goal.bit]
        for link in agenda.tail:
            needed |= self.bits[link.operator]
        return needed.bit_count()

    def _relaxed_plans(self, state: int) -> dict[int, int]:
        state = self.space.literals(state)
        plans = {fact.bit: 0 for fact in self.space.facts_in(state)}
        waiting, false = self.usable, 0
        while false != ~state:
            false = ~state
            self.tests += len(waiting)
            waiting = [operator for operator in waiting if operator.achieves & false]
            for operator in [o for o in waiting if not o.needs & false]:
                plan = self.bits[operator]
                for fact in operator.preconditions:
                    plan |= plans[fact.bit]
                state |= operator.achieves
                for fact in self.space.facts_in(operator.achieves & false):
                    if fact.bit not in plans or plan.bit_count() < plans[fact.bit].bit_count():
                        plans[fact.bit] = plan
        return plans
