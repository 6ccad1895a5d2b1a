"""The language of Graphplan and the means-ends planner: typed STRIPS with negation and equality.

Both treat a negated atom as an atom of its own, which an action adds by deleting the other.
Such a *literal* has the predicate "not P". The space keeps it apart from a domain's predicates.
"""

from collections.abc import Iterable, Sequence, Set

from planlearn.errors import InputError
from planlearn.pddl.model import Atom, Domain, Formula, Not, Step
from planlearn.pddl.writer import format_formula

NOT = "not "


def require_strips(
    domain: Domain, goal: Sequence[Formula] = (), planner: str = "the means-ends planner"
) -> None:
    """Refuse all but typed STRIPS with negated atoms and equality."""
    takes = f"{planner} takes only STRIPS"
    for name, action in domain.actions.items():
        where = f"{takes}, but action '{name}' of domain '{domain.name}'"
        for part in action.preconditions:
            if not literal_of(part):
                raise InputError(f"{where} has the precondition {format_formula(part)}")
        for effect in action.effects:
            if effect.condition or effect.variables:
                kind = "conditional" if effect.condition else "universal"
                raise InputError(f"{where} has a {kind} effect on {effect.atom}")
    for part in goal:
        if not literal_of(part):
            raise InputError(f"{takes}, but the goal has {format_formula(part)}")


def literal_of(formula: Formula) -> Atom | None:
    """None if the formula is neither an atom nor the negation of one."""
    if isinstance(formula, Not) and isinstance(formula.part, Atom):
        return opposite(formula.part)
    return formula if isinstance(formula, Atom) else None


def literals(parts: Iterable[Formula]) -> list[Atom]:
    """The literals among some conjuncts, without the comparisons."""
    return [one for one in map(literal_of, parts) if one and unsigned(one).predicate != "="]


def preconditions(domain: Domain, step: Step) -> list[Atom]:
    """The ground literals that a step needs."""
    action = domain.actions[step.action]
    binding = action.binding(step.args)
    return [literal.bind(binding) for literal in literals(action.preconditions)]


def is_negated(literal: Atom) -> bool:
    return literal.predicate.startswith(NOT)


def unsigned(literal: Atom) -> Atom:
    return Atom(literal.predicate.removeprefix(NOT), literal.args)


def opposite(literal: Atom) -> Atom:
    return unsigned(literal) if is_negated(literal) else Atom(NOT + literal.predicate, literal.args)


def holds(literal: Atom, state: Set[Atom]) -> bool:
    return (unsigned(literal) in state) != is_negated(literal)


def label(literal: Atom) -> str:
    """The predicate with its sign as one word, for the name of a rule."""
    return literal.predicate.replace(NOT, "not-")
