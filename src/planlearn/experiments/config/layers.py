"""A config's files laid over each other: those that it extends, its own, and `--config`."""

import os
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from planlearn.experiments.config.letter_case import lowered
from planlearn.experiments.config.paths import expanded
from planlearn.experiments.config.yaml_file import Document, Key, listed, parse_yaml, read_yaml
from planlearn.files import StrPath
from planlearn.resources import ROOT

MAX_EXTENDS = 20
MAX_FILES = 200  # a few files that each extend several can stand for very many


class Layers(NamedTuple):
    paths: list[Path]
    document: Document
    origins: dict[Key, str]  # for each named entry, the stem of the first file that has it


def read_layers(files: Sequence[StrPath], overrides: Mapping[str, object]) -> Layers:
    paths = [located(Path(), file) for file in files] or [ROOT / "config/config.yaml"]
    read: list[tuple[Path, Document]] = []
    document = _extended(paths[0], (), read)
    for path in paths[1:]:
        document = document.under(_extended(path, (), read))
    for name, value in overrides.items():
        given = lowered(parse_yaml(f"{name}: {value}", "--config"))
        places = dict.fromkeys(given.places.keys() - {()}, ("--config", None))
        document = document.under(Document(given.data, places))
    origins = {key: path.stem.lower() for path, own in read[::-1] for key in _entries(own)}
    return Layers(paths, document, origins)


def located(folder: Path, file: StrPath) -> Path:
    """The file, or else the packaged config of that name."""
    parts = Path(file).parts
    path, packaged = folder / file, ROOT.joinpath("config", *parts[parts[:1] == ("config",) :])
    is_packaged = ".." not in parts and os.path.isfile(packaged)  # noqa: PTH113
    return packaged if is_packaged and not os.path.exists(path) else path  # noqa: PTH110


def _extended(
    path: Path, extending: tuple[Path, ...], read: list[tuple[Path, Document]]
) -> Document:
    """`read` collects each file after those that it extends."""
    document = lowered(read_yaml(path))
    inherited = None
    for index, name in enumerate(listed(document.data.get("extends", []))):
        key = ("extends", index)
        if not isinstance(name, str):
            return document  # the schema says what is wrong
        base = located(path.parent, expanded(document, key, name))
        seen = (*extending, path.resolve())
        if len(seen) > MAX_EXTENDS:
            raise document.error(key, f"configs extend each other over {MAX_EXTENDS} deep")
        if len(read) > MAX_FILES:
            raise document.error(key, f"this config is made of over {MAX_FILES} files")
        if base.resolve() in seen:
            raise document.error(key, "this config extends itself")
        if not base.is_file():
            raise document.error(key, f"there is no file {base}")
        found = _extended(base, seen, read)
        found.data.pop("name", None)  # or the two would overwrite each other's results
        inherited = inherited.under(found) if inherited else found
    read.append((path, document))
    return inherited.under(document) if inherited else document


def _entries(document: Document) -> Iterator[Key]:
    """Experiments of every kind count as one section."""
    for key in document.places:
        if len(key) == 2 or key[:-1] == ("control", "experiments"):
            yield key[-2:]
