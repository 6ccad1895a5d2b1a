"""A config's baselines: learners or planners, given as a Python callable or as a command."""

import re
import shutil
import sys
from collections.abc import Iterable, Sequence
from importlib import metadata
from importlib.machinery import PathFinder
from itertools import product
from pathlib import Path

from planlearn.baselines.placeholders import (
    PLACEHOLDERS,
    PLANNER_PLACEHOLDERS,
    escaped,
    placeholders,
)
from planlearn.baselines.planners import ADAPTERS
from planlearn.baselines.programs import Baseline, Command, ExternalPlanner, FastDownward, Function
from planlearn.errors import unknown
from planlearn.experiments.config.paths import BRACED, bases, existing, expanded, find_path
from planlearn.experiments.config.yaml_file import Document, Entry, Key, listed
from planlearn.experiments.hashes.code import code_hash
from planlearn.experiments.hashes.content import file_hash
from planlearn.experiments.hashes.keys import digest
from planlearn.learning import METHODS

_KEYS = ("label", "callable", "options", "command", "watch", "packages")
# `python -u -m top.rest`, also behind a wrapper such as `timeout` or `sh -c`.
_RUNS_MODULE = re.compile(r"(?:python|pypy)[^\s/]*(?: -[XW] \S+| -\S+)*? -[bBdOqsSuv]*m ?(\w+)")


def is_baseline(method: Entry) -> bool:
    return "callable" in method or "command" in method


def baseline(document: Document, name: str) -> Baseline:
    """How to start a baseline, with a fingerprint of all that should make it run again."""
    key, entry = ("methods", name), document.data["methods"][name]
    if name in METHODS:
        raise document.error(key, f"'{name}' is a packaged learner; choose another name")
    return _program(document, key, entry, PLACEHOLDERS)


def planner_baseline(document: Document, key: Key, entry: Entry) -> ExternalPlanner:
    """The same for a planner, which may also be one that has an adapter."""
    if "adapter" not in entry:
        return _program(document, key, entry, PLANNER_PLACEHOLDERS)
    for role in entry:
        if role not in ("adapter", "label", "options"):
            raise document.error((*key, role), f"an adapter does not take the key '{role}'")
    name = entry["adapter"]
    if name not in ADAPTERS:
        raise document.error((*key, "adapter"), unknown("adapter", name, ADAPTERS))
    options = entry.get("options", {})
    for option in options:
        if option != "alias":
            raise document.error((*key, "options", option), unknown("option", option, ["alias"]))
    planner = FastDownward(packages={ADAPTERS[name]: _version(ADAPTERS[name])})
    return planner._replace(alias=str(options["alias"])) if options else planner


def _program(document: Document, key: Key, entry: Entry, known: Sequence[str]) -> Baseline:
    kind = "callable" if "callable" in entry else "command"
    for role in entry:
        if role not in _KEYS or (role, kind) in (("command", "callable"), ("options", "command")):
            raise document.error((*key, role), f"a {kind} does not take the key '{role}'")
    program: Baseline
    if kind == "callable":
        program, files = _callable(document, (*key, kind), entry)
    else:
        program, files = _command(document, (*key, kind), entry, known)
    for index, text in enumerate(listed(entry.get("watch", []))):
        files.append(find_path(document, (*key, "watch", index), text, "file or folder"))
    packages = {package: _version(package) for package in listed(entry.get("packages", []))}
    fingerprint = program.fingerprint + _fingerprint(files)
    return program._replace(packages=packages, fingerprint=fingerprint)


def _callable(document: Document, key: Key, entry: Entry) -> tuple[Function, list[Path]]:
    """The function, and the user's files that hold its code."""
    place, _, name = entry["callable"].rpartition(":")
    is_file = place.endswith(".py")
    identifiers = [name] if is_file else [name, *place.split(".")]
    if not all(map(str.isidentifier, identifiers)):
        cause = f"expected 'module:function' or 'file.py:function', found '{entry['callable']}'"
        raise document.error(key, cause)
    options = entry.get("options", {})
    if is_file:
        file = find_path(document, key, place, "file")
        return Function(str(file), name, options, (str(file.parent),), is_file=True), [file]
    if place.startswith("planlearn.") and _module_file(place, []):
        return Function(place, name, options, fingerprint=code_hash(place)), []
    path = [str(base.resolve()) for base in bases(document, key)]
    module = _module_file(place, path)
    if module is None:
        raise document.error(key, f"there is no module '{place}', here or installed")
    return Function(place, name, options, tuple(path)), [module]


def _module_file(module: str, first: list[str]) -> Path | None:
    """Found without importing it, so that a baseline's code runs only under its limits."""
    top, *rest = module.split(".")
    found = (finder.find_spec(top, None) for finder in sys.meta_path)  # editable installs too
    spec = PathFinder.find_spec(top, [*first, *sys.path]) or next(filter(None, found), None)
    for part in rest:
        inside = list(spec.submodule_search_locations or ()) if spec else []
        spec = PathFinder.find_spec(part, inside)
    return Path(spec.origin) if spec and spec.origin and spec.has_location else None


def _command(
    document: Document, key: Key, entry: Entry, known: Sequence[str]
) -> tuple[Command, list[Path]]:
    """The command runs in a scratch folder, so the files that it names get their full paths."""
    command, files = [], []
    for index, given in enumerate(entry["command"]):
        place = (*key, index)
        arg = expanded(document, place, str(given), BRACED)
        for name in placeholders(arg):
            if name not in known:
                raise document.error(place, unknown("placeholder", name, known))
            if name == "trace_files" and arg != "{trace_files}":
                raise document.error(place, "{trace_files} must be an argument of its own")
        option, text = arg.split("=", 1) if re.match(r"--?[\w-]+=", arg) else ("", arg)
        path = existing(document, place, text, "file or folder" if "/" in text else "file")
        if index == 0 and arg != "{python}":
            program = shutil.which(path or arg)
            if not program:
                cause = f"'{arg}' is not executable" if path else f"there is no program '{arg}'"
                raise document.error(place, cause)
            path = Path(program).absolute()
        if path:
            files += [path] if path.is_file() else []
            arg = f"{option}={escaped(path)}" if option else escaped(path)
        elif text.endswith((".py", ".sh", ".jar")) and not re.search(r"[\s{]", text):
            raise document.error(place, f"there is no file '{text}'")
        command.append(arg)
    # Python would look for a module in the scratch folder.
    for top, base in product(_RUNS_MODULE.findall(" ".join(command)), bases(document, key)):
        if code := [*base.glob(f"{top}.py"), *base.glob(f"{top}/**/*.py")]:
            return Command(tuple(command), (str(base.resolve()),)), files + sorted(code)
    return Command(tuple(command)), files


def _fingerprint(paths: Iterable[Path]) -> str:
    found = []
    for path in paths:
        for file in sorted(path.rglob("*")) if path.is_dir() else [path]:
            parts = file.relative_to(path).parts
            if file.is_file() and not any(part.startswith((".", "__pycache__")) for part in parts):
                found.append((parts, file_hash(file)))
    return digest(found)


def _version(package: str) -> str | None:
    try:
        return metadata.version(package)
    except (metadata.PackageNotFoundError, ValueError):
        return None
