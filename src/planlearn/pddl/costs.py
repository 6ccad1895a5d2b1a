"""What steps and plans cost."""

from collections.abc import Iterable, Mapping, Set
from functools import reduce
from math import isclose, isfinite, nan
from operator import add, mul, sub, truediv

from planlearn.pddl.model import Amount, Arithmetic, Atom, Domain, Problem, Step, bind_amount
from planlearn.pddl.simulator import World

_OPERATORS = {"+": add, "-": sub, "*": mul, "/": truediv}


def plan_cost(domain: Domain, problem: Problem, plan: Iterable[Step]) -> float | None:
    """The sum of the steps' costs, or None if one needs a value that the problem does not give."""
    world, state, costs = World(domain, problem.objects), set(problem.init), []
    needs_states = any(cost.condition for one in domain.actions.values() for cost in one.costs)
    for step in plan:
        if (cost := step_cost(world, step, state, problem.values)) is None:
            return None
        costs.append(cost)
        if needs_states:
            world.apply(step, state)
    return round(total, 9) if isfinite(total := sum(costs, 0.0)) else None


def step_cost(
    world: World, step: Step, state: Set[Atom], values: Mapping[Atom, float]
) -> float | None:
    """A step costs 1 in a domain without costs. In one with costs, it may be free."""
    if not world.domain.has_costs:
        return 1.0
    action = world.domain.actions[step.action]
    total = sum(
        _value(bind_amount(cost.amount, binding), values)
        for cost in action.costs
        for binding in world.satisfying(cost, state, action.binding(step.args))
    )
    return total if isfinite(total) else None


def is_same_cost(one: float | None, other: float | None) -> bool:
    return one is not None and other is not None and isclose(one, other, abs_tol=1e-6)


def _value(amount: Amount, values: Mapping[Atom, float]) -> float:
    match amount:
        case Atom():
            return values.get(amount, nan)
        case Arithmetic("-", (part,)):
            return -_value(part, values)
        case Arithmetic(operator, parts):
            try:
                return reduce(_OPERATORS[operator], (_value(part, values) for part in parts))
            except ZeroDivisionError:
                return nan
    return amount
