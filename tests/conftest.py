import os

import pytest

import spin_arcade.host
from spin_arcade.view.canvas import Canvas

os.environ["SDL_VIDEODRIVER"] = "dummy"
os.environ["SDL_AUDIODRIVER"] = "dummy"


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Every test gets a fresh host, and its own folder for progress, settings and autosaves."""
    folder = tmp_path / "home"
    monkeypatch.setenv("SPIN_ARCADE_HOME", str(folder))
    monkeypatch.setattr(spin_arcade.host, "current", None)
    return folder


@pytest.fixture(autouse=True)
def practised_player(monkeypatch):
    """Levels open with no skill cards before them. The cards' own tests override this."""
    monkeypatch.setattr("spin_arcade.scenes.level.skill_cards.skills_lacking", lambda profile, level: [])


@pytest.fixture
def words(monkeypatch):
    """Every line of text that is drawn during the test."""
    seen, write = [], Canvas.text
    monkeypatch.setattr(
        Canvas, "text", lambda ui, text, *a, **k: seen.append(text) or write(ui, text, *a, **k)
    )
    return seen
