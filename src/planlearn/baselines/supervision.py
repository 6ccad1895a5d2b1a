"""Running someone else's program under limits, and leaving none of its processes behind."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from math import inf
from pathlib import Path
from typing import NamedTuple

import psutil

from planlearn.outcomes import Limits, peak_mb

WAITING = 4  # a program that hangs uses no CPU, so it may sleep only this many times the limit
_POLL = 0.05
# Leads the program's process group. Its input closes when we die, even of SIGKILL.
_KEEPER = "import os, signal; os.read(0, 1); os.killpg(0, signal.SIGKILL)"


class Ended(NamedTuple):
    status: int
    cpu_time: float
    exceeded: str | None  # `out-of-time` or `out-of-memory`
    peak_mb: int = 0


def environment(folder: Path, modules: Sequence[str] = ()) -> dict[str, str]:
    found = {**os.environ, "PYTHONHASHSEED": "0", "TMPDIR": str(folder), "PWD": str(folder)}
    if modules:
        found["PYTHONPATH"] = os.pathsep.join(filter(None, [*modules, found.get("PYTHONPATH")]))
    return found


def supervise(
    command: Sequence[str], folder: Path, env: Mapping[str, str], limits: Limits
) -> Ended:
    """Run a command in `folder`. What it prints goes to `stdout` and `stderr` beside that."""
    keep = [sys.executable, "-IS", "-c", _KEEPER]
    with (
        subprocess.Popen(keep, stdin=subprocess.PIPE, process_group=0) as keeper,
        folder.with_name("stdout").open("wb") as out,
        folder.with_name("stderr").open("wb") as err,
        subprocess.Popen(
            command,
            cwd=folder,
            env=env,
            stdin=subprocess.DEVNULL,
            stdout=out,
            stderr=err,
            process_group=keeper.pid,
        ) as program,
    ):
        family = {psutil.Process(program.pid)}
        try:
            return _watch(program.pid, family, limits)
        finally:
            os.killpg(keeper.pid, signal.SIGKILL)
            for member in family:  # some may have left the group
                with suppress(psutil.Error):
                    member.kill()


def _watch(pid: int, family: set[psutil.Process], limits: Limits) -> Ended:
    seconds = limits.seconds or inf
    memory = (limits.memory_mb or inf) * 2**20
    deadline = time.monotonic() + (limits.wall_seconds or inf)
    slept = 0.0
    while True:
        before = time.monotonic()
        time.sleep(_POLL)
        ended, status, usage = os.wait4(pid, os.WNOHANG)
        if ended:
            spent = usage.ru_utime + usage.ru_stime
            return Ended(os.waitstatus_to_exitcode(status), spent, None, peak_mb(usage))
        used, held, is_busy = _measure(family)
        if not is_busy:  # waiting for its turn on a crowded machine is not held against it
            slept += time.monotonic() - before
        if held > memory:
            return Ended(-signal.SIGKILL, used, "out-of-memory")
        if used > seconds or slept > WAITING * seconds or time.monotonic() > deadline:
            return Ended(-signal.SIGKILL, used, "out-of-time")


def _measure(family: set[psutil.Process]) -> tuple[float, int, bool]:
    """These processes' CPU seconds and resident bytes, and whether any runs. Children join them."""
    below: set[psutil.Process] = set()
    for member in sorted(family, key=lambda one: one.pid):
        if member not in below:
            with suppress(psutil.Error):
                below.update(member.children(recursive=True))
    family |= below
    used, held, is_busy = 0.0, 0, False
    # Parents first, or a child that ends just now would count twice.
    for member in sorted(family, key=lambda one: one.pid):
        if not member.is_running():
            family.remove(member)
            continue
        with suppress(psutil.Error):
            used += sum(member.cpu_times()[:4])  # with the children that it has waited for
            held += member.memory_info().rss
            is_busy |= member.status() == psutil.STATUS_RUNNING
    return used, held, is_busy
