"""How well rules do on problems, without search."""

from collections.abc import Iterable, Sequence
from math import log
from typing import NamedTuple

from planlearn.planning.policy.course import Course, Setting
from planlearn.planning.policy.rules import PolicyRule, StepRule

Policy = tuple[PolicyRule, ...]

# Far less than in use, so that small problems show how rules do where few goals can be compared.
CHOOSING = 2_000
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
        self._trials: dict[tuple[Setting, Policy], Trial] = {}

    def trial(self, setting: Setting, policy: Policy) -> Trial:
        if (found := self._trials.get((setting, policy))) is None:
            before = setting.store.work
            course = Course(setting, policy, CHOOSING)
            course.follow()
            missing = 1 - len(course.agenda.done) / (len(setting.goals) or 1)
            length = len(course.plan()) if course.has_arrived() else None
            found = self._trials[setting, policy] = Trial(length, missing, frozenset(course.fired))
            self.work += setting.store.work - before + len(policy) + len(setting.goals)
        return found

    def failures(self, settings: Iterable[Setting], policy: Policy) -> list[Setting]:
        return [setting for setting in settings if self.trial(setting, policy).length is None]

    def fired(self, settings: Iterable[Setting], policy: Policy) -> set[StepRule]:
        return {rule for setting in settings for rule in self.trial(setting, policy).fired}

    def gain(
        self, settings: Sequence[Setting], old: Policy, new: Policy, patiently: bool = False
    ) -> float:
        """The mean loss that a change saves. It stops early if the change is plainly bad."""
        total = 0.0
        for number, setting in enumerate(settings, 1):
            total += _saving(self.trial(setting, old), self.trial(setting, new))
            is_bad = total < -2 * _UNSOLVED or (number >= 8 and total < -0.02 * number)
            if is_bad and not patiently:
                break
        return total / (len(settings) or 1)

    def is_better(self, settings: Sequence[Setting], old: Policy, new: Policy) -> bool:
        return self.gain(settings, old, new) > LEAST_GAIN


def _saving(old: Trial, new: Trial) -> float:
    if old.length is not None and new.length is not None:
        return log((old.length + 1) / (new.length + 1))
    return _failure(old) - _failure(new)


def _failure(trial: Trial) -> float:
    return 0 if trial.length is not None else _UNSOLVED + _MISSING * trial.missing
