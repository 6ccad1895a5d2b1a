"""The limits of each run in a job, and which results still stand once the limits change."""

import json
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from math import inf
from pathlib import Path
from typing import Any, NamedTuple

from planlearn.experiments.hashes.content import content_of
from planlearn.experiments.hashes.keys import digest
from planlearn.files import write_whole
from planlearn.outcomes import KILLED, SHARE, Limits, Result

NAMES = ("seconds", "memory_mb")
# What a cluster job keeps for Snakemake and for reading and writing.
SPARE_TIME = 0.25
SPARE_MEMORY_MB = 500


Asked = Mapping[str, Any]  # as a ledger stores them: the config's limits, and `cluster`


class LedgerFile(NamedTuple):
    path: str
    token: str
    context: str = ""  # a hash of all else that decides the job's results


class JobLimits(NamedTuple):
    run: Limits = Limits()  # from the config
    cluster: str | None = None  # a hash of the options that decide what jobs are given
    forced: bool = False  # if so, no earlier result is kept
    ledger: LedgerFile | None = None
    # On a cluster's last attempt, what the job as a whole must stay within
    job_seconds: float | None = None
    job_memory_mb: int | None = None
    deadline: float | None = None  # on the monotonic clock, once the job has started

    @property
    def asked(self) -> Asked:
        return {**self.run.as_config(), "cluster": self.cluster}


def within(limits: JobLimits, resources: Mapping[str, int], caps: Mapping[str, int]) -> JobLimits:
    """With what a cluster job can give to its runs. Inside it, Snakemake applies no `caps`."""

    def given(name: str) -> int | None:
        return min(filter(None, (resources.get(name), caps.get(name))), default=None)

    if minutes := given("runtime"):
        limits = limits._replace(job_seconds=60 * minutes * (1 - SPARE_TIME))
    if memory := given("mem_mb"):
        limits = limits._replace(job_memory_mb=max(memory // 2, memory - SPARE_MEMORY_MB))
    return limits


def limits_of(job: Any) -> JobLimits:
    """The `limits` of a job that starts now, from the object that Snakemake hands its script."""
    params = dict(job.params.items())
    limits: JobLimits = params.pop("limits")
    ledger: LedgerFile = params.pop("ledger")
    if limits.job_seconds:
        limits = limits._replace(deadline=time.monotonic() + limits.job_seconds)
    # Masked traces are made anew for each job, and their bytes depend on the hash seed.
    files = [file for file in job.input if file != job.input.get("masked")]
    context = digest([repr(params), content_of(files)])
    return limits._replace(ledger=ledger._replace(context=context))


def share(job: JobLimits, left: int) -> Limits:
    """The limits of the next of the `left` runs. Time that a run does not use goes to the rest."""
    own = job.run
    if job.deadline is not None:
        seconds = max(1, int((job.deadline - time.monotonic()) / left))
        own = own._replace(wall_seconds=seconds)
        if seconds < (own.seconds or inf):
            own = own._replace(seconds=seconds, shared=("seconds",))
    if job.job_memory_mb and job.job_memory_mb < (own.memory_mb or inf):
        own = own._replace(memory_mb=job.job_memory_mb, shared=(*own.shared, "memory_mb"))
    return own


def token(file: str, limits: JobLimits) -> str:
    """A job's parameter, which changes only if these limits could change one of its results."""
    head = _read(file, 0)
    if head and all(_stands(then, hit, limits.asked) for then, hit in head["ran"]):
        return str(head["token"])
    return digest([head.get("token"), limits.asked])


class Ledger:
    """Notes the limits that each run had and hit, so that raising one repeats only those runs.

    Its file has a short line for `token` to read and, if a run hit a limit, one with all results.
    """

    def __init__(self, limits: JobLimits) -> None:
        self._limits, self._file = limits, limits.ledger
        self._old: dict[str, tuple[Asked, Sequence[Result]]] = {}
        self._new: dict[str, tuple[Asked, Sequence[Result]]] = {}
        if self._file and not limits.forced:
            head = _read(self._file.path, 0)
            # With the same token, the job runs for another reason than its limits.
            if head.get("context") == self._file.context and head["token"] != self._file.token:
                self._old = _read(self._file.path, 1)

    def kept(self, key: str) -> list[Result] | None:
        if key not in self._old:
            return None
        asked, results = self._old[key]
        if not _stands(asked, _hit(results), self._limits.asked):
            return None
        self._new[key] = asked, results
        return list(results)

    def keep(self, key: str, results: Sequence[Result]) -> None:
        self._new[key] = self._limits.asked, results

    def results(self, key: str, left: int, work: Callable[[Limits], list[Result]]) -> list[Result]:
        """Those that still stand, or else those of `work`, which is the next of `left` runs."""
        found = self.kept(key)
        if found is None:
            found = work(share(self._limits, left))
            self.keep(key, found)
        return found

    def write(self) -> None:
        if not self._file:
            return
        pairs = [(asked, _hit(results)) for asked, results in self._new.values()]
        ran = list({repr(pair): pair for pair in pairs}.values())
        head = {"token": self._file.token, "context": self._file.context, "ran": ran}
        body = self._new if any(hit for _, hit in ran) else {}
        write_whole(self._file.path, f"{json.dumps(head)}\n{json.dumps(body)}\n")


def _hit(results: Iterable[Result]) -> list[str]:
    """A search with `nodes` ended by itself. Compiled code that is refused memory often aborts."""
    found = set()
    for one in results:
        outcome, message = one.get("outcome"), one.get("message", "")
        if SHARE in message:
            found.add("cluster")
        elif outcome == "out-of-time" and "nodes" not in one:
            found.add("seconds")
        elif outcome == "out-of-memory" or message.startswith(KILLED):
            found.add("memory_mb")
    return sorted(found)


def _stands(then: Asked, hit: Sequence[str], now: Asked) -> bool:
    if "cluster" in hit and then.get("cluster") != now.get("cluster"):
        return False
    pairs = ((name, then.get(name, inf), now.get(name, inf)) for name in NAMES)
    return all(new == old if name in hit else new >= old for name, old, new in pairs)


def _read(file: str, line: int) -> dict[str, Any]:
    try:
        with Path(file).open("rb") as lines:
            return dict(json.loads([lines.readline() for _ in range(line + 1)][-1]))
    except (OSError, ValueError):
        return {}
