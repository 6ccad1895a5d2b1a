"""Setting aside the observations that are more likely flipped than right."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from math import log, sqrt
from typing import NamedTuple

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, TRUE, UNKNOWN, Values
from planlearn.learning.evidence.replay import replay
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.evidence.timelines import timelines_of
from planlearn.learning.formulas import Candidate, Slot
from planlearn.learning.hypotheses.least_misfit import KEEP
from planlearn.learning.learners.exact.fit.conditional.guessing import Proposer
from planlearn.learning.learners.exact.language.vocabulary import language_of
from planlearn.learning.learners.exact.observe.noise.odds import odds_of, spread
from planlearn.learning.learners.exact.observe.noise.rates import Rates
from planlearn.learning.learners.exact.observe.noise.roles import (
    DOES,
    Fit,
    chains_of,
    likeliest,
    runs_under,
)
from planlearn.learning.settings import Progress, Settings

EFFECT_ODDS = 8  # against an atom's being an effect, at least
REPEATED = 20  # times greater if the atom names one term twice
FIRM = 4.0  # log odds by which observations must decide a first value, for effects to rest on it
_MAX_TRIALS = 4000  # of conditional effects


class Denoised(NamedTuple):
    values: Values  # without the outliers
    firm: Values  # and without the first values that a few flips could have made up
    gains: dict[Candidate, float]  # what the observations say for effects, in effects' costs


def denoise(
    evidence: SparseArrays,
    slots: Sequence[Slot],
    rates: Rates,
    settings: Settings,
    tell: Progress,
) -> Denoised:
    if not rates.later:
        return Denoised(evidence.values, evidence.values, {})
    tell("finding the observations that are likely wrong")
    values, doubtful = evidence.values.copy(), np.zeros(len(evidence.values), dtype=bool)
    is_conditional = language_of(evidence.signature).conditional_effects
    rivals = Counter(slot.action for slot in slots)
    gains: dict[Candidate, float] = {}
    effects, hard = [], {}
    for name, timeline in timelines_of(evidence, evidence.values, slots).items():
        odds, extent = odds_of(evidence, timeline, rates), evidence.extent[name]
        fit = likeliest(odds, np.array([_cost(s, rivals[s.action]) for s in timeline.slots]))
        runs, outcome, true, false = runs_under(chains_of(odds), fit.roles[None])
        value = np.where(outcome == KEEP, np.where(true > false, TRUE, FALSE), outcome)
        is_wrong = values[extent] == -spread(evidence, timeline, runs, value)
        values[extent][is_wrong] = UNKNOWN
        is_weak = (outcome == KEEP) & (value * np.add.reduceat(odds.gaps, runs) < FIRM)
        doubtful[extent] = spread(evidence, timeline, runs, is_weak)
        gains.update(_gains(timeline.slots, fit))
        for slot, does in zip(timeline.slots, DOES[fit.roles], strict=True):
            if does != KEEP:
                effects.append(slot.add if does == TRUE else slot.delete)
        wrong, expected = np.count_nonzero(is_wrong), rates.later * evidence.count_seen(name)
        if is_conditional and wrong > expected + 2 * sqrt(expected):
            hard[name] = wrong
    if hard:
        tell(f"fitting conditional effects on {', '.join(hard)}")
        known = replay(evidence, values, effects, evidence.extent.keys() - hard.keys()).states
        for name in hard:
            known[evidence.extent[name]] = evidence.values[evidence.extent[name]]
        states = _conditional_states(evidence, known, effects, list(hard), rates, settings)
        for name, plain_misfit in hard.items():
            extent = evidence.extent[name]
            seen = evidence.values[extent]
            if (is_wrong := seen * states[extent] == -TRUE).sum() < plain_misfit:
                values[extent], doubtful[extent] = np.where(is_wrong, UNKNOWN, seen), False
    return Denoised(values, np.where(doubtful, UNKNOWN, values).astype(np.int8), gains)


def _cost(slot: Slot, rivals: int) -> float:
    """The log odds against an effect. An action has a few, however many slots it has."""
    repeats = len(set(slot.atom.args)) < len(slot.atom.args)
    return log(max(EFFECT_ODDS, rivals / 2) * (REPEATED if repeats else 1))


def _gains(slots: Sequence[Slot], fit: Fit) -> Iterator[tuple[Candidate, float]]:
    """An effect that is as likely as not just gains its cost back."""
    for slot, margins in zip(slots, fit.margins, strict=True):
        for effect, does in ((slot.add, TRUE), (slot.delete, FALSE)):
            lead = margins[does == DOES].max() - margins[DOES == KEEP].max()
            if (gain := 1 + float(lead) / log(EFFECT_ODDS)) > 0:
                yield effect, gain


def _conditional_states(
    evidence: SparseArrays,
    known: Values,
    plain: Collection[Candidate],
    hard: Sequence[str],
    rates: Rates,
    settings: Settings,
) -> Values:
    """The states under the effects that, run from the first states, contradict the least.

    Local search: add, drop or exchange one effect at a time, or else bring in a toggle.
    """
    tolerance = 4 * rates.later
    candidates = Proposer(evidence, known, hard, settings.condition_length, tolerance).pool
    start = known.copy()
    for name in hard:
        heads, _ = evidence.chains(name)
        start[evidence.extent[name]] = UNKNOWN
        start[heads] = known[heads]
    costs: dict[frozenset[Candidate], float] = {}

    def cost(effects: frozenset[Candidate]) -> float:
        if effects not in costs:
            states = replay(evidence, start, effects, hard).states
            wrong = np.count_nonzero(states * known == -TRUE)
            costs[effects] = int(wrong) + sum(1 + effect.price for effect in effects)
        return costs[effects]

    def descend(best: frozenset[Candidate]) -> frozenset[Candidate]:
        previous = None
        while best != previous and len(costs) < _MAX_TRIALS:
            previous = best
            for effect in sorted(candidates, key=lambda e: cost(previous ^ {e}))[:20]:
                best = min(best, best ^ {effect}, key=cost)
            if best == previous:
                exchanges = (
                    best - {old} | {new}
                    for old in sorted(best)
                    for new in candidates
                    if (new.action, new.literal) == (old.action, old.literal)
                )
                best = min([best, *exchanges], key=cost)
            if best == previous:
                best = min([best, *_with_toggles(best, candidates)], key=cost)
        return best

    # STRIPS effects may stand in for conditional ones, so that no single move improves on them.
    starts = sorted([frozenset(), frozenset(e for e in plain if e.predicate in hard)], key=cost)
    best = min(map(descend, starts), key=cost)
    return replay(evidence, start, best, hard).states


def _with_toggles(
    effects: frozenset[Candidate], candidates: Sequence[Candidate]
) -> Iterator[frozenset[Candidate]]:
    """The effects with one atom toggled instead. Neither half of a toggle helps alone."""
    for add in candidates:
        off = add.literal.negated()
        if add.literal.positive and add.condition == (off,):
            kept = (e for e in effects if (e.action, e.literal.atom) != (add.action, off.atom))
            yield frozenset([*kept, add, add._replace(literal=off, condition=(add.literal,))])
