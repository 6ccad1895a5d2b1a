"""Costs for a learned domain whose signature declares them, from the totals that traces state."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from planlearn.errors import InputWarning
from planlearn.learning.learners.exact.evidence import Evidence, Total
from planlearn.learning.learners.exact.hypothesis import Hypothesis
from planlearn.learning.learners.exact.language.atoms import atoms_over, is_wide
from planlearn.pddl.model import TOTAL_COST, Action, Atom, Cost, Domain
from planlearn.pddl.writer import format_amount


def fit_costs(hypothesis: Hypothesis, evidence: Evidence) -> Hypothesis:
    signature = evidence.arrays.signature
    if not (signature.has_costs and evidence.totals):
        return hypothesis
    return replace(hypothesis, costs=costs_from(signature, evidence.totals))


def costs_from(domain: Domain, totals: Sequence[Total]) -> dict[str, tuple[Cost, bool]]:
    """The cost of each action that some total includes, and whether the totals force it."""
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
    # A function without values might fit as well, and an inferred step may be wrong.
    if _without_values(domain, totals) or any(total.is_inferred for total in totals):
        forced = [False] * len(names)
    return {
        name: (Cost(constant if term is None else own[term]), bool(is_forced))
        for name, own, (constant, term), is_forced in zip(names, terms, prices, forced, strict=True)
    }


def _terms(
    domain: Domain, action: Action, steps: Sequence[tuple[Mapping[Atom, float], tuple[str, ...]]]
) -> Iterator[tuple[Atom, list[float]]]:
    """The functions of parameters and constants that have a value of 0 or more in every step.

    Those that take the parameters in the action's order come first.
    """
    places = [*dict(action.parameters), *domain.constants]
    # The enumerator of atoms serves for functions too, if it takes them for predicates.
    functions = replace(domain, predicates=domain.functions)

    def oddness(term: Atom) -> tuple[object, ...]:
        own = [places.index(arg) for arg in term.args]
        return -len({*term.args} - {*domain.constants}), own != sorted(own), own, term

    first_values, first_args = steps[0]
    first = action.binding(first_args)
    candidates = [
        term
        for name in domain.functions.keys() - {TOTAL_COST}
        for term in atoms_over(functions, name, action.parameters)
        if term.bind(first) in first_values and not is_wide(functions, action.parameters, term)
    ]
    for term in sorted(candidates, key=oddness):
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
