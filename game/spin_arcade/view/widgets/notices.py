"""Words that float over everything: tooltips and passing notices."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from pygame import FRect

from ..boxes import overlap_area
from ..canvas import BODY, SMALL
from ..input.keys import with_local_keys
from ..theme import Color, faded
from ..ui import Ui

_TIP_DELAY = 0.45
_MOST_NOTICES = 3
_WIDEST = 640
_CAPTION_ROOM = 28  # above and below a device
_SEARCH_STEP = 24
_SHORTCUT = re.compile(r" \([^()]+\)$")


def _bubble_rect(ui: Ui, text: str, size: float, widest: float) -> FRect:
    width = max(ui.text_width(line, size) for line in ui.wrap(text, widest, size)) + 2
    return FRect(0, 0, width + 28, ui.text_height(text, width, size) + 18)


def _draw_bubble(ui: Ui, rect: FRect, text: str, size: float, edge: Color) -> None:
    ui.glow(rect, faded((0, 0, 0), 0.5 if ui.theme.dark else 0.2), 14)
    ui.box(rect, ui.theme.raised, edge)
    ui.paragraph(text, rect.inflate(-28, -18), size)


def tooltip(ui: Ui, keys: bool) -> None:
    """Shows `ui.tip` once it has stayed the same for a moment. Without `keys`, its shortcut is left off."""
    text, waited = ui.recall("tooltip", ("", 0.0))
    waited = waited + min(ui.seconds, 0.1) if text == ui.tip else 0.0
    # After a click or a tap it would cover what that did, so it waits for the pointer to move on.
    clicked_at = ui.pointer.copy() if ui.released else ui.recall("tooltip/click", None)
    near_click = clicked_at is not None and clicked_at.distance_to(ui.pointer) < 12
    ui.remember("tooltip/click", clicked_at if near_click else None)
    if near_click and not (ui.typing or ui.show_focus):
        return
    ui.remember("tooltip", (ui.tip, waited))
    if ui.tip and waited < _TIP_DELAY:
        ui.awake = True
    elif ui.tip:
        tip = with_local_keys(ui.tip) if keys else _SHORTCUT.sub("", ui.tip)
        rect, subject = _bubble_rect(ui, tip, SMALL, 340), ui.tip_subject or _tip_subject(ui)
        rect.midbottom = (subject.centerx, subject.top - 10)
        if rect.top < 4:
            rect.top = subject.bottom + 10
        _draw_bubble(ui, rect.clamp(ui.rect.inflate(-12, -8)), tip, SMALL, ui.theme.border)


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


class Notices:
    """The latest few notices. Adding one that is showing already renews it."""

    def __init__(self) -> None:
        self.showing: list[Notice] = []

    def add(self, text: str, problem: bool) -> None:
        others = [notice for notice in self.showing if notice.text != text]
        self.showing = [*others, Notice(text, problem)][-_MOST_NOTICES:]

    def update(self, seconds: float) -> None:
        for notice in self.showing:
            notice.age += seconds
        self.showing = [
            notice for notice in self.showing if notice.age < min(14, 2.2 + len(notice.text) / 18)
        ]

    def leave_scene(self) -> None:
        """Drop the notices of a scene that is being left, except problems and those added in this frame."""
        self.showing = [notice for notice in self.showing if notice.problem or not notice.age]

    def draw(self, ui: Ui) -> None:
        if not ui.visible:
            return
        taken = [rect for rect in ui.keep_clear if rect]
        for notice in self.showing:
            notice.place = rect = _free_place(ui, notice, taken)
            taken.append(rect)
            _draw_bubble(ui, rect, notice.text, BODY, ui.theme.bad if notice.problem else ui.theme.accent)


def _free_place(ui: Ui, notice: Notice, taken: list[FRect]) -> FRect:
    """The notice's present place if that is still free, or else the first that covers nothing."""
    area = ui.notice_area.clip(ui.rect)
    usual = _bubble_rect(ui, notice.text, BODY, min(_WIDEST, area.width - 52))
    wide = _bubble_rect(ui, notice.text, BODY, ui.rect.width - 52)
    old = notice.place
    if old and old.size in (usual.size, wide.size) and ui.rect.contains(old) and old.collidelist(taken) < 0:
        return old
    with_captions = [rect.inflate(12, 2 * _CAPTION_ROOM) for rect in taken]
    inner, screen = area.inflate(-16, -16), ui.rect.inflate(-8, -8)
    attempts = (usual, inner, with_captions), (usual, inner, taken), (wide, screen, taken)
    for shape, room, obstacles in attempts:
        for rect in _candidate_places(shape, room):
            if rect.collidelist(obstacles) < 0:
                return rect
    return min(_candidate_places(wide, screen), key=lambda rect: overlap_area(rect, taken), default=wide)


def _candidate_places(shape: FRect, room: FRect) -> Iterator[FRect]:
    """Places for `shape`, down the middle of `room` and then down each side."""
    spare = int(room.height - shape.height)
    for left in (room.centerx - shape.width / 2, room.left, room.right - shape.width):
        for down in (*range(0, spare, _SEARCH_STEP), spare) if spare >= 0 else ():
            yield FRect((left, room.top + down), shape.size)
