"""The Budget: how far the search for conditional effects may go.

It counts work and not seconds, so that results do not depend on the machine.
"""

from dataclasses import dataclass


@dataclass
class Budget:
    cells: int = 1_000_000_000  # of the truth tables that are searched
    rounds: int = 6  # of guessing anew at the unseen states
    seeds: int = 50  # changes of one predicate to one value that are tried on such a guess
    failures: int = 4  # changes of one predicate to one value that find no effect of value
    proposals: int = 40  # effects that are kept for one change
    pool: int = 1500  # effects among which MAX-SAT chooses
    clauses: int = 60_000  # beyond which MAX-SAT is told of no more observations
    options: int = 60  # effects on one predicate among which local search chooses
    spent: int = 0  # cells

    def charge(self, cells: int) -> None:
        self.spent += cells + 400_000  # setting up a search costs about as much

    @property
    def is_spent(self) -> bool:
        """From then on, conditions get no further variables."""
        return self.spent > self.cells

    @property
    def is_overdrawn(self) -> bool:
        """From then on, nothing more is proposed."""
        return self.spent > 2 * self.cells
