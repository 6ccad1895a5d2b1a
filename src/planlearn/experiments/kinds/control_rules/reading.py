"""A config's `control` section, with the checks that its schema cannot make."""

from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from planlearn.control import METHODS
from planlearn.control.learners.active.schemes import SCHEMES, default_difficulty
from planlearn.errors import InputError, unknown
from planlearn.experiments.config.baselines import planner_baseline
from planlearn.experiments.config.domains import DomainSource, domain_source
from planlearn.experiments.config.paths import find_path
from planlearn.experiments.config.yaml_file import Document, Key
from planlearn.experiments.jobs.runs import digest
from planlearn.experiments.kinds.kind import Section
from planlearn.files import files_in, read_text
from planlearn.generation import Generator, load_generator
from planlearn.planning import DEFAULT_NODES, PLANNERS
from planlearn.specs import Spec, listed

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
    used = (name for experiment in experiments.values() for name in experiment["methods"])
    return Section(experiments, {name: solvers[name].get("label") for name in used})


def _check_solver(document: Document, name: str, solver: Spec) -> None:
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


def _is_external(solver: Spec) -> bool:
    return not solver.keys().isdisjoint(_EXTERNAL)


def _is_trained(solver: Spec) -> bool:
    return not ("planner" in solver or _is_external(solver))


def _is_incremental(solver: Spec) -> bool:
    return bool(solver.get("scheme", "osrg") != "osrg")


def _experiment(document: Document, name: str, known: Mapping[str, Spec], seeds: int) -> Spec:
    key, entry = ("control", "experiments", name), document.data["control"]["experiments"][name]
    for index, solver in enumerate(listed(entry["solvers"])):
        if solver not in known:
            raise document.error((*key, "solvers", index), unknown("solver", solver, known))
    solvers = {solver: known[solver] for solver in listed(entry["solvers"])}
    if (baseline := entry.get("baseline")) not in (None, *solvers):
        raise document.error((*key, "baseline"), unknown("solver", baseline, solvers))
    timing = _timing(document, key, entry, solvers)
    saves = sorted(set(listed(entry.get("training", []))))
    given = entry["domains"]
    files, generators, runs, makespans = {}, {}, {}, {}
    for domain, own in (given if isinstance(given, dict) else dict.fromkeys(listed(given))).items():
        place = (*key, "domains", domain)
        source = domain_source(document, domain, place)
        sets = _Sets(document, place, own or {}, source)
        if (other := (own or {}).get("makespan_baseline")) not in (None, *known):
            raise document.error(
                (*place, "makespan_baseline"), unknown("solver", str(other), known)
            )
        makespans[domain] = other if baseline and other in solvers else baseline
        files[domain] = str(source.file)
        generators[domain] = source.generator and str(source.generator)
        runs[domain] = {
            one: (sets.training(one, solver, saves), _search(one, solver, entry, sets.test))
            for one, solver in solvers.items()
        }
    return {
        "files": files,
        "generators": generators,
        "runs": runs,
        "methods": list(solvers),
        "baseline": baseline,
        "makespan_baselines": makespans,
        "training": saves,
        "seeds": seeds,
        "models": any(map(_is_trained, solvers.values())),
        **timing,
    }


def _timing(document: Document, key: Key, experiment: Spec, solvers: Mapping[str, Spec]) -> Spec:
    """The limits of a whole process, if the experiment has them, and its external planners."""
    places = {name: ("control", "solvers", name) for name in solvers}
    baselines = {
        name: planner_baseline(document, places[name], solver)
        for name, solver in solvers.items()
        if _is_external(solver)
    }
    if "process" not in experiment:
        if baselines:
            cause = f"{next(iter(baselines))} is an external planner, so '{key[-1]}' needs"
            raise document.error((*key, "solvers"), f"{cause} 'process: {{seconds: ...}}'")
        return {}
    for place, entry in ((key, experiment), *((places[n], one) for n, one in solvers.items())):
        if "seconds" in entry:
            cause = f"in '{key[-1]}', the time limit of every solver is that under 'process'"
            raise document.error((*place, "seconds"), cause)
    return {"process": experiment["process"], "baselines": baselines}


def _search(name: str, solver: Spec, experiment: Spec, problems: Spec) -> Spec:
    if _is_external(solver):
        return {"problems": problems, "baseline": name, "process": experiment["process"]}
    planner = solver["learner"] if solver.get("learner") in PLANNERS else GUIDED
    nodes = _ENDLESS if "process" in experiment else DEFAULT_NODES
    given = {"planner": planner, "nodes": nodes, **experiment, **solver}
    roles = ("planner", "nodes", "seconds", "fallback", "process")
    return {"problems": problems, **{role: given[role] for role in roles if role in given}}


class _Sets:
    """A domain's training and test problems. By default they are those of its `domains` entry."""

    def __init__(self, document: Document, key: Key, entry: Spec, source: DomainSource) -> None:
        self._document, self._key, self._source = document, key, source
        self._generator = source.generator and load_generator(source.generator)
        self.train = self._sets(entry, "train", source.problems, source.count)
        self.test = self._sets(entry, "test", source.test_problems, source.test_count)
        if not self.test:
            raise document.error(key, f"{key[-1]} has no generator, so it needs a 'test' folder")
        self.difficulty = self._difficulty(entry.get("difficulty", {}))

    def training(self, name: str, solver: Spec, saves: list[int]) -> Spec | None:
        if not _is_trained(solver):
            return None
        document, key, domain = self._document, self._key, self._key[-1]
        if "scheme" in solver:
            self._needs_generator(key, f"the scheme {solver['scheme']}")
        if not self.train:
            raise document.error(key, f"{name} needs 'train' problems for {domain}")
        if (chosen := solver.get("train", next(iter(self.train)))) not in self.train:
            cause = f"{unknown('training set', chosen, self.train)} (of {domain})"
            raise document.error(("control", "solvers", name, "train"), cause)
        problems = self.train[chosen]
        if most := solver.get("train_count"):
            problems = {**problems, "count": min(most, problems.get("count") or most)}
        found = {role: solver[role] for role in _KINDS if role in solver}
        found |= {"settings": solver.get("settings", {}), "saves": saves or [problems.get("count")]}
        if "learner" in solver:
            if "path" not in problems and saves and saves[-1] > problems["count"]:
                cause = f"{domain} has only {problems['count']} training problems for {name}"
                raise document.error((*key[:3], "training"), cause)
            return found | {"problems": problems}
        if "path" in problems and not (saves and _is_incremental(solver)):
            cause = f"the scheme {solver['scheme']} generates its problems, so takes no folder"
            raise document.error((*key, "train", chosen), cause)
        if _is_incremental(solver):
            return found | {"difficulty": self.difficulty}
        return found | {"problems": {"size": problems["size"]}}

    def _sets(self, entry: Spec, role: str, folder: Path | None, count: int | None) -> Spec:
        if role not in entry:
            if folder:
                return {role: _folder(folder)}
            return {role: {"count": count, "size": self._source.size}} if self._generator else {}
        found = {}
        for name, one in entry[role].items():
            key = (*self._key, role, name)
            if "folder" not in one:
                size = {**self._source.size, **self._size((*key, "size"), one.get("size", {}))}
                found[name] = {"count": one.get("count", count), "size": size}
            elif "size" in one:
                cause = "'size' is for a generator, not for a folder"
                raise self._document.error((*key, "size"), cause)
            else:
                path = find_path(self._document, (*key, "folder"), one["folder"], "folder")
                found[name] = {**_folder(path), "count": one.get("count")}
        alone = dict(found)
        for name, one in entry[role].items():
            if (other := one.get("includes")) is not None:
                key = (*self._key, role, name, "includes")
                if other not in alone:
                    raise self._document.error(key, unknown("set", other, alone))
                if (
                    "path" in alone[name]
                    or "path" in alone[other]
                    or "includes" in entry[role][other]
                ):
                    cause = (
                        "'includes' is for a generated set, and names one that includes no other"
                    )
                    raise self._document.error(key, cause)
                found[name] = alone[name] | {"includes": alone[other]}
        return found

    def _difficulty(self, given: Spec) -> Spec | None:
        if not (given or self._generator):
            return None
        key = (*self._key, "difficulty")
        found = asdict(default_difficulty(self._needs_generator(key, "'difficulty'"))) | {**given}
        self._size((*key, "start"), found["start"])
        for index, rule in enumerate(found["rules"]):
            for name in rule:
                if name not in (sizes := self._needs_generator(key, "'difficulty'").sizes):
                    cause = unknown("size parameter", name, sizes)
                    raise self._document.error((*key, "rules", index, name), cause)
        return found

    def _size(self, key: Key, size: Spec) -> dict[str, Any]:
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


def _folder(path: Path) -> dict[str, str]:
    """A run's key holds the folder's content in place of its path."""
    files = (file for file in files_in(path) if file.suffix.lower() == ".pddl")
    return {"path": str(path), "content": digest(list(map(read_text, files)))}
