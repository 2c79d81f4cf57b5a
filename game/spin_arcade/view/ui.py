"""The immediate-mode core: a canvas that also knows what the player is doing.

A screen is one function that draws itself and asks, widget by widget, what happened. It runs
once unseen for each input event, then once for the picture. Widgets are told apart by string ids.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeVar

import pygame
from pygame import FRect, Surface, Vector2
from pygame.event import Event

from .canvas import BODY, Canvas, Place
from .input.hotspots import Hotspot, neighbour, next_in_order
from .input.keys import ARROWS, Keyboard, Press, reaches_past_typing
from .input.pads import Pads
from .theme import Color, Theme

T = TypeVar("T")

_DRAG_THRESHOLD = 7
_MOUSE_EVENTS = (pygame.MOUSEMOTION, pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP, pygame.MOUSEWHEEL)


@dataclass(frozen=True, slots=True)
class Touch:
    """What the player is doing to one widget. `clicked` is also true for Enter while it has the focus."""

    hovered: bool = False
    pressed: bool = False
    held: bool = False
    dragging: bool = False
    released: bool = False
    clicked: bool = False
    focused: bool = False


_UNTOUCHED = Touch()


@dataclass
class Callout:
    """Words that show at once beside their `subject`, as during a drag. `place` is where they were drawn."""

    text: str
    subject: FRect
    color: Color
    size: float = BODY
    place: FRect | None = None


@dataclass
class _PassInput:
    """The one event of this pass. Whoever acts on it clears it."""

    pressed: bool = False
    released: bool = False
    right_clicked: bool = False
    wheel: float = 0
    pinch: tuple[float, Vector2] | None = None
    press: Press = field(default_factory=Press)
    text: str = ""
    activate: str | None = None  # the id of a widget that Space presses in the next pass


@dataclass
class _PointerPress:
    start: Vector2 = field(default_factory=Vector2)
    holding: str | None = None  # the id of the widget that was pressed
    dragging: bool = False


class Ui(Canvas):
    """What a screen's `draw` is given: it paints on `surface` and hands out the current input."""

    def __init__(self, surface: Surface, theme: Theme) -> None:
        super().__init__(surface, theme)
        self.pointer = Vector2(-1, -1)
        self.shift = False
        self.keyboard = Keyboard()
        self.pads = Pads()
        self.pad_index: int | None = None  # the gamepad that pressed this pass's key
        self.keys_taken = 0  # a shortcut that does not raise this count is left to the browser
        self.composing = ""  # what an input method has put together and not yet entered
        self.caret: FRect | None = None  # an input method shows its choices beside this
        self.calm = False  # the player has asked for reduced motion
        self.focus: str | None = None
        self.show_focus = False
        self.screen_keyboard = False
        self.awake = False  # something is moving, so another frame must be drawn
        self.seconds = 0.0
        self.hotspots: dict[str, Hotspot] = {}
        self.hovered: Hotspot | None = None
        self.injected: list[Event] = []  # made by widgets, and handled next as if the player had sent them
        self.said: list[str] = []  # this pass's words for a screen reader
        self.written: list[tuple[str, FRect]] = []  # this pass's text, from which controls get their names
        self.disabled_buttons: list[FRect] = []  # in this pass
        self.button_keys: dict[str, tuple[str, str]] = {}  # the last pass's buttons by id: key and text
        self.painted_text: list[FRect] = []  # in this pass; floating words keep off it
        self.callout: Callout | None = None
        self.tip = ""
        self.tip_place: FRect | None = None  # where this pass drew the tip
        self.tip_subject: FRect | None = None  # what the tip must not cover, if not the hovered widget
        self.notice_area = FRect()  # notices stand as near the middle of its top as there is room
        self.cursor = pygame.SYSTEM_CURSOR_ARROW
        self._time = 0.0
        self.enabled = True
        self._folded = False
        self._input = _PassInput()
        self._accepts_text = True  # false while the key that is down is a shortcut, whose letter is not text
        self._key_has_letter = False
        self._press = _PointerPress()
        self._new_hotspots: dict[str, Hotspot] = {}
        self._new_button_keys: dict[str, tuple[str, str]] = {}
        self._memory: dict[str, Any] = {}
        self._new_memory: dict[str, Any] = {}

    def begin(self, event: Event | None, seconds: float = 0) -> None:
        """Start a pass: unseen for an event, or the picture when there is none."""
        self.visible, self.seconds, self.clip_rect = event is None, seconds, self.rect
        self.surface.set_clip(None if self.visible else (0, 0, 0, 0))
        self._time += seconds
        self._new_hotspots, self._new_memory, self.tip_subject, self.caret = {}, {}, None, None
        self.said, self.written, self.disabled_buttons, self._new_button_keys = [], [], [], {}
        self.notice_area, self.keep_clear = self.rect.move(0, 60), []
        self.painted_text, self.callout, self.tip_place = [], None, None
        self._input = _PassInput(activate=self._input.activate)
        self.tip, self.cursor, self.awake = "", pygame.SYSTEM_CURSOR_ARROW, False
        if event and hasattr(event, "pos"):
            self.pointer = Vector2(event.pos) / self.scale
        under = (spot for spot in reversed(self.hotspots.values()) if spot.reach.collidepoint(self.pointer))
        self.hovered = next(under, None)
        self._key_has_letter, self.pad_index = False, getattr(event, "pad_index", None)
        if event:
            self._read(event)

    def end(self) -> None:
        self.surface.set_clip(None)
        self.hotspots, self._memory = self._new_hotspots, self._new_memory
        self.button_keys = self._new_button_keys
        chord, self._input.activate = self._input.press.chord, None
        if self._input.released:
            self._press = _PointerPress()
        if chord in ("tab", "shift+tab"):
            self.move_focus(next_in_order(self.hotspots, self.focus, backwards=chord != "tab"))
        elif chord in ARROWS:
            self.move_focus(neighbour(self.hotspots, self.focus, ARROWS[chord]))
        elif chord == "space" and self.show_focus:
            self._input.activate = self.focus

    def _read(self, event: Event) -> None:
        if event.type in _MOUSE_EVENTS:
            self._read_mouse(event)
        elif event.type == pygame.MULTIGESTURE and hasattr(event, "zoom"):
            self._input.pinch = (event.zoom, event.slide / self.scale)
        elif event.type == pygame.TEXTINPUT:
            self._input.text, self.composing = event.text if self._accepts_text else "", ""
        elif event.type == pygame.TEXTEDITING:
            self.composing = event.text
        elif event.type in (pygame.KEYDOWN, pygame.KEYUP):
            self._read_key(event)
        elif event.type == pygame.WINDOWFOCUSLOST:
            self._press, self.shift = _PointerPress(), False
            self.keyboard, self.composing = Keyboard(), ""
        elif event.type == pygame.WINDOWLEAVE and not self._press.holding:
            self.pointer = Vector2(-1, -1)

    def _read_mouse(self, event: Event) -> None:
        if event.type == pygame.MOUSEMOTION and self._press.holding:
            self._press.dragging |= self.pointer.distance_to(self._press.start) > _DRAG_THRESHOLD
        elif event.type == pygame.MOUSEBUTTONDOWN and event.button == pygame.BUTTON_LEFT:
            self._press = _PointerPress(self.pointer.copy(), self.hovered.id if self.hovered else None)
            self._input.pressed, self.show_focus = True, False
            self.composing, self._accepts_text = "", True
            if not (self.hovered and self.hovered.keeps_focus):
                self.focus = self._press.holding
                self.screen_keyboard |= getattr(event, "touch", False)
        elif event.type == pygame.MOUSEBUTTONDOWN and event.button == pygame.BUTTON_RIGHT:
            self._input.right_clicked = True
        elif event.type == pygame.MOUSEBUTTONUP and event.button == pygame.BUTTON_LEFT:
            self._input.released = True
        elif event.type == pygame.MOUSEWHEEL:
            self._input.wheel = event.y

    def _read_key(self, event: Event) -> None:
        self.shift = bool(event.mod & pygame.KMOD_SHIFT)
        if event.type == pygame.KEYUP:
            self.keyboard.release(event)
            self._accepts_text = True
            return
        press = self.keyboard.press(event, self.typing)
        if self.pad_index is not None:
            press = press._replace(repeated=event.pad_repeated)
        if not press.repeated:
            # Under a Russian layout, Ctrl+S also sends the letter on that key as text.
            self._accepts_text = not press.chord.startswith("ctrl+")
            self._key_has_letter = bool(getattr(event, "unicode", ""))
        # Enter, Escape and the arrows belong to an input method until it has finished.
        if not (self.composing and self.typing):
            self._input.press = press

    def say(self, *texts: str) -> None:
        """Mark `texts` as worth reading aloud. Call it in every pass: each is read once, when it appears."""
        self.said += texts

    def list_button(self, widget_id: str, key: str, text: str) -> None:
        """Note a button for Help, which lists the keys of the screen under it."""
        self._new_button_keys[widget_id] = key, text

    def text(
        self,
        text: str,
        at: Place | FRect,
        size: float = BODY,
        color: Color | None = None,
        anchor: str = "center",
        bold: bool = False,
        width: float | None = None,
    ) -> FRect:
        rect = super().text(text, at, size, color, anchor, bold, width)
        if self.enabled and not self._folded:
            self.written.append((text, rect))
        if self.visible:
            self.painted_text.append(rect.clip(self.clip_rect))
        return rect

    def interact(self, spot: Hotspot) -> Touch:
        """Register a place that takes input, on top of earlier ones, and return what is done to it."""
        if not self.enabled or self._folded:
            return _UNTOUCHED
        spot.reach = spot.rect.clip(self.clip_rect) if spot.pointable else FRect()
        self._new_hotspots[spot.id] = spot
        over = self.hovered is not None and self.hovered.id == spot.id
        grabbed = self._press.holding == spot.id
        focused = self.focus == spot.id and spot.focusable
        return self._touch(spot, over, grabbed, focused) if over or grabbed or focused else _UNTOUCHED

    def _touch(self, spot: Hotspot, over: bool, grabbed: bool, focused: bool) -> Touch:
        now, dragging = self._input, self._press.dragging
        hovered = over and (grabbed or not self._press.holding)
        if hovered:
            self.cursor = spot.cursor
        shows_tip = focused if self.show_focus else hovered and not grabbed
        if shows_tip:
            self.tip = spot.tip
        entered = focused and (
            now.activate == spot.id or (self.show_focus and bool(self.key("return", typing=True)))
        )
        if not grabbed:
            return Touch(hovered, clicked=entered, focused=focused)
        clicked = entered or (now.released and over and not (spot.drags and dragging))
        return Touch(hovered, now.pressed, not now.released, dragging, now.released, clicked, focused)

    @contextmanager
    def inert(self, inert: bool = True) -> Iterator[None]:
        """Widgets drawn inside get no input."""
        outer, self.enabled = self.enabled, self.enabled and not inert
        try:
            yield
        finally:
            self.enabled = outer

    @contextmanager
    def folded(self, folded: bool = True) -> Iterator[None]:
        """Widgets drawn inside are neither seen nor touched, but their keys work."""
        outer = self._folded, self.visible
        self._folded, self.visible = self._folded or folded, self.visible and not folded
        try:
            yield
        finally:
            self._folded, self.visible = outer

    def cover(self, rect: FRect) -> None:
        """Note that an overlay has hidden `rect`, so that floating words need not avoid what lay there."""
        self.keep_clear = [area for area in self.keep_clear if not rect.contains(area)]
        self.painted_text = [area for area in self.painted_text if not rect.contains(area)]
        self.callout = None

    @property
    def holding(self) -> Hotspot | None:
        """The widget on which the pointer is held down."""
        return self.hotspots.get(self._press.holding or "")

    @property
    def released(self) -> bool:
        return self._input.released

    @property
    def drag_start(self) -> Vector2:
        return self._press.start

    def take_over_drag(self, widget_id: str) -> None:
        self._press.holding = widget_id

    @property
    def typing(self) -> bool:
        spot = self._new_hotspots.get(self.focus or "") or self.hotspots.get(self.focus or "")
        return spot is not None and spot.takes_text

    @property
    def focused_control_takes_enter(self) -> bool:
        """Whether Enter belongs to the control with the focus ring. A slider has no use for it."""
        spot = self.hotspots.get(self.focus or "")
        return bool(self.show_focus and spot and spot.focusable and not spot.drags)

    def key(self, *chords: str, typing: bool = False, once: bool = False) -> str:
        """Take this pass's key press if it is one of these, such as "space" or "ctrl+z"; else "".

        While a text field has the focus, only a caller that passes `typing` gets its keys.
        Keys that move or step repeat while they are held, unless the caller passes `once`.
        """
        press = self._input.press
        chord = press.chord if press.chord in chords else press.digit
        if not (self.enabled and chord and chord in chords) or (once and press.repeated):
            return ""
        if self.typing and not typing and not reaches_past_typing(chord):
            return ""
        self._input.press = Press()
        self.keys_taken += 1
        return chord

    @property
    def pressed_anything(self) -> bool:
        """Whether this pass is a press of the pointer or of any key."""
        press = self._input.press
        return self.enabled and (self._input.pressed or (bool(press.chord) and not press.repeated))

    def typed(self) -> str:
        return self._take("text", "")

    def wheel(self) -> float:
        """Take this pass's wheel movement; up is positive. Call it only for the widget under the pointer."""
        return self._take("wheel", 0.0)

    def pinch(self) -> tuple[float, Vector2] | None:
        """Take this pass's pinch about the pointer: the factor by which it grew, and how far it slid."""
        return self._take("pinch", None)

    def right_clicked(self) -> bool:
        return self._take("right_clicked", False)

    def _take(self, name: str, nothing: T) -> T:
        if not self.enabled:
            return nothing
        value: T = getattr(self._input, name)
        setattr(self._input, name, nothing)
        return value

    def drop_input(self) -> None:
        """Discard what is left of this event, so that it does not act on a screen that has just changed."""
        self._input, self._press, self.composing = _PassInput(), _PointerPress(), ""
        self._accepts_text &= not self._key_has_letter

    def drop_key(self, unless: str) -> None:
        if self._input.press.chord != unless:
            self._input.press = Press()

    def move_focus(self, widget_id: str | None) -> None:
        if widget_id:
            self.focus, self.show_focus = widget_id, True

    def widget_ids(self) -> list[str]:
        """The widgets drawn so far in this pass, in order."""
        return list(self._new_hotspots)

    @property
    def drawn(self) -> list[Hotspot]:
        """The places that have been registered so far in this pass."""
        return list(self._new_hotspots.values())

    def where(self, widget_id: str) -> FRect | None:
        spot = self._new_hotspots.get(widget_id) or self.hotspots.get(widget_id)
        return spot.rect if spot else None

    def recall(self, key: str, fresh: T) -> T:
        """The widget state kept under `key`, or else `fresh`. A pass that does not ask for it forgets it."""
        value: T = self._new_memory.setdefault(key, self._memory.get(key, fresh))
        return value

    def remember(self, key: str, value: object) -> None:
        self._new_memory[key] = value

    def ease(self, key: str, target: float, start: float | None = None, speed: float = 14) -> float:
        """A value that glides to its target, from `start` when first asked for."""
        value = self.recall(key, target if start is None else start)
        value += (target - value) * (1 - math.exp(-speed * min(self.seconds, 1 / 30)))
        if self.calm or abs(target - value) < 0.004:
            value = target
        self.awake |= value != target
        self.remember(key, value)
        return value

    @property
    def clock(self) -> float:
        """Seconds, for looping decoration. Reading it keeps frames coming; reduced motion stops it."""
        self.awake |= not self.calm
        return 0.0 if self.calm else self._time
