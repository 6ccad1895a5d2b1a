"""What makes Snakemake run a job again: a change in its settings, or in the code behind it."""

from types import SimpleNamespace
from typing import get_args

import pytest

from planlearn.analysis.settings import FigureSettings
from planlearn.baselines.programs import Baseline
from planlearn.experiments.config.reader import load_config
from planlearn.experiments.hashes import code
from planlearn.experiments.jobs.action_models import Inputs
from planlearn.experiments.jobs.graph import Graph
from planlearn.experiments.jobs.limits import LedgerFile
from planlearn.experiments.kinds.action_models.settings import GeneratedProblems
from planlearn.experiments.kinds.control_rules.runs import SearchJob, TrainingJob
from planlearn.experiments.kinds.table import KINDS
from planlearn.learning import METHODS
from planlearn.report import About
from planlearn.resources import ROOT

PARAMETERS = [FigureSettings, About, LedgerFile, GeneratedProblems, SearchJob, TrainingJob]
STAGES = ROOT / "src/planlearn/experiments/stages"


@pytest.mark.parametrize("settings", [*PARAMETERS, *KINDS, *get_args(Baseline)])
def test_settings_that_a_rule_hands_to_its_job_are_tuples(settings):
    """Snakemake would overlook any change in a dataclass."""
    assert issubclass(settings, tuple)


@pytest.mark.parametrize(
    ("edited", "expected"),
    [
        ("planlearn.learning.learners.exact", {"exact"}),
        ("planlearn.analysis.settings", {"summarise", "tabulate"}),
        ("planlearn.experiments.config", set()),
    ],
)
def test_an_edit_changes_only_the_hashes_of_the_jobs_that_run_it(
    edited, expected, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my.yaml").write_text("experiments: {e: {domains: blocks, methods: exact}}")
    inputs, text = Inputs(Graph(load_config(["my.yaml"]))), code._text
    files = (file.relative_to(STAGES).with_suffix("") for file in STAGES.rglob("[!_]*.py"))
    stages = [".".join(file.parts) for file in files]

    def hashes():
        code.code_hash.cache_clear()
        learners = {name: inputs.learner_code(SimpleNamespace(learner=name)) for name in METHODS}
        return learners | {stage: code.stage_code(stage) for stage in stages}

    def edited_text(module):
        return f"{text(module)}#" if text(module) and module.startswith(edited) else text(module)

    with monkeypatch.context() as patch:
        patch.setattr(code, "_text", edited_text)
        after = hashes()
    assert {name for name, before in hashes().items() if before != after[name]} == expected
