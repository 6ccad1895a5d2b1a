"""Control rules as text, in the syntax of PRODIGY."""

from collections.abc import Iterable, Iterator

from planlearn.pddl.model import Atom
from planlearn.planning.means_ends.rules import ANY, Rule, is_variable
from planlearn.planning.strips import is_negated, unsigned


def format_rules(rules: Iterable[Rule]) -> str:
    """The text of a rule file."""
    return "\n".join(map(_rule, rules))


def _rule(rule: Rule) -> str:
    conditions = ("\n" + " " * 11).join(_conditions(rule))
    choices = " ".join(_choice(rule, atom) for atom in (rule.choice, rule.over) if atom)
    if rule.decision != "apply":
        then = f"{rule.verb} {rule.decision} {choices}"
    else:
        then = f"{'decide' if rule.verb == 'select' else rule.verb} {choices}"
    return f"(control-rule {rule.name}\n  (if (and {conditions}))\n  (then {then}))\n"


def _conditions(rule: Rule) -> Iterator[str]:
    if rule.goal:
        yield f"({'target' if rule.decision == 'goal' else 'current'}-goal {_atom(rule.goal)})"
    if rule.operator:
        yield f"(current-operator {rule.operator})"
    if rule.prior_goal:
        yield f"(prior-goal {_atom(rule.prior_goal)})"
    for atom in rule.state:
        yield f"(true-in-state {_atom(atom)})"
    for goals in rule.candidates:
        yield f"(some-candidate-goals ({' '.join(map(_atom, goals))}))"
    if rule.distinct:
        yield "(different-vars-p)"
    for term, type_ in rule.types:
        written = type_[0] if len(type_) == 1 else f"(either {' '.join(type_)})"
        yield f"(type-of-object {_term(term)} {written})"


def _choice(rule: Rule, atom: Atom) -> str:
    if rule.decision == "goal":
        return _atom(atom)
    if rule.decision != "bindings":
        return atom.predicate
    if len(rule.parameters) != len(atom.args):
        return _atom(atom)
    pairs = zip(rule.parameters, atom.args, strict=True)
    return f"({' '.join(f'({_term(name)} . {_term(t)})' for name, t in pairs if t != ANY)})"


def _atom(atom: Atom) -> str:
    if is_negated(atom):
        return f"(not {_atom(unsigned(atom))})"
    return str(Atom(atom.predicate, tuple(map(_term, atom.args))))


def _term(term: str) -> str:
    return f"<{term[1:]}>" if is_variable(term) else term
