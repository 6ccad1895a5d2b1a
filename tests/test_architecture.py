import ast
import re
from pathlib import Path

import pytest

from planlearn.generation import packaged_domains

SOURCE = Path(__file__).parents[1] / "src" / "planlearn"
BASE = {"errors", "files", "markdown", "outcomes", "pickles", "resources"}
MAY_IMPORT = {
    "pddl": set(),
    "traces": {"pddl"},
    "planning": {"pddl"},
    "learning": {"pddl", "traces"},
    "control": {"pddl", "planning", "generation"},
    "scoring": {"pddl", "planning", "learning"},
    "baselines": {"pddl", "traces"},
    "analysis": set(),
    "figures": {"analysis"},
    "report": {"analysis", "figures"},
}
KINDS = ("action_models", "control_rules")  # of experiment
# Within a package, a folder imports only those before it.
LAYERS = {
    "learning": ["solvers", "evidence", "hypotheses", "transfer", "learners"],
    "control": ["rules", "learners"],
    "experiments": ["hashes", "kinds", "config", "jobs", "stages", "ending", "verification"],
}


def imported_by(folder, within="planlearn"):
    pattern = rf"^\s*(?:from|import) {re.escape(within)}\.(\w+)"
    files = list((SOURCE / folder).rglob("*.py"))
    assert files, folder
    return {name for file in files for name in re.findall(pattern, file.read_text(), re.M)}


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_follow_the_data(package):
    assert imported_by(package) - BASE - {package} <= MAY_IMPORT[package]


def test_only_the_outermost_packages_may_import_anything():
    packages = {file.parent.name for file in SOURCE.glob("*/__init__.py")}
    assert packages - MAY_IMPORT.keys() == {"experiments", "cli"}
    assert imported_by("experiments").isdisjoint({"figures", "report", "cli"})


@pytest.mark.parametrize("package", LAYERS)
def test_a_layer_imports_no_later_one(package):
    for place, layer in enumerate(layers := LAYERS[package]):
        imported = imported_by(f"{package}/{layer}", f"planlearn.{package}")
        assert imported.isdisjoint(layers[place + 1 :]), layer


def test_solvers_know_nothing_of_planning():
    assert imported_by("learning/solvers") <= BASE | {"learning"}
    assert imported_by("learning/solvers", "planlearn.learning") <= {"solvers"}


def test_every_folder_of_experiments_is_a_layer():
    folders = {file.parent.name for file in SOURCE.glob("experiments/*/__init__.py")}
    assert folders == set(LAYERS["experiments"])


@pytest.mark.parametrize("folder", ["kinds", "stages"])
@pytest.mark.parametrize(("kind", "other"), [KINDS, KINDS[::-1]])
def test_a_kind_of_experiment_imports_nothing_of_another(folder, kind, other):
    for layer in ("kinds", "stages"):
        within = f"planlearn.experiments.{layer}"
        assert other not in imported_by(f"experiments/{folder}/{kind}", within)


def test_only_the_configs_reader_sees_yaml():
    for file in SOURCE.rglob("*.py"):
        if "experiments.config.yaml_file" in file.read_text():
            assert file.is_relative_to(SOURCE / "experiments/config"), file


def test_every_package_says_what_it_takes_and_gives():
    for file in SOURCE.glob("*/**/__init__.py"):
        text = ast.get_docstring(ast.parse(file.read_text())) or ""
        assert "takes" in text.lower() and "gives" in text.lower(), file


def test_no_code_names_a_domain():
    strings = {
        node.value
        for file in SOURCE.rglob("*.py")
        for node in ast.walk(ast.parse(file.read_text()))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    }
    assert not strings & set(packaged_domains())
