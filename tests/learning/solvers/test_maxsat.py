import random
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from planlearn.learning.solvers import maxsat
from planlearn.learning.solvers.maxsat import Circuit

seeds = st.integers(0, 10**6)


def random_circuit(seed):
    rng, circuit = random.Random(seed), Circuit()

    def literals(count):
        return [(name, rng.choice((1, -1))) for name in rng.sample("abcdef", count)]

    hard = [literals(3) for _ in range(5)]
    soft = [(literals(rng.randint(1, 3)), rng.randint(-5, 5)) for _ in range(10)]
    for clause in hard:
        circuit.require(circuit.any_of(sign * circuit[name] for name, sign in clause))
    wishes = [(circuit.all_of(sign * circuit[n] for n, sign in cube), w) for cube, w in soft]

    def gain(true):
        if all(any((n in true) == (sign > 0) for n, sign in clause) for clause in hard):
            return sum(w for cube, w in soft if all((n in true) == (s > 0) for n, s in cube))
        return -np.inf

    return circuit, wishes, gain


@given(seeds)
def test_the_best_solution_is_as_good_as_the_best_of_all_assignments(seed):
    circuit, wishes, gain = random_circuit(seed)
    everything = ["".join(choice) for choice in product(*([name, ""] for name in "abcdef"))]
    assert gain(circuit.best(wishes)) == max(map(gain, everything))


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("budget", ["MAX_CORES", "MAX_CONFLICTS"])
def test_beyond_the_budget_the_hard_clauses_still_hold(seed, budget, monkeypatch):
    monkeypatch.setattr(maxsat, budget, 0)
    circuit, wishes, gain = random_circuit(seed)
    assert gain(circuit.best(wishes)) > -np.inf


@given(seeds)
def test_including_a_circuit_gives_the_clauses_of_building_it_in_place(seed):
    def build(circuit, names):
        rng = random.Random(f"{seed}{names}")
        literals = [circuit[names[0]], circuit.fresh()]
        for name in names[1:]:
            literals.append(circuit[name])
            literals.append(circuit.any_of(rng.sample(literals, 3)))
            circuit.require(*rng.sample(literals, rng.randint(1, 2)))

    in_place, joined = Circuit(), Circuit()
    for names in ("abcdef", "ghijkl"):
        build(in_place, names)
        part = Circuit()
        build(part, names)
        joined.include(part)
    assert joined.clauses == in_place.clauses
    assert list(joined.variables.items()) == list(in_place.variables.items())
