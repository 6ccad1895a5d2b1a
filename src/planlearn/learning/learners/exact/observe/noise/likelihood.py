"""How likely noisy observations of a predicate are, given the role of each of its slots.

A role is what an action expects of an atom, and what it does to it. Effects fix an atom from the
first one on. Until then its value is what the steps expect, or else is drawn from a prior.
All odds are logarithms, of true against false.
"""

from math import log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planlearn.learning.evidence.arrays import FALSE, TRUE, UNKNOWN, Indices, Values
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.evidence.timelines import START, Timeline
from planlearn.learning.learners.exact.evidence import Noise

Floats = NDArray[np.float64]
KEEP = 0  # beside TRUE for an add and FALSE for a delete
ROLES = (
    (UNKNOWN, KEEP),
    (TRUE, KEEP),
    (FALSE, KEEP),
    (FALSE, TRUE),
    (TRUE, FALSE),
    (UNKNOWN, TRUE),
    (UNKNOWN, FALSE),
)
EXPECTS, DOES = np.array(ROLES, dtype=np.int8).T
_PRIORS = np.linspace(-12, 12, 97)


class Chains(NamedTuple):
    """Some whole chains of a timeline."""

    gaps: Floats  # the odds of each, by its observations alone
    prior: float  # the odds of an atom in a first state
    opened_by: Indices  # each gap's touch, in `touches`; START is the last
    touches: Indices  # a row of slots for each, filled up with repeats
    violation: float  # the odds against a step that does not find what it expects

    def take(self, gaps: Indices) -> "Chains":
        return self._replace(gaps=self.gaps[gaps], opened_by=self.opened_by[gaps])


class Runs(NamedTuple):
    """The stretches between effects."""

    first: Indices  # gap
    outcome: Values  # of the effect that begins it; KEEP at the start of a chain
    true: Floats  # the log likelihood of each value, with its prior where the value is unknown
    false: Floats


def chains_of(arrays: SparseArrays, timeline: Timeline, noise: Noise, violation: float) -> Chains:
    first, later = (log((1 - rate) / max(rate, 1e-12)) for rate in (noise.first, noise.later))
    heads = np.flatnonzero(timeline.opened_by == START)
    gaps = later * (timeline.true - timeline.false).astype(np.float64)
    gaps[heads] += (first - later) * arrays.values[timeline.first[heads]]
    prior = _likeliest_prior(gaps[heads], arrays.atom_counts(timeline.predicate))
    width = max(map(len, timeline.touches), default=1)
    touches = np.array([(slots * width)[:width] for slots in timeline.touches], dtype=np.int64)
    return Chains(gaps, prior, timeline.opened_by, touches.reshape(-1, width), violation)


def _likeliest_prior(odds: Floats, atoms: Indices) -> float:
    """As if one more atom had been true and one more false."""
    values, kinds = np.unique(odds, return_inverse=True)
    fit = np.bincount(kinds, atoms) @ np.logaddexp(values[:, None] + _PRIORS, 0) + _PRIORS
    return float(_PRIORS[np.argmax(fit - (atoms.sum() + 2) * np.logaddexp(_PRIORS, 0))])


def runs_under(chains: Chains, trials: Indices) -> Runs:
    """The runs under each row of roles, one row's after the other's."""
    roles = trials[:, chains.touches]
    does, expects = DOES[roles], EXPECTS[roles]
    by_touch = np.zeros((2, len(trials), len(chains.touches) + 1), dtype=np.int8)
    by_touch[0, :, :-1] = np.where(does.max(axis=2) == TRUE, TRUE, does.min(axis=2))
    # A step that names its atom twice, as in a move from here to here, need not change it.
    is_single = (chains.touches == chains.touches[:, :1]).all(axis=1)
    by_touch[1, :, :-1] = np.where(is_single, expects[:, :, 0], expects.max(axis=2) == TRUE)
    outcome, expected = by_touch.take(chains.opened_by, axis=2).reshape(2, -1)
    expected = np.append(expected[1:], UNKNOWN)  # of the gap before the step

    first = np.flatnonzero((outcome != KEEP) | np.tile(chains.opened_by == START, len(trials)))
    for_true = np.add.reduceat(expected == TRUE, first, dtype=int)
    for_false = np.add.reduceat(expected == FALSE, first, dtype=int)
    is_free = (outcome[first] == KEEP) & (for_true + for_false == 0)
    seen = np.add.reduceat(np.tile(chains.gaps, len(trials)), first)
    true = seen - chains.violation * for_false - is_free * np.logaddexp(0, -chains.prior)
    false = -chains.violation * for_true - is_free * np.logaddexp(0, chains.prior)
    return Runs(first, outcome[first], true, false)


def log_likelihood(chains: Chains, trials: Indices) -> Floats:
    """Of the observations under each row of roles, up to a constant."""
    first, outcome, true, false = runs_under(chains, trials)
    each = np.where(outcome == TRUE, true, false)
    is_open = outcome == KEEP
    each[is_open] = np.logaddexp(true[is_open], false[is_open])
    return np.bincount(first // len(chains.gaps), each, len(trials)).astype(np.float64)
