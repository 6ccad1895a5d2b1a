"""A chart of which domains work for which method."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle

from planlearn.analysis.settings import FigureSettings
from planlearn.analysis.statistics import having
from planlearn.figures.names import Labels, title, value_name, values_of
from planlearn.figures.style import GREY, footnote

WORKS, FALSE, FEW = "works", "false plans", "too few solved"
FAILED, UNTESTED = "refused or out of budget", "not tested"
# Fill and text. They differ in lightness too, and each cell says in words what it is.
_COLOURS = {
    WORKS: ("#0072B2", "white"),
    FALSE: ("#E69F00", "black"),
    FEW: ("#CDE6F5", "black"),
    FAILED: ("#D9D9D9", "black"),
    UNTESTED: ("white", GREY),
}
_FAILURES = {"out-of-time": "time", "out-of-memory": "memory", "bad-output": "bad output"}


def verdict(run: Any) -> tuple[str, str]:
    """How a row of the table ended, and the words in its cell."""
    if run.outcome in ("unscored", "not-installed") or run.problems == 0:
        return UNTESTED, "no test"
    if run.outcome != "learned":
        return FAILED, _FAILURES.get(run.outcome, run.outcome)
    if run.false_plans:
        return FALSE, f"{run.false_plans:.0f} false"
    return WORKS if run.works_share else FEW, f"{run.solved:.0f}/{run.problems:.0f}"


def works_chart(table: pd.DataFrame, settings: FigureSettings, labels: Labels) -> Figure:
    """A row for each domain, a column for each `x`, and a panel for each of `columns`."""
    domains, apart = values_of(table, "domain"), settings.apart
    groups = [[name for name in domains if (name in apart) == side] for side in (False, True)]
    blocks = [(own, side) for own, side in zip(groups, ("", "set aside"), strict=True) if own]
    across, xs = settings.columns, values_of(table, settings.x)
    columns = (values_of(table, across) if across else []) or [None]
    size = (max(5.6, 1.3 + 0.6 * len(xs) * len(columns)), 1.3 + 0.19 * (len(domains) + len(blocks)))
    figure = Figure(figsize=size, layout="constrained")
    heights = [len(own) + 1 for own, _ in blocks]
    grid = figure.subplots(len(blocks), len(columns), squeeze=False, height_ratios=heights)
    for row, (own, heading) in zip(grid, blocks, strict=True):
        for axes, column in zip(row, columns, strict=True):
            if across and column is not None and own is blocks[0][0]:
                axes.set_title(f"{title(across)}: {value_name(across, column, labels)}")
            _panel(axes, having(table, across, column), settings.x, xs, own)
        row[0].set_yticks(range(len(own) + 1), [*own, "domains that work"])
        row[0].get_yticklabels()[-1].set_fontweight("bold")
        row[0].set_ylabel(heading)
    for axes in grid[0]:
        axes.set_xticks(range(len(xs)), [value_name(settings.x, x, labels) for x in xs])
    shown = {verdict(run)[0] for run in table.itertuples()}
    handles = [
        Patch(facecolor=fill, edgecolor=GREY, linewidth=0.3, label=name)
        for name, (fill, _) in _COLOURS.items()
        if name in shown or name != UNTESTED
    ]
    figure.legend(handles=handles, loc="outside upper center", ncols=len(handles), fontsize=7)
    note = "2/3: two of three unseen problems solved. Several runs share a cell as stripes."
    has_stripes = table.duplicated(["domain", settings.x, *filter(None, [across])]).any()
    note = note if has_stripes else note.partition(" Several")[0]
    footnote(figure, note)
    return figure


def _panel(axes: Axes, table: pd.DataFrame, setting: str, xs: list[Any], rows: list[str]) -> None:
    centred: dict[str, Any] = {"ha": "center", "va": "center", "size": 6.5}
    for x, value in enumerate(xs):
        working = 0.0
        for y, domain in enumerate(rows):
            runs = table[table[setting].eq(value) & table["domain"].eq(domain)]
            found = sorted(map(verdict, runs.itertuples()))
            for place, (name, words) in enumerate(found):
                (fill, ink), width = _COLOURS[name], 1 / len(found)
                corner = (x - 0.5 + place * width, y - 0.5)
                axes.add_patch(Rectangle(corner, width, 1, facecolor=fill, edgecolor="white"))
                working += width * (name == WORKS)
                if len(found) == 1:
                    axes.text(x, y, words, color=ink, **centred)
        axes.text(x, len(rows), f"{round(working, 1):g} of {len(rows)}", weight="bold", **centred)
    axes.set(xlim=(-0.5, len(xs) - 0.5), ylim=(len(rows) + 0.5, -0.5), xticks=[], yticks=[])
    axes.xaxis.tick_top()
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)
