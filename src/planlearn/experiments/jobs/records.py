"""The results of batches as JSON, and rows as CSV."""

import csv
import io
import json
import warnings
from collections.abc import Collection, Iterable, Mapping, Sequence
from math import isnan
from pathlib import Path
from typing import Any

from planlearn.errors import InputWarning
from planlearn.files import write_whole
from planlearn.outcomes import FAULTS, SUCCESSES, Result


def write_results(path: str, results: Mapping[str, Result], only: str | None = None) -> None:
    """The results of a batch, by run. Each failure, or `only` one sort, is a line in the log."""
    for key, result in results.items():
        if result["outcome"] not in SUCCESSES and only in (None, result["outcome"]):
            _log(key, result)
    write_whole(path, json.dumps(results))


def write_saves(path: str, saves: Sequence[Result]) -> None:
    """The same for a run on control rules, which has a result for each saved rule set."""
    for save in saves:
        faults = [one for one in save.get("searches", ()) if one["outcome"] in FAULTS]
        for result in faults if save["outcome"] in SUCCESSES else [save]:
            _log(Path(path).stem, result)
    write_whole(path, json.dumps(saves))


def _log(key: str, result: Result) -> None:
    line = f"run {key}: {result['outcome']} {result.get('message', '')}".strip()
    warnings.warn(line, InputWarning, stacklevel=1)


def read_results(files: Iterable[str]) -> dict[str, Any]:
    """The results of several batches, by run. Where two hold a run, their columns are united."""
    results: dict[str, Any] = {}
    for file in files:
        found = json.loads(Path(file).read_bytes())
        if isinstance(found, list):  # the saves of the one run that the file is named after
            results[Path(file).stem] = found
        else:
            results |= {key: result | results.get(key, {}) for key, result in found.items()}
    return results


def write_csv(
    path: str,
    columns: Sequence[str],
    rows: Iterable[Mapping[str, object]],
    measured: Collection[str] = (),
) -> None:
    """Measurements keep four digits and other numbers six, so that tables stay small."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    digits = {name: 4 if name in measured else 6 for name in columns}
    writer.writerows([_cell(row.get(name), digits[name]) for name in columns] for row in rows)
    write_whole(path, text.getvalue())


def _cell(value: object, digits: int) -> object:
    if isinstance(value, float):
        return "" if isnan(value) else f"{round(value, 12) + 0:.{digits}g}"
    # A spreadsheet would run a file name such as `=cmd()` as a formula.
    is_formula = isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r"))
    return f"'{value}" if is_formula and not _is_number(str(value)) else value


def _is_number(text: str) -> bool:
    return text[1:].replace(".", "", 1).isdecimal()
