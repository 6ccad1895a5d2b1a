"""Our own learner of control knowledge. docs/methods/policy.md describes it."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from planlearn.control.held_out import Checked, HeldOut, size
from planlearn.control.learners.policy.candidates import step_rules, styles_for
from planlearn.control.learners.policy.examples import examples_from
from planlearn.control.learners.policy.improvement import SAMPLE, improved, spread
from planlearn.control.learners.policy.orders import order_rules
from planlearn.control.learners.policy.pruning import (
    without_eagerness,
    without_harmful,
    without_idle,
)
from planlearn.control.learners.policy.trials import LEAST_GAIN, Judge, Policy
from planlearn.control.learners.policy.wording import named, tidied
from planlearn.pddl.model import Domain, Problem
from planlearn.planning.policy.execution import LiftedTask
from planlearn.planning.policy.schemas import plain_rules, schemas_of
from planlearn.planning.result import require_budget
from planlearn.planning.rules import OrderRule, PolicyRule
from planlearn.planning.strips import require_strips

# Budgets are in nodes and in the store's work, and not in seconds, so that learning repeats.
EXAMPLE_NODES = 40_000  # nodes for all examples
FIRST_ROUND = 400_000  # work on each style of rules
SECOND_ROUND = 1_500_000  # more for the best, and half of that for each that is close behind
CHECK_WORK = 600_000
_CLOSE = 0.5  # in the mean loss
_RULE = 0.1  # in the loss summed over all problems


def policy(
    domain: Domain,
    problems: Iterable[Problem],
    progress: Callable[[str], object],
    *,
    nodes: int = 500,
) -> Iterator[PolicyRule]:
    """`nodes` is the budget of the search for one goal."""
    require_budget(nodes)
    training = sorted(problems, key=size)
    tasks, judge = _tasks(domain, training), Judge()
    if not tasks:
        return iter(())
    progress("solving one goal at a time")
    taught = [p for start in range(3) for p in training[start::3]]
    examples = list(
        examples_from(domain, taught[: max(30, len(taught) // 3)], nodes, EXAMPLE_NODES)
    )
    orders = order_rules(spread(tasks, SAMPLE))
    policies = [step_rules(examples, style) for style in styles_for(domain, examples)]
    best = _winner(sorted(policies, key=len), orders, tasks, judge, progress)
    best = without_eagerness(without_idle(best, tasks, judge), spread(tasks, 2 * SAMPLE), judge)
    return named(best or _plain(domain))


def check(
    rules: Sequence[PolicyRule],
    domain: Domain,
    problems: Sequence[Problem],
    progress: Callable[[str], object],
) -> Checked[PolicyRule]:
    """Drop the rules that do harm on held-out problems, and try the others without search."""
    progress("checking the rules")
    tasks, judge = _tasks(domain, sorted(problems, key=size)), Judge()
    kept = without_harmful(tuple(rules), tasks, judge, CHECK_WORK) or tuple(rules)
    return Checked(kept, HeldOut(tuple(judge.trial(s, kept).length for s in tasks)), True)


def _tasks(domain: Domain, problems: Sequence[Problem]) -> list[LiftedTask]:
    for problem in problems:
        require_strips(domain, problem.goal, "the policy planner")
    return [LiftedTask(domain, problem) for problem in problems]


def _winner(
    policies: Sequence[Policy],
    orders: Sequence[OrderRule],
    tasks: Sequence[LiftedTask],
    judge: Judge,
    progress: Callable[[str], object],
) -> Policy:
    """Improve each a little, and then those that stand a chance. A tie goes to the earlier."""
    sample, candidates = spread(tasks, SAMPLE), []
    for number, rules in enumerate(policies, 1):
        progress(f"trying out rules of style {number} of {len(policies)}")
        candidates.append(improved(rules, orders, tasks, judge, FIRST_ROUND))
    leader = candidates[0]
    for other in candidates[1:]:
        leader = other if judge.is_better(sample, leader, other) else leader
    progress("improving the best rules")
    best = improved(leader, orders, tasks, judge, SECOND_ROUND)
    for other in candidates:
        if other != leader and judge.gain(sample, leader, other, patiently=True) > -_CLOSE:
            other = improved(other, orders, tasks, judge, SECOND_ROUND // 2)
            best = other if _merit(best, other, tasks, judge) > LEAST_GAIN else best
    return best


def _merit(old: Policy, new: Policy, tasks: Sequence[LiftedTask], judge: Judge) -> float:
    """The gain, less a price for each rule: many rules fit a few problems, and no others."""
    surplus = len(judge.fired(tasks, new)) - len(judge.fired(tasks, old))
    return judge.gain(tasks, old, new, patiently=True) - _RULE * surplus / len(tasks)


def _plain(domain: Domain) -> Policy:
    """What stands in a file when nothing was learned, so that it is still one for this planner."""
    return tuple(tidied(rule, domain, schemas_of(domain)) for rule in plain_rules(domain))
