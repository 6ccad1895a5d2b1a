"""What the runs of every kind of experiment have: a key, and seeds that follow from it."""

import json
from collections.abc import Iterator, Mapping
from hashlib import sha256
from typing import Any, Protocol, TypeVar

from planlearn.specs import Spec

T = TypeVar("T")


class Run(Protocol):
    @property
    def key(self) -> str:
        """A hash of all that decides the result, and no more, so that experiments share runs."""

    @property
    def folder(self) -> str:
        """Under each stage's folder. The runs of a batch have the same."""


def in_sample(experiment: Spec, runs: Iterator[T]) -> Iterator[T]:
    """All of an experiment's runs, unless it has a `sample` of their positions."""
    sample = experiment.get("sample")
    return (run for place, run in enumerate(runs) if sample is None or place in sample)


def run_key(*parts: object) -> str:
    return digest([_portable(part) for part in parts])


def _portable(value: Any) -> Any:
    """Without paths, so that a key is the same on every machine."""
    if not isinstance(value, Mapping):
        return value
    return {name: _portable(part) for name, part in value.items() if name != "path"}


def digest(value: object) -> str:
    return sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]


def derive_seed(*parts: object) -> int:
    """A seed that depends on these parts only, so no other choice can shift it."""
    return int(digest(parts)[:8], 16)
