"""NOLAM (Lamanna and Serafini), which the extra `planlearn[nolam]` installs."""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import pairwise
from math import sqrt

from planlearn.baselines.offlam import learn_from_files
from planlearn.baselines.peers import optional, treatment
from planlearn.errors import InputError
from planlearn.pddl import Domain
from planlearn.pddl.simulator import World
from planlearn.traces import Trace

_learner = optional("nolam.algorithm.Learner")


def learn(
    signature: Domain,
    traces: Iterable[Trace],
    noise: float | None = None,
    negative_preconditions: str = "keep",
) -> Domain:
    """`noise` is the chance that a literal is wrong, and is estimated if it is not given.

    Negative preconditions are kept, or struck out of the model.
    """
    finish = treatment(negative_preconditions)
    traces = list(traces)
    if noise is None:
        noise = estimated_noise(signature, traces)
    elif type(noise) not in (int, float) or not 0 <= noise <= 1:
        raise InputError(f"noise must be a number between 0 and 1, found {noise}")
    return finish(learn_from_files(signature, traces, partial(_learner().Learner().learn, e=noise)))


def estimated_noise(signature: Domain, traces: Sequence[Trace]) -> float:
    """A STRIPS step cannot change an atom with an object that it does not name.

    With noise e, such an atom still seems to change with the chance 2e(1 - e).
    """
    compared = changed = 0
    for trace in traces:
        atoms = World(signature, trace.objects).atoms()
        # The first state is left out, because masking never flips it.
        for step, (before, after) in zip(trace.steps[1:], pairwise(trace.states[1:]), strict=True):
            named = {*step.args, *signature.constants}
            for atom in atoms if before.complete else before.true | before.false:
                value = after.value(atom)
                if value is not None and not named.issuperset(atom.args):
                    compared += 1
                    changed += value != before.value(atom)
    if not compared:
        raise InputError("the traces show too little to estimate the noise; set the option 'noise'")
    return (1 - sqrt(max(0, 1 - 2 * changed / compared))) / 2
