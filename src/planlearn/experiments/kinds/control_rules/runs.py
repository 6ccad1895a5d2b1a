"""The runs of an experiment on control rules: one for each domain, solver and seed."""

from collections.abc import Iterator
from typing import NamedTuple

from planlearn.experiments.jobs.runs import in_sample, run_key
from planlearn.specs import Spec


class Run(NamedTuple):
    """One solver on a domain's test problems, with each rule set of one training."""

    domain: str
    training: Spec | None  # None for a planner alone
    search: Spec

    @property
    def training_key(self) -> str:
        return run_key(self.domain, self.training)

    @property
    def key(self) -> str:
        return run_key(self.training_key, self.search)

    @property
    def folder(self) -> str:
        """Timed runs lie by system, so that one system's can be deleted and done again."""
        if "process" not in self.search:
            return self.domain
        known = {**self.search, **(self.training or {})}
        roles = ("learner", "scheme", "baseline", "planner")
        return f"{self.domain}/{next(known[role] for role in roles if role in known)}"


def runs_of(experiment: Spec) -> Iterator[tuple[Spec, Run]]:
    """Each domain, solver and seed, with its run. What draws nothing has one run for all seeds."""
    return in_sample(experiment, _all_runs(experiment))


def _all_runs(experiment: Spec) -> Iterator[tuple[Spec, Run]]:
    for domain, solvers in experiment["runs"].items():
        for name, (training, search) in solvers.items():
            is_random = training and "path" not in training.get("problems", {})
            for seed in range(experiment["seeds"]):
                own = {**training, "seed": seed} if is_random else training
                yield {"domain": domain, "method": name, "seed": seed}, Run(domain, own, search)
