"""GEBL (Fernández, Aler and Borrajo, 2011): control rules from Graphplan's search trees."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, takewhile

from planlearn.control.learners.gebl.translation import translate, type_literal
from planlearn.control.learners.skipping import warn_of_skipped
from planlearn.errors import InputError, unknown
from planlearn.pddl.model import Atom, Domain, Problem, State, Step
from planlearn.pddl.simulator import World
from planlearn.planning.graphplan import Graphplan
from planlearn.planning.result import require_budget
from planlearn.planning.rules import Rule
from planlearn.planning.strips import holds, preconditions, require_strips

STATES = ("initial", "progressed")

Timed = tuple[int, Step]  # a step of the plan, with the level whose facts it makes true


def gebl(
    domain: Domain,
    problems: Iterable[Problem],
    progress: Callable[[str], object],
    *,
    nodes: int = 100_000,
    eager: bool = True,
    state: str = "initial",
) -> tuple[Rule, ...]:
    """Solve each problem with Graphplan, explain its decisions, and translate the rules."""
    if state not in STATES:
        raise InputError(unknown("state", state, STATES))
    require_budget(nodes)
    rules: list[Rule] = []
    total, unsolved, refused = 0, [], []
    for problem in problems:
        total += 1
        progress(f"explaining {problem.name}")
        require_strips(domain, problem.goal, "Graphplan")
        try:
            search = Graphplan(domain, problem, nodes, keep_tree=True)
        except InputError as error:
            refused.append((problem.name, error))
            continue
        if search.search().plan is None:
            unsolved.append(problem.name)
        rules += generate_rules(domain, problem, search, eager, state)
    warn_of_skipped(total, unsolved, f"Graphplan found no plan within {nodes:,} nodes", refused)
    progress("translating the rules")
    return translate(rules, domain)


def generate_rules(
    domain: Domain, problem: Problem, search: Graphplan, eager: bool, state: str
) -> Iterator[Rule]:
    """Graphplan's own rules, as in the paper's Figures 7 and 8, from consecutive success nodes."""
    plan = _Plan(domain, problem, search)
    for node, child in pairwise(search.path):
        before = takewhile(lambda sibling: sibling.label != "success", node.children)
        if not eager and all(sibling.label != "failure" for sibling in before):
            continue
        level, links = node.level, search.links(child)
        achieved = {goal: step for goal, step in links.items() if step}
        # A goal that persists all the way from the initial state is not pending.
        persisting = [goal for goal in links if not links[goal] and plan.support([goal], level)]
        done = plan.support(persisting, level) if state == "progressed" else set()
        for goal, step in achieved.items():
            conditions = plan.regress(plan.support([goal], level), done)
            choice = Atom(step.action, step.args)
            yield plan.generalise(Rule("gebl", "select", "operator", choice, goal, conditions))
        for group in plan.rivals(list(links), level):
            others = tuple(goal for goal in group if goal in achieved)
            if len(first := [goal for goal in group if goal in persisting]) == 1 and others:
                conditions = plan.regress(plan.support(first, level))
                known = {term for atom in (*conditions, *first, *others) for term in atom.args}
                theirs = plan.regress(plan.support(others, level))
                conditions += tuple(
                    a for a in theirs if known.issuperset(a.args) and a not in conditions
                )
                rule = Rule(
                    "gebl", "select", "goal", first[0], first[0], conditions, candidates=(others,)
                )
                yield plan.generalise(rule)


class _Plan:
    """The solution's causal structure."""

    def __init__(self, domain: Domain, problem: Problem, search: Graphplan) -> None:
        self.world, self.init = World(domain, problem.objects), problem.init
        self.links = {child.level + 1: search.links(child) for child in search.path[1:]}

    def needs(self, step: Step) -> list[Atom]:
        return preconditions(self.world.domain, step)

    def achiever(self, goal: Atom, level: int) -> Timed | None:
        """The step that makes a goal true at a level, past any no-ops."""
        for lower in range(level, 0, -1):
            if step := self.links[lower].get(goal):
                return lower, step
        return None

    def support(self, goals: Iterable[Atom], level: int) -> set[Timed]:
        """The steps that some goals rest on, directly or not."""
        found: set[Timed] = set()
        pending = [(goal, level) for goal in goals]
        while pending:
            if (timed := self.achiever(*pending.pop())) and timed not in found:
                found.add(timed)
                pending += [(need, timed[0] - 1) for need in self.needs(timed[1])]
        return found

    def regress(self, steps: set[Timed], done: Iterable[Timed] = ()) -> tuple[Atom, ...]:
        """What some steps require of the state that follows the steps in `done`."""
        state: State = self.init
        for _, step in sorted(done):
            state = self.world.successor(step, state)
        left = steps.difference(done)
        required = (
            need
            for level, step in sorted(left)
            for need in self.needs(step)
            if self.achiever(need, level - 1) not in left and holds(need, state)
        )
        return tuple(dict.fromkeys(required))

    def rivals(self, goals: Sequence[Atom], level: int) -> list[tuple[Atom, ...]]:
        """The goals of a level, and those of them that are preconditions of one step."""
        following = sorted(set(filter(None, self.links.get(level + 1, {}).values())))
        groups = [goals, *([g for g in goals if g in self.needs(step)] for step in following)]
        return list(dict.fromkeys(map(tuple, groups)))

    def generalise(self, rule: Rule) -> Rule:
        """Variables in place of objects. Types are literals, since Graphplan knows no others."""
        objects = [term for term in rule.terms() if term not in self.world.domain.constants]
        types = [
            type_literal(t, name)
            for name in objects
            for t in self.world.objects[name]
            if t != "object"
        ]
        typed = replace(rule, state=(*rule.state, *types))
        return typed.bind({name: f"?{name}" for name in objects})
