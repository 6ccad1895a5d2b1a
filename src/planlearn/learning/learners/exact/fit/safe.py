"""A model whose every plan is valid, as SAM promises (Juba, Le and Stern, 2021).

docs/methods/safe.md has the assumptions and the argument.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations, product
from math import prod

import numpy as np

from planlearn.errors import InputError
from planlearn.learning.evidence.arrays import TRUE, Evidence, Indices, Mask, Rows
from planlearn.learning.evidence.numbering import Numbering
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.formulas import Candidate, Literal, Slot
from planlearn.learning.hypotheses.candidates import MAX_ATOMS
from planlearn.learning.learners.exact.language.slots import constants_of
from planlearn.learning.learners.exact.language.tables import overlap
from planlearn.learning.learners.exact.language.vocabulary import language_of
from planlearn.learning.settings import Settings
from planlearn.pddl.model import Atom, Domain
from planlearn.pddl.simulator import World
from planlearn.traces.model import Trace

Equalities = Mapping[Atom, Mask]  # of each two terms that could be equal, the steps where they are


def admissible(signature: Domain, traces: Iterable[Trace], settings: Settings) -> Iterator[Trace]:
    """The traces, if nothing in them or in the settings breaks an assumption."""
    if settings.noise:
        raise InputError("safe learning needs exact observations, so it cannot allow for noise")
    if settings.sources:
        raise InputError("safe learning trusts the traces alone, so it takes no sources")
    if language_of(signature).conditional_effects:
        raise InputError(
            "safe learning covers STRIPS with negative preconditions and equality, but the "
            "language is ADL. If the true domain needs no more, use --language strips"
        )
    for trace in traces:
        for time, seen in enumerate(trace.observations()):
            if not seen.complete and len(seen.true | seen.false) < _atom_count(signature, trace):
                place = f"the state after step {time}" if time else "the first state"
                raise InputError(f"safe learning needs complete states; {place} is not", trace.name)
        yield trace


def _atom_count(signature: Domain, trace: Trace) -> int:
    return sum(Numbering(World(signature, trace.objects)).sizes)


def safe_action(evidence: SparseArrays, action: str) -> set[Candidate]:
    """From all steps, or from those with the commonest equalities if that allows more of them."""
    steps = evidence.steps[action]
    equal = _equalities(evidence, action, steps)
    patterns = np.array([*equal.values()], dtype=bool).reshape(len(equal), len(steps)).T
    commonest, _ = Counter(map(tuple, patterns.tolist())).most_common(1)[0]
    alike = steps.take((patterns == commonest).all(axis=1))
    model = _from_steps(evidence, action, steps)
    needs = [candidate for candidate in model if not candidate.is_effect]
    if len(alike) < len(steps):
        allowed = ~evidence.violations(evidence.values, steps, needs).any(axis=0)
        if allowed.sum() < len(alike):
            return _from_steps(evidence, action, alike)
    return model


def _equalities(evidence: Evidence, action: str, steps: Rows) -> Equalities:
    signature = evidence.signature
    parameters = signature.actions[action].parameters
    pairs = [
        (a.name, b.name)
        for a, b in combinations(parameters, 2)
        if overlap(signature, a.type, b.type)
    ]
    pairs += [(p.name, name) for p in parameters for name in constants_of(signature, p.type)]
    atoms = (Atom("=", pair) for pair in pairs)
    return {atom: evidence.value(evidence.values, steps, atom) == TRUE for atom in atoms}


def _from_steps(evidence: SparseArrays, action: str, steps: Rows) -> set[Candidate]:
    equal = _equalities(evidence, action, steps)
    needs = {Literal(atom, bool(own[0])) for atom, own in equal.items() if own.min() == own.max()}
    model = {Candidate(action, False, literal) for literal in needs}
    for slots in _slots(evidence, action, steps, equal):
        model.update(_conditions(evidence, steps, slots, equal))
    return model


def _slots(evidence: Evidence, action: str, steps: Rows, equal: Equalities) -> Iterator[list[Slot]]:
    """All atoms of each predicate. Of terms that were always equal, the first stands for all."""
    signature = evidence.signature
    types = {parameter.name: parameter.type for parameter in signature.actions[action].parameters}
    first = {}
    for atom in reversed([atom for atom, own in equal.items() if own.all()]):
        first[atom.args[1]] = atom.args[0]
    choices = {
        predicate: [
            [name for name, type_ in types.items() if overlap(signature, type_, place.type)]
            + constants_of(signature, place.type)
            for place in places
        ]
        for predicate, places in signature.predicates.items()
    }
    if (count := sum(prod(map(len, terms)) for terms in choices.values())) > MAX_ATOMS:
        raise InputError(
            f"action '{action}' has {count:,} atoms, and safe learning must weigh each; the limit "
            f"is {MAX_ATOMS:,}: give its parameters finer types"
        )
    for predicate, terms in choices.items():
        merged = (dict.fromkeys(first.get(term, term) for term in own) for own in terms)
        yield [Slot(action, Atom(predicate, args)) for args in product(*merged)]


def _conditions(
    evidence: SparseArrays, steps: Rows, slots: Sequence[Slot], equal: Equalities
) -> Iterator[Candidate]:
    """The certain effects on one predicate, and preconditions that make the others harmless."""
    later = Rows(steps.trace, steps.time + 1, steps.origin, steps.objects)
    live, seen = [], []
    for slot in slots:
        both = [evidence.value(evidence.values, rows, slot.atom) == TRUE for rows in (steps, later)]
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
    keys = np.where(before | after, [evidence.keys(steps, slot.atom) for slot in live], -1)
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
