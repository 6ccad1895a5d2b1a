"""LAMP (Zhuo, Yang, Hu and Li, 2010): action models from the weights of a Markov logic network."""

import warnings
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from planlearn.errors import InputWarning
from planlearn.learning.evidence.arrays import Evidence, Mask, Values
from planlearn.learning.evidence.replay import replay
from planlearn.learning.formulas import Candidate, Slot, to_domain
from planlearn.learning.hypotheses.candidates import plain_candidates, slots_of
from planlearn.learning.hypotheses.conditional_clauses import changes
from planlearn.learning.hypotheses.fewest_effects import (
    TOLERANCE,
    Explanation,
    Fit,
    explain,
    fewest_of,
)
from planlearn.learning.hypotheses.informative_preconditions import options
from planlearn.learning.hypotheses.possible_formulas import (
    holding,
    is_refuted,
    possible_effects,
    possible_preconditions,
    refuse_large_language,
)
from planlearn.learning.learners.lamp.grounding import terms_of
from planlearn.learning.learners.lamp.selection import Selector
from planlearn.learning.learners.lamp.unscreened import unscreened
from planlearn.learning.settings import Finish, Learned, Progress, Settings
from planlearn.learning.solvers.mln import Terms, Weights, learn_weights
from planlearn.pddl.model import Domain
from planlearn.traces.model import Trace

# With the constraints on. A larger gain or loss would outweigh A2 and A3, which are heavy wishes.
MAX_THRESHOLD = 100.0
MANY_EFFECTS = 5000  # a search among more can take minutes


def lamp(signature: Domain, traces: Iterable[Trace], settings: Settings, tell: Progress) -> Finish:
    """Algorithm 1."""
    evidence = Evidence(signature, traces)
    formulas, selector = generate_formulas(evidence, settings, tell)
    tell(f"learning the weights of {len(formulas):,} formulas")
    terms = terms_of(evidence, formulas, settings.action_terms, settings.closed_world)
    weights = weigh(terms, formulas, settings)
    return attain_models(formulas, weights, selector)


def generate_formulas(
    evidence: Evidence, settings: Settings, tell: Progress
) -> tuple[list[Candidate], Selector]:
    """Algorithm 3. Of the formulas beyond STRIPS, only those that a consistent model could use."""
    if settings.language == "adl":
        refuse_large_language(evidence.signature, settings.condition_length, evidence.extent)
    if not settings.screening:
        return unscreened(evidence, settings)
    slots = slots_of(evidence.signature, evidence.steps)
    search = partial(_listed_fit, evidence, settings) if settings.language == "adl" else None
    explanation = explain(evidence, evidence.values, slots, search, tell)
    formulas = plain_candidates(slots)
    ruled_out: dict[Candidate, Mask] = {}
    if settings.language == "adl":
        states = replay(evidence, explanation.values, explanation.effects, evidence.extent).states
        formulas += _effects_beyond_strips(evidence, explanation, states)
        ruled_out = _preconditions_beyond_strips(evidence, slots, states, tell)
    formulas = _without_refuted_effects(evidence, formulas)
    return [*formulas, *ruled_out], Selector(evidence, explanation, ruled_out, settings.pruning)


def _listed_fit(evidence: Evidence, settings: Settings, known: Values, hard: Sequence[str]) -> Fit:
    """Where many effects are possible, conditions of one literal are tried alone first."""
    candidates = possible_effects(evidence, known, hard, settings.condition_length, TOLERANCE)
    short = [effect for effect in candidates if len(effect.condition) <= 1]
    if len(candidates) > max(MANY_EFFECTS, len(short)):
        fit = fewest_of(evidence, known, hard, short)
        if not len(fit.wrong):
            return fit
    return fewest_of(evidence, known, hard, candidates)


def _effects_beyond_strips(
    evidence: Evidence, explanation: Explanation, states: Values
) -> list[Candidate]:
    """Those that the explanation uses, or that would change something."""
    if not explanation.unrolling:
        return []
    return [
        effect
        for effect in explanation.unrolling.candidates
        if not effect.is_plain
        and (effect in explanation.effects or len(changes(evidence, states, effect)))
    ]


def _preconditions_beyond_strips(
    evidence: Evidence, slots: Sequence[Slot], states: Values, tell: Progress
) -> dict[Candidate, Mask]:
    """Those that forbid an option which the STRIPS ones allow, with the options they forbid."""
    ruled_out: dict[Candidate, Mask] = {}
    for action in evidence.steps:
        tell(f"screening the preconditions of {action}")
        needs = holding(evidence, states, [slot.pre for slot in slots if slot.action == action])
        possible = possible_preconditions(evidence, states, action)
        rows = options(evidence, states, action, needs)
        pairs = zip(possible, evidence.violations(states, rows, possible), strict=True)
        ruled_out.update((formula, forbids) for formula, forbids in pairs if forbids.any())
    return ruled_out


def _without_refuted_effects(evidence: Evidence, formulas: Iterable[Candidate]) -> list[Candidate]:
    return [f for f in formulas if not (f.is_effect and is_refuted(evidence, f))]


def weigh(
    terms: Terms, formulas: Sequence[Candidate], settings: Settings, prior: Weights | None = None
) -> Weights:
    """Algorithm 4: a weight for each formula. `prior` is the mean that sources give them."""
    if settings.equal_weights:
        return np.ones(len(formulas))
    mean = settings.prior_mean * np.array([f.is_plain for f in formulas], dtype=np.float64)
    if prior is not None:
        mean[: len(prior)] += prior
    if not settings.unit_clauses:
        terms = replace(terms, margins=terms.margins[:, : len(formulas)])
    return learn_weights(terms, settings.sigma, mean)[: len(formulas)]


def attain_models(formulas: Sequence[Candidate], weights: Weights, selector: Selector) -> Finish:
    """Algorithm 5, for any threshold."""

    def finish(settings: Settings) -> Learned:
        evidence, outliers = selector.evidence, selector.explanation.outliers
        if settings.constraints and len(outliers):
            warnings.warn(
                "no model was found that explains all the traces, so A2 is relaxed "
                f"for {len(outliers):,} of the observations, first for "
                f"{evidence.describe(int(outliers[0]))}",
                InputWarning,
                stacklevel=2,
            )
        threshold = settings.threshold
        if settings.constraints:
            threshold = max(-MAX_THRESHOLD, min(threshold, MAX_THRESHOLD))
        gains = dict(zip(formulas, (weights - threshold).tolist(), strict=False))
        chosen = selector.select(gains, settings.constraints)
        return Learned(to_domain(evidence.signature, chosen))

    return finish
