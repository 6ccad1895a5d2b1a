"""The versions of what computed the results."""

import platform
import re
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, requires, version


def versions() -> dict[str, str]:
    """Of Python, planlearn, and the installed packages that planlearn asks for, but its tools."""
    needs, found = [], {"Python": platform.python_version()}
    with suppress(PackageNotFoundError):
        needs = [need for need in requires("planlearn") or () if not re.search("['\"]dev", need)]
    for name in ("planlearn", *(re.split(r"[^\w.-]", need)[0] for need in needs)):
        with suppress(PackageNotFoundError):
            found[name] = version(name)
    return found
