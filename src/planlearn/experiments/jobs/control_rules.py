"""The files and parameters of each job on control rules, as the workflow's rules ask for them."""

from typing import Any

from planlearn.control.learners import module_of
from planlearn.experiments.hashes.code import stage_code
from planlearn.experiments.hashes.content import stamp
from planlearn.experiments.jobs.graph import Graph
from planlearn.experiments.kinds.control_rules.runs import Run, SearchJob, TrainingJob, runs_of
from planlearn.experiments.kinds.control_rules.settings import ControlExperiment, LearnerTraining

_PLANNER_MB = 4000  # for a timed process that has no limit on memory
_OWN_MB = 1000  # the job holds a problem of its own beside the planner's process


class Inputs:
    """A training has a key of its own, so searches with other budgets share it."""

    def __init__(self, graph: Graph) -> None:
        self._folder = graph.config.folder
        self._stamps: dict[str, str] = {}
        self._trainings: dict[str, TrainingJob] = {}
        self._searches: dict[str, SearchJob] = {}
        self._trained: dict[str, list[str]] = {}
        for experiment in graph.experiments(ControlExperiment).values():
            for _, run in runs_of(experiment):
                self._add(experiment, run)

    def _add(self, experiment: ControlExperiment, run: Run) -> None:
        domain = experiment.domains[run.domain]
        files = (run.domain, domain.file, domain.generator)
        baseline = run.search.baseline
        planner = experiment.external_planners[baseline] if baseline else None
        self._searches[run.key] = SearchJob(*files, run.search, planner)
        if run.training:
            self._trainings[run.training_key] = TrainingJob(*files, run.training, run.seed)
            trained = f"{self._folder}/control/trained/{run.folder}/{run.training_key}.json"
            self._trained[run.key] = [trained]

    def training_job(self, wildcards: Any) -> TrainingJob:
        return self._trainings[wildcards.key]

    def search_job(self, wildcards: Any) -> SearchJob:
        return self._searches[wildcards.key]

    def stamp(self, wildcards: Any) -> str:
        """Of a job's domain and generator. The content of its problem files is in its key."""
        job = self._trainings.get(wildcards.key) or self.search_job(wildcards)
        if job.domain not in self._stamps:
            files = [job.file, job.generator] if job.generator else [job.file]
            folder = self._folder / "stamps" / job.domain / "control"
            self._stamps[job.domain] = stamp(folder, files)
        return self._stamps[job.domain]

    def training_code(self, wildcards: Any) -> str:
        """`learn_rules` imports a learner by its name, which the hash would not follow."""
        training = self.training_job(wildcards).training
        learners = [module_of(training.learner)] if isinstance(training, LearnerTraining) else []
        return stage_code("control_rules.train", *learners)

    def keys(self, timed: bool) -> list[str]:
        """Of the searches that run as whole processes, or of the others."""
        return [key for key, job in self._searches.items() if bool(job.search.process) == timed]

    def timing_code(self, wildcards: Any) -> str:
        """planlearn's own planners are started through the command line."""
        if self.search_job(wildcards).external_planner:
            return stage_code("control_rules.time_search", "planlearn.baselines.call_planner")
        return stage_code("control_rules.time_search", "planlearn.cli", "planlearn.cli.solve")

    def timing_memory(self, wildcards: Any, attempt: int) -> int:
        process = self.search_job(wildcards).search.process
        allowed = process.memory_mb if process and process.memory_mb else _PLANNER_MB
        return (allowed + _OWN_MB) << (attempt - 1)

    def trained(self, wildcards: Any) -> list[str]:
        return self._trained.get(wildcards.key, [])
