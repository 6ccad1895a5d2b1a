"""The claims table: a row for each claim, and after it a row for each of its cases."""

from collections import Counter
from collections.abc import Iterator, Mapping

import pandas as pd

from planlearn.analysis.claims.kinds import KINDS, Condition, text_of
from planlearn.analysis.claims.verdicts import VERDICTS, Judged, judge_all, pooled, rank
from planlearn.analysis.statistics import chosen, failures, matches_any, text_sources
from planlearn.specs import Spec

COLUMNS = (
    *("name", "claim", "case", "paper", "measure", "ours", "low", "high", "verdict", "failed"),
    *("text", "margin", "cases", "role", "study", "made_in", "figure"),
)
MEASURED = ("ours", "low", "high", "margin")


def claims_table(claims: Mapping[str, Spec], tables: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    rows = [
        {"name": name, "claim": claim["text"], "case": "", "cases": ""}
        | {key: claim.get(key, "") for key in ("study", "made_in", "figure")}
        | row
        for name, claim in claims.items()
        for row in _rows(*chosen(tables[claim["from"]], claim))
    ]
    return pd.DataFrame(rows, columns=COLUMNS)


def _rows(table: pd.DataFrame, claim: Spec) -> Iterator[dict[str, object]]:
    table, paper = _read_by(table, claim), claim.get("paper")
    parts = dict(_cases(table, claim))
    papers = {case: paper.get(case) if isinstance(paper, dict) else paper for case in parts}
    kind = KINDS[claim["kind"]]
    tested = {case: kind(parts[case], {**claim, "paper": papers[case]}) for case in parts}
    among = max(1, sum(map(len, tested.values())))
    cases = {case: judge_all(conditions, among) for case, conditions in tested.items()}

    def row(judged: Judged, part: pd.DataFrame, printed: object) -> dict[str, object]:
        found = {**judged._asdict(), "paper": text_of(printed), "text": text_sources(part)}
        for axis, value in claim.get("minus", {}).items() if judged.measure else ():
            found["measure"] += f", against {axis} {text_of(value)}"
        return found | {"failed": failures(part, claim["y"])}

    role = {"role": claim.get("role", "claim")}
    if "each" not in claim:
        yield row(cases[""], table, paper) | role
        return
    whole, deciding = _over_cases(claim, tested, cases)
    counts = Counter(judged.verdict for judged in cases.values())
    tally = "; ".join(f"{verdict}: {counts[verdict]}" for verdict in VERDICTS if counts[verdict])
    read = pd.concat([table[:0], *parts.values()])
    printed = paper if not isinstance(paper, dict) else papers.get(deciding or "", _span(paper))
    yield row(whole, read, printed) | role | {"cases": tally}
    for case, judged in cases.items():
        yield row(judged, parts[case], papers[case]) | {"role": "case", "case": case}


def _over_cases(
    claim: Spec, tested: Mapping[str, list[Condition]], cases: Mapping[str, Judged]
) -> tuple[Judged, str | None]:
    """The verdict on the mean of the cases, or on all of them with the case that decides it."""
    default = "all" if isinstance(claim.get("paper"), dict) else "mean"
    if claim.get("over", default) == "all" and cases:
        case = min(cases, key=lambda one: rank(cases[one]))
        return cases[case]._replace(measure=f"{cases[case].measure}, at {case}"), case
    conditions = pooled(tested.values())
    return judge_all(conditions, max(1, len(conditions))), None


def _span(paper: Mapping[str, float]) -> str:
    ends = (min(paper.values(), default=None), max(paper.values(), default=None))
    return " to ".join(dict.fromkeys(map(text_of, ends)))


def _read_by(table: pd.DataFrame, claim: Spec) -> pd.DataFrame:
    """Without the runs at other values of the axis, whose failures are not this claim's."""
    if "values" not in claim or "axis" not in claim:
        return table
    return table[matches_any(table[str(claim["axis"])], claim["values"])]


def _cases(table: pd.DataFrame, claim: Spec) -> Iterator[tuple[str, pd.DataFrame]]:
    if "each" not in claim:
        yield "", table
        return
    paper = claim.get("paper")
    for value, part in table.groupby(claim["each"], sort=False):
        if not isinstance(paper, dict) or text_of(value) in paper:
            yield text_of(value), part
