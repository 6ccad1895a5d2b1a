"""HAMLET (Borrajo and Veloso, 1997): rules by explanation, refined by induction."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from planlearn.control.learners.hamlet.explanation import explain, parameterise
from planlearn.control.learners.hamlet.labelling import (
    Choice,
    label_best_solutions,
    label_first_solution,
)
from planlearn.control.learners.hamlet.refinement import Group
from planlearn.control.learners.skipping import warn_of_skipped
from planlearn.errors import InputError
from planlearn.pddl.model import Domain, Plan, Problem
from planlearn.planning.means_ends.nodes import Goal, Link
from planlearn.planning.means_ends.search import Search, first_path
from planlearn.planning.means_ends.space import Space
from planlearn.planning.result import require_budget
from planlearn.planning.rules import Rule
from planlearn.planning.strips import require_strips

DEFAULT_NODES = 5_000
FIRST_PLAN_SHARE = 4  # if the tree is too large, a search for any plan gets 1/4 as many nodes again
MAX_CONDITIONS = 30  # a longer explanation would hardly fire again, and is dear to match

_OF_OPERATORS = ("operator", "bindings")
_Key = tuple[str, str | None, str]  # a decision, an operator and a goal's predicate


class Examined(NamedTuple):
    """A training problem's labelled search tree."""

    solved: bool
    complete: bool  # the whole tree was expanded
    space: Space
    path: Sequence[Choice] = ()  # the decisions on the way to the best plan found

    @property
    def length(self) -> int:
        return sum(isinstance(choice.taken, Link) for choice in self.path)


class Lesson(NamedTuple):
    changed: bool  # to a set of rules that was never held before
    ground_rules: tuple[Rule, ...]  # this problem's, before objects became variables


def hamlet(
    domain: Domain,
    problems: Iterable[Problem],
    progress: Callable[[str], object],
    *,
    nodes: int = DEFAULT_NODES,
    eager: bool = False,
    other_goals: bool = True,
) -> tuple[Rule, ...]:
    """Learn from the problems in their order."""
    learner = Hamlet(domain, nodes=nodes, eager=eager, other_goals=other_goals)
    number, unsolved, refused = 0, [], []
    for number, problem in enumerate(problems, 1):
        progress(f"learning from problem {number}, with {len(learner.rules)} rules")
        require_strips(domain, problem.goal)
        try:
            examined = learner.examine(problem)
        except InputError as error:
            refused.append((problem.name, error))
            continue
        learner.learn(problem, examined)
        if not examined.solved:
            unsolved.append(problem.name)
    hint = "HAMLET learns best from problems of one or two goals"
    warn_of_skipped(number, unsolved, f"no plan was found within {nodes:,} nodes; {hint}", refused)
    return learner.rules


class Hamlet:
    """Learns from one problem at a time. `rules` are those that it holds now."""

    def __init__(
        self,
        domain: Domain,
        *,
        nodes: int = DEFAULT_NODES,
        eager: bool = False,
        other_goals: bool = True,
    ) -> None:
        require_strips(domain)
        require_budget(nodes)
        self.domain, self.nodes, self.eager = domain, nodes, eager
        self.other_goals = other_goals
        self.rules: tuple[Rule, ...] = ()
        self._groups: dict[_Key, Group] = {}
        self._held: set[frozenset[Rule]] = {frozenset()}

    def first_plan(self, problem: Problem) -> Plan | None:
        """What the planner finds with the current rules, unless it has to backtrack."""
        return first_path(Space(self.domain, problem), self.nodes, self.rules)

    def examine(self, problem: Problem) -> Examined:
        """Search for the best plans, or failing that for any, and label the decisions."""
        space = Space(self.domain, problem)
        path = label_best_solutions(space, self.nodes) if space.static_goals_hold else None
        if path is None:
            nodes = -(-self.nodes // FIRST_PLAN_SHARE)
            search = Search(space, nodes, self.rules, fallback=True, record=True)
            if search.run() != "solved":
                return Examined(False, False, space)
            return Examined(True, False, space, label_first_solution(search))
        return Examined(True, True, space, path)

    def learn(self, problem: Problem, examined: Examined | None = None) -> Lesson:
        """Refine the rules that this problem shows to be wrong, then learn from its successes."""
        _, complete, space, path = examined or self.examine(problem)
        # In a first plan, a change in the order of work mostly patches up an earlier mistake.
        useful = [n for n, c in enumerate(path) if complete or c.node.decision in _OF_OPERATORS]
        for choice in (path[number] for number in useful):
            if "failure" in choice.labels.values():
                for key in _keys(choice):
                    self._group(key).examples.append((space, choice))
        for group in self._groups.values():
            group.refine()
        ground_rules = tuple(
            explain(space, path[n:], self.other_goals)
            for n in useful
            if self._teaches(space, path[n])
        )
        for rule in ground_rules:
            if rule.goal and len(rule.state) <= MAX_CONDITIONS:
                group = self._group((rule.decision, rule.operator, rule.goal.predicate))
                group.add(parameterise(rule, self.domain))
        self.rules = tuple(self._named())
        # A rule that is deleted and learned again by turns is nothing new.
        is_new = frozenset(self.rules) not in self._held
        self._held.add(frozenset(self.rules))
        return Lesson(is_new, ground_rules)

    def _teaches(self, space: Space, choice: Choice) -> bool:
        """Lazy learning takes only the decisions in which the default was not the best."""
        node, labels, taken = choice
        if self.eager:
            return len(labels) > 1
        default = next(iter(labels))
        if default is not taken and labels[default] != "unknown":
            return True
        if node.decision != "bindings":
            return False
        # Among bindings that are as near to applicable, the default is right only by its name.
        needs, false = space.needs(node.option), ~space.literals(node.agenda.state)
        unmet = {option: (needs[option] & false).bit_count() for option in labels}
        return any(labels[o] == "failure" and unmet[o] <= unmet[taken] for o in labels)

    def _group(self, key: _Key) -> Group:
        return self._groups.setdefault(key, Group(self.domain))

    def _named(self) -> Iterator[Rule]:
        counts: Counter[str] = Counter()
        for key in sorted(self._groups, key=str):
            for rule, origins in self._groups[key].rules.items():
                name = rule.name if rule in origins else f"induced-{rule.name}"
                counts[name] += 1
                yield replace(rule, name=f"{name}-{counts[name]}")


def _keys(choice: Choice) -> Iterable[_Key]:
    """The groups whose rules can fire at a decision."""
    node = choice.node
    found: list[tuple[str | None, Goal]]
    if node.decision == "goal":
        found = [(None, goal) for goal in node.agenda.pending]
    elif node.decision == "apply":
        found = [(link.operator.step.action, link.goal) for link in node.agenda.applicable]
    else:
        found = [(node.option if node.decision == "bindings" else None, node.goal)]
    return dict.fromkeys((node.decision, name, goal.fact.atom.predicate) for name, goal in found)
