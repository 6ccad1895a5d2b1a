"""Takes a domain, with training problems or a file of rules.
Gives control rules for the means-ends planner, or a policy for the planner of that name.
"""

import warnings
from collections.abc import Callable, Iterable
from inspect import signature
from typing import Any

from planlearn.control.checking import without_harmful
from planlearn.control.held_out import format_held_out, split
from planlearn.control.learners import METHODS, Check, check_of, learner_of
from planlearn.control.rules.reader import parse_rules, read_rules
from planlearn.control.rules.subsumption import subsumes
from planlearn.control.rules.writer import format_rules
from planlearn.errors import InputError, InputWarning, unknown
from planlearn.pddl.model import Domain, Problem
from planlearn.pddl.sexpr import plural
from planlearn.planning.rules import AnyRule, Rule

__all__ = [
    "METHODS",
    "Rule",
    "format_rules",
    "learn_rules",
    "parse_rules",
    "read_rules",
    "subsumes",
]


def learn_rules(
    domain: Domain,
    problems: Iterable[Problem],
    method: str = "hamlet",
    *,
    progress: Callable[[str], object] | None = None,
    check: bool | None = None,
    report: Callable[[str], object] | None = None,
    **settings: Any,
) -> tuple[AnyRule, ...]:
    """Learn control rules by solving `problems`. `progress` is told what is being done.

    With `check`, some problems are held out, and the rules that do harm on those are dropped.
    `report` is then told how the remaining rules do there. Only `policy` checks by default.
    """
    learner = learner_of(method)
    known = [p.name for p in signature(learner).parameters.values() if p.kind is p.KEYWORD_ONLY]
    for name in settings:
        if name not in known:
            raise InputError(unknown(f"{method} setting", name, known))
    progress = progress or (lambda _: None)
    own_check = check_of(method)
    if not (own_check if check is None else check):
        return tuple(learner(domain, problems, progress, **settings))
    training, held_out = split(list(problems))
    rules = tuple(learner(domain, training, progress, **settings))
    checking: Check = own_check or without_harmful
    checked = checking(rules, domain, held_out, progress)
    if not checked.is_finished:
        message = "the check ran out of work, so it may have kept or dropped too many rules"
        warnings.warn(message, InputWarning, stacklevel=2)
    if report:
        if held_out:
            report(f"the check kept {len(checked.rules)} of {plural(len(rules), 'rule')}")
        report(format_held_out(checked.held_out))
    return checked.rules
