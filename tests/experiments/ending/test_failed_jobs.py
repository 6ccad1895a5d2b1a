import json
from pathlib import Path

import pandas as pd
import pytest

from planlearn.experiments.ending.failed_jobs import FailedJob, cause, is_lost, write_rows
from planlearn.experiments.kinds.control_rules.runs import TrainingJob
from planlearn.experiments.kinds.control_rules.settings import SchemeTraining
from planlearn.experiments.stages.tabulate import tabulate_problems
from planlearn.generation import domain_file, generate_problems
from planlearn.pickles import load, store

# The words of the SLURM plugin 2.8.0.
ENDED = "SLURM-job '7' failed, SLURM status is: '{}'. For further error details see the log"
REFUSED = "SLURM sbatch failed. The error message was 'invalid partition'.\n sbatch call:\n sbatch"


@pytest.fixture(autouse=True)
def study(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("rule", "said", "log", "lost"),
    [
        ("plan", ENDED.format("TIMEOUT"), None, True),
        ("score", ENDED.format("OUT_OF_MEMORY"), "", True),
        ("score", ENDED.format("FAILED"), "", True),  # it started, and died without a word
        ("score", ENDED.format("FAILED"), None, False),  # it could not start
        ("plan", ENDED.format("FAILED"), "bad input: p.pddl:1: no\n", False),
        ("plan", ENDED.format("FAILED"), "failed: OSError: disk full\n", False),
        ("plan", REFUSED, None, False),
        ("generate", ENDED.format("TIMEOUT"), "", False),
    ],
)
def test_only_a_killed_job_becomes_rows(rule, said, log, lost):
    if log is not None:
        Path("log").write_text(log)
    assert is_lost(FailedJob(rule, {}, [], {}, "log", said)) == lost


def test_a_refusal_is_told_in_slurms_words():
    job = FailedJob("plan", {}, [], {}, "log", REFUSED)
    assert cause(job) == "SLURM sbatch failed. The error message was 'invalid partition'."


def test_a_lost_planning_job_gives_a_row_for_each_problem():
    store("problems", generate_problems("blocks", 2, 0))
    files = {"domain": domain_file("blocks"), "problems": "problems"}
    write_rows(FailedJob("plan", files, ["traces", "d.json"], {}, "log", ENDED.format("TIMEOUT")))
    tabulate_problems(["d.json"], "problems.csv", "domains.csv")
    table = pd.read_csv("problems.csv")
    assert table.outcome.tolist() == ["out-of-time"] * 2 and load("traces") == []
    assert table.message[0] == "SLURM ended its plan job on every attempt (TIMEOUT)"


def test_a_lost_scoring_job_keeps_what_learning_measured():
    learned = {
        "a": {"outcome": "learned", "cpu_time": 2, "model": "m"},
        "b": {"outcome": "refused"},
    }
    Path("learned").write_text(json.dumps(learned))
    said = ENDED.format("OUT_OF_MEMORY")
    write_rows(FailedJob("score", {"learned": "learned"}, ["scored"], {}, "log", said))
    message = "SLURM ended its score job on every attempt (OUT_OF_MEMORY)"
    assert json.loads(Path("scored").read_text()) == {
        "a": {"outcome": "unscored", "cpu_time": 2, "message": message},
        "b": {"outcome": "refused"},
    }
    assert message in Path("log").read_text()


def test_a_lost_training_job_fails_each_of_its_saves():
    training = SchemeTraining("osrg", {}, saves=(1, 2))
    params = {"job": TrainingJob("d", "d.pddl", "d.py", training, seed=0)}
    write_rows(FailedJob("train_rules", {}, ["trained"], params, "log", ENDED.format("TIMEOUT")))
    saves = json.loads(Path("trained").read_text())
    assert [save["outcome"] for save in saves] == ["out-of-time"] * 2
