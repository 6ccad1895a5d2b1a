"""`planlearn verify`: three checks of a results folder, none of which writes to it."""

import json
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from planlearn.errors import InputError
from planlearn.experiments.config.reader import Config, load_config
from planlearn.experiments.ending.record import RECORD, checksums
from planlearn.experiments.kinds.table import readable_tables
from planlearn.experiments.launch import run_workflow
from planlearn.experiments.stages.summarise import write_summaries
from planlearn.experiments.verification.comparison import (
    differing_runs,
    differing_summaries,
    rows_in,
)
from planlearn.experiments.verification.sample import draw
from planlearn.files import read_text
from planlearn.pddl.sexpr import plural

Report = Callable[[str], object]


def differences(files: Sequence[str], seed: int, cores: str, report: Report) -> Iterator[str]:
    """A line for each difference. `report` is told what has been compared."""
    config = load_config(files)
    yield from _against_record(config.folder, report)
    with TemporaryDirectory(prefix="planlearn-verify-") as scratch:
        yield from _against_summaries(config, Path(scratch), report)
        yield from _against_runs(config, seed, cores, Path(scratch), report)


def _against_record(folder: Path, report: Report) -> Iterator[str]:
    """This covers every number, where a sample covers few."""
    file = folder / RECORD
    if not file.exists():
        raise InputError("there is no record of a run here; `planlearn run` writes one", file)
    try:
        recorded = dict(json.loads(read_text(file))["tables"])
    except json.JSONDecodeError as error:
        raise InputError(f"this is no JSON: {error.msg}", file, error.lineno) from None
    except (KeyError, TypeError, ValueError):
        raise InputError("it lacks the checksums of the tables", file) from None
    found = checksums(folder)
    for name, checksum in recorded.items():
        if found.get(name) != checksum:
            state = "has changed" if name in found else "is gone"
            yield f"{folder / 'tables' / name}: it {state} since the run in {RECORD}"
    report(f"compared {plural(len(recorded), 'table')} with their checksums")


def _against_summaries(config: Config, scratch: Path, report: Report) -> Iterator[str]:
    if not config.summarised:
        return
    stored = config.folder / "tables"
    sources = [str(stored / f"{name}.csv") for name in config.summarised]
    fresh = [scratch / f"{name}.csv" for name in ("claims", *config.tables)]
    try:
        write_summaries(
            sources, config.tables, config.claims, map(str, fresh), str(scratch / "claims.md"), "."
        )
    except (KeyError, TypeError, ValueError, AttributeError) as error:
        yield f"{stored}: its tables cannot be summarised as the config asks: {error}"
        return
    for table in fresh:
        yield from differing_summaries(stored / table.name, table)
    report(f"made the verdicts and {plural(len(config.tables), 'summary table')} again")


def _against_runs(
    config: Config, seed: int, cores: str, scratch: Path, report: Report
) -> Iterator[str]:
    sample = draw(config, seed)
    if not sample:
        return
    names = [table for name in sample for table in readable_tables(name, config.experiments[name])]
    tables = [config.folder / "tables" / f"{name}.csv" for name in names]
    report(f"repeating {plural(sum(map(len, sample.values())), 'run')} of {', '.join(sample)}")
    options = ["--directory", str(scratch), "--cores", cores, "--quiet", "all"]
    run_workflow([*map(str, tables), *options, "--configfile", *map(str, config.files)], sample)
    for table in tables:
        yield from differing_runs(table, scratch / table)
    report(
        f"compared {plural(sum(len(rows_in(scratch / t)) for t in tables), 'row')} of those runs"
    )
