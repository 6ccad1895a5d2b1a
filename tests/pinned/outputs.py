"""The recorded outputs: a file for each method, in which each case stands under its name."""

import re
from functools import cache
from pathlib import Path

FOLDER = Path(__file__).parent / "recorded"


@cache
def recorded(method):
    """The text of each case of a method, by the case's name."""
    text = (FOLDER / f"{method}.txt").read_text(encoding="utf-8")
    _, *parts = re.split(r"^== (.*)\n", text, flags=re.M)
    return {name: body.strip() for name, body in zip(parts[::2], parts[1::2], strict=True)}


def record(method, outputs):
    sections = [f"== {name}\n{text}\n" for name, text in outputs.items()]
    (FOLDER / f"{method}.txt").write_text("\n".join(sections), encoding="utf-8")
    recorded.cache_clear()
