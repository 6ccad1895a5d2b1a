"""Short conjunctions that never hold in some rows, and do in others.

Their negations are the negative, disjunctive and quantified conditions.
"""

from collections.abc import Collection, Iterator
from itertools import islice

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, TRUE, Mask
from planlearn.learning.formulas import Literal, Pattern, Variables
from planlearn.learning.learners.exact.language.atoms import narrowed
from planlearn.learning.learners.exact.language.tables import Table
from planlearn.pddl.model import Domain

MAX_PATTERNS = 3000  # from one table, the shortest first
_MANY_LITERALS = 150  # beyond which a third literal can only be an inequality


def absent_patterns(
    signature: Domain,
    table: Table,
    variables: Variables,
    is_good: Mask,
    changing: Collection[str],
    length: int,
) -> Iterator[tuple[Pattern, Mask]]:
    """The shortest patterns that no good parent row has, with the parents that have them."""
    literals, columns = _distinct(table, variables)
    good = is_good[table.parent]
    is_unequal = np.array([literal.atom.predicate == "=" for literal in literals], dtype=bool)
    is_anchor = np.array([literal.positive for literal in literals], dtype=bool)
    others, parent = columns[:, ~good], table.parent[~good]
    found = _absent(columns[:, good], others, is_anchor, is_unequal, length)
    own = {variable.name for variable in variables}
    for numbers in islice(found, MAX_PATTERNS):
        parts = tuple(literals[number] for number in numbers)
        terms = {arg for part in parts for arg in part.atom.args if arg[0] == "?"} - own
        is_fixed = not terms and all(part.atom.predicate not in changing for part in parts)
        if not is_fixed and not (variables and is_unequal[list(numbers)].all()):
            has = np.zeros(len(is_good), dtype=bool)
            has[parent[others[list(numbers)].all(axis=0)]] = True
            true = [part.atom for part in parts if part.positive]
            yield Pattern(tuple(narrowed(signature, v, true) for v in variables), parts), has


def _distinct(table: Table, variables: Variables) -> tuple[list[Literal], Mask]:
    """The literals with the rows in which they hold. The first stands for all that agree."""
    found: dict[bytes, tuple[Literal, Mask]] = {}
    order = sorted(range(len(table.atoms)), key=lambda n: table.atoms[n].predicate != "=")
    for positive, value in ((True, TRUE), (False, FALSE)):
        for number in order:
            atom, column = table.atoms[number], table.values[number] == value
            if column.any() and not (variables and positive and atom.predicate == "="):
                found.setdefault(np.packbits(column).tobytes(), (Literal(atom, positive), column))
    columns = np.array([column for _, column in found.values()], dtype=bool)
    return [one for one, _ in found.values()], columns.reshape(len(found), len(table.rows))


def _together(columns: Mask) -> Mask:
    """For each two literals, whether some row has both."""
    ones = columns.astype(np.float32)
    together: Mask = ones @ ones.T > 0
    return together


def _absent(
    good: Mask, others: Mask, is_anchor: Mask, is_unequal: Mask, length: int
) -> Iterator[tuple[int, ...]]:
    occurs = good.any(axis=1)
    yield from ((int(number),) for number in np.flatnonzero(~occurs & others.any(axis=1)))
    if length < 2:
        return
    live = np.flatnonzero(occurs)
    good, others, is_anchor, is_unequal = (
        good[live],
        others[live],
        is_anchor[live],
        is_unequal[live],
    )
    pairs = _together(good)
    yield from map(tuple, live[np.argwhere(np.triu(~pairs & _together(others), 1))].tolist())
    if length < 3:
        return
    last = is_unequal[:, None] | is_unequal[None, :]
    for allowed in (last, ~last) if len(live) <= _MANY_LITERALS else (last,):
        for first in np.flatnonzero(is_anchor).tolist():
            # An earlier positive literal has had its turn.
            beside = pairs[first] & ~(is_anchor & (np.arange(len(live)) <= first))
            rest, among = np.flatnonzero(beside), np.ix_(beside, beside)
            is_new = pairs[among] & allowed[among]
            if is_new.any():
                is_new &= ~_together(good[:, good[first]][rest])
                is_new &= _together(others[:, others[first]][rest])
                for pair in live[rest[np.argwhere(np.triu(is_new, 1))]].tolist():
                    yield int(live[first]), *pair
