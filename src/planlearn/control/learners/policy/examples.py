"""Plans for one goal at a time, from the states that a training problem passes through."""

from collections.abc import Iterable, Iterator
from random import Random
from typing import NamedTuple

from planlearn.errors import InputError
from planlearn.pddl.model import Atom, Domain, Problem
from planlearn.planning.forward import search_task
from planlearn.planning.grounding import ground
from planlearn.planning.policy.execution import LiftedTask
from planlearn.planning.policy.schemas import Schema
from planlearn.planning.task import Condition, Task

MAX_GOALS = 8  # of one problem in one round
_MAX_RANDOM_STEPS = 4  # before a goal
_OPERATORS_PER_NODE = 50  # the charge for lifted up a search


class Example(NamedTuple):
    goal: Atom
    plan: tuple[Schema, ...]  # ground
    positions: frozenset[Atom]  # the plan's atoms that say where a mover is


def examples_from(
    domain: Domain, problems: Iterable[Problem], nodes: int, budget: int
) -> Iterator[Example]:
    """Search with `nodes` for each goal, until the problems or the `budget` of nodes run out."""
    for number, problem in enumerate(problems):
        try:
            task = ground(domain, problem)
        except InputError:
            continue
        lifted, random = LiftedTask(domain, problem), Random(number)
        for random_steps in (0, _MAX_RANDOM_STEPS):
            for example, spent in _round(task, problem, lifted, nodes, random_steps, random):
                if example:
                    yield example
                budget -= spent
                if budget <= 0:
                    return


def _round(
    task: Task, problem: Problem, lifted: LiftedTask, nodes: int, random_steps: int, random: Random
) -> Iterator[tuple[Example | None, int]]:
    """Take up some goals in a random order. Random steps between them show how to recover."""
    bits = {atom: 1 << number for number, atom in enumerate(task.facts)}
    operators = {operator.step: operator for operator in task.operators}
    goals = [part for part in problem.goal if isinstance(part, Atom) and part in bits]
    state = task.init
    for goal in random.sample(goals, min(len(goals), MAX_GOALS)):
        start = _random_walk(task, state, random.randint(0, random_steps), random)
        result = search_task(task._replace(init=start, goal=Condition(bits[goal])), nodes)
        example = None
        if result.plan:
            state = start
            for step in result.plan:
                state = operators[step].apply(state)
            plan = tuple(lifted.walker.schemas[s.action].over(s.args) for s in result.plan)
            atoms = {goal, *(atom for step in plan for atom in step.true + step.false)}
            positions = (a for a in atoms if lifted.routes.is_position(lifted.store.fact(a)))
            example = Example(goal, plan, frozenset(positions))
        yield example, result.nodes + len(task.operators) // _OPERATORS_PER_NODE


def _random_walk(task: Task, state: int, steps: int, random: Random) -> int:
    for _ in range(steps):
        # Each action is as likely as any other, or moves would crowd out the rest.
        applicable = [o for o in task.operators if o.precondition.holds(state)]
        if applicable:
            action = random.choice(sorted({o.step.action for o in applicable}))
            state = random.choice([o for o in applicable if o.step.action == action]).apply(state)
    return state
