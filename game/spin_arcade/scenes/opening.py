"""Opens a file, a folder or a link in the scene that it belongs to."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from importlib import import_module
from pathlib import Path
from types import ModuleType

from ..campaign.chapter_file import names_chapter_file
from ..files.experiment_file import ASSIGNMENT_KEY, LEVEL_KEY, read_experiment
from ..files.folders import files_in
from ..files.links import find_link
from ..files.toml.documents import read_document, read_text
from ..files.uploads import unpacked_if_zip
from ..host import host
from ..lecture.deck_file import DECK_KEY, load_deck
from ..physics.errors import InputError, collected_input_warnings
from ..view.input.keys import with_local_keys
from .app import App
from .dialogs.message import Message


def open_path(app: App, path: Path) -> None:
    """A wrong file raises InputError and changes nothing. One that may be misread opens with a notice."""
    with cautions_shown(app, path):
        _open(app, path)


@contextmanager
def cautions_shown(app: App, path: Path) -> Iterator[None]:
    """Turn each caution raised inside, while reading `path`, into a notice."""
    with collected_input_warnings() as warnings:
        yield
    for warning in warnings:
        app.warn(warning.replace(str(path), path.name))


def _open(app: App, path: Path) -> None:
    path = _lone_assignment(path := unpacked_if_zip(path)) or path
    if path.is_dir():
        app.go("folder", path)
        _arrivals().keep_levels(app, path)
    elif DECK_KEY in (document := read_document(path)):
        app.go("deck", load_deck(path))
    elif ASSIGNMENT_KEY in document:
        app.confirm_leaving(partial(_arrivals().take_in_assignment, app, read_text(path), path.name))
    elif "player" in document and "devices" not in document:
        _arrivals().take_in_progress(app, document)
    elif LEVEL_KEY in document:
        app.go("level", path)
        _arrivals().keep_levels(app, path.parent)
    elif names_chapter_file(path):
        _open(app, path.parent)
    else:
        app.scene_at("lab").open_bench(read_experiment(document), path)


def _lone_assignment(folder: Path) -> Path | None:
    """The assignment in `folder` if that is all it holds, as when a learning platform zips one file."""
    files = files_in(folder, ".toml")
    with suppress(InputError):
        return files[0] if len(files) == 1 and ASSIGNMENT_KEY in read_document(files[0]) else None
    return None


def open_or_explain(app: App, path: Path) -> None:
    """Open the file or folder at `path`, or show the player why it cannot be opened."""
    try:
        open_path(app, path)
    except InputError as error:
        if offer := app.scene_at("merge-these", path):
            app.open(offer)
            return
        app.sound.play("refuse")
        app.open(Message(app, "That file cannot be opened", str(error)))


def open_link(app: App, text: str) -> None:
    """Open the link in `text`, which is an address or just its fragment, or show why it cannot be opened.

    An address with no link or fragment in it does nothing. Unsaved work is asked about first.
    """
    link = find_link(text)
    if app.restricted or not (link or text.partition("#")[2].strip()):
        return
    try:
        if not link:
            raise InputError("This is not a link to Spin Arcade, or its beginning is damaged.")
        with collected_input_warnings() as warnings:
            show = _arrivals().read_link(app, link)
    except InputError as error:
        app.sound.play("refuse")
        app.open(Message(app, "That link cannot be opened", str(error)))
        return

    def proceed() -> None:
        show()
        for warning in warnings:
            app.warn(warning)

    app.confirm_leaving(proceed)


def open_copied_link(app: App) -> None:
    """Open the link on the clipboard, or say that there is none."""
    if find_link(text := host().paste()):
        open_link(app, text)
    else:
        app.warn(with_local_keys("Copy the whole of a Spin Arcade link first, then press Ctrl+V here."))


def go_with_levels(app: App, route: str, then: Callable[[], None] = lambda: None) -> None:
    """Go to the screen at `route`, once the campaign's levels have been read, and `then` call that."""
    _arrivals().go_with_levels(app, route, then)


def _arrivals() -> ModuleType:
    """Loaded on demand like a screen, since it brings in the campaign, which the game starts without."""
    return import_module(".arrivals", __package__)
