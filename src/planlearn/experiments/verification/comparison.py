"""The rows in which a stored table differs from one that was computed again."""

import csv
import io
from collections.abc import Iterator, Mapping
from itertools import takewhile, zip_longest
from math import isclose
from pathlib import Path

from planlearn.errors import InputError
from planlearn.files import read_text

_TIMES = ("cpu_time", "training_time")
_TOLERANCE = 1e-3  # tables keep four digits, and another processor may round the last otherwise

Row = Mapping[str, str]


def rows_in(table: Path) -> dict[int, Row]:
    """By line."""
    reader = csv.DictReader(io.StringIO(read_text(table)), restval="")
    try:
        rows = [(reader.line_num, row) for row in reader]
    except csv.Error as error:
        raise InputError(str(error), table, reader.line_num) from None
    return dict(rows)


def differing_runs(stored: Path, fresh: Path) -> Iterator[str]:
    """Each fresh row is looked up by its settings, which stand before `outcome`."""
    own = list(rows_in(fresh).values())
    settings = list(takewhile(lambda column: column != "outcome", own[0]))
    known = {tuple(map(row.get, settings)): (line, row) for line, row in rows_in(stored).items()}
    for row in own:
        if found := known.get(tuple(map(row.get, settings))):
            timeless = {column: cell for column, cell in row.items() if column not in _TIMES}
            if changes := _changes(found[1], timeless):
                yield f"{stored}:{found[0]}: {_name(row)}: {changes}"
        else:
            yield f"{stored}: no row has {', '.join(f'{c} {row[c]}' for c in settings if row[c])}"


def differing_summaries(stored: Path, fresh: Path) -> Iterator[str]:
    """Row by row, in their order."""
    for found, row in zip_longest(rows_in(stored).items(), rows_in(fresh).values()):
        if found is None or row is None:
            yield f"{stored}: it has {'fewer' if row else 'more'} rows than its config gives"
            return
        if changes := _changes(found[1], row):
            yield f"{stored}:{found[0]}: {next(iter(row.values()))}: {changes}"


def _name(row: Row) -> str:
    return ", ".join(f"{column} {row[column]}" for column in ("domain", "method", "seed"))


def _changes(stored: Row, fresh: Row) -> str:
    return "; ".join(
        f"{column} is {stored.get(column) or 'blank'}, but comes out as {cell or 'blank'}"
        for column, cell in fresh.items()
        if not _agree(stored.get(column, ""), cell)
    )


def _agree(one: str, other: str) -> bool:
    try:
        if one.isdecimal() and other.isdecimal():
            return one == other
        return one == other or isclose(float(one), float(other), rel_tol=_TOLERANCE, abs_tol=1e-9)
    except ValueError:
        return False
