"""The one error that bad input raises, and the one warning that doubtful input gives."""

import warnings
from collections.abc import Iterable
from os import PathLike


class InputError(ValueError):
    """Input that cannot be used. Prints as `file:line: cause`."""

    def __init__(
        self, cause: str, source: str | PathLike[str] | None = None, line: int | None = None
    ) -> None:
        super().__init__(cause, source, line)
        self.cause, self.source, self.line = cause, source, line

    def __str__(self) -> str:
        if self.source is None:
            return self.cause
        place = f"{self.source}:{self.line}" if self.line else self.source
        return f"{place}: {self.cause}"


class InputWarning(UserWarning):
    """Input that was used, though perhaps not as its author meant."""


def warn(cause: str, source: str | PathLike[str], line: int | None = None) -> None:
    """Give an `InputWarning`, which names its place as an `InputError` does."""
    warnings.warn(str(InputError(cause, source, line)), InputWarning, stacklevel=2)


def unknown(kind: str, name: str, known: Iterable[str]) -> str:
    """Say that `name` is no known `kind`, with the nearest name that is."""
    from difflib import get_close_matches

    nearest = get_close_matches(name[:200], sorted(known), n=1)
    return f"unknown {kind} '{name[:200]}'" + (f"; did you mean '{nearest[0]}'?" if nearest else "")
