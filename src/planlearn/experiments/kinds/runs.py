"""What the runs of every kind of experiment have in common."""

from collections.abc import Collection, Iterator, Mapping
from typing import Protocol, TypeVar

from planlearn.analysis.columns import Value

T = TypeVar("T")
Point = Mapping[str, Value | None]  # of an experiment's grid, by column


class Run(Protocol):
    @property
    def domain(self) -> str: ...

    @property
    def key(self) -> str:
        """A hash of all that decides the result, and no more, so that experiments share runs."""

    @property
    def folder(self) -> str:
        """Under each stage's folder. The runs of a batch have the same."""


def in_sample(sample: Collection[int] | None, runs: Iterator[T]) -> Iterator[T]:
    """The runs at these positions, or with no sample all of them."""
    return (run for place, run in enumerate(runs) if sample is None or place in sample)
