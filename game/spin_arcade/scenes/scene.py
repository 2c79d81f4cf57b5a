"""What the app runs: one scene, and any overlays on top of it."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..view.ui import Ui

if TYPE_CHECKING:
    from .app import App


class Rescue(NamedTuple):
    """Whether a scene's unsaved work could be saved without asking, and the `text` that tells the player."""

    saved: bool
    text: str


class Screen:
    """Only the topmost screen gets input; all of them are updated and drawn."""

    # The widget that starts with the keyboard focus.
    first_focus: str | None = None

    def __init__(self, app: App) -> None:
        self.app = app

    @property
    def busy(self) -> bool:
        """True while it moves by itself. When nothing is busy the app all but stops drawing."""
        return False

    def update(self, seconds: float) -> None:
        """Let time pass. Called once a frame."""

    def draw(self, ui: Ui) -> None:
        """Draw, and act on input. Called several times a frame, so time must not pass here."""
        raise NotImplementedError


class Scene(Screen):
    """A screen that fills the window. The app shows one at a time."""

    def leave(self) -> None:
        """Called when another scene takes over, on quitting, and after an error: save work here."""

    def keep_work(self) -> None:
        """The game may be ended without warning, as a hidden page may: save work, and carry on."""

    def take_file(self, path: Path) -> bool:
        """Use a file that was dropped on the window, and return True, or leave it to be opened."""
        return False

    def confirm_quit(self, proceed: Callable[[], None]) -> None:
        proceed()

    def abandon(self) -> Rescue | None:
        """Called on a kept scene on quitting and after an error. Returns None if nothing was unsaved."""
        return None


class Overlay(Screen):
    """The key for quitting does nothing while an overlay `awaits_answer`."""

    awaits_answer = False

    def close(self) -> None:
        self.app.close(self)
