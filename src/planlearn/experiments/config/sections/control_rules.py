"""A config's `control` section, with the checks that its schema cannot make."""

from collections.abc import Mapping
from dataclasses import asdict, replace
from pathlib import Path

from planlearn.baselines.programs import ExternalPlanner
from planlearn.control import METHODS
from planlearn.control.learners.active.schemes import SCHEMES, default_difficulty
from planlearn.errors import InputError, unknown
from planlearn.experiments.config.baselines import planner_baseline
from planlearn.experiments.config.domains import DomainSource, domain_source
from planlearn.experiments.config.paths import find_path
from planlearn.experiments.config.sections import Section
from planlearn.experiments.config.yaml_file import Document, Entry, Key, listed
from planlearn.experiments.hashes.keys import digest
from planlearn.experiments.kinds.control_rules.settings import (
    ControlDomain,
    ControlExperiment,
    Difficulty,
    Folder,
    Generated,
    LearnerTraining,
    ProblemSet,
    SchemeTraining,
    Search,
    Size,
    Solver,
    Training,
)
from planlearn.files import files_in, read_text
from planlearn.generation import Generator, load_generator
from planlearn.outcomes import Limits
from planlearn.planning import DEFAULT_NODES, PLANNERS

GUIDED = "means-ends"  # takes the rules of each learner that has no planner of its own name
_ENDLESS = 10**12  # nodes, where only the clock is to stop a search
_EXTERNAL = ("adapter", "callable", "command")
_KINDS = {"planner": PLANNERS, "learner": METHODS, "scheme": SCHEMES}
_FILTERING = ("filter", "attempts")  # settings of the schemes that examine their problems


def read_section(document: Document, seeds: Mapping[str, int]) -> Section:
    section = document.data.get("control", {})
    solvers = {name: {kind: name} for kind, names in _KINDS.items() for name in names}
    for name, entry in section.get("solvers", {}).items():
        is_whole = not entry.keys().isdisjoint([*_KINDS, *_EXTERNAL])
        solvers[name] = entry if is_whole else solvers.get(name, {}) | entry
        if not _is_external(entry):
            _check_solver(document, name, solvers[name])
    experiments = {name: _experiment(document, name, solvers, seeds[name]) for name in seeds}
    used = (name for experiment in experiments.values() for name in experiment.methods)
    return Section(experiments, {name: solvers[name].get("label") for name in used})


def _check_solver(document: Document, name: str, solver: Entry) -> None:
    key, kinds = ("control", "solvers", name), [kind for kind in _KINDS if kind in solver]
    if len(kinds) != 1:
        keys = ", ".join(f"'{kind}'" for kind in (*_KINDS, *_EXTERNAL))
        raise document.error(key, f"'{name}' needs one of the keys {keys}")
    (kind,) = kinds
    for role in ("options", "watch", "packages"):
        if role in solver:
            raise document.error((*key, role), f"a {kind} does not take the key '{role}'")
    if "train_count" in solver and kind != "learner":
        raise document.error((*key, "train_count"), "'train_count' is for a 'learner'")
    if solver[kind] not in _KINDS[kind]:
        raise document.error((*key, kind), unknown(kind, solver[kind], _KINDS[kind]))
    for role in ("train", "settings", "fallback"):
        if role in solver and kind == "planner":
            raise document.error((*key, role), f"'{role}' is for a 'learner' or a 'scheme'")
    if "train" in solver and _is_incremental(solver):
        raise document.error((*key, "train"), f"{solver[kind]} makes its own training problems")
    if "state" in solver.get("settings", {}) and solver[kind] != "gebl":
        cause = f"{solver[kind]} does not use the setting state"
        raise document.error((*key, "settings", "state"), cause)
    if "other_goals" in solver.get("settings", {}) and solver[kind] == "gebl":
        cause = "gebl does not use the setting other_goals"
        raise document.error((*key, "settings", "other_goals"), cause)
    if "check" in solver.get("settings", {}) and kind == "scheme":
        cause = f"{solver[kind]} does not use the setting check"
        raise document.error((*key, "settings", "check"), cause)
    for setting in _FILTERING:
        if setting in solver.get("settings", {}) and not _is_incremental(solver):
            cause = f"{solver[kind]} does not use the setting {setting}"
            raise document.error((*key, "settings", setting), cause)


def _is_external(solver: Entry) -> bool:
    return not solver.keys().isdisjoint(_EXTERNAL)


def _is_trained(solver: Entry) -> bool:
    return not ("planner" in solver or _is_external(solver))


def _is_incremental(solver: Entry) -> bool:
    return bool(solver.get("scheme", "osrg") != "osrg")


def _experiment(
    document: Document, name: str, known: Mapping[str, Entry], seeds: int
) -> ControlExperiment:
    key = ("control", "experiments", name)
    entry = document.at(key)
    for index, solver in enumerate(listed(entry["solvers"])):
        if solver not in known:
            raise document.error((*key, "solvers", index), unknown("solver", solver, known))
    solvers = {solver: known[solver] for solver in listed(entry["solvers"])}
    baseline = entry.get("baseline")
    if baseline is not None and baseline not in solvers:
        raise document.error((*key, "baseline"), unknown("solver", baseline, solvers))
    external_planners = _external_planners(document, key, entry, solvers)
    process = _process(document, key, entry, solvers)
    saves = tuple(sorted(set(listed(entry.get("training", [])))))

    described = entry["domains"]
    if not isinstance(described, dict):
        described = {domain: {} for domain in listed(described)}
    domains = {}
    for domain, own in described.items():
        place = (*key, "domains", domain)
        source = domain_source(document, domain, place)
        sets = _Sets(document, place, own, source)
        other = own.get("makespan_baseline")
        if other is not None and other not in known:
            raise document.error((*place, "makespan_baseline"), unknown("solver", other, known))
        resolved = {}
        for method, solver in solvers.items():
            training = sets.training(method, solver, saves)
            resolved[method] = Solver(training, _search(method, solver, entry, sets.test, process))
        domains[domain] = ControlDomain(
            file=str(source.file),
            generator=str(source.generator) if source.generator else None,
            solvers=resolved,
            makespan_baseline=other if baseline and other in solvers else baseline,
        )
    return ControlExperiment(
        domains=domains,
        methods=tuple(solvers),
        baseline=baseline,
        training=saves,
        seeds=seeds,
        models=any(map(_is_trained, solvers.values())),
        process=process,
        external_planners=external_planners,
    )


def _external_planners(
    document: Document, key: Key, experiment: Entry, solvers: Mapping[str, Entry]
) -> dict[str, ExternalPlanner]:
    planners = {
        name: planner_baseline(document, ("control", "solvers", name), solver)
        for name, solver in solvers.items()
        if _is_external(solver)
    }
    if planners and "process" not in experiment:
        cause = f"{next(iter(planners))} is an external planner, so '{key[-1]}' needs"
        raise document.error((*key, "solvers"), f"{cause} 'process: {{seconds: ...}}'")
    return planners


def _process(
    document: Document, key: Key, experiment: Entry, solvers: Mapping[str, Entry]
) -> Limits | None:
    """The limits of a whole process, if the experiment times those."""
    if "process" not in experiment:
        return None
    entries = {key: experiment}
    entries |= {("control", "solvers", name): solver for name, solver in solvers.items()}
    for place, entry in entries.items():
        if "seconds" in entry:
            cause = f"in '{key[-1]}', the time limit of every solver is that under 'process'"
            raise document.error((*place, "seconds"), cause)
    return Limits(**experiment["process"])


def _search(
    name: str,
    solver: Entry,
    experiment: Entry,
    problems: Mapping[str, ProblemSet],
    process: Limits | None,
) -> Search:
    if _is_external(solver):
        return Search(problems, baseline=name, process=process)
    given = {**experiment, **solver}
    learners_planner = solver["learner"] if solver.get("learner") in PLANNERS else GUIDED
    return Search(
        problems,
        planner=solver.get("planner", learners_planner),
        nodes=given.get("nodes", _ENDLESS if process else DEFAULT_NODES),
        seconds=given.get("seconds"),
        fallback=solver.get("fallback"),
        process=process,
    )


class _Sets:
    """A domain's training and test problems. By default they are those of its `domains` entry."""

    def __init__(self, document: Document, key: Key, entry: Entry, source: DomainSource) -> None:
        self._document, self._key, self._source = document, key, source
        self._generator = source.generator and load_generator(source.generator)
        self.train = self._sets(entry, "train", source.problems, source.count or 0)
        self.test = self._sets(entry, "test", source.test_problems, source.test_count)
        if not self.test:
            raise document.error(key, f"{key[-1]} has no generator, so it needs a 'test' folder")
        self.difficulty = self._difficulty(entry.get("difficulty", {}))

    def training(self, name: str, solver: Entry, saves: tuple[int, ...]) -> Training | None:
        if not _is_trained(solver):
            return None
        document, key, domain = self._document, self._key, self._key[-1]
        if "scheme" in solver:
            self._needs_generator(key, f"the scheme {solver['scheme']}")
        if not self.train:
            raise document.error(key, f"{name} needs 'train' problems for {domain}")
        chosen = solver.get("train", next(iter(self.train)))
        if chosen not in self.train:
            cause = f"{unknown('training set', chosen, self.train)} (of {domain})"
            raise document.error(("control", "solvers", name, "train"), cause)
        problems = self.train[chosen]
        settings = solver.get("settings", {})

        if "learner" in solver:
            if most := solver.get("train_count"):
                problems = replace(problems, count=min(most, problems.count or most))
            if isinstance(problems, Generated) and saves and saves[-1] > problems.count:
                cause = f"{domain} has only {problems.count} training problems for {name}"
                raise document.error((*key[:3], "training"), cause)
            return LearnerTraining(
                solver["learner"], settings, saves or (problems.count,), problems
            )

        scheme = solver["scheme"]
        if saves and _is_incremental(solver):  # it needs nothing of the training set
            return SchemeTraining(scheme, settings, saves, difficulty=self.difficulty)
        if isinstance(problems, Folder):
            cause = f"the scheme {scheme} generates its problems, so takes no folder"
            raise document.error((*key, "train", chosen), cause)
        saves = saves or (problems.count,)
        if _is_incremental(solver):
            return SchemeTraining(scheme, settings, saves, difficulty=self.difficulty)
        return SchemeTraining(scheme, settings, saves, size=problems.size)

    def _sets(
        self, entry: Entry, role: str, folder: Path | None, count: int
    ) -> dict[str, ProblemSet]:
        """The sets under `train` or `test`. `folder` and `count` are the domain's own."""
        if role not in entry:
            if folder:
                return {role: _folder(folder)}
            return {role: Generated(count, self._source.size)} if self._generator else {}
        key, given = (*self._key, role), entry[role]
        alone = {name: self._set((*key, name), own, count) for name, own in given.items()}
        found = dict(alone)
        for name, own in given.items():
            if "includes" not in own:
                continue
            other, place = own["includes"], (*key, name, "includes")
            if other not in alone:
                raise self._document.error(place, unknown("set", other, alone))
            outer, inner = alone[name], alone[other]
            if isinstance(outer, Folder) or isinstance(inner, Folder) or "includes" in given[other]:
                cause = "'includes' is for a generated set, and names one that includes no other"
                raise self._document.error(place, cause)
            found[name] = replace(outer, includes=inner)
        return found

    def _set(self, key: Key, entry: Entry, count: int) -> ProblemSet:
        if "folder" not in entry:
            size = self._size((*key, "size"), entry.get("size", {}))
            return Generated(entry.get("count", count), {**self._source.size, **size})
        if "size" in entry:
            cause = "'size' is for a generator, not for a folder"
            raise self._document.error((*key, "size"), cause)
        path = find_path(self._document, (*key, "folder"), entry["folder"], "folder")
        return replace(_folder(path), count=entry.get("count"), is_named=True)

    def _difficulty(self, given: Entry) -> Difficulty | None:
        if not (given or self._generator):
            return None
        key = (*self._key, "difficulty")
        generator = self._needs_generator(key, "'difficulty'")
        found = Difficulty(**{**asdict(default_difficulty(generator)), **given})
        self._size((*key, "start"), found.start)
        for index, rule in enumerate(found.rules):
            for name in rule:
                if name not in generator.sizes:
                    cause = unknown("size parameter", name, generator.sizes)
                    raise self._document.error((*key, "rules", index, name), cause)
        return found

    def _size(self, key: Key, size: Size) -> Size:
        generator = self._needs_generator(key, "a set without 'folder'")
        for name, value in size.items():
            try:
                generator.ranges({name: value})
            except InputError as error:
                raise self._document.error((*key, name), error.cause) from None
        return dict(size)

    def _needs_generator(self, key: Key, what: str) -> Generator:
        if not self._generator:
            raise self._document.error(key, f"{what} needs a generator; {self._key[-1]} has none")
        return self._generator


def _folder(path: Path) -> Folder:
    files = (file for file in files_in(path) if file.suffix.lower() == ".pddl")
    return Folder(str(path), content=digest(list(map(read_text, files))))
