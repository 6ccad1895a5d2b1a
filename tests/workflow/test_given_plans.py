"""`behaviour: works`, from a folder of plans to the chart."""

import subprocess
import sys

import pandas as pd
import pytest

from planlearn.analysis.settings import FigureSettings
from planlearn.errors import InputError
from planlearn.experiments.config.reader import load_config
from planlearn.experiments.stages.action_models.given import replayed_plans
from planlearn.figures.plot import draw
from planlearn.pddl import parse_domain

DOMAIN = """(define (domain walk) (:requirements :strips :action-costs)
  (:predicates (at ?p) (path ?a ?b)) (:functions (total-cost))
  (:action go :parameters (?a ?b) :precondition (and (at ?a) (path ?a ?b))
    :effect (and (not (at ?a)) (at ?b) (increase (total-cost) 3)))
  (:action wait :parameters (?a) :precondition (at ?a) :effect (and)))"""
PROBLEM = """(define (problem p) (:domain walk) (:objects a b c d)
  (:init (at a) (path a b) (path b c) (path c d) (= (total-cost) 0))
  (:goal (at {})) (:metric minimize (total-cost)))"""
PLANS = {
    "train/p1": ("c", "(go a b)\n(go b c)\n; cost = 6 (general cost)"),
    "test/p1": ("d", "(go a b)\n(go b c)\n(go c d)"),
    "test/p2": ("b", "(wait a)\n(go a b)"),
}
CONFIG = """\
seeds: 1
domains: {walk: {plans: train, test_problems: test}}
experiments: {e: {domains: walk, methods: exact, behaviour: works}}
figures: {chart: {from: e, kind: works, x: method, y: works_share}}
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "domain.pddl").write_text(DOMAIN)
    (tmp_path / "my.yaml").write_text(CONFIG)
    for name, (goal, plan) in PLANS.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / f"{name}.pddl").write_text(PROBLEM.format(goal))
        (tmp_path / f"{name}.plan").write_text(plan)
    return tmp_path


def test_a_domain_learned_from_given_plans_works(folder):
    table = "results/my/tables/e.csv"
    command = [sys.executable, "-m", "planlearn", "run", table, "--configfile", "my.yaml"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    (row,) = pd.read_csv(folder / table).itertuples()
    assert (row.problems, row.solved, row.works_share) == (1, 1, 1)  # p2 takes an unseen action
    assert row.exact_step_share == row.plan_cost_share == 1 and 10 < row.peak_mb < 2000


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("p1.plan", "(go a c)", r"p1.plan: the plan does not solve p1.pddl: step 1"),
        ("t.trace", "(:trajectory (:action (go a b)))", "t.trace: expected a plan"),
    ],
)
def test_a_folder_of_plans_holds_valid_plans(folder, name, text, cause):
    (folder / "train" / name).write_text(text)
    with pytest.raises(InputError, match=cause):
        list(replayed_plans(folder / "train", parse_domain(DOMAIN)))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("{e: ", "{f: {domains: walk, methods: arms, behaviour: solve}, e: ", "a second name"),
        ("domains: walk", "domains: blocks", "needs 'test_problems' for blocks"),
        ("behaviour: works", "behaviour: solve", "needs 'behaviour: works'"),
        ("y: works_share", "y: f1", "needs 'y: works_share'"),
        ("kind: works", "apart: walk", "'apart' is for"),
        ("kind: works", "kind: works, apart: run", "no runs with domain = run"),
    ],
)
def test_bad_configs(folder, old, new, cause):
    (folder / "my.yaml").write_text(CONFIG.replace(old, new))
    with pytest.raises(InputError, match=cause):
        load_config([folder / "my.yaml"])


def test_the_chart_names_each_ending_and_counts_groups_apart():
    columns = ["domain", "outcome", "problems", "solved", "false_plans", "works_share"]
    rows = [
        ("a", "learned", 3, 2, 0, 1),
        ("b", "learned", 3, 3, 0, 1),
        ("c", "learned", 3, 2, 1, 0),
        ("d", "learned", 2, 1, 0, 0),
        ("e", "out-of-time", None, None, None, 0),
        ("f", "learned", 0, None, None, None),
    ]
    table = pd.DataFrame(rows, columns=columns).assign(method="exact")
    spec = FigureSettings("e", "method", ("works_share",), kind="works", apart=("b", "f"))
    assert [[text.get_text() for text in axes.texts] for axes in draw(table, spec, {}).axes] == [
        ["2/3", "1 false", "1/2", "time", "1 of 4"],
        ["3/3", "no test", "1 of 2"],
    ]


def test_the_competition_config_finds_its_data(benchmarks):
    config = load_config(["config/competition.yaml"])
    apart = config.figures["works"].apart
    others = config.tables["design-domains"].where["domain"]
    folders = sorted(path.name for path in (benchmarks / "competition").iterdir())
    assert sorted(apart + others) == list(config.domains) == folders
