"""The runs of an experiment on action models: one for each point of its grid and each seed."""

import json
from collections.abc import Iterator, Mapping
from itertools import product
from pathlib import Path
from typing import NamedTuple

from planlearn.analysis.columns import NO_SOURCES, STEP_MASKING
from planlearn.experiments.jobs.runs import digest, in_sample, run_key
from planlearn.files import StrPath
from planlearn.learning import SELECTION_SETTINGS
from planlearn.specs import Spec

# A method's key that is no setting of its learner: the stage `learn` turns it into one.
CONTROL = "similarity_control"


class Run(NamedTuple):
    domain: str
    learner: str
    seed: int  # which repetition
    traces: int | None  # None: all that there are
    masking: Spec
    # Those that the learner reads. `sources` has a name and a digest for each source, and
    # `text` where the documents are and their fingerprint.
    settings: Spec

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


def runs_of(experiment: Spec) -> Iterator[tuple[Spec, Run]]:
    """Each point of an experiment's grid, with the run that answers it.

    Points share a run where they differ only in a setting that the method does not read.
    """
    return in_sample(experiment, _all_runs(experiment))


def _all_runs(experiment: Spec) -> Iterator[tuple[Spec, Run]]:
    axes = experiment["axes"]
    for domain, count in experiment["domains"].items():
        for name, method in experiment["methods"].items():
            for values in product(*axes.values()):
                point = dict(zip(axes, values, strict=True)) | method["fixed"]
                masking = {k: point.get(k, v) for k, v in experiment["masking"].items()}
                settings = {k: point.get(k, v) for k, v in method["defaults"].items()}
                traces = min(filter(None, (point.get("traces"), count)), default=None)
                row = {"method": name, **point, **masking, **settings}
                # Hiding no step is the same run as in an experiment without these axes.
                masking = {k: v for k, v in masking.items() if v != STEP_MASKING.get(k)}
                name_of_set, text = settings.pop("sources", NO_SOURCES), settings.pop("text", None)
                if name_of_set == NO_SOURCES:
                    row["text"] = point.get("text")
                elif text:
                    settings["text"] = experiment["texts"][text]
                for seed in range(experiment["seeds"]):
                    own = dict(settings)
                    if name_of_set != NO_SOURCES:
                        own["sources"] = experiment["sources"][name_of_set][domain][seed]
                    yield row, Run(domain, method["learner"], seed, traces, masking, own)


def uses_wiki(run: Run) -> bool:
    place = run.settings.get("text", [""])[0]
    is_address = place.lower().startswith(("http://", "https://"))
    return bool(is_address and run.settings.get(CONTROL) != "oracle")


def read_batch(path: StrPath) -> dict[str, Run]:
    return {key: Run(*run) for key, run in json.loads(Path(path).read_bytes()).items()}


def preparations(runs: Mapping[str, Run]) -> list[dict[str, Run]]:
    """The runs in groups that share one set of weights, by seed, since a seed has its masks."""
    groups: dict[object, dict[str, Run]] = {}
    for key, run in runs.items():
        shared = digest({k: v for k, v in run.settings.items() if k not in SELECTION_SETTINGS})
        groups.setdefault((*run[:4], *run.masking.items(), shared), {})[key] = run
    return sorted(groups.values(), key=lambda group: next(iter(group.values())).seed)
