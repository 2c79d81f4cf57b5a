"""A second real window, for a screen that the audience does not see."""

from contextlib import suppress

import pygame
from pygame.event import Event

from ..scenes.scene import SecondScreen
from ..view.logo import window_icon

_SIZE, _LEAST_SIZE = (1100, 680), (560, 380)
_FRAME_ROOM = 80  # for the title bar, and the desktop's own bars
# At rest it shows only clocks, so it need not take time from the main window in every frame.
_SECONDS_BETWEEN_PICTURES = 0.25


def centred_on_display(display: int) -> tuple[int, int]:
    """The position that centres a window on `display`. SDL takes the number in the low bits of "centred"."""
    return (pygame.WINDOWPOS_CENTERED | display,) * 2


def convert_points_to_pixels(window: pygame.Window, events: list[Event]) -> float:
    """Convert the positions in `events` from a high-DPI desktop's points. Returns the pixels per point."""
    density = window.get_surface().width / window.size[0]
    for event in events:
        if hasattr(event, "pos"):
            event.pos = (event.pos[0] * density, event.pos[1] * density)
    return density


def _size_on(display: int) -> tuple[int, int]:
    width, height = pygame.display.get_desktop_sizes()[display]
    return min(_SIZE[0], width), min(_SIZE[1], height - _FRAME_ROOM)


class SecondWindow:
    """Shows `screen` off the `main` display, or else beside its `taken` part. Raises pygame.error."""

    def __init__(self, screen: SecondScreen, main: int, taken: pygame.Rect) -> None:
        desktops = pygame.display.get_desktop_sizes()
        # The first display that is free, since a laptop's own comes first.
        self.screen, self.display = screen, next((each for each in range(len(desktops)) if each != main), 0)
        width, height = desktops[self.display]
        size = _size_on(self.display)
        at_the_far_side = (width - size[0] if taken.centerx <= width / 2 else 0, (height - size[1]) // 2)
        place = at_the_far_side if self.display == main else centred_on_display(self.display)
        self._window = pygame.Window(screen.title, size, place, resizable=True, allow_high_dpi=True)
        self._window.minimum_size = _LEAST_SIZE
        self._window.set_icon(window_icon())
        self._seconds_since_picture, self._needs_picture = 0.0, True

    def take(self, events: list[Event]) -> list[Event]:
        """Act on those `events` that are this window's. Returns the events for the app, in order."""
        for_the_app = []
        for event in events:
            if getattr(event, "window", None) is not self._window:
                # SDL sends QUIT only when the last window is closed.
                for_the_app.append(Event(pygame.QUIT) if event.type == pygame.WINDOWCLOSE else event)
            elif event.type == pygame.WINDOWCLOSE:
                self.screen.close()
            elif event.type == pygame.WINDOWDISPLAYCHANGED:
                self.display = event.display_index
            else:
                convert_points_to_pixels(self._window, [event])
                for_the_app += self.screen.handle(self._window.get_surface(), event)
        self._needs_picture |= any(event.type != pygame.MOUSEMOTION for event in events)
        return for_the_app

    def show(self, seconds: float) -> None:
        """Let `seconds` pass, and renew the picture if that is due."""
        self._seconds_since_picture += seconds
        if (
            self._needs_picture
            or self._seconds_since_picture >= _SECONDS_BETWEEN_PICTURES
            or self.screen.busy
        ):
            self.screen.paint(self._window.get_surface(), self._seconds_since_picture)
            self._seconds_since_picture, self._needs_picture = 0.0, False
            with suppress(pygame.error):  # It was resized meanwhile.
                self._window.flip()

    def move_to(self, display: int) -> None:
        self._window.restore()
        self._window.size = _size_on(display)
        self._window.position, self.display = centred_on_display(display), display

    def destroy(self) -> None:
        self._window.destroy()
