"""Packing runs into jobs.

A batch is a file that lists runs and never changes. Batches of earlier calls are kept, and only
runs that none of them holds go into new ones, so a new sweep value leaves finished jobs alone.
"""

import json
from collections.abc import Callable, Mapping
from math import ceil
from pathlib import Path

from planlearn.experiments.hashes.keys import digest
from planlearn.experiments.kinds.kind import Grouping
from planlearn.experiments.kinds.runs import Run
from planlearn.files import write_whole

Batch = Mapping[str, Run]  # by key


def assign(
    wanted: Batch, grouped: Grouping, folder: Path, size: int, is_done: Callable[[str], bool]
) -> dict[str, list[str]]:
    """Name the batches in `folder` that hold the wanted runs, writing new ones as needed.

    Each comes with the keys of all its runs, wanted or not.
    """
    left, chosen = dict(wanted), {}
    stored = [(is_done(path.stem), path) for path in sorted(folder.glob("[!.]*.json"))]
    for done, path in sorted(stored, key=lambda one: not one[0]):
        keys = json.loads(path.read_bytes())
        useful = [key for key in keys if key in left]
        if useful and (done or len(useful) == len(keys)):
            chosen[path.stem] = list(keys)
            for key in useful:
                del left[key]
    groups = grouped(left)
    count = ceil(len(groups) / size)
    for index in range(count):
        part = groups[index * len(groups) // count : (index + 1) * len(groups) // count]
        batch = {key: run for group in part for key, run in group.items()}
        name = digest(list(batch))[:10]
        write_whole(folder / f"{name}.json", json.dumps(batch))
        chosen[name] = list(batch)
    return dict(sorted(chosen.items()))
