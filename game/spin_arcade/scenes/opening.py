"""Opens an experiment, a level or a folder of levels in the scene that it belongs to."""

from pathlib import Path

from ..files.documents import read_document
from ..files.experiment_file import read_experiment
from ..physics.errors import InputError
from .app import App
from .dialogs.message import Message


def open_path(app: App, path: Path) -> None:
    """A wrong file raises InputError and changes nothing."""
    from .lab.scene import LabScene

    app.kept(LabScene).open_bench(read_experiment(read_document(path)), path)


def open_or_explain(app: App, path: Path) -> None:
    try:
        open_path(app, path)
    except InputError as error:
        app.sound.play("refuse")
        app.open(Message(app, "That file cannot be opened", str(error)))
