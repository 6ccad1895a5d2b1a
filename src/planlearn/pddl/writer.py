"""Printing domains and problems as PDDL."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import groupby

from planlearn.pddl.model import (
    OBJECT,
    TOTAL_COST,
    Action,
    Amount,
    And,
    Arithmetic,
    Atom,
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
    Type,
    conjunction,
    subformulas,
)

# A comment for an action (by name) or for one of its preconditions, effects or costs.
Commented = tuple[str, Formula | Effect | Cost | None]
Comments = Mapping[Commented, str]

_REQUIREMENTS = (
    ":strips",
    ":typing",
    ":equality",
    ":negative-preconditions",
    ":disjunctive-preconditions",
    ":existential-preconditions",
    ":universal-preconditions",
    ":quantified-preconditions",
    ":conditional-effects",
    ":adl",
    ":action-costs",
)


def format_typed(names: Iterable[tuple[str, Type]]) -> str:
    """Print `a b - t c - u`, and no types at all if everything is an `object`."""
    runs = [(type_, [name for name, _ in run]) for type_, run in groupby(names, lambda p: p[1])]
    if all(type_ == OBJECT for type_, _ in runs):
        return " ".join(name for _, run in runs for name in run)
    return " ".join(f"{' '.join(run)} - {format_type_name(type_)}" for type_, run in runs)


def format_type_name(type_: Type) -> str:
    return type_[0] if len(type_) == 1 else f"(either {' '.join(type_)})"


def _format_declarations(declared: Mapping[str, Type]) -> str:
    # Several types of an object, or parents of a type, are written as repeated declarations.
    return format_typed((name, (one,)) for name, type_ in declared.items() for one in type_)


def _form(*items: str) -> str:
    return f"({' '.join(item for item in items if item)})"


def format_formula(formula: Formula) -> str:
    match formula:
        case Atom():
            return str(formula)
        case Not(part):
            return _form("not", format_formula(part))
        case And(parts) | Or(parts):
            return _form(type(formula).__name__.lower(), *map(format_formula, parts))
        case Imply(antecedent, consequent):
            return _form("imply", format_formula(antecedent), format_formula(consequent))
        case Exists(variables, part) | Forall(variables, part):
            keyword = type(formula).__name__.lower()
            return _form(keyword, f"({format_typed(variables)})", format_formula(part))


def format_effect(first: Effect, *others: Effect) -> str:
    """Print effects that share their variables and condition as one."""
    literals = tuple(e.atom if e.adds else Not(e.atom) for e in (first, *others))
    return _guarded(format_formula(conjunction(literals)), first)


def format_cost(cost: Cost) -> str:
    return _guarded(_form("increase", _form(TOTAL_COST), format_amount(cost.amount)), cost)


def _guarded(text: str, part: Effect | Cost) -> str:
    if part.condition:
        text = _form("when", format_formula(conjunction(part.condition)), text)
    return _form("forall", f"({format_typed(part.variables)})", text) if part.variables else text


def format_amount(amount: Amount) -> str:
    match amount:
        case Atom():
            return str(amount)
        case Arithmetic(operator, parts):
            return _form(operator, *map(format_amount, parts))
    # PDDL's numbers have no exponent.
    return str(int(amount)) if amount == int(amount) else format(Decimal(repr(amount)), "f")


def needed_requirements(domain: Domain) -> frozenset[str]:
    """The `:requirements` that the domain's content calls for."""
    needed = {":strips", ":typing"} if domain.types else {":strips"}
    if domain.functions:
        needed.add(":action-costs")
    for action in domain.actions.values():
        effects: tuple[Effect | Cost, ...] = (*action.effects, *action.costs)
        if any(effect.condition or effect.variables for effect in effects):
            needed.add(":conditional-effects")
        conditions = (*action.preconditions, *(c for e in effects for c in e.condition))
        for part in (part for condition in conditions for part in subformulas(condition)):
            match part:
                case Atom("="):
                    needed.add(":equality")
                case Not(Atom()):
                    needed.add(":negative-preconditions")
                case Not() | Or() | Imply():
                    needed.add(":disjunctive-preconditions")
                case Exists():
                    needed.add(":existential-preconditions")
                case Forall():
                    needed.add(":universal-preconditions")
    return frozenset(needed)


def format_domain(domain: Domain, comments: Comments | None = None) -> str:
    """A domain as PDDL text, with the requirements that it declares or needs."""
    required = domain.requirements | needed_requirements(domain)
    lines = [f"(define (domain {domain.name})"]
    lines.append("  " + _form(":requirements", *(r for r in _REQUIREMENTS if r in required)))
    if domain.types:
        lines.append("  " + _form(":types", _format_declarations(domain.types)))
    if domain.constants:
        lines.append("  " + _form(":constants", _format_declarations(domain.constants)))
    declarations = (_form(name, format_typed(args)) for name, args in domain.predicates.items())
    lines.append("\n    ".join(["  (:predicates", *declarations]) + ")")
    if domain.functions:
        functions = (_form(name, format_typed(args)) for name, args in domain.functions.items())
        lines.append("\n    ".join(["  (:functions", *(f"{f} - number" for f in functions)]) + ")")
    for action in domain.actions.values():
        lines += ["", *_action_lines(action, comments or {})]
    return "\n".join(lines) + ")\n"


def _action_lines(action: Action, comments: Comments) -> Iterator[str]:
    def comment(part: Formula | Effect | Cost | None) -> str:
        return comments.get((action.name, part), "")

    groups: dict[object, list[Effect]] = {}
    for effect in action.effects:
        shared = (effect.variables, effect.condition)
        groups.setdefault(shared if any(shared) else effect, []).append(effect)
    preconditions = [(format_formula(part), comment(part)) for part in action.preconditions]
    effects = [
        (format_effect(*group), ", ".join(dict.fromkeys(filter(None, map(comment, group)))))
        for group in groups.values()
    ]
    effects += [(format_cost(cost), comment(cost)) for cost in action.costs]
    yield from (f"  ; {line}" for line in comment(None).splitlines())
    yield f"  (:action {action.name}"
    yield f"    :parameters ({format_typed(action.parameters)})"
    yield f"    :precondition {_block(preconditions)}"
    yield f"    :effect {_block(effects)})"


def _block(parts: Sequence[tuple[str, str]]) -> str:
    lines = "".join(f"\n      {text}" + (f"  ; {note}" if note else "") for text, note in parts)
    return f"(and{lines}\n    )" if parts and parts[-1][1] else f"(and{lines})"


def format_problem(problem: Problem) -> str:
    """A problem as PDDL text."""
    init = "".join(f"\n    {atom}" for atom in sorted(problem.init))
    init += "".join(f"\n    {format_value(*pair)}" for pair in sorted(problem.values.items()))
    metric = f"\n  (:metric minimize ({TOTAL_COST}))" if problem.minimises_cost else ""
    goal = "".join(f"\n    {format_formula(part)}" for part in problem.goal)
    return (
        f"(define (problem {problem.name})\n"
        f"  (:domain {problem.domain})\n"
        f"  {format_objects(problem.objects)}\n"
        f"  (:init{init})\n"
        f"  (:goal (and{goal})){metric})\n"
    )


def format_value(function: Atom, value: float) -> str:
    return f"(= {function} {format_amount(value)})"


def format_objects(objects: Mapping[str, Type]) -> str:
    return _form(":objects", _format_declarations(objects))
