"""The kinds of experiment. A new one is a folder here, an entry, a reader and its stages."""

from collections.abc import Mapping
from pathlib import PurePath
from typing import Any

from planlearn.experiments.kinds.action_models import runs as model_runs
from planlearn.experiments.kinds.action_models import tables as model_tables
from planlearn.experiments.kinds.action_models.settings import ModelExperiment
from planlearn.experiments.kinds.control_rules import runs as rule_runs
from planlearn.experiments.kinds.control_rules import tables as rule_tables
from planlearn.experiments.kinds.control_rules.settings import ControlExperiment
from planlearn.experiments.kinds.kind import Kind, Table

# Every kind has `methods`, `seeds`, `models`, `sample`, `files`, `user_files` and `traced_domains`.
Experiment = ModelExperiment | ControlExperiment

KINDS: Mapping[type[Experiment], Kind[Any]] = {
    ModelExperiment: Kind(
        section=("experiments",),
        runs=model_runs.runs_of,
        learned="learned",
        measured="scored",
        grouping=model_runs.preparations,
        tables=model_tables.tables_of,
        rows=model_tables.rows_of,
        models=model_tables.models_of,
        figures=model_tables.default_figures,
        scores=model_tables.default_scores,
    ),
    ControlExperiment: Kind(
        section=("control", "experiments"),
        runs=rule_runs.runs_of,
        learned="control/searched",
        measured="control/searched",
        grouping=None,
        tables=rule_tables.tables_of,
        rows=rule_tables.rows_of,
        models=rule_tables.models_of,
        figures=rule_tables.default_figures,
        scores=rule_tables.default_scores,
    ),
}


def kind_of(experiment: Experiment) -> Kind[Any]:
    return KINDS[type(experiment)]


def readable_tables(name: str, experiment: Experiment) -> Mapping[str, Table]:
    """The tables that figures, summaries and claims may name in `from`."""
    paths = {PurePath(one.path.format(name)): one for one in kind_of(experiment).tables(experiment)}
    return {path.stem: table for path, table in paths.items() if path.parts[0] == "tables"}
