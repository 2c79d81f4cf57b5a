import os

import pytest

os.environ["SDL_VIDEODRIVER"] = "dummy"
os.environ["SDL_AUDIODRIVER"] = "dummy"


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Every test gets its own folder for progress, settings and autosaves."""
    folder = tmp_path / "home"
    monkeypatch.setenv("SPIN_ARCADE_HOME", str(folder))
    return folder
