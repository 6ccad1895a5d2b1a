"""A growing pool of effects, induced until they cover the changes that were seen."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from itertools import islice, product

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, NO_CELLS, TRUE, Indices, Mask, Values
from planlearn.learning.evidence.changes import changes_of, next_seen
from planlearn.learning.evidence.replay import replay
from planlearn.learning.formulas import Candidate, Variables
from planlearn.learning.hypotheses.conditional_clauses import firings
from planlearn.learning.learners.exact.budget import Budget
from planlearn.learning.learners.exact.evidence import Evidence
from planlearn.learning.learners.exact.fit.conditional.induction import Proposal, Task, proposals
from planlearn.learning.learners.exact.fit.conditional.scopes import Scopes
from planlearn.learning.learners.exact.fit.states import regular_states
from planlearn.learning.learners.exact.hypothesis import Hypothesis
from planlearn.learning.learners.exact.prior.weights import Prior

TOLERANCE = 0.02  # contradictions for each confirmation, so that one faulty trace rules out nothing
_RETRIES = 8  # with more counter-examples in the sample


class Pool:
    def __init__(
        self, evidence: Evidence, hypothesis: Hypothesis, prior: Prior, budget: Budget
    ) -> None:
        known, predicates = regular_states(hypothesis, evidence), hypothesis.irregular
        self.evidence, self.known, self.predicates = evidence, known, predicates
        self.prior, self.budget = prior, budget
        self.arrays = arrays = evidence.arrays
        is_complete = all(known[arrays.extent[name]].all() for name in predicates)
        self.is_exact = is_complete and not evidence.noise.later  # one counter-example refutes
        self.effects: list[Candidate] = []
        self.favourites: list[Candidate] = []  # the best for each change, in the last round
        self._following, steady = next_seen(arrays, known, predicates)
        self._certain = Scopes(arrays, known)
        self._is_added = np.zeros(len(known), dtype=bool)  # an add wins over a delete
        self._propose(steady, NO_CELLS)

    def extend(self, chosen: Collection[Candidate], wrong: Indices) -> bool:
        """Propose for what a model gets wrong, or else for simplicity. False if nothing is new."""
        size = len(self.effects)
        self._admit(self.siblings(chosen))
        self._propose(replay(self.arrays, self.known, chosen, self.predicates).states, wrong)
        return len(self.effects) > size

    def _propose(self, guess: Values, wrong: Indices) -> None:
        guessed, self.favourites = Scopes(self.arrays, guess), []
        for name, value in product(self.predicates, (TRUE, FALSE)):
            for task, is_seed in self._tasks(name, value, guessed, wrong):
                ranked = _irredundant(task, list(_cover(task, is_seed)))
                self.favourites += [effects[0] for effects in ranked]
                found = [effect for effects in ranked for effect in effects]
                self._admit(found if self.is_exact else [*_toggles(found), *found])

    def _tasks(
        self, name: str, value: int, guessed: Scopes, wrong: Indices
    ) -> Iterator[tuple[Task, Mask]]:
        """On what is known and on the guess. If all is known, those are one."""
        extent = self.arrays.extent[name]
        changes = changes_of(self.arrays, self.known, name, value, wrong)
        everything = np.ones(len(changes.end), dtype=bool)
        is_seed = np.isin(changes.end, wrong) if len(wrong) else everything
        # An effect that a later one undoes shows only if the unseen cells do not count.
        outcomes = [(self._following, everything), (self.known, is_seed)]
        ways = list(product((self._certain, guessed), outcomes))
        for scopes, (after, is_open) in ways[:1] if self.is_exact else ways:
            forbidden = after[extent] == -value
            if value == FALSE:
                forbidden &= ~self._is_added[extent]
            task = Task(
                scopes,
                self.prior,
                self.budget,
                name,
                value == TRUE,
                changes,
                is_open.copy(),
                forbidden,
                is_exact=self.is_exact,
                is_hopeful=scopes is guessed,
                is_thorough=self.is_exact or bool(len(wrong)),
            )
            yield task, is_seed

    def _admit(self, effects: Iterable[Candidate]) -> None:
        """Take in the new effects that the observations hardly contradict."""
        known, old = self.known, set(self.effects)
        tolerance = max(TOLERANCE, 4 * self.evidence.noise.later)
        for effect in (effect for effect in dict.fromkeys(effects) if effect not in old):
            adds, cells = effect.literal.positive, firings(self.arrays, known, effect)
            seen = known[cells] if adds else -known[cells]
            against = (seen == FALSE) & (adds | ~self._is_added[cells])
            if against.sum() <= tolerance * (seen == TRUE).sum():
                self.effects.append(effect)
                if adds and effect.literal.negated() not in effect.condition:
                    is_sure = self.is_exact or not effect.variables
                    self._is_added[cells[is_sure | (known[cells - 1] != TRUE)]] = True

    def siblings(self, chosen: Collection[Candidate]) -> list[Candidate]:
        """The pool's literals under the chosen conditions, since one `when` often has several."""
        heads = sorted({(e.action, e.literal, _head_variables(e)) for e in self.effects})
        return [
            effect._replace(literal=literal)
            for effect, (action, literal, variables) in product(sorted(chosen), heads)
            if effect.parts and action == effect.action and variables == _head_variables(effect)
        ]


def _cover(task: Task, is_seed: Mask) -> Iterator[list[Candidate]]:
    """For each change that no earlier proposal covers, its proposals with the best first."""
    arrays, budget, failures = task.scopes.arrays, task.budget, 0
    seeds = (seed for seed in _in_order(task, is_seed) if task.is_open[seed])
    for seed in islice(seeds, None if task.is_exact else budget.seeds):
        if failures == budget.failures or budget.is_overdrawn:
            break
        found = _unrefuted(task, seed) if task.is_exact else proposals(task, seed)
        if found:
            best = found[0].effect
            rows, _ = arrays.firings(task.scopes.tabulator.states, arrays.steps[best.action], best)
            change, _ = task.targets(rows, best.literal.atom)
            task.is_open[change[change >= 0]] = False
            if task.is_exact:
                task.familiar.update((one.atom.predicate, one.positive) for one in best.parts)
            yield [one.effect for one in found[: budget.proposals]]
        failures += not found or (found[0].value <= 0 and not task.is_exact)


def _in_order(task: Task, is_seed: Mask) -> list[int]:
    """Where their steps are known, by how many their action makes, so that rare ones follow."""
    shuffled: list[int] = np.random.default_rng(0).permutation(np.flatnonzero(is_seed)).tolist()
    if not task.is_exact:
        return shuffled
    arrays = task.scopes.arrays
    places = zip(*arrays.places(task.changes.end), strict=True)
    actions = [arrays.traces[trace].steps[time - 1].action for trace, time in places]
    counts = Counter(actions)
    return sorted(shuffled, key=lambda number: -counts[actions[number]])


def _unrefuted(task: Task, seed: int) -> list[Proposal]:
    """The best effect for a change, if the steps outside the sample bear it out too."""
    arrays, states = task.scopes.arrays, task.scopes.tabulator.states
    for _ in range(_RETRIES):
        # A long enough condition picks out any one step, and so would explain a slip of the pen.
        found = [one for one in proposals(task, seed) if one.effect.size <= 5 + 4 * one.changes]
        if not found:
            break
        effect = found[0].effect
        rows, truth = arrays.firings(states, arrays.steps[effect.action], effect)
        _, is_counter = task.targets(rows, effect.literal.atom)
        against = np.unique(rows.origin[is_counter & (truth == TRUE)])
        if not len(against):
            return found[:1]
        if not task.scopes.put_first(effect.action, against[:5]):
            break
    return []


def _irredundant(task: Task, ranked: list[list[Candidate]]) -> list[list[Candidate]]:
    """Where all is known, without the effects whose every change a later one makes too."""
    if not task.is_exact:
        return ranked
    arrays, states = task.scopes.arrays, task.scopes.tabulator.states
    made = {e: np.intersect1d(task.changes.end, firings(arrays, states, e)) for e, *_ in ranked}
    for effect in sorted(made, key=lambda effect: -effect.size):
        others = [cells for other, cells in made.items() if other != effect]
        if np.isin(made[effect], np.concatenate([NO_CELLS, *others])).all():
            del made[effect]
    return [[effect] for effect in made]


def _toggles(effects: Iterable[Candidate]) -> list[Candidate]:
    """Both halves of a switch. No guess at the unseen states shows one."""
    halves = {
        Candidate(effect.action, True, literal, (literal.negated(),))
        for effect in effects
        for literal in (effect.literal, effect.literal.negated())
        if not effect.variables
    }
    return sorted(halves)


def _head_variables(effect: Candidate) -> Variables:
    return tuple(one for one in effect.variables if one.name in effect.literal.atom.args)
