"""What the app runs: one scene, and any overlays on top of it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from pygame import Surface
from pygame.event import Event

from ..view.ui import Ui

if TYPE_CHECKING:
    from .app import App


class Rescue(NamedTuple):
    """Whether a scene's unsaved work was saved without asking, and the `text` that tells the player."""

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

    @property
    def steers_with_stick(self) -> bool:
        """True while it reads the gamepads' sticks itself. Otherwise they make arrow keys."""
        return False

    def update(self, seconds: float) -> None:
        """Let time pass. Called once a frame."""

    def draw(self, ui: Ui) -> None:
        """Draw, and act on input. Called several times a frame, so time must not pass here."""
        raise NotImplementedError


class SecondScreen(ABC):
    """What a second window shows. The host sets `can_swap` while the two windows are on different displays.

    The host answers `wants_swap` by putting each window on the other's display.
    """

    title: str
    can_swap = wants_swap = False

    @property
    @abstractmethod
    def busy(self) -> bool:
        """True while it needs a picture in every frame. Otherwise it gets a few each second."""

    @abstractmethod
    def handle(self, surface: Surface, event: Event) -> list[Event]:
        """Act on an `event` of the second window. Returns the events that the app should get for it."""

    @abstractmethod
    def paint(self, surface: Surface, seconds: float) -> None:
        """Draw on `surface`, `seconds` after the last time."""

    @abstractmethod
    def close(self) -> None:
        """Its window has been closed, or could not be opened."""


class Scene(Screen):
    """A screen that fills the window. The app shows one at a time.

    While it has a `second_screen`, a host that `has_second_window` shows that too.
    While it `keeps_screen_awake`, a browser is asked not to let the display sleep.
    """

    second_screen: SecondScreen | None = None
    keeps_screen_awake = False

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
        """Save a kept scene's work, on quitting or after an error. Returns None if none was unsaved."""
        return None


class Overlay(Screen):
    """A screen over the scene. The key for quitting does nothing while one `awaits_answer`."""

    awaits_answer = False

    def close(self) -> None:
        self.app.close(self)
