import json
import os
import signal

import pytest

from planlearn.errors import InputError
from planlearn.experiments.jobs.isolation import isolated
from planlearn.experiments.jobs.records import write_csv
from planlearn.experiments.kinds.action_models.runs import Run
from planlearn.experiments.stages.action_models.mask import mask_batch
from planlearn.generation import domain_file, generate_problems
from planlearn.outcomes import Limits
from planlearn.pddl import read_domain
from planlearn.pickles import load, store
from planlearn.planning import solve
from planlearn.traces import record_trace

pytestmark = pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning", "ignore:Traceback")


def spin():
    while True:
        pass


def refuse():
    raise InputError("too large", "/home/someone/file")


@pytest.mark.parametrize(
    ("fault", "limits", "outcome", "message"),
    [
        (refuse, {}, "refused", "too large"),
        (lambda: 1 / 0, {}, "crashed", "ZeroDivisionError: division by zero"),
        (lambda: os.kill(os.getpid(), signal.SIGKILL), {}, "crashed", "killed by SIGKILL"),
        (spin, {"seconds": 1}, "out-of-time", "over 1 s (limits.seconds)"),
        (
            lambda: bytes(3 << 30),
            {"memory_mb": 2048},
            "out-of-memory",
            "over 2048 MB (limits.memory_mb)",
        ),
    ],
)
def test_a_failure_is_an_outcome_and_spares_earlier_results(fault, limits, outcome, message):
    failed = {"outcome": outcome, "message": message}

    def work():
        yield {"outcome": "learned"}
        fault()

    assert isolated(work, 3, Limits(**limits)) == [{"outcome": "learned"}, failed, failed]


def test_methods_and_batches_see_the_same_masks(tmp_path):
    file = domain_file("blocks")
    domain = read_domain(file)
    problems = generate_problems("blocks", 6, 0)
    store(tmp_path / "pool", [record_trace(domain, p, solve(domain, p).plan) for p in problems])

    def masked(learner, seed, *counts, flipped=0.0):
        masking = {"states": 0.5, "literals": 0.5, "flipped": flipped}
        runs = [Run("d", learner, seed, n, masking, {}) for n in counts]
        (tmp_path / "batch").write_text(json.dumps({run.key: run for run in runs}))
        mask_batch(file, tmp_path / "pool", tmp_path / "batch", 0, tmp_path / "out")
        return load(tmp_path / "out")[runs[0].data_key]

    everything = masked("lamp", 0, 2, None, 4)
    assert len({trace.name for trace in everything}) == len(everything) == 6
    assert masked("arms", 0, 3) == everything[:3] != masked("arms", 0, 3, flipped=0.5)
    assert not any(trace in everything for trace in masked("arms", 1, None))


def test_names_stay_text_in_a_spreadsheet(tmp_path):
    write_csv(
        tmp_path / "t.csv", ["a", "b", "c"], [{"a": "=1+1", "b": -1 / 3, "c": "-0.02"}], ["b"]
    )
    assert (tmp_path / "t.csv").read_text() == "a,b,c\n'=1+1,-0.3333,-0.02\n"
