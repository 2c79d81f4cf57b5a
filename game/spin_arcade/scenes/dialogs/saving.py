"""Save, Save as, and the question that keeps unsaved work from being dropped in silence."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from pathlib import Path

from ...files.file_names import file_name
from ...files.storage import write_error_text
from ...files.toml.comments import back_up_if_commented
from ...host import host
from ...physics.errors import InputError
from ..app import App
from .file_picker import say_saved
from .message import Message


def keep_commented_copy(app: App, path: Path) -> None:
    """Keep a copy of `path` if it has comments, which a sealed file must not. Raises OSError."""
    if copy := back_up_if_commented(path):
        app.warn(f"A sealed file takes no comments, so the old {path.name} was kept as {copy}.")


class Saveable(ABC):
    """Work that belongs in a file of the user's choosing. `noun` is what the dialogs call it."""

    noun: str

    def __init__(self, app: App, path: Path | None = None) -> None:
        self.app, self.path = app, path
        self._question: Message | None = None

    @property
    @abstractmethod
    def title(self) -> str: ...

    @property
    @abstractmethod
    def unsaved(self) -> bool: ...

    @abstractmethod
    def write(self, path: Path) -> None:
        """Raises OSError or InputError if it cannot be done."""

    @abstractmethod
    def give_up(self) -> None:
        """Called when the user chooses not to save the changes."""

    @property
    def asking(self) -> bool:
        return self._question in self.app.overlays

    def after_saving(self, proceed: Callable[[], None]) -> None:
        """Call `proceed`, once any unsaved changes have been saved or the user has declined to."""

        def give_up() -> None:
            self.give_up()
            proceed()

        if not self.unsaved:
            proceed()
            return
        choices = {"Save": lambda: self.save(proceed), "Don't save": give_up, "Cancel": None}
        text = f"“{self.title}” has unsaved changes."
        self._question = Message(self.app, f"Save your {self.noun} first?", text, choices)
        self.app.open(self._question)

    def save(self, then: Callable[[], None] | None = None) -> None:
        if self.path is None:
            self.save_as(then)
            return
        try:
            self._save_to(self.path, then)
        except OSError as error:
            self.app.warn(f"Cannot save {self.path}: {write_error_text(error)}")
            self.save_as(then)

    def save_as(self, then: Callable[[], None] | None = None) -> None:
        name = self.path.name if self.path else file_name(self.title, ".toml")
        folder = self.path.parent if self.path else None
        host().pick(self.app, f"Save the {self.noun}", lambda path: self._save_to(path, then), name, folder)

    def _save_to(self, path: Path, then: Callable[[], None] | None) -> None:
        try:
            self.write(path)
        except InputError as error:
            self.app.open(Message(self.app, f"The {self.noun} was not saved", str(error)))
            return
        self.path = path
        say_saved(self.app, path)
        if then:
            then()
