"""The order rules that are worth a try: short ones that order some goals, and never in a circle."""

from collections.abc import Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import permutations, product

from planlearn.control.learners.policy.wording import with_plain_names
from planlearn.pddl.model import Atom
from planlearn.planning.policy.agenda import Ordering
from planlearn.planning.policy.execution import LiftedTask
from planlearn.planning.rules import Conditions, OrderRule


def order_rules(tasks: Sequence[LiftedTask]) -> list[OrderRule]:
    """Of those that order the same goals in these problems, the shortest."""
    store = tasks[0].store
    arities = {name: len(declared) for name, declared in sorted(store.domain.predicates.items())}
    statics = {name: arity for name, arity in arities.items() if name not in store.fluents}
    wanted = sorted({goal[0] for task in tasks for goal in task.goals} & arities.keys())
    found: dict[tuple[frozenset[Ordering], ...], OrderRule] = {}
    for one, other in product(wanted, repeat=2):
        first = Atom(one, tuple(f"?a{n}" for n in range(arities[one])))
        later = Atom(other, tuple(f"?b{n}" for n in range(arities[other])))
        for rule in _relations(first, later, statics):
            orders = tuple(frozenset(task.orderings(rule)) for task in tasks)
            if any(orders) and orders not in found and all(map(_is_acyclic, orders)):
                found[orders] = with_plain_names(rule, store.domain)
    return list(found.values())


def _relations(first: Atom, later: Atom, statics: dict[str, int]) -> Iterator[OrderRule]:
    """Any two such goals, two that share an object, or two that a static atom relates or parts."""
    yield OrderRule("", first, later)
    for a, b in product(first.args, later.args):
        yield OrderRule("", first, later.bind({b: a}))
    for name, arity in statics.items():
        if arity == 1:
            for a, b in product(first.args, later.args):
                for has, lacks in permutations([(Atom(name, (a,)),), (Atom(name, (b,)),)]):
                    yield OrderRule("", first, later, Conditions(has, lacks))
        for a, b, (m, n) in product(first.args, later.args, permutations(range(arity), 2)):
            args = tuple({m: a, n: b}.get(place, f"?any{place}") for place in range(arity))
            yield OrderRule("", first, later, Conditions((Atom(name, args),)))


def _is_acyclic(order: frozenset[Ordering]) -> bool:
    sorter: TopologicalSorter[object] = TopologicalSorter()
    for first, later in order:
        sorter.add(later, first)
    try:
        sorter.prepare()
    except CycleError:
        return False
    return True
