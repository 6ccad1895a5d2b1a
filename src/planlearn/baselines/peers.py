"""What the adapters of other people's learners share."""

from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from types import ModuleType

from planlearn.errors import InputError, unknown
from planlearn.pddl import Domain
from planlearn.pddl.model import (
    Not,
)
from planlearn.pddl.simulator import World
from planlearn.traces import Observation, Trace


def optional(module: str) -> Callable[[], ModuleType]:
    """A peer's module, or its absence when it is asked for.

    It is imported at once, so that a run's time leaves that out and its numpy gets the seed.
    """
    try:
        found = import_module(module)
    except ImportError as error:
        cause = f"{error}; docs/peers.md names the extra of planlearn that installs it"

        def missing() -> ModuleType:
            raise InputError(cause)

        return missing
    return lambda: found


def relevant(signature: Domain, trace: Trace) -> Trace:
    """The trace without the atoms that no step's arguments and the constants could form.

    These say nothing about a STRIPS action, and OffLAM spends most of its time on them.
    """
    scopes = {frozenset([*step.args, *signature.constants]) for step in trace.steps}
    ground = World(signature, trace.objects).atoms()
    atoms = frozenset(a for a in ground if any(scope.issuperset(a.args) for scope in scopes))
    states = (
        Observation(seen.true & atoms, atoms - seen.true if seen.complete else seen.false & atoms)
        for seen in trace.observations()
    )
    return Trace(trace.objects, tuple(states), trace.steps, name=trace.name)


def treatment(negative_preconditions: str) -> Callable[[Domain], Domain]:
    """What an adapter's option of this name does to the peer's model."""
    choices = ("keep", "strike")
    if negative_preconditions not in choices:
        raise InputError(
            unknown("value of negative_preconditions", str(negative_preconditions), choices)
        )
    return _struck if negative_preconditions == "strike" else lambda model: model


def _struck(model: Domain) -> Domain:
    """The model without negative preconditions, inequalities included."""
    actions = {
        name: replace(a, preconditions=tuple(p for p in a.preconditions if not isinstance(p, Not)))
        for name, a in model.actions.items()
    }
    return replace(model, actions=actions)
