"""The preconditions beyond STRIPS that always held, with the other steps that they rule out."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from planlearn.learning.evidence.arrays import TRUE, Mask, Rows, joined
from planlearn.learning.formulas import Candidate, Literal, Pattern
from planlearn.learning.hypotheses.informative_preconditions import options
from planlearn.learning.hypotheses.possible_formulas import holding
from planlearn.learning.learners.exact.evidence import Evidence
from planlearn.learning.learners.exact.fit.preconditions.usual_forms import (
    guards_of,
    has_usual_form,
    worth_keeping,
)
from planlearn.learning.learners.exact.hypothesis import Hypothesis
from planlearn.learning.learners.exact.language.patterns import absent_patterns
from planlearn.learning.learners.exact.language.tables import Tabulator, place_types
from planlearn.learning.learners.exact.language.vocabulary import Vocabulary
from planlearn.learning.learners.exact.prior.weights import Prior, RestrictionBars

_STEPS = 400  # that patterns meet first
_MAX_ROWS = 80_000  # of a table with a variable
_ROUNDS = 4  # of fresh options, among which rarer steps show


def fit_restrictions(
    hypothesis: Hypothesis, evidence: Evidence, vocabulary: Vocabulary, prior: Prior
) -> Hypothesis:
    if prior.is_safe or not (vocabulary.equality or vocabulary.negation):
        return hypothesis
    tabulator = Tabulator(evidence.arrays, hypothesis.states, hypothesis.changing)
    chosen: list[Candidate] = []
    for action in evidence.arrays.steps:
        chosen += _of_action(tabulator, action, hypothesis, vocabulary, prior.restrictions)
    return replace(hypothesis, preconditions=hypothesis.preconditions.union(chosen))


def _of_action(
    tabulator: Tabulator,
    action: str,
    hypothesis: Hypothesis,
    vocabulary: Vocabulary,
    bars: RestrictionBars,
) -> list[Candidate]:
    arrays, states = tabulator.arrays, tabulator.states
    held = hypothesis.preconditions | hypothesis.left_open
    needs = sorted(c for c in held if c.action == action and not c.is_effect)
    effects = sorted(effect for effect in hypothesis.effects if effect.action == action)
    sizes = [arrays.members(type_).size.max() for type_ in place_types(arrays.signature)]
    most = max(100, _MAX_ROWS // max([1, *sizes])) if vocabulary.quantifiers else _MAX_ROWS
    chosen: list[Candidate] = []

    def allowed_with(literals: Sequence[Candidate]) -> Rows:
        """A sample of the steps that the preconditions so far allow."""
        rows = options(arrays, states, action, [*needs, *literals])
        return rows.take(arrays.violations(states, rows, chosen).sum(axis=0) == 0)

    simple = vocabulary._replace(disjunction=False, quantifiers=False)
    steps = arrays.steps[action].sample(min(_STEPS, most))
    for forms in (vocabulary, *[simple] * _ROUNDS):
        rows = allowed_with([need for need in chosen if not (need.condition or need.variables)])
        rows = rows.sample(most) if forms.quantifiers else rows
        possible = dict(_possible(tabulator, action, steps, rows, forms))
        if len(steps) < len(arrays.steps[action]):
            possible = {c: possible[c] for c in holding(arrays, states, list(possible))}
        more = worth_keeping(tabulator, possible, rows, effects, bars)
        if not more:
            break
        chosen += more
    if vocabulary.disjunction and vocabulary.quantifiers:
        for case in _cases(tabulator, action):
            rows = allowed_with([Candidate(action, False, case)]).sample(most)
            possible = dict(_in_case(tabulator, action, case, rows, vocabulary, bars))
            more = worth_keeping(tabulator, possible, rows, effects, bars)
            chosen += [need._replace(condition=(case, *need.condition)) for need in more]
    return chosen


def _cases(tabulator: Tabulator, action: str) -> list[Literal]:
    """Two static facts of which each step has exactly one. They mark two ways to be possible."""
    table = tabulator.root(action, tabulator.arrays.steps[action])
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
    vocabulary: Vocabulary,
    bars: RestrictionBars,
) -> Iterator[tuple[Candidate, Mask]]:
    """The usual quantified preconditions that held wherever a fact did."""
    arrays, steps = tabulator.arrays, tabulator.arrays.steps[action]
    own = steps.take(arrays.truth(tabulator.states, steps, [case]) == TRUE)
    for need, has in _possible(tabulator, action, own.sample(_STEPS), rows, vocabulary):
        guarded = {arg for guard in guards_of(need) for arg in guard.atom.args}
        if not need.variables or not guarded.issuperset(case.atom.args):
            continue
        is_usual = has_usual_form(need, tabulator.changing, len(steps) >= bars.steps)
        if is_usual and not arrays.violations(tabulator.states, own, [need]).any():
            yield need, has


def _possible(
    tabulator: Tabulator, action: str, steps: Rows, others: Rows, vocabulary: Vocabulary
) -> Iterator[tuple[Candidate, Mask]]:
    """The preconditions that the steps respect, with the other rows that do not."""
    signature, rows = tabulator.arrays.signature, joined(steps, others)
    is_step = np.arange(len(rows)) < len(steps)
    root = tabulator.root(action, rows)
    tables = [(root, 2 if vocabulary.disjunction else 1)]
    if vocabulary.quantifiers:
        tables += [(tabulator.extended(rows, root.terms, t), 3) for t in place_types(signature)]
    for table, length in tables:
        variables = table.terms[len(root.terms) :]
        found = absent_patterns(signature, table, variables, is_step, tabulator.changing, length)
        for pattern, has in found:
            need = _forbidding(action, pattern, tabulator.changing)
            is_declared = vocabulary.equality if need.predicate == "=" else vocabulary.negation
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
