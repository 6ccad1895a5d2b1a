from itertools import product
from random import Random

import pandas as pd
import pytest
from scipy import stats

from planlearn.analysis.claims.page import format_claims
from planlearn.analysis.claims.table import claims_table
from planlearn.analysis.settings import Minus, Range, TableSettings
from planlearn.analysis.statistics import select, summarise
from planlearn.analysis.summaries import summary_table
from planlearn.experiments.config.outputs import claim_settings


@pytest.fixture(scope="module")
def table():
    """Seeds differ far more than methods do, so only a paired test can tell the methods apart."""
    random, rows = Random(0), []
    for seed, domain, method, traces in product(range(5), "de", "abc", (10, 20, 40)):
        error = seed + {"a": 0.1, "b": 0.2, "c": 0.2}[method] + (domain == "e") + 10 / traces
        rows.append(
            {
                "domain": domain,
                "method": method,
                "traces": traces,
                "sigma": 2.0 if method == "a" else None,
                "seed": seed,
                "outcome": "learned",
                "wpll": error + random.gauss(0, 0.01),
                "worst": error + 1,
                "time": traces**2 * random.uniform(1, 1.1),
                "flat": 1.0,
            }
        )
    return pd.DataFrame(rows)


def judged(table, **claim):
    entry = {"text": "t", "from": "x", "y": "wpll", **claim}
    return claims_table({"c": claim_settings(entry)}, {"x": table})


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ({"kind": "lowest", "axis": "method", "value": "a"}, "holds"),
        ({"kind": "lowest", "axis": "method", "value": "b"}, "reversed"),
        ({"kind": "highest", "axis": "method", "value": "b"}, "no difference that matters"),
        ({"kind": "highest", "axis": "domain", "value": "e"}, "holds"),
        ({"kind": "ordering", "axis": "traces", "values": [10, 20, 40]}, "holds"),
        ({"kind": "ordering", "axis": "traces", "values": [10, 40, 20]}, "reversed"),
        (
            {"kind": "ordering", "axis": "method", "values": ["b", "a"], "margin": 0.2},
            "no difference that matters",
        ),
        ({"kind": "similar", "axis": "method", "values": ["b", "c"], "margin": 0.05}, "holds"),
        ({"kind": "similar", "versus": "worst", "margin": 0.5}, "reversed"),
        ({"kind": "below", "versus": "worst"}, "holds"),
        ({"kind": "falls", "axis": "traces"}, "holds"),
        ({"kind": "rises", "axis": "traces"}, "reversed"),
        ({"kind": "falls", "axis": "traces", "y": "flat"}, "no difference that matters"),
        ({"kind": "falls", "axis": "traces", "where": {"seed": 0}}, "too few runs"),
        ({"kind": "falls", "axis": "traces", "where": {"traces": 10}}, "too few runs"),
        ({"kind": "growth", "axis": "traces", "y": "time", "degree": 3}, "holds"),
        ({"kind": "growth", "axis": "traces", "y": "time", "degree": 1.5}, "reversed"),
        ({"kind": "tracks", "axis": "traces", "versus": "worst"}, "holds"),
        ({"kind": "tracks", "axis": "traces", "versus": "time"}, "reversed"),
        ({"kind": "tracks", "axis": "traces", "versus": "flat"}, "too few runs"),
        ({"kind": "at-least", "y": "flat", "paper": 1}, "holds"),
        ({"kind": "at-most", "paper": 3}, "too few runs"),
        ({"kind": "at-most", "paper": 0.5}, "reversed"),
    ],
)
def test_verdicts(table, claim, verdict):
    assert judged(table, **claim)["verdict"].tolist() == [verdict]


def test_a_difference_has_the_paired_t_interval(table):
    row = judged(table, kind="ordering", axis="method", values=["b", "a"]).iloc[0]
    means = table.pivot_table("wpll", "seed", "method")
    expected = stats.ttest_rel(means["b"], means["a"]).confidence_interval()
    assert (row["low"], row["high"]) == pytest.approx(tuple(expected))


def test_a_failed_run_drops_its_pair_and_counts_only_where_it_is_read(table):
    failed = (table.method == "a") & (table.traces == 10)
    broken = table.assign(
        wpll=table.wpll.mask(failed), outcome=table.outcome.mask(failed, "crashed")
    )
    claim = {"kind": "ordering", "axis": "method", "each": "domain"}
    verdicts = judged(broken, **claim, values=["b", "a"])
    assert verdicts["ours"].tolist() == pytest.approx([0.1] * 3, abs=0.02)
    assert verdicts["failed"].tolist() == [10, 5, 5]
    assert "**holds** (10 runs failed)" in format_claims(verdicts)
    assert judged(broken, **claim, values=["b", "c"])["failed"].tolist() == [0] * 3
    against = judged(broken, kind="positive", minus={"method": "a"}, where={"method": ["a", "b"]})
    assert against["failed"].tolist() == [10]


def scores(**by_domain):
    """For each domain: the F1 of `b`, and by seed what `a` adds to it."""
    rows = [
        (domain, method, seed, "learned", base + gap * (method == "a"))
        for domain, (base, gaps) in by_domain.items()
        for seed, gap in enumerate(gaps)
        for method in "ab"
    ]
    return pd.DataFrame(rows, columns=["domain", "method", "seed", "outcome", "f1"])


A_BEATS_B = {"kind": "ordering", "y": "f1", "axis": "method", "values": ["a", "b"]}
CLEAR, TINY = [0.04, 0.05, 0.06], [-0.000007, -0.000008, -0.000009]


@pytest.mark.parametrize(
    ("base", "gaps", "verdict"),
    [
        (0.8, CLEAR, "holds"),
        (0.8, [-gap for gap in CLEAR], "reversed"),
        (0.8, TINY, "no difference that matters"),
        (0.8, [-gap for gap in TINY], "no difference that matters"),
        (1.0, [0, 0, 0], "no room to show"),
        (0.995, [0.004, 0.005, 0.003], "no room to show"),
        (1.0, [-gap for gap in CLEAR], "reversed"),
        (0.8, [-0.1, 0.1, 0.15], "too few runs"),
        (0.8, [0.05], "too few runs"),
    ],
)
def test_a_verdict_respects_the_size_of_a_difference(base, gaps, verdict):
    assert judged(scores(d=(base, gaps)), **A_BEATS_B)["verdict"].tolist() == [verdict]


def test_cases_are_corrected_for_their_number():
    doubtful = (0.8, [0.03, 0.05, 0.06])
    assert judged(scores(d=doubtful), **A_BEATS_B)["verdict"].tolist() == ["holds"]
    table = scores(**dict.fromkeys("defg", doubtful))
    case = judged(table, **A_BEATS_B, each="domain").iloc[1]
    expected = stats.ttest_1samp(doubtful[1], 0).confidence_interval(1 - 0.05 / 4)
    assert (case.low, case.high) == pytest.approx(tuple(expected))
    assert case.verdict == "too few runs"


def test_a_claim_is_one_row_on_the_mean_of_its_cases_or_on_all_of_them():
    table = scores(d=(0.5, [0.3, 0.301, 0.302]), e=(0.5, [-0.1, -0.101, -0.1]), f=(1, [0, 0, 0]))
    mean = judged(table, **A_BEATS_B, each="domain")
    assert mean["role"].tolist() == ["claim", "case", "case", "case"]
    assert (mean.verdict[0], mean.ours[0]) == ("holds", pytest.approx(0.2 / 3, abs=0.001))
    assert mean.cases[0] == "holds: 1; reversed: 1; no room to show: 1"
    every = judged(table, **A_BEATS_B, each="domain", over="all")
    assert every.verdict[0] == "reversed" and every.measure[0].endswith("at e")
    rest = judged(table, **A_BEATS_B, each="domain", over="all", where={"domain": ["d", "f"]})
    assert rest.verdict[0] == "holds"


def test_the_page_counts_only_claims_and_links_their_figures():
    common = {**A_BEATS_B, "from": "x", "where": {}, "study": "A paper", "figure": "curve"}
    claims = {
        "one": {**common, "text": "First", "made_in": "Figure 2", "each": "domain"},
        "two": {**common, "text": "Second", "values": ["b", "a"]},
        "own": {**common, "text": "Third", "role": "control"},
    }
    claims = {name: claim_settings(entry) for name, entry in claims.items()}
    page = format_claims(claims_table(claims, {"x": scores(d=(0.8, CLEAR), e=(0.7, CLEAR))}))
    assert "## A paper\n\nOf 2 claims, 1 holds and 1 is reversed.\n" in page
    assert page.count("[curve](../figures/curve.png)") == 2 and "Third" not in page
    assert "| First | Figure 2 |" in page


def test_the_seed_is_the_unit_of_an_interval(table):
    row = summarise(table, ["method"], "wpll").iloc[0]
    means = table[table.method == "a"].groupby("seed")["wpll"].mean()
    expected = stats.ttest_1samp(means, 0).confidence_interval()
    assert (row["low"], row["high"]) == pytest.approx(tuple(expected))


def test_a_blank_setting_fits_any_value(table):
    assert set(select(table, {"sigma": 1.0})["method"]) == {"b", "c"}


def test_a_summary_stands_beside_the_papers_figures(table):
    found = summary_table(table, TableSettings("x", ("flat",), paper={"flat": {"d": 3, "e": 4}}))
    assert found.to_numpy().tolist() == [["d", 1, 1, 1, 3], ["e", 1, 1, 1, 4]]


def test_a_table_of_differences_has_the_paired_t_interval(table):
    spec = TableSettings("x", ("wpll",), by=("method",), minus=Minus("method", "b"))
    found = summary_table(table, spec).set_index("method")
    means = table.pivot_table("wpll", "seed", "method")
    expected = stats.ttest_rel(means["a"], means["b"]).confidence_interval()
    assert list(found.index) == ["a", "c"] and expected.high < 0
    ends = found.loc["a", ["wpll_difference_low", "wpll_difference_high"]]
    assert tuple(ends) == pytest.approx(tuple(expected))


def test_a_trend_can_be_that_of_a_difference(table):
    closing = table.assign(wpll=table["wpll"] - (table.method == "a") * 20 / table.traces)
    claim = {"axis": "traces", "minus": {"method": "a"}, "where": {"method": ["a", "b"]}}
    (row,) = judged(closing, kind="falls", **claim).itertuples()
    assert row.ours == pytest.approx(-39 / 28, abs=0.02) and row.verdict == "holds"


def test_a_range_holds_its_ends(table):
    assert set(select(table, {"traces": Range(min=20)})["traces"]) == {20, 40}
    assert set(select(table, {"traces": Range(min=5, max=20)})["traces"]) == {10, 20}


def test_tables_and_claims_name_their_text_source(table):
    table = table.assign(text=table["method"].map({"a": "folder notes"}))
    spec = TableSettings("x", ("flat",), by=("method", "traces"))
    found = summary_table(table, spec._replace(paper={"flat": {"a": {"20": 7}}}))
    assert found["text"].tolist() == ["folder notes"] * 3 + [""] * 6
    assert found["flat_paper"].fillna(0).tolist() == [0, 7, *[0] * 7]
    assert "folder notes" in format_claims(judged(table, kind="falls", axis="traces"))
