"""The record of a call: what made the results, how long it took, and each table's checksum."""

import json
import os
import platform
import re
import subprocess
import time
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from planlearn.experiments.config.reader import Config
from planlearn.experiments.config.targets import only, studies_of
from planlearn.experiments.jobs.logs import CPU, cpu_time
from planlearn.experiments.kinds.table import kind_of
from planlearn.experiments.versions import versions
from planlearn.files import write_whole
from planlearn.resources import ROOT

RECORD = "record.json"


class Start(NamedTuple):
    clock: float
    is_empty: bool  # the results folder
    code: Mapping[str, object]  # `commit` and `edited`


def start_in(folder: Path) -> Start:
    return Start(time.monotonic(), not any(folder.glob("*")), _code())


def write_record(
    config: Config, directory: Path, start: Start, targets: Sequence[str], cores: object
) -> None:
    folder = directory / config.folder
    seconds = _cpu_seconds(config, folder)
    record = {
        "date": time.strftime("%Y-%m-%d"),
        **start.code,
        "from_empty_folder": start.is_empty,
        "targets": list(targets) or "all",
        "processor": _processor(),
        "cores": cores if isinstance(cores, int) else os.cpu_count(),
        "minutes": round((time.monotonic() - start.clock) / 60, 1),
        "cpu_minutes": round(cpu_time() / 60, 1),
        "cpu_minutes_by_study": {study: round(total / 60, 1) for study, total in seconds.items()},
        "versions": versions(),
        "tables": checksums(folder),
    }
    write_whole(folder / RECORD, json.dumps(record, indent=2) + "\n")


def checksums(folder: Path) -> dict[str, str]:
    """Line ends do not count, since git may change them."""
    files = sorted(file for file in folder.glob("tables/[!.]*") if file.is_file())
    return {f.name: sha256(f.read_bytes().replace(b"\r\n", b"\n")).hexdigest()[:16] for f in files}


def _code() -> Mapping[str, object]:
    """The commit of a checkout, and whether it differs from that, its results aside."""
    if (ROOT / ".git").exists():
        with suppress(OSError, subprocess.CalledProcessError):
            changes = _git("status", "--porcelain", "--", ".", ":!results")
            return {"commit": _git("rev-parse", "HEAD"), "edited": bool(changes)}
    return {"commit": None, "edited": None}


def _git(*args: str) -> str:
    command = ["git", "--no-optional-locks", "-C", str(ROOT), *args]
    return subprocess.run(command, capture_output=True, check=True).stdout.decode().strip()


def _processor() -> str:
    with suppress(OSError):
        if name := re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text("utf-8")):
            return name[1]
    return platform.machine()


def _cpu_seconds(config: Config, folder: Path) -> dict[str, float]:
    """Of the jobs, by study. One that several studies need is divided by their runs in it."""
    uses = {study: set(_uses(config, study, own)) for study, own in studies_of(config).items()}
    seconds = dict.fromkeys(uses, 0.0)
    for file in folder.glob(f"logs/*/**/*{CPU}"):
        job = Path(*file.relative_to(folder).parts[2:]).with_suffix("")
        names = [job.name, job.parts[0]]  # a run, a figure or a table; or else a domain
        batch = folder / "batches" / f"{job}.json"
        if batch.exists():
            shares = _shares(uses, list(json.loads(batch.read_bytes())))
        else:
            shares = _shares(uses, names[:1]) or _shares(uses, names[1:])
        with suppress(ValueError):
            for study, count in shares.items():
                seconds[study] += float(file.read_bytes()) * count / shares.total()
    return seconds


def _shares(uses: dict[str, set[str]], names: Sequence[str]) -> Counter[str]:
    return Counter(study for study, own in uses.items() for name in names if name in own)


def _uses(config: Config, study: str, experiments: Sequence[str]) -> Iterator[str]:
    """The names by which a study's jobs go."""
    yield from only(config, [study]).figures
    for name in experiments:
        experiment = config.experiments[name]
        yield from (name, *experiment.traced_domains)
        for _, run in kind_of(experiment).runs(experiment):
            yield run.key
            yield getattr(run, "training_key", name)
