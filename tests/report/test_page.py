import re

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt
from report.test_names import Page

from planlearn.analysis.settings import FigureSettings
from planlearn.experiments.versions import versions
from planlearn.figures.plot import plot
from planlearn.markdown import markdown_text
from planlearn.outcomes import Limits
from planlearn.report import About, models, tables
from planlearn.report.page import write_report
from planlearn.resources import ROOT

# Of a kind of experiment that the report has never heard of.
FILES = {
    "tables/search.csv": """\
domain,method,planner,budget,seed,outcome,nodes,run,message
d,rules,deep,10,0,solved,5,a,
d,rules,deep,10,1,solved,7,b,
d,rules,deep,20,0,out-of-time,,c,over 9 s
d,rules,deep,30,0,out-of-time,,c,over 9 s
d,rules,wide,20,1,crashed,,d,boom
""",
    "tables/again.csv": "domain,method,seed,outcome,run\nd,rules,0,out-of-time,c\n",
    "tables/problems.csv": "domain,problem,outcome\nd,p1,solved\nd,p2,unsolvable\n",
    "tables/effort.csv": "domain,nodes,nodes_low,nodes_high,nodes_paper\n007,1.2e+04,5,18.71,0.5\n",
    "tables/claims.csv": """\
name,claim,case,paper,measure,ours,low,high,verdict,failed,text
c,Rules help,d,0.3,nodes,-0.25,-0.5,-0.125,does not hold,2,
e,Nothing ran,,,,,,,inconclusive,0,
""",
    "models/search/d.rules": "; 1 rule\n(control-rule go\n  (if (p ?x)))  ; surplus\n",
}
FIGURE = FigureSettings("search", "budget", ("nodes",), where={"planner": "deep"})
ABOUT = About("mine", 42, Limits(seconds=9), versions())


def report(folder, names, figures=None):
    paths, template = [folder / name for name in names], ROOT / "workflow/report/report.html"
    write_report(paths, figures or {}, {}, ABOUT, template, folder / "report.html")
    return (folder / "report.html").read_text(encoding="utf-8")


def section(html, name):
    (found,) = re.findall(f'<section id="{name}">.*?</section>', html, re.S)
    return " ".join(Page(found.replace("</td>", " | ")).text.split())


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    found = tmp_path_factory.mktemp("results")
    for name, text in {**FILES, "tables/stale.csv": "old\n1\n"}.items():
        (found / name).parent.mkdir(parents=True, exist_ok=True)
        (found / name).write_text(text)
    plot(found / "tables/search.csv", FIGURE, {}, [found / "figures/f.png"])
    return found


@pytest.fixture(scope="module")
def html(folder):
    names = [*FILES, "models/search", "figures/f.png"]
    return report(folder, names, {"f": FIGURE._replace(caption="Less search.")})


def test_the_page_has_its_order_and_needs_no_other_file(html):
    page = Page(html)
    order = ["claims", "figures", "tables", "models", "failures", "versions"]
    assert [one["id"] for one in page.all("section")] == order
    places = {f"#{attrs['id']}" for _, attrs in page.tags if "id" in attrs}
    links = [attrs[key] for _, attrs in page.tags for key in ("src", "href") if key in attrs]
    assert all(link in places or link.startswith("data:") for link in links)
    assert not page.all("script") and "stale" not in html


def test_claims_figures_and_tables(html):
    row = "does not hold 2 runs failed | Rules help d | nodes | 0.3 | -0.25 (-0.5 to -0.12) |"
    assert row in section(html, "claims")
    assert "search. domain d method rules planner deep budget 10, 20, 30 seeds 2" in section(
        html, "figures"
    )
    assert section(html, "tables").endswith("007 | 12,000 (5 to 18.7) | 0.5 |")


def test_any_file_under_models_is_shown_with_its_marks(html):
    assert "d.rules 1 rule" in section(html, "models")
    assert '<span class="surplus">  (if (p ?x)))  ; surplus' in html


def test_a_run_counts_once_however_many_rows_it_fills(html):
    failures = section(html, "failures")
    assert "2 of 4 runs failed" in failures
    assert "1 | d | rules | out-of-time | over 9 s |" in failures
    assert "Of 2 problems, unsolvable: 1." in failures


def test_versions_and_seeds(html):
    text = section(html, "versions")
    assert "seed, 42" in text and "search | 0 to 1 | 4 | 2 |" in text
    assert f"pandas {pd.__version__}" in text and "pytest" not in text


def test_what_is_left_out_is_counted(folder, monkeypatch):
    monkeypatch.setattr(tables, "MAX_ROWS", 0)
    monkeypatch.setattr(models, "MAX_MODELS", 0)
    html = report(folder, ["tables/effort.csv", "models/search"])
    assert "1 more row left out" in html and "1 more file left out" in html
    assert 'id="claims"' not in html


@given(st.text("a1 .)_*`[]()<>&;#-+|\\~!\n", min_size=1).filter(str.strip))
def test_markdown_shows_any_text_as_it_is(text):
    reader, cell = MarkdownIt().enable(["table", "strikethrough"]), markdown_text(text)
    for markdown in (f"{cell} end", f"| {cell} end |\n| --- |"):
        page = Page(reader.render(markdown))
        assert page.text.split() == [*text.split(), "end"]
        assert {tag for tag, _ in page.tags} <= {"p", "table", "thead", "tr", "th"}


def test_a_report_without_claims_opens_with_its_scores(tmp_path):
    (tmp_path / "tables").mkdir()
    files = {name: FILES[name] for name in ("tables/search.csv", "tables/effort.csv")}
    files["tables/claims.csv"] = FILES["tables/claims.csv"].splitlines()[0]
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    html = report(tmp_path, files)
    assert Page(html).all("section")[0]["id"] == "tables" and "#claims" not in html
    assert "18.7" in section(html, "tables")
