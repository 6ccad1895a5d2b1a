"""Finding the files and folders that a config names."""

import os
import re
from pathlib import Path

from planlearn.experiments.config.yaml_file import Document, Key

BRACED = r"\$\{(\w+)\}"
_VARIABLE = BRACED + r"|\$([A-Za-z_]\w*)"


def bases(document: Document, key: Key) -> tuple[Path, Path]:
    """Where a relative path starts: beside the config that names it, else the current folder."""
    return Path(document.place(key)[0]).parent, Path()


def expanded(document: Document, key: Key, text: str, pattern: str = _VARIABLE) -> str:
    """The text with `~` and its environment variables filled in."""

    def value(match: re.Match[str]) -> str:
        name = match[match.lastindex or 0]
        if not os.environ.get(name):
            cause = f"the environment variable {name} is not set, and '{text}' needs it"
            raise document.error(key, cause)
        return os.environ[name]

    return os.path.expanduser(re.sub(pattern, value, text))  # noqa: PTH111, which can raise


def existing(document: Document, key: Key, text: str, kind: str) -> Path | None:
    """`kind` is `file`, `folder` or `file or folder`."""
    exists = {"file": os.path.isfile, "folder": os.path.isdir}.get(kind, os.path.exists)
    paths = (base / text for base in bases(document, key))
    return next((path.absolute() for path in paths if exists(path)), None)


def find_path(document: Document, key: Key, text: str, kind: str) -> Path:
    """A name that really holds a `$` or a backslash wins over what these could stand for."""
    if path := existing(document, key, text, kind):
        return path.resolve()
    full = expanded(document, key, text)
    for form in (full, full.replace("\\", "/")):
        if path := existing(document, key, form, kind):
            return path.resolve()
    raise document.error(key, f"there is no {kind} '{full}'")
