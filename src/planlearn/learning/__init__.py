"""Takes a signature, traces and settings.
Gives an action model. Imports run from evidence to hypotheses, transfer and learners.
"""

import warnings
from collections.abc import Iterable, Iterator
from dataclasses import fields, replace
from typing import Any

from planlearn.errors import InputError, InputWarning, unknown
from planlearn.learning.hypotheses.candidates import declared_language
from planlearn.learning.learners import (
    DEFAULT_METHOD,
    METHODS,
    learner_of,
    method_named,
    settings_of,
)
from planlearn.learning.settings import SELECTION_SETTINGS, Finish, Learned, Progress, Settings
from planlearn.pddl.model import Cost, Domain
from planlearn.traces.model import Trace
from planlearn.traces.steps import whole_parts

__all__ = [
    "DEFAULT_METHOD",
    "METHODS",
    "SELECTION_SETTINGS",
    "Learned",
    "Settings",
    "learn",
    "prepare",
    "settings_of",
]

_NO_TRACES = "traces must be a list of traces, as read_traces gives them"


def learn(
    domain: Domain,
    traces: Iterable[Trace],
    method: str = DEFAULT_METHOD,
    *,
    progress: Progress | None = None,
    **settings: Any,
) -> Learned:
    """Learn the actions of `domain`, whose own preconditions and effects are ignored.

    `settings` are the fields of `Settings`. `progress` is told what is being done.
    """
    known = [field.name for field in fields(Settings)]
    for name in settings:
        if name not in known:
            raise InputError(unknown("setting", name, known))
    chosen = Settings(**settings)
    for name in settings:
        is_moot = getattr(chosen, name) in (getattr(Settings, name), "strips")
        if name not in (*settings_of(method), "seed", "safe") and not is_moot:
            warnings.warn(f"{method} does not use the setting {name}", InputWarning, stacklevel=2)
    return prepare(domain, traces, method, chosen, progress)(chosen)


def prepare(
    signature: Domain,
    traces: Iterable[Trace],
    method: str,
    settings: Settings,
    progress: Progress | None = None,
) -> Finish:
    """Do the work that no value of `SELECTION_SETTINGS` changes. The result does the rest."""
    if not isinstance(signature, Domain):
        raise InputError("the domain must be a Domain, as read_domain gives it")
    if not isinstance(traces, Iterable):
        raise InputError(_NO_TRACES)
    learner = learner_of(method)
    if settings.safe and "safe" not in settings_of(method):
        raise InputError(f"{method} cannot promise valid plans: only exact has the setting safe")
    if settings.language:
        signature = replace(signature, requirements=frozenset({f":{settings.language}"}))
    settings = replace(settings, language=settings.language or declared_language(signature))
    taken: set[str] = set()
    takes_partial_steps = method_named(method).takes_partial_steps

    def noted() -> Iterator[Trace]:
        for trace in traces:
            if not isinstance(trace, Trace):
                raise InputError(_NO_TRACES)
            for part in [trace] if takes_partial_steps else whole_parts([trace]):
                taken.update(step.action for step in part.steps)
                yield part

    finish = learner(signature.signature(), noted(), settings, progress or (lambda _: None))
    if takes_partial_steps:  # only the learner knows which of them it could use
        taken = signature.actions.keys() - finish(settings).unseen
    if unseen := [name for name in signature.actions if name not in taken]:
        warnings.warn(f"no trace takes the action {', '.join(unseen)}", InputWarning, stacklevel=2)
    return lambda chosen: _with_unit_costs(finish(chosen))


def _with_unit_costs(learned: Learned) -> Learned:
    """Where no costs were learned, each action costs 1, or planners would take it to be free."""
    domain = learned.domain
    if not domain.has_costs or any(action.costs for action in domain.actions.values()):
        return learned
    actions = {name: replace(action, costs=(Cost(1),)) for name, action in domain.actions.items()}
    notes = (*learned.notes, "costs: not learned, so every action costs 1")
    return replace(learned, domain=replace(domain, actions=actions), notes=notes)
