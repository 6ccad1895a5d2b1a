"""How columns and values are called in a figure."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import pandas as pd

from planlearn.analysis.columns import NO_SOURCES

Labels = Mapping[str, str | None]  # of the methods
METHODS = {
    "arms": "ARMS",
    "lamp": "LAMP",
    "exact": "exact",
    "t-lamp": "t-LAMP",
    "laws": "LAWS",
    "tramp": "TRAMP",
    "offlam": "OffLAM",
    "nolam": "NOLAM",
    "sam": "SAM",
}
_TITLES = {
    "traces": "Number of traces",
    "states": "Share of states seen",
    "literals": "Share of literals seen",
    "flipped": "Share of literals flipped",
    "steps": "Share of steps seen",
    "arguments": "Share of arguments seen",
    "training": "Training problems",
    "group": "Test group",
    "wpll": "WPLL per predicate",
    "cpu_time": "CPU time (s)",
    "peak_mb": "Peak memory (MB)",
    "works_share": "Share of models that work",
    "exact_step_share": "Share of steps predicted exactly",
    "solved_share": "Share solved",
    "false_plan_share": "Share of false plans",
    "successor_share": "Share of right successors",
    "solved": "Test problems solved",
    "nodes_saved": "Share of nodes saved",
    "makespan_saved": "Share of makespan saved",
    "both_solved": "Problems solved both\nwith and without rules",
    "total_nodes": "Nodes for all test problems",
    "length_ratio": "Plan length over the baseline's",
    "rules": "Number of rules",
    "trained": "Problems trained on",
    "useful": "Problems that gave new rules",
    "useful_share": "Share of those\nthat gave new rules",
    "dir_2": "Cycle that applied\ndifficulty rule 2",
}
_WORDS = {"f1": "F1", "pre": "precondition", "del": "delete"}


def values_of(table: pd.DataFrame, column: str) -> list[Any]:
    """Numbers in rising order, anything else in the order of the config."""
    values = table[column].dropna().unique().tolist()
    return sorted(values) if all(type(value) in (int, float) for value in values) else values


def title(column: str) -> str:
    text = _TITLES.get(column) or " ".join(_WORDS.get(word, word) for word in column.split("_"))
    return text[0].upper() + text[1:]


def value_name(column: str, value: Any, labels: Labels) -> str:
    if column in ("method", "learner"):
        return labels.get(value) or METHODS.get(value, str(value))
    if isinstance(value, bool):
        return "on" if value else "off"
    if not isinstance(value, float):
        return str(value)
    ratio = Fraction(value).limit_denominator(12)
    is_ratio = round(value, 4) != value and abs(ratio - value) < 1e-5
    return str(ratio) if is_ratio else f"{value:g}"


def tick_names(values: list[float]) -> list[str]:
    """Decimals, unless one value is a ratio such as 1/3: then all that can be are ratios."""
    names = [value_name("", float(value), {}) for value in values]
    if not any("/" in name for name in names):
        return names
    ratios = [Fraction(value).limit_denominator(12) for value in values]
    exact = all(abs(ratio - value) < 1e-5 for ratio, value in zip(ratios, values, strict=True))
    return list(map(str, ratios)) if exact else names


def described(column: str, value: Any, labels: Labels) -> str:
    """A value where it stands without its axis: in a legend or over a panel."""
    name = value_name(column, value, labels)
    if column == "sources":
        return "no source" if value == NO_SOURCES else f"from {name}"
    if column == "true_only":
        return "only true atoms seen" if value else "false atoms seen too"
    if column == "training":
        return f"after {name} problems"
    return name if isinstance(value, str) else f"{column.replace('_', ' ')} {name}"
