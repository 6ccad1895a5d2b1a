"""Each module takes the part of a config that describes one kind of experiment.
It gives a `Section`, after the checks that a schema cannot make.
"""

from collections.abc import Mapping
from typing import NamedTuple

from planlearn.baselines.programs import Baseline
from planlearn.experiments.config.domains import DomainSource
from planlearn.experiments.kinds.table import Experiment


class Section(NamedTuple):
    experiments: Mapping[str, Experiment]
    labels: Mapping[str, str | None]  # of the methods
    domains: Mapping[str, DomainSource] = {}  # that need traces
    sources: Mapping[str, str] = {}  # source domains' PDDL, by digest
    baselines: Mapping[str, Baseline] = {}
