"""Of the conditions that held before every step, those that say something."""

import re
from collections.abc import Collection, Sequence
from functools import cache, partial

from planlearn.learning.evidence.arrays import FALSE, Evidence, Rows, Values
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.formulas import Candidate, Slot
from planlearn.learning.hypotheses.fewest_effects import Explanation
from planlearn.learning.hypotheses.informative_preconditions import options
from planlearn.learning.hypotheses.possible_formulas import holding
from planlearn.learning.learners.exact.fit.effects import Choice
from planlearn.learning.learners.exact.fit.preconditions.restrictions import restrictions
from planlearn.learning.learners.exact.fit.preconditions.walks import walks
from planlearn.learning.learners.exact.language.tables import Tabulator
from planlearn.learning.learners.exact.language.vocabulary import language_of
from planlearn.pddl.model import Action

WALKERS = 300  # states in which implications are tested, and from which walks start


def choose_preconditions(
    evidence: SparseArrays,
    slots: Sequence[Slot],
    explanation: Explanation,
    choice: Choice,
    suggested: set[Candidate],
) -> tuple[set[Candidate], set[Candidate]]:
    """The whole model, and the preconditions that hold but were dropped as needless."""
    model, states = set(choice.model), choice.states
    rest = [slot.pre for slot in slots if slot.atom.predicate not in explanation.strips]
    model.update(holding(evidence, states, rest))
    model -= _unsupported(evidence, states, model - suggested)
    dropped = needless(evidence, states, model) - suggested
    if any(language := language_of(evidence.signature)):
        changing = {candidate.predicate for candidate in model if candidate.is_effect}
        tabulator = Tabulator(evidence, states, changing)
        for action in evidence.steps:
            model.update(restrictions(tabulator, action, model, language))
    return model - dropped, dropped


def _unsupported(
    evidence: Evidence, states: Values, model: Collection[Candidate]
) -> set[Candidate]:
    """The preconditions never known to hold, or known to fail."""
    unsupported = set()
    for need in (candidate for candidate in model if not candidate.is_effect):
        truth = evidence.truth(states, evidence.steps[need.action], [need.literal])
        is_deleted = Candidate(need.action, True, need.literal.negated()) in model
        if FALSE in truth or not (truth.any() or is_deleted):
            unsupported.add(need)
    return unsupported


def needless(
    evidence: SparseArrays, states: Values, model: Collection[Candidate]
) -> set[Candidate]:
    """The STRIPS preconditions that mirror or follow from others, even on walks off the traces.

    A deleted atom stays. So does a static one that follows from static facts alone and is no
    mirror image, since other problems may have other facts.
    """
    changing = {candidate.predicate for candidate in model if candidate.is_effect}
    needs = {
        action: sorted(c for c in model if c.action == action and c.is_plain and not c.is_effect)
        for action in evidence.steps
    }
    seen = evidence.snapshots(states, evidence.states().sample(WALKERS))
    walked = cache(lambda: list(walks(seen, model, needs)))

    def follows(need: Candidate, premises: Sequence[Candidate]) -> bool:
        premises = _linked(need, premises)

        def holds_in(world: Evidence, values: Values, among: Rows | None = None) -> bool:
            allowed = options(world, values, need.action, premises, among, also=need.literal)
            return FALSE not in world.truth(values, allowed, [need.literal])

        if changing.isdisjoint(one.predicate for one in (need, *premises)):
            return holds_in(evidence, states, evidence.first_states().sample(WALKERS))
        return holds_in(seen, seen.values) and all(holds_in(one, one.values) for one in walked())

    def is_needless(need: Candidate, others: Sequence[Candidate]) -> bool:
        args = need.literal.atom.args
        if Candidate(need.action, True, need.literal.negated()) in model:
            return False
        is_static = need.predicate not in changing
        if is_static and len(args) == 1 and not evidence.signature.types:  # it stands for a type
            return False
        twins = (o for o in others if len(args) > 1 and sorted(o.literal.atom.args) == sorted(args))
        if any(follows(need, [twin]) and follows(twin, [need]) for twin in twins):
            return True
        # Nobody writes these without a reason.
        is_unusual = len(set(args)) < len(args) or any(arg[0] != "?" for arg in args)
        static = [other for other in others if other.predicate not in changing]
        if is_static and not is_unusual and follows(need, static):
            return False
        return follows(need, others)

    dropped: set[Candidate] = set()
    for action, own in needs.items():
        for need in sorted(own, key=partial(_plausibility, evidence.signature.actions[action])):
            if is_needless(
                need, [other for other in own if other != need and other not in dropped]
            ):
                dropped.add(need)
    return dropped


def _plausibility(action: Action, need: Candidate) -> tuple[int, bool, list[int]]:
    """Of two equivalent atoms, the one stays that is named in the action or in parameter order."""
    args = need.literal.atom.args
    places = {parameter.name: place for place, parameter in enumerate(action.parameters)}
    is_named = need.predicate in re.split("[-_]", action.name)
    return len(args), is_named, [-places.get(arg, -1) for arg in args]


def _linked(need: Candidate, premises: Sequence[Candidate]) -> list[Candidate]:
    """The premises that share parameters with a precondition, at any remove, or that have none."""
    terms, size = set(need.literal.atom.args), -1
    if not terms:
        return list(premises)
    while len(terms) > size:
        size = len(terms)
        for premise in premises:
            if not terms.isdisjoint(premise.literal.atom.args):
                terms.update(premise.literal.atom.args)
    return [premise for premise in premises if terms.issuperset(premise.literal.atom.args)]
