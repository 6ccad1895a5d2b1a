"""How often observations are wrong, from the atoms that seem to change while no step names them."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import replace
from math import log, prod, sqrt
from typing import NamedTuple

import numpy as np

from planlearn.learning.evidence.arrays import UNKNOWN, Mask
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.evidence.timelines import Timeline
from planlearn.learning.learners.exact.evidence import Evidence, Noise
from planlearn.learning.learners.exact.language.vocabulary import Vocabulary
from planlearn.learning.learners.exact.observe.steps.transitions import transitions_of
from planlearn.learning.learners.exact.observe.timelines import clauses_of, with_own_timelines
from planlearn.learning.learners.exact.prior.weights import Prior
from planlearn.learning.settings import AUTO
from planlearn.traces.steps import is_whole

USUAL = 0.05  # the rate that is assumed where the traces do not tell
MOST = 0.45  # that is estimated: at a half, observations say nothing
CONVINCING = log(1000)  # log odds for believing that first states are not noisy
SPARED = 0.001  # their rate then, as a share of the later states'


class Pairs(NamedTuple):
    """Successive observations of an atom with no step between them that could change it."""

    total: int
    unequal: int


def estimate_noise(evidence: Evidence, vocabulary: Vocabulary, prior: Prior) -> Evidence:
    """First states often come from problem files, so the traces decide whether they are noisy."""
    if not prior.noise:
        return evidence
    noisy = with_own_timelines(replace(evidence, noise=Noise(USUAL, USUAL)), vocabulary)
    across = _pairs_across_partial_steps(evidence)
    by_predicate = []
    for name, timeline in noisy.timelines.items():
        first, later = _pairs(noisy.arrays, timeline)
        by_predicate.append((first, _sum([later, across[name]])))
    if vocabulary.conditional_effects:
        by_predicate = _quiet(by_predicate)
    first = _sum([pairs for pairs, _ in by_predicate])
    later = _sum([pairs for _, pairs in by_predicate])

    is_estimated = prior.noise == AUTO
    is_clean = is_estimated and not first.unequal and not later.unequal
    if is_clean and not vocabulary.conditional_effects:
        is_clean = all(map(clauses_of, noisy.timelines.values()))
    if is_clean:
        return replace(evidence, noise=Noise(is_estimated=True))
    rate = _rate(later, USUAL if is_estimated else float(prior.noise))
    share = SPARED if _is_spared(first, rate) else 1
    if not is_estimated:
        rate = float(prior.noise)
    elif share == 1:
        rate = _rate(_sum([first, later]), USUAL)
    return replace(evidence, noise=Noise(share * rate, rate, is_estimated))


def _is_spared(first: Pairs, rate: float) -> bool:
    """Whether pairs that begin in a first state differ as if only their second could be wrong."""
    support = first.unequal * -log(2 * (1 - rate))
    support += (first.total - first.unequal) * log((1 - rate) / (1 - _unequal(rate)))
    return support > CONVINCING


def _unequal(rate: float) -> float:
    """The chance that two observations of one value differ."""
    return 2 * rate * (1 - rate)


def _rate(pairs: Pairs, guess: float) -> float:
    """The inverse of `_unequal`. The guess counts as ten pairs."""
    share = (pairs.unequal + 10 * _unequal(guess)) / (pairs.total + 10)
    return (1 - sqrt(1 - 2 * min(share, _unequal(MOST)))) / 2


def _pairs(arrays: SparseArrays, timeline: Timeline) -> tuple[Pairs, Pairs]:
    """Those that begin in a first state, and the others."""
    extent = arrays.extent[timeline.predicate]
    heads, _ = arrays.chains(timeline.predicate)
    seen = np.flatnonzero(arrays.values[extent] != UNKNOWN) + extent.start
    chain = np.searchsorted(heads, seen[:-1], side="right") - 1
    is_pair = np.diff(np.searchsorted(timeline.first, seen, side="right")) == 0
    atoms = is_pair * arrays.atom_counts(timeline.predicate)[chain]
    is_first = seen[:-1] == heads[chain]
    is_unequal = np.diff(arrays.values[seen]) != 0

    def among(chosen: Mask) -> Pairs:
        return Pairs(int(atoms[chosen].sum()), int(atoms[chosen & is_unequal].sum()))

    return among(is_first), among(~is_first)


def _pairs_across_partial_steps(evidence: Evidence) -> dict[str, Pairs]:
    """Such a step is taken to name the objects that change most."""
    signature = evidence.arrays.signature
    total: Counter[str] = Counter()
    unequal: Counter[str] = Counter()
    for one in transitions_of(signature, evidence.traces):
        if is_whole(one.step):
            continue
        unequal.update(atom.predicate for atom in one.stray_changes)
        before, after = one.before.seen, one.after.seen
        if one.is_complete:
            for name, places in signature.predicates.items():
                total[name] += prod(len(one.objects.world.instances(p.type)) for p in places)
        else:
            listed, other = (after, before) if before.complete else (before, after)
            atoms = listed.true | listed.false
            total.update(atom.predicate for atom in atoms if other.value(atom) is not None)
    return {name: Pairs(total[name], unequal[name]) for name in signature.predicates}


def _sum(pairs: Collection[Pairs]) -> Pairs:
    return Pairs(sum(own.total for own in pairs), sum(own.unequal for own in pairs))


def _quiet(by_predicate: Iterable[tuple[Pairs, Pairs]]) -> list[tuple[Pairs, Pairs]]:
    """Without the predicates that change far more often than the rest, by quantified effects."""
    kept: list[tuple[Pairs, Pairs]] = []
    for own in sorted(by_predicate, key=lambda own: _sum(own).unequal / (_sum(own).total + 1)):
        so_far = _sum([pairs for both in kept for pairs in both])
        expected = (so_far.unequal + 1) / (so_far.total + 1) * _sum(own).total
        if _sum(own).unequal <= 2 * expected + 3 * sqrt(expected):
            kept.append(own)
    return kept
