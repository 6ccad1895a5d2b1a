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
from planlearn.figures.style import GREY, PRINTED, RC, footnote, looks
from planlearn.figures.works import works_chart
from planlearn.files import write_whole
from planlearn.specs import Spec, listed

MOST_COLUMNS = 4  # a page's width; more panels wrap
_MOST_MARKS = 25  # in a narrow panel
_LEAST_RANGE = 0.05
_LINE = 45  # letters of a label
_IGNORES = "(ignores "
_APART = ("black", "#D55E00", GREY)  # of references, beside series that are no methods
_ONE_SCALE = ("precision", "recall", "f1", "share", "wpll", "solved")  # endings


def plot(table_file: str, spec: Spec, labels: Labels, outputs: Sequence[str]) -> None:
    with rc_context(RC):
        figure = draw(read_table(table_file), spec, labels)
        for output in outputs:
            data, form = io.BytesIO(), Path(output).suffix[1:]
            undated = {"CreationDate": None} if form == "pdf" else {}
            figure.savefig(data, format=form, metadata=undated)
            figure.set_layout_engine("none")  # the layout is the slow part, and is done
            write_whole(output, data.getvalue())


def draw(table: pd.DataFrame, spec: Spec, labels: Labels) -> Figure:
    """A column of panels for each value of `columns`; a row for each score and value of `rows`."""
    if spec.get("kind") == "works":
        return works_chart(chosen(table, spec)[0], spec, labels)
    if spec.get("kind") == "coverage":
        return coverage_chart(chosen(table, spec)[0], labels)
    spec = {"series": "method", **spec}
    is_reference = table["method"].isin(listed(spec.get("reference", [])))
    beside = dict(list(table[is_reference].groupby("method", sort=False)))
    table, spec = chosen(table[~is_reference], spec)
    across = spec.get("columns", None if "domain" in (spec["x"], spec["series"]) else "domain")
    down = spec.get("rows")
    columns = (values_of(table, across) if across else []) or [None]
    rows = list(product(listed(spec["y"]), (values_of(table, down) if down else []) or [None]))
    blocks = ceil(len(columns) / MOST_COLUMNS)
    width, height = ceil(len(columns) / blocks), blocks * len(rows)
    is_crowded = _marks(table, spec) > _MOST_MARKS and width == 1
    size = (
        min(7.2, 1.0 + 2.6 * width) if width > 1 else 7.2 if is_crowded else 5.0,
        0.75 + (1.55 if width > 2 else 2.6 if is_crowded else 1.9) * height,
    )
    figure = Figure(figsize=size, layout="constrained")
    name = partial(value_name, labels=labels)
    lines, dashed = _lines(table, spec, labels, list(map(str, beside)), [spec["x"], across, down])
    is_map = spec.get("kind") == "heatmap"
    panels: dict[str, dict[Any, list[Axes]]] = {}
    for (i, (y, row)), (j, column) in product(enumerate(rows), enumerate(columns)):
        axes = figure.add_subplot(
            height, width, (j // width * len(rows) + i) * width + j % width + 1
        )
        part = having(having(table, across, column), down, row)
        if not part[y].notna().any():
            axes.text(0.5, 0.5, "no results", ha="center", color=GREY, transform=axes.transAxes)
            axes.set(xticks=[], yticks=[])
        else:
            if is_map:
                heatmap(axes, part, spec, y, name)
            else:
                curves(axes, part, spec, y, lines, name)
                for method, runs in beside.items() if "minus" not in spec else ():
                    own = _nearest(runs, {**spec["where"], across: column, down: row})
                    reference(axes, own, spec["x"], y, dashed[str(method)])
            panels.setdefault(y, {}).setdefault(column, []).append(axes)
        if i == 0 and across and column is not None:
            axes.set_title(described(across, column, labels) + _source(table, across, column))
        if i == len(rows) - 1 and spec["x"] not in ("method", "domain"):
            axes.set_xlabel(title(spec["x"]))
        if j % width == 0:
            heading = [described(down, row, labels)] if down and row is not None else []
            axes.set_ylabel("\n".join([*heading, title(spec["series"] if is_map else y)]))
    for y, by_column in panels.items():
        if is_map:
            _share_colours(figure, y, list(by_column.values()))
        else:
            groups = list(by_column.values())
            if "accuracy" in y and across != "domain":  # only domains differ in its range
                groups = [[axes for group in groups for axes in group]]
            _share_limits(y, groups, is_logarithmic(spec, y))
    _legend(figure, table, spec, labels, any(_IGNORES in look["label"] for look in lines.values()))
    _make_room(figure, height)
    figure.align_ylabels()
    return figure


def _marks(table: pd.DataFrame, spec: Spec) -> int:
    """How many means stand side by side on an axis of categories."""
    if spec.get("kind") == "heatmap" or pd.api.types.is_numeric_dtype(table[spec["x"]]):
        return 0
    return len(table[list({spec["x"], spec["series"]})].drop_duplicates())


def _lines(
    table: pd.DataFrame, spec: Spec, labels: Labels, references: list[str], swept: list[Any]
) -> tuple[dict[Any, Spec], dict[str, Spec]]:
    """The look of each series, and of each reference. A series that ignores an axis is dashed."""
    column = spec["series"]
    series = values_of(table, column)
    is_methods = column == "method"
    found = looks(column, [*series, *references] if is_methods else series, labels)
    lines: dict[Any, Spec] = {}
    for value, look in zip(series, found, strict=False):
        look["label"] = _kept(described(column, value, labels))
        if ignored := _ignored(having(table, column, value), swept):
            look |= {"linestyle": "--", "label": f"{look['label']} {_IGNORES}{ignored})"}
        lines[value] = look
    others = found[len(series) :] if is_methods else [{"color": one} for one in _APART]
    dashed: dict[str, Spec] = {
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


def _nearest(table: pd.DataFrame, wanted: Mapping[Any, Any]) -> pd.DataFrame:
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


def _legend(figure: Figure, table: pd.DataFrame, spec: Spec, labels: Labels, ignores: bool) -> None:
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
    seeds, failed = table["seed"].nunique(), failures(table, listed(spec["y"])[0])
    shown = "Means" if spec.get("kind") == "heatmap" else "Means and 95% intervals"
    note = f"{shown} over {seeds} seeds." if seeds > 1 else "One seed, so no intervals."
    note += " Dots or thin lines are single seeds." if spec.get("each_seed") else ""
    note += " A method that ignores a setting ran once, and is a dashed reference." * ignores
    if spec.get("log_x") and table[spec["x"]].eq(0).any():
        note += " The x axis is logarithmic, except next to 0."
    if any(axes.get_yscale() == "symlog" for axes in figure.axes):
        note += " Below \N{MINUS SIGN}1, the y axis is logarithmic."
    note += f" Failed runs left out: {failed}." if failed else ""
    for axis, value in spec.get("minus", {}).items():
        note = f"Paired differences from {described(axis, value, labels)}. {note}"
    note = fill(note, int(20 * figure.get_figwidth()))
    note += f"\nText: {text}." if (text := text_sources(table)) else ""
    footnote(figure, note)
