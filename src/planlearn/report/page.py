"""Filling the report's template."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from planlearn.analysis.claims.page import studies
from planlearn.analysis.settings import FigureSettings
from planlearn.analysis.statistics import read_table
from planlearn.figures.names import Labels
from planlearn.files import StrPath, write_whole
from planlearn.report import About, tables
from planlearn.report.figures import picture
from planlearn.report.models import read_models


def write_report(
    results: Iterable[StrPath],
    figures: Mapping[str, FigureSettings],
    labels: Labels,
    about: About,
    template: StrPath,
    output: StrPath,
) -> None:
    """Show these paths under tables/, figures/ and models/, and none that an older config left."""
    paths = list(map(Path, results))

    def under(folder: str, suffix: str | None = None) -> list[Path]:
        return [p for p in paths if p.parent.name == folder and suffix in (None, p.suffix)]

    files = {path.stem: path for path in under("tables", ".csv")}
    cells = {name: tables.read_cells(path) for name, path in files.items()}
    claims = cells.pop("claims", None)
    ended = {name: t for name, t in cells.items() if "outcome" in t}
    # A timed search that ends without a plan is an answer. Faults show in the row of its run.
    searches = [name for name, t in ended.items() if "seed" in t and "problem" in t]
    runs = {
        name: table for name, table in ended.items() if "seed" in table and name not in searches
    }
    verdicts = [] if claims is None else studies(claims)
    summaries = sorted((name for name in cells if name not in ended), key="domains".__eq__)
    drawn = [(path, figures[path.stem]) for path in under("figures", ".png")]
    data = {name: read_table(files[name]) for name in {figure.source for _, figure in drawn}}
    environment = Environment(
        loader=FileSystemLoader(Path(template).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    page = environment.get_template(Path(template).name).render(
        name=about.name,
        seed=about.seed,
        limits=about.limits.as_config(),
        versions=about.versions,
        studies=verdicts,
        figures=[picture(path, figure, data[figure.source], labels) for path, figure in drawn],
        summaries=[tables.shown(name, cells[name]) for name in summaries],
        opens_with_tables=not verdicts and summaries[:1] not in ([], ["domains"]),
        models=list(map(read_models, under("models"))),
        experiments=[tables.outcomes(name, table) for name, table in runs.items()],
        problems=[tables.outcomes(name, t) for name, t in ended.items() if "seed" not in t],
        run_counts=tables.run_counts(runs.values()),
    )
    write_whole(output, page + "\n")
