"""Forward search: pyperplan's greedy best-first search, guided by its FF heuristic."""

from collections.abc import Sequence
from math import inf
from typing import Any

from pyperplan.search import greedy_best_first_search

from planlearn.pddl.model import Domain, Problem
from planlearn.planning.grounding import ground
from planlearn.planning.relaxation import Estimate, Relaxation
from planlearn.planning.result import OutOfTimeError, SearchResult
from planlearn.planning.task import Condition, Operator, Task

# A node is one estimate of a state. Work that grows with the task counts as further nodes,
# so that a budget bounds time and memory on any task.
LITERALS_PER_NODE = 5_000  # of the relaxation, in one estimate
TESTS_PER_NODE = 5_000  # of preconditions and effects, in one expansion
SUCCESSORS_PER_NODE = 100
FACTS_PER_SUCCESSOR = 2_000  # a larger state counts as several

# Steps added to the distance of a state, so that the search takes up others first.
DEFERRAL = 3  # to its parent's, while it has no estimate of its own
STALENESS = 4  # if each of its facts was already seen at that distance: this leads off plateaus


class _OutOfNodesError(Exception):
    """pyperplan's search has no budget, so this is how it is stopped."""


def forward_search(domain: Domain, problem: Problem, nodes: int) -> SearchResult:
    return search_task(ground(domain, problem), nodes)


def search_task(task: Task, nodes: int) -> SearchResult:
    if task.goal is None:
        return SearchResult("unsolvable", None, 0)
    if task.goal.holds(task.init):
        return SearchResult("solved", (), 0)
    space = _Space(task, task.goal, nodes)
    try:
        numbers = greedy_best_first_search(space, space.heuristic)
    except _OutOfNodesError:
        return SearchResult("out-of-nodes", None, nodes)
    except OutOfTimeError:
        return SearchResult("out-of-time", None, min(space.spent, nodes))
    if numbers is None:
        return SearchResult("unsolvable", None, space.spent)
    plan = _without_detours([task.operators[n] for n in numbers], task.init, task.goal)
    return SearchResult("solved", tuple(operator.step for operator in plan), space.spent)


class _Space:
    """A task as pyperplan's search wants it, with the real successor function.

    Only the successors by an operator of the relaxed plan are estimated at once. The others wait
    until the search takes them up, which it seldom does; it stays complete.
    """

    def __init__(self, task: Task, goal: Condition, budget: int) -> None:
        self.initial_state, self.goal_reached = task.init, goal.holds
        self.operators = task.operators
        self.required = [operator.precondition.true for operator in task.operators]
        self.weights = [len(o.changes) + len(o.precondition.disjunctions) for o in task.operators]
        self.relaxation = Relaxation(task, goal)
        self.estimates: dict[int, Estimate] = {}
        self.expanded: set[int] = set()
        self.seen: dict[tuple[float, bool], int] = {}
        self.width = 1 + len(task.facts) // FACTS_PER_SUCCESSOR
        self.budget, self.spent = budget, 0

    def spend(self, nodes: int) -> None:
        self.spent += nodes
        if self.spent > self.budget:
            raise _OutOfNodesError

    def estimate(self, state: int) -> Estimate:
        if state not in self.estimates:
            self.spend(1 + self.relaxation.size // LITERALS_PER_NODE)
            self.estimates[state] = self.relaxation.estimate(state)
        return self.estimates[state]

    def heuristic(self, node: Any) -> float:
        if self.goal_reached(node.state):
            return -1
        before = node.parent and self.estimates[node.parent.state]
        if before and node.state not in self.estimates and node.action not in before.relaxed_plan:
            distance: float = before.distance + DEFERRAL
        else:
            distance = self.estimate(node.state).distance
        kind = (distance, node.state in self.estimates)
        seen = self.seen.get(kind, 0)
        self.seen[kind] = seen | node.state
        return distance if node.state & ~seen else distance + STALENESS

    def get_successor_states(self, state: int) -> list[tuple[int, int]]:
        """Each successor that was not yet expanded, with the number of an operator to it."""
        if state in self.expanded:
            return []
        self.expanded.add(state)
        distance, relaxed_plan = self.estimate(state)
        if distance == inf:
            return []
        likely = [n for n, required in enumerate(self.required) if state & required == required]
        tests = len(self.required) // 10 + sum(self.weights[number] for number in likely)
        self.spend(tests // TESTS_PER_NODE)
        successors: dict[int, int] = {}
        for number in sorted(likely, key=lambda number: number not in relaxed_plan):
            operator = self.operators[number]
            if operator.precondition.holds(state):
                successor = operator.apply(state)
                if self.goal_reached(successor):
                    return [(number, successor)]
                if successor not in self.expanded:
                    successors.setdefault(successor, number)
        self.spend(len(successors) * self.width // SUCCESSORS_PER_NODE)
        return [(number, successor) for successor, number in successors.items()]


def _without_detours(plan: Sequence[Operator], state: int, goal: Condition) -> list[Operator]:
    """Drop each step that the goal can do without, with the later steps that depend on it."""
    kept = []
    while plan:
        rest, end = [], state
        for operator in plan[1:]:
            if operator.precondition.holds(end):
                rest.append(operator)
                end = operator.apply(end)
        if goal.holds(end):
            plan = rest
        else:
            kept.append(plan[0])
            state, plan = plan[0].apply(state), plan[1:]
    return kept
