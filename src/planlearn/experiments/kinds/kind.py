"""What a kind of experiment supplies. The rest of the path from config to table is shared."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from planlearn.analysis.columns import Value
from planlearn.analysis.settings import FigureSettings, TableSettings
from planlearn.experiments.kinds.runs import Point, Run
from planlearn.outcomes import Result

E = TypeVar("E")  # the settings of one kind's experiments
# The settings of a table, with the values that each takes. None is one that only the data can tell.
Grid = Mapping[str, Sequence[Value | None]]
Results = Mapping[str, Any]  # by the key of a run: its result, or one for each saved rule set
# Puts runs, by key, into the groups that share costly work. Neighbouring groups go into one batch.
Grouping = Callable[[Mapping[str, Any]], list[Any]]


class Table(NamedTuple):
    """Settings stand before the column `outcome`, measurements after it."""

    path: str  # in the results folder, with `{}` for the experiment's name
    grid: Grid
    measured: Sequence[str]
    notes: Sequence[str]

    @property
    def columns(self) -> list[str]:
        return [*self.grid, "outcome", *self.measured, *self.notes]


class Kind(NamedTuple, Generic[E]):
    # Its axes
    section: tuple[str, ...]  # where its experiments stand in a config
    runs: Callable[[E], Iterator[tuple[Point, Run]]]  # each point of the grid, with its run
    # Its stages, which workflow/rules/ chains: the folders that hold models and measurements
    learned: str
    measured: str
    grouping: Grouping | None  # None: a run takes so long that it is a batch by itself
    # Its columns
    tables: Callable[[E], list[Table]]
    rows: Callable[[E, Results], list[list[Result]]]  # for each table
    models: Callable[[E, Results], Iterator[tuple[str, str]]]  # file names and text
    # For a config that asks for no output: figures, and the summary table that goes with them
    figures: Callable[[str, E], Iterator[tuple[str, FigureSettings]]]
    scores: Callable[[str, E], TableSettings]
