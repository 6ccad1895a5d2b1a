"""A STRIPS problem, grounded only where the search asks: goal by goal, operator by operator."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property

from planlearn.errors import InputError
from planlearn.pddl.matching.query import TooManyMatchesError
from planlearn.pddl.matching.store import Store
from planlearn.pddl.model import Action, Atom, Domain, Formula, Problem, Step, Type, fluents_of
from planlearn.pddl.simulator import World
from planlearn.planning.instances import Args, Instances, picker
from planlearn.planning.strips import (
    NOT,
    is_negated,
    literal_of,
    literals,
    opposite,
    require_strips,
    unsigned,
)

# A predicate alone, or with a position and the object there.
Key = str | tuple[str, int, str]


class Fact:
    """A ground literal that actions may change. A state is the sum of its true atoms' bits."""

    __slots__ = ("atom", "bindings", "bit", "operators")

    def __init__(self, predicate: str, args: Args, bit: int) -> None:
        self.atom, self.bit = Atom(predicate, args), bit
        self.operators: list[str] | None = None
        self.bindings: dict[str, dict[Args, None]] = {}


class Operator:
    """A ground action, without its static preconditions. It `achieves` negated atoms too."""

    __slots__ = ("achieves", "adds", "keeps", "needs", "preconditions", "step")

    def __init__(
        self, step: Step, preconditions: Sequence[Fact], adds: int, deletes: int, negations: int
    ) -> None:
        self.achieves = adds | (deletes & ~adds) << 1 & negations if negations else adds
        self.step, self.preconditions = step, preconditions
        self.needs, self.adds, self.keeps = bits(preconditions), adds, ~deletes


class View:
    """The facts of a predicate with objects of given types at given positions, as they grow."""

    __slots__ = ("mask", "members")

    def __init__(self, members: Sequence[tuple[int, frozenset[str]]]) -> None:
        self.mask, self.members = 0, members

    def offer(self, fact: Fact) -> None:
        for position, members in self.members:
            if fact.atom.args[position] not in members:
                return
        self.mask |= fact.bit


def bits(facts: Sequence[Fact]) -> int:
    mask = 0
    for fact in facts:
        mask |= fact.bit
    return mask


class Space:
    """The facts and operators met so far, with the indexes that rules use."""

    def __init__(self, domain: Domain, problem: Problem) -> None:
        require_strips(domain, problem.goal)
        self.domain, self.problem = domain, problem
        self.world = World(domain, problem.objects)
        self.fluents = fluents_of(domain)
        conditions = [part for action in domain.actions.values() for part in action.preconditions]
        wanted = filter(is_negated, self.changing([*conditions, *problem.goal]))
        self._negated = {unsigned(literal).predicate for literal in wanted}
        self.negations = 0  # the bits of negated atoms. Each follows the bit of its atom
        self.facts: list[Fact] = []
        self.known: dict[tuple[str, Args], Fact] = {}
        self.masks: dict[Key, int] = {}
        self.static: dict[Key, list[Args]] = {}
        self._operators: dict[tuple[str, Args], Operator] = {}
        self._views: dict[str, dict[object, View]] = {
            sign + name: {} for name in domain.predicates for sign in ("", NOT)
        }
        self._members: dict[Type, frozenset[str]] = {}
        self._schemas = {name: _Schema(action, self) for name, action in domain.actions.items()}
        self._adders: dict[str, list[tuple[_Schema, Atom]]] = {}
        for schema in self._schemas.values():
            for atom in (*schema.adds, *map(opposite, schema.deletes)):
                self._adders.setdefault(atom.predicate, []).append((schema, atom))
        self.init = 0
        for atom in sorted(problem.init):
            if atom.predicate in self.fluents:
                self.init |= self.fact(*atom).bit
            else:
                for key in _keys(*atom):
                    self.static.setdefault(key, []).append(atom.args)
        self.goals = [self.fact(*literal) for literal in self.changing(problem.goal)]
        self.goal = bits(self.goals)
        fixed = (part for part in problem.goal if not self.changing([part]))
        self.static_goals_hold = all(self.world.holds(part, problem.init, {}) for part in fixed)

    @cached_property
    def static_store(self) -> Store:
        atoms = [atom for atom in self.problem.init if atom.predicate not in self.fluents]
        return Store(self.world, atoms)

    def changing(self, parts: Sequence[Formula]) -> list[Atom]:
        """The literals among some conjuncts that actions may change."""
        return [one for one in literals(parts) if unsigned(one).predicate in self.fluents]

    def literals(self, state: int) -> int:
        """The facts met so far that hold in a state. States leave out the negated atoms, since
        more of those are met as the search goes on.
        """
        return state | ~state << 1 & self.negations if self.negations else state

    def members(self, type_: Type) -> frozenset[str]:
        if type_ not in self._members:
            self._members[type_] = frozenset(self.world.instances(type_))
        return self._members[type_]

    def fact(self, predicate: str, args: Args) -> Fact:
        """A fact that rules may look for, as it can now become true or pending."""
        fact = self.numbered(predicate, args)
        masks, bit = self.masks, fact.bit
        if not masks.get(predicate, 0) & bit:
            for key in _keys(predicate, args):
                masks[key] = masks.get(key, 0) | bit
            for view in self._views[predicate].values():
                view.offer(fact)
        return fact

    def numbered(self, predicate: str, args: Args) -> Fact:
        """A fact with its bit. Most are only compared with states, so they are in no index."""
        fact = self.known.get((predicate, args))
        if fact is None:
            name = predicate.removeprefix(NOT)
            fact = self._number(name, args)
            if name in self._negated:
                self.negations |= self._number(NOT + name, args).bit
                return self.known[predicate, args]
        return fact

    def _number(self, predicate: str, args: Args) -> Fact:
        fact = self.known[predicate, args] = Fact(predicate, args, 1 << len(self.facts))
        self.facts.append(fact)
        return fact

    def view(self, predicate: str, types: tuple[tuple[int, Type], ...]) -> View:
        views = self._views.setdefault(predicate, {})
        if types not in views:
            views[types] = View([(position, self.members(type_)) for position, type_ in types])
            for fact in self.facts_in(self.masks.get(predicate, 0)):
                views[types].offer(fact)
        return views[types]

    def facts_in(self, mask: int) -> Iterator[Fact]:
        while mask:
            fact = self.facts[mask.bit_length() - 1]
            mask ^= fact.bit
            yield fact

    def operators(self, goal: Fact) -> list[str]:
        """The actions with an effect that fits a goal, in the order of the domain file."""
        if goal.operators is None:
            adders = self._adders.get(goal.atom.predicate, ())
            names = (s.name for s, atom in adders if s.unify(atom, goal.atom.args) is not None)
            goal.operators = list(dict.fromkeys(names))
        return goal.operators

    def bindings(self, goal: Fact, name: str) -> dict[Args, None]:
        """The arguments with which an action achieves a goal and its static preconditions hold."""
        if name not in goal.bindings:
            rows = []
            for schema, atom in self._adders[goal.atom.predicate]:
                bound = schema.unify(atom, goal.atom.args) if schema.name == name else None
                if bound is not None:
                    rows += schema.completions(bound)
            if is_negated(goal.atom):  # an atom that is both deleted and added stays true
                rows = [r for r in rows if not self._schemas[name].is_added(unsigned(goal.atom), r)]
            goal.bindings[name] = dict.fromkeys(sorted(rows))
        return goal.bindings[name]

    def needs(self, name: str) -> Mapping[Args, int]:
        """The bits of an action's preconditions by its arguments, found as they are asked for."""
        return self._schemas[name].needs

    def operator(self, name: str, args: Args) -> Operator:
        operator = self._operators.get((name, args))
        if operator is None:
            operator = self._operators[name, args] = self._schemas[name].ground(args)
        return operator


def _keys(predicate: str, args: Args) -> list[Key]:
    return [predicate, *[(predicate, position, arg) for position, arg in enumerate(args)]]


class _Needs(dict[Args, int]):
    def __init__(self, compute: Callable[[Args], int]) -> None:
        self.compute = compute

    def __missing__(self, args: Args) -> int:
        mask = self[args] = self.compute(args)
        return mask


class _Schema:
    """An action, arranged for finding and grounding its instances."""

    def __init__(self, action: Action, space: Space) -> None:
        self.action, self.name, self.space = action, action.name, space
        self.ranges = {name: space.members(type_) for name, type_ in action.parameters}
        needs = space.changing(action.preconditions)
        self.static = [part for part in action.preconditions if literal_of(part) not in needs]
        self.adds = [effect.atom for effect in action.effects if effect.adds]
        self.deletes = deletes = [effect.atom for effect in action.effects if not effect.adds]
        self.atoms = list(dict.fromkeys(needs + self.adds + deletes))
        terms = list(dict.fromkeys([*self.ranges, *(t for a in self.atoms for t in a.args)]))
        self.constants = tuple(terms[len(self.ranges) :])
        self.patterns = [(a.predicate, picker(list(map(terms.index, a.args)))) for a in self.atoms]
        self.parts = [list(map(self.atoms.index, part)) for part in (needs, self.adds, deletes)]
        self.needs = _Needs(self._needs)

    def _needs(self, args: Args) -> int:
        terms, mask = args + self.constants, 0
        for number in self.parts[0]:
            predicate, pick = self.patterns[number]
            mask |= self.space.numbered(predicate, pick(terms)).bit
        return mask

    def ground(self, args: Args) -> Operator:
        terms, fact = args + self.constants, self.space.fact
        facts = [fact(predicate, pick(terms)) for predicate, pick in self.patterns]
        needs, adds, deletes = self.parts
        added = deleted = 0
        for number in adds:
            added |= facts[number].bit
        for number in deletes:
            deleted |= facts[number].bit
        preconditions = list(dict.fromkeys([facts[number] for number in needs]))
        return Operator(Step(self.name, args), preconditions, added, deleted, self.space.negations)

    def is_added(self, atom: Atom, args: Args) -> bool:
        binding = dict(zip(self.ranges, args, strict=True))
        return any(add.bind(binding) == atom for add in self.adds)

    def unify(self, effect: Atom, args: Args) -> dict[str, str] | None:
        """The binding under which an effect has these arguments, or None if there is none."""
        bound: dict[str, str] = {}
        for term, arg in zip(effect.args, args, strict=True):
            if term not in self.ranges:
                if term != arg:
                    return None
            elif bound.setdefault(term, arg) != arg or arg not in self.ranges[term]:
                return None
        return bound

    @cached_property
    def _instances(self) -> Instances:
        return Instances(self.space.static_store, self.action, self.static)

    def completions(self, bound: dict[str, str]) -> list[Args]:
        """The arguments that extend a binding, and for which the static preconditions hold."""
        row = self.space.static_store.row(bound.values())
        try:
            return self._instances.matching(tuple(bound), [row])
        except TooManyMatchesError as error:
            raise InputError(
                f"action '{self.name}' has {error.count:,} or more choices of arguments "
                f"for one goal; the limit is {error.limit:,}"
            ) from None
