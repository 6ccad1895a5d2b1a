"""A config's figures, summary tables and claims, once checked. config/README.md explains the keys.

Each reads the tidy table `source`, which a config calls `from`.
"""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from math import inf
from typing import NamedTuple

from planlearn.analysis.columns import Value


@dataclass(frozen=True)
class Range:
    min: float | None = None
    max: float | None = None

    @property
    def ends(self) -> tuple[float, float]:
        """Widened by what a table's six digits can lose."""
        low = -inf if self.min is None else self.min
        high = inf if self.max is None else self.max
        return low - 1e-5 * abs(low), high + 1e-5 * abs(high)

    def __str__(self) -> str:
        return str({name: end for name, end in asdict(self).items() if end is not None})


Wanted = Value | Range | tuple[Value, ...]
Where = Mapping[str, Wanted]  # by setting
# A paper's numbers, nested by the values of settings as deep as the paper tells cases apart.
Printed = float | Mapping[str, "Printed"]


def alternatives(wanted: Wanted) -> tuple[Value | Range, ...]:
    return wanted if isinstance(wanted, tuple) else (wanted,)


class Minus(NamedTuple):
    """Each score becomes its difference from the paired run that has this value."""

    axis: str
    value: Value


class FigureSettings(NamedTuple):
    source: str
    x: str
    y: tuple[str, ...]
    where: Mapping[str, Wanted] = {}
    minus: Minus | None = None
    kind: str = "curves"
    series: str = "method"
    rows: str | None = None
    columns: str | None = None
    reference: tuple[str, ...] = ()  # methods
    apart: tuple[str, ...] = ()  # domains
    log_x: bool = False
    log_y: bool = False
    each_seed: bool = False
    fit: int | None = None  # a polynomial's degree
    paper: tuple[Mapping[str, Value], ...] = ()  # rows of settings and scores
    paper_fit: tuple[float, ...] = ()  # coefficients, from the highest power down
    caption: str | None = None


class TableSettings(NamedTuple):
    source: str
    y: tuple[str, ...]
    where: Mapping[str, Wanted] = {}
    minus: Minus | None = None
    by: tuple[str, ...] = ("domain",)
    compare: str | None = None
    paper: Mapping[str, Printed] = {}  # by score
    caption: str | None = None


class Claim(NamedTuple):
    source: str
    text: str
    kind: str
    y: str
    where: Mapping[str, Wanted] = {}
    minus: Minus | None = None
    # What it says. Each kind reads some of these.
    axis: str = ""
    value: Value = ""
    values: tuple[Value, ...] = ()
    versus: str = ""
    degree: float = 0
    margin: float = 0  # 0: the measure's own
    paper: float | str | Mapping[str, float] | None = None  # a mapping is by case
    # Its cases
    each: str = ""
    over: str | None = None
    # How it is shown
    role: str = "claim"
    study: str = ""
    made_in: str = ""
    figure: str = ""
