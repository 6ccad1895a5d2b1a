"""Reading control rules and checking them against a domain."""

import re
import warnings
from math import prod
from typing import Any, cast

from planlearn.control.rules import policy_syntax
from planlearn.control.rules.terms import (
    conjuncts,
    parts_of,
    read_atom,
    read_term,
    read_type,
    refuse_condition,
)
from planlearn.errors import InputError, InputWarning, unknown
from planlearn.files import StrPath, read_text
from planlearn.pddl import syntax
from planlearn.pddl.model import Atom, Domain
from planlearn.pddl.sexpr import Form, brief, parse_forms, plural, without_comments
from planlearn.planning.rules import (
    ANY,
    APPLY,
    SUBGOAL,
    AnyRule,
    Decision,
    Rule,
    Verb,
)

MAX_COMBINATIONS = 1_000  # of one goal from each some-candidate-goals of a rule

_VERBS = ("select", "reject", "prefer", "decide")
_DECISIONS: dict[str, Decision] = {
    "goal": "goal",
    "goals": "goal",
    "operator": "operator",
    "operators": "operator",
    "binding": "bindings",
    "bindings": "bindings",
}
_MODES = {"apply": APPLY, "subgoal": SUBGOAL, "sub-goal": SUBGOAL}
_SINGLE = {
    "current-goal": "goal",
    "target-goal": "goal",
    "prior-goal": "prior_goal",
    "current-operator": "operator",
}
_CONDITIONS = (
    *_SINGLE,
    "true-in-state",
    "some-candidate-goals",
    "type-of-object",
    "different-vars-p",
)
_KINDS = ("control-rule", *policy_syntax.KINDS)


def read_rules(path: StrPath, domain: Domain) -> tuple[AnyRule, ...]:
    """Read a rule file. Raises `InputError` if a rule is malformed or does not fit `domain`."""
    return parse_rules(read_text(path), domain, str(path))


def parse_rules(text: str, domain: Domain, source: str = "<rules>") -> tuple[AnyRule, ...]:
    """Read rules from text. `source` names it in messages."""
    balanced, surplus = _balanced(without_comments(text))
    top = parse_forms(balanced, source)
    rules: list[AnyRule] = []
    for item in top:
        form = top.form(item, "a control rule")
        if form.head in ("if", "then") or form.head in (*_CONDITIONS, *policy_syntax.CONDITIONS):
            raise form.error(f"a ')' too many above leaves {brief(form)} outside its rule")
        if form.head not in _KINDS:
            expected = "(control-rule ...), (step-rule ...) or (order-rule ...)"
            raise form.error(f"expected {expected}, found {brief(form)}")
        if rules and (form.head == "control-rule") != isinstance(rules[0], Rule):
            raise form.error(
                "a file holds either control rules, or a policy's step and order rules"
            )
        if len(form) == 4 or not surplus:
            read = _rule if form.head == "control-rule" else policy_syntax.read_policy_rule
            rules.append(read(form, domain))
    if len(rules) < len(top):
        raise InputError("unbalanced parenthesis: ')' closes nothing", source, surplus[0])
    if surplus:
        note = InputError("a ')' that closes nothing is ignored", source, surplus[0])
        warnings.warn(str(note), InputWarning, stacklevel=2)
    return tuple(rules)


def _balanced(text: str) -> tuple[str, list[int]]:
    """Drop each `)` between rules, as Lisp does, and give its line. Published rules have some."""
    depth, line, start, pieces, lines = 0, 1, 0, [], []
    for match in re.finditer(r"[()]", text):
        depth += 1 if match[0] == "(" else -1
        if depth < 0:
            pieces.append(text[start : match.start()])
            depth, start, line = 0, match.end(), line + pieces[-1].count("\n")
            lines.append(line)
    return " ".join([*pieces, text[start:]]), lines


def _rule(form: Form, domain: Domain) -> Rule:
    name, conditions, then = parts_of(form, "DECISION")
    parts = _conditions(conditions, domain)
    verb, decision, written = _decision(then)
    operator = parts.get("operator")
    if operator and decision in ("goal", "operator"):
        raise conditions.error(f"no current-operator is known while the {decision} is being chosen")
    if decision == "bindings" and not operator:
        named = written[0].head if isinstance(written[0], Form) else ""
        if not named:
            raise then.error("a rule on bindings needs the condition (current-operator NAME)")
        operator = parts["operator"] = _operator(then, named, domain)
    choice, over, *_ = [*(_choice(then, w, decision, operator, domain) for w in written), None]
    assert choice is not None
    if decision == "bindings":
        parts["parameters"] = tuple(v.name for v in domain.actions[choice.predicate].parameters)
    return Rule(name, verb, decision, choice, over=over, **parts)


def _conditions(form: Form, domain: Domain) -> dict[str, Any]:
    """The fields of `Rule` that the conditions give."""
    parts: dict[str, Any] = {"state": (), "types": (), "candidates": ()}
    for condition in conjuncts(form):
        head = condition.head
        if head in _SINGLE:
            [item] = condition.operands(1)
            value = (_operator if head == "current-operator" else read_atom)(
                condition, item, domain
            )
            if parts.setdefault(_SINGLE[head], value) != value:
                raise condition.error(f"the rule already has a different {head}")
        elif head == "true-in-state":
            parts["state"] += (read_atom(condition, condition.operands(1)[0], domain),)
        elif head == "some-candidate-goals":
            [item] = condition.operands(1)
            goals = () if item == "nil" else condition.form(item, "a list of goals")
            parts["candidates"] += (tuple(read_atom(condition, goal, domain) for goal in goals),)
        elif head == "type-of-object":
            term, type_ = condition.operands(2)
            parts["types"] += ((read_term(condition, term), read_type(condition, type_, domain)),)
        elif head == "different-vars-p":
            parts["distinct"] = not condition.operands(0)
        else:
            refuse_condition(condition, domain, _CONDITIONS)
    if (count := prod(len(goals) or 1 for goals in parts["candidates"])) > MAX_COMBINATIONS:
        limit = f"the limit is {MAX_COMBINATIONS:,}"
        raise form.error(f"the candidate goals have {count:,} combinations; {limit}")
    return parts


def _decision(then: Form) -> tuple[Verb, Decision, list[Form | str]]:
    words = then[1:]
    if len(words) == 1 and isinstance(words[0], str) and words[0] in _MODES:
        return "select", "apply", words
    if len(words) < 2:
        raise then.error("expected a decision, such as (then select operator NAME)")
    verb = then.word(words[0], "select, reject, prefer or decide")
    if verb not in _VERBS:
        raise then.error(unknown("verb", verb, _VERBS), verb)
    kind = then.word(words[1], "goal, operator, bindings, apply or subgoal")
    known = _MODES if verb == "decide" else {**_DECISIONS, **_MODES}
    if kind not in known:
        raise then.error(unknown("decision", kind, known), kind)
    written = words[1:] if kind in _MODES else words[2:]
    if not 1 <= len(written) <= 1 + (verb == "prefer"):
        wanted = "1 or 2 choices" if verb == "prefer" else "1 choice"
        raise then.error(f"'{verb}' takes {wanted}, found {len(written)}")
    return (
        cast(Verb, "select" if verb == "decide" else verb),
        _DECISIONS.get(kind, "apply"),
        written,
    )


def _choice(
    then: Form, item: Form | str, decision: Decision, operator: str | None, domain: Domain
) -> Atom:
    if decision == "goal":
        return read_atom(then, item, domain)
    if decision == "operator":
        if isinstance(item, Form) and item.head:
            raise item.error(
                f"expected an operator's name, found {brief(item)}: give its arguments in a "
                "second rule, on bindings"
            )
        return Atom(_operator(then, item, domain))
    if decision == "apply":
        if (mode := then.word(item, "apply or subgoal")) not in _MODES:
            raise then.error(unknown("decision", mode, _MODES), mode)
        return _MODES[mode]
    return _bindings(then.form(item, "bindings"), operator or "", domain)


def _bindings(form: Form, operator: str, domain: Domain) -> Atom:
    if form.head:
        if form.head != operator:
            raise form.error(f"expected ((<parameter> . VALUE) ...) or ({operator} VALUE ...)")
        args = syntax.step(form, domain, None).args
        return Atom(operator, tuple(ANY if arg == "<>" else read_term(form, arg) for arg in args))
    parameters = [variable.name for variable in domain.actions[operator].parameters]
    given: dict[str, str] = {}
    for item in form:
        pair = form.form(item, "(<parameter> . VALUE)")
        if len(pair) != 3 or pair[1] != ".":
            raise pair.error("expected (<parameter> . VALUE), with spaces around the dot")
        if (name := read_term(pair, pair[0])) in given:
            raise pair.error(f"parameter {pair[0]} is bound twice")
        given[name] = read_term(pair, pair[2])
    if given.keys() <= set(parameters):
        return Atom(operator, tuple(given.get(name, ANY) for name in parameters))
    # Another file of the same domain may call the parameters otherwise.
    if len(given) == len(parameters):
        pairs = zip(given, parameters, strict=True)
        if all(name == own or name not in parameters for name, own in pairs):
            return Atom(operator, tuple(given.values()))
    stray = next(name for name in given if name not in parameters).lstrip("?")
    listed = " ".join(f"<{name[1:]}>" for name in parameters)
    has = f"{plural(len(parameters), 'parameter')} {listed}".strip()
    raise form.error(f"'{stray[:40]}' is no parameter of '{operator}', which has the {has}")


def _operator(parent: Form, item: Form | str, domain: Domain) -> str:
    name = parent.word(item, "an operator's name")
    if name not in domain.actions:
        raise parent.error(unknown("operator", name, domain.actions), name)
    return name
