"""The steps of `exact`, in order."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.hypotheses.fewest_effects import explain
from planlearn.learning.learners.exact.fit.conditional.search import conditional_search
from planlearn.learning.learners.exact.fit.costs import Total, total_of, with_costs
from planlearn.learning.learners.exact.fit.effects import choose_effects
from planlearn.learning.learners.exact.fit.preconditions.choice import choose_preconditions
from planlearn.learning.learners.exact.fit.safe import admissible, safe_action
from planlearn.learning.learners.exact.language.slots import with_slots
from planlearn.learning.learners.exact.language.vocabulary import language_of
from planlearn.learning.learners.exact.observe.noise.denoising import denoise
from planlearn.learning.learners.exact.observe.noise.needs import with_needs
from planlearn.learning.learners.exact.observe.noise.rates import rates_of
from planlearn.learning.learners.exact.observe.steps.stage import with_completed_steps
from planlearn.learning.learners.exact.prior.sources import suggestions
from planlearn.learning.learners.exact.report import wording
from planlearn.learning.learners.exact.report.certainty import (
    mark_certainty,
    no_surer_than,
    open_effects,
)
from planlearn.learning.learners.exact.report.outcomes import twins
from planlearn.learning.settings import Finish, Learned, Progress, Settings
from planlearn.pddl.model import Domain
from planlearn.traces.model import Trace
from planlearn.traces.steps import has_whole_steps


def exact(signature: Domain, traces: Iterable[Trace], settings: Settings, tell: Progress) -> Finish:
    learn = partial(_from_whole_steps, signature, settings, tell)
    totals: list[Total] = []

    def noted() -> Iterator[Trace]:
        for trace in traces:
            totals.extend(total_of(trace) if has_whole_steps(trace) else ())
            yield trace

    learned = with_costs(with_completed_steps(signature, noted(), settings, tell, learn), totals)
    return lambda _: learned


def _from_whole_steps(
    signature: Domain,
    settings: Settings,
    tell: Progress,
    traces: Iterable[Trace],
    certain: Learned | None,
) -> Learned:
    """`certain` is learned without the inferred steps, if the traces have any."""
    if settings.safe:
        traces = admissible(signature, traces, settings)
    is_conditional = language_of(signature).conditional_effects
    evidence = SparseArrays(signature, traces)
    rates = rates_of(evidence, settings.noise)
    settings = replace(settings, noise=rates.later)
    evidence, slots = with_slots(evidence, bool(settings.noise))
    if settings.noise or is_conditional:  # any atom may then be set
        names = [name for name in evidence.extent if settings.noise or evidence.changes(name)]
        evidence = evidence.with_chains(map(evidence.all_keys, names))
    seen = denoise(evidence, slots, rates, settings, tell)
    search = conditional_search(evidence, settings.condition_length)
    explanation = explain(evidence, seen.firm, slots, search if is_conditional else None, tell)
    if len(explanation.outliers) and not settings.noise:
        if not is_conditional:
            raise wording.beyond_strips(evidence, explanation, settings)
        if not rates.is_estimated and (pair := twins(evidence, explanation.outliers)):
            raise wording.contradiction(evidence, pair)
    if settings.safe:
        return wording.safe(evidence, [safe_action(evidence, name) for name in evidence.steps])

    tell("choosing among the models that explain the traces")
    suggested = suggestions(evidence, explanation, settings.sources)
    choice = choose_effects(evidence, slots, seen, explanation, suggested)
    tell("choosing the preconditions")
    if settings.noise:
        choice = with_needs(evidence, slots, explanation.strips, choice, suggested, rates)
    model, dropped = choose_preconditions(evidence, slots, explanation, choice, suggested)

    marks = mark_certainty(evidence, explanation, choice, model, suggested, settings)
    marks = no_surer_than(certain, marks) if certain else marks
    left_open = dropped | open_effects(evidence, choice)
    remarks = wording.on_noise(evidence, choice.states, explanation, rates)
    learned = wording.annotated(evidence, marks, left_open, remarks)
    if not settings.noise:
        learned = wording.with_unexplained(learned, evidence, explanation.outliers)
    return wording.with_estimate(learned, rates)
