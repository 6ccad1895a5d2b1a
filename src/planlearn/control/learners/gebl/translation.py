"""From Graphplan's control rules to those of the means-ends planner."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from planlearn.control.rules.subsumption import without_subsumed
from planlearn.pddl.model import Atom, Domain
from planlearn.planning.rules import Rule
from planlearn.planning.strips import label


def translate(rules: Iterable[Rule], domain: Domain) -> tuple[Rule, ...]:
    """Split the operator rules, turn type literals into type-of-object, and drop subsumed rules."""
    translated = (part for rule in rules for part in split(with_types(rule), domain))
    # General rules first, so that few are ever kept only to be removed.
    kept = without_subsumed(sorted(dict.fromkeys(translated), key=lambda r: len(r.state)), domain)
    return tuple(
        replace(rule, name=f"gebl-select-{rule.decision}-{label(rule.choice)}-{number}")
        for number, rule in enumerate(kept, 1)
    )


def split(rule: Rule, domain: Domain) -> Iterator[Rule]:
    """Graphplan picks a ground action at once; the means-ends planner a name, then bindings."""
    if rule.decision != "operator":
        yield rule
        return
    action = domain.actions[rule.choice.predicate]
    by_name = replace(rule, choice=Atom(action.name))
    yield replace(by_name, types=tuple(pair for pair in rule.types if pair[0] in by_name.terms()))
    parameters = tuple(parameter.name for parameter in action.parameters)
    yield replace(rule, decision="bindings", operator=action.name, parameters=parameters)


def type_literal(type_: str, term: str) -> Atom:
    """Its name holds a space, so that no predicate of a domain can be mistaken for it."""
    return Atom(f"{type_} ", (term,))


def with_types(rule: Rule) -> Rule:
    literals = [atom for atom in rule.state if atom.predicate.endswith(" ")]
    types = tuple((atom.args[0], (atom.predicate.rstrip(),)) for atom in literals)
    return replace(rule, state=tuple(a for a in rule.state if a not in literals), types=types)
