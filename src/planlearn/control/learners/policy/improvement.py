"""Local search over policies, judged by how they do on training problems."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from planlearn.control.learners.policy.trials import LEAST_GAIN, Judge, Policy
from planlearn.planning.policy.execution import LiftedTask
from planlearn.planning.rules import OrderRule, PolicyRule, StepRule

Edit = Callable[[Policy], Policy]

SAMPLE = 16  # problems on which edits are compared at first
_MORE = 4  # failures that join them at a time


def improved(
    policy: Policy,
    orders: Sequence[OrderRule],
    tasks: Sequence[LiftedTask],
    judge: Judge,
    work: int,
) -> Policy:
    """Make the edits that help, the best first, until none does or the work is spent.

    `tasks` are ordered by size. Edits are compared on a sample, which failures elsewhere join.
    """
    limit, sample = judge.work + work, spread(tasks, SAMPLE)
    while judge.work < limit:
        before, gains = policy, []
        for edit in _edits(policy, orders, sample, judge):
            if judge.work < limit:
                gains.append((judge.gain(sample, policy, edit(policy)), edit))
        for gain, edit in sorted(gains, key=lambda pair: -pair[0]):
            if gain > LEAST_GAIN and judge.is_better(sample, policy, edit(policy)):
                policy = edit(policy)
        if policy == before:
            others = [task for task in tasks if task not in sample]
            if judge.failures(sample, policy) or not (failed := judge.failures(others, policy)):
                break
            sample = failed[:_MORE] + sample
    return policy


def spread(items: Sequence[LiftedTask], count: int) -> list[LiftedTask]:
    """At most `count` at even distances, with the last among them."""
    places = {len(items) - 1 - n * len(items) // count for n in range(count)}
    return [items[place] for place in sorted(places) if place >= 0]


def _edits(
    policy: Policy, orders: Sequence[OrderRule], sample: Sequence[LiftedTask], judge: Judge
) -> Iterator[Edit]:
    for order in orders:
        yield partial(without if order in policy else _first, order)
    # Doing a stage for all goals before the next pays only if several rules change at once.
    yield _reversed
    yield lambda rules: tuple(_eager(rule, True) for rule in rules)
    fired = judge.fired(sample, policy)
    goals = {goal[0] for task in sample for goal in task.goals}
    steps = [rule for rule in policy if isinstance(rule, StepRule)]
    for rule in steps:
        if rule in fired:
            yield partial(without, rule)
            if rule.goal.predicate in goals:
                yield partial(_toggled, rule)
    for rule in steps:
        if rule != next(one for one in steps if one.goal.predicate == rule.goal.predicate):
            yield partial(_first, rule)


def without(rule: PolicyRule, policy: Policy) -> Policy:
    return tuple(other for other in policy if not _same(other, rule))


def _first(rule: PolicyRule, policy: Policy) -> Policy:
    own = [other for other in policy if _same(other, rule)] or [rule] * isinstance(rule, OrderRule)
    return (*own, *without(rule, policy))


def _reversed(policy: Policy) -> Policy:
    return policy[::-1]


def _toggled(rule: StepRule, policy: Policy) -> Policy:
    return tuple(_eager(one, not rule.eager) if one == rule else one for one in policy)


def _eager(rule: PolicyRule, eager: bool) -> PolicyRule:
    return replace(rule, eager=eager) if isinstance(rule, StepRule) else rule


def _same(one: PolicyRule, other: PolicyRule) -> bool:
    """Whether two are one rule, which an earlier edit may have made eager."""
    return _eager(one, False) == _eager(other, False)
