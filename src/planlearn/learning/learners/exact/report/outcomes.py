"""Two observations that no deterministic model explains: the same start, and different outcomes.

Objects' names do not matter, so situations are compared by colour refinement.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, product

import numpy as np

from planlearn.learning.evidence.arrays import TRUE, Indices, Rows
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.pddl.model import Atom

_MAX_CELLS = 5  # that are given a search
_MAX_STEPS = 500  # that are compared with one
_MAX_ATOMS = 20  # in one state, that look alike


def two_outcomes(arrays: SparseArrays, misfits: Indices) -> list[str]:
    """One of some observed cells and another that contradicts it, in words. Or else nothing."""
    for cell in misfits[:: max(1, len(misfits) // _MAX_CELLS)].tolist():
        for other in _contradicting(arrays, cell):
            return [arrays.describe(*one) for one in sorted([(cell, None), other])]
    return []


def _contradicting(arrays: SparseArrays, cell: int) -> Iterator[tuple[int, Atom]]:
    trace, end, atom = arrays.locate(cell)
    situations = ((time, _situation(arrays, trace, time, end)) for time in reversed(range(end)))
    begin, facts = next((found for found in situations if found[1]), (0, []))
    if not facts:
        return
    colours = _colours(facts)
    wanted = sorted(_colours([*facts, Atom("?", atom.args)]).values())
    for other, time in islice(_like(arrays, trace, begin, end), _MAX_STEPS):
        own = _situation(arrays, other, time, time + end - begin)
        alike = _colours(own) if len(own) == len(facts) else {}
        places = [[name for name in alike if alike[name] == colours[arg]] for arg in atom.args]
        for args in islice(product(*places), _MAX_ATOMS):
            image = Atom(atom.predicate, args)
            outcome = arrays.cell(other, time + end - begin, image)
            is_opposite = arrays.values[outcome] == -arrays.values[cell]
            if is_opposite and sorted(_colours([*own, Atom("?", args)]).values()) == wanted:
                yield outcome, image


def _like(arrays: SparseArrays, trace: int, begin: int, end: int) -> Iterator[tuple[int, int]]:
    """The traces with as many objects, and the times in them, that go on with the same actions."""
    actions = [step.action for step in arrays.traces[trace].steps[begin:end]]
    rows = arrays.steps[actions[0]]
    for other, time in zip(rows.trace.tolist(), rows.time.tolist(), strict=True):
        steps = arrays.traces[other].steps[time : time + len(actions)]
        is_as_large = len(arrays.world(other).objects) == len(arrays.world(trace).objects)
        if is_as_large and [step.action for step in steps] == actions:
            yield other, time


def _situation(arrays: SparseArrays, trace: int, begin: int, end: int) -> list[Atom]:
    """A complete state, its objects' types and the next steps, all as facts. Else nothing."""
    row = Rows(np.array([trace]), np.array([begin]), np.array([0]), {})
    state = arrays.snapshots(arrays.values, row)
    if not state.values.all():
        return []
    facts = [state.locate(cell)[2] for cell in np.flatnonzero(state.values == TRUE).tolist()]
    for name, type_ in arrays.world(trace).objects.items():
        kind = f"constant {name}" if name in arrays.signature.constants else f"type {type_}"
        facts.append(Atom(kind, (name,)))
    for number, step in enumerate(arrays.traces[trace].steps[begin:end]):
        facts.append(Atom(f"step {number}", step.args))
    return facts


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
