"""The likeliest role of each slot of one predicate: what it expects of its atom, and what it does.

Effects fix an atom from the first one on. Its value until then is unknown: it is what the steps
expect, or else it is drawn from the predicate's prior. Expectations must be sought together with
effects, or an add would get the credit for an atom that the action merely needs.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, TRUE, UNKNOWN, Indices, Values, ranges
from planlearn.learning.evidence.timelines import START
from planlearn.learning.hypotheses.least_misfit import KEEP
from planlearn.learning.learners.exact.observe.noise.odds import Floats, Odds

# What a slot expects, what it does, and the log odds against that beyond those against an effect.
_ROLES = (
    (UNKNOWN, KEEP, 0),
    (TRUE, KEEP, 1.5),
    (FALSE, KEEP, 1.5),
    (FALSE, TRUE, 0),
    (TRUE, FALSE, 0),
    (UNKNOWN, TRUE, 1.5),
    (UNKNOWN, FALSE, 3),
)
EXPECTS, DOES = (np.array([role[n] for role in _ROLES], dtype=np.int8) for n in (0, 1))
_SURCHARGE = np.array([role[2] for role in _ROLES])
_ALL = np.arange(len(_ROLES))
VIOLATION = 6.0  # log odds against a step that does not find what it expects
CHAINS = 300  # of each slot, on which roles are judged
MAX_PAIR_WORK = 20_000_000  # gaps to visit in one round of double moves
_TIE = 1e-6


class Fit(NamedTuple):
    roles: Indices
    margins: Floats  # by slot and role, the log odds of changing that slot alone to that role


class Runs(NamedTuple):
    """The stretches between effects."""

    first: Indices  # gap
    outcome: Values  # of the effect that begins it; KEEP at the start of a chain
    true: Floats  # the log likelihood of each value, with its prior where the value is unknown
    false: Floats


class Chains(NamedTuple):
    """Some whole chains of a timeline."""

    gaps: Floats
    prior: float
    opened_by: Indices  # each gap's touch, in `touches`; START is the last
    touches: Indices  # a row of slots for each, filled up with repeats


def chains_of(odds: Odds, gaps: Indices | slice = slice(None)) -> Chains:
    opened_by = odds.timeline.opened_by[gaps]
    used = np.unique(opened_by[opened_by != START])
    touches = [odds.timeline.touches[touch] for touch in used.tolist()]
    width = max(map(len, touches), default=1)
    table = np.array([(own * width)[:width] for own in touches], dtype=np.int64).reshape(-1, width)
    own = np.where(opened_by == START, START, np.searchsorted(used, opened_by))
    return Chains(odds.gaps[gaps], odds.prior, own, table)


def runs_under(chains: Chains, trials: Indices) -> Runs:
    """The runs under each row of roles, one row's after the other's."""
    does, expects = DOES[trials[:, chains.touches]], EXPECTS[trials[:, chains.touches]]
    by_touch = np.zeros((2, len(trials), len(chains.touches) + 1), dtype=np.int8)
    by_touch[0, :, :-1] = np.where(does.max(axis=2) == TRUE, TRUE, does.min(axis=2))
    # A step that names its atom twice, as in a move from here to here, need not change it.
    is_single = (chains.touches == chains.touches[:, :1]).all(axis=1)
    by_touch[1, :, :-1] = np.where(is_single, expects[:, :, 0], expects.max(axis=2) == TRUE)
    outcome, expected = by_touch.take(chains.opened_by, axis=2).reshape(2, -1)
    first = np.flatnonzero((outcome != KEEP) | np.tile(chains.opened_by == START, len(trials)))
    expected = np.append(expected[1:], UNKNOWN)  # of the gap before the step
    for_true, for_false = (np.add.reduceat(expected == v, first, dtype=int) for v in (TRUE, FALSE))
    is_free = (outcome[first] == KEEP) & (for_true + for_false == 0)
    true = np.add.reduceat(np.tile(chains.gaps, len(trials)), first) - VIOLATION * for_false
    true -= is_free * np.logaddexp(0, -chains.prior)
    false = -VIOLATION * for_true - is_free * np.logaddexp(0, chains.prior)
    return Runs(first, outcome[first], true, false)


def log_likelihood(chains: Chains, trials: Indices) -> Floats:
    """Of the observations under each row of roles, up to a constant."""
    first, outcome, true, false = runs_under(chains, trials)
    each = np.where(outcome == TRUE, true, false)
    is_open = outcome == KEEP
    each[is_open] = np.logaddexp(true[is_open], false[is_open])
    return np.bincount(first // len(chains.gaps), each, len(trials)).astype(np.float64)


def likeliest(odds: Odds, effect_costs: Floats) -> Fit:
    """Local search, which changes the role of one slot at a time, or else of two."""
    costs = _SURCHARGE + np.outer(effect_costs, DOES != KEEP)
    slots = range(len(costs))
    if not slots:
        return Fit(np.zeros(0, dtype=np.int64), costs)
    heads = np.flatnonzero(odds.timeline.opened_by == START)
    lengths = np.diff(heads, append=len(odds.gaps))
    touched = _sampled_chains(odds)

    def gaps_of(group: Sequence[int]) -> Indices:
        own = np.unique(np.concatenate([touched[slot] for slot in group]))
        chain, offset = ranges(lengths[own])
        gaps: Indices = heads[own][chain] + offset
        return gaps

    @cache
    def chains(*group: int) -> Chains:
        return chains_of(odds, gaps_of(group))

    def tried(roles: Indices, group: tuple[int, ...]) -> tuple[Indices, Floats]:
        """All roles of a group of slots, with their log odds against the present ones."""
        choices = np.array(list(product(_ALL, repeat=len(group))))
        trials = np.tile(roles, (len(choices), 1))
        trials[:, group] = choices
        scores = log_likelihood(chains(*group), trials) - costs[group, choices].sum(axis=1)
        return trials, scores - scores[(choices == roles[list(group)]).all(axis=1)]

    def improved(roles: Indices, groups: Sequence[tuple[int, ...]]) -> Indices:
        for group in groups:
            trials, margins = tried(roles, group)
            if margins.max() > _TIE:
                roles = trials[margins.argmax()]
        return roles

    def descend(roles: Indices) -> Indices:
        while (better := improved(roles, [(slot,) for slot in slots])) is not roles:
            roles = better
        return roles

    def score(roles: Indices) -> float:
        return float(log_likelihood(chains(*slots), roles[None])[0] - costs[slots, roles].sum())

    def pairs(among: Sequence[int]) -> Iterator[tuple[int, int]]:
        work = 0
        for one, other in combinations(among, 2):
            if len(np.intersect1d(touched[one], touched[other], assume_unique=True)):
                work += len(_ROLES) ** 2 * (len(chains(one, other).gaps) + 100)
                if work > MAX_PAIR_WORK:
                    return
                yield one, other

    starts = _starts(odds)
    ends = [descend(start) for start in starts]
    roles = max(ends, key=score)
    was_effect = (DOES[np.array(starts + ends)] != KEEP).any(axis=0)
    doubles = list(pairs(np.flatnonzero(was_effect).tolist()))
    while (better := improved(roles, doubles)) is not roles:
        roles = descend(better)
    return Fit(roles, np.array([tried(roles, (slot,))[1] for slot in slots]))


def _sampled_chains(odds: Odds) -> list[Indices]:
    """For each slot, the chains that it touches, among a sample that has enough for every slot."""
    timeline = odds.timeline
    chain = np.cumsum(timeline.opened_by == START) - 1
    touches: list[list[int]] = [[] for _ in timeline.slots]
    for number, touch in enumerate(timeline.touches):
        for slot in touch:
            touches[slot].append(number)
    touched = [np.unique(chain[np.isin(timeline.opened_by, own)]) for own in touches]
    rank = np.random.default_rng(0).permutation(int(chain[-1]) + 1)
    is_kept = np.zeros(len(rank), dtype=bool)
    for own in touched:
        is_kept[own[np.argsort(rank[own])[:CHAINS]]] = True
    return [own[is_kept[own]] for own in touched]


def _starts(odds: Odds) -> list[Indices]:
    """No roles; the changes mostly seen across each slot; and all that is mostly seen after it."""
    timeline = odds.timeline
    before, after = (np.sign(timeline.tally(TRUE, n) - timeline.tally(FALSE, n)) for n in (0, 1))
    role = {role[:2]: number for number, role in enumerate(_ROLES)}
    changes = [role.get((-b, b), 0) if a != b else 0 for a, b in zip(before, after, strict=True)]
    outcomes = [role[UNKNOWN, b] for b in after]
    return [np.zeros(len(after), dtype=np.int64), np.array(changes), np.array(outcomes)]
