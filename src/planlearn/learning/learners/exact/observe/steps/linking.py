"""Binding the parameters that no change shows, through the facts that always hold of them."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, islice
from math import log, prod
from typing import NamedTuple

from planlearn.learning.learners.exact.language.atoms import atoms_over, is_wide, repeats_a_term
from planlearn.learning.learners.exact.observe.steps import lifting
from planlearn.learning.learners.exact.observe.steps.transitions import Transition, spread, unified
from planlearn.pddl.model import Action, Atom, Binding, Domain

SAMPLE = 100  # steps on which the links are chosen
VAGUE = 100  # bindings of the effects, beyond which a step is left out of that choice
BEAM = 6
MAX_ATOMS = 2_000  # of one predicate over an action's parameters
Options = Mapping[Transition, list[Binding]]  # those of one step bind the same parameters


class Schema(NamedTuple):
    """A sketch of an action, good enough to recognise its steps."""

    action: Action
    effects: lifting.Effects
    links: tuple[Atom, ...]  # true before every step; those that narrow the arguments come first

    def bindings(self, one: Transition) -> tuple[list[Binding], int]:
        """Those that explain a step, and how many links had to be given up for them."""
        bindings, broken = lifting.explaining(self.action, self.effects, one), 0
        for atom in self.links if bindings else ():
            narrower = one.before.allowing(bindings, atom, one.objects.ranges(self.action))
            bindings, broken = narrower or bindings, broken + (not narrower)
        return bindings, broken


class _Node(NamedTuple):
    entropy: float
    links: tuple[Atom, ...]
    options: Options
    atoms: list[Atom]  # that may yet hold with the links


def schema_of(action: Action, steps: Sequence[Transition]) -> Schema:
    """A beam search for the few atoms that best determine the arguments."""
    effects = lifting.lifted_effects(action, steps)
    found = ((one, lifting.explaining(action, effects, one)) for one in spread(steps, SAMPLE))
    options: Options = {one: bindings for one, bindings in found if 0 < len(bindings) <= VAGUE}
    signature = steps[0].objects.world.domain
    atoms = [atom for atom in _atoms(signature, action) if _is_seen(action, options, atom)]
    beam, ends = [_Node(_entropy(action, options), (), options, atoms)], []
    while beam:
        children: dict[frozenset[Atom], _Node] = {}
        for node in beam:
            own = _children(action, node)
            narrower = [child for child in own if child.entropy < node.entropy]
            children |= {frozenset(child.links): child for child in narrower}
            if not narrower:
                ends.append((node.entropy, (*node.links, *(child.links[-1] for child in own))))
        beam = sorted(children.values(), key=lambda node: node.entropy)[:BEAM]
    return Schema(action, effects, min(ends, key=lambda end: (end[0], -len(end[1])))[1])


def _children(action: Action, node: _Node) -> list[_Node]:
    known, narrowed = _copies(action, node.options), {}
    for atom in node.atoms:
        if own := _narrowed(action, node.options, atom):
            # A parameter that copies another satisfies every atom that the other does.
            for a, b in _copies(action, own) - known:
                own = {one: [each for each in own[one] if each[a] != each[b]] for one in own}
            if all(own.values()):
                narrowed[atom] = own
    return [
        _Node(_entropy(action, own), (*node.links, atom), own, [a for a in narrowed if a != atom])
        for atom, own in narrowed.items()
    ]


def _atoms(signature: Domain, action: Action) -> Iterator[Atom]:
    for predicate in signature.predicates:
        for atom in islice(atoms_over(signature, predicate, action.parameters), MAX_ATOMS):
            if not repeats_a_term(atom) and not is_wide(signature, action.parameters, atom):
                yield atom


def _is_seen(action: Action, options: Options, atom: Atom) -> bool:
    """Whether it was seen true before some step. In partial states, nearly any atom may be true."""
    return any(
        unified(atom, fact, binding, one.objects.ranges(action)) is not None
        for one, bindings in options.items()
        for binding in bindings
        for fact in one.before.facts.get(atom.predicate, ())
    )


def _narrowed(action: Action, options: Options, atom: Atom) -> Options | None:
    narrower = {}
    for one, bindings in options.items():
        narrower[one] = one.before.allowing(bindings, atom, one.objects.ranges(action))
        if not narrower[one]:
            return None
    return narrower


def _entropy(action: Action, options: Options) -> float:
    """The logarithm of the number of ways to give all the steps their arguments."""
    total = 0.0
    for one, bindings in options.items():
        ranges = one.objects.ranges(action)
        total += log(len(bindings) * prod(len(ranges[p]) for p in ranges if p not in bindings[0]))
    return round(total, 6)


def _copies(action: Action, options: Options) -> set[tuple[str, str]]:
    """The pairs of parameters that could be equal in every step."""
    return {
        (a, b)
        for (a, _), (b, _) in combinations(action.parameters, 2)
        if all(any(one.get(a, a) == one.get(b, b) for one in own) for own in options.values())
    }
