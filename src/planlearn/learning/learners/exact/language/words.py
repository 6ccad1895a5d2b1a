"""The words in a name, by which an action is guessed to be about a predicate."""

import re


def stems(name: str) -> set[str]:
    """Their first letters, so that `shake` meets `shaked`."""
    return {word[:4] for word in re.split("[-_]", name) if len(word) > 2}
