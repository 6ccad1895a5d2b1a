import shutil
from pathlib import Path

import pytest


@pytest.fixture
def version():
    """The release whose files are tested. A module may override it."""
    return 1


@pytest.fixture
def stored(version, tmp_path, monkeypatch):
    """A copy of the files that the release wrote, as the current folder."""
    folder = shutil.copytree(Path(__file__).parent / f"version-{version}", tmp_path / "stored")
    monkeypatch.chdir(folder)
    return folder
