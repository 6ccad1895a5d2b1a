"""The figures, summary tables and claims of a config, checked against its experiments."""

from collections.abc import Mapping
from itertools import chain
from math import isclose
from typing import Any

from planlearn.analysis.columns import BEHAVIOUR, DOMAINS, TRANSFER
from planlearn.errors import unknown
from planlearn.experiments.config.printed import with_printed
from planlearn.experiments.config.yaml_file import Document, Key
from planlearn.experiments.kinds.kind import Table
from planlearn.experiments.kinds.table import kind_of, readable_tables
from planlearn.specs import Spec, ends_of, listed

RESERVED = ("claims", "domains", "problems")  # tables that every config has
_SETTING_KEYS = ("x", "series", "rows", "columns", "by", "axis", "each", "compare")
CLAIM_NEEDS = {
    "lowest": ("axis", "value"),
    "highest": ("axis", "value"),
    "ordering": ("axis", "values"),
    "similar": ("axis", "values"),
    "below": ("versus",),
    "falls": ("axis",),
    "rises": ("axis",),
    "growth": ("axis", "degree"),
    "tracks": ("axis", "versus"),
    "at-least": ("paper",),
    "at-most": ("paper",),
    "positive": (),
}
Specs = dict[str, Spec]


def resolve_outputs(document: Document, experiments: Mapping[str, Spec]) -> list[Specs]:
    """The figures, tables and claims. An experiment that none of them reads gets defaults."""
    readable = _readable(document, experiments)
    found: dict[str, Specs] = {}
    for section in ("figures", "tables", "claims"):
        found[section] = {}
        for name, entry in document.data.get(section, {}).items():
            experiment = experiments.get(entry["from"], {})
            found[section][name] = spec = _labelled({"where": {}, **entry}, experiment)
            _check(document, (section, name), spec, readable, experiment)
    read = {spec["from"] for specs in found.values() for spec in specs.values()}
    for name, experiment in experiments.items():
        if read.isdisjoint(readable_tables(name, experiment)):
            defaults = dict(kind_of(experiment).figures(name, experiment))
            found["figures"] = defaults | found["figures"]
            if (own := f"{name}-scores") not in readable:
                found["tables"].setdefault(own, kind_of(experiment).scores(name, experiment))
    figures = {name: with_printed(document, name, found, readable) for name in found["figures"]}
    claims = {name: _linked(document, name, one, figures) for name, one in found["claims"].items()}
    return [figures, found["tables"], claims]


def _linked(document: Document, name: str, claim: Spec, figures: Specs) -> Spec:
    """A claim's figure is by default the first that draws the same table."""
    if "figure" not in claim:
        drawn = (own for own, figure in figures.items() if figure["from"] == claim["from"])
        return {**claim, "figure": next(drawn, "")}
    if claim["figure"] not in figures and claim["figure"] not in document.removed("figures"):
        cause = unknown("figure", claim["figure"], figures)
        raise document.error(("claims", name, "figure"), cause)
    return claim if claim["figure"] in figures else {**claim, "figure": ""}


def _readable(document: Document, experiments: Mapping[str, Spec]) -> dict[str, Table]:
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
    traced = [one["domains"] for one in experiments.values() if "behaviour" in one]
    domains = list(dict.fromkeys(chain(*traced)))
    return found | {"domains": Table("tables/domains.csv", {"domain": domains}, DOMAINS[1:], ())}


def _labelled(spec: Spec, experiment: Spec) -> Spec:
    """Tables call a text source by its label, a config by its folder or address."""
    labels = experiment.get("text_labels", {})

    def label(value: Any) -> Any:
        return list(map(label, value)) if isinstance(value, list) else labels.get(str(value), value)

    found = dict(spec)
    for role in ("where", "minus"):
        if "text" in spec.get(role, {}):
            found[role] = {**spec[role], "text": label(spec[role]["text"])}
    if spec.get("axis") == "text":
        found |= {role: label(spec[role]) for role in ("value", "values") if role in spec}
    return found


def _items(spec: Spec, name: str) -> list[Any]:
    return listed(spec.get(name, []))


def _check(
    document: Document, key: Key, spec: Spec, readable: Mapping[str, Table], experiment: Spec
) -> None:
    source = spec["from"]
    known = [name for name in readable if name != "domains" or key[0] == "tables"]
    if source not in known:
        raise document.error((*key, "from"), unknown("experiment", source, known))
    grid, scores = readable[source].grid, readable[source].measured

    def check_setting(name: str, *place: str | int) -> None:
        if name not in grid:
            raise document.error((*key, *place), unknown("setting", name, grid))

    def check_value(name: str, value: Any, *place: str | int) -> None:
        if not _is_among(value, grid[name]):
            taken = ", ".join(f"{v:g}" if isinstance(v, float) else str(v) for v in grid[name])
            cause = f"{source} has no runs with {name} = {value}, only with {taken}"
            raise document.error((*key, *place), cause)

    is_coverage = key[0] == "figures" and spec.get("kind") == "coverage"
    if is_coverage:
        _check_coverage(document, key, spec, grid)
    for role in () if is_coverage else _SETTING_KEYS:
        for name in _items(spec, role):
            check_setting(name, role)
    for role in ("y", "versus"):
        for name in _items(spec, role):
            if name not in scores:
                cause = unknown("score", name, scores)
                needed = [level for level, names in BEHAVIOUR.items() if name in names]
                if needed and "behaviour" in experiment:
                    cause = f"{name} needs 'behaviour: {needed[0]}' in the experiment {source}"
                elif name in TRANSFER and "behaviour" in experiment:
                    cause = f"{name} needs 'sources' in the experiment {source}"
                raise document.error((*key, role), cause)
    for role in ("where", "minus"):
        for name in spec.get(role, {}):
            check_setting(name, role, name)
            for value in _items(spec[role], name):
                check_value(name, value, role, name)
    for name, value in spec.get("minus", {}).items():
        wanted = listed(spec["where"].get(name, grid[name]))
        kept = [one for one in grid[name] if any(_is_among(v, [one]) for v in wanted)]
        if source == "domains" or name == "seed" or len(kept) < 2 or not _is_among(value, kept):
            cause = f"'minus' needs runs with {name} = {value} and runs with another {name}"
            raise document.error((*key, "minus"), cause)
    for method in _items(spec, "reference"):
        check_value("method", method, "reference")
    if key[0] == "figures" and spec.get("kind") == "heatmap" and "series" not in spec:
        raise document.error(key, "a heat map needs the key 'series' for its second axis")
    is_chart = key[0] == "figures" and spec.get("kind") == "works"
    if is_chart and (_items(spec, "y") != ["works_share"] or "minus" in spec):
        raise document.error((*key, "y"), "this kind needs 'y: works_share', and no 'minus'")
    if "apart" in spec and not is_chart:
        raise document.error((*key, "apart"), "'apart' is for a figure with 'kind: works'")
    for domain in _items(spec, "apart"):
        check_value("domain", domain, "apart")
    if "compare" in spec:
        is_held = spec["compare"] in ("seed", *listed(spec.get("by", "domain")))
        if source == "domains" or is_held or "minus" in spec or "paper" in spec:
            cause = (
                "'compare' needs a setting of runs that is not in 'by', and no 'minus' or 'paper'"
            )
            raise document.error((*key, "compare"), cause)
    if key[0] == "tables":
        for name in spec.get("paper", {}):
            if name not in _items(spec, "y"):
                cause = unknown("column", name, _items(spec, "y"))
                raise document.error((*key, "paper", name), cause)
    if key[0] == "claims":
        _check_claim(document, key, spec, grid)
        for role in ("value", "values") if "axis" in spec else ():
            for value in _items(spec, role):
                check_value(spec["axis"], value, role)


def _check_coverage(document: Document, key: Key, spec: Spec, grid: Spec) -> None:
    if "problem" not in grid:
        cause = "this kind needs 'from: NAME-searches', of an experiment with 'process'"
        raise document.error((*key, "from"), cause)
    if (spec["x"], _items(spec, "y")) != ("cpu_time", ["solved"]):
        raise document.error(key, "this kind needs 'x: cpu_time' and 'y: solved'")
    for role in spec:
        if role not in ("from", "kind", "x", "y", "where", "caption"):
            raise document.error((*key, role), f"this kind does not take the key '{role}'")


def _check_claim(document: Document, key: Key, claim: Spec, grid: Mapping[str, list[Any]]) -> None:
    kind, paper = claim["kind"], claim.get("paper")
    for needed in () if kind == "similar" and "versus" in claim else CLAIM_NEEDS[kind]:
        if needed not in claim:
            raise document.error(key, f"a claim of the kind '{kind}' needs the key '{needed}'")
    if isinstance(paper, dict) and "each" not in claim:
        raise document.error((*key, "paper"), "a figure for each case needs the key 'each'")
    if kind in ("at-least", "at-most") and isinstance(paper, str):
        raise document.error((*key, "paper"), f"'paper' must be a number, found '{paper}'")
    is_numeric = kind in ("falls", "rises", "growth")
    if is_numeric and any(isinstance(value, str) for value in grid[claim["axis"]]):
        raise document.error((*key, "axis"), f"{claim['axis']} is not a number, so has no trend")


def _is_among(value: Any, known: list[Any]) -> bool:
    if isinstance(value, dict):
        low, high = ends_of(value)
        return any(low <= v <= high for v in known if type(v) in (int, float)) or known == [None]
    if isinstance(value, float):
        return any(isinstance(v, int | float) and isclose(v, value, rel_tol=1e-5) for v in known)
    return value in known or None in known  # None is a value that only the data can tell
