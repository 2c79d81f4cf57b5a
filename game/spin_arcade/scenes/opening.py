"""Opens an experiment, a level, a deck, or a folder of levels or benches in the scene that it belongs to."""

from pathlib import Path

from ..files.deck_file import DECK_KEY
from ..files.documents import read_document
from ..files.experiment_file import LEVEL_KEY, read_experiment
from ..files.folders import files_in
from ..physics.errors import InputError, cautions
from .app import App
from .dialogs.message import Message


def open_path(app: App, path: Path) -> None:
    """A wrong file raises InputError and changes nothing. One that may be misread opens with a notice."""
    with cautions() as doubts:
        _open(app, path)
    for doubt in doubts:
        app.warn(doubt.replace(str(path), path.name))


def _open(app: App, path: Path) -> None:
    # Scenes are imported as they are needed, which keeps them out of the start-up time.
    document = None if path.is_dir() else read_document(path)
    if document is None and not _holds_only_benches(path):
        from .campaign.map import MapScene

        app.show(MapScene(app, path))
    elif document is None or DECK_KEY in document:
        from .presenter.scene import open_deck

        app.show(open_deck(app, path))
    elif LEVEL_KEY in document:
        from .campaign.level import open_level

        app.show(open_level(app, path))
    else:
        from .lab.scene import LabScene

        app.kept(LabScene).open_bench(read_experiment(document), path)


def _holds_only_benches(folder: Path) -> bool:
    from ..campaign.chapters import load_chapter

    chapter = load_chapter(folder)
    return bool(files_in(folder, ".toml")) and not (chapter.entries or chapter.problems)


def open_or_explain(app: App, path: Path) -> None:
    try:
        open_path(app, path)
    except InputError as error:
        app.sound.play("refuse")
        app.open(Message(app, "That file cannot be opened", str(error)))
