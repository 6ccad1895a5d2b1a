"""The objects of a trace: checking declared types, and inferring the others from their use."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from functools import cache
from operator import itemgetter

from planlearn.errors import unknown
from planlearn.pddl.model import Atom, Domain, Step, Type
from planlearn.traces.scanner import Memo
from planlearn.traces.steps import UNKNOWN

Use = tuple[str, Type]  # an object, and the type of a place where it stands


class Typing:
    """Types the objects in the traces of one domain."""

    def __init__(self, domain: Domain) -> None:
        self._domain = domain
        self._step_uses = Memo(self._uses)
        self._fits = cache(domain.is_instance)
        self._infer = cache(self._widest_types)

    def objects(
        self, declared: Mapping[str, Type], atoms: Collection[Atom], steps: Collection[Step]
    ) -> dict[str, Type] | None:
        """The declared objects, or failing any those in use. None if there is a `first_fault`."""
        constants = self._domain.constants
        scope = {**declared, **constants}
        uses = self._uses_in(atoms).union(*map(self._step_uses.__getitem__, steps))
        places: dict[str, set[Type]] = {}
        for name, wanted in uses:
            if name not in scope and not declared and name[0] not in "?:-":
                places.setdefault(name, set()).add(wanted)
            elif name not in scope or not self._fits(scope[name], wanted):
                return None
        if declared:
            return {name: type_ for name, type_ in declared.items() if name not in constants}
        inferred = {name: self._infer(frozenset(places[name])) for name in sorted(places)}
        return inferred if all(inferred.values()) else None

    def first_fault(
        self, declared: Mapping[str, Type], items: Iterable[Atom | Step]
    ) -> tuple[Atom | Step, str]:
        """The first of the atoms and steps that misuses an object, and how."""
        scope = {**declared, **self._domain.constants}
        places: dict[str, frozenset[Type]] = {}
        for item in items:
            for name, wanted in self._uses(item):
                needs = f"but '{item[0]}' needs {' or '.join(wanted)}"
                if name in scope:
                    if not self._fits(scope[name], wanted):
                        return item, f"'{name}' has type {' and '.join(scope[name])}, {needs}"
                elif declared or name[0] in "?:-":
                    return item, unknown("object", name, scope)
                else:
                    earlier = places.get(name, frozenset())
                    places[name] = earlier | {wanted}
                    if not self._infer(places[name]):
                        used = " or ".join(self._infer(earlier))
                        return item, f"'{name}' was used as {used} so far, {needs}"
        raise AssertionError("no object is misused")

    def _uses_in(self, atoms: Iterable[Atom]) -> set[Use]:
        """Place by place, since there are far more atoms than objects."""
        rows = defaultdict(list)
        for predicate, args in atoms:
            rows[predicate].append(args)
        uses: set[Use] = set()
        for predicate, own in rows.items():
            for place, variable in enumerate(self._domain.predicates[predicate]):
                uses.update((name, variable.type) for name in set(map(itemgetter(place), own)))
        return uses

    def _uses(self, item: Atom | Step) -> tuple[Use, ...]:
        if isinstance(item, Atom):
            variables = self._domain.predicates[item.predicate]
        else:
            variables = self._domain.actions[item.action].parameters
        uses = zip(item.args, [variable.type for variable in variables], strict=True)
        return tuple(use for use in uses if use[0] != UNKNOWN or isinstance(item, Atom))

    def _widest_types(self, places: frozenset[Type]) -> Type:
        """The most general types that fit every place: several, if an `either` leaves it open."""
        ancestors = self._domain.ancestors
        fitting = [name for name in ancestors if all(self._fits((name,), p) for p in places)]
        return tuple(
            name
            for name in sorted(fitting)
            if not any(o in ancestors[name] and name not in ancestors[o] for o in fitting)
        )
