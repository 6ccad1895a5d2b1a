import json
from pathlib import Path
from types import SimpleNamespace

import pytest

from planlearn.analysis.statistics import read_table
from planlearn.baselines.fast_downward import find_driver
from planlearn.errors import InputError
from planlearn.experiments.config.reader import load_config
from planlearn.experiments.config.sections import control_rules
from planlearn.experiments.hashes import code
from planlearn.experiments.jobs.control_rules import Inputs
from planlearn.experiments.jobs.graph import Graph
from planlearn.experiments.kinds.control_rules.runs import runs_of
from planlearn.experiments.stages.control_rules.time_search import time_search
from planlearn.experiments.stages.tabulate import tabulate
from planlearn.figures.plot import draw
from planlearn.outcomes import Limits

BASE = """\
seeds: 1
control:
  solvers:
    lama: {adapter: fast-downward}
    hamlet: {train_count: 2}
  experiments:
    e:
      solvers: [lama, hamlet]
      baseline: lama
      process: {seconds: 20}
      domains: {miconic: {test: {t: {count: 1, size: {passengers: 1}}}}, gripper: {}}
"""


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def load(text=BASE):
    Path("my.yaml").write_text(text)
    return load_config(["my.yaml"])


def runs(config):
    return {(p["domain"], p["method"]): run for p, run in runs_of(config.experiments["e"])}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("fast-downward", "fast-downwards", ":4: unknown adapter 'fast-downwards'; did you"),
        ("downward}", "downward, nodes: 3}", ":4: an adapter does not take the key 'nodes'"),
        ("downward}", "downward, options: {alas: x}}", ":4: unknown option 'alas'"),
        ("adapter: fast-downward", "command: [sh, '{traces}']", ":4: unknown placeholder"),
        ("adapter: fast-downward", "callable: a.py:b", ":4: there is no file 'a.py'"),
        ("train_count: 2", "seconds: 2", ":5: in 'e', the time limit of every solver"),
        ("train_count: 2", "watch: x", ":5: a learner does not take the key 'watch'"),
        ("process: {seconds: 20}", "nodes: 5", ":8: lama is an external planner, so 'e' needs"),
        ("{seconds: 20}", "{memory_mb: 20}", ":10: 'process' needs the key 'seconds'"),
        ("seeds: 1", "figures: {f: {from: e, kind: coverage, x: a, y: b}}", ":1: this kind needs"),
    ],
)
def test_a_bad_config_gets_its_line_and_cause(old, new, message):
    with pytest.raises(InputError, match=message):
        load(BASE.replace(old, new))


def test_a_command_keeps_its_capitals():
    config = load(BASE.replace("adapter: fast-downward", "command: [sh, -C]"))
    assert config.experiments["e"].external_planners["lama"].arguments[1] == "-C"


def test_a_learner_goes_with_the_planner_of_its_name(monkeypatch):
    assert runs(load())["miconic", "hamlet"].search.planner == "means-ends"
    monkeypatch.setattr(control_rules, "PLANNERS", {"hamlet": None})
    assert runs(load())["miconic", "hamlet"].search.planner == "hamlet"


def test_only_our_own_systems_depend_on_our_planners_code(monkeypatch):
    config, text = load(), code._text
    inputs, jobs = Inputs(Graph(config)), runs(config)

    def hashes():
        code.code_hash.cache_clear()
        keys = (SimpleNamespace(key=jobs["miconic", name].key) for name in ("lama", "hamlet"))
        return list(map(inputs.timing_code, keys))

    def edited(module):
        is_ours = module.startswith(("planlearn.planning", "planlearn.control"))
        return f"{text(module)}#" if is_ours else text(module)

    with monkeypatch.context() as patch:
        patch.setattr(code, "_text", edited)
        after = hashes()
    assert [old == new for old, new in zip(hashes(), after, strict=True)] == [True, False]


@pytest.mark.filterwarnings("ignore:run out")
@pytest.mark.skipif(not find_driver(), reason="Fast Downward is not installed")
def test_the_stage_runs_fast_downward_and_each_rule_set_once(tmp_path):
    config = load()
    inputs, jobs, output = Inputs(Graph(config)), runs(config), tmp_path / "out.json"
    assert jobs["miconic", "hamlet"].training.saves == (2,)
    saves = [{"outcome": "learned", "text": ""}] * 2 + [{"outcome": "out-of-time"}]
    (tmp_path / "trained.json").write_text(json.dumps(saves))
    found = []
    for name, trained in (("lama", []), ("hamlet", ["trained.json"])):
        job = inputs.search_job(SimpleNamespace(key=jobs["miconic", name].key))
        time_search(job, trained, 0, str(output))
        found += [save["searches"][0] for save in json.loads(output.read_text())]
    assert [one["outcome"] for one in found] == ["solved"] * 3 + ["untrained"]
    assert found[1] == found[2]


def test_ratios_are_pooled_over_what_both_solve_and_the_figure_counts_in_time(tmp_path):
    config = load()
    lengths = {
        ("miconic", "lama"): [10, 10, 10, None],
        ("miconic", "hamlet"): [20, 40, None, 99],
        ("gripper", "lama"): [8, None, None, None],
        ("gripper", "hamlet"): [1, None, None, None],
    }
    for point, run in runs(config).items():
        searches = [
            {"group": "t", "number": n, "problem": f"p{n}", "cpu_time": n}
            | ({"outcome": "solved", "length": length} if length else {"outcome": "out-of-time"})
            for n, length in enumerate(lengths[point], 1)
        ]
        trained = {"rules": 3, "trained": 2, "training_time": 1.5} if run.training else {}
        save = {"outcome": "searched", **trained, "searches": searches}
        (tmp_path / f"{run.key}.json").write_text(json.dumps([save]))
    files = ["by.csv", "total.csv", "each.csv"]
    tabulate(config.experiments["e"], map(str, tmp_path.glob("*.json")), files)
    by_domain, total, each = map(read_table, files)
    assert list(by_domain["length_ratio"]) == pytest.approx([1, 8**0.5, 1, 1 / 8], rel=1e-3)
    ours = total.set_index("method").loc["hamlet"]
    names = ["problems", "solved", "both_solved", "length_ratio", "rules", "training_time"]
    assert list(ours[names]) == [8, 4, 3, 1, 6, 3]
    whole, *apart = draw(each, config.figures["e-coverage"], config.labels).axes
    assert whole.lines[1].get_xydata()[1:].tolist() == [[1, 1], [1, 2], [2, 3], [4, 4], [20, 4]]
    assert [axes.get_title() for axes in apart] == ["miconic (4)", "gripper (4)"]


def test_the_learning_tracks_config_gives_every_system_the_same_limits(benchmarks):
    (experiment,) = load_config(["config/learning-track.yaml"]).experiments.values()
    searches = [run.search for _, run in runs_of(experiment)]
    assert len(searches) == 8 * len(experiment.methods)
    assert all(one.process == Limits(seconds=20, memory_mb=4000) for one in searches)
    assert min(one.nodes for one in searches if one.planner) > 10**9
