"""The preconditions that likely held at every step, and the states that follow from them."""

from collections.abc import Collection, Sequence
from math import log

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, TRUE, UNKNOWN, Indices, Values
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.evidence.timelines import timeline_of
from planlearn.learning.formulas import Candidate, Slot
from planlearn.learning.hypotheses.least_misfit import KEEP, runs_of
from planlearn.learning.learners.exact.fit.effects import Choice
from planlearn.learning.learners.exact.observe.noise.odds import Floats, Odds, odds_of, spread
from planlearn.learning.learners.exact.observe.noise.rates import Rates

NEEDED = 0.15  # the chance that an action needs an atom
LIKELY = 0.95  # and one that it deletes, or that a source suggests
MISTAKES = 0.05  # that are expected among the first values of a predicate that are taken as known
_SHARES = (np.arange(20) + 0.5) / 20


def with_needs(
    evidence: SparseArrays,
    slots: Sequence[Slot],
    predicates: Collection[str],
    choice: Choice,
    suggested: Collection[Candidate],
    rates: Rates,
) -> Choice:
    """The choice with its preconditions and states decided anew, for predicates within STRIPS."""
    model = {candidate for candidate in choice.model if candidate.is_effect}
    states = choice.states.copy()
    for name in predicates:
        own = [slot for slot in slots if slot.atom.predicate == name]
        timeline = timeline_of(evidence, evidence.values, name, own)
        effects = [TRUE if s.add in model else FALSE if s.delete in model else KEEP for s in own]
        runs, outcome, _ = runs_of(timeline, np.array(effects, dtype=np.int8))
        begins = timeline.first[runs]
        met = {
            slot: np.unique(
                np.searchsorted(
                    begins, evidence.cells(evidence.steps[slot.action], slot.atom), "right"
                )
                - 1
            )
            for slot in own
        }
        likely = {slot for slot in own if slot.delete in model or slot.pre in suggested}
        needs, values = _needs(odds_of(evidence, timeline, rates), runs, outcome, met, likely)
        model.update(slot.pre for slot in needs)
        states[evidence.extent[name]] = spread(evidence, timeline, runs, values)
    return choice._replace(model=model, states=states)


def _needs(
    odds: Odds, runs: Indices, outcome: Values, met: dict[Slot, Indices], likely: set[Slot]
) -> tuple[list[Slot], Values]:
    """`met` are the runs in which each slot's steps begin. Also gives the value of each run."""
    seen, values = np.add.reduceat(odds.gaps, runs), outcome.copy()

    def support(slot: Slot) -> float:
        known, unsure = values[met[slot]], met[slot][values[met[slot]] == UNKNOWN]
        if FALSE in known or not (slot in likely or known.any() or (seen[unsure] > 0).any()):
            return -np.inf
        chance = LIKELY if slot in likely else NEEDED
        return always_true(seen[unsure], int(known.sum()), odds.prior, chance)

    # One precondition makes atoms known that another may meet too, so the surest comes first.
    needs, rest = [], [slot for slot in met if support(slot) > -np.inf]
    while rest and support(best := max(rest, key=support)) > 0:
        needs.append(best)
        rest.remove(best)
        values[met[best]] = TRUE
    unsure = np.flatnonzero(values == UNKNOWN)
    values[unsure] = surest(seen[unsure] + odds.prior)
    return needs, values


def always_true(seen: Floats, known: int, prior: float, chance: float) -> float:
    """The log odds that some runs are all true: `known` ones, and those with the odds `seen`.

    They are if the action needs the atom, which has some `chance`. Otherwise each is true as often
    as the predicate's atoms are, or, as likely, in a share of its own that may be anything.
    """
    shares = np.append(_SHARES, 1 / (1 + np.exp(-prior)))
    weights = np.log((1 - chance) * np.append(np.full(len(_SHARES), 0.5 / len(_SHARES)), 0.5))
    true, false = np.log(shares), np.log1p(-shares)
    # All likelihoods are relative to that of the runs' being true.
    by_luck = weights + (known + len(seen)) * true
    excess = np.logaddexp(0, false - true - seen[:, None]).sum(axis=0)
    with np.errstate(divide="ignore"):
        otherwise = by_luck + excess + np.log(-np.expm1(-excess))
    return float(np.logaddexp.reduce([log(chance), *by_luck]) - np.logaddexp.reduce(otherwise))


def surest(odds: Floats) -> Values:
    """The likelier values, for as many as can be taken before a mistake is to be expected.

    At least half of each sign are taken, since a precondition that is never known to fail would
    pass for needless.
    """
    levels, level, counts = np.unique(-abs(odds), return_inverse=True, return_counts=True)
    is_taken = np.cumsum(counts * np.exp(-np.logaddexp(0, -levels)))[level] <= MISTAKES
    for own in (odds > 0, odds < 0):
        if own.any():
            is_taken |= own & (abs(odds) >= np.median(abs(odds[own])))
    values: Values = (np.sign(odds) * is_taken).astype(np.int8)
    return values
