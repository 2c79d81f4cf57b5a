"""Builds the ordinary game, and opens whatever the player names or drops on it."""

from pathlib import Path

from pygame import Surface

from .app import App
from .opening import open_link, open_or_explain, open_path


def start_game(
    surface: Surface, path: Path | None = None, seed: int | None = None, recover: bool = False
) -> App:
    """The game on its first bench, or on a file. A wrong file raises InputError."""
    app = App(surface, open_or_explain, open_link=open_link, seed=seed, recover=recover)
    if path:
        open_path(app, path)
    else:
        app.go("lab")
    return app
