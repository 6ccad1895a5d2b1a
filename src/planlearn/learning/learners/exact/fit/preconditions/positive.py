"""Of the atoms that held before every step of an action, those that say something."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, TRUE, Rows, Values
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.formulas import Candidate
from planlearn.learning.hypotheses.informative_preconditions import options
from planlearn.learning.learners.exact.evidence import Evidence
from planlearn.learning.learners.exact.fit.preconditions.walks import walks
from planlearn.learning.learners.exact.hypothesis import Hypothesis
from planlearn.learning.learners.exact.language.atoms import repeats_a_term
from planlearn.learning.learners.exact.language.vocabulary import Vocabulary
from planlearn.learning.learners.exact.prior.weights import Prior
from planlearn.pddl.model import Action

STATES = 300  # in which implications are tested, and from which walks start
ENOUGH_STEPS = 5  # of an action, among which a single one is an exception


def fit_preconditions(
    hypothesis: Hypothesis, evidence: Evidence, vocabulary: Vocabulary, prior: Prior
) -> Hypothesis:
    if prior.is_safe:  # none may be left out then
        return hypothesis
    arrays = evidence.arrays
    needs: dict[str, list[Candidate]] = {action: [] for action in arrays.steps}
    for slot in sorted(vocabulary.slots):
        before = arrays.value(hypothesis.states, arrays.steps[slot.action], slot.atom)
        is_likely = slot.delete in hypothesis.effects or slot.pre in prior.suggested
        if FALSE not in before and (TRUE in before or is_likely):
            needs[slot.action].append(slot.pre)
    dropped = _redundant(hypothesis, arrays, needs) - prior.suggested
    kept = frozenset(need for own in needs.values() for need in own) - dropped
    return replace(hypothesis, preconditions=kept, left_open=hypothesis.left_open | dropped)


def _redundant(
    hypothesis: Hypothesis, arrays: SparseArrays, needs: dict[str, list[Candidate]]
) -> set[Candidate]:
    """The preconditions that mirror or follow from others, even on walks off the traces.

    A deleted atom stays. So does a static one that follows from static facts alone and is no
    mirror image, since other problems may have other facts.
    """
    changing = hypothesis.changing
    seen = arrays.snapshots(hypothesis.states, arrays.states().sample(STATES))
    walked = cache(lambda: list(walks(seen, hypothesis.effects, needs)))

    def follows(need: Candidate, premises: Sequence[Candidate]) -> bool:
        premises = _linked(need, premises)

        def holds_in(world: SparseArrays, values: Values, among: Rows | None = None) -> bool:
            allowed = options(world, values, need.action, premises, among, also=need.literal)
            return FALSE not in world.truth(values, allowed, [need.literal])

        if changing.isdisjoint(one.predicate for one in (need, *premises)):
            return holds_in(arrays, hypothesis.states, arrays.first_states().sample(STATES))
        return holds_in(seen, seen.values) and all(holds_in(one, one.values) for one in walked())

    def is_redundant(need: Candidate, others: Sequence[Candidate]) -> bool:
        atom = need.literal.atom
        is_static = need.predicate not in changing
        is_type = is_static and len(atom.args) == 1 and not arrays.signature.types
        if is_type or Candidate(need.action, True, need.literal.negated()) in hypothesis.effects:
            return False
        if is_static and any(_stands_in_for(arrays, need, other) for other in others):
            return True
        for other in others:
            is_mirror = len(atom.args) > 1 and sorted(other.literal.atom.args) == sorted(atom.args)
            if is_mirror and follows(need, [other]) and follows(other, [need]):
                return True
        # Nobody writes these without a reason.
        is_unusual = repeats_a_term(atom) or any(arg[0] != "?" for arg in atom.args)
        static = [other for other in others if other.predicate not in changing]
        if is_static and not is_unusual and follows(need, static):
            return False
        return follows(need, others)

    dropped: set[Candidate] = set()
    for action, own in needs.items():
        for need in sorted(own, key=partial(_plausibility, arrays.signature.actions[action])):
            others = [other for other in own if other != need and other not in dropped]
            if is_redundant(need, others):
                dropped.add(need)
    return dropped


def _stands_in_for(arrays: SparseArrays, need: Candidate, other: Candidate) -> bool:
    """Whether it was another's atom in all steps but one, and has its parameters further apart."""
    steps, atoms = arrays.steps[need.action], (need.literal.atom, other.literal.atom)
    if need.predicate != other.predicate or len(steps) < ENOUGH_STEPS:
        return False
    places = [[n for n, name in enumerate(steps.objects) if name in a.args] or [0] for a in atoms]
    differing = (arrays.keys(steps, atoms[0]) != arrays.keys(steps, atoms[1])).sum()
    return bool(differing == 1 and np.ptp(places[0]) > np.ptp(places[1]))


def _plausibility(action: Action, need: Candidate) -> tuple[int, bool, list[int]]:
    """Of two equivalent atoms, the one stays that is named in the action or in parameter order."""
    args = need.literal.atom.args
    places = {parameter.name: place for place, parameter in enumerate(action.parameters)}
    is_named = need.predicate in re.split("[-_]", action.name)
    return len(args), is_named, [-places.get(arg, -1) for arg in args]


def _linked(need: Candidate, premises: Sequence[Candidate]) -> list[Candidate]:
    """The premises that share parameters with a precondition, at any remove, or that have none."""
    terms = set(need.literal.atom.args)
    if not terms:
        return list(premises)
    for _ in premises:
        for premise in premises:
            if not terms.isdisjoint(premise.literal.atom.args):
                terms.update(premise.literal.atom.args)
    return [premise for premise in premises if terms.issuperset(premise.literal.atom.args)]
