"""A figure as the report shows it: the picture, its caption, and the settings of its runs."""

from base64 import b64encode
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from planlearn.analysis.settings import FigureSettings
from planlearn.analysis.statistics import select, settings_in
from planlearn.figures.names import Labels, described, title, value_name, values_of

MAX_VALUES = 30  # listed of one setting
_DOTS_PER_PIXEL = 1.5  # the labels then have the size of the page's text


class Picture(NamedTuple):
    name: str
    data: str  # base64
    width: int
    height: int
    description: str
    caption: str
    table: str
    settings: dict[str, str]


def picture(file: Path, figure: FigureSettings, table: pd.DataFrame, labels: Labels) -> Picture:
    data = file.read_bytes()
    width, height = (round(int.from_bytes(data[at : at + 4]) / _DOTS_PER_PIXEL) for at in (16, 20))
    description = f"{', '.join(map(title, figure.y))} by {figure.x}"
    return Picture(
        name=file.stem,
        data=b64encode(data).decode(),
        width=width,
        height=height,
        description=description,
        caption=f"{description}." if figure.caption is None else figure.caption,
        table=figure.source,
        settings=settings(table, figure, labels),
    )


def settings(table: pd.DataFrame, figure: FigureSettings, labels: Labels) -> dict[str, str]:
    """The values that each setting takes in the rows that the figure draws."""
    if figure.reference:
        table = table[~table["method"].isin(figure.reference)]
    table = select(table, figure.where)
    found = {}
    for column in settings_in(table):
        names = [value_name(column, value, labels) for value in values_of(table, column)]
        if len(names) > MAX_VALUES:
            names[3:-1] = [f"{len(names) - 4:,} more"]
        if names and column not in ("learner", "number", "problem"):
            found[column] = ", ".join(names)
    if figure.reference:
        methods = (value_name("method", method, labels) for method in figure.reference)
        found["reference"] = ", ".join(methods)
    if figure.minus:
        found["minus"] = described(figure.minus.axis, figure.minus.value, labels)
    return found | {"seeds": str(table["seed"].nunique())}
