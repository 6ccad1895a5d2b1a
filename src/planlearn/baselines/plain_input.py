"""A copy of a signature and traces that the peers' readers cannot misread, and the way back."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

from planlearn.pddl import Domain, format_domain, parse_domain
from planlearn.pddl.model import (
    OBJECT,
    Action,
    Atom,
    Cost,
    Effect,
    Formula,
    Not,
    Step,
    Type,
    Variable,
)
from planlearn.traces import Observation, Trace

_Names = Mapping[str, Mapping[str, str]]  # for types, predicates, actions and objects, by initial
# OffLAM and NOLAM fail on an action with no parameter, so it gets one that fits no predicate.
_SPARE = Variable("?x000", ("tspare",))
_SPARE_OBJECT = "ospare"


def with_plain_names(
    signature: Domain, traces: Sequence[Trace], learn: Callable[[Domain, list[Trace]], str]
) -> Domain:
    """The model that `learn` writes for a copy of its input in which all names look alike.

    The peers' readers match text: they take `(notified ?x)` for a negation and `pick` for
    `pick-up`, and find no parameter that lacks a type. The copy has no costs.
    """
    objects = {*signature.constants, *(name for trace in traces for name in trace.objects)}
    kinds = {"t": signature.ancestors, "p": signature.predicates, "a": signature.actions}
    names = {
        kind: {name: f"{kind}{number:06}" for number, name in enumerate(sorted(found))}
        for kind, found in (kinds | {"o": objects}).items()
    }
    if _has_either(signature):  # the peers read none, so they get a single type
        names["t"] = dict.fromkeys(names["t"], names["t"]["object"])
    plain = _renamed_signature(signature, names)
    text = learn(plain, [_renamed_trace(trace, names) for trace in traces])
    original = {new: old for table in names.values() for old, new in table.items()}
    learned = {original[name]: action for name, action in read_model(text, plain).actions.items()}
    actions = {
        name: _restored(learned.get(name, heading), heading, signature, original)
        for name, heading in signature.signature().actions.items()
    }
    return replace(signature, actions=actions)


def read_model(text: str, signature: Domain) -> Domain:
    """A peer's actions under the signature's own declarations."""
    heading = format_domain(replace(signature, actions={})).rstrip().removesuffix(")")
    return parse_domain(heading + text[text.index("(:action") :], "the peer's model")


def _has_either(signature: Domain) -> bool:
    headings = [*signature.predicates.values(), *(a.parameters for a in signature.actions.values())]
    types = [variable.type for variables in headings for variable in variables]
    return any(
        len(t) > 1 for t in [*types, *signature.types.values(), *signature.constants.values()]
    )


def _renamed_signature(signature: Domain, names: _Names) -> Domain:
    def one(type_: Type) -> Type:
        return (names["t"][type_[0]],)

    def typed(variables: Iterable[Variable]) -> tuple[Variable, ...]:
        return tuple(Variable(f"?x{n:03}", one(v.type)) for n, v in enumerate(variables))

    types = {names["t"]["object"]: OBJECT}
    for name in sorted(signature.types, key=lambda name: len(signature.ancestors[name])):
        types.setdefault(names["t"][name], one(signature.types[name]))  # SAM needs a parent first
    if not all(action.parameters for action in signature.actions.values()):
        types[_SPARE.type[0]] = OBJECT
    headings = (
        Action(names["a"][name], typed(action.parameters) or (_SPARE,))
        for name, action in signature.actions.items()
    )
    return Domain(
        "plain",
        types,
        {names["o"][name]: one(type_) for name, type_ in signature.constants.items()},
        {names["p"][name]: typed(args) for name, args in signature.predicates.items()},
        {action.name: action for action in headings},
    )


def _renamed_trace(trace: Trace, names: _Names) -> Trace:
    def objects(args: Iterable[str]) -> tuple[str, ...]:
        return tuple([names["o"][arg] for arg in args])

    def atoms(found: Iterable[Atom]) -> frozenset[Atom]:
        return frozenset(Atom(names["p"][atom.predicate], objects(atom.args)) for atom in found)

    declared = {names["o"][o]: tuple(names["t"][t] for t in ts) for o, ts in trace.objects.items()}
    if not all(step.args for step in trace.steps):
        declared[_SPARE_OBJECT] = _SPARE.type
    return Trace(
        declared,
        tuple(Observation(atoms(s.true), atoms(s.false), s.complete) for s in trace.observations()),
        tuple(Step(names["a"][s.action], objects(s.args) or (_SPARE_OBJECT,)) for s in trace.steps),
    )


def _restored(
    learned: Action, heading: Action, signature: Domain, original: Mapping[str, str]
) -> Action:
    """Sorted, since the peers write sets, and without atoms that the signature's types rule out."""
    pairs = zip(learned.parameters, heading.parameters, strict=False)  # without a spare one
    terms = {**original, **{theirs.name: own.name for theirs, own in pairs}}
    types = {**signature.constants, **dict(heading.parameters)}

    def atom(part: Formula) -> Atom:
        assert isinstance(part, Atom)  # the peers learn STRIPS
        return Atom(original.get(part.predicate, "="), part.bind(terms).args)

    def fits(found: Atom) -> bool:
        if found.predicate == "=":  # SAM tells apart only parameters of one type
            return len({types[arg] for arg in found.args}) == 1
        wanted = zip(found.args, signature.predicates[found.predicate], strict=True)
        return all(signature.is_subtype(types[arg], variable.type) for arg, variable in wanted)

    signed = [
        (atom(p.part), False) if isinstance(p, Not) else (atom(p), True)
        for p in learned.preconditions
    ]
    literals = (found if positive else Not(found) for found, positive in signed if fits(found))
    restored = (Effect(atom(effect.atom), effect.adds) for effect in learned.effects)
    effects = (effect for effect in restored if fits(effect.atom))
    return replace(
        heading,
        preconditions=tuple(sorted(literals, key=repr)),
        effects=tuple(sorted(effects, key=repr)),
        costs=(Cost(1),) if signature.has_costs else (),  # or planners take the action to be free
    )
