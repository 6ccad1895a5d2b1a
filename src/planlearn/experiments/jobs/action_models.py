"""The files and parameters of each job on action models, as the workflow's rules ask for them."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from planlearn.experiments.hashes.code import stage_code
from planlearn.experiments.hashes.content import stamp
from planlearn.experiments.hashes.keys import derive_seed
from planlearn.experiments.jobs.graph import Graph
from planlearn.experiments.kinds.action_models.runs import read_batch, runs_of, uses_wiki
from planlearn.experiments.kinds.action_models.settings import GeneratedProblems, ModelExperiment
from planlearn.files import StrPath, files_in, write_whole
from planlearn.learning.learners import module_of
from planlearn.traces.pairing import files_around


class Inputs:
    """A batch is named `domain/learner/id`, under each of batches/, learned/ and scored/."""

    def __init__(self, graph: Graph) -> None:
        self.config, self._batches = graph.config, graph.batches
        self._stamps: dict[Path, str] = {}
        # Like a batch, a copy of a source never changes, and outlasts its entry in the config.
        for name, text in self.config.sources.items():
            copy = self.config.folder / "sources" / f"{name}.pddl"
            if not copy.exists():
                write_whole(copy, text)
        # From the whole config, so that asking for a part of it scores nothing a second time.
        self._levels: dict[str, str] = {}
        for experiment in graph.whole.experiments.values():
            if isinstance(experiment, ModelExperiment) and experiment.behaviour != "none":
                for key in (run.key for _, run in runs_of(experiment)):
                    if self._levels.get(key) != "solve":
                        self._levels[key] = experiment.behaviour

    def domain_file(self, wildcards: Any) -> str:
        return str(self.config.domains[wildcards.domain].file)

    def domains(self, recorded: bool) -> list[str]:
        """The domains whose traces come from a folder, or the others."""
        return [name for name, one in self.config.domains.items() if bool(one.traces) == recorded]

    def problem_source(self, wildcards: Any) -> str | GeneratedProblems:
        """The folder or generator of the training problems (`train`) or unseen ones (`test`)."""
        source = self.config.domains[wildcards.domain]
        is_test = wildcards.part == "test"
        folder = source.test_problems if is_test else source.problems
        if folder:
            return str(folder)
        training = source.count or 0
        return GeneratedProblems(
            generator=str(source.generator),
            seed=derive_seed(self.config.seed, "generate", wildcards.domain),
            size=source.size,
            start=training if is_test else 0,
            stop=training + source.test_count if is_test else training,
        )

    def domain_stamp(self, wildcards: Any) -> str:
        return self._stamp(wildcards.domain, "domain", [self.domain_file(wildcards)])

    def problems_stamp(self, wildcards: Any) -> str:
        source = self.problem_source(wildcards)
        files = files_in(source) if isinstance(source, str) else [source.generator]
        return self._stamp(wildcards.domain, wildcards.part, files)

    def traces_stamp(self, wildcards: Any) -> str:
        files = files_around(self.config.domains[wildcards.domain].traces or Path())
        return self._stamp(wildcards.domain, "traces", files)

    def test_plans_stamp(self, wildcards: Any) -> str:
        files = files_around(self.config.domains[wildcards.domain].test_problems or Path())
        return self._stamp(wildcards.domain, "test-plans", files)

    def _stamp(self, domain: str, role: str, files: Sequence[StrPath]) -> str:
        folder = self.config.folder / "stamps" / domain / role
        if folder not in self._stamps:
            self._stamps[folder] = stamp(folder, files)
        return self._stamps[folder]

    def learner_code(self, wildcards: Any) -> str:
        # Masked traces are deleted after use, so Snakemake cannot see that they would differ.
        mask = "planlearn.experiments.stages.action_models.mask"
        if wildcards.learner in self.config.baselines:
            return stage_code("action_models.baseline", mask, "planlearn.baselines.call")
        return stage_code("action_models.learn", mask, module_of(wildcards.learner))

    def texts(self, wildcards: Any) -> list[str]:
        """A batch that searches a wiki waits until the submitting machine has done so."""
        name = f"{wildcards.domain}/{wildcards.learner}/{wildcards.batch}"
        runs = read_batch(self.config.folder / f"batches/{name}.json").values()
        return [f"{self.config.folder}/texts/{name}.done"] if any(map(uses_wiki, runs)) else []

    def levels(self, wildcards: Any) -> Mapping[str, str]:
        """The runs of a batch whose behaviour is scored, and how far."""
        keys = self._batches.get(f"{wildcards.domain}/{wildcards.learner}/{wildcards.batch}", ())
        return {key: self._levels[key] for key in keys if key in self._levels}

    def tests(self, wildcards: Any) -> list[str]:
        levels = self.levels(wildcards).values()
        name = wildcards.domain + "/given" * ("works" in levels)
        return [f"{self.config.folder}/tests/{name}.pickle"] if levels else []
