"""A model whose every plan is valid, as SAM promises (Juba, Le and Stern, 2021).

docs/methods/safe.md has the assumptions and the argument.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from planlearn.errors import InputError
from planlearn.learning.evidence.arrays import TRUE, UNKNOWN, Indices, Mask, Rows
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.formulas import Candidate, Literal, Slot
from planlearn.learning.learners.exact.evidence import Evidence
from planlearn.learning.learners.exact.hypothesis import Hypothesis
from planlearn.learning.learners.exact.language import atoms
from planlearn.learning.learners.exact.language.vocabulary import Vocabulary
from planlearn.learning.learners.exact.prior.weights import Prior
from planlearn.pddl.model import Atom

Equalities = Mapping[Atom, Mask]  # of each two terms that could be equal, the steps where they are


def refuse_unsafe(evidence: Evidence, vocabulary: Vocabulary, prior: Prior) -> None:
    """Refuse the input that is known to break an assumption of safe learning."""
    if not prior.is_safe:
        return
    if prior.noise:
        raise InputError("safe learning needs exact observations, so it cannot allow for noise")
    if prior.sources:
        raise InputError("safe learning trusts the traces alone, so it takes no sources")
    if vocabulary.conditional_effects:
        raise InputError(
            "safe learning covers STRIPS with negative preconditions and equality, but the "
            "language is ADL. If the true domain needs no more, use --language strips"
        )
    arrays = evidence.arrays
    unknown = np.flatnonzero(arrays.values == UNKNOWN)
    if len(unknown):
        trace, time = min(zip(*arrays.places(unknown), strict=True))
        place = f"the state after step {time}" if time else "the first state"
        cause = f"safe learning needs complete states; {place} is not"
        raise InputError(cause, arrays.traces[trace].name)


def make_safe(hypothesis: Hypothesis, evidence: Evidence, prior: Prior) -> Hypothesis:
    """Keep the certain effects, and require all that makes the others harmless."""
    if not prior.is_safe:
        return hypothesis
    arrays = evidence.arrays
    model = frozenset(part for action in arrays.steps for part in _safe_action(arrays, action))
    effects = frozenset(part for part in model if part.is_effect)
    return replace(hypothesis, effects=effects, preconditions=model - effects)


def _safe_action(arrays: SparseArrays, action: str) -> set[Candidate]:
    """From all steps, or from those with the commonest equalities if that allows more of them."""
    steps = arrays.steps[action]
    equal = _equalities(arrays, action, steps)
    patterns = np.array([*equal.values()], dtype=bool).reshape(len(equal), len(steps)).T
    commonest, _ = Counter(map(tuple, patterns.tolist())).most_common(1)[0]
    alike = steps.take((patterns == commonest).all(axis=1))
    model = _from_steps(arrays, action, steps)
    needs = [candidate for candidate in model if not candidate.is_effect]
    if len(alike) < len(steps):
        allowed = ~arrays.violations(arrays.values, steps, needs).any(axis=0)
        if allowed.sum() < len(alike):
            return _from_steps(arrays, action, alike)
    return model


def _equalities(arrays: SparseArrays, action: str, steps: Rows) -> Equalities:
    equalities = atoms.equalities_over(
        arrays.signature, arrays.signature.actions[action].parameters
    )
    return {atom: arrays.value(arrays.values, steps, atom) == TRUE for atom in equalities}


def _from_steps(arrays: SparseArrays, action: str, steps: Rows) -> set[Candidate]:
    equal = _equalities(arrays, action, steps)
    needs = {Literal(atom, bool(own[0])) for atom, own in equal.items() if own.min() == own.max()}
    model = {Candidate(action, False, literal) for literal in needs}
    for slots in _slots(arrays, action, steps, equal):
        model.update(_conditions(arrays, steps, slots, equal))
    return model


def _slots(
    arrays: SparseArrays, action: str, steps: Rows, equal: Equalities
) -> Iterator[list[Slot]]:
    """All atoms of each predicate. Of terms that were always equal, the first stands for all."""
    signature = arrays.signature
    first = {atom.args[1]: atom.args[0] for atom in reversed([*equal]) if equal[atom].all()}
    count = 0
    for predicate in signature.predicates:
        every = atoms.atoms_over(signature, predicate, signature.actions[action].parameters)
        listed = list(islice(every, atoms.MAX_ATOMS + 1))
        count += len(listed)
        atoms.refuse_many_atoms(action, count)
        merged = (Atom(predicate, tuple(first.get(t, t) for t in args)) for _, args in listed)
        yield [Slot(action, atom) for atom in dict.fromkeys(merged)]


def _conditions(
    arrays: SparseArrays, steps: Rows, slots: Sequence[Slot], equal: Equalities
) -> Iterator[Candidate]:
    """The certain effects on one predicate, and preconditions that make the others harmless."""
    later = Rows(steps.trace, steps.time + 1, steps.origin, steps.objects)
    live, seen = [], []
    for slot in slots:
        both = [arrays.value(arrays.values, rows, slot.atom) == TRUE for rows in (steps, later)]
        if not both[0].any():
            yield slot.absent
        elif both[0].all():
            yield slot.pre
        if np.any(both):
            live.append(slot)
            seen.append(both)
    if not live:
        return
    before, after = np.array(seen).transpose(1, 0, 2)
    # Slots that name one atom in one step share a number. A false atom needs none.
    keys = np.where(before | after, [arrays.keys(steps, slot.atom) for slot in live], -1)
    ranks = np.unique(keys, return_inverse=True)[1].reshape(keys.shape)
    pairs = ranks * len(steps) + np.arange(len(steps))
    shared = np.unique(pairs, return_inverse=True)[1].reshape(keys.shape)

    def rivals(chosen: Mask) -> Indices:
        """How many others of the chosen slots name the same atom."""
        counts = np.bincount(shared[chosen].ravel(), minlength=shared.size)
        others: Indices = counts[shared] - chosen[:, None]
        return others

    may_add = after.all(axis=1)
    adders = rivals(may_add)
    may_delete = (~after | (adders > 0)).all(axis=1)
    adds = may_add & (~before & (adders == 0)).any(axis=1)
    deletes = may_delete & (before & ~after & (rivals(may_delete) == 0)).any(axis=1)
    deleted = [slot for slot, is_sure in zip(live, deletes, strict=True) if is_sure]

    def harmless(number: int, need: Candidate, allies: Mask) -> list[Candidate]:
        """A precondition, waived where the slot names an ally's atom, if steps were seen so."""
        fails = before[number] != need.literal.positive
        counts = ((shared == shared[number]) & fails).sum(axis=1) * allies
        if not counts.any():
            return [need]
        pairs = zip(live[number].atom.args, live[int(counts.argmax())].atom.args, strict=True)
        same = (Literal(Atom("=", pair)) for pair in pairs if pair[0] != pair[1])
        return [need._replace(literal=one, condition=(need.literal.negated(),)) for one in same]

    for number, slot in enumerate(live):
        if adds[number] or deletes[number]:
            yield slot.add if adds[number] else slot.delete
            continue
        if may_delete[number]:
            alone = (shared == shared[number]) & (adders[number] == 1)
            rescuers = may_add & alone.any(axis=1) & (np.arange(len(live)) != number)
            yield from harmless(number, slot.absent, adds | deletes | rescuers)
        if may_add[number]:
            yield from harmless(number, slot.pre, adds)
            for other in deleted:  # an add would win there
                yield from _apart(slot, other, equal)


def _apart(first: Slot, second: Slot, equal: Equalities) -> Iterator[Candidate]:
    """The inequality that keeps two atoms apart and that most steps respect, if one is needed."""
    options = []
    for pair in zip(first.atom.args, second.atom.args, strict=True):
        if pair[0] != pair[1]:
            known = [atom for atom in (Atom("=", pair), Atom("=", pair[::-1])) if atom in equal]
            if not known:  # these terms are never equal
                return
            options += known
    rarest = min(options, key=lambda atom: equal[atom].sum())
    yield Candidate(first.action, False, Literal(rarest, False))
