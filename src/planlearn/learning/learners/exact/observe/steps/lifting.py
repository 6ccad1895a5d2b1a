"""One set of lifted effects for the changes of an action's steps."""

from collections.abc import Collection, Iterator, Sequence
from itertools import islice

from planlearn.learning.formulas import Literal
from planlearn.learning.learners.exact.observe.steps.transitions import (
    MAX_BINDINGS,
    Transition,
    extended,
    spread,
    unified,
)
from planlearn.pddl.model import Action, Atom, Binding

SAMPLE = 60  # steps on which the effects are chosen
MAX_LIFTINGS = 200  # tried for the changes of one step
MAX_FAILURES = 5  # steps whose changes could not be taken in, before the search ends
Effects = tuple[Literal, ...]


def lifted_effects(action: Action, steps: Sequence[Transition]) -> Effects:
    """Start from the step that shows most, and take in each step that does not fit yet."""
    shown = {name for one in steps for name in one.given(action)}
    sample = sorted(spread(steps, SAMPLE), key=lambda one: _detail(action, one), reverse=True)
    effects: Effects = ()
    misfits, failures = [one for one in sample if one.changes], 0
    for one in sample:
        if one not in misfits or failures == MAX_FAILURES:
            continue
        known = effects
        for option in islice(_liftings(action, known, one, shown), MAX_LIFTINGS):
            if explaining(action, option, one):
                unexplained = (other for other in sample if not explaining(action, option, other))
                left = list(islice(unexplained, len(misfits)))
                if len(left) < len(misfits):
                    effects, misfits = option, left
            if not misfits:
                return effects
        failures += effects == known
    return effects


def explaining(action: Action, effects: Effects, one: Transition) -> list[Binding]:
    """The bindings of the effects' parameters under which they lead to the next state."""
    ranges = one.objects.ranges(action)
    bindings = [one.given(action)] if all(ranges.values()) else list[Binding]()
    for change in one.changes:
        bindings = [
            b for binding in bindings for b in _making(action, effects, one, change, binding)
        ]
        if len(bindings) > MAX_BINDINGS:
            return []
    bindings = list({frozenset(binding.items()): binding for binding in bindings}.values())
    added = [atom for atom, adds in effects if adds]
    for atom in added:
        bindings = one.after.allowing(bindings, atom, ranges)
    for atom in (atom for atom, adds in effects if not adds):
        wider = (b for binding in bindings for b in extended(binding, atom.args, ranges))
        bindings = [
            binding
            for binding in islice(wider, MAX_BINDINGS + 1)
            if not one.after.value(ground := atom.bind(binding))
            or any(ground == other.bind(binding) for other in added)
        ]
        if next(wider, None):
            return []
    return bindings


def _making(
    action: Action, effects: Effects, one: Transition, change: Literal, binding: Binding
) -> Iterator[Binding]:
    """The extensions of a binding under which some effect makes the change."""
    for atom, adds in effects:
        if adds == change.positive and atom.predicate == change.atom.predicate:
            wider = unified(atom, change.atom, binding, one.objects.ranges(action))
            if wider is not None:
                yield wider


def _detail(action: Action, one: Transition) -> tuple[int, int, int]:
    given = one.given(action)
    objects = {name for atom, _ in one.changes for name in atom.args}
    return len(one.changes), len(objects), len(objects.intersection(given.values()))


def _liftings(
    action: Action, effects: Effects, one: Transition, shown: Collection[str]
) -> Iterator[Effects]:
    """The effects with new ones for the changes of a step. Those with fewer parameters come first.

    `shown` are the parameters that some step gives an argument.
    """
    signature, ranges = one.objects.world.domain, one.objects.ranges(action)
    types, budget = dict(action.parameters), iter(range(100 * MAX_LIFTINGS))
    narrow_first = sorted(types, key=lambda name: len(ranges[name]))

    def terms(name: str, binding: Binding, own: Effects, repeats: int) -> Iterator[tuple[str, int]]:
        """What an object may be called, each with the repeats that are then left."""
        bound = [term for term in binding if binding[term] == name]
        yield from ((term, repeats) for term in bound)
        used, offered = {term for atom, _ in own for term in atom.args}, set()
        for term in narrow_first if repeats or not bound else ():
            # Parameters of one type that nothing tells apart yet are interchangeable.
            kind = term if term in shown or term in used else types[term]
            if term not in binding and name in ranges[term] and kind not in offered:
                offered.add(kind)
                yield term, repeats - bool(bound)
        if name in signature.constants:
            yield name, repeats

    def lift(
        done: int, args: tuple[str, ...], binding: Binding, own: Effects, repeats: int
    ) -> Iterator[Effects]:
        if next(budget, None) is None:
            return
        if done == len(one.changes):
            yield from [own] * (not repeats)
            return
        atom, adds = change = one.changes[done]
        for wider in () if args else _making(action, effects, one, change, binding):
            yield from lift(done + 1, (), wider, own, repeats)
        if len(args) < len(atom.args):
            name = atom.args[len(args)]
            for term, left in terms(name, binding, own, repeats):
                wider = {**binding, term: name} if term in types else binding
                yield from lift(done, (*args, term), wider, own, left)
        elif (new := Literal(Atom(atom.predicate, args), adds)) not in own:
            yield from lift(done + 1, (), binding, (*own, new), repeats)

    # A repeat is an object that stands for a second parameter.
    objects = {name for atom, _ in one.changes for name in atom.args}
    if len(objects.difference(signature.constants)) <= len(types):
        for repeats in range(len(types) + 1):
            yield from lift(0, (), one.given(action), effects, repeats)
