"""Opens an experiment, a level, a deck, or a folder of levels or benches in the scene that it belongs to."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..files.deck_file import DECK_KEY, load_deck
from ..files.documents import read_document
from ..files.experiment_file import LEVEL_KEY, read_experiment
from ..physics.errors import InputError, cautions
from .app import App
from .dialogs.message import Message


def open_path(app: App, path: Path) -> None:
    """A wrong file raises InputError and changes nothing. One that may be misread opens with a notice."""
    with cautions_shown(app, path):
        _open(app, path)


@contextmanager
def cautions_shown(app: App, path: Path) -> Iterator[None]:
    """Turn each caution raised inside, while reading `path`, into a notice."""
    with cautions() as doubts:
        yield
    for doubt in doubts:
        app.warn(doubt.replace(str(path), path.name))


def _open(app: App, path: Path) -> None:
    if path.is_dir():
        app.go("folder", path)
    elif DECK_KEY in (document := read_document(path)):
        app.go("deck", load_deck(path))
    elif LEVEL_KEY in document:
        app.go("level", path)
    else:
        app.scene_at("lab").open_bench(read_experiment(document), path)


def open_or_explain(app: App, path: Path) -> None:
    """Open the file or folder at `path`, or show the player why it cannot be opened."""
    try:
        open_path(app, path)
    except InputError as error:
        app.sound.play("refuse")
        app.open(Message(app, "That file cannot be opened", str(error)))
