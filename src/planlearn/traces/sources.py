"""Finding traces in files and folders: what each file is, and which are passed over."""

import re
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from pathlib import Path

from planlearn.errors import InputError, warn
from planlearn.files import NotTextError, StrPath, as_paths, files_in, is_folder, read_text
from planlearn.pddl.model import Domain, Plan
from planlearn.pddl.plans import NoPlanError, is_log, mentions_step
from planlearn.pddl.reader import read_problem
from planlearn.pddl.sexpr import opening_word, without_comments
from planlearn.traces import sam, table
from planlearn.traces.model import Trace
from planlearn.traces.pairing import (
    PLAN_FOLDERS,
    PROBLEM_FOLDERS,
    Pairing,
    UnpairedError,
    is_named_as_plan,
)
from planlearn.traces.plans import plan_trace
from planlearn.traces.reader import TraceParser, opens_trace

_TRACE_SUFFIXES = (".trace", ".traj", ".trajectory", ".obs")
_LOG_SUFFIXES = (".log", ".out", ".err", ".sas")
_SECTION = re.compile(r"\(:\s*(state|init|action|objects|goal)", re.IGNORECASE)
_FORM = re.compile(r"^[ \t\d.:]*\(", re.MULTILINE)
_MOST_NAMES = 20  # of skipped files in one warning


class _Kind(Enum):
    PDDL = auto()
    TRACE = auto()
    TABLE = auto()
    PLAN = auto()
    LOG = auto()
    OTHER = auto()


def read_traces(
    paths: StrPath | Iterable[StrPath],
    domain: Domain,
    *,
    problems: StrPath | Iterable[StrPath] = (),
    partial_steps: bool = False,
) -> list[Trace]:
    """Read the traces in files and folders, in the order given and a folder's in natural order.

    `problems` are files or folders in which to look for the problems of plans. A trace is split
    at each step that was not seen whole, unless `partial_steps` asks for such steps.
    """
    return list(iter_traces(paths, domain, problems=problems, partial_steps=partial_steps))


def iter_traces(
    paths: StrPath | Iterable[StrPath],
    domain: Domain,
    *,
    problems: StrPath | Iterable[StrPath] = (),
    partial_steps: bool = False,
) -> Iterator[Trace]:
    """As `read_traces`, one file at a time, for more traces than memory holds."""
    given = as_paths(paths)
    pairing = Pairing(as_paths(problems), overrides=len(given) == 1 and not is_folder(given[0]))
    reader = _Reader(domain, pairing, partial_steps)
    for path in given:
        try:
            yield from reader.folder(path) if is_folder(path) else reader.file(path)
        except NoPlanError as error:  # a shell's *.plan or runs/* takes in failed runs
            if not given[1:]:
                raise
            _pass_over(error)
    if pairing.given and not pairing.used.intersection(pairing.given):
        warn("this problem was given, but no plan was paired with it", pairing.given[0])


class _Reader:
    def __init__(self, domain: Domain, pairing: Pairing, partial_steps: bool) -> None:
        self._domain, self._pairing = domain, pairing
        self._parser = TraceParser(domain, partial_steps)

    def file(self, path: Path) -> list[Trace]:
        """A file that was asked for by name, so that whatever is wrong with it is an error."""
        text = read_text(path)
        kind = self._kind(path, text)
        if kind is _Kind.OTHER and path.suffix.lower() in table.SUFFIXES:
            kind = _Kind.TABLE
        elif kind is _Kind.OTHER and self._pairing.by_name(path):
            kind = _Kind.PLAN
        return self._read(path, text, kind)

    def folder(self, folder: Path) -> Iterator[Trace]:
        """A folder's traces, or if it has none, those in its folder of plans."""
        passed: list[InputError] = []
        inner = [path for path in _subfolders(folder) if path.name.lower() not in PROBLEM_FOLDERS]
        for each in (folder, *(path for path in inner if path.name.lower() in PLAN_FOLDERS)):
            found = self._files(each, passed)
            if first := next(found, None):
                yield first
                yield from found
                unread = [path for path in inner if path != each]
                _skipped("folders are read only if given", unread, folder)
                return
        cause = "this folder holds no traces"
        if passed:
            has_failed = all(isinstance(error, NoPlanError) for error in passed)
            raise (NoPlanError if has_failed else InputError)(f"{cause}; {passed[0]}", folder)
        hint = f"; folders in it, such as {inner[0]}, are read only if given" if inner else ""
        raise InputError(cause + hint, folder)

    def _files(self, folder: Path, passed: list[InputError]) -> Iterator[Trace]:
        others: list[Path] = []
        logs: list[Path] = []
        plans: set[tuple[Path, Plan]] = set()
        for path in files_in(folder):
            text = _text(path)
            kind = _Kind.OTHER if text is None else self._kind(path, text)
            if kind is _Kind.OTHER or text is None:
                others.append(path)
            elif kind is _Kind.LOG and not is_named_as_plan(path):
                logs.append(path)
            elif kind in (_Kind.PLAN, _Kind.LOG):
                yield from self._plan(path, text, plans, passed)
            elif kind is _Kind.TABLE:
                yield from self._table(path, text, passed)
            elif kind is _Kind.TRACE:
                yield from self._read(path, text, kind)
        for path in logs:  # last, since the plan in a log is often in a file of its own too
            yield from self._plan(path, read_text(path), plans, passed, must_be_new=True)
        _skipped("skipped what is no trace", others, folder)

    def _table(self, path: Path, text: str, passed: list[InputError]) -> list[Trace]:
        """A folder's table. Notes and tables of results can look like one."""
        try:
            return self._parser.parse_table(text, str(path))
        except InputError as error:
            is_named = path.suffix.lower() in (*table.SUFFIXES, *_TRACE_SUFFIXES)
            if is_named and table.names_atoms(text, self._domain):
                raise
            passed.append(error)
            _pass_over(error)
            return []

    def _plan(
        self,
        path: Path,
        text: str,
        plans: set[tuple[Path, Plan]],
        passed: list[InputError],
        must_be_new: bool = False,
    ) -> Iterator[Trace]:
        """A folder's plan. A fault stops the reading only if the file is meant as a plan."""
        try:
            problem = self._pairing.problem(path, text)
            trace = plan_trace(text, path, problem, self._domain)
            if must_be_new and (problem, trace.steps) in plans:
                raise NoPlanError("another file holds the same plan as this log", path)
        except InputError as error:
            is_fault = not isinstance(error, NoPlanError | UnpairedError)
            # A run that crashed leaves a message, such as "Killed", where its plan would be.
            has_steps = mentions_step(text, self._domain) or _FORM.search(text)
            if is_fault and (
                (is_named_as_plan(path) and has_steps) or str(error.source) != str(path)
            ):
                raise
            passed.append(error)
            _pass_over(error)
        else:
            plans.add((problem, trace.steps))
            yield trace

    def _read(self, path: Path, text: str, kind: _Kind) -> list[Trace]:
        if kind is _Kind.TABLE:
            return self._parser.parse_table(text, str(path))
        if kind in (_Kind.PLAN, _Kind.LOG):
            return [plan_trace(text, path, self._pairing.problem(path, text), self._domain)]
        # SAM's trajectories declare no objects; it takes them from the problem.
        problem = self._pairing.by_name(path) if sam.opens(text) else None
        objects = read_problem(problem, self._domain).objects if problem else None
        return self._parser.parse(text, str(path), objects)

    def _kind(self, path: Path, text: str) -> _Kind:
        word = opening_word(text)
        if word in ("define", "in-package"):
            return _Kind.PDDL
        if opens_trace(text):
            return _Kind.TRACE
        if not is_named_as_plan(path) and table.is_table(text, self._domain):
            return _Kind.TABLE
        if is_log(text):
            return _Kind.LOG
        if is_named_as_plan(path) or mentions_step(text, self._domain):
            return _Kind.PLAN
        is_broken_trace = word is not None and _SECTION.search(without_comments(text))
        return _Kind.TRACE if is_broken_trace or _is_named_as_trace(path) else _Kind.OTHER


def _is_named_as_trace(path: Path) -> bool:
    return path.suffix.lower() in _TRACE_SUFFIXES


def _text(path: Path) -> str | None:
    """The text of a folder's file, or None for a binary file or a log that cannot be read."""
    try:
        return read_text(path)
    except InputError as error:
        is_other = isinstance(error, NotTextError) or path.suffix.lower() in _LOG_SUFFIXES
        if not is_other or _is_named_as_trace(path) or is_named_as_plan(path):
            raise
        return None


def _subfolders(folder: Path) -> list[Path]:
    return sorted(filter(is_folder, folder.glob("[!.]*")))


def _skipped(cause: str, paths: list[Path], folder: Path) -> None:
    if paths:
        names = ", ".join(path.name for path in paths[:_MOST_NAMES])
        more = f" and {len(paths) - _MOST_NAMES} more" if paths[_MOST_NAMES:] else ""
        warn(f"{cause}: {names}{more}", folder)


def _pass_over(error: InputError) -> None:
    warn(f"passed over: {error.cause}", error.source or "", error.line)
