import pytest

from planlearn.errors import InputError
from planlearn.experiments.arguments import named_targets, our_options
from planlearn.experiments.config.reader import load_config
from planlearn.experiments.config.targets import only
from planlearn.experiments.launch import run_workflow


@pytest.fixture(scope="module")
def paper():
    return load_config(["config/paper.yaml"])


def test_a_figure_needs_only_its_experiment(paper):
    part = only(paper, ["lamp-figure-1"])
    assert list(part.figures) == ["lamp-figure-1"] and not (part.tables or part.claims)
    assert list(part.experiments) == [paper.figures["lamp-figure-1"].source]
    assert list(part.domains) == ["briefcase", "elevator", "openstacks", "trucks"]


def test_a_table_of_domains_needs_only_their_traces(paper):
    part = only(paper, ["lamp-table-14"])
    assert (len(part.domains), part.experiments) == (4, {})


@pytest.mark.parametrize("name", ["lamp", "tramp", "laws", "active", "planners", "comparisons"])
def test_a_paper_by_name_is_what_its_file_defines_also_when_scaled(name):
    alone, part = load_config([f"config/papers/{name}.yaml"]), only(load_config(), [name])
    for section in ("experiments", "figures", "tables", "claims"):
        assert list(getattr(part, section)) == list(getattr(alone, section))


@pytest.mark.parametrize(
    "line",
    [
        "lamp --configfile a.yaml b.yml -n --config seed=1",
        "--configfile a.yaml lamp --configfile b.yml -n --config seed=1",
        "--configfile a.yaml b.yml LAMP -n --config seed=1",
        "--configfile a.yaml b.yml -n lamp --config seed=1",
        "--configfile a.yaml b.yml -n --config seed=1 lamp",
    ],
)
def test_a_name_may_stand_anywhere(line):
    ours, rest = our_options(line.split())
    assert (ours.configfile, ours.config) == (["a.yaml", "b.yml"], {"seed": "1"})
    assert named_targets(rest, {"lamp"}) == (["lamp"], ["-n"])


def test_the_value_of_an_option_is_no_target():
    args = ["--jobname", "lamp", "--forcerun", "learn", "laws"]
    assert named_targets(args, {"lamp", "laws"}) == (["laws"], args[:-1])


def test_targets_are_listed_with_their_captions(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert run_workflow(["--list-targets"]) == 0
    rows = [line.split(None, 2) for line in capsys.readouterr().out.splitlines()]
    captions = {(name, kind): caption for name, kind, caption in rows}
    assert captions["lamp-figure-1", "figure"].startswith("LAMP's Figure 1")
    assert {("planners", "study"), ("lamp-table-14", "table")} <= captions.keys()
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("before", [[], ["--cores", "1", "--"]])
def test_a_misspelt_target_is_named(tmp_path, monkeypatch, before):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match="unknown target 'trampp'; did you mean 'tramp'"):
        run_workflow(["--configfile", "config/paper.yaml", *before, "trampp"])
