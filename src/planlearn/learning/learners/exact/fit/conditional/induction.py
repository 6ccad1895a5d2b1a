"""Conditional effects from the changes that they must explain.

Take a change that nothing explains yet. Name its atom in terms of a step that could have made it,
and seek among the facts about those terms a condition that covers the most changes and no
counter-example. Further variables and negated existentials come in only where less falls short.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from heapq import nlargest
from itertools import product
from typing import NamedTuple

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, TRUE, Indices, Mask, Rows
from planlearn.learning.evidence.changes import Changes
from planlearn.learning.formulas import Candidate, Literal, Pattern, Variables
from planlearn.learning.learners.exact.budget import Budget
from planlearn.learning.learners.exact.fit.conditional.scopes import MAX_ROWS, Scopes, Types
from planlearn.learning.learners.exact.language.atoms import narrowed
from planlearn.learning.learners.exact.language.patterns import absent_patterns
from planlearn.learning.learners.exact.language.tables import Table
from planlearn.learning.learners.exact.prior.weights import Prior
from planlearn.learning.solvers.conjunctions import TIE, Examples, pruned, search
from planlearn.pddl.model import Atom

REGULAR = 4  # the value of an effect on static conditions that ends the search for wider heads
_MAX_STEPS = 12  # that are tried as the cause of one change
_MAX_SCOPES = 20  # with as many further variables, for one head


class _Depth(NamedTuple):
    variables: int  # beyond the head's
    kept: int  # proposals from one table, where states are unseen
    negated: bool = False  # whether negated existentials are tried


_DEPTHS = (_Depth(0, 12), _Depth(1, 2), _Depth(0, 2, negated=True), _Depth(2, 1))


class Head(NamedTuple):
    action: str
    atom: Atom
    types: Types  # of its variables


class Proposal(NamedTuple):
    effect: Candidate
    value: float
    changes: int


@dataclass(frozen=True)
class Task:
    """To explain the changes of one predicate to one value."""

    scopes: Scopes
    prior: Prior
    budget: Budget
    predicate: str
    adds: bool
    changes: Changes
    is_open: Mask  # by change
    forbidden: Mask  # by cell of the predicate: no such effect may set it
    is_exact: bool = False  # whether every state is known, so that one counter-example refutes
    is_hopeful: bool = False  # whether an unknown atom may be taken to have the value that helps
    is_thorough: bool = True  # if not, a simple condition that nothing contradicts will do
    familiar: set[tuple[str, bool]] = field(default_factory=set)  # read by the effects found

    def targets(self, rows: Rows, atom: Atom) -> tuple[Indices, Mask]:
        """The open change that each row would explain or -1, and which are counter-examples."""
        arrays = self.scopes.arrays
        fits = arrays.fits(rows, atom)
        change, is_counter = np.full(len(rows), -1), ~fits
        after = arrays.cells(rows.take(fits), atom) + 1
        found = self.changes.of(after)
        change[fits] = np.where((found >= 0) & self.is_open[found], found, -1)
        is_counter[fits] = self.forbidden[after - arrays.extent[self.predicate].start]
        return change, is_counter


def proposals(task: Task, seed: int) -> list[Proposal]:
    """Effects that could have made one change, the best first."""
    found: list[Proposal] = []
    for heads in _heads(task, seed):
        reach = {head: _reach(task, head, seed) for head in heads}
        order = sorted(heads, key=lambda head: (len(head.types), -reach[head]))
        for depth, head in product(_DEPTHS[:1] if task.budget.is_spent else _DEPTHS, order):
            for types in _deeper(task.scopes, head.types, depth.variables):
                if _could_win(task, found, head, reach[head], len(types), depth):
                    floor = _floor(task, found, depth)
                    found += _within(task, head, types, seed, floor, depth)
        if any(one.value > 0 for one in found):
            break
    return sorted(found, key=lambda one: (-one.value, one.effect.size, one.effect))


def _floor(task: Task, found: Sequence[Proposal], depth: _Depth) -> float:
    """What a further proposal must be worth. On a guess at the states, runners-up matter too."""
    best = max((one.value for one in found), default=-np.inf)
    return best if task.is_exact or depth != _DEPTHS[0] else min(best / 2, best - 1)


def _could_win(
    task: Task, found: Sequence[Proposal], head: Head, reach: int, variables: int, depth: _Depth
) -> bool:
    costs = task.prior.conditions
    least = costs.part * (variables + (depth != _DEPTHS[0]) * (1 - costs.familiar))
    if not reach or reach - least <= _floor(task, found, depth):
        return False
    if depth == _DEPTHS[-1] and any(2 * one.value > reach for one in found):
        return False
    for effect, value, changes in found:
        is_simpler = len(effect.variables) < variables + depth.negated
        is_clean = changes - value < 1 <= value  # a counter-example costs 1
        if depth != _DEPTHS[0] and is_clean and not task.is_thorough:
            return False
        if is_simpler and changes >= reach and value > 0 and (task.is_exact or depth.negated):
            return False
        is_static = effect.reads.isdisjoint(task.scopes.tabulator.changing)
        own = {variable.name for variable in effect.variables}.intersection(
            effect.literal.atom.args
        )
        # Several such adds may by chance add up to one with a wider head.
        if task.adds and is_static and value >= REGULAR and len(own) < len(head.types):
            return False
    return True


def _heads(task: Task, seed: int) -> Iterator[list[Head]]:
    """First those that use the step's arguments wherever they can, then the others."""
    arrays, scopes = task.scopes.arrays, task.scopes
    trace, end, atom = arrays.locate(int(task.changes.end[seed]))
    begin = end - 1 - int(task.changes.end[seed] - task.changes.begin[seed])
    steps = arrays.traces[trace].steps
    # The steps that name most of the atom's objects are the likeliest causes.
    times = nlargest(
        _MAX_STEPS, range(begin, end), key=lambda time: len({*steps[time].args} & {*atom.args})
    )
    for is_tied in (True, False):
        heads: dict[Head, None] = {}
        for time in times:
            action, rows = steps[time].action, arrays.steps[steps[time].action]
            number = np.flatnonzero((rows.trace == trace) & (rows.time == time))
            for lifted, types in scopes.heads(trace, steps[time], atom, is_tied):
                if number[0] not in scopes.table(action, types).rows.origin:
                    scopes.put_first(action, number)
                heads[Head(action, lifted, types)] = None
        yield list(heads)


def _reach(task: Task, head: Head, seed: int) -> int:
    """How many changes an effect on a head could explain."""
    change, _ = task.targets(task.scopes.table(head.action, head.types).rows, head.atom)
    return len(np.unique(change[change >= 0])) if seed in change else 0


def _deeper(scopes: Scopes, types: Types, more: int) -> list[Types]:
    found = [types]
    for _ in range(more):
        found = [(*own, type_) for own in found for type_ in scopes.linked_types(own)]
    return found[:_MAX_SCOPES]


def _cost(task: Task, part: Literal | Pattern) -> float:
    costs = task.prior.conditions
    if isinstance(part, Pattern):
        return costs.part + costs.negation + sum(_cost(task, one) for one in part.literals)
    atom, positive = part
    cost = costs.part if positive else costs.part + costs.negation
    return cost * (1 - costs.familiar * ((atom.predicate, positive) in task.familiar))


def _within(
    task: Task, head: Head, types: Types, seed: int, floor: float, depth: _Depth
) -> Iterator[Proposal]:
    table = task.scopes.table(head.action, types)
    change, is_counter = task.targets(table.rows, head.atom)
    examples = Examples(change, is_counter, seed)
    if not examples.seed:
        return
    task.budget.charge(table.values.size)
    parts: list[Literal | Pattern]
    parts = [Literal(atom, sign) for sign in (True, False) for atom in table.atoms]
    truth = np.concatenate([table.values, -table.values])
    if depth.negated and (patterns := dict(_patterns(task, table, change, is_counter))):
        parts += patterns
        truth = np.concatenate([truth, np.where([*patterns.values()], FALSE, TRUE).astype(np.int8)])
    may, must = truth != FALSE, truth == TRUE
    covers, admits = (may, must) if task.is_hopeful else (must, may)
    singles = examples.singles(covers, admits, [_cost(task, part) for part in parts])
    base = task.prior.conditions.part * len(types)
    met = search(examples, singles, floor + base, task.prior.short, task.is_exact)
    usable = [one for one in met if one.value - base > floor + TIE]
    usable = [one for one in usable if not (task.is_exact and one.admits)]
    variables = table.terms[len(table.terms) - len(types) :]
    for one in nlargest(1 if task.is_exact else depth.kept, usable, key=lambda one: one.value):
        kept = [parts[number] for number in pruned(examples, singles, one)]
        yield Proposal(
            _effect(task, head, variables, kept), round(one.value - base, 9), one.changes
        )


def _effect(
    task: Task, head: Head, variables: Variables, parts: Sequence[Literal | Pattern]
) -> Candidate:
    condition = tuple(sorted(part for part in parts if isinstance(part, Literal)))
    unless = tuple(sorted(part for part in parts if isinstance(part, Pattern)))
    named = set(head.atom.args).union(*(literal.atom.args for literal in condition))
    true = [head.atom, *(literal.atom for literal in condition if literal.positive)]
    signature = task.scopes.arrays.signature
    own = tuple(narrowed(signature, one, true) for one in variables if one.name in named)
    return Candidate(head.action, True, Literal(head.atom, task.adds), condition, own, unless)


def _patterns(
    task: Task, table: Table, change: Indices, is_counter: Mask
) -> Iterator[tuple[Pattern, Mask]]:
    """What is never so where the atom changes, with the rows in which it is."""
    scopes, tabulator = task.scopes, task.scopes.tabulator
    chosen = np.flatnonzero((change >= 0) | is_counter)
    # The shorter the stretch of unseen states, the surer it is that a row made the change.
    lengths = (task.changes.end - task.changes.begin)[change]
    is_change = (change >= 0) & (lengths <= np.quantile(lengths[change >= 0], 0.25))
    for type_ in scopes.linked_types(tuple(term.type for term in table.terms)):
        if scopes.arrays.members(type_).size[table.rows.trace[chosen]].sum() <= 2 * MAX_ROWS:
            inner = tabulator.extended(table.rows.take(chosen), table.terms, type_)
            task.budget.charge(inner.values.size)
            signature, variable = scopes.arrays.signature, inner.terms[-1:]
            for pattern, has in absent_patterns(
                signature, inner, variable, is_change[chosen], tabulator.changing, length=3
            ):
                rows = np.zeros(len(table.rows), dtype=bool)
                rows[chosen[has]] = True
                yield pattern, rows
