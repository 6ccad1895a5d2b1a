"""Telling the user which runs failed, why, and where their logs are."""

import csv
import re
import warnings
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from planlearn.errors import InputWarning
from planlearn.outcomes import SUCCESSES

MAX_CAUSES = 5  # shown of one table
_RUN_LOGS = ("learn", "score", "search", "time_search")  # a search also tells of its training
_FAILED = re.compile(r"^warning: run (\w{12})\w*: ([\w-]+)", re.M)
_GUARD = re.compile(r"^'(?=[-=+@\t\r])")  # what keeps a spreadsheet from running a cell

Row = dict[str, str]


def tell_failures(table: Path) -> bool:
    """Warn of a table's failed runs or problems, and give whether any succeeded."""
    with table.open(encoding="utf-8", newline="") as file:
        found = enumerate(csv.DictReader(file))
        # A run fills several rows if its method ignores a swept setting.
        rows = list({row.get("run", number): row for number, row in found}.values())
    if failed := [row for row in rows if row["outcome"] not in SUCCESSES]:
        counts = Counter(row["outcome"] for row in failed)
        _warn(f"{table} has failures: {', '.join(f'{n} {name}' for name, n in counts.items())}")
        _tell_causes(failed, table.parents[1] / "logs")
    return len(failed) < len(rows)


def _tell_causes(failed: Sequence[Row], folder: Path) -> None:
    causes: dict[tuple[str, str], list[Row]] = {}
    for row in failed:
        if "run" in row or row["message"]:
            causes.setdefault((row.get("method", row["domain"]), row["outcome"]), []).append(row)
    logs = _logs(folder) if "run" in failed[0] else {}
    for (who, outcome), (first, *others) in list(causes.items())[:MAX_CAUSES]:
        more = f" and {len(others)} more" if others else ""
        line = ": ".join(filter(None, (who, outcome, _GUARD.sub("", first["message"]))))
        log = logs.get((first.get("run", "")[:12], outcome))
        _warn(f"{line} (see {log}{more})" if log else line)
    if len(causes) > MAX_CAUSES:
        _warn(f"the report lists {len(causes) - MAX_CAUSES} more causes; the logs are in {folder}")


def _logs(folder: Path) -> dict[tuple[str, str], Path]:
    """The newest log that tells of each failed run, by the start of its key and its outcome."""
    files = [file for stage in _RUN_LOGS for file in (folder / stage).rglob("*.log")]
    return {
        run: file
        for file in sorted(files, key=lambda one: one.stat().st_mtime_ns)
        for run in _FAILED.findall(file.read_text(encoding="utf-8", errors="replace"))
    }


def _warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=1)
