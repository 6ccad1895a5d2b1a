import pytest

from planlearn.errors import InputError
from planlearn.experiments.config.reader import load_config
from planlearn.experiments.config.targets import sampled, studies_of
from planlearn.experiments.ending.record import checksums
from planlearn.experiments.kinds.table import kind_of
from planlearn.experiments.verification.checks import differences
from planlearn.experiments.verification.comparison import differing_runs, differing_summaries
from planlearn.experiments.verification.sample import draw

HEADER = "domain,method,seed,outcome,f1,nodes,cpu_time\n"


def compared(compare, folder, stored, fresh):
    for name, text in (("stored", stored), ("fresh", fresh)):
        (folder / name).write_text(HEADER + text)
    lines = compare(folder / "stored", folder / "fresh")
    return [line.removeprefix(str(folder / "stored")) for line in lines]


@pytest.mark.parametrize(
    ("fresh", "expected"),
    [
        ("d,m,1,learned,0.5001,20000,9", None),
        ("d,m,1,learned,0.51,20000,1", ":3: domain d, method m, seed 1: f1 is 0.5, but comes out"),
        ("d,m,1,learned,0.5,20001,1", ":3: domain d, method m, seed 1: nodes is 20000, but"),
        ("d,m,1,learned,,20000,1", ":3: domain d, method m, seed 1: f1 is 0.5, but comes out as b"),
        ("d,m,2,learned,0.5,20000,1", ": no row has domain d, method m, seed 2"),
    ],
)
def test_a_run_is_compared_in_all_but_its_time_and_its_rounding(fresh, expected, tmp_path):
    stored = "d,m,0,learned,1,3,1\nd,m,1,learned,0.5,20000,1\n"
    lines = compared(differing_runs, tmp_path, stored, fresh)
    assert [line[: len(expected)] for line in lines] == ([expected] if expected else [])


def test_a_summary_is_compared_row_by_row(tmp_path):
    assert compared(differing_summaries, tmp_path, "a,,,,1\nb,,,,2\n", "a,,,,1\nb,,,,3\nc\n") == [
        ":3: b: f1 is 2, but comes out as 3",
        ": it has fewer rows than its config gives",
    ]


def test_checksums_overlook_line_ends_and_nothing_else(tmp_path):
    (tmp_path / "tables").mkdir()
    for name, text in (("a", b"f1\n0.5\n"), ("b", b"f1\r\n0.5\r\n"), ("c", b"f1\n0.6\n")):
        (tmp_path / "tables" / name).write_bytes(text)
    a, b, c = checksums(tmp_path).values()
    assert a == b != c


def test_a_sample_has_runs_of_every_study_with_their_baselines():
    config = load_config()
    samples = [draw(config, seed) for seed in (0, 0, 1)]
    assert samples[0] == samples[1] != samples[2]
    for sample in samples[1:]:
        assert all(sample.keys() & own for own in map(set, studies_of(config).values()))
        for name, experiment in sampled(config, sample).experiments.items():
            points = [point for point, _ in kind_of(experiment).runs(experiment)]
            assert len(points) == len(sample[name])
            assert getattr(experiment, "baseline", None) in {
                None,
                *(point["method"] for point in points),
            }


@pytest.mark.parametrize(
    ("text", "message"),
    [(None, "no record of a run"), ("{\n,", "json:2: this is no JSON"), ("[]", "lacks the check")],
)
def test_a_missing_or_broken_record_is_named(text, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "results/quick").mkdir(parents=True)
    if text:
        (tmp_path / "results/quick/record.json").write_text(text)
    with pytest.raises(InputError, match=message):
        list(differences((), 0, "1", print))
