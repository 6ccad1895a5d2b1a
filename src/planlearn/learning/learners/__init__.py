"""Takes the name of a method. A new one is a file here and a line in the table below.
Gives its learner: a function from a signature, traces and settings to an action model.
"""

from collections.abc import Callable, Iterable
from importlib import import_module
from typing import NamedTuple

from planlearn.errors import InputError, unknown
from planlearn.learning.settings import Finish, Progress, Settings
from planlearn.pddl.model import Domain
from planlearn.traces.model import Trace

Learner = Callable[[Domain, Iterable[Trace], Settings, Progress], Finish]

_MARKOV = (
    "language",
    "condition_length",
    "threshold",
    "constraints",
    "sigma",
    "action_terms",
    "closed_world",
    "prior_mean",
    "screening",
    "pruning",
    "unit_clauses",
    "equal_weights",
)
_MAXSAT = ("support", "causal_links", "advance")
_MAPPED = ("sources", "source_weight", "guided_mappings", "source_filter", "filter_share")
_NAMED = ("text", "similarity", "similarity_table")


class Method(NamedTuple):
    # A module is named and not imported, so that the hash of one learner's code leaves out the
    # others.
    module: str
    function: str
    settings: tuple[str, ...]  # that it reads
    takes_partial_steps: bool = False  # if not, it gets the stretches between such steps


_EXACT = ("language", "condition_length", "noise", "sources", "safe")
_LEARNERS = {
    "exact": Method("exact.learner", "exact", _EXACT, takes_partial_steps=True),
    "arms": Method("arms", "arms", _MAXSAT),
    "lamp": Method("lamp.learner", "lamp", _MARKOV),
    "t-lamp": Method("tramp", "t_lamp", (*_MARKOV, *_MAPPED)),
    "laws": Method("laws", "laws", (*_MAXSAT, "sources", *_NAMED, "gamma")),
    "tramp": Method("tramp", "tramp", (*_MARKOV, *_MAPPED, *_NAMED, "instantiation")),
}
METHODS = tuple(_LEARNERS)
DEFAULT_METHOD = "exact"


def method_named(method: str) -> Method:
    if method not in METHODS:
        raise InputError(unknown("method", str(method), METHODS))
    return _LEARNERS[method]


def settings_of(method: str) -> tuple[str, ...]:
    """The names of the settings that a method reads."""
    return method_named(method).settings


def module_of(method: str) -> str:
    """The name of the module that holds a method."""
    return f"{__name__}.{method_named(method).module}"


def learner_of(method: str) -> Learner:
    module = import_module(module_of(method))
    learner: Learner = getattr(module, method_named(method).function)
    return learner
