"""What all kinds of rule share in a file: terms, atoms, types and a list of conditions."""

import re
from collections.abc import Iterable, Sequence
from typing import NoReturn, cast

from planlearn.errors import unknown
from planlearn.pddl import syntax
from planlearn.pddl.model import Atom, Domain, Type
from planlearn.pddl.sexpr import Form, brief
from planlearn.pddl.writer import format_type_name
from planlearn.planning.rules import is_variable
from planlearn.planning.strips import is_negated, opposite, unsigned

MAX_CONDITIONS = 200

_VARIABLE = re.compile(r"<([^<>?]+)>|\?([^<>?]+)")


def parts_of(form: Form, advice: str) -> tuple[str, Form, Form]:
    """A rule's name, its `(if ...)` and its `(then ...)`."""
    heads = [item.head if isinstance(item, Form) else None for item in form[1:]]
    if heads != [None, "if", "then"]:
        raise form.error(f"expected ({form.head} NAME (if CONDITION) (then {advice}))")
    return cast(tuple[str, Form, Form], tuple(form[1:]))


def conjuncts(form: Form) -> list[Form]:
    """The conditions in an `(if ...)`."""
    found, waiting = [], [form.form(item, "a condition") for item in form[:0:-1]]
    while waiting:
        condition = waiting.pop()
        if condition.head == "and":
            waiting += [condition.form(item, "a condition") for item in condition[:0:-1]]
        elif condition:
            found.append(condition)
    if len(found) > MAX_CONDITIONS:
        raise form.error(f"the rule has {len(found):,} conditions; the limit is {MAX_CONDITIONS}")
    return found


def refuse_condition(condition: Form, domain: Domain, known: Sequence[str]) -> NoReturn:
    """Say why a condition is none of the `known` ones."""
    head = condition.head
    if head in ("not", "~"):
        raise condition.error(
            f"'{head}' is not supported around a condition: "
            "negate its atom, as in (true-in-state (not ATOM))"
        )
    if head in ("or", "forall", "exists"):
        raise condition.error(f"'{head}' is not supported: conditions are joined by 'and' only")
    if head in domain.predicates:
        raise condition.error(f"expected a condition, such as (true-in-state {brief(condition)})")
    if head:
        raise condition.error(unknown("condition", head, known))
    raise condition.error("expected the name of a condition after '('")


def read_atom(parent: Form, item: Form | str, domain: Domain) -> Atom:
    form = parent.form(item, "an atom")
    if form.head in ("not", "~"):
        return opposite(read_atom(form, form.operands(1)[0], domain))
    if form.head in domain.ancestors and form.head not in domain.predicates and len(form) == 2:
        raise form.error(
            f"'{form.head}' is a type, not a predicate: "
            f"write the condition (type-of-object TERM {form.head})"
        )
    predicate, args = syntax.atom(form, domain, None)
    return Atom(predicate, tuple(read_term(form, arg) for arg in args))


def read_term(parent: Form, item: Form | str) -> str:
    word = parent.word(item, "a variable or an object")
    if match := _VARIABLE.fullmatch(word):
        return f"?{match[1] or match[2]}"
    if is_variable(word) or "<" in word or ">" in word:
        raise parent.error(f"expected a variable such as <x>, found {brief(word)}", word)
    return word


def read_type(parent: Form, item: Form | str, domain: Domain) -> Type:
    return syntax.typed_list(parent, ["x", "-", item], domain.ancestors)[0][1]


def format_atom(atom: Atom) -> str:
    if is_negated(atom):
        return f"(not {format_atom(unsigned(atom))})"
    return str(Atom(atom.predicate, tuple(map(format_term, atom.args))))


def format_term(term: str) -> str:
    return f"<{term[1:]}>" if is_variable(term) else term


def format_type(term: str, type_: Type) -> str:
    return f"(type-of-object {format_term(term)} {format_type_name(type_)})"


def format_rule(head: str, name: str, conditions: Iterable[str], advice: Iterable[str]) -> str:
    tests, then = ("\n" + " " * 11).join(conditions), ("\n" + " " * 8).join(advice)
    return f"({head} {name}\n  (if (and {tests}))\n  (then {then}))\n"
