"""The key of a run, and the seeds that follow from it."""

import json
from collections.abc import Mapping
from hashlib import sha256


def run_key(*parts: object) -> str:
    return digest([_portable(part) for part in parts])


def _portable(value: object) -> object:
    """Without paths, so that a key is the same on every machine."""
    if not isinstance(value, Mapping):
        return value
    return {name: _portable(part) for name, part in value.items() if name != "path"}


def digest(value: object) -> str:
    return sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]


def derive_seed(*parts: object) -> int:
    """A seed that depends on these parts only, so no other choice can shift it."""
    return int(digest(parts)[:8], 16)
