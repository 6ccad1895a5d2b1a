"""A hash of the code behind a stage, since Snakemake does not see edits to imported modules."""

import re
from functools import cache
from hashlib import sha256
from pathlib import Path

_SOURCE = Path(__file__).resolve().parents[3]
_IMPORT = re.compile(r"^ *(?:from|import) (planlearn[\w.]*)(?: import (\([^)]*\)|.*))?", re.M)


@cache
def code_hash(*modules: str) -> str:
    """Hash these modules and all of ours that they import, at any depth."""
    texts: dict[str, str] = {}
    frontier = list(modules)
    while frontier:
        module = frontier.pop()
        text = _text(module)
        if text is None or module in texts:
            continue
        texts[module] = text
        for imported, names in _IMPORT.findall(text):
            frontier.append(imported)
            frontier += [f"{imported}.{name}" for name in re.findall(r"\w+", names)]
    return sha256(repr(sorted(texts.items())).encode()).hexdigest()[:16]


@cache
def _text(module: str) -> str | None:
    path = _SOURCE.joinpath(*module.split("."))
    files = (path / "__init__.py", path.with_suffix(".py"))
    return next((file.read_text(encoding="utf-8") for file in files if file.is_file()), None)


def stage_code(stage: str, *others: str) -> str:
    return code_hash(f"planlearn.experiments.stages.{stage}", *others)
