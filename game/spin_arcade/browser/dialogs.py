"""The dialogs that a page shows in place of the desktop's file picker."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from ..files.file_names import windows_name_problem
from ..host import FileUse
from ..physics.errors import InputError
from ..scenes.app import App
from ..scenes.dialogs.message import Message, Prompt

_HOW_TO_OPEN = (
    "Choose a file from this device. Several files, or a zip, open together as a folder. "
    "You can also drop them on the page."
)


def ask_to_upload(app: App, title: str, choose: Callable[[bool], None]) -> None:
    """Ask whether to open files or a folder. `choose` is told whether it is a folder."""
    choices = {"Choose files…": partial(choose, False), "Choose a folder…": partial(choose, True)}
    app.open(Message(app, title, _HOW_TO_OPEN, {**choices, "Cancel": None}))


def ask_to_download(
    app: App, title: str, use: FileUse, documents: Path, suggestion: Path, stored: Callable[[Path], bool]
) -> None:
    """Ask for a name like `suggestion`, and give `use` that path in `documents`.

    A file that is `stored` in the browser is replaced only after asking.
    """

    def write(path: Path) -> None:
        try:
            use(path)
        except OSError as error:
            app.open(Message(app, "It was not saved", f"{error.strerror}."))

    def accept(name: str) -> None:
        path = documents / _checked_download_path(name, suggestion)
        if stored(path):
            text = f"This browser already keeps a file named {path.name}."
            app.open(Message(app, "Replace it?", text, {"Replace": partial(write, path), "Cancel": None}))
        else:
            write(path)

    question = "The chapter's name, a slash, and the file's name" if suggestion.parent.name else "File name"
    app.open(Prompt(app, title, question, suggestion.as_posix(), accept, "Download"))


def _checked_download_path(name: str, suggestion: Path) -> Path:
    parts = [part.strip() for part in name.split("/")]
    if len(parts) > len(suggestion.parts):
        raise InputError("A name cannot have a slash in it.")
    if not all(parts) or any(part.startswith(".") for part in parts):
        raise InputError("Type a name that does not start with a dot.")
    if not parts[-1].lower().endswith(suggestion.suffix):
        parts[-1] += suggestion.suffix
    path = Path(*parts) if len(parts) > 1 else suggestion.with_name(parts[0])
    # The file may be on its way to any system.
    if objection := windows_name_problem(path):
        raise InputError(f"{objection}.")
    return path
