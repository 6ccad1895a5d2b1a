"""Setting aside the observations that are more likely flipped than right."""

from dataclasses import replace
from math import sqrt

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, TRUE, UNKNOWN, Mask, Values
from planlearn.learning.learners.exact.evidence import Evidence
from planlearn.learning.learners.exact.language.vocabulary import Vocabulary
from planlearn.learning.learners.exact.observe.noise import likelihood
from planlearn.learning.learners.exact.observe.noise.roles import likeliest_roles
from planlearn.learning.learners.exact.observe.timelines import draw_timelines
from planlearn.learning.learners.exact.prior.weights import Prior

MISTAKES = 0.05  # that are expected among the first values of a predicate that are kept


def set_noise_aside(evidence: Evidence, vocabulary: Vocabulary, prior: Prior) -> Evidence:
    """Keep the observations that agree with the likeliest STRIPS effects and a sure first value."""
    if not evidence.noise.later:
        return evidence
    arrays = evidence.arrays
    values, outliers = arrays.values.copy(), {}
    for name, timeline in evidence.timelines.items():
        chains = likelihood.chains_of(arrays, timeline, evidence.noise, prior.roles.violation)
        roles = likeliest_roles(chains, timeline, vocabulary, prior.roles)
        runs = likelihood.runs_under(chains, roles[None])
        is_first = runs.outcome == likelihood.KEEP
        odds = (runs.true - runs.false)[is_first]
        likeliest, is_sure = runs.outcome.copy(), ~is_first
        likeliest[is_first] = np.where(odds > 0, TRUE, FALSE)
        is_sure[is_first] = _surest(odds) | arrays.blanks(name)

        seen: Values = values[arrays.extent[name]]
        lengths = np.diff(timeline.first[runs.first], append=arrays.extent[name].stop)
        is_wrong = seen == -np.repeat(likeliest, lengths)
        count = int(np.count_nonzero(is_wrong))
        expected = evidence.noise.later * arrays.count_seen(name)
        if vocabulary.conditional_effects and count > expected + 2 * sqrt(expected):
            continue  # conditional effects may explain them
        seen[is_wrong | ~np.repeat(is_sure, lengths)] = UNKNOWN
        outliers[name] = count
    cleaned = replace(evidence, arrays=arrays.with_values(values), outliers=outliers)
    return draw_timelines(cleaned, vocabulary)


def _surest(odds: likelihood.Floats) -> Mask:
    """As many values as can be taken before a mistake is to be expected.

    At least half of each sign are taken, since a precondition that is never known to fail would
    pass for redundant.
    """
    levels, level, counts = np.unique(-abs(odds), return_inverse=True, return_counts=True)
    mistakes = np.cumsum(counts * np.exp(-np.logaddexp(0, -levels)))
    is_taken: Mask = mistakes[level] <= MISTAKES
    for own in (odds > 0, odds < 0):
        if own.any():
            is_taken |= own & (abs(odds) >= np.median(abs(odds[own])))
    return is_taken
