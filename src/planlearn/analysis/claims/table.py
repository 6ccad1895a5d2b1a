"""The claims table: a row for each claim, and after it a row for each of its cases."""

from collections import Counter
from collections.abc import Iterator, Mapping

import pandas as pd

from planlearn.analysis.claims.kinds import KINDS, Condition, text_of
from planlearn.analysis.claims.verdicts import VERDICTS, Judged, judge_all, pooled, rank
from planlearn.analysis.settings import Claim
from planlearn.analysis.statistics import chosen, failures, matches_any, text_sources

COLUMNS = (
    *("name", "claim", "case", "paper", "measure", "ours", "low", "high", "verdict", "failed"),
    *("text", "margin", "cases", "role", "study", "made_in", "figure"),
)
MEASURED = ("ours", "low", "high", "margin")


def claims_table(claims: Mapping[str, Claim], tables: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    rows = []
    for name, claim in claims.items():
        about = {
            "name": name,
            "claim": claim.text,
            "case": "",
            "cases": "",
            "role": claim.role,
            "study": claim.study,
            "made_in": claim.made_in,
            "figure": claim.figure,
        }
        table, (y,) = chosen(tables[claim.source], claim.where, claim.minus, [claim.y])
        rows += [about | row for row in _rows(table, claim._replace(y=y))]
    return pd.DataFrame(rows, columns=COLUMNS)


def _rows(table: pd.DataFrame, claim: Claim) -> Iterator[dict[str, object]]:
    table = _read_by(table, claim)
    parts = dict(_cases(table, claim))
    conditions_of = KINDS[claim.kind]
    tested = {case: conditions_of(part, _in_case(claim, case)) for case, part in parts.items()}
    among = max(1, sum(map(len, tested.values())))
    cases = {case: judge_all(conditions, among) for case, conditions in tested.items()}
    if not claim.each:
        yield _row(claim, cases[""], table)
        return

    whole, deciding = _over_cases(claim, tested, cases)
    overall = claim
    if deciding is not None:
        overall = _in_case(claim, deciding)
    elif isinstance(claim.paper, Mapping):
        overall = claim._replace(paper=_span(claim.paper))
    counts = Counter(judged.verdict for judged in cases.values())
    tally = "; ".join(f"{verdict}: {counts[verdict]}" for verdict in VERDICTS if counts[verdict])
    read = pd.concat([table[:0], *parts.values()])
    yield _row(overall, whole, read) | {"cases": tally}
    for case, judged in cases.items():
        yield _row(_in_case(claim, case), judged, parts[case]) | {"role": "case", "case": case}


def _row(claim: Claim, judged: Judged, table: pd.DataFrame) -> dict[str, object]:
    measure = judged.measure
    if measure and claim.minus:
        measure += f", against {claim.minus.axis} {text_of(claim.minus.value)}"
    return {
        **judged._asdict(),
        "measure": measure,
        "paper": text_of(claim.paper),
        "text": text_sources(table),
        "failed": failures(table, claim.y),
    }


def _in_case(claim: Claim, case: str) -> Claim:
    """The claim with the paper's figure for one of its cases."""
    if isinstance(claim.paper, Mapping):
        return claim._replace(paper=claim.paper.get(case))
    return claim


def _over_cases(
    claim: Claim, tested: Mapping[str, list[Condition]], cases: Mapping[str, Judged]
) -> tuple[Judged, str | None]:
    """The verdict on the mean of the cases, or on all of them with the case that decides it."""
    default = "all" if isinstance(claim.paper, Mapping) else "mean"
    if (claim.over or default) == "all" and cases:
        case = min(cases, key=lambda one: rank(cases[one]))
        return cases[case]._replace(measure=f"{cases[case].measure}, at {case}"), case
    conditions = pooled(tested.values())
    return judge_all(conditions, max(1, len(conditions))), None


def _span(paper: Mapping[str, float]) -> str:
    ends = (min(paper.values(), default=None), max(paper.values(), default=None))
    return " to ".join(dict.fromkeys(map(text_of, ends)))


def _read_by(table: pd.DataFrame, claim: Claim) -> pd.DataFrame:
    """Without the runs at other values of the axis, whose failures are not this claim's."""
    if not (claim.axis and claim.values):
        return table
    return table[matches_any(table[claim.axis], claim.values)]


def _cases(table: pd.DataFrame, claim: Claim) -> Iterator[tuple[str, pd.DataFrame]]:
    if not claim.each:
        yield "", table
        return
    for value, part in table.groupby(claim.each, sort=False):
        if not isinstance(claim.paper, Mapping) or text_of(value) in claim.paper:
            yield text_of(value), part
