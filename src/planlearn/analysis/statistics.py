"""Means and 95% intervals over seeds. The seed is the unit of repetition, never the row."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import stdtrit

from planlearn.analysis.columns import SHARES
from planlearn.analysis.settings import Minus, Range, Wanted, Where, alternatives
from planlearn.errors import InputError
from planlearn.files import StrPath
from planlearn.outcomes import SUCCESSES


def read_table(path: StrPath) -> pd.DataFrame:
    names = dict.fromkeys(
        ("domain", "method", "sources", "text", "source_domains", "group", "run", "message"), "str"
    )
    return unguarded(pd.read_csv(path, dtype=names, keep_default_na=False, na_values=[""]))


def unguarded(table: pd.DataFrame) -> pd.DataFrame:
    """Without the quote that keeps a spreadsheet from running a cell as a formula."""
    return table.replace(r"^'(?=[-=+@\t\r])", "", regex=True)


def matches(column: "pd.Series[Any]", value: Any) -> "pd.Series[bool]":
    if not isinstance(value, str) and pd.api.types.is_string_dtype(column):
        column = pd.to_numeric(column, errors="coerce")  # rates of noise beside "auto"
    if isinstance(value, Range):
        return column.between(*value.ends)
    if isinstance(value, float) and pd.api.types.is_float_dtype(column):
        return (column - value).abs() <= 1e-5 * abs(value)  # tables hold six digits
    return column.eq(value)


def matches_any(column: "pd.Series[Any]", wanted: Wanted) -> NDArray[np.bool_]:
    """A mask of the rows that have the value, or one of several."""
    masks = [matches(column, value) for value in alternatives(wanted)]
    fits: NDArray[np.bool_] = np.logical_or.reduce(masks)
    return fits


def having(table: pd.DataFrame, column: str | None, value: Any) -> pd.DataFrame:
    """The rows with exactly this value or a blank. With no column or no value, all rows."""
    if column is None or value is None:
        return table
    return table[table[column].eq(value) | table[column].isna()]


def select(table: pd.DataFrame, where: Where) -> pd.DataFrame:
    """The rows with these values. A blank is a setting that the method ignores, and fits any."""
    for name, wanted in where.items():
        fits = matches_any(table[name], wanted)
        table = table[fits | table[name].isna()]
        if table.empty:
            written = list(wanted) if isinstance(wanted, tuple) else wanted
            raise InputError(f"'where' leaves no row: none has {name} = {written}")
    return table


def settings_in(table: pd.DataFrame) -> list[str]:
    """The columns that tell the runs of one seed apart."""
    before = table.columns[: list(table.columns).index("outcome")]
    return [name for name in before if name != "seed"]


def held_equal(one: pd.DataFrame, other: pd.DataFrame) -> list[str]:
    """The columns on which two sides of a comparison are paired.

    A setting that follows from the side, such as a method's own, cannot be held equal.
    """
    values = [{n: set(side[n].map(str)) for n in settings_in(side)} for side in (one, other)]
    return ["seed", *(name for name in values[0] if values[0][name] & values[1][name])]


def chosen(
    table: pd.DataFrame, where: Where, minus: Minus | None, scores: Sequence[str]
) -> tuple[pd.DataFrame, tuple[str, ...]]:
    """The rows that a figure, table or claim reads, and the columns that hold its scores.

    With `minus`, each y becomes `y_difference`: less the y of the paired run at that value.
    """
    table = select(table, where)
    if minus is None:
        return table, tuple(scores)
    axis, value = minus
    scores = list(scores)
    names = tuple(f"{y}_difference" for y in scores)
    is_base = matches(table[axis], value)
    base = table[is_base]
    base = base.assign(minus_failed=~base["outcome"].isin(SUCCESSES))
    parts = []
    for _, side in table[~is_base].groupby(axis, sort=False, dropna=False):
        same = held_equal(side, base)
        means = base.groupby(same, dropna=False)[[*scores, "minus_failed"]].mean().reset_index()
        theirs = side[same].merge(means, on=same, how="left")
        gaps = side[scores].to_numpy(dtype=float) - theirs[scores].to_numpy(dtype=float)
        side = side.assign(minus_failed=theirs["minus_failed"].gt(0).to_numpy())
        parts.append(side.assign(**dict(zip(names, gaps.T, strict=True))))
    if not parts:
        raise InputError(f"'minus' leaves no row: all have {axis} = {value}")
    found = pd.concat(parts).sort_index()
    labels = text_sources(base)
    if labels and axis != "text":
        found["text"] = found["text"].astype(object).fillna(labels)
    return found, names


def text_sources(table: pd.DataFrame) -> str:
    """The labels of the documents that these runs compared names through."""
    return "; ".join(table["text"].dropna().unique()) if "text" in table else ""


def failures(table: pd.DataFrame, y: str) -> int:
    """The runs that a failure left without this score. One that fills several rows counts once."""
    is_failed = ~table["outcome"].isin(SUCCESSES)
    # A difference is also blank where the run that it is taken from failed.
    is_blank = table[y].isna() & (is_failed | table.get("minus_failed", False))
    return int(table[is_blank]["run"].nunique() if "run" in table else is_blank.sum())


def interval(per_seed: "pd.Series[float]", among: int = 1) -> tuple[float, float, float]:
    """The mean and Student's 95% interval. One seed gives no interval.

    Bonferroni's correction widens it, so that `among` such intervals hold together.
    """
    values = per_seed.dropna().to_numpy(dtype=float)
    if len(values) < 2:
        return (values[0] if len(values) else np.nan), np.nan, np.nan
    half = stdtrit(len(values) - 1, 1 - 0.025 / among) * values.std(ddof=1) / np.sqrt(len(values))
    return values.mean(), values.mean() - half, values.mean() + half


def summarise(table: pd.DataFrame, by: Sequence[str], y: str) -> pd.DataFrame:
    """For each value of `by`: `mean`, `low` and `high` of y, averaged first within each seed.

    Intervals are cut off at the ends of y's range.
    """
    per_seed = table.groupby([*by, "seed"], sort=False, dropna=False)[y].mean()
    groups = per_seed.reset_index().groupby(list(by), sort=False, dropna=False)
    rows = [(*key, *interval(group[y])) for key, group in groups]
    found = pd.DataFrame(rows, columns=[*by, "mean", "low", "high"])
    ends = (0, 1) if y.endswith(SHARES) else (None, None) if is_signed(y) else (0, None)
    return found.assign(low=found["low"].clip(*ends), high=found["high"].clip(*ends))


def is_signed(y: str) -> bool:
    return y.endswith(("_difference", "_saved", "wpll"))


def paired(table: pd.DataFrame, y: str, axis: str, one: Any, other: Any) -> "pd.Series[float]":
    """Per seed, the mean of y at one value of an axis minus y at another, all else being equal."""
    sides = [table[matches(table[axis], value)] for value in (one, other)]
    same = held_equal(*sides)
    first, second = (side.groupby(same, dropna=False)[y].mean().reset_index() for side in sides)
    both = first.merge(second, on=same, suffixes=("", "_other"))
    return (both[y] - both[f"{y}_other"]).groupby(both["seed"]).mean()
