"""The exhibit's app: it locks visitors in, lets the organiser out, and forgets whoever walks away."""

from collections.abc import Iterable

import pygame
from pygame import FRect, Surface, Vector2
from pygame.event import Event

from ...host import host
from ...lecture.deck_file import Deck
from ...view.input.keys import chord_of
from ...view.widgets.notices import Notices
from ..app import App
from ..scene import Scene
from .attract import AttractScene
from .organiser import PinDialog, WayOut
from .still_there import COUNTDOWN_SECONDS, StillThere

IDLE_SECONDS = 60
PIN = "1993"
HOLD_SECONDS = 3
_CORNER = 90
_ORGANISER_CHORD = "ctrl+shift+q"
# The clipboard is the organiser's.
_CLIPBOARD_CHORDS = ("ctrl+c", "ctrl+v")


class ExhibitApp(App):
    """Home is the attract loop, or the organiser's `story` in its place.

    All that is known of a visitor lives in the scenes that it opens. An exhibit that was started from the
    ordinary game `returns_to` it.
    """

    def __init__(
        self,
        surface: Surface,
        story: Deck | None = None,
        *,
        idle_limit: float = IDLE_SECONDS,
        pin: str = PIN,
        seed: int | None = None,
        returns_to: App | None = None,
    ) -> None:
        super().__init__(surface, seed=seed, restricted=True, recover=True)
        self._story, self._idle_limit, self._pin = story, idle_limit, pin
        self._corner_held: float | None = None
        self._returns_to = returns_to
        self.go_home()

    @property
    def busy(self) -> bool:
        return super().busy or self._corner_held is not None

    @property
    def _way_out(self) -> WayOut:
        leads_to_game = self._returns_to or host().in_browser
        return WayOut("Leave the exhibit" if leads_to_game else "Quit the exhibit", self._leave)

    def show(self, scene: Scene) -> None:
        scene.keeps_screen_awake = True
        super().show(scene)

    def _leave(self) -> None:
        if not (ordinary := self._returns_to):
            self.quit()
            return
        self.go_home()
        # It never saw the release of the key that started the exhibit.
        ordinary.frame([Event(pygame.WINDOWFOCUSLOST)], 0, picture=False)
        self.successor = ordinary

    def go_home(self) -> None:
        self.notices, self._kept = Notices(), {}
        self.ui.show_focus = self.ui.screen_keyboard = False
        self.go("attract", self._story)

    def frame(self, events: Iterable[Event], seconds: float, picture: bool = True) -> None:
        super().frame([event for event in events if self._admit(event)], seconds, picture)
        if self._corner_held is not None:
            self._corner_held += seconds
            if self._corner_held >= HOLD_SECONDS:
                self._ask_for_pin()
        self._watch_for_idleness()

    def _admit(self, event: Event) -> bool:
        """Looks out for the organiser. False keeps the event from the scenes."""
        if event.type == pygame.KEYDOWN:
            chord = chord_of(event)
            if chord == _ORGANISER_CHORD:
                self._ask_for_pin()
            return chord not in (_ORGANISER_CHORD, *_CLIPBOARD_CHORDS)
        corner = FRect(self.ui.rect.right - _CORNER, 0, _CORNER, _CORNER)
        inside = hasattr(event, "pos") and corner.collidepoint(Vector2(event.pos) / self.ui.scale)
        if event.type == pygame.MOUSEBUTTONDOWN:
            self._corner_held = 0.0 if inside else None
        elif event.type == pygame.MOUSEBUTTONUP or (event.type == pygame.MOUSEMOTION and not inside):
            self._corner_held = None
        return True

    def _ask_for_pin(self) -> None:
        self._corner_held, self.idle_seconds = None, 0.0
        if not any(isinstance(overlay, PinDialog) for overlay in self.overlays):
            self.open(PinDialog(self, self._pin, self._way_out))

    def _watch_for_idleness(self) -> None:
        if isinstance(self.scene, AttractScene) and not self.overlays:
            return
        left = self._idle_limit - self.idle_seconds
        if left <= 0:
            self.go_home()
        elif left <= min(COUNTDOWN_SECONDS, self._idle_limit / 3) and not any(
            isinstance(overlay, StillThere) for overlay in self.overlays
        ):
            self.open(StillThere(self, self._idle_limit))
