import json

import pytest

from planlearn.errors import InputError
from planlearn.experiments.config.reader import load_config
from planlearn.experiments.kinds.action_models.runs import runs_of
from planlearn.generation import domain_file

POOL = "[blocks, depots, driverlog, zenotravel, laundry]"


def load(folder, sets, sources, more=""):
    (folder / "my.yaml").write_text(
        f"sources: {{{sets}}}\nexperiments:\n  e:\n    domains: [blocks, depots]\n"
        f"    methods: [lamp, t-lamp, tramp]\n    sources: {sources}\n{more}"
    )
    return load_config([folder / "my.yaml"])


def given(config):
    return {
        (point["sources"], run.domain, run.seed): {name for name, _ in run.settings["sources"]}
        for point, run in runs_of(config.experiments["e"])
        if "sources" in run.settings
    }


def keys(config):
    runs = runs_of(config.experiments["e"])
    return {(point["method"], point["sources"], r.domain, r.seed): r.key for point, r in runs}


def changed(before, after):
    return {point[:2] for point in before if before[point] != after[point]}


def test_pairs_lists_and_single_domains(tmp_path):
    sets = f"p: {{pairs: {{blocks: depots, depots: [blocks, rovers]}}}}, all: {{domains: {POOL}}}"
    found = given(load(tmp_path, sets, "[p, all, rovers, none]"))
    assert found["p", "blocks", 0] == {"depots"}
    assert found["p", "depots", 4] == {"blocks", "rovers"}
    assert found["all", "depots", 0] == {"blocks", "driverlog", "zenotravel", "laundry"}
    assert found["rovers", "blocks", 0] == {"rovers"}
    assert ("none", "blocks", 0) not in found


def test_draws_differ_by_seed_are_nested_and_spare_the_target(tmp_path):
    sets = ", ".join(f"d{n}: {{domains: {POOL}, draw: {n}}}" for n in (1, 3))
    found = given(load(tmp_path, sets, "[d1, d3]"))
    for seed in range(5):
        few, more = found["d1", "blocks", seed], found["d3", "blocks", seed]
        assert (len(few), len(more)) == (1, 3) and few < more and "blocks" not in more
    assert len({frozenset(found["d3", "blocks", seed]) for seed in range(5)}) > 1


def test_a_renamed_copy_of_the_target_is_no_source(tmp_path):
    text = domain_file("blocks").read_text().replace("(domain blocks)", "(domain copy)")
    (tmp_path / "copy.pddl").write_text(text)
    found = given(load(tmp_path, "s: {domains: [copy.pddl, rovers]}", "s"))
    assert found["s", "blocks", 0] == {"rovers"}
    assert found["s", "depots", 0] == {"rovers", "copy"}


def test_an_edit_changes_just_the_runs_that_depend_on_it(tmp_path):
    source, text = tmp_path / "own.pddl", domain_file("driverlog").read_text()
    (tmp_path / "pages").mkdir()

    def after(pddl, page=None):
        source.write_text(pddl)
        if page:
            (tmp_path / "pages/a.txt").write_text(page)
        return keys(load(tmp_path, "", "[own.pddl, rovers, none]", "    text: pages"))

    first = after(text, "walk")
    assert after(f"; a comment\n{text}") == first
    assert changed(first, after(text.replace("walk", "stroll"))) == {
        ("t-lamp", "own.pddl"),
        ("tramp", "own.pddl"),
    }
    assert changed(first, after(text, "drive")) == {("tramp", "own.pddl"), ("tramp", "rovers")}


def test_text_is_shown_by_its_label_and_only_where_it_is_used(tmp_path):
    (tmp_path / "pages").mkdir()
    (tmp_path / "pages/a.txt").write_text("walk")
    pages = tmp_path / "pages"
    more = f"    text: {pages}\ntables: {{t: {{from: e, y: f1, where: {{text: {pages}}}}}}}"
    config = load(tmp_path, "", "rovers", more)
    assert config.tables["t"].where == {"text": "folder pages"}
    assert str(tmp_path) not in json.dumps([p for p, _ in runs_of(config.experiments["e"])])
    points = runs_of(load(tmp_path, "", "[rovers, none]").experiments["e"])
    labelled = {(p["method"], p["sources"], p["text"][:5]) for p, _ in points if p.get("text")}
    assert labelled == {("tramp", "rovers", "GCIDE")}


@pytest.mark.parametrize(
    ("sets", "sources", "line", "cause"),
    [
        ("", "blocks", 6, "blocks cannot be its own source"),
        ("", "rovrs", 6, "did you mean 'rovers'?"),
        ("", "gone.pddl", 6, "there is no file 'gone.pddl'"),
        ("", "rovers\n    text: nowhere", 7, "the text source 'nowhere' is not"),
        ("s: {pairs: {blocks: [blocks, rovers]}}", "s", 1, "blocks cannot be its own source"),
        ("s: {pairs: {blocks: rovers}}", "s", 6, "give no source for depots"),
        ("s: {pairs: {blokcs: rovers}}", "rovers", 1, "did you mean 'blocks'?"),
        (f"s: {{domains: {POOL}, draw: 5}}", "s", 1, "there are 4 besides it"),
        ("s: {draw: 1}", "s", 1, "needs either the key 'domains' or the key 'pairs'"),
        ("rovers: {domains: laundry}", "rovers", 1, "already stands for a source"),
        ("", "rovers\ntables: {t: {from: e, y: f1, minus: {domain: rovers}}}", 7, "has no runs"),
        ("", "rovers\ntables: {t: {from: e, y: f1, minus: {states: 1}}}", 7, "with another states"),
        ("", "rovers\ntables: {t: {from: e, y: f1, where: {traces: {min: 500}}}}", 7, "no runs"),
        ("", "none\ntables: {t: {from: e, y: wpll}}", 7, "wpll needs 'sources'"),
    ],
)
def test_a_bad_source_names_its_line_and_cause(tmp_path, sets, sources, line, cause):
    with pytest.raises(InputError) as caught:
        load(tmp_path, sets, sources)
    assert cause in caught.value.cause
    assert caught.value.line == line
