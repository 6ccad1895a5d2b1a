"""A seeded choice among the runs of each study."""

from collections.abc import Iterator, Sequence
from random import Random
from typing import NamedTuple

from planlearn.experiments.config.reader import Config
from planlearn.experiments.config.targets import studies_of
from planlearn.experiments.hashes.keys import derive_seed
from planlearn.experiments.kinds.control_rules.settings import ControlExperiment
from planlearn.experiments.kinds.runs import Point, Run
from planlearn.experiments.kinds.table import kind_of

RUNS = 12  # of a study, if they are short enough to be batched, and otherwise one


class _Candidate(NamedTuple):
    experiment: str
    place: int
    point: Point
    run: Run


def draw(config: Config, seed: int) -> dict[str, list[int]]:
    """The positions of the chosen runs in each experiment.

    Those of a study share a domain, since making its traces takes longer than the runs do.
    """
    sample: dict[str, set[int]] = {}
    for study, names in studies_of(config).items():
        random = Random(derive_seed("verify", seed, study))
        candidates = list(_candidates(config, names))
        if not candidates:
            continue
        first = random.choice(candidates)
        experiment = config.experiments[first.experiment]
        alike = [one for one in candidates if one.run.domain == first.run.domain]
        if isinstance(experiment, ControlExperiment):
            chosen = [one for one in alike if _is_needed(one, first, experiment)]
        else:
            alike = [one for one in alike if kind_of(config.experiments[one.experiment]).grouping]
            chosen = random.sample(alike, min(RUNS, len(alike)))
        for one in chosen:
            sample.setdefault(one.experiment, set()).add(one.place)
    return {name: sorted(places) for name, places in sample.items()}


def _candidates(config: Config, names: Sequence[str]) -> Iterator[_Candidate]:
    """Runs that are timed as whole processes do not repeat, so they are left out."""
    for name in names:
        experiment = config.experiments[name]
        if isinstance(experiment, ControlExperiment) and experiment.process:
            continue
        for place, (point, run) in enumerate(kind_of(experiment).runs(experiment)):
            yield _Candidate(name, place, point, run)


def _is_needed(one: _Candidate, chosen: _Candidate, experiment: ControlExperiment) -> bool:
    """Whether it is the chosen run, or one that its savings are measured against."""
    baselines = experiment.baseline, experiment.domains[chosen.run.domain].makespan_baseline
    return (
        one.experiment == chosen.experiment
        and one.point["seed"] == chosen.point["seed"]
        and one.point["method"] in (chosen.point["method"], *baselines)
    )
