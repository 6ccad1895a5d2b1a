"""What noisy observations say of each gap of a timeline, and of each run of gaps between effects.

All odds are logarithms, of true against false.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planlearn.learning.evidence.arrays import Evidence, Indices, Values
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.evidence.timelines import START, Timeline
from planlearn.learning.learners.exact.observe.noise.rates import Rates

Floats = NDArray[np.float64]
_PRIORS = np.linspace(-12, 12, 97)


class Odds(NamedTuple):
    timeline: Timeline
    gaps: Floats  # by the observations in each alone
    prior: float  # of an atom of the predicate in a first state


def odds_of(evidence: SparseArrays, timeline: Timeline, rates: Rates) -> Odds:
    first, later = rates.weights()
    heads = np.flatnonzero(timeline.opened_by == START)
    gaps = later * (timeline.true - timeline.false).astype(np.float64)
    gaps[heads] += (first - later) * evidence.values[timeline.first[heads]]
    return Odds(timeline, gaps, _prior(gaps[heads[~evidence.blanks(timeline.predicate)]]))


def _prior(odds: Floats) -> float:
    """The likeliest, as if one more atom had been true and one more false."""
    values, counts = np.unique(odds, return_counts=True)
    fit = counts @ np.logaddexp(values[:, None] + _PRIORS, 0) + _PRIORS
    return float(_PRIORS[np.argmax(fit - (len(odds) + 2) * np.logaddexp(_PRIORS, 0))])


def spread(evidence: Evidence, timeline: Timeline, runs: Indices, values: Values) -> Values:
    """The cells of a predicate, from a value for each run. `runs` are their first gaps."""
    stop = evidence.extent[timeline.predicate].stop
    return np.repeat(values.astype(np.int8), np.diff(timeline.first[runs], append=stop))
