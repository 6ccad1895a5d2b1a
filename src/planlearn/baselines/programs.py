"""The ways to start a learner or a planner in a process of its own."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Function(NamedTuple):
    """A config's `callable`."""

    place: str  # a module's name, or the path of a Python file
    name: str
    options: Mapping[str, object] = {}
    path: Sequence[str] = ()  # the folders in which Python looks first for a module
    packages: Mapping[str, str | None] = {}  # with their versions; None if not installed
    fingerprint: str = ""  # of the code, so that an edit makes it run again
    is_file: bool = False


class Command(NamedTuple):
    """A config's `command`."""

    arguments: Sequence[str]  # with placeholders
    path: Sequence[str] = ()
    packages: Mapping[str, str | None] = {}
    fingerprint: str = ""


class FastDownward(NamedTuple):
    """A config's `adapter: fast-downward`."""

    alias: str = "lama-first"
    packages: Mapping[str, str | None] = {}


class OwnPlanner(NamedTuple):
    arguments: Sequence[str]  # of `planlearn solve`


Baseline = Function | Command
ExternalPlanner = Function | Command | FastDownward
