"""Takes the tables, figures and models of a results folder.
Gives one HTML page, knowing nothing of how they were made.
"""

from collections.abc import Mapping
from typing import NamedTuple

from planlearn.outcomes import Limits


class About(NamedTuple):
    """What the page says of the config and of the code that ran it."""

    name: str
    seed: int
    limits: Limits
    versions: Mapping[str, str]
