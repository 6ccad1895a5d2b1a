"""From YAML files to a checked, immutable `Config`. config/README.md explains the keys."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import prod
from pathlib import Path

from planlearn.analysis.settings import Claim, FigureSettings, TableSettings
from planlearn.baselines.programs import Baseline
from planlearn.experiments.config.domains import DomainSource
from planlearn.experiments.config.layers import read_layers
from planlearn.experiments.config.outputs import resolve_outputs
from planlearn.experiments.config.schema import check_shape
from planlearn.experiments.config.sections import action_models, control_rules
from planlearn.experiments.config.yaml_file import Document, Key
from planlearn.experiments.kinds.action_models.settings import ModelExperiment
from planlearn.experiments.kinds.control_rules.settings import ControlExperiment
from planlearn.experiments.kinds.table import KINDS, Experiment
from planlearn.files import StrPath
from planlearn.outcomes import Limits

DEFAULT_SEEDS = 5
MAX_RUNS = 1_000_000  # rows of all experiments together
_READERS = {
    ModelExperiment: action_models.read_section,
    ControlExperiment: control_rules.read_section,
}


@dataclass(frozen=True)
class Config:
    """Every default is filled in."""

    files: tuple[Path, ...]
    name: str
    seed: int
    batch_size: int | None
    limits: Limits
    domains: Mapping[str, DomainSource]  # those whose traces an experiment uses
    sources: Mapping[str, str]  # the PDDL of source domains, by digest
    baselines: Mapping[str, Baseline]  # those that an experiment uses
    labels: Mapping[str, str | None]  # of the methods
    experiments: Mapping[str, Experiment]
    figures: Mapping[str, FigureSettings]
    tables: Mapping[str, TableSettings]
    claims: Mapping[str, Claim]
    origins: Mapping[Key, str]  # for `("figures", NAME)` and the like, the file's stem

    @property
    def folder(self) -> Path:
        return Path("results", self.name)

    @property
    def summarised(self) -> list[str]:
        """The tidy tables that the summary tables and the claims read."""
        sources = {table.source for table in self.tables.values()}
        return sorted(sources | {claim.source for claim in self.claims.values()})


def load_config(
    files: Sequence[StrPath] = (), overrides: Mapping[str, object] | None = None
) -> Config:
    """Read these files, later over earlier, or else the packaged quick config."""
    paths, document, origins = read_layers(files, overrides or {})
    check_shape(document)
    seeds = _seeds(document)
    sections = {kind: read(document, seeds[kind]) for kind, read in _READERS.items()}
    experiments: dict[str, Experiment] = {}
    labels: dict[str, str | None] = {}
    domains: dict[str, DomainSource] = {}
    sources: dict[str, str] = {}
    baselines: dict[str, Baseline] = {}
    for kind, section in sections.items():
        for name, experiment in section.experiments.items():
            if name in experiments:
                cause = f"another table is already called '{name}'"
                raise document.error((*KINDS[kind].section, name), cause)
            experiments[name] = experiment
        labels |= {name: labels.get(name) or label for name, label in section.labels.items()}
        domains |= section.domains
        sources |= section.sources
        baselines |= section.baselines
    outputs = resolve_outputs(document, experiments)
    return Config(
        files=tuple(path.resolve() for path in paths),
        name=document.data.get("name") or re.sub(r"[^\w.-]", "_", paths[-1].stem),
        seed=document.data.get("seed", 0),
        batch_size=document.data.get("batch_size"),
        limits=Limits(**document.data.get("limits", {})),
        domains=domains,
        sources=sources,
        baselines=baselines,
        labels=labels,
        experiments=experiments,
        figures=outputs.figures,
        tables=outputs.tables,
        claims=outputs.claims,
        origins=origins,
    )


def _seeds(document: Document) -> dict[type[Experiment], dict[str, int]]:
    """By kind, each experiment's number of seeds. Too many runs are refused before any is made."""
    default = document.data.get("seeds", DEFAULT_SEEDS)
    found: dict[type[Experiment], dict[str, int]] = {kind: {} for kind in KINDS}
    total = 0
    for kind, seeds in found.items():
        section = KINDS[kind].section
        for name, entry in document.at(section).items():
            seeds[name] = entry.get("seeds", default)
            axes = [values for values in entry.values() if isinstance(values, list | dict)]
            total += seeds[name] * prod(map(len, axes))
            if total > MAX_RUNS:
                cause = f"with '{name}' there are {total:,} runs, over the limit of {MAX_RUNS:,}"
                raise document.error((*section, name), cause)
    return found
