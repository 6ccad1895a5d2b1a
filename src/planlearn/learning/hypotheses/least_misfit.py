"""The STRIPS effects that contradict the fewest observations, when none explain them all."""

from itertools import combinations, product

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, TRUE, Evidence, Indices, Values
from planlearn.learning.evidence.timelines import START, Timeline

KEEP = 0  # beside TRUE for an add and FALSE for a delete
MANY_SLOTS = 100  # of one predicate, beyond which only those near a change are tried
MAX_PAIR_WORK = 50_000_000  # gaps to visit in one round of double moves


def runs_of(timeline: Timeline, effects: Values) -> tuple[Indices, Values, Indices]:
    """The stretches between effects: each one's first gap, its effect, and true less false."""
    outcomes = effects.tolist()
    for touch in timeline.touches[len(effects) :]:
        together = effects[list(touch)]
        outcomes.append(TRUE if together.max() == TRUE else together.min())
    outcome = np.array([*outcomes, KEEP], dtype=np.int8)[timeline.opened_by]
    runs = np.flatnonzero((outcome != KEEP) | (timeline.opened_by == START))
    return runs, outcome[runs], np.add.reduceat(timeline.true - timeline.false, runs)


def predicted(timeline: Timeline, effects: Values) -> Values:
    """The value of each gap under one effect for each slot. A chain begins as it fits best."""
    runs, outcome, votes = runs_of(timeline, effects)
    # A tie goes to the earlier observation: first states are the most reliable.
    majority = np.where(votes == 0, timeline.value[runs], np.sign(votes))
    value = np.where(outcome != KEEP, outcome, majority).astype(np.int8)
    return np.repeat(value, np.diff(runs, append=len(timeline.first)))


def misfit(timeline: Timeline, effects: Values) -> int:
    value = predicted(timeline, effects)
    return int(timeline.true[value != TRUE].sum() + timeline.false[value == TRUE].sum())


def best_fit(timeline: Timeline, effect_cost: float) -> Values:
    """Local search for the least misfit, where an effect counts as `effect_cost` observations."""
    live = _live(timeline)

    def cost(effects: Values) -> float:
        return misfit(timeline, effects) + effect_cost * int(np.count_nonzero(effects))

    def improved(effects: Values, width: int) -> Values:
        least = cost(effects)
        for slots in combinations(live, width):
            for choice in product((KEEP, TRUE, FALSE), repeat=width):
                if (effects[list(slots)] != choice).all():
                    trial = effects.copy()
                    trial[list(slots)] = choice
                    if (found := cost(trial)) < least:
                        effects, least = trial, found
        return effects

    def descend(effects: Values, widths: tuple[int, ...]) -> Values:
        for width in widths:
            if (better := improved(effects, width)) is not effects:
                return descend(better, widths)
        return effects

    # One start assumes nothing; in the other, each slot brings about what is mostly seen after it.
    after = np.sign(timeline.tally(TRUE, 1) - timeline.tally(FALSE, 1)).astype(np.int8)
    after[np.setdiff1d(np.arange(len(after)), live)] = KEEP
    effects = min((descend(start, (1,)) for start in (np.zeros_like(after), after)), key=cost)
    if 2 * len(live) ** 2 * (len(timeline.first) + 2000) > MAX_PAIR_WORK:
        return effects
    return descend(effects, (1, 2))


def _live(timeline: Timeline) -> list[int]:
    """The slots that may get an effect. This also decides what LAMP sets aside to meet A2."""
    if len(timeline.slots) <= MANY_SLOTS:
        return list(range(len(timeline.slots)))
    near = {touch for one in timeline.segments if one.before != one.after for touch in one.touches}
    return sorted({slot for touch in near for slot in timeline.touches[touch]})


def outliers(evidence: Evidence, values: Values, timeline: Timeline, effects: Values) -> Indices:
    """The observed cells that the effects do not predict."""
    extent = evidence.extent[timeline.predicate]
    value = np.where(predicted(timeline, effects) == TRUE, TRUE, FALSE).astype(np.int8)
    cells = np.repeat(value, np.diff(timeline.first, append=extent.stop))
    return np.flatnonzero(values[extent] == -cells) + int(extent.start)
