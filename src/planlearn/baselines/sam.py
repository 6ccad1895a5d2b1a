"""SAM (Juba, Le and Stern) from the package n-sam, which the extra `planlearn[sam]` installs."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

from planlearn.baselines.peers import (
    optional,
    relevant,
    treatment,
)
from planlearn.baselines.plain_input import with_plain_names
from planlearn.errors import InputError
from planlearn.pddl import Domain, format_domain
from planlearn.pddl.simulator import World
from planlearn.traces import Trace

_parsers = optional("pddl_plus_parser.lisp_parsers")
_learners = optional("sam_learning.learners")


def learn(
    signature: Domain, traces: Iterable[Trace], negative_preconditions: str = "keep"
) -> Domain:
    """Negative preconditions are kept, or struck out of the model."""
    finish = treatment(negative_preconditions)
    stretches = [part for trace in traces for part in _complete_stretches(signature, trace)]
    if not stretches:
        raise InputError("SAM needs a step between two complete states, and no trace has one")
    model = with_plain_names(signature, [relevant(signature, part) for part in stretches], _call)
    return finish(model)


def _complete_stretches(signature: Domain, trace: Trace) -> Iterator[Trace]:
    """SAM takes an unlisted atom to be false, so a partial state would mislead it."""
    atoms, states = World(signature, trace.objects).atoms(), trace.observations()
    gaps = (t for t, seen in enumerate(states) if any(seen.value(a) is None for a in atoms))
    for before, after in pairwise([-1, *gaps, len(states)]):
        if after - before > 2:
            yield Trace(
                trace.objects, states[before + 1 : after], trace.steps[before + 1 : after - 1]
            )


def _call(signature: Domain, traces: list[Trace]) -> str:
    with TemporaryDirectory() as folder:
        file = Path(folder, "signature.pddl")
        file.write_text(format_domain(signature))
        domain = _parsers().DomainParser(file, partial_parsing=True).parse_domain()
        observations = []
        for trace in traces:
            file = Path(folder, "trajectory")
            file.write_text(_format_trajectory(trace))
            observations.append(_parsers().TrajectoryParser(domain).parse_trajectory(file))
    model, _ = _learners().SAMLearner(partial_domain=domain).learn_action_model(observations)
    return str(model.to_pddl())


def _format_trajectory(trace: Trace) -> str:
    first, *later = (" ".join(map(str, sorted(state.true))) for state in trace.states)
    steps = (f"(operator: {s})\n(:state {a})\n" for s, a in zip(trace.steps, later, strict=True))
    return f"((:init {first})\n{''.join(steps)})\n"
