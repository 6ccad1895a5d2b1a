"""Finding a baseline's callable, in the process that is to call it."""

import sys
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from planlearn.baselines.programs import Function
from planlearn.errors import InputError, unknown
from planlearn.files import read_text


def load_function(baseline: Function) -> Callable[..., Any]:
    module, name = _module(baseline), baseline.name
    function: Callable[..., Any] | None = getattr(module, name, None)
    if not callable(function):
        raise InputError(unknown("function", name, vars(module)))
    return function


def _module(baseline: Function) -> ModuleType:
    sys.path[:0] = baseline.path
    if not baseline.is_file:
        return import_module(baseline.place)
    module = sys.modules["_baseline"] = ModuleType("_baseline")
    module.__file__ = file = baseline.place
    exec(compile(read_text(Path(file)), file, "exec"), vars(module))
    return module
