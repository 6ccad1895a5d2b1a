"""Finding a baseline's callable, in the process that is to call it."""

import sys
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from planlearn.errors import InputError, unknown
from planlearn.files import read_text
from planlearn.specs import Spec


def load_function(baseline: Spec) -> Callable[..., Any]:
    module, name = _module(baseline), baseline["function"]
    function: Callable[..., Any] | None = getattr(module, name, None)
    if not callable(function):
        raise InputError(unknown("function", name, vars(module)))
    return function


def _module(baseline: Spec) -> ModuleType:
    sys.path[:0] = baseline["path"]
    if "module" in baseline:
        return import_module(baseline["module"])
    module = sys.modules["_baseline"] = ModuleType("_baseline")
    module.__file__ = file = baseline["file"]
    exec(compile(read_text(Path(file)), file, "exec"), vars(module))
    return module
