"""From traces to Evidence. They are read one at a time, since their arrays are far smaller."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, TRUE, UNKNOWN, Values
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.learners.exact.evidence import Evidence, Total
from planlearn.learning.learners.exact.prior.weights import Prior
from planlearn.pddl.model import Domain
from planlearn.traces.model import Trace
from planlearn.traces.steps import has_whole_steps, is_whole, whole_parts

ENOUGH = 5_000  # whole steps at the start, after which traces are not held in memory to infer more


def read_evidence(signature: Domain, traces: Iterable[Trace], prior: Prior) -> Evidence:
    rest = iter(traces)
    held, count = [], 0
    for trace in rest:
        held.append(trace)
        if not has_whole_steps(trace) and not prior.is_safe:
            held += rest
            return replace(evidence_of(signature, held), traces=held)
        count += len(trace.states)
        if count > ENOUGH:
            break
    return evidence_of(signature, chain(held, rest))


def evidence_of(signature: Domain, traces: Iterable[Trace]) -> Evidence:
    listings, totals, splits = [], [], []

    def parts() -> Iterator[Trace]:
        for trace in traces:
            splits.append(sum(not is_whole(step) for step in trace.steps))
            for part in whole_parts([trace]):
                listings.append(_listings(part))
                if part.steps and part.cost is not None:
                    totals.append(Total(part.name, part.steps, part.values, part.cost))
                yield part

    arrays = SparseArrays(signature, parts())
    return Evidence(arrays, listings, totals, sum(splits))


def _listings(trace: Trace) -> Values:
    """The first state and the goal do not come from the observer of the other states."""
    kinds = np.full(len(trace.states), UNKNOWN, dtype=np.int8)
    end = len(trace.states) - bool(trace.goal)
    for time, state in enumerate(trace.states[1:end], 1):
        if state and not state.complete:
            kinds[time] = FALSE if state.false else TRUE
    return kinds
