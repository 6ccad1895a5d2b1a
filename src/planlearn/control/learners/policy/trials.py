"""How well rules do on problems, without search."""

from collections.abc import Iterable, Sequence
from math import log
from typing import NamedTuple

from planlearn.planning.policy.execution import Execution, LiftedTask
from planlearn.planning.rules import PolicyRule, StepRule

Policy = tuple[PolicyRule, ...]

# Far less than in use, so that small problems show how rules do where few goals can be compared.
GOAL_CHOICE_WORK = 2_000
LEAST_GAIN = 0.015  # about that share of a plan's length. Less is likely to be chance
_UNSOLVED = 3.0  # the loss for a failure, where a plan that is twice as long costs 0.7
_MISSING = 3.0  # more, times the share of goals that are not done


class Trial(NamedTuple):
    length: int | None  # None if the rules fail
    missing: float  # the share of goals not done
    fired: frozenset[StepRule]


class Judge:
    """Runs policies on problems, and keeps count of the work."""

    def __init__(self) -> None:
        self.work = 0
        self._trials: dict[tuple[LiftedTask, Policy], Trial] = {}

    def trial(self, task: LiftedTask, policy: Policy) -> Trial:
        if (found := self._trials.get((task, policy))) is None:
            before = task.store.work
            execution = Execution(task, policy, GOAL_CHOICE_WORK)
            execution.follow()
            missing = 1 - len(execution.agenda.done) / (len(task.goals) or 1)
            length = len(execution.plan()) if execution.goal_holds() else None
            found = self._trials[task, policy] = Trial(length, missing, frozenset(execution.fired))
            self.work += task.store.work - before + len(policy) + len(task.goals)
        return found

    def failures(self, tasks: Iterable[LiftedTask], policy: Policy) -> list[LiftedTask]:
        return [task for task in tasks if self.trial(task, policy).length is None]

    def fired(self, tasks: Iterable[LiftedTask], policy: Policy) -> set[StepRule]:
        return {rule for task in tasks for rule in self.trial(task, policy).fired}

    def gain(
        self, tasks: Sequence[LiftedTask], old: Policy, new: Policy, patiently: bool = False
    ) -> float:
        """The mean loss that a change saves. It stops early if the change is plainly bad."""
        total = 0.0
        for number, task in enumerate(tasks, 1):
            total += _saving(self.trial(task, old), self.trial(task, new))
            is_bad = total < -2 * _UNSOLVED or (number >= 8 and total < -0.02 * number)
            if is_bad and not patiently:
                break
        return total / (len(tasks) or 1)

    def is_better(self, tasks: Sequence[LiftedTask], old: Policy, new: Policy) -> bool:
        return self.gain(tasks, old, new) > LEAST_GAIN


def _saving(old: Trial, new: Trial) -> float:
    if old.length is not None and new.length is not None:
        return log((old.length + 1) / (new.length + 1))
    return _failure(old) - _failure(new)


def _failure(trial: Trial) -> float:
    return 0 if trial.length is not None else _UNSOLVED + _MISSING * trial.missing
