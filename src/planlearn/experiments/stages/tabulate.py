"""Tidy tables, with a row for each run, problem or domain, and models for people to read."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path

from planlearn.analysis.columns import DOMAINS
from planlearn.experiments.jobs.records import read_results, write_csv
from planlearn.experiments.kinds.table import Experiment, kind_of
from planlearn.files import write_whole


def tabulate(experiment: Experiment, files: Iterable[str], outputs: Sequence[str]) -> None:
    """`outputs` has a path for each table of the experiment's kind."""
    kind = kind_of(experiment)
    found = kind.rows(experiment, read_results(files))
    for path, table, rows in zip(outputs, kind.tables(experiment), found, strict=True):
        write_csv(path, table.columns, rows, table.measured)


def write_models(experiment: Experiment, files: Iterable[str], folder: str) -> None:
    """What the first seed learned."""
    Path(folder).mkdir(parents=True, exist_ok=True)
    first_seed = experiment._replace(seeds=1)
    for name, text in kind_of(experiment).models(first_seed, read_results(files)):
        write_whole(Path(folder, name), text)


def tabulate_problems(records: Iterable[str], problems: str, domains: str) -> None:
    found = {Path(file).stem: json.loads(Path(file).read_bytes()) for file in records}
    rows = [
        {"domain": name, "number": number, **row}  # names can repeat, as in the competitions
        for name, one in found.items()
        for number, row in enumerate(one["problems"], 1)
    ]
    columns = ["domain", "number", "problem", "outcome", "nodes", "length", "message"]
    write_csv(problems, columns, rows)
    write_csv(domains, DOMAINS, ({"domain": name, **one["domain"]} for name, one in found.items()))
