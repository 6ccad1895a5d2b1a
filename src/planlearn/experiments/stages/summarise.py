"""Summarise: the papers' tables and the claims table, from the tidy tables."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

import pandas as pd

from planlearn.analysis.claims.page import format_claims
from planlearn.analysis.claims.table import COLUMNS, MEASURED, claims_table
from planlearn.analysis.settings import Claim, TableSettings
from planlearn.analysis.statistics import read_table
from planlearn.analysis.summaries import summary_table
from planlearn.experiments.jobs.records import write_csv
from planlearn.files import write_whole


def write_summaries(
    files: Iterable[str],
    tables: Mapping[str, TableSettings],
    claims: Mapping[str, Claim],
    output_files: Iterable[str],
    page: str,
    figures: str,
) -> None:
    """Each file is named after its table. `page` gets the claims, linked to the `figures`."""
    sources = {Path(file).stem: read_table(file) for file in files}
    outputs = {Path(file).stem: file for file in output_files}
    for name, settings in tables.items():
        table = summary_table(sources[settings.source], settings)
        measured = list(table.columns[len(settings.by) :])
        write_csv(outputs[name], list(table.columns), _rows(table), measured)
    verdicts = claims_table(claims, sources)
    write_csv(outputs["claims"], COLUMNS, _rows(verdicts), MEASURED)
    write_whole(page, format_claims(verdicts, os.path.relpath(figures, Path(page).parent)))


def _rows(table: pd.DataFrame) -> list[dict[str, object]]:
    return [{str(k): v for k, v in row.items()} for row in table.to_dict("records")]
