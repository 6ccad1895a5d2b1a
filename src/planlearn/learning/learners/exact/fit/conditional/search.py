"""The conditional effects that explain the predicates that STRIPS effects do not.

Where every state is known, effects are induced until they cover the changes.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from planlearn.learning.evidence.arrays import FALSE, NO_CELLS, TRUE, Indices, Values
from planlearn.learning.evidence.replay import replay
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.formulas import Candidate
from planlearn.learning.hypotheses.conditional_clauses import firings
from planlearn.learning.hypotheses.fewest_effects import TOLERANCE, Fit, Search
from planlearn.learning.learners.exact.fit.conditional.changes import Changes, changes_of
from planlearn.learning.learners.exact.fit.conditional.guessing import Proposer, guessed_fit
from planlearn.learning.learners.exact.fit.conditional.induction import Proposal, Task, proposals
from planlearn.learning.learners.exact.fit.conditional.scopes import Budget, Scopes

MAX_FAILURES = 10  # changes of one predicate to one value that find no effect
_RETRIES = 8  # with more counter-examples in the sample


def conditional_search(evidence: SparseArrays, short: int) -> Search:
    """A condition of over `short` literals counts as less simple."""
    budget = Budget()
    fits: list[Fit] = []

    def search(known: Values, hard: Sequence[str]) -> Fit:
        if fits and budget.is_spent:  # a second opinion would be no better
            effects = {effect for effect in fits[0].effects if effect.predicate in hard}
        elif all(known[evidence.extent[name]].all() for name in hard):
            effects = set(_covering(Scopes(evidence, known, budget), hard, short))
        else:
            fits.append(guessed_fit(Proposer(evidence, known, hard, short, TOLERANCE, budget)))
            return fits[-1]
        wrong = replay(evidence, known, effects, hard).wrong
        fits.append(Fit(hard, effects, wrong))
        return fits[-1]

    return search


def _covering(scopes: Scopes, hard: Iterable[str], short: int) -> Iterator[Candidate]:
    evidence, known = scopes.evidence, scopes.tabulator.states
    for name in hard:
        extent = evidence.extent[name]
        added = NO_CELLS
        for value in (TRUE, FALSE):
            changes = changes_of(evidence, known, name, value, NO_CELLS)
            forbidden = known[extent] == -value
            forbidden[added - extent.start] = False  # an add wins over a delete
            is_open = np.ones(len(changes.end), dtype=bool)
            task = Task(
                scopes, name, value == TRUE, changes, is_open, forbidden, short, is_exact=True
            )
            fired = _cover(task, known)
            added = np.concatenate([NO_CELLS, *fired.values()])
            yield from fired


def _cover(task: Task, known: Values) -> dict[Candidate, Indices]:
    """Effects for all the changes that have a believable one, with the cells that each sets."""
    evidence, fired, failures = task.scopes.evidence, {}, 0
    for seed in _best_attested_first(evidence, task.changes):
        if task.is_open[seed] and failures < MAX_FAILURES:
            if effect := _unrefuted(task, known, seed):
                fired[effect] = firings(evidence, known, effect)
                task.is_open[np.isin(task.changes.end, fired[effect])] = False
                task.familiar.update((one.atom.predicate, one.positive) for one in effect.parts)
            failures += bool(task.is_open[seed])
    # A later effect may cover all that an earlier one did.
    for effect in sorted(fired, key=lambda effect: -effect.size):
        others = np.concatenate([NO_CELLS, *(own for one, own in fired.items() if one != effect)])
        if np.isin(np.intersect1d(task.changes.end, fired[effect]), others).all():
            del fired[effect]
    return fired


def _best_attested_first(evidence: SparseArrays, changes: Changes) -> list[int]:
    """Changes by how many their action makes, so that rare actions can follow its example."""
    steps = zip(*evidence.places(changes.end), strict=True)
    actions = [evidence.traces[trace].steps[time - 1].action for trace, time in steps]
    counts = Counter(actions)
    shuffled = np.random.default_rng(0).permutation(len(actions)).tolist()
    return sorted(shuffled, key=lambda number: -counts[actions[number]])


def _unrefuted(task: Task, known: Values, seed: int) -> Candidate | None:
    """The best effect for a change that the steps outside the sample bear out too."""
    evidence = task.scopes.evidence
    for _ in range(_RETRIES):
        if not (found := list(filter(_is_believable, proposals(task, seed)))):
            break
        effect = found[0].effect
        rows, truth = evidence.firings(known, evidence.steps[effect.action], effect)
        against = rows.origin[task.targets(rows, effect.literal.atom)[1] & (truth == TRUE)]
        if not len(against):
            return effect
        if not task.scopes.put_first(effect.action, np.unique(against)[:5]):
            break
    return None


def _is_believable(proposal: Proposal) -> bool:
    """A long enough condition picks out any one step, and so would explain a slip of the pen."""
    return proposal.effect.size <= 5 + 4 * proposal.changes
