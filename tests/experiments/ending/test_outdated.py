import json
from pathlib import Path

import pytest

from planlearn.experiments.config.reader import load_config
from planlearn.experiments.ending.outdated import Products

CONFIG = """\
experiments:
  a: {domains: blocks, methods: arms, traces: [2, 3]}
  b: {domains: blocks, methods: lamp, traces: [2, 3]}
figures:
  one: {from: a, x: traces, y: f1}
  two: {from: b, x: traces, y: f1}
"""


@pytest.fixture(autouse=True)
def study(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def call(text, *names, fails=False):
    """Stands in for the workflow, and gives what was set aside."""
    Path("my.yaml").write_text(text)
    config = load_config(["my.yaml"])
    products = Products(config.folder, config, names)
    made = set() if fails else products.asked
    for path in made:
        (config.folder / path).parent.mkdir(parents=True, exist_ok=True)
        (config.folder / path).write_text(text)
    earlier, moved = products.set_aside(made)
    assert all((earlier / one).exists() and not (config.folder / one).exists() for one in moved)
    return set(moved)


def test_a_dropped_figure_is_set_aside_and_the_users_files_stay():
    assert call(CONFIG) == set()
    (own := Path("results/my/figures/mine.png")).touch()
    assert call(CONFIG.replace("two:", "three:")) == {"figures/two.pdf", "figures/two.png"}
    assert own.exists() and call(CONFIG.replace("two:", "three:")) == set()


@pytest.mark.parametrize("how", [{"fails": True}, {}])
def test_what_a_partial_or_failed_call_left_outdated_is_set_aside(how):
    call(CONFIG)
    assert call(CONFIG, "one", **how) == set()
    moved = call(CONFIG.replace("lamp", "exact"), "one", **how)
    assert moved == {
        *("figures/two.pdf", "figures/two.png", "tables/b.csv", "figures/README.md"),
        *("report.html", "tables/domains.csv", "tables/problems.csv"),
    }


def test_a_partial_call_leaves_the_figures_of_the_second_release_in_place():
    call(CONFIG)
    record = Path("results/my/.made.json")
    record.write_text(json.dumps(dict.fromkeys(json.loads(record.read_text()), "0" * 16)))
    assert call(CONFIG, "one") == set()


def test_figures_of_the_first_release_are_known_by_their_logs():
    for name in ("logs/plot/old.log", "figures/old.png", "figures/mine.png"):
        Path("results/my", name).parent.mkdir(parents=True, exist_ok=True)
        Path("results/my", name).touch()
    assert call(CONFIG) == {"figures/old.png"}
