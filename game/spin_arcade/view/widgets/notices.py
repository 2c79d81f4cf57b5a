"""Words that float over a screen: callouts, tooltips and passing notices. They cover nothing needed."""

import re
from dataclasses import dataclass

from pygame import FRect

from ..canvas import BODY, SMALL
from ..input.keys import with_local_keys
from ..theme import Color, faded
from ..ui import Ui
from .clear_places import Obstacles, Placement, clearest_place, obstacles_on

_TIP_DELAY = 0.45
_MOST_NOTICES = 3
_TIP_WIDTHS, _NOTICE_WIDTHS = (340, 200), (640, 340)
_PADDING = (28, 18)
_SHORTCUT = re.compile(r" \([^()]+\)$")


def _bubble_size(ui: Ui, text: str, size: float, widest: float) -> tuple[float, float]:
    width = max(ui.text_width(line, size) for line in ui.wrap(text, widest, size)) + 2
    return width + _PADDING[0], ui.text_height(text, width, size) + _PADDING[1]


def _draw_bubble(ui: Ui, rect: FRect, text: str, size: float, edge: Color) -> None:
    ui.glow(rect, faded((0, 0, 0), 0.5 if ui.theme.dark else 0.2), 14)
    ui.box(rect, ui.theme.raised, edge)
    ui.paragraph(text, rect.inflate(-_PADDING[0], -_PADDING[1]), size)
    ui.keep_clear.append(rect)


def _place_bubble(
    ui: Ui, text: str, size: float, widths: tuple[float, ...], near: FRect, obstacles: Obstacles
) -> Placement:
    """A place at one of the usual `widths` or, if each would cover something, as wide as the screen."""
    room = ui.rect.inflate(-8, -8)
    widest = room.width - _PADDING[0] - 2
    for attempt in (widths, (*widths, widest)):
        sizes = dict.fromkeys(_bubble_size(ui, text, size, min(width, widest)) for width in attempt)
        placement = clearest_place(sizes, near, room, obstacles)
        if not placement.covered:
            break
    return placement


def _is_still_clear(ui: Ui, place: FRect, text: str, size: float, obstacles: Obstacles) -> bool:
    height = ui.text_height(text, place.width - _PADDING[0], size) + _PADDING[1]
    fits = abs(height - place.height) < 0.1 and ui.rect.contains(place)
    return fits and place.collidelist(obstacles.needed) < 0


def _float_beside(ui: Ui, text: str, size: float, edge: Color, subject: FRect, old: FRect | None) -> FRect:
    """Draw `text` near its `subject`, or at its `old` place if that is still clear. Returns the place."""
    obstacles = obstacles_on(ui)
    obstacles.needed.append(subject)
    if not (old and _is_still_clear(ui, old, text, size, obstacles)):
        old = _place_bubble(ui, text, size, _TIP_WIDTHS, subject, obstacles).rect
    _draw_bubble(ui, old, text, size, edge)
    return old


def tooltip(ui: Ui, keys: bool) -> None:
    """Shows `ui.callout` at once, and `ui.tip` once it has stayed the same for a moment.

    Without `keys`, the tip's shortcut is left off.
    """
    if (callout := ui.callout) and ui.visible:
        callout.place = _float_beside(ui, callout.text, callout.size, callout.color, callout.subject, None)
    text, waited, place = ui.recall("tooltip", ("", 0.0, FRect()))
    waited, place = (waited + min(ui.seconds, 0.1), place) if text == ui.tip else (0.0, FRect())
    # After a click or a tap it would cover what that did, so it waits for the pointer to move on.
    clicked_at = ui.pointer.copy() if ui.released else ui.recall("tooltip/click", None)
    near_click = clicked_at is not None and clicked_at.distance_to(ui.pointer) < 12
    ui.remember("tooltip/click", clicked_at if near_click else None)
    if near_click and not (ui.typing or ui.show_focus):
        return
    subject = ui.tip_subject or _tip_subject(ui)
    if not ui.recall("tooltip/subject", subject).inflate(80, 80).collidepoint(subject.center):
        place = FRect()
    if ui.tip and waited < _TIP_DELAY:
        ui.awake = True
    elif ui.tip and ui.visible:
        tip = with_local_keys(ui.tip) if keys else _SHORTCUT.sub("", ui.tip)
        if not place:
            ui.remember("tooltip/subject", subject)
        place = ui.tip_place = _float_beside(ui, tip, SMALL, ui.theme.border, subject, place)
    ui.remember("tooltip", (ui.tip, waited, place))


def _tip_subject(ui: Ui) -> FRect:
    """The widget that the tip is about, or the area round the pointer if that widget is tall."""
    of_field = ui.typing and not (ui.hovered and ui.hovered.tip == ui.tip)
    widget = ui.where(ui.focus or "") if ui.show_focus or of_field else ui.hovered and ui.hovered.rect
    return widget if widget and widget.height <= 160 else FRect(ui.pointer, (0, 0)).inflate(40, 56)


@dataclass
class Notice:
    text: str
    problem: bool
    age: float = 0.0
    place: FRect | None = None
    waiting: bool = False  # for another notice to leave it room


class Notices:
    """The latest few notices. Adding one that is showing already renews it."""

    def __init__(self) -> None:
        self.showing: list[Notice] = []

    def add(self, text: str, problem: bool) -> None:
        others = [notice for notice in self.showing if notice.text != text]
        self.showing = [*others, Notice(text, problem)][-_MOST_NOTICES:]

    def update(self, seconds: float) -> None:
        for notice in self.showing:
            notice.age += 0 if notice.waiting else seconds
        self.showing = [
            notice for notice in self.showing if notice.age < min(14, 2.2 + len(notice.text) / 18)
        ]

    def leave_scene(self) -> None:
        """Drop the notices of a scene that is being left, except problems and those added in this frame."""
        self.showing = [
            notice for notice in self.showing if notice.problem or not (notice.age or notice.waiting)
        ]

    def draw(self, ui: Ui) -> None:
        if not (ui.visible and self.showing):
            return
        obstacles, area = obstacles_on(ui), ui.notice_area.clip(ui.rect)
        usual = FRect(area.centerx, area.top + 30, 0, 0)
        for notice in self.showing:
            place = notice.place
            if not (place and _is_still_clear(ui, place, notice.text, BODY, obstacles)):
                covered, _, place = _place_bubble(ui, notice.text, BODY, _NOTICE_WIDTHS, usual, obstacles)
                if covered and notice is not self.showing[0]:
                    place = None
            notice.place, notice.waiting = place, not place
            if place:
                obstacles.needed.append(place)
                _draw_bubble(
                    ui, place, notice.text, BODY, ui.theme.bad if notice.problem else ui.theme.accent
                )
