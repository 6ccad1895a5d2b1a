"""Checking the entry of a figure, summary table or claim against the table that it reads."""

from collections.abc import Mapping, Sequence
from math import isclose
from typing import Any

from planlearn.analysis.columns import BEHAVIOUR, TRANSFER, Value
from planlearn.analysis.settings import Range
from planlearn.errors import InputError, unknown
from planlearn.experiments.config.yaml_file import Document, Entry, Key, listed
from planlearn.experiments.kinds.kind import Table

_SETTING_KEYS = ("x", "series", "rows", "columns", "by", "axis", "each", "compare")
CLAIM_NEEDS = {
    "lowest": ("axis", "value"),
    "highest": ("axis", "value"),
    "ordering": ("axis", "values"),
    "similar": ("axis", "values"),
    "below": ("versus",),
    "falls": ("axis",),
    "rises": ("axis",),
    "growth": ("axis", "degree"),
    "tracks": ("axis", "versus"),
    "at-least": ("paper",),
    "at-most": ("paper",),
    "positive": (),
}


def check_output(
    document: Document, key: Key, entry: Entry, readable: Mapping[str, Table], scores_models: bool
) -> None:
    """`key` is the section and the name. `scores_models` is said of the experiment in `from`."""
    section = key[0]
    known = [name for name in readable if name != "domains" or section == "tables"]
    if entry["from"] not in known:
        raise document.error((*key, "from"), unknown("experiment", entry["from"], known))
    check = _Checks(document, key, entry, readable[entry["from"]])
    if section == "figures" and entry.get("kind") == "coverage":
        check.coverage()
    else:
        check.settings()
    check.scores(scores_models)
    check.rows()
    if section == "figures":
        check.figure()
    elif section == "tables":
        check.table()
    else:
        check.claim()


class _Checks:
    def __init__(self, document: Document, key: Key, entry: Entry, table: Table) -> None:
        self._document, self._key, self._entry = document, key, entry
        self._source, self._grid, self._scores = entry["from"], table.grid, table.measured

    def _error(self, cause: str, *place: str) -> InputError:
        return self._document.error((*self._key, *place), cause)

    def _items(self, role: str) -> list[Any]:
        return listed(self._entry.get(role, []))

    def _setting(self, name: str, *place: str) -> None:
        if name not in self._grid:
            raise self._error(unknown("setting", name, self._grid), *place)

    def _value(self, setting: str, value: Any, *place: str) -> None:
        values = self._grid[setting]
        if not _is_among(value, values):
            taken = ", ".join(f"{v:g}" if isinstance(v, float) else str(v) for v in values)
            cause = f"{self._source} has no runs with {setting} = {value}, only with {taken}"
            raise self._error(cause, *place)

    def settings(self) -> None:
        for role in _SETTING_KEYS:
            for name in self._items(role):
                self._setting(name, role)

    def scores(self, scores_models: bool) -> None:
        for role in ("y", "versus"):
            for name in self._items(role):
                if name in self._scores:
                    continue
                cause = unknown("score", name, self._scores)
                levels = [level for level, names in BEHAVIOUR.items() if name in names]
                if scores_models and (levels or name in TRANSFER):
                    needed = f"behaviour: {levels[0]}" if levels else "sources"
                    cause = f"{name} needs '{needed}' in the experiment {self._source}"
                raise self._error(cause, role)

    def rows(self) -> None:
        """`where` and `minus` leave some."""
        for role in ("where", "minus"):
            for name, wanted in self._entry.get(role, {}).items():
                self._setting(name, role, name)
                for value in listed(wanted):
                    self._value(name, value, role, name)
        where = self._entry.get("where", {})
        for name, value in self._entry.get("minus", {}).items():
            values = list(self._grid[name])
            wanted = listed(where.get(name, values))
            kept = [one for one in values if any(_is_among(v, [one]) for v in wanted)]
            has_pairs = self._source != "domains" and name != "seed" and len(kept) > 1
            if not (has_pairs and _is_among(value, kept)):
                cause = f"'minus' needs runs with {name} = {value} and runs with another {name}"
                raise self._error(cause, "minus")

    def coverage(self) -> None:
        if "problem" not in self._grid:
            cause = "this kind needs 'from: NAME-searches', of an experiment with 'process'"
            raise self._error(cause, "from")
        if (self._entry["x"], self._items("y")) != ("cpu_time", ["solved"]):
            raise self._error("this kind needs 'x: cpu_time' and 'y: solved'")
        for role in self._entry:
            if role not in ("from", "kind", "x", "y", "where", "caption"):
                raise self._error(f"this kind does not take the key '{role}'", role)

    def figure(self) -> None:
        entry, kind = self._entry, self._entry.get("kind")
        for method in self._items("reference"):
            self._value("method", method, "reference")
        if kind == "heatmap" and "series" not in entry:
            raise self._error("a heat map needs the key 'series' for its second axis")
        if kind == "works" and (self._items("y") != ["works_share"] or "minus" in entry):
            raise self._error("this kind needs 'y: works_share', and no 'minus'", "y")
        if "apart" in entry and kind != "works":
            raise self._error("'apart' is for a figure with 'kind: works'", "apart")
        for domain in self._items("apart"):
            self._value("domain", domain, "apart")

    def table(self) -> None:
        entry = self._entry
        if "compare" in entry:
            is_held = entry["compare"] in ("seed", *listed(entry.get("by", "domain")))
            if self._source == "domains" or is_held or "minus" in entry or "paper" in entry:
                needs = "a setting of runs that is not in 'by', and no 'minus' or 'paper'"
                raise self._error(f"'compare' needs {needs}", "compare")
        for name in entry.get("paper", {}):
            if name not in self._items("y"):
                raise self._error(unknown("column", name, self._items("y")), "paper", name)

    def claim(self) -> None:
        entry, kind, paper = self._entry, self._entry["kind"], self._entry.get("paper")
        needs = () if kind == "similar" and "versus" in entry else CLAIM_NEEDS[kind]
        for needed in needs:
            if needed not in entry:
                raise self._error(f"a claim of the kind '{kind}' needs the key '{needed}'")
        if isinstance(paper, dict) and "each" not in entry:
            raise self._error("a figure for each case needs the key 'each'", "paper")
        if kind in ("at-least", "at-most") and isinstance(paper, str):
            raise self._error(f"'paper' must be a number, found '{paper}'", "paper")
        if "axis" not in entry:
            return
        axis = entry["axis"]
        is_trend = kind in ("falls", "rises", "growth")
        if is_trend and any(isinstance(value, str) for value in self._grid[axis]):
            raise self._error(f"{axis} is not a number, so has no trend", "axis")
        for role in ("value", "values"):
            for value in self._items(role):
                self._value(axis, value, role)


def _is_among(value: Any, known: Sequence[Value | None]) -> bool:
    numbers = [one for one in known if isinstance(one, int | float)]
    if isinstance(value, dict):
        low, high = Range(**value).ends
        is_within = any(low <= one <= high for one in numbers if not isinstance(one, bool))
        return is_within or list(known) == [None]
    if isinstance(value, float):
        return any(isclose(one, value, rel_tol=1e-5) for one in numbers)
    return value in known or None in known  # None is a value that only the data can tell
