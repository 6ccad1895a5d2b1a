import numpy as np
import pytest
from learning.worlds import SMALL, masked, random_domain, random_walks

from planlearn.learning.evidence.arrays import TRUE, Evidence
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.hypotheses.candidates import slots_of


def both(seed):
    traces = random_walks(random_domain(seed)[0], seed, count=3, length=3)
    traces = masked(traces, SMALL, states=0.7, literals=[1, 0.5][seed % 2])
    return Evidence(SMALL, traces), SparseArrays(SMALL, traces)


@pytest.mark.parametrize("seed", range(6))
def test_sparse_evidence_says_what_dense_evidence_says(seed):
    dense, sparse = both(seed)
    full = sparse.with_chains(map(sparse.all_keys, SMALL.predicates))
    for cell, value in enumerate(dense.values):
        place = dense.locate(cell)
        assert sparse.values[sparse.cell(*place)] == value == full.values[full.cell(*place)]
        assert full.locate(full.cell(*place)) == place
    for name, extent in dense.extent.items():
        assert full.count_seen(name) == np.count_nonzero(dense.values[extent])
    many = {name: np.tile(np.arange(len(rows)), 1001) for name, rows in dense.steps.items()}
    for action, atom in slots_of(SMALL, dense.steps):
        for chosen in (many[action][:3], many[action]):  # many rows are looked up another way
            rows = dense.steps[action].take(chosen)
            expected = dense.value(dense.values, rows, atom)
            assert (sparse.value(sparse.values, rows, atom) == expected).all()


@pytest.mark.parametrize("seed", range(3))
def test_lifting_finds_the_atoms_that_are_ever_true(seed):
    dense, sparse = both(seed)
    true = sparse.true_keys(sparse.values)
    rows = dense.steps["a"]
    found = sparse.lifted(true, rows, "r", [["?x"], ["?l", "home"]])
    for _, atom in slots_of(SMALL, ["a"]):
        heads = dense.cells(rows, atom) - rows.time
        ends = heads + dense.span[rows.trace]
        chains = [dense.values[head:end] for head, end in zip(heads, ends, strict=True)]
        assert (atom in found) == (atom.predicate == "r" and TRUE in np.concatenate(chains))


@pytest.mark.parametrize("seed", range(4))
def test_snapshots_hold_the_states_that_they_were_taken_of(seed):
    traces = random_walks(random_domain(seed)[0], seed, count=3, length=3)
    traces = masked(traces, SMALL, literals=[1, 0.5][seed % 2])
    sparse = SparseArrays(SMALL, traces)
    sparse = sparse.with_chains(map(sparse.all_keys, SMALL.predicates))
    rows = sparse.states().sample(5)
    shot = sparse.snapshots(sparse.values, rows)
    for number, (trace, time) in enumerate(zip(rows.trace, rows.time, strict=True)):
        for atom in sparse.world(trace).atoms():
            expected = sparse.values[sparse.cell(trace, time, atom)]
            assert shot.values[shot.cell(number, 0, atom)] == expected
