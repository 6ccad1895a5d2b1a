"""The meaning of PDDL: truth in a state, successors and plan validity."""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import replace
from itertools import product
from math import prod
from typing import TYPE_CHECKING

from planlearn.errors import InputError
from planlearn.pddl.model import (
    And,
    Atom,
    Binding,
    Cost,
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
    Variable,
    substitute,
)
from planlearn.pddl.writer import format_formula

if TYPE_CHECKING:
    from planlearn.pddl.truth_tables import TruthTables

MAX_BINDINGS = 10_000_000
_FEW_BINDINGS = 300  # beyond these, unless the state is huge, arrays are faster than loops


class World:
    """A domain with objects for its variables to range over."""

    def __init__(self, domain: Domain, objects: Mapping[str, Type]) -> None:
        self.domain = domain
        self.objects = {**domain.constants, **objects}
        self._instances: dict[Type, tuple[str, ...]] = {}

    def instances(self, type_: Type) -> tuple[str, ...]:
        """The objects of a type, sorted so that no result depends on declaration order."""
        if type_ not in self._instances:
            fits = self.domain.is_instance
            found = (name for name, own in self.objects.items() if fits(own, type_))
            self._instances[type_] = tuple(sorted(found))
        return self._instances[type_]

    def tuples(self, variables: Sequence[Variable]) -> Iterator[tuple[str, ...]]:
        """Every choice of objects for the variables."""
        ranges = [self.instances(variable.type) for variable in variables]
        if (count := prod(map(len, ranges))) > MAX_BINDINGS:
            names = " ".join(variable.name for variable in variables)
            raise InputError(f"({names}) has {count:,} bindings; the limit is {MAX_BINDINGS:,}")
        return product(*ranges)

    def bindings(self, variables: Sequence[Variable], outer: Binding) -> Iterable[Binding]:
        """Every extension of `outer` to the variables."""
        if not variables:
            return (outer,)
        names = [variable.name for variable in variables]
        return ({**outer, **dict(zip(names, t, strict=True))} for t in self.tuples(variables))

    def most_bindings(self, goal: Iterable[Formula]) -> int:
        """The most bindings that nested quantifiers have, in the goal or in any action."""
        formulas = list(goal)
        for action in self.domain.actions.values():
            formulas += action.preconditions
            formulas += [Forall(e.variables, And(e.condition)) for e in action.effects]
        return self._bindings_within(And(tuple(formulas)))

    def _bindings_within(self, formula: Formula) -> int:
        match formula:
            case Atom():
                return 1
            case Not(part):
                return self._bindings_within(part)
            case And(parts) | Or(parts):
                return max(map(self._bindings_within, parts), default=1)
            case Imply(antecedent, consequent):
                return self._bindings_within(And((antecedent, consequent)))
            case Exists(variables, part) | Forall(variables, part):
                own = prod(len(self.instances(variable.type)) for variable in variables)
                return own * self._bindings_within(part)

    def atoms(self) -> list[Atom]:
        """Every well-typed ground atom, in a fixed order."""
        predicates = sorted(self.domain.predicates.items())
        return [Atom(name, args) for name, declared in predicates for args in self.tuples(declared)]

    def holds(self, formula: Formula, state: Set[Atom], binding: Binding) -> bool:
        match formula:
            case Atom():
                atom = formula.bind(binding)
                return atom.args[0] == atom.args[1] if atom.predicate == "=" else atom in state
            case Not(part):
                return not self.holds(part, state, binding)
            case And(parts):
                return all(self.holds(part, state, binding) for part in parts)
            case Or(parts):
                return any(self.holds(part, state, binding) for part in parts)
            case Imply(antecedent, consequent):
                return self.holds(Or((Not(antecedent), consequent)), state, binding)
            case Exists() | Forall() if self._is_wide(formula, state):
                return self._tables(state).holds(formula, binding)
            case Exists(variables, part):
                return any(self.holds(part, state, b) for b in self.bindings(variables, binding))
            case Forall(variables, part):
                return all(self.holds(part, state, b) for b in self.bindings(variables, binding))

    def satisfying(
        self, part: Effect | Cost, state: Set[Atom], outer: Binding
    ) -> Iterable[Binding]:
        """The bindings under which an effect takes place."""
        if not (part.variables or part.condition):
            return (outer,)
        condition = And(part.condition)
        if part.variables and self._is_wide(Forall(part.variables, condition), state):
            return self._tables(state).satisfying(part.variables, condition, outer)
        return (b for b in self.bindings(part.variables, outer) if self.holds(condition, state, b))

    def _is_wide(self, formula: Formula, state: Set[Atom]) -> bool:
        return max(_FEW_BINDINGS, len(state) // 8) < self._bindings_within(formula) <= MAX_BINDINGS

    def _tables(self, state: Set[Atom]) -> "TruthTables":
        from planlearn.pddl.truth_tables import TruthTables  # most commands never need numpy

        return TruthTables(self.instances, state)

    def unmet(self, step: Step, state: Set[Atom]) -> Formula | None:
        """The first precondition of a step that is false in a state, if any is."""
        action = self.domain.actions[step.action]
        binding = action.binding(step.args)
        for part in action.preconditions:
            if not self.holds(part, state, binding):
                return substitute(part, binding)
        return None

    def applicable(self, step: Step, state: Set[Atom]) -> bool:
        return self.unmet(step, state) is None

    def changes(
        self, step: Step, state: Set[Atom], all_deleted: bool = True
    ) -> tuple[set[Atom], set[Atom]]:
        """The atoms that a step adds and deletes. Only `all_deleted` lists all that were false."""
        action = self.domain.actions[step.action]
        outer = action.binding(step.args)
        added: set[Atom] = set()
        deleted: set[Atom] = set()
        for effect in action.effects:
            if effect.variables and self._is_wide(Forall(effect.variables, And(())), state):
                effect = _once_an_atom(effect, only_true=not (effect.adds or all_deleted))
            for binding in self.satisfying(effect, state, outer):
                (added if effect.adds else deleted).add(effect.atom.bind(binding))
        return added, deleted

    def successor(self, step: Step, state: State) -> State:
        """The state after a step, preconditions aside. An add wins over a delete."""
        added, deleted = self.changes(step, state, all_deleted=False)
        return (state - deleted) | added

    def apply(self, step: Step, state: set[Atom]) -> None:
        """Turn a state into its successor, at a cost that does not grow with the state."""
        added, deleted = self.changes(step, state, all_deleted=False)
        state -= deleted
        state |= added


def _once_an_atom(effect: Effect, only_true: bool) -> Effect:
    """The same effect, with a binding for each atom: variables that it lacks need only exist."""
    own = tuple(variable for variable in effect.variables if variable.name in effect.atom.args)
    others = tuple(variable for variable in effect.variables if variable not in own)
    condition = (Exists(others, And(effect.condition)),) if others else effect.condition
    return replace(effect, variables=own, condition=condition + (effect.atom,) * only_true)


def plan_flaw(domain: Domain, problem: Problem, plan: Iterable[Step]) -> str | None:
    """Why a plan does not solve a problem, or None if it does."""
    world = World(domain, problem.objects)
    state = set(problem.init)
    for number, step in enumerate(plan, 1):
        if not _well_typed(step, world):
            return f"step {number}: {step} is no action of this problem"
        if (part := world.unmet(step, state)) is not None:
            return f"step {number}: {step} needs {format_formula(part)}"
        world.apply(step, state)
    for part in problem.goal:
        if not world.holds(part, state, {}):
            return f"the goal {format_formula(part)} is false at the end"
    return None


def _well_typed(step: Step, world: World) -> bool:
    action = world.domain.actions.get(step.action)
    if action is None or len(action.parameters) != len(step.args):
        return False
    pairs = zip(step.args, action.parameters, strict=True)
    objects, fits = world.objects, world.domain.is_instance
    return all(arg in objects and fits(objects[arg], parameter.type) for arg, parameter in pairs)
