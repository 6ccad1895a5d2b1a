"""The `{name}` in a baseline's command. `{{name}}` stands for `{name}` itself."""

import re
from collections.abc import Iterable, Mapping, Sequence

PLACEHOLDERS = ("domain", "traces", "trace_files", "output", "seed", "python")
PLANNER_PLACEHOLDERS = ("domain", "problem", "output", "python")
_PLACEHOLDER = re.compile(r"\{(\{)?(\w+)\}(?(1)\})")


def placeholders(arg: str) -> list[str]:
    return [name for is_doubled, name in _PLACEHOLDER.findall(arg) if not is_doubled]


def escaped(path: object) -> str:
    return re.sub(r"\{\w+\}", r"{\g<0>}", str(path))


def names_output(command: Iterable[str]) -> bool:
    """A command that is told of no output file prints its answer."""
    return any("output" in placeholders(arg) for arg in command)


def filled(
    command: Iterable[str], values: Mapping[str, object], trace_files: Sequence[str] = ()
) -> list[str]:
    def value(match: re.Match[str]) -> str:
        return match[0][1:-1] if match[1] else str(values[match[2]])

    found: list[str] = []
    for arg in command:
        found += trace_files if arg == "{trace_files}" else [_PLACEHOLDER.sub(value, arg)]
    return found
