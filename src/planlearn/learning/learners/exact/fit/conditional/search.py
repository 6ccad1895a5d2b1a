"""Conditional effects for the predicates that STRIPS effects do not explain.

Induction proposes effects on a guess at the unseen states. The simplest proposals that explain
the observations are chosen, and the states that follow from them are the next guess.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache, partial
from itertools import islice
from typing import NamedTuple

from planlearn.learning.evidence.arrays import TRUE, Indices
from planlearn.learning.evidence.replay import replay
from planlearn.learning.formulas import Candidate
from planlearn.learning.hypotheses.conditional_clauses import Unrolling
from planlearn.learning.learners.exact.budget import Budget
from planlearn.learning.learners.exact.evidence import Evidence
from planlearn.learning.learners.exact.fit.conditional.proposals import Pool
from planlearn.learning.learners.exact.fit.states import predict
from planlearn.learning.learners.exact.hypothesis import Hypothesis
from planlearn.learning.learners.exact.language.vocabulary import Vocabulary
from planlearn.learning.learners.exact.observe.noise.roles import usual_changes
from planlearn.learning.learners.exact.prior.weights import Prior
from planlearn.learning.solvers.local_search import Move, descend

Effects = frozenset[Candidate]


class _Fit(NamedTuple):
    cost: tuple[float, float]
    effects: Effects
    wrong: Indices  # the observed cells that they contradict


def fit_conditional_effects(
    hypothesis: Hypothesis, evidence: Evidence, vocabulary: Vocabulary, prior: Prior, budget: Budget
) -> Hypothesis:
    if not (hypothesis.irregular and vocabulary.conditional_effects):
        return hypothesis
    pool = Pool(evidence, hypothesis, prior, budget)
    search = _Search(pool)
    best = latest = search.choose(frozenset())
    stalls = 0
    for _ in range(0 if pool.is_exact else budget.rounds):
        if stalls >= 2 or budget.is_overdrawn or not pool.extend(latest.effects, latest.wrong):
            break
        latest = search.choose(best.effects)
        if latest.cost < best.cost:
            best, stalls = latest, 0
        else:
            stalls += 1 if len(best.wrong) else 2
    return replace(hypothesis, effects=hypothesis.effects | best.effects)


class _Search:
    """Chooses among the effects of a pool."""

    def __init__(self, pool: Pool) -> None:
        self.pool = pool
        self.evidence, self.arrays = pool.evidence, pool.evidence.arrays
        self.is_noisy = bool(pool.evidence.noise.later)
        self.can_solve = not (self.is_noisy or pool.is_exact)  # by MAX-SAT

    def choose(self, earlier: Effects) -> _Fit:
        """Local search takes over for the predicates that the first choice leaves unexplained."""
        first = self._fit(self._simplest() if self.can_solve else frozenset(self.pool.favourites))
        if not len(first.wrong):
            return first
        effects = first.effects if self.pool.is_exact else earlier
        for name in self.pool.predicates:
            effects = self._improved(name, effects, first.effects)
        return min(first, self._fit(effects), key=lambda fit: fit.cost)

    def _fit(self, effects: Effects) -> _Fit:
        wrong = predict(self.evidence, self.pool.known, effects, self.pool.predicates).wrong
        # Without noise, no simplicity makes up for a contradiction.
        return _Fit((len(wrong) + self.is_noisy * _price(effects), _price(effects)), effects, wrong)

    def _simplest(self) -> Effects:
        """By MAX-SAT. Once it has failed for its size, it is not asked again."""
        pool, budget = self.pool, self.pool.budget
        if len(pool.effects) > budget.pool:
            return frozenset()
        unrolling = Unrolling(self.arrays, pool.known, pool.predicates, pool.effects)
        chosen = unrolling.best({e: -e.price for e in pool.effects}, most=budget.clauses)
        if unrolling.exceeds(budget.clauses):
            self.can_solve = not len(replay(self.arrays, pool.known, chosen, pool.predicates).wrong)
        return frozenset(chosen)

    def _improved(self, name: str, effects: Effects, others: Effects) -> Effects:
        """Add, exchange and drop the effects on one predicate, while the others' stay."""
        pool, extent = self.pool, self.arrays.extent[name]
        guess = replay(self.arrays, pool.known, effects, pool.predicates).states
        guess[extent] = pool.known[extent]

        @cache
        def misfit(trial: Effects) -> int:
            return len(predict(self.evidence, guess, trial, [name]).wrong)

        def cost(trial: Effects) -> float:
            return misfit(trial) + _price(trial) * (1 if self.is_noisy else 0.25)

        def take_in(new: Candidate, old: Effects) -> Effects:
            apart = frozenset(e for e in old if (e.action, e.literal) != (new.action, new.literal))
            return min(old, old | {new}, apart | {new}, key=cost)

        def drop_any(old: Effects) -> Effects:
            for effect in sorted(old):
                old = min(old, old - {effect}, key=cost)
            return old

        own = frozenset(effect for effect in effects if effect.predicate == name)
        if not misfit(own):
            return effects
        siblings = [] if pool.is_exact else pool.siblings(effects)
        offered = dict.fromkeys([*pool.favourites, *sorted(others), *siblings])
        options = islice((new for new in offered if new.predicate == name), pool.budget.options)
        moves: list[Move[Effects]] = [*(partial(take_in, new) for new in options), drop_any]
        # STRIPS effects may come closest, if a few observations are at fault.
        timeline = self.evidence.timelines[name]
        pairs = zip(timeline.slots, usual_changes(timeline), strict=True)
        plain = frozenset(s.add if sign == TRUE else s.delete for s, sign in pairs if sign)
        best = descend(own, moves)
        if cost(plain) < cost(best):
            best = descend(plain, moves)
        return effects - own | best


def _price(effects: Iterable[Candidate]) -> float:
    return sum(effect.price for effect in effects)
