"""Local search."""

from collections.abc import Callable, Sequence
from typing import TypeVar

Solution = TypeVar("Solution")
Move = Callable[[Solution], Solution]  # gives a better solution, or the one that it was given


def descend(solution: Solution, moves: Sequence[Move[Solution]]) -> Solution:
    """Make the moves in turn, until none helps."""
    while True:
        before = solution
        for move in moves:
            solution = move(solution)
        if solution == before:
            return solution
