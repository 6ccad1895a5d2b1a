"""The committed results are those of their records, and the manual quotes them."""

import json
import re
from collections import Counter
from pathlib import Path

import pytest

from planlearn.experiments.ending.record import checksums
from planlearn.experiments.verification.comparison import rows_in

ROOT = Path(__file__).parents[1]
PAPER = ROOT / "results/paper"


def cells_under(page, header):
    """The rows of the table whose first line begins so."""
    text = (ROOT / page).read_text(encoding="utf-8")
    _, _, *lines = text[text.index(header) :].partition("\n\n")[0].splitlines()
    return [[cell.strip(" *`") for cell in line.split("|")[1:-1]] for line in lines]


@pytest.mark.parametrize("name", ["paper", "amlgym", "competition", "departures", "ipc"])
def test_the_tables_are_those_of_the_record(name):
    folder = ROOT / "results" / name
    assert checksums(folder) == json.loads((folder / "record.json").read_bytes())["tables"]


def test_the_manual_counts_the_verdicts_of_each_paper():
    rows = rows_in(PAPER / "tables/claims.csv").values()
    claims = [row for row in rows if row["role"] == "claim"]
    verdicts = ["holds", "reversed", "no difference that matters", "too few runs"]
    counted = 0
    for paper, _, total, *counts, _, _ in cells_under("docs/results.md", "| Paper |"):
        title = re.match(r"\[(.*)\]", paper)[1]
        found = Counter(row["verdict"] for row in claims if row["study"].startswith(title))
        assert [found.total(), *(found[one] for one in verdicts)] == [*map(int, [total, *counts])]
        counted += found.total()
    assert counted == len(claims)


def test_the_manual_quotes_the_problems_solved_on_the_learning_track():
    rows = rows_in(ROOT / "results/learning-track/tables/learning-track.csv").values()
    solved = {(row["domain"], row["method"]): row["solved"] for row in rows}
    methods = ["policy", "lama-first", "forward", "hamlet", "gebl"]
    *domains, _ = cells_under("docs/benchmarks.md", "| Solved, of 15 |")
    quoted = {(row[0], m): n for row in domains for m, n in zip(methods, row[1:6], strict=True)}
    assert quoted == solved


def test_the_index_of_figures_names_files_that_exist():
    text = (ROOT / "docs/figures.md").read_text(encoding="utf-8")
    names = re.findall(r"`((?:figures|tables|models|tests|domains|config)/[^`]+)`", text)
    assert len(names) > 30
    for name in names:
        assert (ROOT / name).exists() or any(PAPER.glob(f"{name.rstrip('/*')}*")), name
