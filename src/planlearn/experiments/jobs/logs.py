"""What surrounds every job: one thread, and a log of its own."""

import os
import signal
import sys
import traceback
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from planlearn.errors import InputError
from planlearn.files import StrPath

BAD_INPUT, FAULT = "bad input: ", "failed: "  # open the line that says why a job ended
CPU = ".cpu"  # ends the file beside a finished job's log that holds its seconds


def pin_threads() -> None:
    """One BLAS thread in every job: sums then do not depend on the number of cores."""
    for library in ("OMP", "OPENBLAS", "MKL"):
        os.environ[f"{library}_NUM_THREADS"] = "1"
    os.environ["VECLIB_MAXIMUM_THREADS"] = "1"


@contextmanager
def logged(path: StrPath, mode: str = "w") -> Iterator[None]:
    """Send a job's warnings and errors to its log. Errors go to the terminal as well."""
    with (
        Path(path).open(mode, encoding="utf-8", errors="replace", buffering=1) as log,
        warnings.catch_warnings(),
    ):
        warnings.showwarning = lambda message, *_, **__: print("warning:", message, file=log)
        # A job that is stopped still removes its scratch folders and half-written files.
        before = signal.signal(signal.SIGTERM, _stop)
        try:
            yield
        except _Stopped:
            raise SystemExit(128 + signal.SIGTERM) from None
        except InputError as error:
            print(f"{BAD_INPUT}{error}", file=log)
            print(f"{BAD_INPUT}{error}", file=sys.stderr)
            raise SystemExit(2) from None
        except Exception as error:
            traceback.print_exc(file=log)
            line = " ".join(f"{FAULT}{type(error).__name__}: {error}".split()).removesuffix(":")
            print(line, file=log)
            print(line, file=sys.stderr)
            raise SystemExit(1) from None
        finally:
            signal.signal(signal.SIGTERM, before)
    if mode == "w":  # the job's own process, with its start-up and its children
        Path(path).with_suffix(CPU).write_text(f"{cpu_time():.2f}\n", encoding="utf-8")


def cpu_time() -> float:
    return sum(os.times()[:4])


class _Stopped(BaseException):
    """Not SystemExit, which would be blamed on a generator that happens to be running."""


def _stop(*_: object) -> None:
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    raise _Stopped
