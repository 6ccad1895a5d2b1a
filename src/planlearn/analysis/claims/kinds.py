"""A kind of claim is a function that turns a table into conditions, each on a number per seed."""

from collections.abc import Callable, Mapping
from itertools import pairwise
from math import inf
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from planlearn.analysis.claims.margins import CORRELATION, EXPONENT, margin_of, room_between
from planlearn.analysis.settings import Claim
from planlearn.analysis.statistics import matches, paired, settings_in

# `above` and `below` claim a difference, `at-least` and `at-most` a bound, `within` a tie.
Test = Literal["above", "below", "at-least", "at-most", "within"]


class Condition(NamedTuple):
    measure: str
    per_seed: "pd.Series[float]"
    test: Test
    margin: float  # the smallest difference that matters
    mark: float = 0  # what the number is tested against
    room: float = inf  # the largest difference that the measure's range left possible


def text_of(value: object) -> str:
    return "" if value is None else f"{value:g}" if isinstance(value, float) else str(value)


def _room(table: pd.DataFrame, y: str, test: Test, one: float, other: float) -> float:
    return room_between(table, y, *((one, other) if test == "above" else (other, one)))


def _gap(table: pd.DataFrame, claim: Claim, test: Test, one: Any, other: Any) -> Condition:
    y, axis = claim.y, claim.axis
    first, second = (table[y][matches(table[axis], value)].mean() for value in (one, other))
    sides = f"{text_of(one)} minus {text_of(other)}"
    return Condition(
        f"{y}, {sides if axis == 'method' else f'{axis} {sides}'}",
        paired(table, y, axis, one, other),
        test,
        claim.margin or margin_of(table, y),
        claim.margin if test == "above" else 0,
        _room(table, y, test, first, second),
    )


def _extreme(table: pd.DataFrame, claim: Claim, test: Test) -> list[Condition]:
    axis = table[claim.axis]
    rivals = axis[~matches(axis, claim.value)].dropna().unique()
    return [_gap(table, claim, test, claim.value, rival) for rival in rivals]


def lowest(table: pd.DataFrame, claim: Claim) -> list[Condition]:
    return _extreme(table, claim, "below")


def highest(table: pd.DataFrame, claim: Claim) -> list[Condition]:
    return _extreme(table, claim, "above")


def ordering(table: pd.DataFrame, claim: Claim) -> list[Condition]:
    """Each value has a higher y than the next."""
    return [_gap(table, claim, "above", *pair) for pair in pairwise(claim.values)]


def similar(table: pd.DataFrame, claim: Claim) -> list[Condition]:
    """Neighbouring values, or else two measurements, differ by at most the margin."""
    if claim.versus:
        return [_versus(table, claim, "within")]
    return [_gap(table, claim, "within", *pair) for pair in pairwise(claim.values)]


def below(table: pd.DataFrame, claim: Claim) -> list[Condition]:
    """One measurement is lower than another of the same runs."""
    return [_versus(table, claim, "below")]


def _versus(table: pd.DataFrame, claim: Claim, test: Test) -> Condition:
    y, versus = claim.y, claim.versus
    gaps = (table[y] - table[versus]).groupby(table["seed"]).mean()
    room = _room(table, y, test, table[y].mean(), table[versus].mean())
    margin = claim.margin or margin_of(table, y)
    return Condition(f"{y} minus {versus}", gaps, test, margin, room=room)


def _slopes(table: pd.DataFrame, claim: Claim, logarithmic: bool) -> "pd.Series[float]":
    """Per seed, the mean over curves of a fitted line's log-log slope, or of its whole rise."""
    axis, y = claim.axis, claim.y
    curves = ["seed", *(name for name in settings_in(table) if name != axis)]
    seeds, slopes = [], []
    for _, curve in table.dropna(subset=[axis, y]).groupby(curves, dropna=False):
        points = curve[[axis, y]].to_numpy(dtype=float)
        xs, ys = (np.log(points[(points > 0).all(axis=1)]) if logarithmic else points).T
        if len(set(xs)) > 1:
            seeds.append(curve["seed"].iloc[0])
            slopes.append(np.polyfit(xs, ys, 1)[0] * (1 if logarithmic else np.ptp(xs)))
    return pd.Series(slopes, index=seeds, dtype=float).groupby(level=0).mean()


def _trend(table: pd.DataFrame, claim: Claim, test: Test) -> list[Condition]:
    axis, y = claim.axis, claim.y
    means = table.groupby(axis)[y].mean().dropna()
    room = _room(table, y, test, means.iloc[-1], means.iloc[0]) if len(means) > 1 else inf
    measure = f"change in {y} over the range of {axis}"
    slopes = _slopes(table, claim, logarithmic=False)
    return [Condition(measure, slopes, test, margin_of(table, y), room=room)]


def falls(table: pd.DataFrame, claim: Claim) -> list[Condition]:
    return _trend(table, claim, "below")


def rises(table: pd.DataFrame, claim: Claim) -> list[Condition]:
    return _trend(table, claim, "above")


def growth(table: pd.DataFrame, claim: Claim) -> list[Condition]:
    measure = f"exponent of {claim.y} in {claim.axis}"
    slopes = _slopes(table, claim, logarithmic=True)
    return [Condition(measure, slopes, "at-most", EXPONENT, claim.degree)]


def tracks(table: pd.DataFrame, claim: Claim) -> list[Condition]:
    """Across the values of the axis, all else being equal, y is higher where `versus` is."""
    y, versus, axis = claim.y, claim.versus, claim.axis
    table = table.dropna(subset=[y, versus])
    same = ["seed", *(name for name in settings_in(table) if name != axis)]
    groups, seeds = table.groupby(same, dropna=False), table["seed"]
    first, second = (table[name] - groups[name].transform("mean") for name in (y, versus))
    spread = ((first**2).groupby(seeds).sum() * (second**2).groupby(seeds).sum()) ** 0.5
    per_seed = (first * second).groupby(seeds).sum() / spread.where(spread > 1e-14)
    measure = f"correlation of {y} and {versus} across {axis}"
    return [Condition(measure, per_seed, "above", CORRELATION)]


def _level(table: pd.DataFrame, claim: Claim, test: Test, mark: float) -> list[Condition]:
    y = claim.y
    return [Condition(y, table.groupby("seed")[y].mean(), test, margin_of(table, y), mark)]


def _printed(claim: Claim) -> float:
    assert isinstance(claim.paper, int | float)  # the config's reader has checked it
    return claim.paper


def at_least(table: pd.DataFrame, claim: Claim) -> list[Condition]:
    return _level(table, claim, "at-least", _printed(claim))


def at_most(table: pd.DataFrame, claim: Claim) -> list[Condition]:
    return _level(table, claim, "at-most", _printed(claim))


def positive(table: pd.DataFrame, claim: Claim) -> list[Condition]:
    """A saving, or a difference that `minus` made, is above zero."""
    return _level(table, claim, "above", 0)


KINDS: Mapping[str, Callable[[pd.DataFrame, Claim], list[Condition]]] = {
    "lowest": lowest,
    "highest": highest,
    "ordering": ordering,
    "similar": similar,
    "below": below,
    "falls": falls,
    "rises": rises,
    "growth": growth,
    "tracks": tracks,
    "at-least": at_least,
    "at-most": at_most,
    "positive": positive,
}
