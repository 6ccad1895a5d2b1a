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
from planlearn.learning.solvers.absences import absent_sets
from planlearn.pddl.model import Domain

MAX_PATTERNS = 3000  # from one table, the shortest first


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
    found = absent_sets(columns[:, good], others, is_anchor, is_unequal, length)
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
