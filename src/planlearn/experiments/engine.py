"""Snakemake, run in this process: what made it fail, and stopping it at Ctrl-C without a word."""

import logging
import os
import re
import shlex
import signal
import sys
import threading
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import chdir, contextmanager, suppress
from dataclasses import dataclass, field
from typing import Any

import psutil

from planlearn.experiments.ending.failed_jobs import FailedJob

# Python prints a traceback if Ctrl-C finds it starting up. So jobs ignore it, and we stop them.
SHELL_PREFIX = "set -euo pipefail; trap '' INT; "
_SCRIPTS = ".snakemake/scripts/"
_STACK = re.compile(r"(?s).*^Traceback \(most recent call last\):\n(?: [^\n]*\n)*", re.M)


@dataclass
class Call:
    """How one call of Snakemake went."""

    succeeded: bool = False
    interrupted: bool = False
    started: bool = False  # it held the folder's lock, and had jobs to run
    failed: list[FailedJob] = field(default_factory=list)
    error: str = ""  # the last that it gave, of any sort
    said: dict[str, str] = field(default_factory=dict)  # of failed jobs, by their log

    def filter(self, record: logging.LogRecord) -> bool:
        """Sees each of Snakemake's messages, even those that `--quiet` hides."""
        if hasattr(record, "rule_msg"):
            self.said |= dict.fromkeys(vars(record)["log"][:1], record.rule_msg or "")
        elif record.levelno >= logging.ERROR:
            self.error = record.getMessage()
            if self.error.startswith("Traceback"):  # a fault that Snakemake did not foresee
                self.error = _STACK.sub("", self.error)
                return bool(os.environ.get("PLANLEARN_DEBUG"))
        return True


_calls: list[Call] = []  # the one under way; none under plain `snakemake` or in a cluster job


def note_start() -> None:
    """The Snakefile's `onstart`."""
    for call in _calls:
        call.started = True


def note_failures(jobs: Iterable[Any]) -> None:
    """The Snakefile's `onerror`, given the jobs that failed on their last attempt."""
    for call in _calls:
        for job in (job for job in jobs if not job.is_group()):
            inputs, params, log = dict(job.input.items()), dict(job.params.items()), str(job.log)
            output = list(map(str, job.output))
            call.failed += [
                FailedJob(job.name, inputs, output, params, log, call.said.get(log, ""))
            ]
        call.failed.sort(key=lambda job: job.log)


def is_watched() -> bool:
    return bool(_calls)


def make_python_shell_safe() -> None:
    """Snakemake hands Python's path to a shell unquoted. One with spaces goes on the PATH."""
    if shlex.quote(sys.executable) != sys.executable:
        folder, sys.executable = os.path.split(sys.executable)
        os.environ["PATH"] = os.pathsep.join([folder, *os.get_exec_path()])


def call_snakemake(argv: Sequence[str], is_repeat: bool = False) -> Call:
    """A repeat goes on from the call before it, so it forces nothing a second time."""
    from snakemake.cli import args_to_api, parse_args
    from snakemake.logging import logger

    # Snakemake's default resources leave this behind, and no user can act on it.
    warnings.filterwarnings("ignore", "coroutine .* was never awaited", RuntimeWarning)
    call = Call()
    _calls.append(call)
    logger.addFilter(call)
    try:
        with chdir("."), _stopping_jobs(call):
            parser, args = parse_args(argv)
            # Under a rate limit, each finished job leaves a timer that wakes the scheduler every
            # second, which soon takes a fifth of a core. The default is too high to matter.
            if vars(args.max_jobs_per_timespan) == {"max_jobs": 100, "timespan": 1}:
                args.max_jobs_per_timespan = None
            if is_repeat:
                args.force, args.forceall, args.forcerun = False, False, set()
            call.succeeded = args_to_api(args, parser)
    except SystemExit as stop:
        if not isinstance(stop.code, str):  # it has printed the help, or what is wrong
            raise SystemExit(2 if stop.code else 0) from None
        call.error = stop.code.removeprefix("error: ")
    except BaseException as error:
        call.error = str(error) or type(error).__name__
    finally:
        logger.removeFilter(call)
        _calls.pop()
    return call


@contextmanager
def _stopping_jobs(call: Call) -> Iterator[None]:
    over = threading.Event()

    def stop_jobs() -> None:
        while True:  # Snakemake's threads may still be starting some
            for child in psutil.Process().children(recursive=True):
                with suppress(psutil.Error):
                    if any(_SCRIPTS in arg for arg in child.cmdline()):
                        child.terminate()
            if over.wait(0.2):
                return

    def interrupt(*_: object) -> None:
        if not call.interrupted:  # a second one must not keep cluster jobs from being cancelled
            call.interrupted = True
            logging.disable()  # or each job that we stop is reported as an error
            threading.Thread(target=stop_jobs, daemon=True).start()
            raise KeyboardInterrupt

    before = signal.getsignal(signal.SIGINT)
    if before is signal.default_int_handler:
        signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    finally:
        over.set()
        if not call.interrupted:
            signal.signal(signal.SIGINT, before)
