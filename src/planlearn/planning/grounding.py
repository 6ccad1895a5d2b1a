"""From a domain and a problem to a ground task, keeping only what can be reached."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, partial
from math import prod
from typing import TypeVar

from planlearn.errors import InputError
from planlearn.pddl.matching.query import TooManyMatchesError
from planlearn.pddl.matching.store import Row, Store
from planlearn.pddl.model import (
    Action,
    And,
    Atom,
    Binding,
    Domain,
    Effect,
    Exists,
    Forall,
    Formula,
    Imply,
    Not,
    Or,
    Problem,
    State,
    Step,
    Type,
    fluents_of,
    subformulas,
)
from planlearn.pddl.simulator import World
from planlearn.planning.instances import Args, Instances, picker
from planlearn.planning.task import ALWAYS, Change, Condition, Operator, Task, all_of, any_of

MAX_STEPS = 100_000
MAX_CHANGES = 300_000  # of all operators, one for each condition of their effects
MAX_LITERALS = 2_000_000  # evaluated, with quantifiers expanded
MAX_BITS = 2**32  # in all the sets of facts of a task

T = TypeVar("T")


def applicable_steps(domain: Domain, objects: Mapping[str, Type], state: State) -> list[Step]:
    """Every step whose preconditions hold in a state, sorted.

    Raises `InputError` if there are too many to list.
    """
    grounder = _Grounder(World(domain, objects), state)
    store = Store(grounder.world, state)
    steps = []
    for action in domain.actions.values():
        instances = grounder.instances(store, action, action.preconditions)
        steps += [Step(action.name, args) for args in _new_matches(action, instances, None)]
    return sorted(steps)


def ground(domain: Domain, problem: Problem) -> Task:
    """The task of a problem, with facts and operators in a fixed order.

    Raises `InputError` if it is too large.
    """
    grounder = _Grounder(World(domain, problem.objects), problem.init)
    steps, added, deleted = grounder.explore()
    facts = sorted((added - problem.init) | (deleted & problem.init))
    grounder.number(facts)
    operators = [
        operator
        for name in sorted(steps)
        for operator in grounder.operators(domain.actions[name], sorted(steps[name]))
    ]
    grounder.spend(grounder.size(And(problem.goal)))
    goal = grounder.condition(And(problem.goal), {})
    init = sum(1 << number for number, atom in enumerate(facts) if atom in problem.init)
    return Task(tuple(facts), init, goal, tuple(operators))


def _atoms(formula: Formula) -> list[Atom]:
    return [part for part in subformulas(formula) if isinstance(part, Atom)]


def _whole(effect: Effect) -> Formula:
    """A formula with the terms and the size of an effect."""
    return Forall(effect.variables, And((effect.atom, *effect.condition)))


def _refuse_over(limit: int, count: int, what: str) -> None:
    if count > limit:
        raise InputError(f"the problem is too large to ground: it has over {limit:,} {what}")


class _Grounder:
    """Grounds each precondition and effect once for each value of the parameters that it names."""

    def __init__(self, world: World, init: State) -> None:
        self.world, self.init = world, init
        self.fluents = fluents_of(world.domain)
        self.numbers: dict[Atom, int] = {}
        self.literals = self.sets = self.effects = 0

    def spend(self, literals: int) -> None:
        self.literals += literals
        _refuse_over(MAX_LITERALS, self.literals, "ground literals")

    def store(self, sets: int) -> None:
        self.sets += sets
        _refuse_over(MAX_BITS, self.sets * len(self.numbers), "pairs of a fact and a condition")

    def number(self, facts: Sequence[Atom]) -> None:
        self.numbers = {atom: number for number, atom in enumerate(facts)}

    def size(self, formula: Formula) -> int:
        """How many literals a formula has once its quantifiers are expanded."""
        match formula:
            case Atom():
                return 1
            case Not(part):
                return self.size(part)
            case And(parts) | Or(parts):
                return 1 if not parts else sum(map(self.size, parts))
            case Imply(antecedent, consequent):
                return self.size(antecedent) + self.size(consequent)
            case Exists(variables, part) | Forall(variables, part):
                return prod(len(self.world.instances(v.type)) for v in variables) * self.size(part)

    def memoised(
        self, action: Action, formula: Formula, compute: Callable[[Binding], T]
    ) -> tuple[tuple[str, ...], Callable[[Args], T]]:
        """The parameters that a formula names, and `compute` as a function of their values."""
        terms = {term for atom in _atoms(formula) for term in atom.args}
        names = tuple(parameter.name for parameter in action.parameters if parameter.name in terms)
        size = self.size(formula)

        @cache
        def of_values(values: Args) -> T:
            self.spend(size)
            self.store(size)
            return compute(dict(zip(names, values, strict=True)))

        return names, of_values

    def per_step(
        self, action: Action, formula: Formula, compute: Callable[[Binding], T]
    ) -> Callable[[Iterable[Args]], Iterable[T]]:
        """`compute` as a function from the arguments of many steps to its result for each."""
        names, of_values = self.memoised(action, formula, compute)
        values = picker([n for n, v in enumerate(action.parameters) if v.name in names])
        return lambda rows: map(of_values, map(values, rows))

    def instances(self, store: Store, action: Action, parts: Iterable[Formula]) -> Instances:
        """The parts that are no literals are evaluated in the initial state."""

        def evaluator(part: Formula) -> tuple[Args, Callable[[Args], bool]]:
            return self.memoised(action, part, partial(self.world.holds, part, self.init))

        return Instances(store, action, parts, evaluator)

    def relaxed_preconditions(self, action: Action) -> list[Formula]:
        """Those that still count if nothing is deleted: the atoms, and all that is static."""
        atoms: list[Formula] = [part for part in action.preconditions if isinstance(part, Atom)]
        others = [part for part in action.preconditions if not isinstance(part, Atom)]
        return atoms + self.static(others)

    def static(self, parts: Iterable[Formula]) -> list[Formula]:
        return [p for p in parts if all(a.predicate not in self.fluents for a in _atoms(p))]

    def touched(self, effect: Effect, static: list[Formula], outer: Binding) -> list[Atom]:
        """The atoms that an effect may change, judged by the static parts of its condition."""
        return [
            effect.atom.bind(binding)
            for binding in self.world.bindings(effect.variables, outer)
            if not static or all(self.world.holds(part, self.init, binding) for part in static)
        ]

    def explore(self) -> tuple[dict[str, set[Args]], set[Atom], set[Atom]]:
        """The steps that may be reached if nothing is deleted, and what they may add and delete."""
        actions = self.world.domain.actions.values()
        reached = Store(self.world, self.init)
        instances = {
            a.name: self.instances(reached, a, self.relaxed_preconditions(a)) for a in actions
        }
        effects = {
            a.name: [
                self.per_step(a, _whole(e), partial(self.touched, e, self.static(e.condition)))
                for e in a.effects
            ]
            for a in actions
        }
        steps: dict[str, set[Args]] = {action.name: set() for action in actions}
        added: set[Atom] = set()
        deleted: set[Atom] = set()
        latest: dict[str, list[Row]] | None = None
        while True:
            fresh: set[Atom] = set()
            for action in actions:
                found = _new_matches(action, instances[action.name], latest)
                rows = sorted(found - steps[action.name])
                steps[action.name].update(rows)
                _refuse_over(MAX_STEPS, sum(map(len, steps.values())), "ground actions")
                for effect, touched in zip(action.effects, effects[action.name], strict=True):
                    (fresh if effect.adds else deleted).update(*touched(rows))
            news = fresh - added - self.init
            added |= fresh
            if not news:
                return steps, added, deleted
            latest = {}
            for fact in map(reached.fact, news):
                reached.set(fact, True)
                predicate, row = fact
                latest.setdefault(predicate, []).append(row)

    def condition(self, formula: Formula, binding: Binding, sign: bool = True) -> Condition | None:
        """A formula, or its negation, over the numbered facts. None if it never holds."""
        match formula:
            case Atom():
                atom = formula.bind(binding)
                if (number := self.numbers.get(atom)) is not None:
                    return Condition(1 << number) if sign else Condition(0, 1 << number)
                true = atom.args[0] == atom.args[1] if atom.predicate == "=" else atom in self.init
                return ALWAYS if true == sign else None
            case Not(part):
                return self.condition(part, binding, not sign)
            case Imply(antecedent, consequent):
                return self.condition(Or((Not(antecedent), consequent)), binding, sign)
            case And(parts) | Or(parts):
                ground_parts = (self.condition(part, binding, sign) for part in parts)
            case Exists(variables, part) | Forall(variables, part):
                bindings = self.world.bindings(variables, binding)
                ground_parts = (self.condition(part, inner, sign) for inner in bindings)
        return (all_of if isinstance(formula, And | Forall) == sign else any_of)(ground_parts)

    def changes(self, effect: Effect, outer: Binding) -> list[Change]:
        found = []
        for binding in self.world.bindings(effect.variables, outer):
            if (number := self.numbers.get(effect.atom.bind(binding))) is None:
                # The atom never changes: any step that could change it would have numbered it.
                continue
            when = self.condition(And(effect.condition), binding) if effect.condition else ALWAYS
            if when is not None:
                fact = 1 << number
                found.append(Change(when, fact, 0) if effect.adds else Change(when, 0, fact))
        return found

    def operators(self, action: Action, rows: list[Args]) -> list[Operator]:
        needs = [
            self.per_step(action, part, partial(self.condition, part))(rows)
            for part in action.preconditions
        ]
        preconditions = {
            row: precondition
            for row, *parts in zip(rows, *needs, strict=True)
            if (precondition := all_of(parts)) is not None
        }
        effects = [
            self.per_step(action, _whole(effect), partial(self.changes, effect))(preconditions)
            for effect in action.effects
        ]
        operators = []
        for (row, precondition), *groups in zip(preconditions.items(), *effects, strict=True):
            if changes := _merged(groups):
                self.effects += len(changes)
                _refuse_over(MAX_CHANGES, self.effects, "ground effects")
                self.spend(len(precondition.disjunctions))
                self.store(2 + len(changes))
                operators.append(Operator(Step(action.name, row), precondition, changes))
        return operators


def _new_matches(
    action: Action, instances: Instances, latest: Mapping[str, list[Row]] | None
) -> set[Args]:
    """The arguments that use one of the latest atoms, or all of them in the first round."""
    try:
        if latest is None:
            return set(instances.matching())
        found: set[Args] = set()
        for predicate, terms in instances.atoms:
            if predicate in latest:
                found.update(instances.matching(terms, latest[predicate]))
        return found
    except TooManyMatchesError as error:
        raise InputError(
            f"the problem is too large to ground: action '{action.name}' has {error.count:,} or "
            f"more choices of arguments; the limit is {error.limit:,}"
        ) from None


def _merged(groups: Iterable[Iterable[Change]]) -> tuple[Change, ...]:
    """One change for each condition."""
    merged: dict[Condition, tuple[int, int]] = {}
    for group in groups:
        for condition, adds, deletes in group:
            added, deleted = merged.get(condition, (0, 0))
            merged[condition] = (added | adds, deleted | deletes)
    return tuple([Change(ALWAYS if c == ALWAYS else c, *both) for c, both in merged.items()])
