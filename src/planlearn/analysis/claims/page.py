"""The claims table for people to read: each study's claims, under a sentence that sums them up."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import pandas as pd

from planlearn.analysis.claims import verdicts
from planlearn.markdown import markdown_text

Row = dict[str, Any]  # of the table, in words
# What is said of one claim with each verdict, and of several.
_PHRASES = {
    verdicts.HOLDS: ("holds", "hold"),
    verdicts.REVERSED: ("is reversed", "are reversed"),
    verdicts.NO_DIFFERENCE: ("shows no difference that matters", "show no difference that matters"),
    verdicts.NO_ROOM: ("has no room to show", "have no room to show"),
    verdicts.TOO_FEW: ("has too few runs", "have too few runs"),
}


class Study(NamedTuple):
    title: str
    summary: str
    claims: list[Row]
    detail: list[Row]  # cases, controls and checks of our own, which are never counted


def studies(table: pd.DataFrame) -> list[Study]:
    """A table without the columns `role` and `study` is one study of claims."""
    by_title: dict[str, list[Row]] = {}
    for given in table.astype(object).fillna("").to_dict("records"):
        row = {"role": "claim", "study": "", "made_in": "", "figure": "", "cases": "", "text": ""}
        row |= {str(name): value for name, value in given.items()}
        by_title.setdefault(row["study"], []).append(row | {"ours": _ours(row)})
    found = []
    for title, rows in by_title.items():
        claims = [row for row in rows if row["role"] == "claim"]
        detail = [row for row in rows if row["role"] != "claim"]
        found.append(Study(title, summary(claims), claims, detail))
    return found


def summary(claims: Iterable[Row]) -> str:
    counts = Counter(row["verdict"] for row in claims)
    order = sorted(counts, key=lambda one: [*_PHRASES, one].index(one))
    parts = [f"{counts[v]} {_PHRASES.get(v, [f'{v}'] * 2)[counts[v] > 1]}" for v in order]
    if not parts:
        return ""
    listed = " and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]]))
    return f"Of {counts.total()} claim{'s' * (counts.total() > 1)}, {listed}."


def _ours(row: Row) -> str:
    mean, low, high = (_number(row[name]) for name in ("ours", "low", "high"))
    return f"{mean} ({low} to {high})" if low else mean


def _number(value: Any) -> str:
    """Two digits, or all before the point, and none finer than any margin."""
    if value == "":
        return ""
    value = round(float(value), 4) + 0
    return f"{value:,.0f}" if abs(value) >= 9.95 else f"{value:.2g}"


def format_claims(table: pd.DataFrame, figures: str = "../figures") -> str:
    """In Markdown. `figures` is the way from the page to the pictures."""
    found = studies(table)
    parts = ["# Claims"]
    if len(found) > 1:
        parts.append(summary(row for study in found for row in study.claims))
    parts.append(
        "Intervals are 95% intervals over seeds, widened for the number of comparisons in a claim. "
        "[claims.csv](claims.csv) also has each case, and the controls."
    )
    for study in (study for study in found if study.claims):
        parts += [f"## {markdown_text(study.title)}"] if study.title else []
        parts += [study.summary, "\n".join(_lines(study.claims, figures))]
        if texts := dict.fromkeys(row["text"] for row in study.claims if row["text"]):
            parts.append(f"Names were compared through {markdown_text('; '.join(texts))}.")
    return "\n\n".join(filter(None, parts)) + "\n"


def _lines(claims: Iterable[Row], figures: str) -> Iterator[str]:
    yield "| Claim | Made in | Paper | Ours | Verdict | Figure |"
    yield "|---|---|---|---|---|---|"
    for row in claims:
        ours = f"{row['measure']}: {row['ours']}" if row["ours"] else ""
        cells = [markdown_text(str(text)) for text in (row["claim"], row["made_in"], row["paper"])]
        failed = f" ({row['failed']} run{'s' * (row['failed'] > 1)} failed)" * bool(row["failed"])
        cases = f". By case, {row['cases']}" if row["cases"] else ""
        name = row["figure"]
        link = f"[{markdown_text(name)}]({figures}/{name}.png)" if name else ""
        cells += [markdown_text(ours), f"**{row['verdict']}**{failed}{cases}", link]
        yield f"| {' | '.join(cells)} |"
