"""What a supervised program printed, which lies beside its scratch folder."""

import re
import warnings
from pathlib import Path

_LOGGED_BYTES = 2000  # of what a failed run printed
_COMPLAINT = re.compile(r"error|exception|fatal|panic|not found|no such", re.I)


def last_words(folder: Path) -> str:
    """The last line that reads like an error, or else the last. A stack's lines are indented."""
    lines = _printed(folder, "stderr") or _printed(folder, "stdout")
    plain = [line for line in lines if line[:1].strip()] or [""]
    return ([line for line in plain if _COMPLAINT.search(line)] or plain)[-1]


def _printed(folder: Path, name: str) -> list[str]:
    """The last lines of `stdout` or `stderr`."""
    path = folder.with_name(name)
    if not path.is_file():
        return []
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - _LOGGED_BYTES))
        return file.read(_LOGGED_BYTES).decode(errors="replace").strip().splitlines()


def log_printed(folder: Path) -> None:
    for name in ("stdout", "stderr"):
        if lines := _printed(folder, name):
            # Indented, so that no line of it is taken for one of the log's own.
            warnings.warn("\n  ".join([f"{name}:", *lines]), stacklevel=1)
