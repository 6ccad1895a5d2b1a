"""Dropping the rules that a policy is no worse without."""

from collections.abc import Sequence
from dataclasses import replace

from planlearn.control.learners.policy.trials import LEAST_GAIN, Judge, Policy
from planlearn.planning.policy.execution import LiftedTask
from planlearn.planning.rules import OrderRule, StepRule


def without_idle(policy: Policy, tasks: Sequence[LiftedTask], judge: Judge) -> Policy:
    """A rule that never fired stays if no other takes its action for such a goal.

    Larger problems may need it.
    """
    kept = judge.fired(tasks, policy)
    uses = {(rule.goal.predicate, rule.step.predicate) for rule in kept}
    for rule in policy:
        if isinstance(rule, StepRule) and (rule.goal.predicate, rule.step.predicate) not in uses:
            uses.add((rule.goal.predicate, rule.step.predicate))
            kept.add(rule)
    return tuple(rule for rule in policy if isinstance(rule, OrderRule) or rule in kept)


def without_harmful(policy: Policy, tasks: Sequence[LiftedTask], judge: Judge, work: int) -> Policy:
    """Try each rule's absence once, from the last rule, for as long as the work lasts."""
    limit, fired = judge.work + work, judge.fired(tasks, policy)
    for rule in policy[::-1]:
        if judge.work < limit and (isinstance(rule, OrderRule) or rule in fired):
            rest = tuple(other for other in policy if other != rule)
            policy = rest if judge.is_better(tasks, policy, rest) else policy
    return policy


def without_eagerness(policy: Policy, tasks: Sequence[LiftedTask], judge: Judge) -> Policy:
    """Eager rules are slow on large problems, so only those stay eager that shorten plans."""
    before = policy
    for place, rule in reversed(list(enumerate(policy))):
        if isinstance(rule, StepRule) and rule.eager:
            other = (*policy[:place], replace(rule, eager=False), *policy[place + 1 :])
            policy = other if judge.gain(tasks, before, other) > -LEAST_GAIN / 2 else policy
    return policy
