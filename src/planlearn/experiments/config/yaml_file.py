"""Reading YAML so that any value can be traced back to its file and line."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from planlearn.errors import InputError
from planlearn.files import read_text

MAX_CHARACTERS = 200_000
MAX_DEPTH = 20
MAX_VALUES = 200_000  # aliases can make a short file huge

Key = tuple[str | int, ...]  # the way from the top of a document to one value
Place = tuple[Path | str, int | None]
Entry = Mapping[str, Any]  # a mapping as YAML gave it, which a reader has yet to make settings of


def listed(value: Any) -> list[Any]:
    """A config may give one value where it could give a list."""
    return value if isinstance(value, list) else [value]


@dataclass(frozen=True)
class Document:
    data: dict[str, Any]
    places: Mapping[Key, Place]

    def at(self, key: Key) -> Any:
        """The mapping at a key, which is empty if the document has none."""
        found: Any = self.data
        for name in key:
            found = found.get(name, {})
        return found

    def removed(self, section: str) -> set[str | int]:
        """The entries of a section that some file had, and a later one removed."""
        named = {key[1] for key in self.places if len(key) == 2 and key[0] == section}
        return named - set(self.at((section,)))

    def place(self, key: Key) -> Place:
        """Where a value stands, or else the nearest value that holds it."""
        return self.places[key] if key in self.places else self.place(key[:-1])

    def error(self, key: Key, cause: str) -> InputError:
        return InputError(cause, *self.place(key))

    def under(self, other: "Document") -> "Document":
        """Mappings merge, other values of `other` replace ours, and a null removes a key."""
        return Document(_merged(self.data, other.data), {**self.places, **other.places})


def _merged(base: Any, over: Any) -> Any:
    if not (isinstance(base, dict) and isinstance(over, dict)):
        return over
    merged = base | {name: _merged(base.get(name), value) for name, value in over.items()}
    return {name: value for name, value in merged.items() if value is not None or name not in base}


class _Loader(yaml.SafeLoader):
    """Also reads `1/3` and `1e-3` as numbers."""


_Loader.add_implicit_resolver("!ratio", re.compile(r"^\d{1,9}/[1-9]\d{0,8}$"), None)
_Loader.add_implicit_resolver("tag:yaml.org,2002:float", re.compile(r"^-?\d+[eE][-+]?\d+$"), None)


def _ratio(_: _Loader, node: yaml.Node) -> float:
    part, whole = node.value.split("/")
    return int(part) / int(whole)


_Loader.add_constructor("!ratio", _ratio)


def read_yaml(path: Path) -> Document:
    text = read_text(path)
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"the file has over {MAX_CHARACTERS:,} characters", path)
    # Web pages give no-break spaces, and Windows' quotes and dashes are controls in Latin-1.
    text = re.sub(r"(?m)(?:^|(?<=[:,-]))[ \xa0]+", lambda gap: " " * len(gap[0]), text)
    text = re.sub(r"[\x80-\x9f]", lambda c: bytes([ord(c[0])]).decode("cp1252", "replace"), text)
    return parse_yaml(text.expandtabs(4), path)


def parse_yaml(text: str, source: Path | str) -> Document:
    places: dict[Key, Place] = {(): (source, None)}
    try:
        loader = _Loader(text)
        root = loader.get_single_node()
        if not isinstance(root, yaml.MappingNode):
            raise InputError("expected lines of the form 'key: value'", source, 1)
        return Document(_value(loader, root, (), places), places)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        cause = ", ".join(filter(None, (error.context, error.problem)))
        raise InputError(f"this is not valid YAML: {cause}", source, line) from None
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise InputError("this is not valid YAML: a control character", source, line) from None
    except RecursionError:
        raise InputError(f"values are nested over {MAX_DEPTH} deep", source) from None


def _value(loader: _Loader, node: yaml.Node, key: Key, places: dict[Key, Place]) -> Any:
    source, line = places[()][0], node.start_mark.line + 1
    if len(key) > MAX_DEPTH:
        raise InputError(f"values are nested over {MAX_DEPTH} deep", source, line)
    if len(places) > MAX_VALUES:
        raise InputError(f"the file has over {MAX_VALUES:,} values", source, line)

    def child(name: str | int, start: yaml.Node, value: yaml.Node) -> Any:
        places[(*key, name)] = source, start.start_mark.line + 1
        return _value(loader, value, (*key, name), places)

    if isinstance(node, yaml.SequenceNode):
        return [child(index, item, item) for index, item in enumerate(node.value)]
    if isinstance(node, yaml.MappingNode):
        found: dict[str, Any] = {}
        shared: dict[str, Any] = {}
        for name, value in node.value:
            if not isinstance(name, yaml.ScalarNode):
                raise InputError("a key must be a name", source, name.start_mark.line + 1)
            if name.value in found:
                cause = f"the key '{name.value}' is given twice"
                raise InputError(cause, source, name.start_mark.line + 1)
            found[name.value] = child(name.value, name, value)
        merges = found.pop("<<", [])
        for merge in merges if isinstance(merges, list) else [merges]:
            if not isinstance(merge, dict):
                raise InputError("'<<' takes a mapping or a list of them", source, line)
            shared = merge | shared
        return shared | found
    try:
        value = loader.construct_object(node)
        if type(value) is int:
            float(value)  # as the settings will
    except (ValueError, KeyError, AttributeError, ArithmeticError):
        raise InputError(f"cannot read the value '{node.value[:50]}'", source, line) from None
    return value if isinstance(value, str | int | float | None) else node.value  # a date is text
