"""The runs of an experiment on control rules: one for each domain, solver and seed."""

from collections.abc import Iterator
from typing import NamedTuple

from planlearn.baselines.programs import ExternalPlanner
from planlearn.experiments.hashes.keys import run_key
from planlearn.experiments.kinds.control_rules.settings import (
    ControlExperiment,
    LearnerTraining,
    SchemeTraining,
    Search,
    Training,
)
from planlearn.experiments.kinds.runs import Point, in_sample


class Run(NamedTuple):
    """One solver on a domain's test problems, with each rule set of one training."""

    domain: str
    training: Training | None  # None for a planner alone
    seed: int | None  # None if the training draws nothing at random
    search: Search

    @property
    def training_key(self) -> str:
        keyed = self.training.keyed() if self.training else None
        if keyed and self.seed is not None:
            keyed["seed"] = self.seed
        return run_key(self.domain, keyed)

    @property
    def key(self) -> str:
        return run_key(self.training_key, self.search.keyed())

    @property
    def folder(self) -> str:
        """Timed runs lie by system, so that one system's can be deleted and done again."""
        if not self.search.process:
            return self.domain
        if isinstance(self.training, LearnerTraining):
            return f"{self.domain}/{self.training.learner}"
        if isinstance(self.training, SchemeTraining):
            return f"{self.domain}/{self.training.scheme}"
        return f"{self.domain}/{self.search.baseline or self.search.planner}"


class TrainingJob(NamedTuple):
    """What the stage `train` is told of a run."""

    domain: str
    file: str
    generator: str | None
    training: Training
    seed: int | None


class SearchJob(NamedTuple):
    """What the stages `search` and `time_search` are told of a run."""

    domain: str
    file: str
    generator: str | None
    search: Search
    external_planner: ExternalPlanner | None


def runs_of(experiment: ControlExperiment) -> Iterator[tuple[Point, Run]]:
    """Each domain, solver and seed, with its run. What draws nothing has one run for all seeds."""
    return in_sample(experiment.sample, _all_runs(experiment))


def _all_runs(experiment: ControlExperiment) -> Iterator[tuple[Point, Run]]:
    for name, domain in experiment.domains.items():
        for method, (training, search) in domain.solvers.items():
            is_random = training is not None and training.is_random
            for seed in range(experiment.seeds):
                run = Run(name, training, seed if is_random else None, search)
                yield {"domain": name, "method": method, "seed": seed}, run
