"""The smallest sets of items that no good row has together, though some other row does."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

Mask = NDArray[np.bool_]
_MANY_ITEMS = 150  # beyond which a set of three must have a cheap item


def absent_sets(
    good: Mask, others: Mask, is_anchor: Mask, is_cheap: Mask, length: int
) -> Iterator[tuple[int, ...]]:
    """The tables are item by row. Sets have up to three items, and one of three has an anchor."""
    occurs = good.any(axis=1)
    for item in np.flatnonzero(~occurs & others.any(axis=1)).tolist():
        yield (item,)
    if length < 2:
        return
    live = np.flatnonzero(occurs)
    good, others = good[live], others[live]
    pairs = _together(good)
    for pair in live[np.argwhere(np.triu(~pairs & _together(others), 1))].tolist():
        yield tuple(pair)
    if length < 3:
        return
    is_anchor = is_anchor[live]
    has_cheap = np.logical_or.outer(is_cheap[live], is_cheap[live])
    for allowed in (has_cheap, ~has_cheap) if len(live) <= _MANY_ITEMS else (has_cheap,):
        for first in np.flatnonzero(is_anchor).tolist():
            has_had_turn = is_anchor & (np.arange(len(live)) <= first)
            rest = np.flatnonzero(pairs[first] & ~has_had_turn)
            among = np.ix_(rest, rest)
            is_new = pairs[among] & allowed[among]
            if is_new.any():
                is_new &= ~_together(good[:, good[first]][rest])
                is_new &= _together(others[:, others[first]][rest])
                for pair in live[rest[np.argwhere(np.triu(is_new, 1))]].tolist():
                    yield int(live[first]), *pair


def _together(table: Mask) -> Mask:
    """For each two items, whether some row has both."""
    ones = table.astype(np.float32)
    together: Mask = ones @ ones.T > 0
    return together
