"""The files and parameters of each job on control rules, as the workflow's rules ask for them."""

from typing import Any

from planlearn.control.learners import module_of
from planlearn.experiments.jobs.code_hash import stage_code
from planlearn.experiments.jobs.content import stamp
from planlearn.experiments.jobs.graph import Graph
from planlearn.experiments.kinds.control_rules.runs import runs_of
from planlearn.specs import Spec


class Inputs:
    """A training has a key of its own, so searches with other budgets share it."""

    def __init__(self, graph: Graph) -> None:
        self._folder = graph.config.folder
        self._stamps: dict[str, str] = {}
        self._jobs: dict[str, Spec] = {}
        self._trained: dict[str, list[str]] = {}
        for experiment in graph.experiments("control-rules").values():
            for _, run in runs_of(experiment):
                shared = {
                    "domain": run.domain,
                    "file": experiment["files"][run.domain],
                    "generator": experiment["generators"][run.domain],
                }
                self._jobs[run.key] = {**shared, "search": run.search}
                if name := run.search.get("baseline"):
                    program = experiment["baselines"][name]
                    self._jobs[run.key] = {**self._jobs[run.key], "baseline": program}
                if run.training:
                    self._jobs[run.training_key] = {**shared, "training": run.training}
                    file = f"control/trained/{run.folder}/{run.training_key}.json"
                    self._trained[run.key] = [f"{graph.config.folder}/{file}"]

    def job(self, wildcards: Any) -> Spec:
        return self._jobs[wildcards.key]

    def stamp(self, wildcards: Any) -> str:
        """Of a job's domain and generator. The content of its problem files is in its key."""
        job = self.job(wildcards)
        if (name := job["domain"]) not in self._stamps:
            files = list(filter(None, (job["file"], job["generator"])))
            self._stamps[name] = stamp(self._folder / "stamps" / name / "control", files)
        return self._stamps[name]

    def training_code(self, wildcards: Any) -> str:
        """`learn_rules` imports a learner by its name, which the hash would not follow."""
        learner = self.job(wildcards)["training"].get("learner")
        return stage_code("control_rules.train", *([module_of(learner)] if learner else []))

    def keys(self, timed: bool) -> list[str]:
        """Of the searches that run as whole processes, or of the others."""
        searches = {key: job["search"] for key, job in self._jobs.items() if "search" in job}
        return [key for key, search in searches.items() if ("process" in search) == timed]

    def timing_code(self, wildcards: Any) -> str:
        """planlearn's own planners are started through the command line."""
        if "baseline" in self.job(wildcards):
            return stage_code("control_rules.time_search", "planlearn.baselines.call_planner")
        return stage_code("control_rules.time_search", "planlearn.cli", "planlearn.cli.solve")

    def timing_memory(self, wildcards: Any, attempt: int) -> int:
        """The job holds a problem of its own beside the planner's process."""
        allowed: int = self.job(wildcards)["search"]["process"].get("memory_mb", 4000)
        return (allowed + 1000) << (attempt - 1)

    def trained(self, wildcards: Any) -> list[str]:
        return self._trained.get(wildcards.key, [])
