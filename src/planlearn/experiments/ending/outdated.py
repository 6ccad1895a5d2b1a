"""Moving the figures, tables, models and reports of an earlier config out of the way.

Only what planlearn made is moved, and nothing is deleted: the user may have edited it.
"""

import json
import re
import time
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import count
from pathlib import Path

from planlearn.experiments.config.reader import Config
from planlearn.experiments.config.targets import only, overview_folder
from planlearn.experiments.hashes.content import content_of
from planlearn.experiments.hashes.keys import digest
from planlearn.experiments.kinds.table import kind_of, readable_tables
from planlearn.files import files_in, write_whole
from planlearn.traces.pairing import files_around

_RECORD = ".made.json"
# Opens each hash. Those of version 2 lack it: they are of another form of the same settings.
_FORM = "3-"
_OVERVIEWS = ("report.html", "tables/claims.csv", "tables/claims.md")
_DOMAIN_TABLES = ("tables/problems.csv", "tables/domains.csv")
# What a rule's log shows to have been made, by the log's folder.
_LOGGED = {
    "plot": ("figures/{}.pdf", "figures/{}.png"),
    "tabulate_timed": ("tables/{}.csv", "tables/{}-total.csv", "tables/{}-searches.csv"),
    "tabulate": ("tables/{}.csv", "tables/{}-groups.csv", "searches/{}.csv"),
    "models": ("models/{}",),
}


class Products:
    """What a results folder holds before a call. Each product has a hash of what decides it."""

    def __init__(self, folder: Path, config: Config, names: Sequence[str]) -> None:
        self._folder, self._made = folder, _made(folder)
        decided, overviews = _decided(config), _overviews(config, names)
        self._whole = _hash(decided, config.claims)
        self._current = decided | dict.fromkeys(_overviews(config, ()) + overviews, self._whole)
        self.asked = {*(_decided(only(config, names)) if names else decided), *overviews}
        self._dates = {path: self._date(path) for path in self._current}

    def _date(self, path: str) -> int | None:
        file = self._folder / path
        return file.stat().st_mtime_ns if file.exists() else None

    def set_aside(self, up_to_date: Collection[str]) -> tuple[Path, list[str]]:
        """After the call: move what it left outdated, and give where to and what."""
        made = dict.fromkeys(self._current) | self._made  # None: from an unknown config
        for path, own in self._current.items():
            if path in up_to_date or self._date(path) != self._dates[path]:
                made[path] = own
        made = {path: own for path, own in made.items() if self._date(path) is not None}
        outdated = [path for path, own in made.items() if not self._is_current(path, own)]
        today = time.strftime("%Y-%m-%d")
        dated = (self._folder / "earlier" / f"{today}-{number}" for number in count(1))
        earlier = next(folder for folder in dated if not folder.exists())
        for path in outdated:
            (earlier / path).parent.mkdir(parents=True, exist_ok=True)
            (self._folder / path).rename(earlier / path)
            del made[path]
        write_whole(self._folder / _RECORD, json.dumps(made))
        return earlier, outdated

    def _is_current(self, path: str, made_from: str | None) -> bool:
        now = self._whole if path.startswith("only/") else self._current.get(path)
        return now is not None and made_from in (now, None)


def _overviews(config: Config, names: Sequence[str]) -> list[str]:
    """The products that describe all that was asked for."""
    part, folder = only(config, names), overview_folder(config, names).relative_to(config.folder)
    found = [*(_OVERVIEWS if part.claims or part.tables else _OVERVIEWS[:1])]
    found += _DOMAIN_TABLES if part.domains else ()
    return [(folder / path).as_posix() for path in found] + ["figures/README.md"] * (not names)


def _decided(config: Config) -> dict[str, str]:
    """The products of the experiments, and the figures and tables that are drawn from them."""

    @cache
    def domain(name: str) -> str:
        one = config.domains[name]
        folders = filter(None, (one.problems, one.test_problems))
        files = [one.file, one.generator, *(file for own in folders for file in files_in(own))]
        files += files_around(one.traces) if one.traces else ()
        return _hash(one, content_of(filter(None, files)))

    found: dict[str, str] = {}
    read = {"domains": _hash(config.seed, *map(domain, config.domains))}
    for name, one in config.experiments.items():
        inputs = [content_of(one.user_files), *map(domain, one.traced_domains)]
        baselines = [config.baselines.get(method) for method in one.methods]
        own = _hash(one, config.seed, config.limits, inputs, baselines)
        found |= {table.path.format(name): own for table in kind_of(one).tables(one)}
        if one.models:
            found[f"models/{name}"] = own
        labels = [config.labels.get(method) for method in one.methods]
        read |= dict.fromkeys(readable_tables(name, one), _hash(own, labels))
    for name, table in config.tables.items():
        found[f"tables/{name}.csv"] = _hash(table, read[table.source])
    for name, figure in config.figures.items():
        own = _hash(figure, read[figure.source])
        found |= {path.format(name): own for path in _LOGGED["plot"]}
    return found


def _hash(*parts: object) -> str:
    return _FORM + digest(repr(parts))


def _made(folder: Path) -> dict[str, str | None]:
    found: dict[str, str | None] = {}
    since = 0.0
    with suppress(OSError, ValueError, TypeError):
        recorded = dict(json.loads((folder / _RECORD).read_bytes()))
        found = {
            path: own if str(own).startswith(_FORM) else None for path, own in recorded.items()
        }
        since = (folder / _RECORD).stat().st_mtime
    found = dict.fromkeys(_unrecorded(folder, since)) | found
    return {path: own for path, own in found.items() if not {"..", "/"} & set(Path(path).parts)}


def _unrecorded(folder: Path, since: float) -> Iterator[str]:
    """What was made by a call that was killed, by plain `snakemake`, or by version 1."""
    for rule in folder.glob("logs/*/"):
        paths = next((own for name, own in _LOGGED.items() if rule.name.startswith(name)), ())
        for log in rule.glob("*.log") if paths else ():
            if log.stat().st_mtime > since:
                yield from (path.format(log.stem) for path in paths)
    for page, pattern, paths in (
        ("figures/README.md", r"\[PDF\]\(([\w.-]+)\.pdf\), \[data\]", _LOGGED["plot"]),
        ("report.html", r'<h3 id="table-([\w.-]+)">', ("tables/{}.csv",)),
    ):
        file = folder / page
        if file.is_file() and file.stat().st_mtime > since:
            names = re.findall(pattern, file.read_text(encoding="utf-8", errors="replace"))
            yield from (path.format(name) for name in names for path in paths)
    log = folder / "logs/summarise.log"
    if log.exists() and log.stat().st_mtime > since:
        yield from _OVERVIEWS[1:]
