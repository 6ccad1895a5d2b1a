"""A panel that shows means with their intervals, as curves or beside each other."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, MaxNLocator

from planlearn.analysis.columns import SHARES
from planlearn.analysis.settings import FigureSettings
from planlearn.analysis.statistics import having, is_signed, matches, settings_in, summarise
from planlearn.figures.axes import Namer, category_axis, number_axis, plain_numbers
from planlearn.figures.names import values_of
from planlearn.figures.style import GREY, PRINTED, RC, Look
from planlearn.outcomes import SUCCESSES


class _Places:
    """Where a value of x stands. Categories have room for each series beside the others."""

    def __init__(self, table: pd.DataFrame, settings: FigureSettings, series: list[Any]) -> None:
        self.xs = values_of(table, settings.x)
        self.is_numeric = len(self.xs) > 1 and all(type(x) in (int, float) for x in self.xs)
        self._beside = [] if settings.x == settings.series else series
        self.room = 0.6 / max(1, len(self._beside))  # for one series in a category

    def __call__(self, xs: Any, value: Any) -> Any:
        if self.is_numeric:
            return np.array(xs, dtype=float)
        beside = self._beside
        shift = 0.6 * ((beside.index(value) + 0.5) / len(beside) - 0.5) if value in beside else 0
        return np.array([self.xs.index(x) + shift for x in xs])


def curves(
    axes: Axes,
    table: pd.DataFrame,
    settings: FigureSettings,
    y: str,
    lines: Mapping[Any, Look],
    name: Namer,
) -> None:
    """`lines` has the look and label for each value of the figure's `series`."""
    x, series = settings.x, settings.series
    places = _Places(table, settings, list(lines))
    for value, look in lines.items():
        own = having(table, series, value)
        if look.get("linestyle") == "--":
            reference(axes, own, x, y, look)
        else:
            _series(axes, own, settings, y, look, value, places)
    _printed(axes, table, settings, y, lines, places)
    if f"empty_{y}" in table and table[f"empty_{y}"].notna().any():
        _empty_model(axes, table, x, f"empty_{y}", places)
    if y.endswith(("_difference", "_saved")):
        axes.axhline(0, color=GREY, linewidth=0.6)
    if f"no_source_{y}" in table:
        reference(axes, table, x, f"no_source_{y}", {"color": GREY, "label": "no source"})
    axes.grid(axis="y")
    if is_logarithmic(settings, y):
        axes.set_yscale("log")
        axes.yaxis.set_major_locator(LogLocator(numticks=7))
        plain_numbers(axes.yaxis)
    else:
        axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10], min_n_ticks=3))
    if places.is_numeric:
        number_axis(axes, places.xs, settings.log_x)
    else:
        category_axis(axes, [name(x, value) for value in places.xs])
        axes.set_xlim(-0.5, max(1, len(places.xs)) - 0.5)
        for border in range(1, len(places.xs)) if x != series and len(lines) > 2 else ():
            axes.axvline(border - 0.5, color=RC["grid.color"], linewidth=0.5, zorder=0)


def is_logarithmic(settings: FigureSettings, y: str) -> bool:
    """`log_y` is for times and counts. Shares and differences stay linear."""
    return settings.log_y and not (y.endswith(SHARES) or is_signed(y))


def _series(
    axes: Axes,
    table: pd.DataFrame,
    settings: FigureSettings,
    y: str,
    look: Look,
    value: Any,
    places: _Places,
) -> None:
    x, colour = settings.x, look["color"]
    every = summarise(table, [x], y).dropna(subset=[x]).sort_values(x)
    points = every.dropna(subset=["mean"])
    at = places(points[x], value)
    mean, low, high = points[["mean", "low", "high"]].to_numpy(dtype=float).T
    if is_logarithmic(settings, y):
        low = np.maximum(low, mean / 10)
    if places.is_numeric:
        axes.fill_between(at, low, high, color=colour, alpha=0.15, linewidth=0)
        degree = settings.fit if settings.fit and len(at) > settings.fit else None
        with_gaps = places(every[x], value), every["mean"].to_numpy(dtype=float)  # at failed runs
        axes.plot(*with_gaps, linestyle="" if degree else "-", **look)
        if degree:
            _fit(axes, at, mean, degree, colour)
    else:
        named = {**look, "label": None} if x == settings.series else look  # the ticks name it
        axes.errorbar(at, mean, (mean - low, high - mean), linestyle="", capsize=2, **named)
    if settings.each_seed:
        _seeds(axes, table, x, y, colour, value, places)
    for missing in every[x][every["mean"].isna()]:
        ends = table["outcome"][table[x].eq(missing) & ~table["outcome"].isin(SUCCESSES)]
        if len(ends):
            text = str(ends.mode().iloc[0]).replace("-", " ")
            where: Any = {"transform": axes.get_xaxis_transform(), "ha": "center", "va": "bottom"}
            axes.text(
                places([missing], value)[0],
                0.04,
                text,
                rotation=90,
                size=6.5,
                color=colour,
                **where,
            )


def _seeds(
    axes: Axes, table: pd.DataFrame, x: str, y: str, colour: Any, value: Any, places: _Places
) -> None:
    """Thin lines, or dots in a row beside the interval, so that equal values hide no seed."""
    seeds = table.groupby("seed")
    if len(seeds) > 1 and "run" in table and table.groupby(x)["run"].nunique().max() == 1:
        return  # it draws nothing at random, so one run stands for every seed
    for number, (_, own) in enumerate(seeds):
        seen = own.groupby(x)[y].mean().dropna()
        at, style = places(seen.index, value), dict[str, Any](linewidth=0.4, alpha=0.45)
        if not places.is_numeric:
            at = at + places.room * (0.25 + 0.35 * number / len(seeds))
            style = {"linestyle": "", "marker": "o", "markersize": 2, "mew": 0, "alpha": 0.7}
        axes.plot(at, seen.to_numpy(), color=colour, **style)


def _empty_model(axes: Axes, table: pd.DataFrame, x: str, y: str, places: _Places) -> None:
    """A dotted level. Each domain has its own."""
    style: Any = {"color": GREY, "linestyle": ":", "linewidth": 1, "label": "empty model"}
    if x == "domain":
        levels = table.groupby(x)[y].mean().dropna()
        at = places(levels.index, None)
        axes.hlines(levels.to_numpy(), at - 0.4, at + 0.4, **style)
    else:
        axes.axhline(table[y].mean(), **style)


def _printed(
    axes: Axes,
    table: pd.DataFrame,
    settings: FigureSettings,
    y: str,
    lines: Mapping[Any, Look],
    places: _Places,
) -> None:
    """The paper's own values for this panel's settings: stars, or a line for one without an x."""
    x = settings.x
    for row in (row for row in settings.paper if y in row):
        free = {y, x} if places.is_numeric else {y}
        fixed = [name for name in row if name in settings_in(table) and name not in free]
        # A blank setting belongs to another method, such as a reference, and fits any value.
        if all(matches(table[n], row[n]).any() or table[n].isna().all() for n in fixed):
            value = row.get(settings.series)
            colour = lines[value]["color"] if value in lines else "black"
            if x in row:
                axes.plot(places([row[x]], value), [row[y]], **PRINTED, markeredgecolor=colour)
            else:
                axes.axhline(
                    float(row[y]),
                    color=colour,
                    linestyle="-.",
                    linewidth=0.8,
                    label=PRINTED["label"],
                )
    if settings.paper_fit and places.is_numeric:
        dense = np.linspace(places.xs[0], places.xs[-1], 100)
        fitted = np.polyval(settings.paper_fit, dense)
        keep = fitted > fitted.max() / 50
        axes.plot(
            dense[keep], fitted[keep], "-.", color="black", linewidth=0.8, label="the paper's fit"
        )


def reference(axes: Axes, table: pd.DataFrame, x: str, y: str, look: Look) -> None:
    """A dashed curve of means. It is level where these runs have one value of x, or none."""
    means = table.groupby(x)[y].mean().dropna()
    style = {"color": look["color"], "label": look["label"], "linestyle": "--", "linewidth": 1}
    if len(means) > 1 and pd.api.types.is_numeric_dtype(means.index):
        axes.plot(means.index.to_numpy(), means.to_numpy(), **style)
    elif table[y].notna().any():
        axes.axhline(table[y].mean(), **style)


def _fit(axes: Axes, xs: Any, ys: Any, degree: int, colour: Any) -> None:
    polynomial = np.polynomial.Polynomial.fit(xs, ys, degree).convert()
    dense = np.linspace(xs[0], xs[-1], 100)
    powers = ("", "x", "x²", "x³", "x⁴")
    terms = [f"{c:+.2g}{power}" for c, power in zip(polynomial.coef, powers, strict=False)]
    text = " ".join(f"{term[0]} {term[1:]}" for term in terms[::-1]).removeprefix("+ ")
    axes.plot(
        dense, polynomial(dense), "--", color=colour, label=text.replace("-", "\N{MINUS SIGN}")
    )
