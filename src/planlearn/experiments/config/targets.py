"""What can be asked of a config by name: a file that it gathers, a figure, a table."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import NamedTuple

from planlearn.experiments.config.reader import Config
from planlearn.experiments.jobs.runs import digest
from planlearn.experiments.kinds.table import readable_tables
from planlearn.specs import Spec, listed

_SECTIONS = ("experiments", "figures", "tables", "claims")
_LONGEST_NAME = 100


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
        yield Target(name, "figure", _caption(figure, [figure["x"]]))
    for name, table in config.tables.items():
        yield Target(name, "table", _caption(table, listed(table.get("by", "domain"))))
    for name, experiment in config.experiments.items():
        caption = f"Each run of {', '.join(experiment['methods'])}"
        yield Target(name, "experiment", f"{caption} on {', '.join(experiment['files'])}.")


def format_targets(targets: Sequence[Target]) -> str:
    width = max(len(target.name) for target in targets)
    return "".join(f"{name:{width}}  {kind:10}  {caption}\n" for name, kind, caption in targets)


def _caption(spec: Spec, by: Sequence[str]) -> str:
    default = f"{', '.join(listed(spec['y']))} by {' and '.join(by)}, from {spec['from']}."
    return " ".join(spec.get("caption", default).split())


def only(config: Config, names: Sequence[str]) -> Config:
    """The config less all that these targets do not need. With no names it stays whole."""
    if not names:
        return config

    def is_asked(section: str, name: str) -> bool:
        is_named = name in names and section != "claims"
        return is_named or config.origins.get((section, name)) in names

    asked = {
        section: {n: spec for n, spec in getattr(config, section).items() if is_asked(section, n)}
        for section in _SECTIONS
    }
    for name, section in product(asked["experiments"], ("figures", "tables")):
        asked[section] |= {  # the default ones stand in no file
            own: spec
            for own, spec in getattr(config, section).items()
            if spec["from"] == name and (section, own) not in config.origins
        }
    outputs = [spec for section in _SECTIONS[1:] for spec in asked[section].values()]
    read = {spec["from"] for spec in outputs}
    experiments = {
        name: one
        for name, one in config.experiments.items()
        if name in asked["experiments"] or not read.isdisjoint(readable_tables(name, one))
    }
    used = {domain for one in experiments.values() for domain in one.get("domains", ())}
    for spec in (spec for spec in outputs if spec["from"] == "domains"):
        used.update(listed(spec["where"].get("domain", list(config.domains))))
    domains = {name: one for name, one in config.domains.items() if name in used}
    return replace(
        config,
        domains=domains,
        experiments=experiments,
        figures=asked["figures"],
        tables=asked["tables"],
        claims={
            name: claim if claim["figure"] in asked["figures"] else {**claim, "figure": ""}
            for name, claim in asked["claims"].items()
        },
    )


def sampled(config: Config, sample: Mapping[str, Sequence[int]] | None) -> Config:
    """The config with only these runs, by their positions in each experiment, and its tables."""
    if sample is None:
        return config
    experiments = {
        name: {**config.experiments[name], "sample": places, "models": False}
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
