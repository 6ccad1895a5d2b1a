"""The passes of `exact`, in order. A pass with nothing to do gives back what it was given."""

from collections.abc import Iterable

from planlearn.learning.learners.exact.budget import Budget
from planlearn.learning.learners.exact.fit.conditional.search import fit_conditional_effects
from planlearn.learning.learners.exact.fit.costs import fit_costs
from planlearn.learning.learners.exact.fit.effects import fit_strips_effects
from planlearn.learning.learners.exact.fit.preconditions.positive import fit_preconditions
from planlearn.learning.learners.exact.fit.preconditions.restrictions import fit_restrictions
from planlearn.learning.learners.exact.fit.safe import make_safe, refuse_unsafe
from planlearn.learning.learners.exact.fit.states import fill_in_states
from planlearn.learning.learners.exact.language.slots import list_slots
from planlearn.learning.learners.exact.language.vocabulary import vocabulary_of
from planlearn.learning.learners.exact.observe.noise.outliers import set_noise_aside
from planlearn.learning.learners.exact.observe.noise.rate import estimate_noise
from planlearn.learning.learners.exact.observe.reading import read_evidence
from planlearn.learning.learners.exact.observe.silence import weigh_silence
from planlearn.learning.learners.exact.observe.steps.filling import fill_in_steps
from planlearn.learning.learners.exact.observe.timelines import draw_timelines, track_all_atoms
from planlearn.learning.learners.exact.prior.sources import consult_sources
from planlearn.learning.learners.exact.prior.weights import Prior
from planlearn.learning.learners.exact.report.contradictions import refuse_contradictions
from planlearn.learning.learners.exact.report.model import report
from planlearn.learning.settings import Finish, Learned, Progress, Settings
from planlearn.pddl.model import Domain
from planlearn.traces.model import Trace


def exact(signature: Domain, traces: Iterable[Trace], settings: Settings, tell: Progress) -> Finish:
    prior = Prior(settings.noise, settings.safe, settings.condition_length, settings.sources)
    learned = learn_model(signature, traces, prior, Budget(), tell)
    return lambda _: learned


def learn_model(
    signature: Domain, traces: Iterable[Trace], prior: Prior, budget: Budget, tell: Progress
) -> Learned:
    vocabulary = vocabulary_of(signature)
    evidence = read_evidence(signature, traces, prior)
    refuse_unsafe(evidence, vocabulary, prior)

    tell("weighing the observations")
    evidence = estimate_noise(evidence, vocabulary, prior)
    evidence = fill_in_steps(evidence, vocabulary, prior)
    vocabulary = list_slots(vocabulary, evidence)
    evidence = draw_timelines(evidence, vocabulary)
    evidence = set_noise_aside(evidence, vocabulary, prior)
    evidence = weigh_silence(evidence)
    prior = consult_sources(prior, evidence)

    tell("finding the effects that explain the traces")
    hypothesis = fit_strips_effects(evidence, prior)
    evidence = track_all_atoms(evidence, vocabulary, hypothesis.irregular)
    hypothesis = fit_conditional_effects(hypothesis, evidence, vocabulary, prior, budget)
    hypothesis = fill_in_states(hypothesis, evidence)
    refuse_contradictions(hypothesis, evidence, vocabulary, prior)

    tell("choosing the preconditions")
    hypothesis = fit_preconditions(hypothesis, evidence, vocabulary, prior)
    hypothesis = fit_restrictions(hypothesis, evidence, vocabulary, prior)
    hypothesis = make_safe(hypothesis, evidence, prior)
    hypothesis = fit_costs(hypothesis, evidence)
    return report(hypothesis, evidence, vocabulary, prior)
