"""The simplest effects that explain the traces, and the states that follow from them.

Predicates that STRIPS effects explain are independent of each other and are solved first. They
are then known in the conditions of effects on the rest.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from planlearn.learning.evidence.arrays import NO_CELLS, UNKNOWN, Evidence, Indices, Values
from planlearn.learning.evidence.replay import replay
from planlearn.learning.evidence.timelines import Timeline, timeline_of, timelines_of
from planlearn.learning.formulas import Candidate, Slot
from planlearn.learning.hypotheses.conditional_clauses import Unrolling
from planlearn.learning.hypotheses.least_misfit import best_fit, outliers
from planlearn.learning.hypotheses.strips_clauses import StripsClauses
from planlearn.learning.settings import Progress

TOLERANCE = 0.02  # so that one faulty trace does not rule out an effect


class Fit(NamedTuple):
    """Conditional effects on some predicates."""

    predicates: Sequence[str]
    effects: set[Candidate]
    wrong: Indices
    unrolling: Unrolling | None = None  # if MAX-SAT was asked


# From what is known of the states, and the predicates to explain.
Search = Callable[[Values, Sequence[str]], Fit]


@dataclass(frozen=True)
class Explanation:
    timelines: Mapping[str, Timeline]  # of all predicates, before anything is set aside
    strips: Mapping[str, StripsClauses]  # of those that STRIPS effects explain, without outliers
    effects: frozenset[Candidate]
    values: Values  # the observations that are explained
    outliers: Indices  # the cells of those that are not
    unrolling: Unrolling | None = None  # of the predicates beyond STRIPS, if MAX-SAT was asked

    @property
    def conditional(self) -> set[Candidate]:
        """The effects on the predicates that STRIPS effects do not explain."""
        return {effect for effect in self.effects if effect.predicate not in self.strips}


def explain(
    evidence: Evidence,
    seen: Values,
    slots: Sequence[Slot],
    search: Search | None,
    tell: Progress,
) -> Explanation:
    """Without a `search` for conditional effects, the language is STRIPS."""
    tell("finding the effects that explain the traces")
    timelines = timelines_of(evidence, seen, slots)
    strips = {name: StripsClauses(timeline) for name, timeline in timelines.items()}
    plain = {name: clauses.effects() for name, clauses in strips.items()}
    failed = [name for name in timelines if plain[name] is None]

    @cache
    def misfits(name: str) -> Indices:
        timeline = timelines[name]
        return outliers(evidence, seen, timeline, best_fit(timeline, effect_cost=0.01))

    values = seen.copy() if failed else seen
    hard = failed if search else []
    fit = Fit((), set(), NO_CELLS)
    while True:
        for name in (n for n in failed if n not in hard and plain[n] is None):
            values[misfits(name)] = UNKNOWN
            strips[name] = StripsClauses(timeline_of(evidence, values, name, timelines[name].slots))
            plain[name] = strips[name].effects()
        if not (hard and search):
            break
        tell(f"finding conditional effects on {', '.join(hard)}")
        tried = search(_known(evidence, values, plain, hard), hard)
        if len(tried.wrong):  # perhaps a condition is on a predicate that was filled in wrongly
            others = [n for n in plain if n not in hard and _is_open(evidence, values, strips[n])]
            if others:
                both = hard + others
                wider = search(_known(evidence, values, plain, both), both)
                tried = tried if len(wider.wrong) else wider
        # Where conditions explain no more than STRIPS does, the traces are at fault.
        left = {name: _count_in(evidence.extent[name], tried.wrong) for name in hard}
        helped = [name for name in hard if not left[name] or left[name] < len(misfits(name))]
        if helped == hard:
            fit = tried
            values[fit.wrong] = UNKNOWN
            break
        hard = helped
    easy = {name: own for name, own in strips.items() if name not in fit.predicates}
    effects = fit.effects.union(*(plain[name] or () for name in easy))
    dropped = np.flatnonzero(values != seen) if failed else fit.wrong
    return Explanation(timelines, easy, frozenset(effects), values, dropped, fit.unrolling)


def _known(
    evidence: Evidence,
    values: Values,
    plain: Mapping[str, set[Candidate] | None],
    hard: Sequence[str],
) -> Values:
    easy = [name for name in plain if name not in hard]
    return replay(evidence, values, [e for name in easy for e in plain[name] or ()], easy).states


def fewest_of(
    evidence: Evidence, known: Values, hard: Sequence[str], candidates: Sequence[Candidate]
) -> Fit:
    """The simplest of the candidates that explain most observations."""
    unrolling = Unrolling(evidence, known, hard, candidates)
    effects = unrolling.best({effect: -effect.price for effect in candidates})
    return Fit(hard, effects, replay(evidence, known, effects, hard).wrong, unrolling)


def _is_open(evidence: Evidence, values: Values, clauses: StripsClauses) -> bool:
    """Whether the sparest and the busiest explanation of a predicate differ on unseen states."""
    sparest, busiest = (
        replay(evidence, values, clauses.effects(most) or (), [clauses.timeline.predicate]).states
        for most in (False, True)
    )
    return not np.array_equal(sparest, busiest)


def _count_in(extent: slice, cells: Indices) -> int:
    return int(np.count_nonzero((cells >= extent.start) & (cells < extent.stop)))
