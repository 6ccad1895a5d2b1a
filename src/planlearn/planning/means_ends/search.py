"""Depth-first means-ends search, with branch and bound for shorter plans."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import inf

from planlearn.pddl.model import Domain, Plan, Problem
from planlearn.planning.means_ends.guide import Guide
from planlearn.planning.means_ends.nodes import Node, Option, child, root
from planlearn.planning.means_ends.space import Space
from planlearn.planning.result import Outcome, OutOfTimeError, SearchResult
from planlearn.planning.rules import Rule

# Partial matches of rules that use up one node of the budget, so that no rule can outlast it.
MATCHES_PER_NODE = 1_000


def means_ends_search(
    domain: Domain,
    problem: Problem,
    nodes: int,
    rules: Sequence[Rule] = (),
    fallback: bool = False,
    depth: int | None = None,
    improve: bool = False,
) -> SearchResult:
    search = Search(Space(domain, problem), nodes, rules, fallback, depth)
    try:
        outcome = search.run(improve)
    except OutOfTimeError:
        outcome = "out-of-time"
    if search.solution is not None:
        return SearchResult("solved", search.solution.plan(), search.made)
    return SearchResult(outcome, None, search.made)


class Search:
    """One search. With `record`, `tree` keeps every node, and `failed` those that led nowhere."""

    def __init__(
        self,
        space: Space,
        nodes: int,
        rules: Sequence[Rule] = (),
        fallback: bool = False,
        depth: int | None = None,
        record: bool = False,
    ) -> None:
        self.space, self.budget, self.fallback, self.record = space, nodes, fallback, record
        self.guide = Guide(space, rules, nodes * MATCHES_PER_NODE)
        self.bound = inf if depth is None else depth  # on steps, applied or waiting
        self.made = 0
        self.solution: Node | None = None
        self.tree: list[Node] = []
        self.failed: set[Node] = set()

    def run(self, improve: bool = False) -> Outcome:
        """Search for a plan. To `improve` it, go on under the bound of the best one so far."""
        space, guide, matcher, node = self.space, self.guide, self.guide.matcher, root(self.space)
        if not space.static_goals_hold:
            return "unsolvable"
        if self.record:
            self.tree.append(node)
        if node.agenda.literals & space.goal == space.goal:
            self.solution = node
            return "solved"
        first, is_cut = guide.options(node, self.fallback)
        stack: list[tuple[Node, Iterator[Option]]] = [(node, iter(first))]
        states, has_applied = {node.agenda.state}, False
        while stack:
            parent, untried = stack[-1]
            option = next(untried, None)
            if option is None:
                stack.pop()
                if stack and parent.agenda.length > stack[-1][0].agenda.length:
                    states.remove(parent.agenda.state)
                self._fail(parent)
                continue
            if self.made + matcher.work // MATCHES_PER_NODE >= self.budget:
                return "out-of-nodes"
            self.made += 1
            node = child(space, parent, option)
            agenda = node.agenda
            if self.record:
                self.tree.append(node)
            if agenda.length + len(agenda.tail) > self.bound:
                is_cut = True
                self._fail(node)
                continue
            if agenda.length > parent.agenda.length:
                has_applied = True
                if agenda.literals & space.goal == space.goal:
                    self.solution, self.bound = node, agenda.length - 1
                    if not improve:
                        return "solved"
                    continue
                if agenda.state in states:  # a state loop
                    self._fail(node)
                    continue
                states.add(agenda.state)
            following, is_pruned = guide.options(node, self.fallback)
            is_cut |= is_pruned
            stack.append((node, iter(following)))
        if self.solution is not None:
            return "solved"
        # The planner never works on a goal that is true now and will be undone, so it can miss
        # plans. Only if no chain of subgoals reached the initial state is there surely none.
        return "exhausted" if is_cut or has_applied else "unsolvable"

    def _fail(self, node: Node) -> None:
        if self.record:
            self.failed.add(node)


def first_path(space: Space, nodes: int, rules: Sequence[Rule]) -> Plan | None:
    """The plan on the first path that the planner explores. None if it would have to backtrack."""
    search = _Descent(space, nodes, rules)
    with suppress(_DeadEndError):
        search.run()
    return search.solution.plan() if search.solution else None


class _DeadEndError(Exception):
    pass


class _Descent(Search):
    def _fail(self, node: Node) -> None:
        raise _DeadEndError
