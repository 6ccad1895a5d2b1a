"""How a run ends. Every run has a named outcome, and a failure is a row like any other."""

import re
import resource
import signal
import sys
import traceback
import warnings
from collections.abc import Iterable
from typing import Any, NamedTuple

from planlearn.errors import InputError

Result = dict[str, Any]  # `outcome`, with measurements or a `message`
SUCCESSES = ("learned", "searched", "solved", "recorded")
# Of one search. Running out of nodes or time, or finding no plan, is an answer.
FAULTS = ("refused", "crashed", "out-of-memory", "invalid-plan", "bad-output", "not-installed")
KILLED, SHARE = "killed by", "its share of a cluster job"
MAX_MESSAGE = 200  # characters
_FOLDERS = re.compile(r"""(?<=')/[^'\n]*/(?=[^'\n]*')|(?<![^\s"(=])/(?:[^\s/]+/)+""")


class Limits(NamedTuple):
    """What one run may take. None is no limit."""

    seconds: float | None = None  # of CPU time
    memory_mb: int | None = None
    wall_seconds: int | None = None
    shared: tuple[str, ...] = ()  # the limits that are a share of a cluster job's, by name

    def as_config(self) -> dict[str, float]:
        """The limits that are set, under the keys of a config."""
        both = {"seconds": self.seconds, "memory_mb": self.memory_mb}
        return {name: limit for name, limit in both.items() if limit is not None}


def failure(error: Exception) -> Result:
    if isinstance(error, InputError):
        return {"outcome": "refused", "message": error.cause}
    if isinstance(error, MemoryError):
        return {"outcome": "out-of-memory"}
    warnings.warn("".join(traceback.format_exception(error)), stacklevel=1)
    return {"outcome": "crashed", "message": brief(f"{type(error).__name__}: {error}")}


def brief(text: str) -> str:
    """One short line for a table, which must not hold a machine's folders. The log has it all."""
    line = " ".join(_FOLDERS.sub("", text[: 10 * MAX_MESSAGE]).split()).removesuffix(":")
    line = "".join(c if c.isprintable() else "?" for c in line)
    return line if len(line) <= MAX_MESSAGE else line[: MAX_MESSAGE - 3] + "..."


def ending(status: int) -> str:
    """How a process ended, given its exit status or its signal as a negative number."""
    if -status in list(signal.Signals):
        return f"{KILLED} {signal.Signals(-status).name}"
    return f"exit status {status}"


def exceeded(outcome: str, limits: Limits) -> Result:
    """`out-of-time` or `out-of-memory`, with the limit that was met."""
    name, unit = ("seconds", "s") if outcome == "out-of-time" else ("memory_mb", "MB")
    limit = limits.as_config().get(name)
    if limit is None:
        return {"outcome": outcome}
    whose = SHARE if name in limits.shared else f"limits.{name}"
    return {"outcome": outcome, "message": f"over {limit} {unit} ({whose})"}


def peak_mb(usage: resource.struct_rusage | None = None) -> int:
    """The most resident memory that a process has held, by default this one."""
    held = (usage or resource.getrusage(resource.RUSAGE_SELF)).ru_maxrss
    return held >> (20 if sys.platform == "darwin" else 10)


def first_fault(results: Iterable[Result]) -> Result:
    """Its outcome and message, which then stand for all the results. Empty if there is none."""
    failed = next((one for one in results if one["outcome"] in FAULTS), {})
    return {name: failed[name] for name in ("outcome", "message") if name in failed}
