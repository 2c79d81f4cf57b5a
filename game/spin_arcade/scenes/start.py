"""Builds the ordinary game, and opens whatever the player names or drops on it."""

from pathlib import Path

from pygame import Surface

from .app import App
from .opening import open_link, open_or_explain, open_path
from .scene import Scene


def start_game(
    surface: Surface, path: Path | None = None, seed: int | None = None, recover: bool = False
) -> App:
    """The game on its first bench, or on a file. A wrong file raises InputError."""
    app = App(surface, open_or_explain, open_link=open_link, seed=seed, recover=recover)
    if path:
        open_path(app, path)
    if type(app.scene) is Scene:
        # A file that is still being read, or that raises a question, needs a screen behind its dialog.
        dialogs = app.overlays
        app.go("lab")
        for dialog in dialogs:
            app.open(dialog)
    return app
