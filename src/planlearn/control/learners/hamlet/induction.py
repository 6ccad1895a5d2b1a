"""Generalising two rules into one, and specialising a rule towards one that it came from."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, product

from planlearn.control.learners.hamlet.explanation import parameterise
from planlearn.control.rules.subsumption import Terms, embedding
from planlearn.pddl.model import Atom, Domain, Type
from planlearn.planning.rules import Rule, is_variable
from planlearn.planning.strips import is_negated

BEAM = 8  # ways to pair the variables of two rules that are kept, condition by condition
OFFERS = 2  # of those with the most conditions, how many become rules

_Overlap = tuple[Terms, tuple[Atom, ...]]  # a unifier, and the conditions common under it


def generalisations(first: Rule, second: Rule, domain: Domain) -> list[Rule]:
    """Rules with the conditions that two rules of one group share under some unifier."""
    assert first.goal is not None and second.goal is not None
    terms = _unified(first.goal, second.goal, _unified(first.choice, second.choice, {}))
    if terms is None:
        return []
    if (
        more := first.prior_goal
        and second.prior_goal
        and _unified(first.prior_goal, second.prior_goal, terms)
    ):
        terms = more
    else:
        first = replace(first, prior_goal=None)
    if first.decision in ("goal", "apply"):  # there the listed goal is the choice's rival
        for mine, theirs in product(chain(*first.candidates), chain(*second.candidates)):
            terms = _unified(mine, theirs, terms) or terms
    found = (_merged(first, second, overlap, domain) for overlap in _overlaps(first, second, terms))
    # A choice that nothing ties to the goal any more would be every object of a large problem.
    linked = _linked(first) & _linked(second)
    return list(dict.fromkeys(rule for rule in found if _linked(rule) >= linked))


def _overlaps(first: Rule, second: Rule, start: Terms) -> list[_Overlap]:
    """The largest intersections of the rules' state conditions, with the fewest types to lift."""
    mine, theirs = dict(first.types), dict(second.types)

    def merit(overlap: _Overlap) -> int:
        terms, common = overlap
        return 4 * len(common) - sum(mine[a] != theirs[b] for a, b in terms.items())

    beam: list[_Overlap] = [(start, ())]
    for atom in _outwards(first.state, set(start)):
        targets = [target for target in second.state if target.predicate == atom.predicate]
        longer = [
            (more, (*common, atom))
            for terms, common in beam
            for target in targets
            if (more := _unified(atom, target, terms)) is not None
        ]
        beam = sorted(longer + beam, key=merit, reverse=True)[:BEAM]
    return [overlap for overlap in beam if len(overlap[1]) >= len(beam[0][1])][:OFFERS]


def _merged(first: Rule, second: Rule, overlap: _Overlap, domain: Domain) -> Rule:
    """Keep the common conditions, lift types to a common parent, and unite the goal lists."""
    terms, common = overlap
    mine, theirs = dict(first.types), dict(second.types)
    renamed = {b: f"{b}'" for b in theirs} | {b: a for a, b in terms.items()}
    types = {renamed[b]: type_ for b, type_ in theirs.items()} | mine
    types |= {a: _common_type(mine[a], theirs[b], domain) for a, b in terms.items()}
    lists = zip(first.candidates, second.bind(renamed).candidates, strict=False)
    rule = replace(
        first,
        state=tuple(atom for atom in first.state if atom in common),
        candidates=tuple(tuple(dict.fromkeys(a + b)) for a, b in lists),
    )
    kept = tuple((term, types[term]) for term in rule.terms() if term in types)
    return parameterise(replace(rule, types=kept), domain)


def _linked(rule: Rule) -> set[int]:
    """The positions in a rule's choice whose variables its conditions tie to its goal."""
    assert rule.goal is not None
    known = set(rule.goal.args)
    # A negated atom holds of nearly all objects, so it ties none.
    for atom in _outwards([a for a in rule.state if not is_negated(a)], set(known)):
        if not known.isdisjoint(atom.args):
            known.update(atom.args)
    return {position for position, term in enumerate(rule.choice.args) if term in known}


def _unified(mine: Atom, theirs: Atom, terms: Terms | None) -> Terms | None:
    """`terms` with the pairs of variables that make two atoms equal. No variable is used twice."""
    if terms is None or mine.predicate != theirs.predicate:
        return None
    more = dict(terms)
    for a, b in zip(mine.args, theirs.args, strict=True):
        if a in more or not is_variable(a):
            if more.get(a, a) != b:
                return None
        elif is_variable(b) and b not in more.values():
            more[a] = b
        else:
            return None
    return more


def _outwards(atoms: Sequence[Atom], known: set[str]) -> Iterator[Atom]:
    """The atoms, each as close as can be to the variables of those before it."""
    left = list(atoms)
    while left:
        atom = min(left, key=lambda a: (known.isdisjoint(a.args), len(set(a.args) - known)))
        left.remove(atom)
        known.update(atom.args)
        yield atom


def _common_type(first: Type, second: Type, domain: Domain) -> Type:
    shared = domain.ancestors[first[0]] & domain.ancestors[second[0]]
    return (max(sorted(shared), key=lambda name: len(domain.ancestors[name])),)


def specialisations(rule: Rule, origin: Rule, domain: Domain) -> Iterator[Rule]:
    """Ever more specific rules up to `origin`: its conditions come back, then its types."""
    terms = embedding(rule, origin, domain)
    if terms is not None:
        lifted = {terms[name]: type_ for name, type_ in rule.types if name in terms}
        types = dict(origin.types) | lifted
        state = [atom.bind(terms) for atom in rule.state]
        dropped = [atom for atom in origin.state if atom not in state]
        for atom in _outwards(dropped, set(terms.values())):
            state.append(atom)
            draft = replace(origin, state=tuple(state))
            kept = tuple((term, types[term]) for term in draft.terms() if term in types)
            yield parameterise(replace(draft, types=kept), domain)
    yield origin
