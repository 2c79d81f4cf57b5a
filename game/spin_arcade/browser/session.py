"""One visit to the page: it feeds the app the page's events and time, and shows what the app draws."""

import gc
import json
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from time import perf_counter
from typing import TYPE_CHECKING, cast

import pygame
from pygame import Vector2
from pygame.event import Event

from .. import host as hosts
from ..files import uploads
from ..files.links import find_link
from ..physics.errors import InputError
from ..scenes.app import App
from ..scenes.dialogs.message import Message
from ..scenes.opening import open_link
from ..scenes.start import start_for_player
from ..view.input.hotspots import snap_to_control
from ..view.input.keys import chord_of
from ..view.input.pads import Pads
from . import keyboard
from .bridge import PageEvent
from .bridge_sharing import SharingPage
from .gamepads import pad_event
from .host import Browser
from .pointers import POINTER_EVENTS, Pointers
from .resolution import Resolution

if TYPE_CHECKING:
    from .learning_platform import PlatformHomework

_ROOT = Path("/spin-arcade")
_EXHIBIT = "exhibit"
_PACKAGE = "scorm"
# On a screen narrower than this, a first visit starts with the largest text.
_PHONE_WIDTH = 500
# A control that is smaller than this on the page takes touches from around it.
_FINGERTIP_PIXELS = 44
_REST_SECONDS = 0.9
_CURSORS = {
    pygame.SYSTEM_CURSOR_HAND: "pointer",
    pygame.SYSTEM_CURSOR_IBEAM: "text",
    pygame.SYSTEM_CURSOR_SIZEALL: "move",
}
_NO_STORAGE = "This browser does not let the site store anything, so progress lasts only until you leave."
_NO_FULLSCREEN = "This browser refused fullscreen. Adding the game to the home screen hides its bars."
_INCOMPLETE = "Part of the game could not be downloaded. Reload the page before you print or share anything."
_WARNINGS_BY_EVENT = {"incomplete": _INCOMPLETE, "unreadable": "The browser could not read those files."}


class Session:
    """Starts the game on a `page` of this `width` and `height`, with `ratio` screen pixels to one."""

    def __init__(
        self, page: SharingPage, width: float, height: float, ratio: float, root: Path = _ROOT
    ) -> None:
        pygame.display.init()
        hosts.current = self.host = Browser(page, root)
        self.resolution = Resolution()
        self.resolution.fit(width, height, ratio)
        self.pictures = 0  # how many frames have been shown
        self._page, self._pointers = page, Pointers(self._intended_touch)
        self._surface = self.host.open_window(self.resolution.size, 0, False)
        self._awaited_upload: tuple[list[str], list[str], hosts.FileUse] = ([], [], str)
        self._taken_keys: set[str] = set()
        self._key_taken = self._fullscreen = self._keeps_screen_awake = False
        self._pads = Pads()
        self._needs_picture, self._seconds_at_rest = True, 0.0
        self._cursor, self._caret = "", (0.0, 0.0, 0.0)
        self._platform_homework: PlatformHomework | None = None
        is_first_visit = page.can_store and not any(page.stored_names())
        self.app = self._start(_names_exhibit(page.address))
        if min(width, height) < _PHONE_WIDTH and is_first_visit:
            self.app.change_settings(text_size="largest")
        self.app.guarded(partial(self._show_any_error, self._open_first_address))
        # What exists by now lives for ever; sparing the collector from it avoids dropped frames.
        gc.freeze()

    def frame(self, events: str, seconds: float, width: float, height: float, ratio: float) -> bool:
        """Take `events`, in JSON, let `seconds` pass and draw. Returns whether another frame is wanted."""
        started, pending = perf_counter(), self._dispatch(events)
        moving = self._needs_picture or self.app.busy
        self._seconds_at_rest = 0.0 if moving else self._seconds_at_rest + seconds
        if self._seconds_at_rest > _REST_SECONDS:
            self.resolution.rest()
        self.resolution.fit(width, height, ratio)
        if self._surface.size != self.resolution.size:
            # The events' places are those of the old picture.
            self.app.frame(pending, 0, picture=False)
            self.app.ui.surface = self._surface = self.host.open_window(self.resolution.size, 0, False)
            pending, moving = [], True
        before = self._what_is_showing()
        self.app.frame(pending, seconds, picture=moving)
        self._needs_picture = not moving and self._what_is_showing() != before
        if moving:
            pixels = memoryview(cast(bytes, self._surface.get_view("0")))
            self._page.present(pixels, *self._surface.size)
            self.pictures += 1
            self.resolution.note(perf_counter() - started)
        self._update_page()
        return self._needs_picture or self.app.busy

    def act(self, events: str) -> bool:
        """Take `events` at once, unseen. Returns whether the last was a key that the game used."""
        self._key_taken = False
        if pending := self._dispatch(events):
            self.app.frame(pending, 0, picture=False)
        self._update_page()
        return self._key_taken

    def close(self) -> None:
        """The page is going: save everything."""
        self.host.hidden = True
        self.app.quit()
        self._tell_platform(commit=True)

    def _open_first_address(self) -> None:
        link = find_link(_fragment_of(self._page.address))
        if link and link.kind == _PACKAGE:
            # Imported only now, which keeps the ordinary start quick.
            from .learning_platform import PlatformHomework

            self._platform_homework = PlatformHomework(self.app, self.host, self._page, link)
        else:
            self._follow_address(self._page.address)

    def _tell_platform(self, commit: bool = False) -> None:
        if self._platform_homework:
            self.app.guarded(partial(self._platform_homework.send_any_change, commit))

    def _start(self, exhibit: bool) -> App:
        if exhibit:
            # Imported only now, which keeps the ordinary start quick.
            from ..scenes.exhibit.app import ExhibitApp

            app: App = ExhibitApp(self._surface)
        else:
            # A link says where to go, so the player is not first taken back to where they were.
            route = "menu" if self._page.address.partition("#")[2].strip() else ""
            app = start_for_player(self._surface, recover=True, route=route)
            if not (self._page.can_store or self.host.in_platform):
                app.warn(_NO_STORAGE)
        app.fullscreen, app.ui.pads, self._needs_picture = self._fullscreen, self._pads, True
        return app

    def _intended_touch(self, finger: Vector2) -> Vector2:
        """Returns the place on the page that a `finger` there means to press."""
        ui = self.app.ui
        units = self._surface.width / self.resolution.page_width / ui.scale
        return snap_to_control(ui.hotspots, finger * units, _FINGERTIP_PIXELS * units) / units

    def _what_is_showing(self) -> object:
        """What can change without input while nothing moves. A change in it calls for a new picture."""
        return self.app.scene, list(self.app.overlays), [notice.text for notice in self.app.notices.showing]

    def _follow_address(self, address: str) -> None:
        if self.app.restricted:
            return
        if _names_exhibit(address):
            self.close()
            self.host.hidden = False
            self.app = self._start(exhibit=True)
        else:
            open_link(self.app, _fragment_of(address))

    def _update_page(self) -> None:
        self._tell_platform()
        if self.app.successor:
            self.app, self._needs_picture = self.app.next_app(), True
        if not self.app.running:
            # Only the exhibit can be quit, and that leads to the ordinary game.
            self._page.drop_fragment()
            self.app = self._start(exhibit=False)
        ui = self.app.ui
        if self.app.fullscreen != self._fullscreen:
            self._fullscreen = self.app.fullscreen
            self._page.set_fullscreen(self._fullscreen)
        if self.app.scene.keeps_screen_awake != self._keeps_screen_awake:
            self._keeps_screen_awake = self.app.scene.keeps_screen_awake
            self._page.keep_screen_awake(self._keeps_screen_awake)
        if (cursor := _CURSORS.get(ui.cursor, "default")) != self._cursor:
            self._cursor = cursor
            self._page.set_cursor(cursor)
        spot = (ui.caret or ui.where(ui.focus or "")) if ui.typing else None
        scale = self.resolution.page_width / ui.rect.width
        caret = (spot.x * scale, spot.y * scale, spot.height * scale) if spot else (0.0, 0.0, 0.0)
        if caret != self._caret:
            self._caret = caret
            self._page.place_caret(*caret)

    def _dispatch(self, events: str) -> list[Event]:
        """Act on the JSON `events` in order. Returns the last ones as pygame events, for the next frame."""
        pending: list[Event] = []
        for raw in json.loads(events):
            self._needs_picture = True
            if raw["type"] in POINTER_EVENTS:
                pending += self._pointers.events(raw, self._surface.width / self.resolution.page_width)
                continue
            if raw["type"] == "pad":
                pending.append(pad_event(raw))
                continue
            if pending:
                self.app.frame(pending, 0, picture=False)
            pending = list(self._handle(raw))
        return pending

    def _handle(self, raw: PageEvent) -> Iterator[Event]:
        match raw["type"]:
            case "keydown":
                self._key_taken = self._press(raw)
            case "keyup":
                yield keyboard.key_event(raw)
            case "text":
                yield from keyboard.text_events(raw)
            case "composing":
                yield Event(pygame.TEXTEDITING, text=raw["text"])
            case "paste":
                self.host.clipboard = raw["text"]
                yield keyboard.press(pygame.K_v, pygame.KMOD_LCTRL)
            case "blur":
                self._pointers = Pointers(self._intended_touch)
                yield Event(pygame.WINDOWFOCUSLOST)
            case _:
                self.app.guarded(partial(self._handle_page_event, raw))

    def _press(self, raw: PageEvent) -> bool:
        event, ui = keyboard.key_event(raw), self.app.ui
        if chord_of(event) in keyboard.CHORDS_LEFT_TO_BROWSER and not raw["alt"]:
            return False
        shortcut, taken_before = keyboard.is_shortcut(raw), ui.keys_taken
        # A Mac reports no release of a key while Cmd is down.
        events = [event] if raw["repeat"] else [Event(pygame.KEYUP, event.dict), event]
        if event.unicode and not (shortcut or raw["typing"]):
            events.append(Event(pygame.TEXTINPUT, text=event.unicode))
        self.app.frame(events, 0, picture=False)
        if ui.keys_taken != taken_before:
            self._taken_keys.add(raw["code"])
        elif not raw["repeat"]:
            self._taken_keys.discard(raw["code"])
        if shortcut:
            return raw["code"] in self._taken_keys
        # What is typed in a field goes through the page's own, and comes back as text.
        return not (raw["typing"] and (event.unicode or not chord_of(event)))

    def _handle_page_event(self, raw: PageEvent) -> None:
        app = self.app
        match raw["type"]:
            case "address":
                self._follow_address(raw["text"])
            case "hidden":
                self.host.hidden = True
                app.keep_work()
                self._tell_platform(commit=True)
            case "shown":
                self.host.hidden = False
            case "fullscreen":
                app.fullscreen = self._fullscreen = raw["on"]
                if raw.get("refused"):
                    app.warn(_NO_FULLSCREEN)
            case kind if kind in _WARNINGS_BY_EVENT:
                app.warn(_WARNINGS_BY_EVENT[kind])
            case "chosen" if self.host.use_upload:
                self._show_any_error(partial(self._read_uploads, raw["listing"], self.host.use_upload))
            case "dropped" if not app.restricted:
                self._show_any_error(partial(self._read_uploads, raw["listing"], self._drop))
            case "uploaded":
                self._show_any_error(self._use_uploads)
            case _:
                self._take_answer(raw)

    def _take_answer(self, raw: PageEvent) -> None:
        """Pass on what came of something that the game asked the page to do."""
        match raw["type"]:
            case "platform" if self._platform_homework:
                self._platform_homework.take_results(raw["number"], raw["results"])
            case "copied":
                self.host.awaited_copies.popleft()(raw["worked"])
            case "shared":
                self.host.awaited_shares.popleft()(raw["outcome"])

    def _show_any_error(self, step: Callable[[], None]) -> None:
        try:
            step()
        except InputError as error:
            self.app.open(Message(self.app, "That cannot be opened", str(error)))

    def _read_uploads(self, listing: list[tuple[str, int]], use: hosts.FileUse) -> None:
        places = uploads.indexes_to_read(listing)
        unread = [listing[place][0] for place in sorted({*range(len(listing))} - {*places})]
        self._awaited_upload = [listing[place][0] for place in places], unread, use
        self._page.read_uploads(places)

    def _use_uploads(self) -> None:
        names, unread, use = self._awaited_upload
        files = {name: self._page.upload(index).to_bytes() for index, name in enumerate(names)}
        use(uploads.store_uploads(files, self.host.uploads, unread))

    def _drop(self, path: Path) -> None:
        self.app.frame([Event(pygame.DROPFILE, file=str(path))], 0, picture=False)


def _fragment_of(address: str) -> str:
    return "".join(address.partition("#")[1:])


def _names_exhibit(address: str) -> bool:
    return address.partition("#")[2] == _EXHIBIT
