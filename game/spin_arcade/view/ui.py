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
from .theme import Color, Theme

T = TypeVar("T")

_DRAG_THRESHOLD = 7


@dataclass(frozen=True, slots=True)
class Touch:
    """What one widget is getting. `clicked` is also true for Enter while it has the focus."""

    hovered: bool = False
    pressed: bool = False
    held: bool = False
    dragging: bool = False
    released: bool = False
    clicked: bool = False
    focused: bool = False


@dataclass
class _Input:
    """The one event of this pass. Whoever acts on it clears it."""

    pressed: bool = False
    released: bool = False
    alternate: bool = False
    wheel: float = 0
    pinch: tuple[float, Vector2] | None = None
    press: Press = field(default_factory=Press)
    text: str = ""
    activate: str | None = None


@dataclass
class _Pointer:
    start: Vector2 = field(default_factory=Vector2)
    holding: str | None = None
    dragging: bool = False


class Ui(Canvas):
    """What a screen's `draw` is given: it paints on `surface` and hands out the current input."""

    def __init__(self, surface: Surface, theme: Theme) -> None:
        super().__init__(surface, theme)
        self.pointer = Vector2(-1, -1)
        self.shift = False
        self.keyboard = Keyboard()
        self.keys_taken = 0  # a page leaves to the browser any shortcut that does not raise this
        self.composing = ""  # what an input method has put together and not yet entered
        self.caret: FRect | None = None  # an input method shows its choices beside this
        self.calm = False
        self.focus: str | None = None
        self.show_focus = False
        self.screen_keyboard = False
        self.awake = False
        self.seconds = 0.0
        self.hotspots: dict[str, Hotspot] = {}
        self.hovered: Hotspot | None = None
        self.injected: list[Event] = []
        self.said: list[str] = []  # this pass's words for a screen reader
        self.written: list[
            tuple[str, FRect]
        ] = []  # this pass's live text, from which controls get their names
        self.greyed: list[FRect] = []  # this pass's buttons that cannot be pressed
        self.tip = ""
        self.tip_about: FRect | None = None  # what the tip must not cover, if not the hovered widget
        self.notice_area = FRect()  # a screen narrows it to keep notices off its banner and panels
        self.cursor = pygame.SYSTEM_CURSOR_ARROW
        self._time = 0.0
        self.enabled = True
        self._input = _Input()
        self._key_types = True  # false while the key that is down is a shortcut, whose letter is not text
        self._key_has_letter = False
        self._press = _Pointer()
        self._registered: dict[str, Hotspot] = {}
        self._memory: dict[str, Any] = {}
        self._remembered: dict[str, Any] = {}

    def begin(self, event: Event | None, seconds: float = 0) -> None:
        """Start a pass: unseen for an event, or the picture when there is none."""
        self.visible, self.seconds, self.clip_rect = event is None, seconds, self.rect
        self.surface.set_clip(None if self.visible else (0, 0, 0, 0))
        self._time += seconds
        self._registered, self._remembered, self.tip_about, self.caret = {}, {}, None, None
        self.said, self.written, self.greyed = [], [], []
        self.notice_area, self.keep_clear = self.rect.move(0, 60), []
        self._input = _Input(activate=self._input.activate)
        self.tip, self.cursor, self.awake = "", pygame.SYSTEM_CURSOR_ARROW, False
        if event and hasattr(event, "pos"):
            self.pointer = Vector2(event.pos) / self.scale
        under = (spot for spot in reversed(self.hotspots.values()) if spot.reach.collidepoint(self.pointer))
        self.hovered = next(under, None)
        self._key_has_letter = False
        if event:
            self._read(event)

    def end(self) -> None:
        self.surface.set_clip(None)
        self.hotspots, self._memory = self._registered, self._remembered
        chord, self._input.activate = self._input.press.chord, None
        if self._input.released:
            self._press = _Pointer()
        if chord in ("tab", "shift+tab"):
            self.move_focus(next_in_order(self.hotspots, self.focus, backwards=chord != "tab"))
        elif chord in ARROWS:
            self.move_focus(neighbour(self.hotspots, self.focus, ARROWS[chord]))
        elif chord == "space" and self.show_focus:
            self._input.activate = self.focus

    def _read(self, event: Event) -> None:
        press = self._press
        if event.type == pygame.MOUSEMOTION and press.holding:
            press.dragging |= self.pointer.distance_to(press.start) > _DRAG_THRESHOLD
        elif event.type == pygame.MOUSEBUTTONDOWN and event.button == pygame.BUTTON_LEFT:
            self._press = _Pointer(self.pointer.copy(), self.hovered.id if self.hovered else None)
            self._input.pressed, self.show_focus = True, False
            self.composing, self._key_types = "", True
            if not (self.hovered and self.hovered.keeps_focus):
                self.focus = self._press.holding
                self.screen_keyboard |= getattr(event, "touch", False)
        elif event.type == pygame.MOUSEBUTTONDOWN and event.button == pygame.BUTTON_RIGHT:
            self._input.alternate = True
        elif event.type == pygame.MOUSEBUTTONUP and event.button == pygame.BUTTON_LEFT:
            self._input.released = True
        elif event.type == pygame.MOUSEWHEEL:
            self._input.wheel = event.y
        elif event.type == pygame.MULTIGESTURE and hasattr(event, "zoom"):
            self._input.pinch = (event.zoom, event.slide / self.scale)
        elif event.type == pygame.TEXTINPUT:
            self._input.text, self.composing = event.text if self._key_types else "", ""
        elif event.type == pygame.TEXTEDITING:
            self.composing = event.text
        elif event.type in (pygame.KEYDOWN, pygame.KEYUP):
            self._read_key(event)
        elif event.type == pygame.WINDOWFOCUSLOST:
            self._press, self.shift = _Pointer(), False
            self.keyboard, self.composing = Keyboard(), ""
        elif event.type == pygame.WINDOWLEAVE and not press.holding:
            self.pointer = Vector2(-1, -1)

    def _read_key(self, event: Event) -> None:
        self.shift = bool(event.mod & pygame.KMOD_SHIFT)
        if event.type == pygame.KEYUP:
            self.keyboard.release(event)
            self._key_types = True
            return
        press = self.keyboard.press(event, self.typing)
        if not press.repeated:
            # Under a Russian layout, Ctrl+S also sends the letter on that key as text.
            self._key_types = not press.chord.startswith("ctrl+")
            self._key_has_letter = bool(getattr(event, "unicode", ""))
        # Enter, Escape and the arrows belong to an input method until it has finished.
        if not (self.composing and self.typing):
            self._input.press = press

    def say(self, *texts: str) -> None:
        """Mark `texts` as worth reading aloud. Call it in every pass: each is read once, when it appears."""
        self.said += texts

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
        if self.enabled:
            self.written.append((text, rect))
        return rect

    def interact(self, spot: Hotspot) -> Touch:
        """Register a place that answers the player. Later ones lie on top of earlier ones."""
        if not self.enabled:
            return Touch()
        spot.reach = spot.rect.clip(self.clip_rect) if spot.pointable else FRect()
        self._registered[spot.id] = spot
        now, press = self._input, self._press
        over = self.hovered is not None and self.hovered.id == spot.id
        mine = press.holding == spot.id
        focused = self.focus == spot.id and spot.focusable
        if not (over or mine or focused):
            return Touch()
        hovered = over and (mine or not press.holding)
        if hovered:
            self.cursor = spot.cursor
        if (hovered and not mine and not self.show_focus) or (focused and self.show_focus):
            self.tip = spot.tip
        entered = focused and (
            now.activate == spot.id or (self.show_focus and bool(self.key("return", typing=True)))
        )
        tapped = mine and now.released and over and not (spot.drags and press.dragging)
        held = mine and not now.released
        return Touch(
            hovered,
            mine and now.pressed,
            held,
            mine and press.dragging,
            mine and now.released,
            entered or tapped,
            focused,
        )

    @contextmanager
    def inert(self, inert: bool = True) -> Iterator[None]:
        """Widgets drawn inside get no input."""
        outer, self.enabled = self.enabled, self.enabled and not inert
        try:
            yield
        finally:
            self.enabled = outer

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
        spot = self._registered.get(self.focus or "") or self.hotspots.get(self.focus or "")
        return spot is not None and spot.takes_text

    @property
    def enter_is_spoken_for(self) -> bool:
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
        """Take this pass's wheel movement; up is positive. Check first that the pointer is over you."""
        return self._take("wheel", 0.0)

    def pinch(self) -> tuple[float, Vector2] | None:
        """Take this pass's pinch about the pointer: the factor by which it grew, and how far it slid."""
        return self._take("pinch", None)

    def right_clicked(self) -> bool:
        return self._take("alternate", False)

    def _take(self, name: str, nothing: T) -> T:
        if not self.enabled:
            return nothing
        value: T = getattr(self._input, name)
        setattr(self._input, name, nothing)
        return value

    def drop_input(self) -> None:
        """The screen has changed: what is left of this event must not act on the new one."""
        self._input, self._press, self.composing = _Input(), _Pointer(), ""
        self._key_types &= not self._key_has_letter

    def drop_key(self, unless: str) -> None:
        if self._input.press.chord != unless:
            self._input.press = Press()

    def move_focus(self, widget_id: str | None) -> None:
        if widget_id:
            self.focus, self.show_focus = widget_id, True

    def widget_ids(self) -> list[str]:
        """The widgets drawn so far in this pass, in order."""
        return list(self._registered)

    @property
    def drawn(self) -> list[Hotspot]:
        """The places that have been registered so far in this pass."""
        return list(self._registered.values())

    def where(self, widget_id: str) -> FRect | None:
        spot = self._registered.get(widget_id) or self.hotspots.get(widget_id)
        return spot.rect if spot else None

    def recall(self, key: str, fresh: T) -> T:
        """A widget's own state. It is forgotten after a pass that does not ask for it."""
        value: T = self._remembered.setdefault(key, self._memory.get(key, fresh))
        return value

    def remember(self, key: str, value: object) -> None:
        self._remembered[key] = value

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
