"""Completing the steps of traces, learning from them, and keeping the marks of certainty true."""

import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from random import Random

from planlearn.errors import InputError, InputWarning
from planlearn.learning.learners.exact.observe.steps.linking import Schema, schema_of
from planlearn.learning.learners.exact.observe.steps.naming import steps_by_action
from planlearn.learning.learners.exact.observe.steps.transitions import Transition, transitions_of
from planlearn.learning.settings import Learned, Progress, Settings
from planlearn.pddl.model import Domain, Step
from planlearn.pddl.sexpr import plural
from planlearn.traces.model import Trace
from planlearn.traces.steps import has_whole_steps, is_whole, whole_parts

ENOUGH = 5_000  # whole steps at the start, after which traces are not held in memory to infer more
Inferred = Mapping[Transition, Step]
# From traces of whole steps, and perhaps the model that alone says what is certain.
Learn = Callable[[Iterable[Trace], Learned | None], Learned]


def with_completed_steps(
    signature: Domain, traces: Iterable[Trace], settings: Settings, tell: Progress, learn: Learn
) -> Learned:
    rest = iter(traces)
    held = [] if settings.safe or settings.noise else _first_traces(rest)
    if not held or has_whole_steps(held[-1]):
        return learn(_split(chain(_drained(held), rest)), None)
    held += rest
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)
        certain = learn(whole_parts(held), None)  # a contradiction among these is the user's
    tell("inferring the steps that were not seen whole")

    def attempt(steps: Inferred) -> Learned | None:
        try:
            return learn(whole_parts(_completed(signature, held, steps)), certain)
        except InputError:  # an inferred step was wrong
            return None

    steps, learned = _consistent(inferred_steps(signature, held), attempt)
    if not (steps and learned):
        return learn(_split(held), None)
    completed = _completed(signature, held, steps)
    _warn_of_splits(sum(not is_whole(step) for trace in completed for step in trace.steps))
    return _with_counts(learned, completed, steps)


def _consistent(
    inferred: Inferred, attempt: Callable[[Inferred], Learned | None]
) -> tuple[Inferred, Learned | None]:
    """All the steps if a model explains them. Else action by action, the surest steps first."""
    if learned := attempt(inferred):
        return inferred, learned
    groups: dict[tuple[bool, str], dict[Transition, Step]] = {}
    for one, step in inferred.items():
        groups.setdefault((not one.is_complete, step.action), {})[one] = step
    kept: dict[Transition, Step] = {}
    for key in sorted(groups, key=lambda key: (key[0], -len(groups[key]))):
        if wider := attempt(kept | groups[key]):
            kept, learned = kept | groups[key], wider
    return kept, learned


def inferred_steps(signature: Domain, traces: Sequence[Trace]) -> Inferred:
    inferred: dict[Transition, Step] = {}
    for name, own in steps_by_action(signature, transitions_of(signature, traces)).items():
        if partial := [one for one in own if not is_whole(one.step)]:
            schema = schema_of(signature, signature.actions[name], own)
            inferred |= {one: step for one in partial if (step := _step(schema, one))}
    return inferred


def _step(schema: Schema, one: Transition) -> Step | None:
    """Between complete states any binding that explains the step will do; elsewhere only one."""
    bindings, _ = schema.bindings(one)
    ranges = one.objects.ranges(schema.action)
    if not bindings:
        return None
    if not one.is_complete and (
        bindings[1:] or any(len(ranges[p]) > 1 for p in ranges if p not in bindings[0])
    ):
        return None
    # Chance settles what is left open, since a rule would pass for a precondition.
    random = Random(f"{one.trace} {one.time}")
    binding = dict(max(bindings, key=lambda own: (len(set(own.values())), random.random())))
    for name, objects in ranges.items():
        if name not in binding:
            binding[name] = random.choice(sorted(objects.difference(binding.values()) or objects))
    return Step(schema.action.name, tuple(binding[name] for name in ranges))


def _first_traces(traces: Iterator[Trace]) -> list[Trace]:
    """Up to the first with a step that is not whole."""
    held, count = [], 0
    for trace in traces:
        held.append(trace)
        if not has_whole_steps(trace) or (count := count + len(trace.steps) + 1) > ENOUGH:
            break
    return held


def _drained(traces: list[Trace]) -> Iterator[Trace]:
    while traces:
        yield traces.pop(0)


def _split(traces: Iterable[Trace]) -> Iterator[Trace]:
    count = 0
    for trace in traces:
        count += sum(not is_whole(step) for step in trace.steps)
        yield from whole_parts([trace])
    _warn_of_splits(count)


def _warn_of_splits(count: int) -> None:
    if count:
        cause = f"the traces are split at {plural(count, 'step')} neither seen whole nor inferred"
        warnings.warn(cause, InputWarning, stacklevel=2)


def _completed(signature: Domain, traces: Sequence[Trace], inferred: Inferred) -> list[Trace]:
    steps, objects = [list(t.steps) for t in traces], [dict(t.objects) for t in traces]
    for one, step in inferred.items():
        steps[one.trace][one.time], own = step, objects[one.trace]
        for name, parameter in zip(
            step.args, signature.actions[step.action].parameters, strict=True
        ):
            if name in own and not signature.is_instance(own[name], parameter.type):
                own[name] = (*own[name], *parameter.type)
    return [
        replace(trace, steps=tuple(plan), objects=own)
        for trace, plan, own in zip(traces, steps, objects, strict=True)
    ]


def _with_counts(learned: Learned, traces: Sequence[Trace], inferred: Inferred) -> Learned:
    totals = Counter(step.action for trace in traces for step in trace.steps)
    named = {one.step.action for one in inferred}
    comments = dict(learned.comments)
    for action, count in Counter(step.action for step in inferred.values()).items():
        line = f"steps inferred: {count:,} of {totals[action]:,}"
        if count == totals[action] and action not in named:
            line += "; no step names this action"
        comments[action, None] = "\n".join(filter(None, (line, comments.get((action, None)))))
    note = f"steps inferred from the states around them: {len(inferred):,} of {totals.total():,}"
    return replace(learned, comments=comments, notes=(*learned.notes, note))
