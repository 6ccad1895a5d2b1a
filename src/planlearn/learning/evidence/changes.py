"""Where the traces show that an atom changed, though perhaps not at which step."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from planlearn.learning.evidence.arrays import UNKNOWN, Indices, Values
from planlearn.learning.evidence.sparse import SparseArrays


class Changes(NamedTuple):
    """Stretches of cells, in order. Some step leads into one of them and makes the change."""

    begin: Indices
    end: Indices  # the seen cell, which is part of the stretch

    def of(self, cells: Indices) -> Indices:
        """The change that each cell belongs to, or -1."""
        if not len(self.end):
            return np.full(len(cells), -1)
        number = np.minimum(np.searchsorted(self.end, cells), len(self.end) - 1)
        return np.where((self.begin[number] <= cells) & (cells <= self.end[number]), number, -1)


def _sightings(arrays: SparseArrays, known: Values, predicate: str) -> tuple[Indices, Indices]:
    """Each seen cell but the first of its chain, and the seen cell before it."""
    extent = arrays.extent[predicate]
    seen = np.flatnonzero(known[extent]) + extent.start
    chain = np.searchsorted(arrays.chains(predicate)[0], seen, side="right")
    follows = chain[1:] == chain[:-1]
    return seen[:-1][follows], seen[1:][follows]


def changes_of(
    arrays: SparseArrays, known: Values, predicate: str, value: int, also: Indices
) -> Changes:
    """The changes to a value. `also` are seen cells that a model must yet be changed to reach."""
    earlier, later = _sightings(arrays, known, predicate)
    is_change = (known[later] == value) & ((known[earlier] != value) | np.isin(later, also))
    return Changes(earlier[is_change] + 1, later[is_change])


def next_seen(
    arrays: SparseArrays, known: Values, predicates: Iterable[str]
) -> tuple[Values, Values]:
    """For each cell the value seen next, and that value only where it was also seen last."""
    following, steady = known.copy(), known.copy()
    for predicate in predicates:
        earlier, later = _sightings(arrays, known, predicate)
        extent = arrays.extent[predicate]
        lasts = np.where(known[earlier] == known[later], known[later], UNKNOWN)
        for filled, value in ((following, known[later]), (steady, lasts)):
            jumps = np.zeros(extent.stop - extent.start + 1, dtype=np.int8)
            jumps[earlier + 1 - extent.start] += value.astype(np.int8)
            jumps[later - extent.start] -= value.astype(np.int8)
            filled[extent] += np.cumsum(jumps[:-1], dtype=np.int8)
    return following, steady
