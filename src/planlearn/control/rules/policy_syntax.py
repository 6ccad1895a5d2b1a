"""A policy's rules as text, in the style of control rules, and back."""

from collections.abc import Iterator, Sequence
from itertools import starmap

from planlearn.control.rules.terms import (
    MAX_CONDITIONS,
    conjuncts,
    format_atom,
    format_rule,
    format_type,
    parts_of,
    read_atom,
    read_term,
    read_type,
    refuse_condition,
)
from planlearn.pddl import syntax
from planlearn.pddl.model import Atom, Domain
from planlearn.pddl.sexpr import Form
from planlearn.planning.rules import Conditions, OrderRule, PolicyRule, StepRule
from planlearn.planning.strips import is_negated, opposite

KINDS = ("step-rule", "order-rule")
_ON_STATE = ("true-in-state", "can-reach", "type-of-object")
_GOAL_KINDS = ("current-goal", "pending-goal")
CONDITIONS = (*_GOAL_KINDS, "goal", *_ON_STATE)


def read_policy_rule(form: Form, domain: Domain) -> PolicyRule:
    return (_step_rule if form.head == "step-rule" else _order_rule)(form, domain)


def _step_rule(form: Form, domain: Domain) -> StepRule:
    advice = "achieve ATOM ... apply STEP"
    name, tests, then = parts_of(form, advice)
    conditions, goals = _conditions(tests, domain, _GOAL_KINDS)
    if len(goals) != 1:
        raise tests.error("a step rule needs one (current-goal ATOM) or one (pending-goal ATOM)")
    words, items = then[1::2], then[2::2]
    if words != ["achieve"] * (len(items) - 1) + ["apply"] or not items:
        raise then.error(f"expected (then {advice}), with 'achieve' before each subgoal")
    if len(items) > MAX_CONDITIONS:
        raise then.error(f"the rule has {len(items) - 1:,} subgoals; the limit is {MAX_CONDITIONS}")
    subgoals = tuple(_positive(then, item, domain) for item in items[:-1])
    written = then.form(items[-1], "a step")
    action, args = syntax.step(written, domain, None)
    step = Atom(action, tuple(read_term(written, arg) for arg in args))
    [(kind, goal)] = goals
    return StepRule(name, goal, conditions, subgoals, step, eager=kind == "pending-goal")


def _order_rule(form: Form, domain: Domain) -> OrderRule:
    advice = "achieve ATOM before ATOM"
    name, tests, then = parts_of(form, advice)
    conditions, goals = _conditions(tests, domain, ("goal",))
    if len(then) != 5 or then[1::2] != ["achieve", "before"]:
        raise then.error(f"expected (then {advice})")
    first, later = (_positive(then, item, domain) for item in then[2::2])
    if {goal for _, goal in goals} != {first, later}:
        raise tests.error(
            "an order rule needs (goal ATOM) for the two atoms it orders, and no more"
        )
    return OrderRule(name, first, later, conditions)


def _conditions(
    form: Form, domain: Domain, on_goals: Sequence[str]
) -> tuple[Conditions, list[tuple[str, Atom]]]:
    """The conditions on the state, and those on goals with their names."""
    literals, reachable, types, goals = [], [], [], []
    for condition in conjuncts(form):
        if condition.head == "true-in-state":
            literals.append(_literal(condition, condition.operands(1)[0], domain))
        elif condition.head == "can-reach":
            reachable.append(_positive(condition, condition.operands(1)[0], domain))
        elif condition.head == "type-of-object":
            term, type_ = condition.operands(2)
            types.append((read_term(condition, term), read_type(condition, type_, domain)))
        elif condition.head in on_goals:
            goals.append((condition.head, _positive(condition, condition.operands(1)[0], domain)))
        else:
            refuse_condition(condition, domain, (*on_goals, *_ON_STATE))
    true = tuple(literal for literal in literals if not is_negated(literal))
    false = tuple(opposite(literal) for literal in literals if is_negated(literal))
    return Conditions(true, false, tuple(reachable), tuple(types)), goals


def _literal(parent: Form, item: Form | str, domain: Domain) -> Atom:
    """A policy's variables may stand for the same object, so it can also compare them."""
    form = parent.form(item, "an atom")
    inner = form[1] if form.head == "not" and len(form) == 2 else form
    if isinstance(inner, str) or inner.head != "=":
        return read_atom(parent, item, domain)
    atom = Atom("=", tuple(read_term(inner, term) for term in inner.operands(2)))
    return atom if inner is form else opposite(atom)


def _positive(parent: Form, item: Form | str, domain: Domain) -> Atom:
    if is_negated(atom := read_atom(parent, item, domain)):
        raise parent.error("in a policy, only the atom of a true-in-state may be negated", item)
    return atom


def format_policy_rule(rule: PolicyRule) -> str:
    if isinstance(rule, OrderRule):
        first, later = map(format_atom, (rule.first, rule.later))
        tests = [f"(goal {first})", f"(goal {later})", *_formatted(rule.conditions)]
        return format_rule("order-rule", rule.name, tests, [f"achieve {first} before {later}"])
    tests = [f"({_GOAL_KINDS[rule.eager]} {format_atom(rule.goal)})", *_formatted(rule.conditions)]
    subgoals = [f"achieve {format_atom(atom)}" for atom in rule.subgoals]
    return format_rule(
        "step-rule", rule.name, tests, [*subgoals, f"apply {format_atom(rule.step)}"]
    )


def _formatted(conditions: Conditions) -> Iterator[str]:
    for literal in (*conditions.true, *map(opposite, conditions.false)):
        yield f"(true-in-state {format_atom(literal)})"
    yield from (f"(can-reach {format_atom(atom)})" for atom in conditions.reachable)
    yield from starmap(format_type, conditions.types)
