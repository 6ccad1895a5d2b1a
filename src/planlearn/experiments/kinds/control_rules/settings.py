"""An entry of a config's `control.experiments`, checked and with every default filled in.

`keyed` gives what a run's key is a hash of. Stored results are found by it, so it must not change.
"""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

from planlearn.baselines.programs import ExternalPlanner
from planlearn.outcomes import Limits

Size = Mapping[str, int | Sequence[int]]  # a number or a range for parameters of a generator
Keyed = dict[str, object]


@dataclass(frozen=True)
class Generated:
    """A set of problems from the domain's generator."""

    count: int
    size: Size
    includes: "Generated | None" = None

    def keyed(self) -> Keyed:
        included = self.includes and self.includes.keyed()
        return _given(count=self.count, size=self.size, includes=included)


@dataclass(frozen=True)
class Folder:
    """A set of problems from files."""

    path: str
    content: str  # a hash, which a key holds in place of the path
    count: int | None = None  # None: all
    is_named: bool = False  # under `train` or `test`, and not the folder of a `domains` entry

    def keyed(self) -> Keyed:
        if self.is_named:
            return {"content": self.content, "count": self.count}
        return _given(content=self.content, count=self.count)


ProblemSet = Generated | Folder


@dataclass(frozen=True)
class Difficulty:
    """The fields of the active schemes' own class, which a job that only searches does not load."""

    start: Size
    rules: Sequence[Mapping[str, int]]
    patience: int
    increases: int | None


@dataclass(frozen=True)
class LearnerTraining:
    """A learner is handed its training problems."""

    learner: str
    settings: Mapping[str, Any]  # its keyword arguments
    saves: tuple[int | None, ...]  # rules are saved after so many problems; None: after all
    problems: ProblemSet

    @property
    def is_random(self) -> bool:
        return isinstance(self.problems, Generated)

    def keyed(self) -> Keyed:
        problems = self.problems.keyed()
        return _given(
            learner=self.learner, settings=self.settings, saves=self.saves, problems=problems
        )


@dataclass(frozen=True)
class SchemeTraining:
    """An active scheme generates its own problems, of one `size` or of rising `difficulty`."""

    scheme: str
    settings: Mapping[str, Any]  # its keyword arguments
    saves: tuple[int, ...]
    size: Size | None = None
    difficulty: Difficulty | None = None

    @property
    def is_random(self) -> bool:
        return True

    def keyed(self) -> Keyed:
        return _given(
            scheme=self.scheme,
            settings=self.settings,
            saves=self.saves,
            problems=None if self.size is None else {"size": self.size},
            difficulty=self.difficulty and asdict(self.difficulty),
        )


Training = LearnerTraining | SchemeTraining


@dataclass(frozen=True)
class Search:
    """How the test problems are tried: by one of our planners, or else by a `baseline`."""

    problems: Mapping[str, ProblemSet]  # by test group
    planner: str | None = None
    baseline: str | None = None
    nodes: int | None = None
    seconds: float | None = None
    fallback: bool | None = None
    process: Limits | None = None  # if each problem gets a whole process, which is timed

    def keyed(self) -> Keyed:
        return _given(
            problems={group: problems.keyed() for group, problems in self.problems.items()},
            planner=self.planner,
            baseline=self.baseline,
            nodes=self.nodes,
            seconds=self.seconds,
            fallback=self.fallback,
            process=self.process and self.process.as_config(),
        )


class Solver(NamedTuple):
    training: Training | None  # None for a planner alone
    search: Search


class ControlDomain(NamedTuple):
    file: str
    generator: str | None
    solvers: Mapping[str, Solver]
    makespan_baseline: str | None


class ControlExperiment(NamedTuple):
    domains: Mapping[str, ControlDomain]
    methods: tuple[str, ...]  # the solvers
    baseline: str | None  # the solver that savings are measured against
    training: tuple[int, ...]  # the numbers of training problems, if that is an axis
    seeds: int
    models: bool  # whether any solver learns rules, which are then written out
    process: Limits | None
    external_planners: Mapping[str, ExternalPlanner]
    sample: tuple[int, ...] | None = None  # the positions of the only runs to do

    @property
    def files(self) -> dict[str, str]:
        return {name: domain.file for name, domain in self.domains.items()}

    @property
    def traced_domains(self) -> list[str]:
        return []

    @property
    def user_files(self) -> list[str]:
        generators = [domain.generator for domain in self.domains.values() if domain.generator]
        return [*self.files.values(), *generators]


def _given(**fields: object) -> Keyed:
    return {name: value for name, value in fields.items() if value is not None}
