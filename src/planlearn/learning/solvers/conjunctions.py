"""A beam search for a conjunction that covers many changes and admits no counter-example.

Sets of rows are the bits of an integer. The rows that could each explain one change lie together
and are followed by a spare bit, so one addition carries into the spare bits of the covered changes.
"""

from collections.abc import Sequence
from heapq import nlargest
from math import log
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Indices = NDArray[np.signedinteger[Any]]
Mask = NDArray[np.bool_]
BEAM = 6
MAX_LENGTH = 12
TIE = 1e-9


class Conjunction(NamedTuple):
    parts: tuple[int, ...]
    cost: float  # in changes explained
    covers: int  # the rows of changes in which it may hold
    admits: int  # the counter-examples in which it holds
    changes: int = 0  # how many it covers

    @property
    def value(self) -> float:
        return self.changes - self.admits.bit_count() - self.cost


class Examples:
    """Rows with the change that each could explain, or -1. The `seed` must be covered."""

    def __init__(self, change: Indices, is_counter: Mask, seed: int) -> None:
        rows = np.flatnonzero(change >= 0)
        self._rows = rows[np.argsort(change[rows], kind="stable")]
        changes, number, counts = np.unique(
            change[self._rows], return_inverse=True, return_counts=True
        )
        self._places = np.arange(len(rows)) + number
        self._counter = np.flatnonzero(is_counter)
        spare = np.zeros((2, len(rows) + len(changes)), dtype=bool)
        spare[0, np.cumsum(counts + 1) - 1] = True
        spare[1, (np.cumsum(counts + 1) - 1)[changes == seed]] = True
        self.spares, self.seed = _integers(spare)
        self.rows = ((1 << spare.shape[1]) - 1) ^ self.spares
        self.empty = Conjunction((), 0, self.rows, (1 << len(self._counter)) - 1, len(changes))

    def singles(self, covers: Mask, admits: Mask, costs: Sequence[float]) -> list[Conjunction]:
        """The conditions that could help, given the rows that each covers and admits."""
        spread = np.zeros((len(covers), self.spares.bit_length()), dtype=bool)
        spread[:, self._places] = covers[:, self._rows]
        both = zip(_integers(spread), _integers(admits.take(self._counter, axis=1)), strict=True)
        found: dict[tuple[int, int], Conjunction] = {}
        for number, sets in sorted(enumerate(both), key=lambda pair: costs[pair[0]]):
            if (sets[0] + self.rows) & self.seed and sets[1] != self.empty.admits:
                found.setdefault(sets, Conjunction((number,), costs[number], *sets))
        return list(found.values())


def _integers(table: Mask) -> list[int]:
    packed = np.packbits(table, axis=1, bitorder="little")
    return [int.from_bytes(row.tobytes(), "little") for row in packed]


def search(
    examples: Examples, singles: Sequence[Conjunction], floor: float, short: int, is_exact: bool
) -> list[Conjunction]:
    """The conjunctions met that could be worth over `floor`. Parts beyond `short` cost double."""
    beam = [examples.empty]
    met = {(beam[0].covers, beam[0].admits): beam[0]}
    rows, spares, seed = examples.rows, examples.spares, examples.seed
    chance = beam[0].changes / max(1, beam[0].changes + beam[0].admits.bit_count())

    def promise(one: Conjunction) -> float:  # the gain of Quinlan's FOIL
        share = one.changes / (one.changes + one.admits.bit_count())
        return one.changes * log(share / chance) - one.cost

    for length in range(MAX_LENGTH):
        longer = []
        for parts, cost, covers, admits, _ in beam:
            for single in singles:
                fewer = admits & single.admits
                if fewer == admits:
                    continue
                left = covers & single.covers
                covered = (left + rows) & spares
                total = cost + single.cost * (1 if length < short else 2)
                count = covered.bit_count() if covered & seed else 0
                if not count or count - total <= floor + TIE:
                    continue
                if (left, fewer) in met and met[left, fewer].cost <= total + TIE:
                    continue
                met[left, fewer] = Conjunction(parts + single.parts, total, left, fewer, count)
                if fewer:
                    longer.append(met[left, fewer])
                elif is_exact:
                    floor = max(floor, met[left, fewer].value)
        beam = nlargest(BEAM, (c for c in longer if c.changes - c.cost > floor), key=promise)
    return list(met.values())


def pruned(examples: Examples, singles: Sequence[Conjunction], found: Conjunction) -> list[int]:
    """The parts that some counter-example needs."""
    admits = {single.parts[0]: single.admits for single in singles}
    kept = list(found.parts)
    for part in found.parts:
        left = examples.empty.admits
        for other in kept:
            left &= admits[other] if other != part else left
        if left == found.admits:
            kept.remove(part)
    return kept
