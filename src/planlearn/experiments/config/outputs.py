"""The figures, summary tables and claims of a config."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from planlearn.analysis.columns import DOMAINS, Value
from planlearn.analysis.settings import (
    Claim,
    FigureSettings,
    Minus,
    Printed,
    Range,
    TableSettings,
    Wanted,
)
from planlearn.errors import unknown
from planlearn.experiments.config.output_checks import check_output
from planlearn.experiments.config.yaml_file import Document, Entry, Key, listed
from planlearn.experiments.kinds.action_models.settings import ModelExperiment
from planlearn.experiments.kinds.kind import Grid, Table
from planlearn.experiments.kinds.table import Experiment, kind_of, readable_tables

RESERVED = ("claims", "domains", "problems")  # tables that every config has


class Outputs(NamedTuple):
    figures: dict[str, FigureSettings]
    tables: dict[str, TableSettings]
    claims: dict[str, Claim]


def resolve_outputs(document: Document, experiments: Mapping[str, Experiment]) -> Outputs:
    """An experiment that no figure, table or claim reads gets default figures and a table."""
    readable = _readable(document, experiments)

    def checked(section: str) -> Iterator[tuple[str, Entry]]:
        for name, entry in document.data.get(section, {}).items():
            experiment = experiments.get(entry["from"])
            if isinstance(experiment, ModelExperiment):
                entry = _labelled(entry, experiment.text_labels)
            scores_models = isinstance(experiment, ModelExperiment)
            check_output(document, (section, name), entry, readable, scores_models)
            yield name, entry

    figures = {name: figure_settings(entry) for name, entry in checked("figures")}
    tables = {name: table_settings(entry) for name, entry in checked("tables")}
    claims = {name: claim_settings(entry) for name, entry in checked("claims")}

    read = {one.source for outputs in (figures, tables, claims) for one in outputs.values()}
    for name, experiment in experiments.items():
        if read.isdisjoint(readable_tables(name, experiment)):
            kind = kind_of(experiment)
            figures = dict(kind.figures(name, experiment)) | figures
            if f"{name}-scores" not in readable:
                tables.setdefault(f"{name}-scores", kind.scores(name, experiment))

    for name, figure in figures.items():
        printed = _printed_rows(document, name, readable[figure.source], tables, readable)
        figures[name] = figure._replace(paper=tuple(printed))
    for name, claim in claims.items():
        claims[name] = claim._replace(figure=_figure_of(document, name, claim, figures))
    return Outputs(figures, tables, claims)


def figure_settings(entry: Entry) -> FigureSettings:
    """Without the paper's values, which may have to be looked up in a table."""
    fields = _fields(entry, lists=("y", "reference", "apart", "paper_fit"))
    fields.pop("paper", None)
    return FigureSettings(**fields)


def table_settings(entry: Entry) -> TableSettings:
    return TableSettings(**_fields(entry, lists=("y", "by")))


def claim_settings(entry: Entry) -> Claim:
    return Claim(**_fields(entry, lists=("values",)))


def _fields(entry: Entry, lists: Sequence[str]) -> dict[str, Any]:
    """An entry's keys are the fields of its settings, but for `from`."""
    fields = {key: tuple(listed(value)) if key in lists else value for key, value in entry.items()}
    fields["source"] = fields.pop("from")
    fields["where"] = {name: _wanted(value) for name, value in entry.get("where", {}).items()}
    for axis, value in entry.get("minus", {}).items():
        fields["minus"] = Minus(axis, value)
    return fields


def _wanted(value: Value | list[Value] | dict[str, float]) -> Wanted:
    if isinstance(value, dict):
        return Range(**value)
    return tuple(value) if isinstance(value, list) else value


def _readable(document: Document, experiments: Mapping[str, Experiment]) -> dict[str, Table]:
    """The tables that `from` may name. No two tables of any sort have one name."""
    found: dict[str, Table] = {}

    def refuse_taken(name: str, key: Key) -> None:
        if name in RESERVED or name in found:
            raise document.error(key, f"another table is already called '{name}'")

    for name, experiment in experiments.items():
        for own, table in readable_tables(name, experiment).items():
            refuse_taken(own, (*kind_of(experiment).section, name))
            found[own] = table
    for name in document.data.get("tables", ()):
        refuse_taken(name, ("tables", name))
    traced = [domain for one in experiments.values() for domain in one.traced_domains]
    grid = {"domain": list(dict.fromkeys(traced))}
    return found | {"domains": Table("tables/domains.csv", grid, DOMAINS[1:], ())}


def _labelled(entry: Entry, labels: Mapping[str, str]) -> Entry:
    """Tables call a text source by its label, a config by its folder or address."""

    def label(value: Any) -> Any:
        return list(map(label, value)) if isinstance(value, list) else labels.get(str(value), value)

    found = dict(entry)
    for role in ("where", "minus"):
        if "text" in entry.get(role, {}):
            found[role] = {**entry[role], "text": label(entry[role]["text"])}
    if entry.get("axis") == "text":
        found |= {role: label(entry[role]) for role in ("value", "values") if role in entry}
    return found


def _figure_of(
    document: Document, name: str, claim: Claim, figures: Mapping[str, FigureSettings]
) -> str:
    """A claim's figure is by default the first that draws the same table."""
    if "figure" not in document.at(("claims", name)):
        return next((own for own, figure in figures.items() if figure.source == claim.source), "")
    if claim.figure in figures:
        return claim.figure
    if claim.figure in document.removed("figures"):
        return ""
    raise document.error(("claims", name, "figure"), unknown("figure", claim.figure, figures))


def _printed_rows(
    document: Document,
    figure: str,
    drawn: Table,
    tables: Mapping[str, TableSettings],
    readable: Mapping[str, Table],
) -> Iterator[Mapping[str, Value]]:
    """The values that a paper printed, as a figure gives them or names the tables that do."""
    columns = [*drawn.grid, *drawn.measured]
    for index, given in enumerate(listed(document.at(("figures", figure)).get("paper", []))):
        key = ("figures", figure, "paper", index)
        if not isinstance(given, str):
            for column, value in given.items():
                if column not in columns:
                    raise document.error((*key, column), unknown("column", column, columns))
                if column in drawn.measured and type(value) not in (int, float):
                    raise document.error((*key, column), f"'{column}' must be a number")
            yield given
        elif given in tables:
            yield from _printed_in(tables[given], readable[tables[given].source].grid)
        elif given not in document.removed("tables"):
            raise document.error(key, unknown("table", given, tables))


def _printed_in(table: TableSettings, grid: Grid) -> Iterator[Mapping[str, Value]]:
    """Each printed value, with the settings that have one value throughout the table."""
    fixed: dict[str, Value] = {}
    for name, values in grid.items():
        if len(values) == 1 and values[0] is not None:
            fixed[name] = values[0]
    for name, wanted in table.where.items():
        if not isinstance(wanted, tuple | Range):
            fixed[name] = wanted
    for score, printed in table.paper.items():
        for row in _flat(printed, table.by, score):
            yield fixed | row


def _flat(printed: Printed, by: Sequence[str], score: str) -> Iterator[dict[str, Value]]:
    if not isinstance(printed, Mapping):
        yield {score: printed}
    elif by:
        for case, inner in printed.items():
            is_number = case.replace(".", "", 1).isdecimal()
            for row in _flat(inner, by[1:], score):
                yield {by[0]: float(case) if is_number else case, **row}
