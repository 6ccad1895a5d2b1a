import ast
import inspect
import re
from pathlib import Path

import pytest

from planlearn.learning.learners.exact import learner

FOLDER = Path(learner.__file__).parent
ORDER = ["budget", "evidence", "hypothesis", "language", "prior", "observe", "fit", "report"]


@pytest.mark.parametrize("layer", ORDER)
def test_a_layer_imports_no_later_one(layer):
    files = [*FOLDER.glob(f"{layer}.py"), *FOLDER.glob(f"{layer}/**/*.py")]
    text = "".join(file.read_text() for file in files)
    imported = set(re.findall(r"learners\.exact\.(\w+)", text))
    assert files and imported <= set(ORDER[: ORDER.index(layer) + 1])


def test_the_main_function_tests_no_mode():
    tree = ast.parse(inspect.getsource(learner.learn_model))
    assert not any(isinstance(node, ast.If | ast.IfExp | ast.BoolOp) for node in ast.walk(tree))


def test_the_manual_follows_the_passes_in_order():
    calls = re.findall(
        r"^    (?:\w+ = |return )?(\w+)\(", inspect.getsource(learner.learn_model), re.M
    )
    passes = [name for name in calls if name != "tell"]
    page = (Path(__file__).parents[4] / "docs/methods/exact.md").read_text(encoding="utf-8")
    assert list(dict.fromkeys(re.findall(rf"`({'|'.join(passes)})`", page))) == passes
