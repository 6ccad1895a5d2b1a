"""Problems solved against CPU time: all domains together, and a panel for each."""

from math import ceil, floor, log10
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from planlearn.figures.axes import plain_numbers
from planlearn.figures.names import Labels, title, value_name, values_of
from planlearn.figures.style import footnote, looks

_COLUMNS = 4
_DASHES = ("-", (0, (5, 1.5)), (0, (1, 1)), (0, (4, 1, 1, 1)))  # lines often lie on each other
_PROBLEM = ["domain", "group", "number"]


def coverage_chart(table: pd.DataFrame, labels: Labels) -> Figure:
    """`table` has a row for each search. Several runs on one problem count as their mean."""
    domains, methods = values_of(table, "domain"), values_of(table, "method")
    apart = domains if len(domains) > 1 else []
    rows = ceil(len(apart) / _COLUMNS)
    columns = ceil(len(apart) / rows) if rows else 1
    figure = Figure(figsize=(7.2, 3.3 + 1.45 * rows), layout="constrained")
    grid = figure.add_gridspec(1 + rows, columns, height_ratios=[2.2, *[1] * rows])
    lines = {
        method: {**look, "linestyle": _DASHES[place % len(_DASHES)]}
        for place, (method, look) in enumerate(
            zip(methods, looks("method", methods, labels), strict=True)
        )
    }
    limit = float(table["seconds"].max())
    least = min([limit / 10, *table["cpu_time"][table["solved"].eq(1) & table["cpu_time"].gt(0)]])
    span = 10 ** floor(log10(least)), limit
    whole = figure.add_subplot(grid[0, :])
    _panel(whole, table, lines, span, "all domains" if apart else domains[0])
    whole.set(xlabel=title("cpu_time"), ylabel=title("solved"))
    for place, domain in enumerate(apart):
        axes = figure.add_subplot(grid[1 + place // columns, place % columns])
        _panel(axes, table[table["domain"].eq(domain)], lines, span, domain)
        axes.set_xlabel(title("cpu_time") if place + columns >= len(apart) else "")
        axes.set_ylabel("" if place % columns else "Solved")
    names = [
        f"{value_name('method', method, labels)} ({np.max(line.get_ydata()):.4g})"
        for method, line in zip(methods, whole.lines, strict=True)
    ]
    figure.legend(whole.lines, names, loc="outside upper center", ncols=min(len(names), 3))
    note = f"Each whole process had {limit:g} s. The legend gives the problems solved in that time."
    footnote(figure, note)
    figure.align_ylabels()
    return figure


def _panel(
    axes: Axes, table: pd.DataFrame, lines: dict[Any, Any], span: tuple[float, float], name: str
) -> None:
    problems = len(table[_PROBLEM].drop_duplicates())
    for method, look in lines.items():
        own = table[table["method"].eq(method)]
        own = own.assign(weight=1 / own.groupby(_PROBLEM)["solved"].transform("size"))
        solved = own[own["solved"].eq(1)].sort_values("cpu_time")
        counts = np.cumsum([0, *solved["weight"], 0])
        times = [span[0], *solved["cpu_time"], span[1]]
        axes.step(times, counts, where="post", markevery=[-1], clip_on=False, **look)
    axes.set(xscale="log", xlim=span, ylim=(-0.03 * problems, 1.03 * problems))
    axes.set_title(f"{name} ({problems})")
    powers = 10.0 ** np.arange(round(log10(span[0])), log10(span[1] / 3))
    axes.set_xticks([*powers, span[1]])
    plain_numbers(axes.xaxis)
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    axes.grid(axis="y")
