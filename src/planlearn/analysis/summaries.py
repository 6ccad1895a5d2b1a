"""A summary table: means with their intervals, beside a paper's printed figures."""

from collections.abc import Iterable, Mapping

import pandas as pd

from planlearn.analysis.settings import Printed, TableSettings
from planlearn.analysis.significance import comparisons
from planlearn.analysis.statistics import chosen, summarise, text_sources


def summary_table(table: pd.DataFrame, settings: TableSettings) -> pd.DataFrame:
    """A row for each value of `by`. Each score has its interval and the paper's figure."""
    table, columns = chosen(table, settings.where, settings.minus, settings.y)
    by = list(settings.by)
    if settings.compare:
        return comparisons(table, by, settings.compare, settings.y)
    found = table[by].drop_duplicates(ignore_index=True)
    for score, y in zip(settings.y, columns, strict=True):
        if "seed" in table:
            names = {"mean": y, "low": f"{y}_low", "high": f"{y}_high"}
            found = found.merge(summarise(table, by, y).rename(columns=names), on=by)
        else:
            found = found.merge(table[[*by, y]], on=by)
        if score in settings.paper:
            cases = found[by].itertuples(index=False)
            found[f"{y}_paper"] = [_published(settings.paper[score], case) for case in cases]
    if settings.minus:
        found["minus"] = f"{settings.minus.axis} {settings.minus.value}"
    if text_sources(table) and "text" not in by:
        groups = table.groupby(by, sort=False, dropna=False)
        labels = [(*case, text_sources(part)) for case, part in groups]
        found = found.merge(pd.DataFrame(labels, columns=[*by, "text"]), on=by)
    return found


def _published(printed: Printed | None, case: Iterable[object]) -> float | None:
    """The figures are nested by the columns of `by`, as deep as the paper tells cases apart."""
    for value in case:
        if isinstance(printed, Mapping):
            printed = printed.get(str(value))
    return None if isinstance(printed, Mapping) else printed
