"""Which of the preconditions beyond STRIPS that always held are likely to be meant."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from planlearn.learning.evidence.arrays import TRUE, Mask, Rows
from planlearn.learning.formulas import Candidate, Literal
from planlearn.learning.hypotheses.informative_preconditions import irredundant
from planlearn.learning.learners.exact.language.tables import Tabulator
from planlearn.learning.learners.exact.prior.weights import RestrictionBars

MANY_CONSTANTS = 2  # of one type


def _changes_something(tabulator: Tabulator, rows: Rows, effects: Sequence[Candidate]) -> Mask:
    """No planner takes a step that changes nothing, so such a step need not be forbidden."""
    arrays, states = tabulator.arrays, tabulator.states
    changes = np.zeros(len(rows), dtype=bool)
    added: set[tuple[int, int]] = set()
    for effect in sorted(effects, key=lambda e: not e.literal.positive):
        fired, _ = arrays.firings(states, rows.numbered(), effect)
        is_new = arrays.truth(states, fired, [effect.literal]) != TRUE
        keys = arrays.keys(fired, effect.literal.atom)
        pairs = zip(fired.origin.tolist(), keys.tolist(), strict=True)
        if effect.literal.positive:
            added.update(pairs)
        else:
            is_new &= np.array([pair not in added for pair in pairs], dtype=bool)
        changes[fired.origin[is_new]] = True
    return changes


def worth_keeping(
    tabulator: Tabulator,
    ruled_out: Mapping[Candidate, Mask],
    rows: Rows,
    effects: Sequence[Candidate],
    bars: RestrictionBars,
) -> list[Candidate]:
    """The usual forms that forbid a change, and whatever forbids more than chance would."""
    if not ruled_out:
        return []
    possible = sorted(ruled_out, key=lambda need: (need.size, need.predicate != "=", need))
    violations = np.array([ruled_out[need] for need in possible])
    matters = _changes_something(tabulator, rows, effects)
    steps = len(tabulator.arrays.steps[possible[0].action])
    sizes = np.array([need.size for need in possible])
    changed = {effect.literal.atom for effect in effects}
    is_usual = np.array(
        [
            has_usual_form(need, tabulator.changing, steps >= bars.steps)
            and (need.literal.atom in changed or not _singles_out(tabulator, need))
            for need in possible
        ]
    )
    is_long = np.array([len(guards_of(need)) > 1 for need in possible])
    least: dict[bytes, int] = {}
    for row, size in zip(np.packbits(violations, axis=1), sizes.tolist(), strict=True):
        least.setdefault(row.tobytes(), size)
    tried = np.searchsorted(list(least.values()), sizes, side="right")
    counted = violations.astype(np.float32)
    allowed = np.ones(violations.shape[1], dtype=np.float32)
    # A guard that an effect has too was meant, so it is kept even if chance finds others instead.
    read = {literal for effect in effects if effect.variables for literal in effect.condition}
    is_shared = np.array([not read.isdisjoint(guards_of(need)) for need in possible]) & is_usual
    shared = irredundant(violations, np.flatnonzero(is_shared)[::-1].tolist())
    allowed[violations[shared].any(axis=0)] = 0
    chosen: list[int] = []
    while True:
        # The chance that as many steps, taken at random, would all respect the precondition.
        surprise = -steps * np.log1p(-(counted @ allowed) / (allowed.sum() + 1))
        is_wanted = is_usual & (counted @ (allowed * matters) > 0)
        if not is_wanted.any():
            is_wanted = surprise > np.log(tried) + bars.surprise
            is_wanted &= ~is_long | (counted @ allowed > bars.share * allowed.sum())
        if not is_wanted.any():
            return [possible[number] for number in shared + irredundant(violations, chosen[::-1])]
        simplest = is_wanted & (sizes == sizes[is_wanted].min())
        chosen.append(int(np.argmax(surprise * simplest)))
        allowed[violations[chosen[-1]]] = 0


def _singles_out(tabulator: Tabulator, need: Candidate) -> bool:
    """Whether it names one of many constants. Some such literal always holds by chance."""
    types = tabulator.arrays.signature.constants
    named = {arg for part in (need.literal, *need.condition) for arg in part.atom.args}
    alike = list(types.values())
    return any(alike.count(types[name]) > MANY_CONSTANTS for name in named & types.keys())


def guards_of(need: Candidate) -> list[Literal]:
    return [part for part in need.condition if part.atom.predicate != "="]


def has_usual_form(need: Candidate, changing: Collection[str], is_frequent: bool) -> bool:
    """Whether it is a literal, a lock, or says that all that a static fact picks must be ready."""
    if not need.variables:
        return not need.condition
    own = {variable.name for variable in need.variables}
    guards = guards_of(need)
    if need.predicate not in changing or len(guards) > 1:
        return False
    if not guards:  # nothing else holds a parameter
        is_tied = any(arg[0] == "?" and arg not in own for arg in need.literal.atom.args)
        return is_tied and not need.literal.positive and is_frequent
    (guard,) = guards
    is_ready = need.literal.positive and own < set(guard.atom.args) and len(need.condition) == 1
    is_static = guard.positive and guard.atom.predicate not in changing
    return is_static and (is_ready or is_frequent)
