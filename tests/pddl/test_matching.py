"""The matcher, against trying every binding in the simulator."""

import random
from itertools import product

import pytest

from planlearn.pddl import Atom, parse_domain
from planlearn.pddl.matching.query import (
    Conjunction,
    Filter,
    OutOfWorkError,
    Query,
    TooManyMatchesError,
)
from planlearn.pddl.matching.store import Store
from planlearn.pddl.simulator import World

DOMAIN = parse_domain("""(define (domain d) (:types small - big big none) (:constants c - small)
  (:predicates (flag) (p ?a) (r ?a ?b) (t ?a ?b ?c) (edge ?a ?b))
  (:action a :parameters (?a) :effect (and (flag) (p ?a) (r ?a ?a) (t ?a ?a ?a))))""")
WORLD = World(DOMAIN, {"x": ("small",), "y": ("big",), "z": ("object",)})
ARITIES = {"flag": 0, "p": 1, "r": 2, "t": 3, "edge": 2, "=": 2}
TYPES = [("big",), ("big",), ("small",), ("small", "none"), ("object",), ("none",)]
VARIABLES = ("?u", "?v", "?w")
HEADING = Atom("", VARIABLES)
FLUENTS = [atom for atom in WORLD.atoms() if atom.predicate != "edge"]


def random_atoms(rng, most):
    predicates = rng.choices(list(ARITIES), k=rng.randint(0, most))
    terms = [*VARIABLES, *VARIABLES, "c"]
    return tuple(Atom(name, tuple(rng.choices(terms, k=ARITIES[name]))) for name in predicates)


def random_conjunction(rng):
    typed = rng.sample(VARIABLES, rng.randint(0, 2))
    types = tuple((variable, rng.choice(TYPES)) for variable in typed)
    filtered = tuple(rng.sample(VARIABLES, rng.randint(0, 2)))
    filters = (Filter(filtered, lambda row: sum(row) % 3 != 1),)
    return Conjunction(random_atoms(rng, 3), random_atoms(rng, 2), types, filters)


def naive_matches(conditions, state, store):
    for names in product(sorted(WORLD.objects), repeat=len(VARIABLES)):
        binding = dict(zip(VARIABLES, names, strict=True))
        checks = [WORLD.holds(atom, state, binding) for atom in conditions.true]
        checks += [not WORLD.holds(atom, state, binding) for atom in conditions.false]
        checks += [binding[term] in WORLD.instances(type_) for term, type_ in conditions.types]
        checks += [accepts(store.row(map(binding.get, on))) for on, accepts in conditions.filters]
        if all(checks):
            yield binding


def change_some_atoms(rng, state, store):
    for atom in rng.sample(FLUENTS, 20):
        state ^= {atom}
        store.set(store.fact(atom), atom in state)


@pytest.mark.parametrize("first_seed", [0, 1000, 2000])
def test_both_searches_find_what_trying_every_binding_finds_as_the_state_changes(first_seed):
    matched = 0
    for seed in range(first_seed, first_seed + 100):
        rng = random.Random(seed)
        first_state = {atom for atom in WORLD.atoms() if rng.random() < 0.5}
        state, store = set(first_state), Store(WORLD, first_state)
        conditions = random_conjunction(rng)
        query = Query(store, conditions, [HEADING], preferred=conditions.false)
        for turn in range(4):
            terms = rng.choices([*VARIABLES, "c"] if "c" in query.slots else VARIABLES, k=turn % 3)
            given = rng.choices(store.names, k=len(terms))
            expected = [
                tuple(binding.values())
                for binding in naive_matches(conditions, state, store)
                if [binding.get(term, term) for term in terms] == given
            ]
            start = query.start(terms)
            values = start.values(store.row(given))
            if values is None:
                assert not expected, seed
            else:
                at_once = query.all_solutions([values.copy()], start.bound, limit=100)
                for solutions in at_once, query.solutions(values, start.bound):
                    assert sorted(store.named(one[:3]) for one in solutions) == expected, seed
            matched += len(expected)
            if turn == 2:
                state = set(first_state)
                store.undo(0)
            else:
                change_some_atoms(rng, state, store)
    assert matched > 500


def names_found(query, store):
    start = query.start(())
    return [store.named(one[:1]) for one in query.solutions(start.values(()), start.bound)]


def test_objects_come_by_name_but_the_preferred_ones_first():
    store = Store(WORLD, [Atom("p", ("y",))])
    query = Query(store, Conjunction(), [Atom("", ("?u",))], preferred=[Atom("p", ("?u",))])
    assert names_found(query, store) == [("y",), ("c",), ("x",), ("z",)]


def test_a_variable_that_is_no_output_needs_only_one_value():
    store = Store(WORLD, [Atom("r", ("x", name)) for name in "cyz"])
    query = Query(store, Conjunction((Atom("r", ("?u", "?v")),)), [Atom("", ("?u",))])
    assert names_found(query, store) == [("x",)]


def test_unknown_objects_match_nothing():
    store = Store(WORLD, [Atom("p", ("stranger",)), Atom("p", ("x",))])
    assert names_found(Query(store, Conjunction((Atom("p", ("?u",)),)), [HEADING]), store) == (
        [("x",)] * 16
    )
    assert Query(store, Conjunction((Atom("p", ("stranger",)),))).start(()).values(()) is None


def test_each_search_stops_at_its_limit():
    store = Store(WORLD, [])
    query = Query(store, Conjunction(), [HEADING])
    start = query.start(())
    assert len(query.all_solutions([start.values(())], start.bound, limit=64)) == 64
    with pytest.raises(TooManyMatchesError):
        query.all_solutions([start.values(())], start.bound, limit=63)
    store.work_limit = 10
    with pytest.raises(OutOfWorkError):
        names_found(query, store)
