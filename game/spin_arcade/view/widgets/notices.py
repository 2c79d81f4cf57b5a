"""Words that float over everything: tooltips and passing notices."""

from dataclasses import dataclass

from pygame import FRect

from ..canvas import BODY, SMALL
from ..keys import with_local_keys
from ..theme import Color, faded
from ..ui import Ui

_TIP_DELAY = 0.45
_MOST_NOTICES = 3


def _bubble(ui: Ui, text: str, size: float, widest: float) -> FRect:
    width = max(ui.text_width(line, size) for line in ui.wrap(text, widest, size)) + 2
    return FRect(0, 0, width + 28, ui.text_height(text, width, size) + 18)


def _draw_bubble(ui: Ui, rect: FRect, text: str, size: float, edge: Color) -> None:
    ui.glow(rect, faded((0, 0, 0), 0.5 if ui.theme.dark else 0.2), 14)
    ui.box(rect, ui.theme.raised, edge)
    ui.paragraph(text, rect.inflate(-28, -18), size)


def tooltip(ui: Ui) -> None:
    """Shows `ui.tip` once it has stayed the same for a moment."""
    text, waited = ui.recall("tooltip", ("", 0.0))
    waited = waited + min(ui.seconds, 0.1) if text == ui.tip else 0.0
    # After a click or a tap it would cover what that did, so it waits for the pointer to move on.
    clicked_at = ui.pointer.copy() if ui.released else ui.recall("tooltip/click", None)
    hushed = clicked_at is not None and clicked_at.distance_to(ui.pointer) < 12
    ui.remember("tooltip/click", clicked_at if hushed else None)
    if hushed and not (ui.typing or ui.show_focus):
        return
    ui.remember("tooltip", (ui.tip, waited))
    if ui.tip and waited < _TIP_DELAY:
        ui.awake = True
    elif ui.tip:
        about = ui.where(ui.focus or "") if ui.show_focus or ui.typing else ui.hovered and ui.hovered.rect
        if ui.tip_about:
            about = ui.tip_about
        elif not about or about.height > 160:
            about = FRect(ui.pointer, (0, 0)).inflate(40, 56)
        tip = with_local_keys(ui.tip)
        rect = _bubble(ui, tip, SMALL, 340)
        rect.midbottom = (about.centerx, about.top - 10)
        if rect.top < 4:
            rect.top = about.bottom + 10
        _draw_bubble(ui, rect.clamp(ui.rect.inflate(-12, -8)), tip, SMALL, ui.theme.border)


@dataclass
class Notice:
    text: str
    problem: bool
    age: float = 0.0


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
        """Problems stay, as does what was said just now about the leaving."""
        self.showing = [notice for notice in self.showing if notice.problem or not notice.age]

    def draw(self, ui: Ui) -> None:
        area = ui.notice_area
        top = area.top + 14
        for notice in self.showing:
            rect = _bubble(ui, notice.text, BODY, min(640, area.width - 52))
            rect.midtop = (area.centerx, ui.ease(f"notice/{notice.text}", top, start=top - 24))
            _draw_bubble(ui, rect, notice.text, BODY, ui.theme.bad if notice.problem else ui.theme.accent)
            top += rect.height + 8
