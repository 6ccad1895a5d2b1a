"""Finding the problem that a plan solves, from the names of files and folders."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path

from planlearn.errors import InputError
from planlearn.files import files_in, is_folder, read_text
from planlearn.pddl.sexpr import GAP

PLAN_FOLDERS = ("plans", "plan", "solutions")
PROBLEM_FOLDERS = ("problems", "problem", "instances", "tasks", "pddl")
_PLAN_SUFFIXES = (".plan", ".soln", ".sol")
_PROBLEM = re.compile(
    rf"{GAP}(?:\(in-package[^()]*\){GAP})?\({GAP}define{GAP}\({GAP}problem\b", re.I
)
_WORD = r"(?:sas_plan|qualityplan|plan|solution|soln|sol|output|out|result|log)"
_ANYTIME = re.compile(r"\.\d+$")  # p1.plan.1, p1.plan.2
# What planners and people add to a problem's name, taken off in this order.
_ADDITIONS = [
    re.compile(pattern)
    for pattern in (
        r"\.\d+$",
        r"_\d+\.sol$",  # LPG's plan_p1.pddl_1.SOL
        r"\.[a-z]\w*$",
        rf"^{_WORD}[-_. ]",
        r"\.[a-z]\w*$",
        rf"[-_ ]{_WORD}$",
    )
]
_NAMELESS = re.compile(rf"{_WORD}(\.\d+|_\d+\.sol|\.(txt|log|out|pddl|ipc|plan|soln?))*")
_NUMBERED_PLAN = re.compile(rf"{_WORD}[-_]?0*(\d+)(\.[a-z]+)?(\.\d+)?")
_NUMBERED_PROBLEM = re.compile(r"(?:p|prob|problem|pfile|instance|task)[-_]?0*(\d+)")
_PROBLEM_WORD = re.compile(r"^(problem|prob|instance|task)[-_]|[-_.](problem|prob|instance|task)$")
_LPG_PROBLEM = re.compile(r"^; Problem (\S+)$", re.MULTILINE)

_Index = dict[str, list[Path]]


class UnpairedError(InputError):
    """A plan whose problem is not known."""


def is_named_as_plan(path: Path) -> bool:
    name = _ANYTIME.sub("", path.name.lower())
    return name.endswith(_PLAN_SUFFIXES) or name == "sas_plan"


def files_around(folder: Path) -> list[Path]:
    """All that may decide a folder's traces: its files, its plans, and the problems near them."""
    own = [folder, *filter(is_folder, (folder / name for name in PLAN_FOLDERS))]
    near = dict.fromkeys(one for each in own for one in _near(each) if one not in own)
    problems = [file for each in near for file in _files(each) if _is_problem(file)]
    return [file for each in own for file in files_in(each)] + problems


class Pairing:
    """Pairs plans with the problems near them and the problems given."""

    def __init__(self, given: Iterable[Path] = (), overrides: bool = False) -> None:
        """With `overrides`, a single problem given is that of every plan."""
        self._files, self._problems = cache(_files), cache(self._problems_in)
        self._index = cache(lambda folder: _index(self._problems(folder)))
        self.given = list(dict.fromkeys(file for path in given for file in self._expanded(path)))
        self._given_index = _index(self.given)
        self._overrides = overrides and len(self.given) == 1
        self.used: set[Path] = set()

    def by_name(self, file: Path, text: str = "") -> Path | None:
        """The problem that a file's name points to, or else the text of LPG's plan."""
        problem = self.given[0] if self._overrides else self._named(file, text)
        self.used.update([problem] if problem else [])
        return problem

    def problem(self, plan: Path, text: str) -> Path:
        """A plan's problem: the one it names, or the only one that it can mean."""
        if named := self.by_name(plan, text):
            return named
        if len(self.given) == 1:
            self.used.update(self.given)
            return self.given[0]
        near = next(filter(None, map(self._problems, _near(plan.parent))), [])
        if len(near) == 1 and not self.given and self._may_share(plan, near[0]):
            return near[0]
        if not _is_nameless(plan):
            cause = f"expected a trace, or a plan with {_names(plan)[-1]}.pddl beside it"
        elif count := len(self.given or near):
            cause = f"this plan may belong to any of {count} problems"
        else:
            cause = "no problem lies near this plan"
        raise UnpairedError(f"{cause}; `learn --problem` can name its problem", plan)

    def _named(self, file: Path, text: str) -> Path | None:
        # A plan with a planner's default name may lie in a folder that is named for its problem.
        names = [file.resolve().parent.name.lower()] if _is_nameless(file) else _names(file)
        names += [Path(name).name.lower() for name in _LPG_PROBLEM.findall(text[:2000])]
        if given := _match(file, names, self._given_index):
            return given
        if beside := _beside(file):
            return beside
        matches = (_match(file, names, self._index(folder)) for folder in _near(file.parent))
        return next(filter(None, matches), None)

    def _may_share(self, plan: Path, problem: Path) -> bool:
        """Whether a plan of another name can belong to the only problem near it."""
        if _is_nameless(plan):
            return True
        shape = re.sub(r"\d+", "0", _stem(problem))
        if any(re.sub(r"\d+", "0", name) == shape for name in _names(plan)):
            return False  # p2.plan is no plan for p1.pddl
        others = filter(is_named_as_plan, self._files(plan.parent))
        return not any(_stem(problem) in _names(other) for other in others)

    def _expanded(self, path: Path) -> Sequence[Path]:
        if not is_folder(path):
            read_text(path)  # says what is wrong with it, whether or not a plan needs it
            return [path]
        if not self._problems(path):
            raise InputError("this folder holds no problems", path)
        return self._problems(path)

    def _problems_in(self, folder: Path) -> list[Path]:
        return [file for file in self._files(folder) if _is_problem(file)]


def _files(folder: Path) -> list[Path]:
    try:
        return files_in(folder)
    except InputError:  # a folder that is only looked into need not exist
        return []


def _is_problem(file: Path) -> bool:
    try:
        return _PROBLEM.match(read_text(file)) is not None
    except InputError:
        return False


def _near(folder: Path) -> Iterator[Path]:
    """The folders in which the problems of a folder's plans may lie, nearest first."""
    yield folder
    yield from (folder / name for name in PROBLEM_FOLDERS)
    above = Path(os.path.normpath(folder / "..")) if not folder.is_symlink() else folder / ".."
    yield from (above / name for name in PROBLEM_FOLDERS)
    if folder.resolve().name.lower() in PLAN_FOLDERS:
        yield above


def _beside(plan: Path) -> Path | None:
    """`p1.pddl` for `p1.plan`, `p1.plan.2` or `p1.pddl.soln`, even if it is broken."""
    for stem in (plan.stem, Path(_ANYTIME.sub("", plan.name) or plan.name).stem):
        names = [stem] if stem.lower().endswith(".pddl") else [f"{stem}.pddl", f"{stem}.PDDL"]
        for path in (plan.parent / name for name in names):
            if path != plan and os.path.isfile(path) and not _is_other_pddl(path):  # noqa: PTH113
                return path
    return None


def _is_other_pddl(file: Path) -> bool:
    """Whether it is a domain, or a plan with the suffix .pddl."""
    return not re.search(rf"\({GAP}problem\b|\(:init\b", read_text(file), re.IGNORECASE)


def _names(plan: Path) -> list[str]:
    """A plan's name, and what is left of it after each addition is taken off."""
    names = [plan.name.lower()]
    for addition in _ADDITIONS:
        names.append(addition.sub("", names[-1]) or names[-1])
    return list(dict.fromkeys(names))


def _is_nameless(plan: Path) -> bool:
    return _NAMELESS.fullmatch(plan.name.lower()) is not None


def _stem(problem: Path) -> str:
    return re.sub(r"\.(pddl|txt)$", "", problem.name.lower())


def _index(problems: Iterable[Path]) -> _Index:
    """Problems by name, with and without a suffix. After a "/": by number, or less "problem"."""
    index: _Index = {}
    for problem in problems:
        keys = {problem.name.lower(), _stem(problem), f"/{_PROBLEM_WORD.sub('', _stem(problem))}"}
        if numbered := _NUMBERED_PROBLEM.fullmatch(_stem(problem)):
            keys.add(f"/{numbered[1]}")
        for key in keys:
            index.setdefault(key, []).append(problem)
    return index


def _match(plan: Path, names: Sequence[str], index: _Index) -> Path | None:
    """The problem with the first of `names` that any has, or else with the plan's number."""
    names = [*names, *(f"/{name}" for name in names)]
    if numbered := _NUMBERED_PLAN.fullmatch(plan.name.lower()):
        names = [*names, f"/{numbered[1]}"]
    group = next((index[name] for name in names if name in index), [])
    if group[1:]:
        cause = f"it may belong to {group[0]} or to {group[1]}; `learn --problem` can name one"
        raise UnpairedError(cause, plan)
    return group[0] if group else None
