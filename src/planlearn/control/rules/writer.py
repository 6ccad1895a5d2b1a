"""Control rules as text, in the syntax of PRODIGY."""

from collections.abc import Iterable, Iterator
from itertools import starmap

from planlearn.control.rules.policy_syntax import format_policy_rule
from planlearn.control.rules.terms import format_atom, format_rule, format_term, format_type
from planlearn.pddl.model import Atom
from planlearn.planning.rules import ANY, AnyRule, Rule


def format_rules(rules: Iterable[AnyRule]) -> str:
    """The text of a rule file."""
    return "\n".join(_rule(r) if isinstance(r, Rule) else format_policy_rule(r) for r in rules)


def _rule(rule: Rule) -> str:
    choices = " ".join(_choice(rule, atom) for atom in (rule.choice, rule.over) if atom)
    if rule.decision != "apply":
        then = f"{rule.verb} {rule.decision} {choices}"
    else:
        then = f"{'decide' if rule.verb == 'select' else rule.verb} {choices}"
    return format_rule("control-rule", rule.name, _conditions(rule), [then])


def _conditions(rule: Rule) -> Iterator[str]:
    if rule.goal:
        kind = "target" if rule.decision == "goal" else "current"
        yield f"({kind}-goal {format_atom(rule.goal)})"
    if rule.operator:
        yield f"(current-operator {rule.operator})"
    if rule.prior_goal:
        yield f"(prior-goal {format_atom(rule.prior_goal)})"
    for atom in rule.state:
        yield f"(true-in-state {format_atom(atom)})"
    for goals in rule.candidates:
        yield f"(some-candidate-goals ({' '.join(map(format_atom, goals))}))"
    if rule.distinct:
        yield "(different-vars-p)"
    yield from starmap(format_type, rule.types)


def _choice(rule: Rule, atom: Atom) -> str:
    if rule.decision == "goal":
        return format_atom(atom)
    if rule.decision != "bindings":
        return atom.predicate
    if len(rule.parameters) != len(atom.args):
        return format_atom(atom)
    pairs = zip(rule.parameters, atom.args, strict=True)
    given = (f"({format_term(name)} . {format_term(t)})" for name, t in pairs if t != ANY)
    return f"({' '.join(given)})"
