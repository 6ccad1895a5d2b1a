"""Running a learner in a process of its own, so that no failure of it can sink a sweep."""

import multiprocessing
import resource
import signal
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import takewhile
from math import ceil
from typing import TypeVar

from planlearn.experiments.jobs.limits import JobLimits, Ledger, share
from planlearn.outcomes import Limits, Result, ending, exceeded, failure

Item = TypeVar("Item")


def isolated(work: Callable[[], Iterable[Result]], count: int, limits: Limits) -> list[Result]:
    """The `count` results of `work`. Those that it did not live to give name the reason."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)

    def child() -> None:
        _set_limits(limits)
        try:
            for result in work():
                sender.send(result)
        except Exception as error:
            failed = failure(error)
            for _ in range(count):
                sender.send(failed)

    process = context.Process(target=child)
    process.start()
    sender.close()
    results = []
    with receiver:
        try:
            while True:
                results.append(receiver.recv())
        except (EOFError, OSError):
            process.join()
        finally:
            process.kill()  # if the job is being stopped
    if process.exitcode in (-signal.SIGXCPU, -signal.SIGALRM):
        death = exceeded("out-of-time", limits)
    else:
        death = {"outcome": "crashed", "message": ending(process.exitcode or 0)}
    full = exceeded("out-of-memory", limits)
    results = [full if one == {"outcome": "out-of-memory"} else one for one in results]
    return (results + [death] * count)[:count]


def each_isolated(
    work: Callable[[Item], Result], items: Sequence[Item], limits: JobLimits, later: int = 0
) -> list[Result]:
    """The result for each item. After these, the job has `later` more to share its time with.

    Items share a process, since starting one costs as much as a search. The limits are each
    item's own, so a failure counts only if it came first in its process.
    """
    results: list[Result] = []
    while left := items[len(results) :]:
        wrapped = partial(map, lambda item: {"done": work(item)}, left)
        found = isolated(wrapped, len(left), share(limits, len(left) + later))
        results += [one["done"] for one in takewhile(lambda one: "done" in one, found)] or found[:1]
    return results


def each_within(
    work: Callable[[Item], Result], items: Sequence[Item], job: JobLimits
) -> list[Result]:
    """For work that has no limits but those of a cluster job's last attempt."""
    is_limited = share(job, 1) != Limits()
    results = each_isolated(work, items, job) if is_limited else list(map(work, items))
    ledger = Ledger(job)
    ledger.keep("failures", [one for one in results if "message" in one])
    ledger.write()
    return results


def _set_limits(limits: Limits) -> None:
    for one in (signal.SIGTERM, signal.SIGALRM):
        signal.signal(one, signal.SIG_DFL)  # Python's handlers would wait for compiled code
    signal.alarm(limits.wall_seconds or 0)
    wanted = {resource.RLIMIT_CORE: 0}
    if limits.seconds:
        wanted[resource.RLIMIT_CPU] = ceil(limits.seconds)
    if limits.memory_mb:
        wanted[resource.RLIMIT_DATA] = limits.memory_mb << 20
    for kind, soft in wanted.items():
        hard = resource.getrlimit(kind)[1]
        resource.setrlimit(kind, (soft if hard < 0 else min(soft, hard), hard))
