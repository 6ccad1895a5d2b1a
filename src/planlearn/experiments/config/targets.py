"""What can be asked of a config by name: a file that it gathers, a figure, a table."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import NamedTuple, TypeVar

from planlearn.analysis.settings import Claim, FigureSettings, TableSettings, alternatives
from planlearn.experiments.config.reader import Config
from planlearn.experiments.hashes.keys import digest
from planlearn.experiments.kinds.table import readable_tables

_SECTIONS = ("experiments", "figures", "tables", "claims")
_LONGEST_NAME = 100

T = TypeVar("T")
Drawn = TypeVar("Drawn", FigureSettings, TableSettings)
Sample = Mapping[str, Sequence[int]]  # the positions of some runs in each experiment


class Target(NamedTuple):
    name: str
    kind: str
    caption: str


def targets_of(config: Config) -> Iterator[Target]:
    """One name may stand for several, such as a figure and the experiment that it draws."""
    parts: dict[str, Counter[str]] = {}
    for section in _SECTIONS:
        for name in getattr(config, section):
            if origin := config.origins.get((section, name)):
                parts.setdefault(origin, Counter())[section] += 1
    for name, counts in parts.items():
        sizes = (f"{n} {section[:-1] if n == 1 else section}" for section, n in counts.items())
        yield Target(name, "study", f"All that {name}.yaml defines: {', '.join(sizes)}.")
    for name, figure in config.figures.items():
        yield Target(name, "figure", _caption(figure, [figure.x]))
    for name, table in config.tables.items():
        yield Target(name, "table", _caption(table, table.by))
    for name, experiment in config.experiments.items():
        caption = f"Each run of {', '.join(experiment.methods)}"
        yield Target(name, "experiment", f"{caption} on {', '.join(experiment.files)}.")


def format_targets(targets: Sequence[Target]) -> str:
    width = max(len(target.name) for target in targets)
    return "".join(f"{name:{width}}  {kind:10}  {caption}\n" for name, kind, caption in targets)


def _caption(output: FigureSettings | TableSettings, by: Sequence[str]) -> str:
    if output.caption is None:
        return f"{', '.join(output.y)} by {' and '.join(by)}, from {output.source}."
    return " ".join(output.caption.split())


def only(config: Config, names: Sequence[str]) -> Config:
    """The config less all that these targets do not need. With no names it stays whole."""
    if not names:
        return config

    def asked(section: str, entries: Mapping[str, T]) -> dict[str, T]:
        """Those that are named, or that stand in a file that is. A claim is no target."""
        return {
            name: entry
            for name, entry in entries.items()
            if (name in names and section != "claims")
            or config.origins.get((section, name)) in names
        }

    named_experiments = asked("experiments", config.experiments)

    def asked_or_default(section: str, entries: Mapping[str, Drawn]) -> dict[str, Drawn]:
        """An experiment brings its default figures and tables, which stand in no file."""
        found = asked(section, entries)
        for experiment, (name, entry) in product(named_experiments, entries.items()):
            if entry.source == experiment and (section, name) not in config.origins:
                found[name] = entry
        return found

    figures = asked_or_default("figures", config.figures)
    tables = asked_or_default("tables", config.tables)
    claims = {
        name: claim if claim.figure in figures else claim._replace(figure="")
        for name, claim in asked("claims", config.claims).items()
    }
    outputs: list[FigureSettings | TableSettings | Claim]
    outputs = [*figures.values(), *tables.values(), *claims.values()]
    read = {output.source for output in outputs}
    experiments = {
        name: experiment
        for name, experiment in config.experiments.items()
        if name in named_experiments or not read.isdisjoint(readable_tables(name, experiment))
    }
    used: set[object] = {domain for one in experiments.values() for domain in one.traced_domains}
    for table in tables.values():
        if table.source == "domains":
            used.update(alternatives(table.where.get("domain", tuple(config.domains))))
    domains = {name: domain for name, domain in config.domains.items() if name in used}
    return replace(
        config,
        domains=domains,
        experiments=experiments,
        figures=figures,
        tables=tables,
        claims=claims,
    )


def sampled(config: Config, sample: Sample | None) -> Config:
    """The config with only these runs and their tables."""
    if sample is None:
        return config
    experiments = {
        name: config.experiments[name]._replace(sample=tuple(places), models=False)
        for name, places in sample.items()
    }
    return replace(config, experiments=experiments, figures={}, tables={}, claims={})


def studies_of(config: Config) -> dict[str, list[str]]:
    """The experiments that each gathered file defines, by its stem."""
    found: dict[str, list[str]] = {}
    for name in config.experiments:
        found.setdefault(config.origins.get(("experiments", name), config.name), []).append(name)
    return found


def overview_folder(config: Config, names: Sequence[str]) -> Path:
    """Where the report and the claims go. Those of a part must not replace those of the whole."""
    joined = "+".join(sorted(set(names)))
    if not joined:
        return config.folder
    return config.folder / "only" / (joined if len(joined) <= _LONGEST_NAME else digest(joined))
