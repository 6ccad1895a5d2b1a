"""The files under models/, whatever they hold, with the lines that their comments mark."""

import re
from pathlib import Path
from typing import NamedTuple

from planlearn.files import files_in, read_text

MAX_MODELS = 200  # shown of one experiment
_MARK = re.compile(r"; *(missing|surplus)\b")


class Model(NamedTuple):
    name: str
    summary: str  # the comment that the file opens with
    lines: list[tuple[str, str]]  # each with its mark: missing, surplus or none


class Models(NamedTuple):
    name: str
    shown: list[Model]
    left_out: int


def read_models(folder: Path) -> Models:
    files = files_in(folder)
    shown = list(map(_model, files[:MAX_MODELS]))
    return Models(folder.name, shown, len(files) - len(shown))


def _model(file: Path) -> Model:
    lines = read_text(file).rstrip().split("\n")
    summary = lines[0].lstrip("; ") if lines[0].startswith(";") else ""
    return Model(file.name, summary, [(line, _mark(line)) for line in lines])


def _mark(line: str) -> str:
    found = _MARK.search(line)
    return found[1] if found else ""
