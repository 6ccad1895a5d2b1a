"""Graphplan: plans of the least makespan, extracted from a planning graph."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from planlearn.pddl.model import Atom, Domain, Problem, Step
from planlearn.planning.grounding import ground
from planlearn.planning.planning_graph import Level, PlanningGraph
from planlearn.planning.result import OutOfTimeError, SearchResult
from planlearn.planning.strips import opposite, require_strips
from planlearn.planning.task import ALWAYS, Change, Condition, Operator, Task, members

Links = tuple[tuple[int, int], ...]  # each goal, with the action that is to achieve it


@dataclass
class Metastate:
    """A node of the search tree: the goals to reach at a level."""

    goals: int
    level: int
    links: Links = ()  # by which the parent's goals gave these
    label: Literal["success", "failure", "memo-failure"] = "memo-failure"
    children: list["Metastate"] = field(default_factory=list)


class _StoppedError(Exception):
    pass


def graphplan_search(domain: Domain, problem: Problem, nodes: int) -> SearchResult:
    return Graphplan(domain, problem, nodes).search()


def _without_negation(task: Task) -> Task:
    """Give each fact that must be false somewhere an opposite fact."""
    negated = task.goal.false if task.goal else 0
    for operator in task.operators:
        negated |= operator.precondition.false
    if not negated:
        return task
    numbers = {fact: number for number, fact in enumerate(members(negated), len(task.facts))}

    def opposites(facts: int) -> int:
        return sum(1 << numbers[fact] for fact in members(facts & negated))

    def positive(condition: Condition) -> Condition:
        return Condition(condition.true | opposites(condition.false))

    def change(operator: Operator) -> Change:
        adds, deletes = operator.apply(0), ~operator.apply(-1)
        return Change(ALWAYS, adds | opposites(deletes), deletes | opposites(adds))

    return Task(
        (*task.facts, *(opposite(task.facts[fact]) for fact in numbers)),
        task.init | opposites(~task.init),
        task.goal and positive(task.goal),
        tuple(Operator(o.step, positive(o.precondition), (change(o),)) for o in task.operators),
    )


class Graphplan:
    """One search. A node is an action placed in a level of the graph, or tried for a goal."""

    def __init__(
        self, domain: Domain, problem: Problem, nodes: int, keep_tree: bool = False
    ) -> None:
        require_strips(domain, problem.goal, "Graphplan")
        self.task = _without_negation(ground(domain, problem))
        self.graph = PlanningGraph(self.task)
        self.path: list[Metastate] = []  # the success nodes, from the root
        self._budget, self._nodes, self._keep_tree = nodes, 0, keep_tree
        self._nogoods: dict[int, set[int]] = defaultdict(set)

    def search(self) -> SearchResult:
        try:
            is_solved = self.task.goal is not None and self._alternate(self.task.goal.true)
        except _StoppedError:
            return SearchResult("out-of-nodes", None, self._budget)
        except OutOfTimeError:
            return SearchResult("out-of-time", None, self._nodes)
        if not is_solved:
            return SearchResult("unsolvable", None, self._nodes)
        return SearchResult(
            "solved", tuple(step for steps in self.steps() for step in steps), self._nodes
        )

    def links(self, node: Metastate) -> dict[Atom, Step | None]:
        """The parent's goals, each with its step, or None if it persists."""
        facts, operators = self.task.facts, self.task.operators
        return {
            facts[goal]: None if action < len(facts) else operators[action - len(facts)].step
            for goal, action in node.links
        }

    def steps(self) -> list[list[Step]]:
        """The parallel plan."""
        return [sorted(set(filter(None, self.links(node).values()))) for node in self.path[:0:-1]]

    def _alternate(self, goals: int) -> bool:
        """Extract and expand in turn, until neither the graph nor its nogoods change."""
        graph, nogoods = self.graph, None
        while True:
            if graph.levels[-1].admits(goals):
                if self._extract(goals):
                    return True
                if graph.levelled_off is not None:
                    if nogoods == len(self._nogoods[graph.levelled_off]):
                        return False
                    nogoods = len(self._nogoods[graph.levelled_off])
            elif graph.levelled_off is not None:
                return False
            self._spend(graph.expand())

    def _extract(self, goals: int) -> bool:
        """Search backward, depth first."""
        root = Metastate(goals, len(self.graph.levels) - 1)
        stack = [(root, self._successors(root))]
        while stack and stack[-1][0].level:
            node, successors = stack[-1]
            if (child := next(successors, None)) is None:
                node.label = "failure"
                self._nogoods[node.level].add(node.goals)
                stack.pop()
                continue
            if self._keep_tree:
                node.children.append(child)
            if child.goals not in self._nogoods[child.level]:
                stack.append((child, self._successors(child)))
        self.path = [node for node, _ in stack]
        for node in self.path:
            node.label = "success"
        return bool(stack)

    def _successors(self, node: Metastate) -> Iterator[Metastate]:
        """Each assignment of compatible actions to the goals."""
        graph, level = self.graph, self.graph.levels[node.level]
        # The goals that appeared last have the fewest achievers.
        goals = sorted(members(node.goals), key=graph.first_level.__getitem__, reverse=True)
        stack: list[tuple[Links, int, int]] = [((), level.actions, 0)]
        while stack:
            links, allowed, chosen = stack.pop()
            self._spend(1)
            if len(links) == len(goals):
                needs = 0
                for _, action in links:
                    needs |= graph.needs[action]
                yield Metastate(needs, node.level - 1, links)
            elif all(graph.adders[goal] & allowed for goal in goals[len(links) :]):
                stack += reversed(
                    list(self._choices(goals[len(links)], level, links, allowed, chosen))
                )

    def _choices(
        self, goal: int, level: Level, links: Links, allowed: int, chosen: int
    ) -> Iterator[tuple[Links, int, int]]:
        adders = self.graph.adders[goal]
        if adders & chosen:  # an action chosen for another goal achieves this one too
            yield (*links, (goal, next(members(adders & chosen)))), allowed, chosen
            return
        for action in (one for one in self.graph.achievers[goal] if allowed >> one & 1):
            yield (
                (*links, (goal, action)),
                allowed & ~level.action_mutexes[action],
                chosen | 1 << action,
            )

    def _spend(self, nodes: int) -> None:
        self._nodes += nodes
        if self._nodes > self._budget:
            raise _StoppedError
