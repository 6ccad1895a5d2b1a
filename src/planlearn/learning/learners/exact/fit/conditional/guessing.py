"""Conditional effects where some states are unseen.

The induction then works on a guess at those states, and only proposes. MAX-SAT chooses among the
proposals, and the states that follow from its choice are the next guess.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache
from itertools import islice, product

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, NO_CELLS, TRUE, Indices, Mask, Values
from planlearn.learning.evidence.replay import replay
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.formulas import Candidate, Variables
from planlearn.learning.hypotheses.conditional_clauses import firings
from planlearn.learning.hypotheses.fewest_effects import Fit, fewest_of
from planlearn.learning.learners.exact.fit.conditional.changes import changes_of, next_seen
from planlearn.learning.learners.exact.fit.conditional.induction import Task, proposals
from planlearn.learning.learners.exact.fit.conditional.scopes import Budget, Scopes

ROUNDS = 6  # of guessing the unseen states
MAX_SEEDS = 50  # changes of one predicate to one value that make proposals
MAX_FAILURES = 4  # of those that find nothing of value
MAX_PROPOSALS = 40  # from one change
MAX_CLAUSES = 60_000  # beyond which MAX-SAT is told of no more observations
MAX_POOL = 1500  # effects among which MAX-SAT chooses
MAX_TRIALS = 60  # effects on one predicate in a greedy choice


def guessed_fit(proposer: "Proposer") -> Fit:
    best = fit = _chosen(proposer, None)
    stalls = 0
    for _ in range(ROUNDS):
        if stalls == 2 or proposer.budget.is_overdrawn or not proposer.improve(fit):
            break
        fit = _chosen(proposer, best)
        stalls = 0 if _rank(fit) < _rank(best) else stalls + (1 if len(best.wrong) else 2)
        best = min(best, fit, key=_rank)
    return best


def _chosen(proposer: "Proposer", earlier: Fit | None) -> Fit:
    """The simplest effects that explain all. If MAX-SAT finds none, its choice means little."""
    evidence, known, hard = proposer.evidence, proposer.known, proposer.hard
    if (
        earlier
        and len(earlier.wrong)
        and earlier.unrolling
        and earlier.unrolling.exceeds(MAX_CLAUSES)
    ):
        fit = earlier
    elif len(proposer.pool) > MAX_POOL:
        fit = earlier or fewest_of(evidence, known, hard, [], 0)
    elif not len((fit := fewest_of(evidence, known, hard, proposer.pool, MAX_CLAUSES)).wrong):
        return fit
    effects = earlier.effects if earlier else set()
    for name in hard:
        guess = replay(evidence, known, effects, hard).states
        guess[evidence.extent[name]] = known[evidence.extent[name]]
        options = [*proposer.favourites, *sorted(fit.effects), *_siblings(effects, proposer.pool)]
        effects = _greedily(evidence, guess, name, effects, options)
    greedy = fit._replace(effects=effects, wrong=replay(evidence, known, effects, hard).wrong)
    return min(fit, greedy, key=_rank)


def _greedily(
    evidence: SparseArrays,
    known: Values,
    name: str,
    effects: set[Candidate],
    options: Iterable[Candidate],
) -> set[Candidate]:
    """Add, exchange and at last drop effects on one predicate, one at a time, where that helps."""

    @cache
    def cost(trial: frozenset[Candidate]) -> float:
        return len(replay(evidence, known, trial, [name]).wrong) + _price(trial) / 4

    best = frozenset(effects)
    for new in islice((one for one in dict.fromkeys(options) if one.predicate == name), MAX_TRIALS):
        others = {one for one in best if (one.action, one.literal) != (new.action, new.literal)}
        best = min(best, best | {new}, frozenset({*others, new}), key=cost)
    for old in sorted(one for one in best if one.predicate == name):
        best = min(best, best - {old}, key=cost)
    return set(best)


def _price(effects: Iterable[Candidate]) -> float:
    return sum(effect.price for effect in effects)


def _rank(fit: Fit) -> tuple[int, float]:
    return len(fit.wrong), _price(fit.effects)


class Proposer:
    """A growing pool of effects. `tolerance` is their contradictions for each confirmation."""

    def __init__(
        self,
        evidence: SparseArrays,
        known: Values,
        hard: Sequence[str],
        short: int,
        tolerance: float,
        budget: Budget | None = None,
    ) -> None:
        self.evidence, self.known, self.hard = evidence, known, hard
        self.short, self.tolerance, self.budget = short, tolerance, budget or Budget()
        self._following, steady = next_seen(evidence, known, hard)
        self._certain = Scopes(evidence, known, self.budget)
        self._is_added = np.zeros(len(known), dtype=bool)  # an add wins over a delete
        self.pool: list[Candidate] = []
        self.favourites: list[Candidate] = []  # the best for each change, in the last round
        self._propose(steady, NO_CELLS)

    def improve(self, fit: Fit) -> bool:
        """Propose for what a model gets wrong, or else for simplicity. False if nothing is new."""
        size = len(self.pool)
        self._admit(_siblings(fit.effects, self.pool))
        self._propose(replay(self.evidence, self.known, fit.effects, self.hard).states, fit.wrong)
        return len(self.pool) > size

    def _propose(self, guess: Values, wrong: Indices) -> None:
        guessed, self.favourites = Scopes(self.evidence, guess, self.budget), []
        for name, value in product(self.hard, (TRUE, FALSE)):
            extent = self.evidence.extent[name]
            changes = changes_of(self.evidence, self.known, name, value, wrong)
            everything = np.ones(len(changes.end), dtype=bool)
            is_seed = np.isin(changes.end, wrong) if len(wrong) else everything
            # An effect that a later one undoes shows only if the unseen cells do not count.
            ways = [(self._following, everything), (self.known, is_seed)]
            for scopes, (after, is_open) in product((self._certain, guessed), ways):
                forbidden = after[extent] == -value
                task = Task(
                    scopes,
                    name,
                    value == TRUE,
                    changes,
                    is_open.copy(),
                    forbidden if value == TRUE else forbidden & ~self._is_added[extent],
                    self.short,
                    is_hopeful=scopes is guessed,
                    is_thorough=bool(len(wrong)),
                )
                ranked = list(_proposing(task, is_seed))
                self.favourites += [own[0] for own in ranked]
                found = [effect for own in ranked for effect in own]
                self._admit([*_toggles(found), *found])

    def _admit(self, effects: Iterable[Candidate]) -> None:
        known, old = self.known, set(self.pool)
        for effect in (effect for effect in dict.fromkeys(effects) if effect not in old):
            adds, cells = effect.literal.positive, firings(self.evidence, known, effect)
            seen = known[cells] if adds else -known[cells]
            against = (seen == FALSE) & (adds | ~self._is_added[cells])
            if against.sum() <= self.tolerance * (seen == TRUE).sum():
                self.pool.append(effect)
                if adds and effect.literal.negated() not in effect.condition:
                    is_sure = (known[cells - 1] != TRUE) | (not effect.variables)
                    self._is_added[cells[is_sure]] = True


def _proposing(task: Task, is_seed: Mask) -> Iterator[list[Candidate]]:
    """For each change that no earlier proposal covers, its proposals with the best first."""
    evidence, states, failures = task.scopes.evidence, task.scopes.tabulator.states, 0
    order = np.random.default_rng(0).permutation(np.flatnonzero(is_seed)).tolist()
    for seed in islice((seed for seed in order if task.is_open[seed]), MAX_SEEDS):
        if failures == MAX_FAILURES or task.scopes.budget.is_overdrawn:
            break
        found = proposals(task, seed)[:MAX_PROPOSALS]
        failures += not found or found[0].value <= 0
        for best, _, _ in found[:1]:
            rows, _ = evidence.firings(states, evidence.steps[best.action], best)
            change, _ = task.targets(rows, best.literal.atom)
            task.is_open[change[change >= 0]] = False
            yield [one.effect for one in found]


def _toggles(effects: Iterable[Candidate]) -> list[Candidate]:
    """Both halves of a switch. No guess at the unseen states shows one."""
    literals = {(effect.action, effect.literal) for effect in effects if not effect.variables}
    return sorted(
        {
            Candidate(action, True, one, (one.negated(),))
            for action, literal in literals
            for one in (literal, literal.negated())
        }
    )


def _siblings(chosen: Collection[Candidate], pool: Iterable[Candidate]) -> Iterator[Candidate]:
    """The pool's literals under the chosen conditions, since one `when` often has several."""
    heads = {(e.action, e.literal, _head_variables(e)) for e in pool}
    for effect, (action, literal, variables) in product(sorted(chosen), sorted(heads)):
        if effect.parts and action == effect.action and variables == _head_variables(effect):
            yield effect._replace(literal=literal)


def _head_variables(effect: Candidate) -> Variables:
    return tuple(one for one in effect.variables if one.name in effect.literal.atom.args)
