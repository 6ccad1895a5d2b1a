"""Two observations that no deterministic model explains: the same start, and different outcomes.

Objects' names do not matter, so situations are compared by colour refinement.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

import numpy as np

from planlearn.learning.evidence.arrays import TRUE, Indices, Rows
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.pddl.model import Atom

_MAX_CELLS = 5  # that are given a search
_MAX_STEPS = 500  # that are compared with one
_MAX_ATOMS = 20  # in one state, that look alike


def twins(evidence: SparseArrays, unexplained: Indices) -> tuple[int, int] | None:
    """One of some observed cells, and another that contradicts it."""
    for cell in unexplained[:: max(1, len(unexplained) // _MAX_CELLS)].tolist():
        if (other := next(_contradicting(evidence, cell), None)) is not None:
            return cell, other
    return None


def _contradicting(evidence: SparseArrays, cell: int) -> Iterator[int]:
    trace, end, atom = evidence.locate(cell)
    begin = next((t for t in reversed(range(end)) if _state(evidence, trace, t) is not None), None)
    if begin is None:
        return
    length, facts = end - begin, _situation(evidence, trace, begin, end - begin)
    colours = _colours(facts)
    shape = sorted(colours.values())
    wanted = sorted(_colours([*facts, Atom("?", atom.args)]).values())
    actions = [step.action for step in evidence.traces[trace].steps[begin:end]]
    rows, size = evidence.steps[actions[0]], len(evidence.world(trace).objects)
    starts = (
        (other, time)
        for other, time in zip(rows.trace.tolist(), rows.time.tolist(), strict=True)
        if len(evidence.world(other).objects) == size
        and [step.action for step in evidence.traces[other].steps[time : time + length]] == actions
    )
    heads, owners = evidence.chains(atom.predicate)
    for other, time in islice(starts, _MAX_STEPS):
        own = _situation(evidence, other, time, length)
        if len(own) == len(facts) and sorted((alike := _colours(own)).values()) == shape:
            cells = heads[owners == other][:-1] + time + length  # the last chain is the blank
            cells = cells[evidence.values[cells] == -evidence.values[cell]]
            found = ((one, evidence.locate(one)[2].args) for one in cells.tolist())
            places = [colours[name] for name in atom.args]
            similar = ((one, args) for one, args in found if [*map(alike.get, args)] == places)
            for one, args in islice(similar, _MAX_ATOMS):
                if sorted(_colours([*own, Atom("?", args)]).values()) == wanted:
                    yield one


def _state(evidence: SparseArrays, trace: int, time: int) -> list[Atom] | None:
    """The true atoms of a state, if it is complete."""
    row = Rows(np.array([trace]), np.array([time]), np.array([0]), {})
    shot = evidence.snapshots(evidence.values, row)
    if not shot.values.all():
        return None
    return [shot.locate(cell)[2] for cell in np.flatnonzero(shot.values == TRUE).tolist()]


def _situation(evidence: SparseArrays, trace: int, time: int, length: int) -> list[Atom]:
    """A complete state, its objects' types and the next steps, all as facts. Else nothing."""
    if (state := _state(evidence, trace, time)) is None:
        return []
    objects, constants = evidence.world(trace).objects, evidence.signature.constants
    steps = evidence.traces[trace].steps[time : time + length]
    return [
        *state,
        *(Atom(f"{name in constants and name} {own}", (name,)) for name, own in objects.items()),
        *(Atom(f"step {number}", step.args) for number, step in enumerate(steps)),
    ]


def _colours(facts: Sequence[Atom]) -> Mapping[str, int]:
    """A number for each object, by all that the facts say of it. "" stands for the whole."""
    colours = dict.fromkeys((name for fact in facts for name in ("", *fact.args)), 0)
    while True:
        around: dict[str, Counter[int]] = defaultdict(Counter)
        for predicate, args in facts:
            shown = (predicate, *((colours[name], args.index(name)) for name in args))
            for place, name in enumerate(("", *args)):
                around[name][hash((place, shown))] += 1
        finer = {name: hash((colours[name], frozenset(around[name].items()))) for name in colours}
        if len(set(finer.values())) == len(set(colours.values())):
            return finer
        colours = finer
