"""A figure of the config as a grid of panels, saved as PDF and PNG."""

import io
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import cycle, product
from math import ceil
from pathlib import Path
from textwrap import fill
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from planlearn.analysis.columns import SHARES
from planlearn.analysis.settings import FigureSettings, Wanted
from planlearn.analysis.statistics import (
    chosen,
    failures,
    having,
    is_signed,
    matches_any,
    read_table,
    text_sources,
)
from planlearn.figures.axes import loss_axis
from planlearn.figures.coverage import coverage_chart
from planlearn.figures.curves import curves, is_logarithmic, reference
from planlearn.figures.heatmap import heatmap, write_cells
from planlearn.figures.names import Labels, described, title, value_name, values_of
from planlearn.figures.style import GREY, PRINTED, RC, Look, footnote, looks
from planlearn.figures.works import works_chart
from planlearn.files import write_whole

MOST_COLUMNS = 4  # a page's width; more panels wrap
_MOST_MARKS = 25  # in a narrow panel
_LEAST_RANGE = 0.05
_LINE = 45  # letters of a label
_IGNORES = "(ignores "
_APART = ("black", "#D55E00", GREY)  # of references, beside series that are no methods
_ONE_SCALE = ("precision", "recall", "f1", "share", "wpll", "solved")  # endings


def plot(table_file: str, settings: FigureSettings, labels: Labels, outputs: Sequence[str]) -> None:
    with rc_context(RC):
        figure = draw(read_table(table_file), settings, labels)
        for output in outputs:
            data, form = io.BytesIO(), Path(output).suffix[1:]
            undated = {"CreationDate": None} if form == "pdf" else {}
            figure.savefig(data, format=form, metadata=undated)
            figure.set_layout_engine("none")  # the layout is the slow part, and is done
            write_whole(output, data.getvalue())


def draw(table: pd.DataFrame, settings: FigureSettings, labels: Labels) -> Figure:
    if settings.kind not in ("works", "coverage"):
        return _panels(table, settings, labels)
    table, _ = chosen(table, settings.where, settings.minus, settings.y)
    if settings.kind == "works":
        return works_chart(table, settings, labels)
    return coverage_chart(table, labels)


def _panels(table: pd.DataFrame, settings: FigureSettings, labels: Labels) -> Figure:
    """A column of panels for each value of `columns`; a row for each score and value of `rows`."""
    is_reference = table["method"].isin(settings.reference)
    references = {str(m): runs for m, runs in table[is_reference].groupby("method", sort=False)}
    table, scores = chosen(table[~is_reference], settings.where, settings.minus, settings.y)
    settings = settings._replace(y=scores)

    across, down = settings.columns, settings.rows
    if across is None and "domain" not in (settings.x, settings.series):
        across = "domain"
    columns = _panel_values(table, across)
    rows = list(product(scores, _panel_values(table, down)))
    blocks = ceil(len(columns) / MOST_COLUMNS)
    width, height = ceil(len(columns) / blocks), blocks * len(rows)
    figure = Figure(figsize=_size(width, height, _marks(table, settings)), layout="constrained")

    name = partial(value_name, labels=labels)
    lines, dashed = _lines(table, settings, labels, list(references), [settings.x, across, down])
    is_map = settings.kind == "heatmap"
    panels: dict[str, dict[Any, list[Axes]]] = {}
    for (i, (y, row)), (j, column) in product(enumerate(rows), enumerate(columns)):
        block, place = divmod(j, width)
        axes = figure.add_subplot(height, width, (block * len(rows) + i) * width + place + 1)
        part = having(having(table, across, column), down, row)
        if not part[y].notna().any():
            axes.text(0.5, 0.5, "no results", ha="center", color=GREY, transform=axes.transAxes)
            axes.set(xticks=[], yticks=[])
        else:
            if is_map:
                heatmap(axes, part, settings, y, name)
            else:
                curves(axes, part, settings, y, lines, name)
                for method, runs in references.items() if not settings.minus else ():
                    own = _nearest(runs, {**settings.where, across: column, down: row})
                    reference(axes, own, settings.x, y, dashed[method])
            panels.setdefault(y, {}).setdefault(column, []).append(axes)
        if i == 0 and across and column is not None:
            axes.set_title(described(across, column, labels) + _source(table, across, column))
        if i == len(rows) - 1 and settings.x not in ("method", "domain"):
            axes.set_xlabel(title(settings.x))
        if place == 0:
            heading = [described(down, row, labels)] if down and row is not None else []
            axes.set_ylabel("\n".join([*heading, title(settings.series if is_map else y)]))

    for y, by_column in panels.items():
        groups = list(by_column.values())
        if is_map:
            _share_colours(figure, y, groups)
            continue
        if "accuracy" in y and across != "domain":  # only domains differ in its range
            groups = [[axes for group in groups for axes in group]]
        _share_limits(y, groups, is_logarithmic(settings, y))
    _legend(figure)
    has_dashed_series = any(_IGNORES in look["label"] for look in lines.values())
    footnote(figure, _note(figure, table, settings, labels, has_dashed_series))
    _make_room(figure, height)
    figure.align_ylabels()
    return figure


def _panel_values(table: pd.DataFrame, setting: str | None) -> list[Any]:
    """The values that get panels of their own. None stands for one panel with all rows."""
    values = values_of(table, setting) if setting else []
    return values or [None]


def _size(width: int, height: int, marks: int) -> tuple[float, float]:
    """In inches, for so many panels across and down."""
    if width > 1:
        return min(7.2, 1.0 + 2.6 * width), 0.75 + (1.55 if width > 2 else 1.9) * height
    if marks > _MOST_MARKS:
        return 7.2, 0.75 + 2.6 * height
    return 5.0, 0.75 + 1.9 * height


def _marks(table: pd.DataFrame, settings: FigureSettings) -> int:
    """How many means stand side by side on an axis of categories."""
    if settings.kind == "heatmap" or pd.api.types.is_numeric_dtype(table[settings.x]):
        return 0
    return len(table[list({settings.x, settings.series})].drop_duplicates())


def _lines(
    table: pd.DataFrame,
    settings: FigureSettings,
    labels: Labels,
    references: list[str],
    swept: list[Any],
) -> tuple[dict[Any, Look], dict[str, Look]]:
    """The look of each series, and of each reference. A series that ignores an axis is dashed."""
    column = settings.series
    series = values_of(table, column)
    is_methods = column == "method"
    found = looks(column, [*series, *references] if is_methods else series, labels)
    lines: dict[Any, Look] = {}
    for value, look in zip(series, found, strict=False):
        look["label"] = _kept(described(column, value, labels))
        if ignored := _ignored(having(table, column, value), swept):
            look |= {"linestyle": "--", "label": f"{look['label']} {_IGNORES}{ignored})"}
        lines[value] = look
    others = found[len(series) :] if is_methods else [{"color": one} for one in _APART]
    dashed: dict[str, Look] = {
        method: {**look, "label": _kept(value_name("method", method, labels))}
        for method, look in zip(references, cycle(others))
    }
    return lines, dashed


def _ignored(table: pd.DataFrame, settings: list[Any]) -> str:
    """Those of the settings whose values all show the very same runs."""
    names = []
    for name in filter(None, settings) if "run" in table else ():
        runs = [frozenset(own) for _, own in table.groupby(name)["run"]]
        if len(runs) > 1 and len(set(runs)) == 1:
            names.append(name.replace("_", " "))
    return " and ".join(names)


def _make_room(figure: Figure, rows: int) -> None:
    """Long names make the figure taller, not its panels flatter."""
    ticks = [tick for axes in figure.axes for tick in axes.get_xticklabels() if tick.get_rotation()]
    letters = max([0, *(len(tick.get_text()) - 12 for tick in ticks)])
    breaks = sum(text.get_text().count("\n") for one in figure.legends for text in one.texts)
    figure.set_figheight(figure.get_figheight() + 0.035 * letters * rows + 0.13 * breaks)


def _kept(label: str) -> str:
    """Matplotlib leaves a label out of the legend if it starts with an underscore."""
    return f"\N{ZERO WIDTH SPACE}{label}" if label.startswith("_") else label


def _fitted(label: str) -> str:
    """A long label gets more lines, or it would run off the figure."""
    return fill(label, _LINE)


def _source(table: pd.DataFrame, across: str, domain: Any) -> str:
    """A second line for the title of a target that has one source throughout."""
    if across != "domain" or "source_domains" not in table:
        return ""
    names = " ".join(having(table, across, domain)["source_domains"].dropna().unique())
    return f"\nfrom {names}" if names and " " not in names else ""


def _nearest(table: pd.DataFrame, wanted: Mapping[Any, Wanted | None]) -> pd.DataFrame:
    """The rows with these values, as far as there are any: a reference has settings of its own."""
    for column, values in wanted.items():
        if column is not None and values is not None:
            fits = matches_any(table[column], values)
            table = table[fits] if fits.any() else table
    return table


def _share_limits(y: str, columns: list[list[Axes]], logarithmic: bool) -> None:
    """Shares, WPLLs and problems solved have one scale. Error rates and times vary by domain."""
    is_shared = y.removesuffix("_difference").endswith(_ONE_SCALE)
    from_zero = y == "solved" or not (is_shared or "accuracy" in y or is_signed(y))
    for group in [[axes for column in columns for axes in column]] if is_shared else columns:
        low = 0 if from_zero else min(axes.dataLim.y0 for axes in group)
        high = max(axes.dataLim.y1 for axes in group)
        if logarithmic:
            for axes in group:
                axes.set_ylim(min(one.dataLim.minposy for one in group) / 1.5, high * 2)
            continue
        if y.endswith("_saved") and low < -1:  # one large loss would flatten all the savings
            for axes in group:
                loss_axis(axes, low)
            continue
        if is_shared and y.endswith(SHARES):  # a difference that does not matter must look small
            low, high = max(0, min(low, high - _LEAST_RANGE)), max(high, _LEAST_RANGE)
        elif high == low > 0 and y.endswith(SHARES):  # no axis should suggest a share above 1
            low -= 0.1
        margin = 0.06 * (high - low) or 0.05
        for axes in group:
            axes.set_ylim(low - margin, high + margin)


def _share_colours(figure: Figure, y: str, columns: list[list[Axes]]) -> None:
    images = [axes.images[0] for column in columns for axes in column]
    ends = np.array([image.get_clim() for image in images])
    for image in images:
        image.set_clim(ends.min(), max(ends.max(), ends.min() + 0.01))
        write_cells(image)
    figure.colorbar(images[0], ax=[image.axes for image in images], label=title(y), aspect=30)


def _legend(figure: Figure) -> None:
    entries: dict[str, Any] = {}
    for axes in figure.axes:
        handles, names = axes.get_legend_handles_labels()
        entries |= dict(zip(map(_fitted, names), handles, strict=True))
    if PRINTED["label"] in entries and entries[PRINTED["label"]].get_marker() == PRINTED["marker"]:
        del entries[PRINTED["label"]]  # it goes last, and in the colour of no series
        entries[PRINTED["label"]] = Line2D([], [], **PRINTED, markeredgecolor=GREY)
    if entries:
        longest = min(_LINE, max(map(len, entries)))
        fitting = int(figure.get_figwidth() / (0.55 + 0.06 * longest))
        across = max(1, min(len(entries), max(fitting, 2 if longest < 30 else 1)))
        figure.legend(
            list(entries.values()), list(entries), loc="outside upper center", ncols=across
        )


def _note(
    figure: Figure,
    table: pd.DataFrame,
    settings: FigureSettings,
    labels: Labels,
    has_dashed_series: bool,
) -> str:
    """What a reader must know to read the figure."""
    sentences = []
    if settings.minus:
        axis, value = settings.minus
        sentences.append(f"Paired differences from {described(axis, value, labels)}.")
    seeds = table["seed"].nunique()
    shown = "Means" if settings.kind == "heatmap" else "Means and 95% intervals"
    sentences.append(f"{shown} over {seeds} seeds." if seeds > 1 else "One seed, so no intervals.")
    if settings.each_seed:
        sentences.append("Dots or thin lines are single seeds.")
    if has_dashed_series:
        sentences.append("A method that ignores a setting ran once, and is a dashed reference.")
    if settings.log_x and table[settings.x].eq(0).any():
        sentences.append("The x axis is logarithmic, except next to 0.")
    if any(axes.get_yscale() == "symlog" for axes in figure.axes):
        sentences.append("Below \N{MINUS SIGN}1, the y axis is logarithmic.")
    if failed := failures(table, settings.y[0]):
        sentences.append(f"Failed runs left out: {failed}.")
    note = fill(" ".join(sentences), int(20 * figure.get_figwidth()))
    text = text_sources(table)
    return f"{note}\nText: {text}." if text else note
