"""How often observations are wrong, from the atoms that seem to change while no step names them."""

from collections.abc import Collection, Iterable
from math import log, sqrt
from typing import NamedTuple

import numpy as np

from planlearn.learning.evidence.arrays import UNKNOWN
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.evidence.timelines import Timeline, timelines_of
from planlearn.learning.hypotheses.strips_clauses import StripsClauses
from planlearn.learning.learners.exact.language.slots import with_slots
from planlearn.learning.learners.exact.language.vocabulary import language_of
from planlearn.learning.settings import AUTO

USUAL = 0.05  # the rate that is assumed where the traces do not tell
MOST = 0.45  # that is estimated: at a half, observations say nothing
CONVINCING = log(1000)  # log odds for believing that first states are not noisy
SPARED = 0.001  # their rate then, as a share of the later states'
_LEAST = 1e-12  # so that an observation's weight is finite


class Rates(NamedTuple):
    first: float  # of an observation of a first state
    later: float
    is_estimated: bool = False

    def weights(self) -> tuple[float, float]:
        """What one observation of each kind says for its value, in log odds."""
        first, later = (log((1 - rate) / max(rate, _LEAST)) for rate in (self.first, self.later))
        return first, later


class _Pairs(NamedTuple):
    """Successive observations of an atom with no step between them that could change it."""

    total: int
    unequal: int


def rates_of(evidence: SparseArrays, noise: float | str) -> Rates:
    """First states often come from problem files, so the traces decide whether they are noisy."""
    if not noise:
        return Rates(0, 0)
    evidence, slots = with_slots(evidence, is_noisy=True)
    evidence = evidence.with_chains(map(evidence.all_keys, evidence.extent))
    timelines = timelines_of(evidence, evidence.values, slots).values()
    is_conditional = language_of(evidence.signature).conditional_effects
    counted = [_pairs(evidence, timeline) for timeline in timelines]
    counted = _quiet(counted) if is_conditional else counted
    first, later = (_sum([own[kind] for own in counted]) for kind in (0, 1))
    if noise != AUTO:
        rate = float(noise)
        return Rates(rate * (SPARED if _is_spared(first, _rate(later, rate)) else 1), rate)
    both = _sum([first, later])
    if not both.unequal and (is_conditional or all(map(_is_consistent, timelines))):
        return Rates(0, 0, is_estimated=True)
    if _is_spared(first, rate := _rate(later, USUAL)):
        return Rates(SPARED * rate, rate, is_estimated=True)
    rate = _rate(both, USUAL)
    return Rates(rate, rate, is_estimated=True)


def _is_spared(first: _Pairs, rate: float) -> bool:
    """Whether pairs that begin in a first state differ as if only their second could be wrong."""
    support = first.unequal * -log(2 * (1 - rate))
    support += (first.total - first.unequal) * log((1 - rate) / (1 - _unequal(rate)))
    return support > CONVINCING


def _is_consistent(timeline: Timeline) -> bool:
    return StripsClauses(timeline).circuit.is_satisfiable()


def _unequal(rate: float) -> float:
    """The chance that two observations of one value differ."""
    return 2 * rate * (1 - rate)


def _rate(pairs: _Pairs, guess: float) -> float:
    """The inverse of `_unequal`. The guess counts as ten pairs."""
    share = (pairs.unequal + 10 * _unequal(guess)) / (pairs.total + 10)
    return (1 - sqrt(1 - 2 * min(share, _unequal(MOST)))) / 2


def _pairs(evidence: SparseArrays, timeline: Timeline) -> tuple[_Pairs, _Pairs]:
    """Those that begin in a first state, and the others."""
    extent = evidence.extent[timeline.predicate]
    heads = evidence.chains(timeline.predicate)[0]
    is_blank = np.repeat(evidence.blanks(timeline.predicate), np.diff(heads, append=extent.stop))
    seen = np.flatnonzero((evidence.values[extent] != UNKNOWN) & ~is_blank) + extent.start
    is_pair = np.diff(np.searchsorted(timeline.first, seen, side="right")) == 0
    is_first, is_unequal = np.isin(seen[:-1], heads), np.diff(evidence.values[seen]) != 0
    first, later = (
        _Pairs(int(own.sum()), int((own & is_unequal).sum()))
        for own in (is_pair & is_first, is_pair & ~is_first)
    )
    return first, later


def _sum(pairs: Collection[_Pairs]) -> _Pairs:
    return _Pairs(sum(own.total for own in pairs), sum(own.unequal for own in pairs))


def _quiet(by_predicate: Iterable[tuple[_Pairs, _Pairs]]) -> list[tuple[_Pairs, _Pairs]]:
    """Without the predicates that change far more often than the rest, by quantified effects."""
    kept: list[tuple[_Pairs, _Pairs]] = []
    for own in sorted(by_predicate, key=lambda own: _sum(own).unequal / (_sum(own).total + 1)):
        so_far = _sum([pairs for both in kept for pairs in both])
        expected = (so_far.unequal + 1) / (so_far.total + 1) * _sum(own).total
        if _sum(own).unequal <= 2 * expected + 3 * sqrt(expected):
            kept.append(own)
    return kept
