"""What the Snakefile asks of a config: the batches of its runs, and the files to make."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import chdir
from functools import partial
from math import ceil
from typing import Any, NamedTuple, TypeVar

from planlearn.errors import InputError
from planlearn.experiments.config.reader import Config, load_config
from planlearn.experiments.config.targets import Sample, only, overview_folder, sampled
from planlearn.experiments.jobs.batches import Batch, assign
from planlearn.experiments.kinds.kind import Kind
from planlearn.experiments.kinds.runs import Run
from planlearn.experiments.kinds.table import KINDS, Experiment, kind_of, readable_tables
from planlearn.files import StrPath

BATCH_SIZE = 50  # groups of runs in one job
MAX_BATCHES = 300  # beyond it batches grow instead, unless the config sets their size
_OVERVIEWS = ("claims", "domains", "problems")  # tables about all that was asked for

E = TypeVar("E", bound=Experiment)


class Request(NamedTuple):
    """What a call asks for. Plain `snakemake` gives only the first two."""

    files: Sequence[StrPath]
    overrides: Mapping[str, object]
    folder: str = "."  # where relative paths start, whatever `--directory` says
    names: Sequence[str] = ()  # of targets
    sample: Sample | None = None
    # Snakemake tells a cluster job which attempt it is, but not whether that is the last.
    attempts: int = 1
    caps: Mapping[str, int] = {}  # from `--resources`
    cluster: str | None = None  # a hash of the options that decide what jobs are given
    forced: bool = False


def open_graph(request: Request) -> "Graph":
    """A bad config ends Snakemake with one line."""
    try:
        with chdir(request.folder):
            config = load_config(request.files, request.overrides)
        return Graph(sampled(config, request.sample), request.names)
    except InputError as error:
        raise SystemExit(f"error: {error}") from None


class Graph:
    """`config` is the part of the `whole` config that the `names` of targets need."""

    def __init__(self, whole: Config, names: Sequence[str] = ()) -> None:
        self.whole, self.config, self._names = whole, only(whole, names), names
        self.overview = overview_folder(whole, names)
        self.batches: dict[str, list[str]] = {}  # the keys of each one's runs
        self._needs: dict[str, list[str]] = {}  # the batches of each experiment
        for settings_type, kind in KINDS.items():
            wanted: dict[str, dict[str, Run]] = {}
            keys: dict[str, set[str]] = {}
            for own, experiment in self.experiments(settings_type).items():
                for _, run in kind.runs(experiment):
                    key = run.key
                    wanted.setdefault(run.folder, {})[key] = run
                    keys.setdefault(own, set()).add(key)
            batches = dict(self._batched(kind, wanted))
            self.batches |= batches
            for own, used in keys.items():
                self._needs[own] = [one for one in batches if not used.isdisjoint(batches[one])]

    def _batched(
        self, kind: Kind[Any], wanted: Mapping[str, Batch]
    ) -> Iterator[tuple[str, list[str]]]:
        if not kind.grouping:
            yield from ((f"{folder}/{key}", [key]) for folder in wanted for key in wanted[folder])
            return
        total = sum(len(kind.grouping(runs)) for runs in wanted.values())
        size = self.config.batch_size or max(BATCH_SIZE, ceil(total / MAX_BATCHES))
        for folder, runs in wanted.items():
            is_done = partial(self._exists, f"{kind.learned}/{folder}")
            lists = self.config.folder / "batches" / folder
            for name, keys in assign(runs, kind.grouping, lists, size, is_done).items():
                yield f"{folder}/{name}", keys

    def _exists(self, folder: str, batch: str) -> bool:
        return (self.config.folder / folder / f"{batch}.json").exists()

    def experiments(self, kind: type[E]) -> dict[str, E]:
        return {name: one for name, one in self.config.experiments.items() if isinstance(one, kind)}

    def learned(self, experiment: str) -> list[str]:
        """The files that hold an experiment's models."""
        return self._files(kind_of(self.config.experiments[experiment]).learned, experiment)

    def measured(self, experiment: str) -> list[str]:
        """The files that hold an experiment's measurements."""
        return self._files(kind_of(self.config.experiments[experiment]).measured, experiment)

    def _files(self, stage: str, experiment: str) -> list[str]:
        return [f"{self.config.folder}/{stage}/{batch}.json" for batch in self._needs[experiment]]

    def table(self, name: str) -> str:
        return f"{self.overview if name in _OVERVIEWS else self.config.folder}/tables/{name}.csv"

    def summarised(self) -> list[str]:
        """The tables that the summary tables and the claims read."""
        return list(map(self.table, self.config.summarised))

    def shown(self) -> list[str]:
        """The tables, figures and models, which the report shows."""
        config = self.config
        tables = ["problems", "domains"] if config.domains else []
        tables += [own for pair in config.experiments.items() for own in readable_tables(*pair)]
        tables += ["claims", *config.tables] if config.claims or config.tables else []
        found = [f"figures/{name}.{form}" for name in config.figures for form in ("pdf", "png")]
        found += [f"models/{name}" for name, one in config.experiments.items() if one.models]
        return [*map(self.table, tables), *(f"{config.folder}/{path}" for path in found)]

    def targets(self) -> list[str]:
        # Tables that came with a clone do not stand in for the runs.
        runs = [file for name in self.config.experiments for file in self.measured(name)]
        index = [] if self._names else [f"{self.config.folder}/figures/README.md"]
        return [*self.shown(), *dict.fromkeys(runs), *index]
