"""The likeliest role of each slot of one predicate, by local search.

Expectations are sought together with effects. Otherwise an add would get the credit for an atom
that the action merely needs.
"""

from functools import cache, partial
from math import log

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, TRUE, UNKNOWN, Indices, ranges
from planlearn.learning.evidence.timelines import START, Timeline
from planlearn.learning.formulas import Slot
from planlearn.learning.learners.exact.language.vocabulary import Vocabulary
from planlearn.learning.learners.exact.observe.noise import likelihood
from planlearn.learning.learners.exact.observe.noise.likelihood import KEEP, ROLES, Chains, Floats
from planlearn.learning.learners.exact.prior.weights import NoiseCosts
from planlearn.learning.solvers.local_search import descend

CHAINS = 300  # of each slot, on which roles are judged
_TIE = 1e-6

Roles = tuple[int, ...]  # by slot, in ROLES
Group = tuple[int, ...]  # some slots


def likeliest_roles(
    chains: Chains, timeline: Timeline, vocabulary: Vocabulary, weights: NoiseCosts
) -> Indices:
    """Change the role of one slot at a time, from three starts."""
    slots = tuple(range(len(timeline.slots)))
    if not slots:
        return np.zeros(0, dtype=np.int64)
    costs = np.array([_costs(slot, vocabulary, weights) for slot in timeline.slots])
    heads = np.flatnonzero(timeline.opened_by == START)
    lengths = np.diff(heads, append=len(timeline.first))
    touched = _sampled_chains(timeline)

    @cache
    def touched_by(group: Group) -> Chains:
        own = np.unique(np.concatenate([touched[slot] for slot in group]))
        chain, offset = ranges(lengths[own])
        return chains.take(heads[own][chain] + offset)

    def scores(trials: Indices, group: Group) -> Floats:
        spent: Floats = costs[group, trials[:, group]].sum(axis=1)
        return likelihood.log_likelihood(touched_by(group), trials) - spent

    def reassign(slot: int, roles: Roles) -> Roles:
        trials = np.tile(roles, (len(ROLES), 1))
        trials[:, slot] = range(len(ROLES))
        found = scores(trials, (slot,))
        is_better = found.max() > found[roles[slot]] + _TIE
        return tuple(trials[found.argmax()].tolist()) if is_better else roles

    moves = [partial(reassign, slot) for slot in slots]
    starts = [
        (0,) * len(slots),
        tuple(ROLES.index((-does, does)) for does in usual_changes(timeline)),
        tuple(ROLES.index((UNKNOWN, does)) for does in _mostly_seen(timeline, 1)),
    ]
    ends = np.array([descend(start, moves) for start in starts])
    best: Indices = ends[scores(ends, slots).argmax()]
    return best


def _costs(slot: Slot, vocabulary: Vocabulary, weights: NoiseCosts) -> list[float]:
    """Of each role. An action has a few effects, however many slots it has."""
    rivals = sum(other.action == slot.action for other in vocabulary.slots)
    effect = log(1 + rivals / 2)
    expects = [weights.expectation] * 2
    return [0, *expects, effect, effect, effect + weights.idle_add, effect + weights.idle_delete]


def _sampled_chains(timeline: Timeline) -> list[Indices]:
    """For each slot, the chains that it touches, among a sample that has enough for every slot."""
    chain = np.cumsum(timeline.opened_by == START) - 1
    touched = []
    for slot in range(len(timeline.slots)):
        touches = [number for number, touch in enumerate(timeline.touches) if slot in touch]
        touched.append(np.unique(chain[np.isin(timeline.opened_by, touches)]))
    rank = np.random.default_rng(0).permutation(int(chain[-1]) + 1)
    is_kept = np.zeros(len(rank), dtype=bool)
    for own in touched:
        is_kept[own[np.argsort(rank[own])[:CHAINS]]] = True
    return [own[is_kept[own]] for own in touched]


def usual_changes(timeline: Timeline) -> Indices:
    """For each slot, the value that its atom is mostly seen to change to, or KEEP."""
    before, after = _mostly_seen(timeline, 0), _mostly_seen(timeline, 1)
    return np.where(before != after, after, KEEP)


def _mostly_seen(timeline: Timeline, shift: int) -> Indices:
    signs: Indices = np.sign(timeline.tally(TRUE, shift) - timeline.tally(FALSE, shift))
    return signs
