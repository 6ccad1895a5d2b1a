"""What a job depends on changes with the content of the user's files, and not with their dates."""

import os
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest

from planlearn.experiments.config.reader import load_config
from planlearn.experiments.jobs.action_models import Inputs
from planlearn.experiments.jobs.control_rules import Inputs as RuleInputs
from planlearn.experiments.jobs.graph import Graph
from planlearn.generation import domain_file, load_generator

CONFIG = """\
seeds: 1
domains:
  made: {generator: blocks.py}
  given: {problems: given, test_problems: unseen}
  recorded: {traces: recorded}
experiments:
  e: {domains: [made, given, recorded], methods: exact}
  t: {domains: made, methods: tramp, sources: depots, text: pages}
control:
  experiments: {c: {domains: made, solvers: [means-ends]}}
"""
PROBLEM = "(define (problem p) (:domain blocks) (:init) (:goal (and)))"
DECIDES = {
    "blocks.py": {"made train", "made test", "control"},
    "blocks.pddl": {"made", "control"},
    "given/p1.pddl": {"given train"},
    "unseen/p1.pddl": {"given test"},
    "recorded/domain.pddl": {"recorded", "traces"},
    "recorded/plans/p1.plan": {"traces"},
    "recorded/problems/p1": {"traces"},
    "pages/a.txt": {"runs"},
}


@pytest.fixture(autouse=True)
def study(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in DECIDES:
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(PROBLEM)
    for name in ("blocks", "given/domain", "recorded/domain"):
        shutil.copy(domain_file("blocks"), f"{name}.pddl")
    shutil.copy(load_generator("blocks").path, "blocks.py")
    Path("my.yaml").write_text(CONFIG)


def dependencies():
    graph = Graph(load_config(["my.yaml"]))
    inputs, found = Inputs(graph), {}
    for domain in ("made", "given", "recorded"):
        found[domain] = inputs.domain_stamp(SimpleNamespace(domain=domain))
    for name in ("made train", "made test", "given train", "given test"):
        domain, part = name.split()
        found[name] = inputs.problems_stamp(SimpleNamespace(domain=domain, part=part))
    found["traces"] = inputs.traces_stamp(SimpleNamespace(domain="recorded"))
    search = SimpleNamespace(key=Path(graph.measured("c")[0]).stem)
    found["control"] = RuleInputs(graph).stamp(search)
    dated = {name: (file, Path(file).stat().st_mtime_ns) for name, file in found.items()}
    return dated | {"runs": graph.measured("t")}


def changed(before):
    return {name for name, own in dependencies().items() if own != before[name]}


@pytest.mark.parametrize("name", DECIDES)
def test_an_edit_counts_though_the_file_is_older(name):
    before = dependencies()
    Path(name).write_text(Path(name).read_text() + "\n")
    os.utime(name, (1e9, 1e9))
    assert changed(before) == DECIDES[name]


def test_a_new_date_does_not_count():
    before = dependencies()
    for name in DECIDES:
        os.utime(name, (4e9, 4e9))
    assert changed(before) == set()
