"""What the runs of learners and of planners share: a scratch folder, and the ways to fail."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from planlearn.baselines.printed import last_words
from planlearn.errors import InputError
from planlearn.outcomes import Result, brief, ending


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """An empty folder for a program, with room beside it for what the program prints."""
    with TemporaryDirectory(prefix="planlearn-", ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch, "work").absolute()
        folder.mkdir()
        yield folder


def not_installed(packages: Mapping[str, str | None]) -> Result | None:
    missing = [name for name, version in packages.items() if not version]
    if missing:
        return {"outcome": "not-installed", "message": f"needs the package {', '.join(missing)}"}
    return None


def not_started(error: OSError) -> Result:
    return {"outcome": "crashed", "message": f"cannot start it: {error.strerror}"}


def died(outcome: str, status: int, folder: Path) -> Result:
    return {"outcome": outcome, "message": f"{ending(status)}: {last_words(folder)}"}


def bad_output(error: InputError) -> Result:
    line = f"line {error.line}: " if error.line else ""
    return {"outcome": "bad-output", "message": line + error.cause}


def for_table(result: Result, folder: Path) -> Result:
    """The result with a short message, which does not name the scratch folder."""
    if "message" not in result:
        return result
    return result | {"message": brief(result["message"].replace(f"{folder}/", ""))}
