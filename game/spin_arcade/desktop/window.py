"""The real window: opening it, feeding the app its events, and pacing the frames."""

import gc
import os
import signal
import sys
from contextlib import suppress

import pygame
from pygame import Surface
from pygame.event import Event

from ..physics.errors import InputError
from ..scenes.app import App
from ..view.logo import window_icon
from .gamepads import Gamepads
from .second_window import SecondWindow, centred_on_display, convert_points_to_pixels

_NO_DISPLAY = "There is no display. Use 'spin-arcade run' for numbers or 'spin-arcade render' for pictures."
_FRAMES_A_SECOND = 60
_STOP_SIGNALS = ("SIGTERM", "SIGHUP", "SIGINT")
_NAP_MS = 20
_NAPS_BETWEEN_FRAMES = 25


def start_without_display() -> None:
    """Start pygame's video with no real screen, for drawing off-screen."""
    pygame.display.quit()
    os.environ["SDL_VIDEODRIVER"] = "dummy"
    _start_video()


def _start_video() -> None:
    # SDL would make SIGTERM a click on Close, which a command ignores and the game answers with a question.
    os.environ["SDL_NO_SIGNAL_HANDLERS"] = "1"
    pygame.display.init()


class Window:
    """A window of `size` on the screen numbered `display`, or one that fills that screen."""

    def __init__(self, size: tuple[int, int] | None, display: int = 0, fullscreen: bool = False) -> None:
        # Without this Windows stretches the picture on a scaled desktop, and cuts off fullscreen.
        os.environ.setdefault("SDL_WINDOWS_DPI_AWARENESS", "permonitorv2")
        os.environ.setdefault("SDL_VIDEO_MINIMIZE_ON_FOCUS_LOSS", "0")
        os.environ.setdefault("SDL_MOUSE_FOCUS_CLICKTHROUGH", "1")
        # SDL would otherwise answer Alt+Tab by minimising the exhibit.
        os.environ.setdefault("SDL_ALLOW_ALT_TAB_WHILE_GRABBED", "0")
        # Without this Windows hides the list of choices of an input method.
        os.environ.setdefault("SDL_IME_SHOW_UI", "1")
        # Asked to look for a display that is plainly absent, SDL prints complaints of its own.
        named = any(os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER"))
        if sys.platform == "linux" and not named:
            raise InputError(_NO_DISPLAY)
        try:
            _start_video()
        except pygame.error:
            raise InputError(_NO_DISPLAY) from None
        self.driver = pygame.display.get_driver()
        if self.driver in ("offscreen", "dummy") and not os.environ.get("SDL_VIDEODRIVER"):
            raise InputError(_NO_DISPLAY)
        if self.driver == "x11":
            # Shared memory is enough here. OpenGL, where it is emulated, costs 100 MB and half the frame.
            os.environ.setdefault("SDL_FRAMEBUFFER_ACCELERATION", "0")
        desktops = pygame.display.get_desktop_sizes()
        if not 0 <= display < len(desktops):
            known = ", ".join(f"{number} ({each[0]}x{each[1]})" for number, each in enumerate(desktops))
            raise InputError(f"There is no display {display}. This computer has: {known}.")
        size = size or _comfortable_size(desktops[display])
        # A bare X server, as an exhibit may have, does not enlarge a window that asks for fullscreen.
        first_size = desktops[display] if fullscreen else size
        self._size_after_fullscreen = size if fullscreen else None
        position = centred_on_display(display)
        self._window = pygame.Window("Spin Arcade", first_size, position, resizable=True, allow_high_dpi=True)
        self._window.minimum_size = (min(640, size[0]), min(450, size[1]))
        self._window.set_icon(window_icon())
        self._display = display
        self._second: SecondWindow | None = None
        self._fullscreen = False
        self._told_to_stop = False
        self._cursor = pygame.SYSTEM_CURSOR_ARROW
        self._caret: pygame.FRect | None = None
        self._set_fullscreen(fullscreen)
        pygame.key.set_repeat(350, 45)

    @property
    def surface(self) -> Surface:
        return self._window.get_surface()

    def flip(self) -> None:
        self._window.flip()

    def run(self, app: App) -> None:
        app.fullscreen = self._fullscreen
        clock = pygame.Clock()
        # What exists by now lives for ever; sparing the collector from it avoids dropped frames.
        gc.freeze()
        for name in _STOP_SIGNALS:
            if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
                signal.signal(getattr(signal, name), self._stop)
        gamepads: Gamepads | None = None
        while app.running and not self._told_to_stop:
            # A visitor's Alt+Tab stays in the exhibit.
            if self._window.grab_keyboard != (locked := app.restricted and self._fullscreen):
                self._window.grab_keyboard = locked
            busy = app.busy or (self._second and self._second.screen.busy)
            self.frame(app, next_events(not busy, gamepads), clock.tick(_FRAMES_A_SECOND) / 1000)
            # The search for gamepads can be slow, so it waits until the first picture is up.
            gamepads = gamepads or Gamepads()
            app = app.next_app()
        if app.running:
            app.quit()
        pygame.quit()

    def frame(self, app: App, events: list[Event], seconds: float) -> None:
        app.ui.surface = self.surface
        if second := self._second:
            arrived, events = events, []
            app.guarded(lambda: events.extend(second.take(arrived)))
        density = convert_points_to_pixels(self._window, events)
        for event in events:
            if event.type == pygame.WINDOWDISPLAYCHANGED:
                self._display = event.display_index
        app.frame(events, seconds)
        with suppress(pygame.error):
            # A resize between drawing and flipping makes SDL refuse; the next frame has the new size.
            self.flip()
        self._set_fullscreen(app.fullscreen)
        self._follow_second_screen(app, seconds)
        if app.ui.caret and app.ui.caret != self._caret:
            self._caret = app.ui.caret
            pygame.key.set_text_input_rect([round(side * app.ui.scale / density) for side in self._caret])
        if app.ui.cursor != self._cursor:
            self._cursor = app.ui.cursor
            with suppress(pygame.error):
                pygame.mouse.set_cursor(self._cursor)

    def _follow_second_screen(self, app: App, seconds: float) -> None:
        screen = app.scene.second_screen
        if self._second and self._second.screen is not screen:
            self._second.destroy()
            self._second = None
            self._window.focus()
        if screen is None:
            return
        try:
            taken = pygame.Rect(self._window.position, self._window.size)
            second = self._second = self._second or SecondWindow(screen, self._display, taken)
        except pygame.error as error:
            screen.close()
            app.warn(f"A second window cannot be opened: {error}")
            return
        screen.can_swap = second.display != self._display
        if screen.can_swap and screen.wants_swap:
            mine, theirs = self._display, second.display
            self._move_to(theirs)
            second.move_to(mine)
        screen.wants_swap = False
        app.guarded(lambda: second.show(seconds))

    def _move_to(self, display: int) -> None:
        """Move to `display`, leaving fullscreen meanwhile: a window that fills its display cannot move."""
        fullscreen, self._display = self._fullscreen, display
        self._set_fullscreen(False)
        self._window.restore()
        self._window.position = centred_on_display(display)
        self._set_fullscreen(fullscreen)

    def _stop(self, number: int, _frame: object) -> None:
        """Finish the frame, autosave and exit. The same signal again kills a game that is stuck."""
        self._told_to_stop = True
        signal.signal(number, signal.SIG_DFL)

    def _set_fullscreen(self, fullscreen: bool) -> None:
        """Desktop fullscreen changes no video mode, and stays on the display that the window is on."""
        if fullscreen and not self._fullscreen:
            self._window.set_fullscreen(desktop=True)
        elif self._fullscreen and not fullscreen:
            self._window.set_windowed()
            if self._size_after_fullscreen:
                self._window.size = self._size_after_fullscreen
                self._window.position = centred_on_display(self._display)
                self._size_after_fullscreen = None
        self._fullscreen = fullscreen


def next_events(wait: bool, gamepads: Gamepads | None = None) -> list[Event]:
    """The pending events. To `wait` it naps, since pygame.event.wait's polling takes 3% of a core."""
    for _ in range(_NAPS_BETWEEN_FRAMES):
        events = gamepads.translate(pygame.event.get()) if gamepads else pygame.event.get()
        if events or not wait:
            return events
        pygame.time.wait(_NAP_MS)
    return []


def _comfortable_size(desktop: tuple[int, int]) -> tuple[int, int]:
    width = min(max(1280, round(desktop[0] * 0.75)), desktop[0], round((desktop[1] - 60) * 16 / 9))
    return width, min(max(720, width * 9 // 16), desktop[1] - 48)
