"""Costs for a learned domain whose signature declares them, from the totals that traces state."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from planlearn.errors import InputWarning
from planlearn.learning.settings import Learned
from planlearn.pddl.model import TOTAL_COST, Action, Atom, Cost, Domain, Plan
from planlearn.pddl.writer import format_amount
from planlearn.traces.model import Trace

FORCED, OPEN = "forced", "open"


class Total(NamedTuple):
    """What a trace says about costs. Its states are not kept, since they may fill the memory."""

    name: str
    steps: Plan
    values: Mapping[Atom, float]
    cost: float


def total_of(trace: Trace) -> list[Total]:
    """The trace's total, if it has one."""
    if trace.cost is None or not trace.steps:
        return []
    return [Total(trace.name, trace.steps, trace.values, trace.cost)]


def with_costs(learned: Learned, totals: Sequence[Total]) -> Learned:
    """Without totals every action costs 1, or planners would take it to be free."""
    domain = learned.domain
    if not domain.has_costs:
        if all(total.cost == len(total.steps) for total in totals):
            return learned
        note = "costs: not learned; to learn them, add :action-costs to the requirements"
        return replace(learned, notes=(*learned.notes, note))
    # A model may leave out an action, and then has no heading to learn its cost with.
    totals = [one for one in totals if all(step.action in domain.actions for step in one.steps)]
    found = _learn_costs(domain, totals) if totals else {}
    costs = {name: found.get(name, (Cost(1), OPEN)) for name in domain.actions}
    actions = {name: replace(own, costs=costs[name][:1]) for name, own in domain.actions.items()}
    marks: dict[tuple[str, Any], str] = {
        (name, cost): mark for name, (cost, mark) in costs.items() if totals
    }
    return replace(
        learned,
        domain=replace(domain, actions=actions),
        comments={**learned.comments, **marks},
        certainty={**learned.certainty, **marks},
        notes=(*learned.notes, f"costs: {_summary(marks)}"),
    )


def _summary(marks: Mapping[tuple[str, Cost], str]) -> str:
    if not marks:
        return "not learned, so every action costs 1"
    left = [name for (name, _), mark in marks.items() if mark == OPEN]
    parts = [f"{len(marks) - len(left)} forced by the totals"] * (len(left) < len(marks))
    return "; ".join(parts + [f"{len(left)} open, of {', '.join(left)}"] * bool(left))


def _learn_costs(domain: Domain, totals: Sequence[Total]) -> dict[str, tuple[Cost, str]]:
    """The cost and the mark of each action that some total includes."""
    from planlearn.learning.solvers.prices import Bills, find_prices  # scipy is slow to import

    taken: dict[str, list[tuple[int, tuple[str, ...]]]] = {name: [] for name in domain.actions}
    for row, total in enumerate(totals):
        for step in total.steps:
            taken[step.action].append((row, step.args))
    names = [name for name in taken if taken[name]]
    counts, tariffs, terms = [], [], []
    for name in names:
        rows = [row for row, _ in taken[name]]
        steps = [(totals[row].values, args) for row, args in taken[name]]
        values = dict(_terms(domain, domain.actions[name], steps))
        sums = [np.bincount(rows, own, len(totals)) for own in values.values()]
        counts.append(np.bincount(rows, minlength=len(totals)))
        tariffs.append(np.array(sums, dtype=float).reshape(-1, len(totals)).T)
        terms.append(list(values))
    stated = np.array([total.cost for total in totals], dtype=float)
    bills = Bills(np.array(counts, dtype=float).T, tariffs, stated)
    prices, forced, wrong = find_prices(bills)
    if wrong:
        _warn(domain, totals, wrong, float(bills.predicted(prices)[wrong[0]]))
    if _without_values(domain, totals):  # such a function might fit as well
        forced = [False] * len(names)
    return {
        name: (Cost(constant if term is None else own[term]), FORCED if is_forced else OPEN)
        for name, own, (constant, term), is_forced in zip(names, terms, prices, forced, strict=True)
    }


def _terms(
    domain: Domain, action: Action, steps: Sequence[tuple[Mapping[Atom, float], tuple[str, ...]]]
) -> Iterator[tuple[Atom, list[float]]]:
    """The functions of parameters and constants that have a value of 0 or more in every step.

    Those that take the parameters in the action's order come first.
    """
    first_values, first_args = steps[0]
    types = {**dict(action.parameters), **domain.constants}
    places = {name: place for place, name in enumerate(types)}
    spellings = {name: [name] for name in domain.constants}
    for name, arg in action.binding(first_args).items():
        spellings.setdefault(arg, []).append(name)

    def fits(term: Atom) -> bool:
        declared = domain.functions.get(term.predicate)
        if declared is None or term.predicate == TOTAL_COST or len(declared) != len(term.args):
            return False
        pairs = zip(term.args, declared, strict=True)
        return all(domain.is_subtype(types[arg], wanted.type) for arg, wanted in pairs)

    def oddness(term: Atom) -> tuple[object, ...]:
        own = [places[arg] for arg in term.args]
        return -len({*term.args} - {*domain.constants}), own != sorted(own), own, term

    candidates = (
        Atom(ground.predicate, args)
        for ground in first_values
        for args in product(*(spellings.get(arg, ()) for arg in ground.args))
    )
    for term in sorted(filter(fits, candidates), key=oddness):
        found = [values.get(term.bind(action.binding(args)), -1) for values, args in steps]
        if min(found) >= 0:
            yield term, found


def _without_values(domain: Domain, totals: Sequence[Total]) -> list[str]:
    valued = {atom.predicate for total in totals for atom in total.values} | {TOTAL_COST}
    return [name for name in domain.functions if name not in valued]


def _warn(domain: Domain, totals: Sequence[Total], wrong: Sequence[int], predicted: float) -> None:
    first = totals[wrong[0]]
    cause = (
        f"{first.name}: no costs were found that explain all totals. The nearest miss {len(wrong)} "
        f"of {len(totals)}, and give {format_amount(round(predicted, 6))} here, "
        f"not {format_amount(first.cost)}"
    )
    if missing := _without_values(domain, [first]):
        cause += f". This trace gives no values of {', '.join(missing)}"
    warnings.warn(cause, InputWarning, stacklevel=2)
