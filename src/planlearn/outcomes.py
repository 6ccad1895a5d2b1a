"""How a run ends. Every run has a named outcome, and a failure is a row like any other."""

import re
import signal
import traceback
import warnings
from collections.abc import Iterable, Mapping
from typing import Any

from planlearn.errors import InputError
from planlearn.specs import Spec

Result = dict[str, Any]  # `outcome`, with measurements or a `message`
SUCCESSES = ("learned", "searched", "solved", "recorded")
# Of one search. Running out of nodes or time, or finding no plan, is an answer.
FAULTS = ("refused", "crashed", "out-of-memory", "invalid-plan", "bad-output", "not-installed")
KILLED, SHARE = "killed by", "its share of a cluster job"
MAX_MESSAGE = 200  # characters
_FOLDERS = re.compile(r"""(?<=')/[^'\n]*/(?=[^'\n]*')|(?<![^\s"(=])/(?:[^\s/]+/)+""")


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


def exceeded(outcome: str, limits: Spec) -> Result:
    """`out-of-time` or `out-of-memory`, with the limit that was met."""
    name, unit = ("seconds", "s") if outcome == "out-of-time" else ("memory_mb", "MB")
    if name not in limits:
        return {"outcome": outcome}
    whose = SHARE if name in limits.get("shared", ()) else f"limits.{name}"
    return {"outcome": outcome, "message": f"over {limits[name]} {unit} ({whose})"}


def first_fault(results: Iterable[Mapping[str, Any]]) -> Result:
    """Its outcome and message, which then stand for all the results. Empty if there is none."""
    failed = next((one for one in results if one["outcome"] in FAULTS), {})
    return {name: failed[name] for name in ("outcome", "message") if name in failed}
