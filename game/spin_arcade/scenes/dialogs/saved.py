"""After saving a file that is wanted outside the game: the offer to open it, or to show its folder."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from ...files.csv_text import csv_file
from ...files.storage import write_atomic
from ...host import host
from ..app import App
from .message import Message


def save_and_offer(
    app: App, title: str, name: str, content: Callable[[], str | bytes], advice: str = ""
) -> None:
    """Ask where, write the file, and offer to show it. `advice` says what to do with it next."""

    def write(path: Path) -> None:
        data = content()
        write_atomic(path, csv_file(data) if isinstance(data, str) and name.endswith(".csv") else data)
        offer_saved_file(app, path, advice)

    host().pick(app, title, write, name)


def offer_saved_file(app: App, path: Path, advice: str = "") -> None:
    """Say where `path` went, with any `advice`, and offer what this host can do with it."""
    choices: dict[str, Callable[[], None] | None] = {"Done": None}
    if path.suffix.lower() == ".html":
        choices["Open the page"] = partial(show_outside, app, path)
    if host().can_show_folders:
        choices["Show the folder"] = partial(show_outside, app, path.parent)
    text = "\n\n".join(filter(None, [host().saved_notice(path), advice]))
    app.open(Message(app, "Your file", text, choices))


def show_outside(app: App, path: Path) -> None:
    """Open the page or folder at `path` in its own program, or say where to find it."""
    if not host().open_outside(path):
        app.warn(f"The game could not open {path}. Open it from outside the game.")
