"""Random walks under a learned model, to reach states that the traces do not show."""

from collections.abc import Collection, Iterator, Mapping, Sequence

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, TRUE
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.formulas import Candidate
from planlearn.learning.hypotheses.informative_preconditions import options

STEPS = 6


def walks(
    world: SparseArrays, effects: Collection[Candidate], needs: Mapping[str, Sequence[Candidate]]
) -> Iterator[SparseArrays]:
    """Let each of some snapshots take random steps."""
    rng = np.random.default_rng(0)
    effects = sorted(effects, key=lambda effect: (effect.literal.positive, effect))  # adds win
    rows = world.states()
    for _ in range(STEPS):
        allowed = {name: options(world, world.values, name, own) for name, own in needs.items()}
        # An action first and then its arguments, so that rare actions get their turn.
        draws, best = {}, np.zeros(len(rows))
        for name, own in allowed.items():
            draws[name] = rng.random(len(rows))[own.origin] + rng.random(len(own)) * 1e-6
            np.maximum.at(best, own.origin, draws[name])
        taken = {name: own.take(draws[name] == best[own.origin]) for name, own in allowed.items()}
        fired = []
        for effect in effects:
            bound, truth = world.firings(world.values, taken[effect.action], effect)
            fired.append((bound.take(truth == TRUE), effect.literal))
        world = world.with_chains(world.keys(bound, literal.atom) for bound, literal in fired)
        for bound, (atom, positive) in fired:
            world.values[world.cells(bound, atom)] = TRUE if positive else FALSE
        yield world
