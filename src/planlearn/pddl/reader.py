"""Reading domains and problems."""

import re
from collections.abc import Callable, Collection, Iterable
from dataclasses import replace

from planlearn.errors import InputError, unknown
from planlearn.files import StrPath, as_paths, files_in, is_folder, read_text
from planlearn.pddl import numbers, syntax
from planlearn.pddl.model import (
    TOTAL_COST,
    Action,
    And,
    Cost,
    Domain,
    Effect,
    Problem,
    Variable,
    conjuncts,
)
from planlearn.pddl.plain_init import PlainAtoms, cut_atoms, read_atoms
from planlearn.pddl.sexpr import Form, brief, exceeded_limit, parse_forms, without_comments
from planlearn.pddl.simulator import MAX_BINDINGS, World

MAX_TYPES = 1_000

_DOMAIN_SECTIONS = (":requirements", ":types", ":constants", ":predicates", ":functions", ":action")
_PROBLEM_SECTIONS = (":domain", ":requirements", ":objects", ":init", ":goal", ":metric", ":length")
_ACTION_KEYS = (":parameters", ":precondition", ":effect")
_BODY_KEYS = (":precondition", ":effect", ":vars", ":observe", ":expansion", ":duration", ":cost")
_KEYWORDS = ("and", "or", "not", "imply", "forall", "exists", "when", "=")
_DOMAIN_TITLE = re.compile(r"\(\s*define\s*\(\s*domain\s", re.IGNORECASE)
_UNSUPPORTED = {
    ":durative-action": "durative actions",
    ":derived": "derived predicates",
    ":axiom": "derived predicates",
    ":process": "processes",
    ":event": "events",
    ":constraints": "trajectory constraints",
}


def read_domain(path: StrPath) -> Domain:
    """Read a domain file. Raises `InputError` if it is not classical PDDL."""
    return parse_domain(read_text(path), str(path))


def read_signature(path: StrPath) -> Domain:
    """Read a domain file up to its actions' headings. Their bodies may hold anything."""
    return _domain(read_text(path), str(path), _heading)


def read_problem(path: StrPath, domain: Domain) -> Problem:
    """Read a problem file and check it against `domain`."""
    return parse_problem(read_text(path), domain, str(path))


def read_problems(paths: StrPath | Iterable[StrPath], domain: Domain) -> list[Problem]:
    """Read problem files, and a folder's `.pddl` files in natural order, domains aside."""
    problems = []
    for path in as_paths(paths):
        texts = problem_texts(path) if is_folder(path) else {str(path): read_text(path)}
        problems += [parse_problem(text, domain, name) for name, text in texts.items()]
    return problems


def problem_texts(folder: StrPath) -> dict[str, str]:
    """The text of each problem that `read_problems` finds in a folder, by its path."""
    texts = {str(f): read_text(f) for f in files_in(folder) if f.suffix.lower() == ".pddl"}
    names = [name for name in texts if not _DOMAIN_TITLE.search(without_comments(texts[name]))]
    if not names:
        raise InputError("this folder holds no problems (*.pddl)", folder)
    return {name: texts[name] for name in names}


def parse_domain(text: str, source: str = "<domain>") -> Domain:
    """Read a domain from text. `source` names it in messages."""
    return _domain(text, source, _action)


def _domain(text: str, source: str, read_action: Callable[[Form, Domain], Action]) -> Domain:
    name, _, sections = _definition(text, source, "domain", _DOMAIN_SECTIONS)
    requirements = frozenset(
        form.word(item, "a requirement") for form in sections[":requirements"] for item in form[1:]
    )
    domain = Domain(name, _types(sections[":types"]), {}, {}, {}, requirements)
    constants = {k: v for s in sections[":constants"] for k, v in syntax.objects(s, domain).items()}
    predicates = _predicates(sections[":predicates"], domain)
    domain = replace(domain, constants=constants, predicates=predicates)
    actions: dict[str, Action] = {}
    for form in sections[":action"]:
        action = read_action(form, domain)
        if actions.setdefault(action.name, action) is not action:
            raise form.error(f"action '{action.name}' is defined twice")
    functions = _functions(sections[":functions"], domain)
    if ":action-costs" in requirements or any(action.costs for action in actions.values()):
        functions.setdefault(TOTAL_COST, ())
    return replace(domain, actions=actions, functions=functions)


def parse_problem(text: str, domain: Domain, source: str = "<problem>") -> Problem:
    """Read a problem from text. `source` names it in messages."""
    if cut := cut_atoms(text, source):
        rest, atoms = cut
        try:
            return _problem(rest, domain, source, atoms)
        except InputError:
            # The general reader words every error, unless all it would say is "too large".
            if exceeded_limit(text):
                raise
    return _problem(text, domain, source)


def _problem(text: str, domain: Domain, source: str, atoms: PlainAtoms | None = None) -> Problem:
    name, definition, sections = _definition(text, source, "problem", _PROBLEM_SECTIONS)
    declared = {k: v for s in sections[":objects"] for k, v in syntax.objects(s, domain).items()}
    objects = {key: type_ for key, type_ in declared.items() if key not in domain.constants}
    scope = {**domain.constants, **objects}
    if not sections[":goal"]:
        raise definition.error("the problem has no (:goal ...)")
    goal = [syntax.formula(s, item, domain, scope) for s in sections[":goal"] for item in s[1:]]
    named = [form.word(form.operands(1)[0], "a domain's name") for form in sections[":domain"]]
    init, false = syntax.literals(sections[":init"], domain, scope)
    if atoms is not None:
        plain = read_atoms(atoms, domain, scope)
        if not sections[":init"]:
            raise InputError("(:init ...) stands inside another section", source, atoms.line)
        if both := plain & false:
            raise sections[":init"][0].error(f"{min(both)} is both true and false")
        init = plain | init if init else plain
    if World(domain, objects).most_bindings(goal) > MAX_BINDINGS:
        cause = f"with these objects, a quantifier is over the limit of {MAX_BINDINGS:,} bindings"
        raise definition.error(cause)
    return Problem(
        name,
        (*named, domain.name)[0],
        objects,
        init,
        conjuncts(And(tuple(goal))),
        numbers.values(sections[":init"]),
        any(map(_minimises_cost, sections[":metric"])),
    )


def _minimises_cost(metric: Form) -> bool:
    return len(metric) == 3 and metric[1] == "minimize" and numbers.is_total_cost(metric[2])


def _definition(
    text: str, source: str, kind: str, allowed: Collection[str]
) -> tuple[str, Form, dict[str, list[Form]]]:
    top = parse_forms(text, source)
    # The 1998 competition's files open with Lisp's (in-package ...).
    items = [item for item in top if isinstance(item, str) or item.head != "in-package"]
    expected = f"expected (define ({kind} NAME) ...)"
    if not items:
        raise top.error(f"{expected}, but the file is empty")
    form = items[0]
    if isinstance(form, str) or form.head != "define" or len(form) < 2:
        raise top.error(f"{expected}, found {brief(form)}", form)
    if len(items) > 1:
        cause = f"{brief(items[1])} stands after the end of the {kind}; is there a ')' too many?"
        raise top.error(cause, items[1])
    title = form[1]
    if isinstance(title, str) or title.head != kind:
        raise form.error(f"{expected}, found {brief(title)}", title)
    sections: dict[str, list[Form]] = {head: [] for head in allowed}
    for item in form[2:]:
        section = form.form(item, "a section")
        if section.head in _UNSUPPORTED:
            raise section.error(f"{_UNSUPPORTED[section.head]} are not supported ({section.head})")
        if section.head not in sections:
            raise section.error(unknown("section", section.head, allowed))
        sections[section.head].append(section)
    return title.word(title.operands(1)[0], "a name"), form, sections


def _types(sections: list[Form]) -> dict[str, tuple[str, ...]]:
    parents: dict[str, tuple[str, ...]] = {}
    for form in sections:
        for name, declared in syntax.typed_list(form, form[1:], None):
            if name[0] in "?:":
                raise form.error(f"expected a type, found {brief(name)}", name)
            own = (parent for parent in declared if parent not in (name, "object"))
            parents[name] = tuple(dict.fromkeys((*parents.get(name, ()), *own)))
    for undeclared in [parent for declared in parents.values() for parent in declared]:
        parents.setdefault(undeclared, ())
    if len(parents) > MAX_TYPES:
        raise sections[0].error(f"there are {len(parents):,} types; the limit is {MAX_TYPES:,}")
    return {name: found or ("object",) for name, found in parents.items() if name != "object"}


def _predicates(sections: list[Form], domain: Domain) -> dict[str, tuple[Variable, ...]]:
    predicates: dict[str, tuple[Variable, ...]] = {}
    for form in (s.form(item, "a predicate") for s in sections for item in s[1:]):
        if not form.head or form.head[0] in "?:" or form.head in _KEYWORDS:
            raise form.error(f"expected a predicate's name, found {brief(form)}")
        parameters = syntax.variables(form, form[1:], domain)
        if len(dict(parameters)) < len(parameters):  # (in ?obj ?obj): only the types matter
            parameters = tuple(Variable(f"{v}-{n}", t) for n, (v, t) in enumerate(parameters, 1))
        earlier = predicates.setdefault(form.head, parameters)
        if [v.type for v in earlier] != [v.type for v in parameters]:
            raise form.error(f"predicate '{form.head}' is declared twice, with other arguments")
    return predicates


def _functions(sections: list[Form], domain: Domain) -> dict[str, tuple[Variable, ...]]:
    """The functions that have numbers as values. No effect or condition can use any other."""
    functions: dict[str, tuple[Variable, ...]] = {}
    for section in sections:
        pending: list[Form | str] = []
        rest = iter(section[1:])
        for item in rest:
            if isinstance(item, str) and item.startswith(syntax.DASHES):
                if (item[1:] or next(rest, None)) in ("number", "int", "integer", "real", "float"):
                    functions.update(_function(own, domain) for own in pending)
                pending = []
            else:
                pending.append(item)
        functions.update(_function(own, domain) for own in pending)
    return functions


def _function(item: Form | str, domain: Domain) -> tuple[str, tuple[Variable, ...]]:
    if isinstance(item, str):
        return item, ()
    if not item.head:
        raise item.error("expected the name of a function after '('")
    # Types that are declared nowhere occur in the wild, and do no harm here.
    declared = syntax.typed_list(item, item[1:], None)
    known = domain.ancestors.keys()
    return item.head, tuple(Variable(v, t) if set(t) <= known else Variable(v) for v, t in declared)


def _name(form: Form) -> str:
    if len(form) < 2 or not isinstance(form[1], str) or form[1][0] in "?:":
        raise form.error("expected the action's name after :action")
    return form[1]


def _heading(form: Form, domain: Domain) -> Action:
    name = _name(form)
    keys = [item for item in form[2:] if isinstance(item, str)]
    if ":parameters" not in keys:
        # A misspelt or missing key must not pass for an action without parameters.
        if len(form) > 2 and form[2] not in _BODY_KEYS:
            key = form.word(form[2], ":parameters, :precondition or :effect")
            raise form.error(unknown("part of an action", key, _ACTION_KEYS), key)
        return Action(name)
    after = form[form.index(":parameters") + 1 :]
    if not after or keys.count(":parameters") > 1:
        cause = "is given twice" if after else "has no value"
        raise form.error(f":parameters {cause}", ":parameters")
    return Action(name, syntax.distinct_variables(form.form(after[0], "parameters"), domain))


def _action(form: Form, domain: Domain) -> Action:
    name = _name(form)
    fields: dict[str, Form | str] = {}
    rest = iter(form[2:])
    for item in rest:
        key = form.word(item, ":parameters, :precondition or :effect")
        if key not in _ACTION_KEYS:
            raise form.error(unknown("part of an action", key, _ACTION_KEYS), key)
        value = next(rest, None)
        if value is None or key in fields:
            raise form.error(f"{key} {'is given twice' if key in fields else 'has no value'}", key)
        fields[key] = value
    nothing = Form((), form.source, form.line)
    declared = form.form(fields.get(":parameters", nothing), "parameters")
    parameters = syntax.distinct_variables(declared, domain)
    scope = {**domain.constants, **dict(parameters)}
    precondition = syntax.formula(form, fields.get(":precondition", nothing), domain, scope)
    effects = syntax.effects(form, fields.get(":effect", nothing), domain, scope)
    # Effects under one condition stand together, as the writer prints them.
    groups: dict[object, list[Effect]] = {}
    for effect in dict.fromkeys(part for part in effects if isinstance(part, Effect)):
        groups.setdefault((effect.variables, effect.condition), []).append(effect)
    grouped = tuple(effect for group in groups.values() for effect in group)
    costs = tuple(part for part in effects if isinstance(part, Cost))
    return Action(name, parameters, conjuncts(precondition), grouped, costs)
