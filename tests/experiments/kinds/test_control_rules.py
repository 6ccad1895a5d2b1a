import json
import subprocess
import sys

import pandas as pd
import pytest

from planlearn.control import read_rules
from planlearn.errors import InputError
from planlearn.experiments.config.reader import load_config
from planlearn.experiments.jobs.control_rules import Inputs
from planlearn.experiments.jobs.graph import Graph
from planlearn.experiments.jobs.limits import JobLimits
from planlearn.experiments.kinds.control_rules.runs import runs_of
from planlearn.experiments.kinds.control_rules.settings import Generated
from planlearn.experiments.kinds.control_rules.tables import COSTS, rows_of, scores
from planlearn.experiments.stages.control_rules import search as search_stage
from planlearn.experiments.stages.control_rules.problem_sets import problems_of
from planlearn.generation import domain_file, generate_problems
from planlearn.pddl import format_problem, read_domain

BASE = """\
seeds: 2
control:
  solvers:
    own: {learner: hamlet, train: few, label: HAMLET}
  experiments:
    e:
      solvers: [means-ends, own, idg]
      training: [1, 2]
      domains:
        miconic:
          train: {few: {count: 2, size: {passengers: 1}}}
          test: {small: {count: 2, size: {passengers: 2}}}
          difficulty: {rules: [{passengers: 1}]}
"""


def load(folder, text):
    (folder / "my.yaml").write_text(text)
    return load_config([folder / "my.yaml"])


def keys(config):
    return {(p["method"], p["seed"]): run.key for p, run in runs_of(config.experiments["e"])}


def with_folder(folder):
    (folder / "Mine").mkdir(parents=True)
    for problem in generate_problems("miconic", 2, 0, {"passengers": 1}):
        (folder / "Mine" / f"{problem.name}.pddl").write_text(format_problem(problem))
    return BASE.replace("{count: 2, size: {passengers: 1}}", "{folder: Mine}")


def test_the_smallest_config_gets_a_figure(tmp_path):
    config = load(tmp_path, "control: {experiments: {e: {domains: miconic, solvers: hamlet}}}")
    assert list(config.figures) == ["e-method"] and not config.domains


def test_only_what_draws_problems_runs_once_for_each_seed(tmp_path):
    found = keys(load(tmp_path, BASE))
    assert found["means-ends", 0] == found["means-ends", 1] and len(set(found.values())) == 5
    more = load(tmp_path, BASE.replace("seeds: 2", "seeds: 3").replace("idg]", "idg, gbr]"))
    assert found.items() < keys(more).items()


def test_a_folders_key_is_its_content_and_not_its_place(tmp_path):
    one, other = (keys(load(tmp_path / name, with_folder(tmp_path / name))) for name in "ab")
    assert one == other and one["own", 0] == one["own", 1]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("own, idg]", "own, idq]", ":7: unknown solver 'idq'; did you mean 'idg'"),
        ("learner: hamlet", "learner: hamlt", ":4: unknown learner 'hamlt'"),
        ("learner: hamlet, ", "", ":4: 'own' needs one of the keys"),
        ("learner: hamlet", "planner: forward", ":4: 'train' is for a 'learner'"),
        ("learner: hamlet", "scheme: gbr", ":4: gbr makes its own training problems"),
        ("label: HAMLET", "settings: {filter: quality}", ":4: hamlet does not use the setting"),
        ("learner: hamlet", "scheme: osrg, settings: {check: true}", ":4: osrg does not use the"),
        ("few: {count", "few: {includes: mny, count", ":11: unknown set 'mny'"),
        ("train: few", "train: fwe", ":4: unknown training set 'fwe'"),
        ("training: [1, 2]", "training: 3", ":8: miconic has only 2 training problems for own"),
        ("training: [1, 2]", "trainign: 3", ":8: unknown key 'trainign'"),
        ("training: [1, 2]", "baseline: gbr", ":8: unknown solver 'gbr'"),
        ("miconic:", "miconc:", ":10: unknown domain 'miconc'"),
        ("{passengers: 2}", "{people: 2}", ":12: unknown size parameter 'people'"),
        ("count: 2, size: {passengers: 2}", "folder: none", ":12: there is no folder 'none'"),
        ("[{passengers: 1}]", "[{people: 1}]", ":13: unknown size parameter 'people'"),
        ("    e:", "    claims:", ":6: another table is already called 'claims'"),
        ("seeds: 2", "figures: {f: {from: e, x: group, y: solved}}", ":1: unknown setting 'group'"),
        ("seeds: 2", "tables: {t: {from: e, y: f1}}", ":1: unknown score 'f1'"),
        ("seeds: 2", "tables: {t: {from: e, y: solved, compare: domain}}", ":1: 'compare' needs"),
    ],
)
def test_mistakes_are_named_with_their_line(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        load(tmp_path, BASE.replace(old, new))


def test_equal_rule_sets_are_searched_once_and_a_crash_costs_one_problem(tmp_path, monkeypatch):
    config = load(tmp_path, BASE)
    job = Inputs(Graph(config))._searches[keys(config)["own", 0]]
    solve, calls = search_stage.solve, tmp_path / "calls"

    def faulty(domain, problem, *args, **settings):
        with calls.open("a") as file:
            file.write("x")
        return 1 / 0 if problem.name.endswith("1") else solve(domain, problem, *args, **settings)

    monkeypatch.setattr(search_stage, "solve", faulty)
    saves = [{"outcome": "learned", "text": ""}] * 2 + [{"outcome": "out-of-time"}]
    (tmp_path / "in").write_text(json.dumps(saves))
    search_stage.search(job, [tmp_path / "in"], 0, JobLimits(), tmp_path / "out")
    first, second, third = json.loads((tmp_path / "out").read_text())
    assert [one["outcome"] for one in first["searches"]] == ["crashed", "solved"]
    assert (calls.read_text(), second, third["searches"]) == ("xx", first, [])
    assert scores(first["searches"], None).items() >= {("outcome", "crashed"), ("solved", 1)}


def test_savings_count_only_the_problems_that_both_solve():
    def searches(*nodes):
        return [
            {"group": "g", "number": at, "outcome": "solved" if n < 100 else "out-of-nodes"}
            | {"nodes": n, "length": 4, "makespan": 2}
            for at, n in enumerate(nodes)
        ]

    found = scores(searches(10, 20, 100), searches(40, 100, 5))
    expected = {"solved": 2, "nodes": 15, "total_nodes": 130, "both_solved": 1, "nodes_saved": 0.75}
    assert found.items() >= expected.items()


def test_a_domain_may_compare_its_makespan_with_another_solver(tmp_path):
    text = BASE.replace("      training:", "      baseline: means-ends\n      training:")
    config = load(tmp_path, text + "          makespan_baseline: idg\n")
    costs, results = {"means-ends": 10, "own": 4, "idg": 5}, {}
    for (method, _), key in keys(config).items():
        one = {"group": "small", "number": 1, "outcome": "solved"}
        results[key] = [{"searches": [one | dict.fromkeys(COSTS, costs[method])]}] * 2
    row = next(r for r in rows_of(config.experiments["e"], results)[0] if r["method"] == "own")
    assert (row["nodes_saved"], row["makespan_saved"]) == pytest.approx((0.6, 0.2))


def test_useful_problems_are_a_share_of_those_trained_on(tmp_path):
    experiment = load(tmp_path, BASE).experiments["e"]
    saves = [
        {"searches": [], "useful": 0, "trained": 0},
        {"searches": [], "useful": 1, "trained": 4},
    ]
    rows, _, _ = rows_of(experiment, {run.key: saves for _, run in runs_of(experiment)})
    assert [row.get("useful_share") for row in rows if row["method"] == "idg"] == [None, 0.25] * 2


def test_a_set_holds_the_problems_of_the_one_that_it_includes():
    domain = read_domain(domain_file("miconic"))
    few = Generated(3, {"passengers": 1})
    many = Generated(8, {"passengers": [1, 2]}, includes=few)
    some, more = (problems_of(source, domain, "miconic", 0) for source in (few, many))
    assert all(one in more for one in some) and len({(p.init, p.goal) for p in more}) == 8


def test_from_the_config_to_claims_and_rule_files(tmp_path):
    claim = "claims: {c: {text: T, from: e-groups, kind: at-least, y: solved, paper: 0}}\n"
    text = with_folder(tmp_path).replace("own, idg]", "own]\n      baseline: means-ends") + claim
    (tmp_path / "my.yaml").write_text(text)
    command = [sys.executable, "-m", "planlearn", "run", "-c", "1", "--configfile", "my.yaml"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    results = tmp_path / "results/my"
    table, each = (pd.read_csv(results / part / "e.csv") for part in ("tables", "searches"))
    assert table.trained.dropna().tolist() == [1, 2, 1, 2] and len(each) == 2 * len(table) == 16
    assert table.solved.sum() == (each.outcome == "solved").sum() > 0
    file = results / "models/e/miconic_own_training=2.rules"
    assert len(read_rules(file, read_domain(domain_file("miconic")))) == table.rules.iloc[-1]
    assert "holds" in (results / "report.html").read_text()
    assert str(tmp_path) not in (results / "tables/e.csv").read_text()
