"""Variable neighbourhood descent."""

from collections.abc import Callable, Sequence
from typing import TypeVar

Solution = TypeVar("Solution")
Move = Callable[[Solution], Solution]  # gives a better solution, or the one that it was given


def descend(solution: Solution, *neighbourhoods: Sequence[Move[Solution]]) -> Solution:
    """Make moves until none helps. A later neighbourhood is tried only when the earlier fail."""
    level = 0
    while level < len(neighbourhoods):
        before = solution
        for move in neighbourhoods[level]:
            solution = move(solution)
        level = level + 1 if solution == before else 0
    return solution
