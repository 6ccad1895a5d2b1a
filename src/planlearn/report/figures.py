"""A figure as the report shows it: the picture, its caption, and the settings of its runs."""

from base64 import b64encode
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from planlearn.analysis.statistics import select, settings_in
from planlearn.figures.names import Labels, described, title, value_name, values_of
from planlearn.specs import Spec, listed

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


def picture(file: Path, spec: Spec, table: pd.DataFrame, labels: Labels) -> Picture:
    data = file.read_bytes()
    width, height = (round(int.from_bytes(data[at : at + 4]) / _DOTS_PER_PIXEL) for at in (16, 20))
    description = f"{', '.join(map(title, listed(spec['y'])))} by {spec['x']}"
    caption, found = spec.get("caption", f"{description}."), settings(table, spec, labels)
    encoded = b64encode(data).decode()
    return Picture(file.stem, encoded, width, height, description, caption, spec["from"], found)


def settings(table: pd.DataFrame, spec: Spec, labels: Labels) -> dict[str, str]:
    """The values that each setting takes in the rows that the figure draws."""
    if "reference" in spec:
        table = table[~table["method"].isin(listed(spec["reference"]))]
    table = select(table, spec["where"])
    found = {}
    for column in settings_in(table):
        names = [value_name(column, value, labels) for value in values_of(table, column)]
        if len(names) > MAX_VALUES:
            names[3:-1] = [f"{len(names) - 4:,} more"]
        if names and column not in ("learner", "number", "problem"):
            found[column] = ", ".join(names)
    if "reference" in spec:
        found["reference"] = ", ".join(
            value_name("method", one, labels) for one in listed(spec["reference"])
        )
    for axis, value in spec.get("minus", {}).items():
        found["minus"] = described(axis, value, labels)
    return found | {"seeds": str(table["seed"].nunique())}
