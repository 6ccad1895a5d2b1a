"""Takes the name of a method. A new one is a folder here and a line in the table below.
Gives its learner: a function from a domain and training problems to control rules.
"""

from collections.abc import Callable, Iterable
from importlib import import_module
from typing import Any

from planlearn.control.held_out import Checked
from planlearn.errors import InputError, unknown
from planlearn.planning.rules import AnyRule

Learner = Callable[..., Iterable[AnyRule]]  # of (domain, problems, progress, *, settings)
Check = Callable[..., Checked[Any]]  # of (rules, domain, held-out problems, progress)

# A module is named and not imported, so that the hash of one learner's code leaves out the others.
_LEARNERS = {
    "hamlet": "hamlet.learner:hamlet",
    "gebl": "gebl.learner:gebl",
    "policy": "policy.learner:policy",
}
METHODS = tuple(_LEARNERS)


def module_of(method: str) -> str:
    """The name of the module that holds a method."""
    if method not in _LEARNERS:
        raise InputError(unknown("method", method, METHODS))
    return f"{__name__}.{_LEARNERS[method].partition(':')[0]}"


def learner_of(method: str) -> Learner:
    module = import_module(module_of(method))
    learner: Learner = getattr(module, _LEARNERS[method].partition(":")[2])
    return learner


def check_of(method: str) -> Check | None:
    """The function `check` beside a learner, if it has its own way to check its rules."""
    return getattr(import_module(module_of(method)), "check", None)
