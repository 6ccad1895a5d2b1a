import re
import textwrap

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planlearn.analysis.claims.kinds import KINDS
from planlearn.analysis.columns import measurements
from planlearn.analysis.settings import Claim, FigureSettings, TableSettings
from planlearn.errors import InputError
from planlearn.experiments.config.output_checks import CLAIM_NEEDS
from planlearn.experiments.config.reader import load_config
from planlearn.experiments.config.yaml_file import parse_yaml, read_yaml
from planlearn.experiments.kinds.action_models.runs import runs_of
from planlearn.experiments.kinds.action_models.settings import ModelExperiment
from planlearn.generation import domain_file, generate_problems
from planlearn.pddl import parse_domain
from planlearn.resources import ROOT
from planlearn.scoring import score

BASE = """\
experiments:
  sweep:
    domains: [blocks]
    methods: [arms, lamp]
    states: [1/3, 1]  # café
"""


def load(folder, text):
    (folder / "my.yaml").write_text(text)
    return load_config([folder / "my.yaml"])


def test_the_quick_config_has_every_output_of_the_papers():
    quick, paper = load_config(), load_config(["config/paper.yaml"])
    assert (quick.name, paper.name) == ("quick", "paper")
    for part in ("experiments", "figures", "tables", "claims"):
        assert list(getattr(quick, part)) == list(getattr(paper, part))


def test_exact_is_in_every_figure_and_in_no_claim_of_the_papers():
    config = load_config(["config/paper.yaml"])
    for name, figure in config.figures.items():
        experiment = config.experiments.get(figure.source)
        if not isinstance(experiment, ModelExperiment):
            continue  # it is about control rules
        assert "exact" in {method.learner for method in experiment.methods.values()}, name
        assert figure.series == "method" or figure.reference == ("exact",), name
    for name, claim in config.claims.items():
        is_on_models = isinstance(config.experiments.get(claim.source), ModelExperiment)
        assert not is_on_models or "method" in (claim.axis, *claim.where), name


def test_a_config_replaces_the_default_and_gets_figures(tmp_path):
    config = load(tmp_path, BASE + "    threshold: [1e-1, 1]\n")
    assert (config.name, list(config.experiments)) == ("my", ["sweep"])
    assert config.experiments["sweep"].axes == {"states": (1 / 3, 1), "threshold": (0.1, 1)}
    assert list(config.figures) == ["sweep-states", "sweep-threshold", "sweep-heatmap"]


def test_extending_merges_removes_and_keeps_its_own_name(tmp_path):
    config = load(tmp_path, "extends: config.yaml\nseeds: 2\nclaims: null\n")
    assert (config.name, config.claims) == ("my", {})
    assert config.experiments["lamp-states"].seeds == 2


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "latin-1"])
def test_encodings_line_ends_and_tabs_change_nothing(tmp_path, encoding):
    clean = load(tmp_path, BASE)
    messy = BASE.replace("  ", "\t").replace("\n", "\r\n").rstrip()
    (tmp_path / "my.yaml").write_bytes(messy.encode(encoding))
    assert load_config([tmp_path / "my.yaml"]) == clean


def test_text_from_windows_or_a_web_page_changes_nothing(tmp_path):
    clean = load(tmp_path, BASE)
    messy = BASE.replace(" ", "\xa0", 4).replace(": ", ":\xa0") + "# \u201cso\u201d \u2026 on"
    (tmp_path / "my.yaml").write_bytes(messy.encode("cp1252"))
    assert load_config([tmp_path / "my.yaml"]) == clean


FIGURE = "figures:\n  f:\n    from: sweep\n    x: states\n"


@pytest.mark.parametrize(
    ("added", "line", "cause"),
    [
        ("    treshold: 1", 6, "unknown key 'treshold'; did you mean 'threshold'?"),
        ("seed: 1\nsedes: 2", 7, "did you mean 'seeds'?"),
        ("    literals:\n      - 0.5\n      - 40", 8, "'literals' must be at most 1, found 40"),
        ("    threshold: high", 6, "'threshold' must be a number or a list"),
        ("    threshold: .nan", 6, "'threshold' must be a number"),
        ("    sigma: [1, -1]", 6, "sigma must be above 0"),
        ("    seeds: 2.0", 6, "must be a whole number"),
        ("    states: 1", 6, "the key 'states' is given twice"),
        ("    traces: [5, 500]", 6, "blocks has only 100 problems"),
        ("    traces: [5", 6, "not valid YAML"),
        ("  b: {domains: block, methods: lamp}", 6, "did you mean 'blocks'?"),
        ("  b: {domains: blocks, methods: [lmap]}", 6, "did you mean 'lamp'?"),
        ("  b: {domains: blocks}", 6, "'b' needs the key 'methods'"),
        ("  b: {domains: blocks, methods: arms, sigma: 1}", 6, "none of these methods uses"),
        ("  ../b: {domains: blocks, methods: arms}", 6, "a name must be made of letters"),
        ("  claims: {domains: blocks, methods: arms}", 6, "already called 'claims'"),
        ("domains:\n  blocks: {problems: nowhere}", 7, "there is no folder 'nowhere'"),
        ("domains:\n  blocks: {size: {block: 3}}", 7, "did you mean 'blocks'?"),
        ("domains:\n  blokcs: {count: 3}", 7, "did you mean 'blocks'?"),
        ("methods:\n  mine: {sigma: 1}", 7, "'mine' needs the key 'learner'"),
        ("extends: my.yaml", 6, "extends itself"),
        (FIGURE + "    y: F1_score", 10, "unknown score 'f1_score'"),
        (FIGURE + "    y: solved_share", 10, "needs 'behaviour: solve'"),
        (FIGURE + "    y: f1\n    where: {states: 0.5}", 11, "only with 0.333333, 1"),
        ("claims:\n  c: {text: t, from: sweep, kind: falls, y: f1}", 7, "needs the key 'axis'"),
        ("seed: &a [*a]", 6, "nested over"),
    ],
)
def test_a_bad_config_names_its_line_and_cause(tmp_path, added, line, cause):
    with pytest.raises(InputError) as caught:
        load(tmp_path, BASE + added)
    assert cause in caught.value.cause
    assert (caught.value.source, caught.value.line) == (tmp_path / "my.yaml", line)


@given(st.text("ab1/: -[]{},&*!<?'\"\n\t#.e\x01", max_size=40))
def test_any_text_is_read_or_refused(text):
    try:
        assert isinstance(parse_yaml(text, "f").data, dict)
    except InputError as error:
        assert error.source == "f"


def test_runs_are_shared_where_nothing_that_matters_differs(tmp_path):
    text = BASE + "    threshold: [0.1, 0.5]\n  one: {domains: blocks, methods: lamp, traces: 100}"
    experiments = load(tmp_path, text).experiments
    sweep, one = ([run for _, run in runs_of(each)] for each in experiments.values())
    assert len(sweep) == 2 * 2 * 2 * 5
    assert len({run.key for run in sweep if run.learner == "arms"}) == 2 * 5
    assert {run.key for run in one} < {run.key for run in sweep}


def test_a_method_fixes_its_own_settings(tmp_path):
    text = BASE.replace("arms, lamp", "free") + "methods: {free: {learner: lamp, constraints: no}}"
    points = list(runs_of(load(tmp_path, text).experiments["sweep"]))
    assert {(p["method"], r.learner, r.settings["constraints"]) for p, r in points} == {
        ("free", "lamp", False)
    }


def test_the_columns_are_those_that_scoring_gives():
    domain = parse_domain(domain_file("blocks").read_text().replace(":strips", ":action-costs"))
    scores = score(domain, domain, generate_problems("blocks", 1, 0))
    assert {*scores, "cpu_time"} == set(measurements("solve"))


def test_the_schema_has_every_kind_of_claim():
    schema = read_yaml(ROOT / "workflow/schemas/config.schema.yaml").data
    assert schema["$defs"]["claim"]["properties"]["kind"]["enum"] == [*KINDS] == [*CLAIM_NEEDS]


@pytest.mark.parametrize(
    ("name", "settings"), [("figure", FigureSettings), ("table", TableSettings), ("claim", Claim)]
)
def test_each_key_of_an_output_is_a_field_of_its_settings(name, settings):
    schema = read_yaml(ROOT / "workflow/schemas/config.schema.yaml").data
    assert schema["$defs"][name]["properties"].keys() ^ set(settings._fields) == {"from", "source"}


@pytest.mark.parametrize("page", ["config/README.md", "docs/sweeps.md"])
def test_the_configs_in_the_docs_load(tmp_path, page):
    for folder in ("ipc/driverlog", "recorded/traces", "recorded/test-problems"):
        (tmp_path / folder).mkdir(parents=True)
    for file in ("ipc/driverlog/domain.pddl", "recorded/domain.pddl", "lamps.pddl"):
        (tmp_path / file).touch()
    for file in ("lamps.py", "mine.py", "tool.sh"):
        (tmp_path / file).touch(0o755)
    examples = re.findall(r"```yaml\n(.*?)```", (ROOT / page).read_text(), re.S)
    assert examples
    for example in examples:
        assert load(tmp_path, textwrap.dedent(example)).figures


def test_the_docs_show_the_packaged_sweep():
    _, shown = (ROOT / "config/examples/sweep.yaml").read_text().split("\n", 1)
    assert shown in (ROOT / "docs/sweeps.md").read_text()


def test_letter_case_changes_nothing_but_paths_and_text(tmp_path):
    text = BASE + FIGURE + "    y: f1\n    where: {method: lamp}\n"
    text += "domains: {blocks: {size: {blocks: 3}}}\n"
    assert load(tmp_path, text.upper()) == load(tmp_path, text)
    (tmp_path / "Mine").mkdir()
    config = load(
        tmp_path, BASE + "Domains: {Blocks: {Traces: Mine}}\nMethods: {LAMP: {Label: Aa}}"
    )
    assert (config.domains["blocks"].traces.name, config.labels["lamp"]) == ("Mine", "Aa")


def test_paths_take_environment_variables(tmp_path, monkeypatch):
    monkeypatch.delenv("PLANLEARN_BENCHMARKS", raising=False)
    with pytest.raises(InputError, match=r"yaml:\d+: .* PLANLEARN_BENCHMARKS is not set"):
        load_config(["config/amlgym.yaml"])
    monkeypatch.setenv("DATA", str(tmp_path))
    (tmp_path / "a/b").mkdir(parents=True)
    for path in ("$DATA/a/b", "${DATA}/a/b", "a\\b"):
        config = load(tmp_path, BASE + f"domains: {{blocks: {{traces: '{path}'}}}}")
        assert config.domains["blocks"].traces == tmp_path / "a/b"


def test_the_amlgym_config_finds_its_data(benchmarks):
    config = load_config(["config/amlgym.yaml"])
    assert config.domains["sokoban"].file == benchmarks / "amlgym/sokoban/domain.pddl"
    assert list(config.labels) == ["exact", "arms", "lamp", "offlam", "nolam", "sam", "exact-noisy"]


LAUGHS = "a0: &a0 [1, 1]\n" + "".join(f"a{n + 1}: &a{n + 1} {[f'*a{n}'] * 9}\n" for n in range(9))
HUNDRED = [n / 100 for n in range(1, 101)]


@pytest.mark.parametrize(
    ("added", "cause"),
    [
        (LAUGHS.replace("'", ""), "over 200,000 values"),
        ("seed: " + "[" * 50_000 + "]" * 50_000, "nested over 20 deep"),
        ("#" * 200_000, "over 200,000 characters"),
        ("seeds: 1000000000000", "over the limit of 1,000,000"),
        (
            "".join(f"    {k}: {HUNDRED}\n" for k in ("literals", "sigma", "flipped")),
            "20,000,000 runs",
        ),
        ("    threshold: 1" + "0" * 400, "cannot read the value"),
        ("domains: {blocks: {count: 1000000000}}", "must be at most"),
    ],
    ids=range(7),
)
def test_an_outsize_config_is_refused(tmp_path, added, cause):
    with pytest.raises(InputError, match=cause):
        load(tmp_path, BASE + added)


def test_a_default_sweep_has_a_table_of_scores(tmp_path):
    (table,) = load(tmp_path, BASE).tables.values()
    assert table.source == "sweep" and "f1" in table.y
    assert {"domain", "method", "states"} <= set(table.by)


def test_noise_may_be_auto_beside_rates_but_no_other_word(tmp_path):
    text = BASE.replace("[arms, lamp]", "exact") + "    noise: [0, auto, 1/10]\n"
    sweep = load(tmp_path, text).experiments["sweep"]
    assert {run.settings["noise"] for _, run in runs_of(sweep)} == {0, "auto", 0.1}
    with pytest.raises(InputError, match=r"my.yaml:6: noise must be .* or auto, found low"):
        load(tmp_path, text.replace("auto", "low"))
