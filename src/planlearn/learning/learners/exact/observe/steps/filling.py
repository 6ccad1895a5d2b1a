"""Filling in the steps that were seen in part."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from random import Random

from planlearn.errors import InputError
from planlearn.learning.learners.exact.evidence import Evidence
from planlearn.learning.learners.exact.language.vocabulary import Vocabulary
from planlearn.learning.learners.exact.observe.reading import evidence_of
from planlearn.learning.learners.exact.observe.steps.linking import Schema, schema_of
from planlearn.learning.learners.exact.observe.steps.naming import steps_by_action
from planlearn.learning.learners.exact.observe.steps.transitions import Transition, transitions_of
from planlearn.learning.learners.exact.observe.timelines import clauses_of, with_own_timelines
from planlearn.learning.learners.exact.prior.weights import Prior, StepCosts
from planlearn.pddl.model import Domain, Step
from planlearn.traces.model import Trace
from planlearn.traces.steps import UNKNOWN, is_whole

Inferred = Mapping[Transition, Step]


def fill_in_steps(evidence: Evidence, vocabulary: Vocabulary, prior: Prior) -> Evidence:
    if not evidence.splits:
        return evidence
    signature = evidence.arrays.signature
    transitions = transitions_of(signature, evidence.traces)
    if evidence.noise.later:
        # Wrong literals and quantified effects look alike, so together they hide every step.
        transitions = [] if vocabulary.conditional_effects else _likely_undisturbed(transitions)
    elif vocabulary.conditional_effects:
        # A quantified effect changes objects that are no arguments, and so tells nothing of them.
        quantified = {atom.predicate for one in transitions for atom in one.stray_changes}
        transitions = [replace(one, ignored=frozenset(quantified)) for one in transitions]

    def with_steps(steps: Inferred) -> Evidence:
        completed = _completed(signature, evidence.traces, steps)
        found = evidence_of(signature, completed)
        totals = evidence.totals or [total._replace(is_inferred=True) for total in found.totals]
        return replace(
            found, traces=evidence.traces, completed=completed, noise=evidence.noise, totals=totals
        )

    def is_explained(steps: Inferred) -> bool:
        timelines = with_own_timelines(with_steps(steps), vocabulary).timelines
        return all(map(clauses_of, timelines.values()))

    steps = inferred_steps(signature, transitions, prior.steps)
    if steps and not (evidence.noise.later or vocabulary.conditional_effects):
        steps = _consistent(steps, is_explained)
    filled = with_steps(steps) if steps else evidence
    _refuse_lost_steps(filled, prior)
    return filled


def inferred_steps(
    signature: Domain, transitions: Sequence[Transition], weights: StepCosts
) -> Inferred:
    inferred: dict[Transition, Step | None] = {}
    for name, own in steps_by_action(signature, transitions, weights).items():
        partial = [one for one in own if not is_whole(one.step)]
        if partial and any(one.changes or one.is_complete or is_whole(one.step) for one in own):
            schema = schema_of(signature.actions[name], own)
            inferred |= {one: _step(schema, one) for one in partial}
    return {one: step for one, step in inferred.items() if step}


def _likely_undisturbed(transitions: Sequence[Transition]) -> list[Transition]:
    """Those whose changes are usual for their action. None if most show a wrong literal."""
    possible = [one for one in transitions if not one.stray_changes]
    if 4 * len(possible) < len(transitions):
        return []
    counts = Counter((one.step.action, one.shape) for one in possible)
    most = {action: count for (action, _), count in reversed(counts.most_common())}
    return [
        one for one in possible if 4 * counts[one.step.action, one.shape] > most[one.step.action]
    ]


def _refuse_lost_steps(evidence: Evidence, prior: Prior) -> None:
    """A model of mostly empty actions would pass for a result."""
    rate, taken = evidence.noise.later, evidence.arrays.steps
    named = {step.action for trace in evidence.traces for step in trace.steps} - {UNKNOWN}
    lost = sorted(named - taken.keys())
    if taken and not (rate and len(lost) > len(taken)):
        return
    reason = "none can be inferred from what is seen of the states around it"
    if rate:
        reason = f"with noise of {rate:.3g} none can be inferred: wrong literals look like changes"
    elif prior.is_safe:
        reason = "safe learning infers none, since an inferred step may be wrong"
    actions = f" of {', '.join(lost)}" if lost else ""
    raise InputError(f"no step{actions} is seen with all its arguments, and {reason}")


def _consistent(inferred: Inferred, is_explained: Callable[[Inferred], bool]) -> Inferred:
    """All the steps if a model explains them. Else action by action, the surest steps first."""
    if is_explained(inferred):
        return inferred
    groups: dict[tuple[bool, str], dict[Transition, Step]] = {}
    for one, step in inferred.items():
        groups.setdefault((not one.is_complete, step.action), {})[one] = step
    kept: dict[Transition, Step] = {}
    for key in sorted(groups, key=lambda key: (key[0], -len(groups[key]))):
        if is_explained(kept | groups[key]):
            kept |= groups[key]
    return kept


def _step(schema: Schema, one: Transition) -> Step | None:
    """Between complete states any binding that explains the step will do; elsewhere only one."""
    bindings, _ = schema.bindings(one)
    if not bindings:
        return None
    ranges = one.objects.ranges(schema.action)
    unbound = [name for name in ranges if name not in bindings[0]]
    is_open = len(bindings) > 1 or any(len(ranges[name]) > 1 for name in unbound)
    if is_open and not one.is_complete:
        return None
    # Chance settles what is left open, since a rule would pass for a precondition.
    random = Random(f"{one.trace} {one.time}")
    binding = dict(max(bindings, key=lambda own: (len(set(own.values())), random.random())))
    for name in unbound:
        unused = ranges[name].difference(binding.values())
        binding[name] = random.choice(sorted(unused or ranges[name]))
    return Step(schema.action.name, tuple(binding[name] for name in ranges))


def _completed(signature: Domain, traces: Sequence[Trace], inferred: Inferred) -> list[Trace]:
    plans = [list(trace.steps) for trace in traces]
    objects = [dict(trace.objects) for trace in traces]
    for one, step in inferred.items():
        plans[one.trace][one.time] = step
        types = objects[one.trace]
        parameters = signature.actions[step.action].parameters
        for name, parameter in zip(step.args, parameters, strict=True):
            if name in types and not signature.is_instance(types[name], parameter.type):
                types[name] = (*types[name], *parameter.type)
    return [
        replace(trace, steps=tuple(plan), objects=types)
        for trace, plan, types in zip(traces, plans, objects, strict=True)
    ]
