"""The preconditions beyond STRIPS that always held, with the other steps that they rule out."""

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations

import numpy as np

from planlearn.learning.evidence.arrays import TRUE, Mask, Rows, joined
from planlearn.learning.formulas import Candidate, Literal, Pattern
from planlearn.learning.hypotheses.informative_preconditions import options
from planlearn.learning.hypotheses.possible_formulas import holding
from planlearn.learning.learners.exact.fit.preconditions.usual_forms import (
    guards_of,
    has_usual_form,
    worth_keeping,
)
from planlearn.learning.learners.exact.language.patterns import absent_patterns
from planlearn.learning.learners.exact.language.tables import Tabulator, place_types
from planlearn.learning.learners.exact.language.vocabulary import Language

_STEPS = 400  # that patterns meet first
_MAX_ROWS = 80_000  # of a table with a variable
_ROUNDS = 4  # of fresh options, among which rarer steps show


def restrictions(
    tabulator: Tabulator, action: str, model: Collection[Candidate], language: Language
) -> list[Candidate]:
    evidence, states = tabulator.evidence, tabulator.states
    needs = sorted(c for c in model if c.action == action and not c.is_effect)
    effects = sorted(c for c in model if c.action == action and c.is_effect)
    widest = max(
        (evidence.members(t).size.max() for t in place_types(evidence.signature)), default=1
    )
    most = max(100, _MAX_ROWS // max(1, widest)) if language.quantifiers else _MAX_ROWS
    chosen: list[Candidate] = []
    simple = language._replace(disjunction=False, quantifiers=False)
    for allowed in (language, *[simple] * _ROUNDS):
        literals = [need for need in chosen if not (need.condition or need.variables)]
        rows = options(evidence, states, action, [*needs, *literals])
        rows = rows.take(evidence.violations(states, rows, chosen).sum(axis=0) == 0)
        rows = rows.sample(most) if allowed.quantifiers else rows
        steps = evidence.steps[action].sample(min(_STEPS, most))
        possible = dict(_possible(tabulator, action, steps, rows, allowed))
        if len(steps) < len(evidence.steps[action]):
            possible = {c: possible[c] for c in holding(evidence, states, list(possible))}
        if not (more := worth_keeping(tabulator, possible, rows, effects)):
            break
        chosen += more
    if language.disjunction and language.quantifiers:
        for case in _cases(tabulator, action):
            rows = options(evidence, states, action, [*needs, Candidate(action, False, case)])
            rows = rows.take(evidence.violations(states, rows, chosen).sum(axis=0) == 0)
            chosen += _in_case(tabulator, action, case, rows.sample(most), effects, language)
    return chosen


def _cases(tabulator: Tabulator, action: str) -> list[Literal]:
    """Two static facts of which each step has exactly one. They mark two ways to be possible."""
    table = tabulator.root(action, tabulator.evidence.steps[action])
    facts = [
        (Literal(atom), column == TRUE)
        for atom, column in zip(table.atoms, table.values, strict=True)
        if atom.predicate not in (*tabulator.changing, "=") and TRUE in column
    ]
    for (first, one), (second, other) in combinations(facts, 2):
        if first.atom.args == second.atom.args and (one != other).all():
            return [first, second]
    return []


def _in_case(
    tabulator: Tabulator,
    action: str,
    case: Literal,
    rows: Rows,
    effects: Sequence[Candidate],
    language: Language,
) -> list[Candidate]:
    """The usual quantified preconditions that held wherever a fact did."""
    evidence, steps = tabulator.evidence, tabulator.evidence.steps[action]
    own = steps.take(evidence.truth(tabulator.states, steps, [case]) == TRUE)
    possible = {
        need: has
        for need, has in _possible(tabulator, action, own.sample(_STEPS), rows, language)
        if set(case.atom.args) <= {arg for guard in guards_of(need) for arg in guard.atom.args}
        and need.variables
        and has_usual_form(need, tabulator.changing, len(steps))
        and not evidence.violations(tabulator.states, own, [need]).any()
    }
    chosen = worth_keeping(tabulator, possible, rows, effects)
    return [need._replace(condition=(case, *need.condition)) for need in chosen]


def _possible(
    tabulator: Tabulator, action: str, steps: Rows, others: Rows, language: Language
) -> Iterator[tuple[Candidate, Mask]]:
    """The preconditions that the steps respect, with the other rows that do not."""
    signature, rows = tabulator.evidence.signature, joined(steps, others)
    is_step = np.arange(len(rows)) < len(steps)
    root = tabulator.root(action, rows)
    tables = [(root, 2 if language.disjunction else 1)]
    if language.quantifiers:
        tables += [(tabulator.extended(rows, root.terms, t), 3) for t in place_types(signature)]
    for table, length in tables:
        variables = table.terms[len(root.terms) :]
        found = absent_patterns(signature, table, variables, is_step, tabulator.changing, length)
        for pattern, has in found:
            need = _forbidding(action, pattern, tabulator.changing)
            is_declared = language.equality if need.predicate == "=" else language.negation
            if not need.is_plain and (is_declared or variables):
                yield need, has[len(steps) :]


def _forbidding(action: str, pattern: Pattern, changing: Collection[str]) -> Candidate:
    """The clause against a pattern, with as few negations as it allows and static facts first."""
    *condition, last = sorted(
        pattern.literals,
        key=lambda one: (
            one.atom.predicate != "=",
            not one.positive,
            one.atom.predicate in changing,
        ),
    )
    return Candidate(action, False, last.negated(), tuple(condition), pattern.variables)
