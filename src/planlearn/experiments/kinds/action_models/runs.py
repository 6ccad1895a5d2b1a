"""The runs of an experiment on action models: one for each point of its grid and each seed."""

import json
from collections.abc import Iterator, Mapping
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from planlearn.analysis.columns import NO_SOURCES, STEP_MASKING, Value
from planlearn.experiments.hashes.keys import digest, run_key
from planlearn.experiments.kinds.action_models.settings import (
    CONTROL,
    Documents,
    ModelExperiment,
    Source,
)
from planlearn.experiments.kinds.runs import Point, in_sample
from planlearn.files import StrPath
from planlearn.learning import SELECTION_SETTINGS


class Run(NamedTuple):
    domain: str
    learner: str
    seed: int  # which repetition
    traces: int | None  # None: all that there are
    masking: Mapping[str, Value | None]
    settings: Mapping[str, Any]  # those that the learner reads, with `sources` and `text` resolved

    @property
    def sources(self) -> list[Source]:
        return [Source(*source) for source in self.settings.get("sources", ())]

    @property
    def documents(self) -> Documents | None:
        return Documents(*self.settings["text"]) if "text" in self.settings else None

    @property
    def similarity_control(self) -> str | None:
        return self.settings.get(CONTROL)

    @property
    def key(self) -> str:
        return run_key(*self)

    @property
    def folder(self) -> str:
        return f"{self.domain}/{self.learner}"

    @property
    def data_key(self) -> str:
        """Shared by a domain's runs that draw on the same masked traces."""
        return digest((self.seed, self.masking))


def runs_of(experiment: ModelExperiment) -> Iterator[tuple[Point, Run]]:
    """Each point of an experiment's grid, with the run that answers it.

    Points share a run where they differ only in a setting that the method does not read.
    """
    return in_sample(experiment.sample, _all_runs(experiment))


def _all_runs(experiment: ModelExperiment) -> Iterator[tuple[Point, Run]]:
    for domain, method in product(experiment.domains, experiment.methods):
        for values in product(*experiment.axes.values()):
            swept = dict(zip(experiment.axes, values, strict=True))
            yield from _runs_at(experiment, domain, method, swept)


def _runs_at(
    experiment: ModelExperiment, domain: str, name: str, swept: Point
) -> Iterator[tuple[Point, Run]]:
    """One for each seed."""
    method = experiment.methods[name]
    given = {**swept, **method.fixed}
    masking = {key: given.get(key, default) for key, default in experiment.masking.items()}
    settings: dict[str, Any] = {
        key: given.get(key, default) for key, default in method.defaults.items()
    }
    point = {"method": name, **given, **masking, **settings}
    traces = experiment.trace_count(domain, given.get("traces"))
    # Hiding no step is the same run as in an experiment without these axes.
    masking = {key: value for key, value in masking.items() if value != STEP_MASKING.get(key)}

    source_set = settings.pop("sources", NO_SOURCES)
    text = settings.pop("text", None)
    if source_set == NO_SOURCES:
        point["text"] = given.get("text")  # with no names to compare, the default is not shown
    elif text:
        settings["text"] = experiment.texts[text]
    for seed in range(experiment.seeds):
        own = dict(settings)
        if source_set != NO_SOURCES:
            own["sources"] = experiment.sources[source_set][domain][seed]
        yield point, Run(domain, method.learner, seed, traces, masking, own)


def uses_wiki(run: Run) -> bool:
    if run.documents is None or run.similarity_control == "oracle":
        return False
    return run.documents.place.lower().startswith(("http://", "https://"))


def read_batch(path: StrPath) -> dict[str, Run]:
    return {key: Run(*run) for key, run in json.loads(Path(path).read_bytes()).items()}


def preparations(runs: Mapping[str, Run]) -> list[dict[str, Run]]:
    """The runs in groups that share one set of weights, by seed, since a seed has its masks."""
    groups: dict[object, dict[str, Run]] = {}
    for key, run in runs.items():
        shared = digest({k: v for k, v in run.settings.items() if k not in SELECTION_SETTINGS})
        data = (run.domain, run.seed, run.traces, *run.masking.items())
        groups.setdefault((run.learner, data, shared), {})[key] = run
    return sorted(groups.values(), key=lambda group: next(iter(group.values())).seed)
