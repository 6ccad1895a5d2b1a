"""A step with the states around it, and the bindings of parameters that those states allow."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import prod

from planlearn.learning.formulas import Literal
from planlearn.pddl.model import Action, Atom, Binding, Domain, Step, Type
from planlearn.pddl.simulator import World
from planlearn.traces.model import Observation, Trace
from planlearn.traces.steps import UNKNOWN

MAX_BINDINGS = 5_000  # of one step; with more, it counts as having none
Ranges = Mapping[str, frozenset[str]]  # the objects that each parameter may take


class Objects:
    """The objects of one trace, by the parameters that they may fill."""

    def __init__(self, signature: Domain, objects: Mapping[str, Type]) -> None:
        self.world = World(signature, objects)
        self._ranges: dict[str, Ranges] = {}

    def ranges(self, action: Action) -> Ranges:
        if action.name not in self._ranges:
            self._ranges[action.name] = {p.name: self._range(p.type) for p in action.parameters}
        return self._ranges[action.name]

    def _range(self, type_: Type) -> frozenset[str]:
        # Undeclared objects are typed by their use, which without arguments may be too general.
        domain = self.world.domain
        wider = (
            name
            for name, own in self.world.objects.items()
            if name not in domain.constants and domain.is_subtype(type_, own)
        )
        return frozenset(self.world.instances(type_) or wider)


@dataclass(frozen=True, eq=False)
class Known:
    """What is known of a state: its observation, and the first state's static facts."""

    seen: Observation
    first: Observation
    static: frozenset[str]

    def source(self, predicate: str) -> Observation:
        return self.first if self.first.complete and predicate in self.static else self.seen

    def value(self, atom: Atom) -> bool | None:
        return self.source(atom.predicate).value(atom)

    @cached_property
    def facts(self) -> Mapping[str, list[Atom]]:
        found: dict[str, list[Atom]] = {}
        for atom in sorted(self.seen.true | {a for a in self.first.true if self.value(a)}):
            found.setdefault(atom.predicate, []).append(atom)
        return found

    def allowing(self, bindings: Iterable[Binding], atom: Atom, ranges: Ranges) -> list[Binding]:
        """The bindings, extended to the atom's parameters, under which it may be true."""
        found: list[Binding] = []
        source = self.source(atom.predicate)
        for binding in bindings:
            if source.complete and any(t in ranges and t not in binding for t in atom.args):
                facts = self.facts.get(atom.predicate, ())
                options = (unified(atom, fact, binding, ranges) for fact in facts)
                found += [option for option in options if option is not None]
            else:
                wider = extended(binding, atom.args, ranges)
                found += [one for one in wider if source.value(atom.bind(one)) is not False]
            if len(found) > MAX_BINDINGS:
                return []
        return found


@dataclass(frozen=True, eq=False)
class Transition:
    trace: int
    time: int
    step: Step
    objects: Objects
    before: Known
    after: Known
    ignored: frozenset[str] = frozenset()  # predicates whose changes do not count

    @property
    def is_complete(self) -> bool:
        """Whether every change shows."""
        return self.before.seen.complete and self.after.seen.complete

    @cached_property
    def changes(self) -> tuple[Literal, ...]:
        """Deletes first, so that they get the earlier parameters, as in `?from ?to`."""
        before, after = self.before.seen, self.after.seen
        gone = [Literal(a, False) for a in before.true - after.true if after.value(a) is False]
        added = [Literal(a) for a in after.true - before.true if before.value(a) is False]
        both = (*sorted(gone), *sorted(added))
        return tuple(change for change in both if change.atom.predicate not in self.ignored)

    @property
    def stray_changes(self) -> list[Atom]:
        """Those that are left if the step's arguments are the objects that change most."""
        signature = self.objects.world.domain
        arity = len(self.step.args)
        if self.step.action == UNKNOWN:
            arity = max(len(action.parameters) for action in signature.actions.values())
        counts = Counter(name for atom, _ in self.changes for name in atom.args)
        objects = [name for name, _ in counts.most_common() if name not in signature.constants]
        others = set(objects[arity:])
        return [atom for atom, _ in self.changes if not others.isdisjoint(atom.args)]

    @cached_property
    def shape(self) -> object:
        """The changes, whatever the objects are called."""
        places: dict[str, list[tuple[str, bool, int]]] = {}
        for atom, adds in self.changes:
            for place, name in enumerate(("", *atom.args)):
                places.setdefault(name, []).append((atom.predicate, adds, place))
        return tuple(sorted(tuple(sorted(own)) for own in places.values()))

    def given(self, action: Action) -> dict[str, str]:
        """The arguments that were seen."""
        pairs = zip(action.parameters, self.step.args, strict=False)
        return {parameter.name: arg for parameter, arg in pairs if arg != UNKNOWN}


def transitions_of(signature: Domain, traces: Sequence[Trace]) -> list[Transition]:
    static = frozenset(signature.predicates).difference(*map(_changing, traces))
    found = []
    for number, trace in enumerate(traces):
        objects = Objects(signature, trace.objects)
        states = [Known(seen, trace.states[0], static) for seen in trace.observations()]
        for time, step in enumerate(trace.steps):
            found.append(Transition(number, time, step, objects, states[time], states[time + 1]))
    return found


def _changing(trace: Trace) -> set[str]:
    states = trace.observations()
    true = frozenset[Atom]().union(*(state.true for state in states))
    return {
        atom.predicate
        for state in states
        for atom in (true - state.true if state.complete else true & state.false)
    }


def unified(lifted: Atom, ground: Atom, binding: Binding, ranges: Ranges) -> Binding | None:
    """The binding, extended so that it makes one atom the other."""
    wider = dict(binding)
    for term, name in zip(lifted.args, ground.args, strict=True):
        if term not in ranges:
            if term != name:
                return None
        elif name not in ranges[term] or wider.setdefault(term, name) != name:
            return None
    return wider


def extended(binding: Binding, terms: Iterable[str], ranges: Ranges) -> Iterator[Binding]:
    """Every way to bind the parameters among the terms."""
    free = [term for term in dict.fromkeys(terms) if term in ranges and term not in binding]
    if not free:
        yield binding
    elif prod(len(ranges[term]) for term in free) <= MAX_BINDINGS:
        for names in product(*(sorted(ranges[term]) for term in free)):
            yield {**binding, **dict(zip(free, names, strict=True))}


def spread(transitions: Sequence[Transition], count: int) -> list[Transition]:
    """At most so many, evenly spaced within each shape, and with rare shapes kept."""
    shapes = by_shape(transitions)
    ranked = [
        (number * 0.618034 % 1 * len(own), one)  # the golden ratio spaces every prefix evenly
        for own in shapes
        for number, one in enumerate(own)
    ]
    return [one for _, one in sorted(ranked, key=lambda pair: pair[0])[:count]]


def by_shape(transitions: Iterable[Transition]) -> list[list[Transition]]:
    groups: dict[object, list[Transition]] = {}
    for one in transitions:
        groups.setdefault(one.shape, []).append(one)
    return list(groups.values())
