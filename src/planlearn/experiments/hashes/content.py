"""Telling by content whether the user's files changed, since `cp -p` and `tar` keep old dates."""

import os
from collections.abc import Iterable, Sequence
from hashlib import file_digest
from pathlib import Path

from planlearn.errors import InputError
from planlearn.experiments.hashes.keys import digest
from planlearn.files import StrPath, write_whole


def file_hash(file: StrPath) -> str:
    try:
        with Path(file).open("rb") as data:
            return file_digest(data, "sha256").hexdigest()
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}", file) from None


def content_of(files: Iterable[StrPath]) -> str:
    """Names count too, since they order a folder's files and label its traces."""
    return digest([(Path(file).name, file_hash(file)) for file in files])


def stamp(folder: Path, files: Sequence[StrPath]) -> str:
    """An empty file named after the content of these, which a job takes as input in their place.

    It is the newest in its folder, so Snakemake sees a change even if it has lost its records.
    """
    own = folder / content_of(files)
    dates = {path: path.stat().st_mtime_ns for path in folder.glob("[!.]*")}
    if not dates:  # results that are older than stamps can only be judged by the files' dates
        write_whole(own, "")
        newest = max((Path(file).stat().st_mtime_ns for file in files), default=0)
        os.utime(own, ns=(min(newest, own.stat().st_mtime_ns),) * 2)
    elif dates.get(own) != max(dates.values()):
        write_whole(own, "")
    return str(own)
