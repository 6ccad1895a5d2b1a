"""A regressed rule as a person would write it: nothing implied, and variables with plain names."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import chain

from planlearn.pddl.model import Atom, Domain, Type, fluents_of
from planlearn.planning.policy.schemas import Schema, moves_of
from planlearn.planning.rules import Conditions, OrderRule, PolicyRule, StepRule


def tidied(rule: StepRule, domain: Domain, schemas: Mapping[str, Schema]) -> StepRule:
    """Rules that differ only in their variables' names mostly come out equal."""
    schema, own = schemas[rule.step.predicate].over(rule.step.args), rule.conditions
    true = [atom for atom in own.true if atom not in schema.true]
    false = [atom for atom in own.false if atom not in schema.false]
    free = _freely_reached(domain, schemas)
    reachable = [a for a in own.reachable if a not in rule.subgoals and a.predicate not in free]
    ranks = dict.fromkeys(rule.step.args + rule.goal.args)
    subgoals = rule.subgoals
    ranks |= dict.fromkeys(term for atom in subgoals for term in atom.args)
    ordered = [tuple(_in_order(atoms, ranks)) for atoms in (true, reachable, false)]
    implied = [*schema.typed(), *_declared([rule.goal, *true, *schema.true], domain)]
    types = [
        (term, type_)
        for term in ranks
        for type_ in sorted({type_ for other, type_ in own.types if other == term})
        if term[0] == "?"
        and not any(t == term and domain.is_subtype(u, type_) for t, u in implied)
        and not any(t == term and u != type_ and domain.is_subtype(u, type_) for t, u in own.types)
    ]
    names = _names([rule.goal, *subgoals, *chain(*ordered)], domain, rule.step)
    true_, reachable_, false_, subgoals = (
        tuple(atom.bind(names) for atom in atoms) for atoms in (*ordered, subgoals)
    )
    conditions = Conditions(true_, false_, reachable_, tuple((names[t], u) for t, u in types))
    return StepRule("", rule.goal.bind(names), conditions, subgoals, rule.step.bind(names))


def _freely_reached(domain: Domain, schemas: Mapping[str, Schema]) -> set[str]:
    """The predicates of movers that can go from anywhere to anywhere."""
    changing = fluents_of(domain) | {"="}
    return {
        predicate
        for predicate, moves in moves_of(schemas).items()
        if all(a.predicate in changing for m in moves for a in m.schema.true + m.schema.false)
    }


def _in_order(atoms: Iterable[Atom], ranks: dict[str, None]) -> Iterator[Atom]:
    """Atoms about the earliest terms first. Their new terms are added to `ranks`."""
    left = list(atoms)
    while left:
        order = {term: number for number, term in enumerate(ranks)}
        keys = [[order.get(term, len(order)) for term in atom.args] for atom in left]
        place = min(range(len(left)), key=lambda n: (sorted(keys[n]), left[n].predicate, keys[n]))
        ranks |= dict.fromkeys(left[place].args)
        yield left.pop(place)


def _declared(atoms: Iterable[Atom], domain: Domain) -> Iterator[tuple[str, Type]]:
    for predicate, args in atoms:
        types = (variable.type for variable in domain.predicates.get(predicate, ()))
        yield from zip(args, types, strict=False)


def with_plain_names(rule: OrderRule, domain: Domain) -> OrderRule:
    names, own = _names(rule.atoms(), domain), rule.conditions
    true, false = (tuple(atom.bind(names) for atom in atoms) for atoms in (own.true, own.false))
    return OrderRule("", rule.first.bind(names), rule.later.bind(names), Conditions(true, false))


def _names(atoms: Iterable[Atom], domain: Domain, step: Atom | None = None) -> dict[str, str]:
    """A variable is called after its type, or else after the parameter at which it first stands."""
    names: dict[str, str] = {}
    parts = [(step, domain.actions[step.predicate].parameters)] if step else []
    for atom, declared in parts + [(a, domain.predicates.get(a.predicate, ())) for a in atoms]:
        for number, term in enumerate(atom.args):
            if term[0] == "?" and term not in names:
                stem = "?x"
                if declared:
                    name, type_ = declared[number]
                    stem = name if type_[0] == "object" else f"?{type_[0]}"
                names[term] = fresh(stem.replace("<", "").replace(">", ""), names.values())
    return names


def fresh(stem: str, taken: Iterable[str]) -> str:
    used = set(taken)
    return next(n for n in (stem, *(f"{stem}{n + 2}" for n in range(len(used)))) if n not in used)


def named(rules: Iterable[PolicyRule]) -> Iterator[PolicyRule]:
    """Order rules first, and then the step rules of each goal's predicate, in their order."""
    counts = Counter[str]()
    for rule in sorted(rules, key=lambda r: r.goal.predicate if isinstance(r, StepRule) else ""):
        if isinstance(rule, OrderRule):
            stem = f"{rule.first.predicate}-before-{rule.later.predicate}"
        else:
            stem = f"{rule.step.predicate}-for-{rule.goal.predicate}"
        counts[stem] += 1
        yield replace(rule, name=stem if counts[stem] == 1 else f"{stem}-{counts[stem]}")
