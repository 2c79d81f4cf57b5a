"""The running game. One call is one frame, so the window, tests, render and bench run the same game."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

import pygame
from pygame import Surface
from pygame.event import Event

from ..analysis.notebook import Notebook
from ..files.error_log import log_error
from ..files.links import find_link
from ..files.settings import TEXT_SCALES, Settings, open_settings
from ..host import host
from ..view.input.keys import FULLSCREEN_CHORDS, QUIT_CHORD, chord_of
from ..view.input.pads import PAD_CHANGED, PAD_UNPLUGGED
from ..view.input.speech import Speech
from ..view.screenshot import save_screenshot
from ..view.sound import Sound
from ..view.theme import THEMES
from ..view.ui import Ui
from ..view.widgets.notices import Notices, tooltip
from ..view.widgets.screen_keyboard import screen_keyboard
from .routes import KEPT, place_of, screen_maker
from .scene import Overlay, Scene, Screen

S = TypeVar("S", bound=Scene)

# Every screen is laid out for at least this many units.
SMALLEST_CANVAS = (1024, 720)
_FADE_SECONDS = 0.22
_MOST_ERRORS_IN_A_ROW = 20
_QUIT_ECHO_SECONDS = 0.5
_UI_EVENTS = {
    *(pygame.MOUSEMOTION, pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP, pygame.MOUSEWHEEL),
    *(pygame.KEYDOWN, pygame.KEYUP, pygame.TEXTINPUT, pygame.TEXTEDITING),
    *(pygame.WINDOWFOCUSLOST, pygame.WINDOWLEAVE, pygame.MULTIGESTURE),
}
_PAD_EVENTS = (PAD_CHANGED, PAD_UNPLUGGED)
_UNSEEN_PASS = Event(pygame.USEREVENT)


class App:
    """Holds one scene and its overlays. `open_file` gets a dropped file, and `open_link` a pasted link.

    A `restricted` app lets nobody quit, drop files, leave fullscreen or change settings.
    With `recover`, an error in a scene is logged and play returns home; without, it is raised.
    """

    def __init__(
        self,
        surface: Surface,
        open_file: Callable[[App, Path], None] | None = None,
        *,
        open_link: Callable[[App, str], None] | None = None,
        seed: int | None = None,
        restricted: bool = False,
        recover: bool = False,
    ) -> None:
        self.seed = seed
        self.restricted = restricted
        self.running = True
        self.successor: App | None = None  # the host runs this app from the next frame on
        self.remembers_place = False  # whether the next start is to return to the screen on show
        self.fullscreen = False
        self.idle_seconds = 0.0
        self.notices, self._speech = Notices(), Speech()
        self._settings = open_settings(self.warn)
        self.sound = Sound(self.settings.muted)
        self.ui = Ui(surface, THEMES[self.settings.theme])
        self.scene = Scene(self)
        self.overlays: list[Overlay] = []
        self._open_file, self._open_link, self._recover = open_file, open_link, recover
        self._kept: dict[object, Any] = {}
        self._focus_before_overlay: dict[Overlay, str | None] = {}
        self._changed = True
        self._shown_once = False
        self._fading: tuple[Surface, float] | None = None
        self._wants_screenshot = False
        self._errors_in_a_row = 0
        self._since_quit_key = _QUIT_ECHO_SECONDS

    @property
    def settings(self) -> Settings:
        return self._settings.value

    @cached_property
    def notebook(self) -> Notebook:
        return Notebook(self.warn)

    def change_settings(self, **changes: Any) -> None:
        self._settings.update(lambda settings: replace(settings, **changes))
        if "muted" in changes:
            self.sound.muted = changes["muted"]

    def notify(self, text: str) -> None:
        self.notices.add(host().for_player(text), problem=False)
        self._speech.add(host().for_player(text))

    def warn(self, text: str) -> None:
        self.notices.add(host().for_player(text), problem=True)
        self._speech.add(host().for_player(text))

    def show(self, scene: Scene) -> None:
        self.notices.leave_scene()
        self.scene.leave()
        if self._shown_once and not self.settings.reduced_motion:
            self.ui.surface.set_clip(None)
            self._fading = (self.ui.surface.copy(), _FADE_SECONDS)
            self.ui.surface.set_clip(None if self.ui.visible else (0, 0, 0, 0))
        self.scene, self.overlays, self._focus_before_overlay = scene, [], {}
        self.ui.pads.renumber()
        self._screen_changed(scene.first_focus)
        if self.remembers_place and (place := place_of(scene)) not in ("", self.settings.place):
            self.change_settings(place=place)

    def go(self, route: str, *arguments: object) -> None:
        """Show the screen at `route`, made with `arguments`. A wrong file among them raises InputError."""
        self.show(self.scene_at(route, *arguments))

    def go_home(self) -> None:
        self.go("menu")

    def scene_at(self, route: str, *arguments: object) -> Any:
        """Returns the screen that `go` would show."""
        make = screen_maker(route)
        return self.kept(make) if route in KEPT else make(self, *arguments)

    def kept(self, kind: Callable[[App], S]) -> S:
        """The one scene of this class, which keeps its state while others are shown."""
        if kind not in self._kept:
            self._kept[kind] = kind(self)
        scene: S = self._kept[kind]
        return scene

    def open(self, overlay: Overlay) -> None:
        self._focus_before_overlay[overlay] = self.ui.focus
        self.overlays.append(overlay)
        self._screen_changed(overlay.first_focus)

    def close(self, overlay: Overlay) -> None:
        if overlay in self.overlays:
            self.overlays.remove(overlay)
            self._screen_changed(self._focus_before_overlay.pop(overlay))

    def confirm_leaving(self, proceed: Callable[[], None]) -> None:
        """Call `proceed` once the scene may be replaced. A kept scene loses nothing, so it is not asked."""
        if self.scene in self._kept.values():
            proceed()
            return
        # A scene that is asked twice takes it for a shutdown, so its last question is withdrawn.
        for overlay in [overlay for overlay in self.overlays if overlay.awaits_answer]:
            self.close(overlay)
        self.scene.confirm_quit(proceed)

    def request_quit(self) -> None:
        """Quit, once every scene with unsaved work agrees."""
        waiting = list(dict.fromkeys([self.scene, *self._kept.values()]))

        def ask_next() -> None:
            if waiting:
                waiting.pop(0).confirm_quit(ask_next)
            else:
                self.quit()

        ask_next()

    def keep_work(self) -> None:
        """Have every scene save its work, without asking or interrupting."""
        for scene in dict.fromkeys([self.scene, *self._kept.values()]):
            scene.keep_work()

    def next_app(self) -> App:
        """The app to run from now on: this one, unless it has named a `successor`."""
        app, self.successor = self.successor or self, None
        app.ui.surface, app.ui.pads = self.ui.surface, self.ui.pads
        return app

    def quit(self) -> None:
        self.scene.leave()
        for scene in self._kept.values():
            scene.abandon()
        self.running = False

    @property
    def busy(self) -> bool:
        moving = any(screen.busy for screen in self._screens) or any(pad.repeating for pad in self.ui.pads)
        return moving or self.ui.awake or self._changed or bool(self._fading) or self.idle_seconds < 0.3

    def frame(self, events: Iterable[Event], seconds: float, picture: bool = True) -> None:
        """Act on events, let time pass and draw. Without `picture` it all happens unseen, which is faster."""
        self.guarded(lambda: self._frame(deque(events), seconds, picture))

    def guarded(self, action: Callable[[], object]) -> None:
        """Do `action`. An error in it is logged or raised, just as an error in a scene is."""
        try:
            action()
            self._errors_in_a_row = 0
        except Exception as error:
            self._errors_in_a_row += 1
            if not self._recover or self._errors_in_a_row > _MOST_ERRORS_IN_A_ROW:
                raise
            self._recover_from(error)

    @property
    def _screens(self) -> list[Screen]:
        return [self.scene, *self.overlays]

    def _screen_changed(self, focus: str | None) -> None:
        self.ui.drop_input()
        self.ui.focus, self._changed = focus, True

    def _frame(self, events: deque[Event], seconds: float, picture: bool) -> None:
        self.idle_seconds += seconds
        events.extendleft(self.ui.pads.repeats(seconds))
        while events and self.running:
            event = events.popleft()
            if not (event.type == pygame.MOUSEMOTION and events and events[0].type == pygame.MOUSEMOTION):
                self._handle(event)
                events.extendleft(reversed(self.ui.injected))
                self.ui.injected.clear()
        if not self.running:
            return
        # Capped, since the first frame after an idle spell is given all the time that has passed.
        self._since_quit_key += min(seconds, 0.05)
        if self.ui.keyboard.holds(QUIT_CHORD):
            self._since_quit_key = 0.0
        self.sound.update(seconds)
        self.notices.update(seconds)
        for screen in self._screens:
            screen.update(seconds)
        self._measure()
        self._pass(None if picture else _UNSEEN_PASS, seconds)
        if picture:
            self._speech.listen(self.ui)
        if news := self._speech.take():
            host().announce(news)
        self._shown_once = True
        self._fade(seconds, picture)
        if self._wants_screenshot and picture:
            self._wants_screenshot = False
            save_screenshot(self.ui.surface, self.notify, self.warn)

    def _handle(self, event: Event) -> None:
        if event.type in _UI_EVENTS:
            self.idle_seconds = 0.0
            self._measure()
            if not self._pastes_link(event):
                self._pass(event, 0)
        elif event.type in _PAD_EVENTS:
            self.idle_seconds = 0.0
            self.ui.injected += self.ui.pads.read(event, not self._screens[-1].steers_with_stick)
        elif self.restricted:
            return
        elif event.type == pygame.QUIT:
            # A Mac sends QUIT along with Cmd+Q. Taken as a second request, it would pass the save question.
            if self._since_quit_key >= _QUIT_ECHO_SECONDS and not self.ui.keyboard.holds(QUIT_CHORD):
                self.request_quit()
        elif event.type == pygame.DROPFILE and self._open_file and not self.scene.take_file(Path(event.file)):
            self._open_file(self, Path(event.file))

    def _pastes_link(self, event: Event) -> bool:
        """Open the link on the clipboard, and return True, if `event` is Ctrl+V with nowhere to type."""
        if event.type != pygame.KEYDOWN or chord_of(event) != "ctrl+v" or self.ui.typing or self.overlays:
            return False
        if not (self._open_link and find_link(text := host().paste())):
            return False
        self._open_link(self, text)
        return True

    def _measure(self) -> None:
        """A new screen gets two unseen passes first: to learn its sizes, and to lay itself out by them."""
        if self._changed:
            self._changed = False
            for _ in range(2):
                self._pass(_UNSEEN_PASS, 0)
            if self.ui.show_focus and self.ui.focus not in self.ui.hotspots:
                self.ui.focus = next((spot.id for spot in self.ui.hotspots.values() if spot.focusable), None)

    def _pass(self, event: Event | None, seconds: float) -> None:
        ui, settings = self.ui, self.settings
        ui.theme, ui.text_scale = THEMES[settings.theme], TEXT_SCALES[settings.text_size]
        ui.calm = settings.reduced_motion
        ui.scale = min(ui.surface.width / SMALLEST_CANVAS[0], ui.surface.height / SMALLEST_CANVAS[1])
        ui.begin(event, seconds)
        screens = self._screens
        for screen in screens:
            with ui.inert(screen is not screens[-1]):
                screen.draw(ui)
        if not host().in_browser:
            screen_keyboard(ui)
        if self.overlays:
            ui.notice_area = ui.rect.move(0, -10)
        written = len(ui.written)
        self.notices.draw(ui)
        tooltip(ui, keys=not self.restricted)
        del ui.written[written:]  # They float over controls, and are no part of their names.
        if not self.restricted:
            self._global_keys(ui)
        ui.end()

    def _global_keys(self, ui: Ui) -> None:
        if ui.key("m"):
            self.change_settings(muted=not self.sound.muted)
            self.notify("Sound off" if self.sound.muted else "Sound on")
        if ui.key(*FULLSCREEN_CHORDS):
            self.fullscreen = not self.fullscreen
        self._wants_screenshot |= bool(ui.key("f12"))
        if ui.key(QUIT_CHORD):
            self._since_quit_key = 0.0
            if not any(overlay.awaits_answer for overlay in self.overlays):
                self.request_quit()

    def _fade(self, seconds: float, picture: bool) -> None:
        if self._fading:
            old, left = self._fading[0], self._fading[1] - seconds
            self._fading = (old, left) if left > 0 and old.size == self.ui.surface.size else None
            if self._fading and picture:
                old.set_alpha(round(255 * (left / _FADE_SECONDS) ** 2))
                self.ui.surface.blit(old)

    def _recover_from(self, error: Exception) -> None:
        log = log_error(error)
        # The scene is broken already: a second error while it saves must not hide the first.
        with suppress(Exception):
            self.scene.leave()
        sentences = ["Something went wrong."]
        kept, self._kept, self.scene = self._kept, {}, Scene(self)
        for kind, scene in kept.items():
            try:
                rescue = scene.abandon()
            except Exception:
                sentences.append("Some of your work may not have been saved.")
                continue
            if rescue:
                sentences.append(rescue.text)
                if not rescue.saved:
                    # This scene holds the only copy, so it stays.
                    self._kept[kind] = scene
        pads, self.ui = self.ui.pads, Ui(self.ui.surface, self.ui.theme)
        self.ui.pads = pads
        self.go_home()
        if not self.restricted:
            where = f"The details are in {log}" if log else "The details could not be logged."
            if host().in_browser:
                where = "The details are in the browser's console."
            self.warn(" ".join([*sentences, where]))
