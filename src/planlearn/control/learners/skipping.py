"""The warnings about training problems that taught a learner nothing."""

import warnings
from collections.abc import Sequence

from planlearn.errors import InputError, InputWarning
from planlearn.pddl.sexpr import plural

NAMED = 3


def warn_of_skipped(
    total: int, unsolved: Sequence[str], why: str, refused: Sequence[tuple[str, InputError]]
) -> None:
    """`why` explains the `unsolved` problems. The `refused` ones are over a limit of grounding."""
    too_large = [name for name, _ in refused]
    for names, cause in ((unsolved, why), (too_large, refused and refused[0][1].cause)):
        if names:
            listed = ", ".join(names[:NAMED]) + (", ..." if len(names) > NAMED else "")
            message = f"skipped {len(names)} of {plural(total, 'problem')} ({listed}): {cause}"
            warnings.warn(message, InputWarning, stacklevel=4)
