"""The real workflow, started as a user starts it, from a copy whose code the tests may edit."""

import json
import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager

import pandas as pd

from planlearn.generation import domain_file, generate_problems
from planlearn.pddl import format_problem, read_domain
from planlearn.resources import ROOT

CONFIG = """\
seeds: 2
domains:
  own: {problems: my problems}
experiments:
  sweep:
    {domains: own, methods: [arms, lamp], traces: [2, 3], states: 1/2, literals: 1/2, models: yes}
figures:
  curve: {from: sweep, x: traces, y: f1}
claims:
  more: {text: More is better, from: sweep, kind: rises, axis: traces, y: f1}
"""
IMPOSSIBLE = """(define (problem knot) (:domain blocks) (:objects a - block)
  (:init (handempty) (clear a) (ontable a)) (:goal (on a a)))"""


def run(folder, *args, code=ROOT, hash_seed="1", name="run"):
    env = os.environ | {"PYTHONPATH": str(code / "src"), "PYTHONHASHSEED": hash_seed}
    command = [sys.executable, "-m", "planlearn", name, *args, "--configfile", "my.yaml"]
    return subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True)


def jobs(folder, code):
    """How many jobs of each rule a call would start."""
    done = run(folder, "--dry-run", code=code)
    assert done.returncode == 0, done.stderr
    counts = re.findall(r"^(\w+) +(\d+)$", done.stdout + done.stderr, re.M)
    return {rule: int(count) for rule, count in counts if rule not in ("all", "total")}


@contextmanager
def edited(path, change):
    before, times = path.read_text(), path.stat()
    path.write_text(change(before))
    yield
    path.write_text(before)
    os.utime(path, ns=(times.st_atime_ns, times.st_mtime_ns))


def write_inputs(folder):
    (problems := folder / "my problems").mkdir(parents=True)
    shutil.copy(domain_file("blocks"), problems / "domain.pddl")
    for problem in generate_problems("blocks", 4, 0):
        (problems / f"{problem.name}.pddl").write_text(format_problem(problem))
    (problems / "knot.pddl").write_text(IMPOSSIBLE)
    (folder / "my.yaml").write_text(CONFIG)
    return folder


# One test, so that parallel test workers do not each run the workflow.
def test_from_problems_to_figures_and_what_reruns(tmp_path):
    code, folder = tmp_path / "code", write_inputs(tmp_path / "a study")
    for part in ("src", "workflow", "config", "domains", "generators"):
        shutil.copytree(ROOT / part, code / part)
    shutil.copy(ROOT / "Snakefile", code)
    done = run(folder, "--cores", "2", code=code)
    assert done.returncode == 0, done.stderr

    results = folder / "results/my"
    table = pd.read_csv(results / "tables/sweep.csv")
    assert len(table) == 8 and set(table.outcome) == {"learned"} and table.f1.min() > 0.4
    problems = pd.read_csv(results / "tables/problems.csv")
    assert problems.outcome.tolist() == ["solved"] * 4 + ["unsolvable"]
    assert "1 unsolvable" in done.stderr
    assert (results / "figures/curve.png").read_bytes().startswith(b"\x89PNG")
    assert "More is better" in (results / "tables/claims.md").read_text()
    assert len(read_domain(results / "models/sweep/own_lamp_traces=3.pddl").actions) == 4
    assert not any(str(tmp_path) in file.read_text() for file in (results / "tables").iterdir())

    assert done.stderr.splitlines()[-1] == "The report is results/my/report.html"
    assert jobs(folder, code) == {}

    record = json.loads((results / "record.json").read_text())
    assert record["from_empty_folder"] and record["commit"] is None
    assert record["cpu_minutes"] >= record["cpu_minutes_by_study"]["my"] > 0
    # All eight runs are in the sample, so the only row named is the one that was altered.
    with edited(results / "tables/sweep.csv", lambda text: text.replace(",learned,", ",lost,", 1)):
        done = run(folder, code=code, name="verify")
    lines = [line for line in done.stdout.splitlines() if "claims.csv" not in line]
    assert done.returncode == 1 and lines == [
        "results/my/tables/sweep.csv: it has changed since the run in record.json",
        "results/my/tables/sweep.csv:2: domain own, method arms, seed 0: "
        "outcome is lost, but comes out as learned",
    ]

    # A part has a report of its own, and leaves the whole as it was.
    done = run(folder, "curve", code=code)
    assert done.stderr.splitlines()[-1] == "The report is results/my/only/curve/report.html"
    assert "More is better" not in (results / "only/curve/report.html").read_text()
    assert jobs(folder, code) == {}

    following = {"tabulate": 1, "models": 1, "plot": 1, "summarise": 1, "write_report": 1}
    with edited(
        code / "src/planlearn/learning/learners/lamp/learner.py", lambda text: text + "# edited\n"
    ):
        assert jobs(folder, code) == {"mask": 1, "learn": 1, "score": 1, **following}

    # Snakemake overlooks a change in a parameter whose type it does not know.
    with edited(folder / "my.yaml", lambda text: text.replace("x: traces", "x: method")):
        assert jobs(folder, code) == {"plot": 1, "index": 1, "write_report": 1}
    with edited(folder / "my.yaml", lambda text: text.replace("[2, 3]", "[3]")):
        assert jobs(folder, code) == following

    # The same runs, reached in another order with another hash seed and one core.
    other, target = write_inputs(tmp_path / "other"), "results/my/tables/sweep.csv"
    with edited(other / "my.yaml", lambda text: text.replace("[2, 3]", "[3]")):
        assert run(other, target, "--cores", "1", code=code, hash_seed="2").returncode == 0
    learned = {file: file.stat().st_mtime_ns for file in other.glob("results/my/learned/*/*/*")}
    assert run(other, target, "--cores", "1", code=code, hash_seed="3").returncode == 0
    assert learned and learned == {file: file.stat().st_mtime_ns for file in learned}
    again = pd.read_csv(other / target)
    pd.testing.assert_frame_equal(again.drop(columns="cpu_time"), table.drop(columns="cpu_time"))


def test_a_bad_config_gives_one_message(tmp_path):
    (tmp_path / "my.yaml").write_text(CONFIG.replace("seeds", "seedss"))
    done = run(tmp_path)
    assert done.returncode == 2
    assert done.stderr == "error: my.yaml:1: unknown key 'seedss'; did you mean 'seeds'?\n"
    assert list(tmp_path.iterdir()) == [tmp_path / "my.yaml"]


def test_a_bad_problem_is_the_last_word(tmp_path):
    (write_inputs(tmp_path) / "my problems/knot.pddl").write_text(
        IMPOSSIBLE.replace("(on ", "(onn ")
    )
    done = run(tmp_path, "--cores", "1")
    assert done.returncode == 2 and "Traceback" not in done.stderr
    assert "knot.pddl:2: unknown predicate 'onn'" in done.stderr.splitlines()[-1]


def test_recorded_traces_with_test_problems(tmp_path, benchmarks):
    depots = benchmarks / "amlgym/depots"
    (tmp_path / "my.yaml").write_text(
        f"domains:\n real:\n  traces: {depots}/traces\n  test_problems: {depots}/test-problems\n"
        "experiments: {e: {domains: real, methods: arms, seeds: 1, behaviour: predict}}\n"
    )
    done = run(tmp_path, "results/my/tables/e.csv", "--cores", "1")
    assert done.returncode == 0, done.stderr
    (row,) = pd.read_csv(tmp_path / "results/my/tables/e.csv").itertuples()
    assert (row.traces, row.problems) == (10, 10) and row.f1 > 0.75


def test_transfer_from_a_file_through_a_folder_of_text(tmp_path, monkeypatch):
    monkeypatch.setenv("PLANLEARN_CACHE", str(tmp_path / "cache"))
    shutil.copy(domain_file("depots"), tmp_path / "own.pddl")
    (tmp_path / "pages").mkdir()
    (tmp_path / "pages/a.txt").write_text("Lift or pick up a clear crate, and stack it on top.")
    (tmp_path / "my.yaml").write_text(
        "domains: {blocks: {count: 2}}\nexperiments:\n  e: {domains: blocks, methods: tramp, "
        "seeds: 1, sources: [none, own.pddl], source_filter: no, text: pages}\n"
    )
    done = run(tmp_path, target := "results/my/tables/e.csv", "--cores", "1")
    assert done.returncode == 0, done.stderr
    alone, helped = pd.read_csv(tmp_path / target).itertuples()
    assert (helped.source_domains, helped.text, helped.sources_kept) == ("depot", "folder pages", 1)
    assert helped.wpll < 0 and pd.isna(alone.wpll) and alone.outcome == "learned"
    assert str(tmp_path) not in (tmp_path / target).read_text()
    (tmp_path / "pages/b.txt").write_text("Drop it.")
    assert jobs(tmp_path, ROOT)["learn"] == 1
