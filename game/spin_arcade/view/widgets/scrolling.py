"""A column of content that scrolls when it does not fit."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from pygame import FRect

from ..boxes import GAP, Column
from ..canvas import BODY, SMALL
from ..input.hotspots import backing
from ..theme import Color
from ..ui import Ui

# Content is inset by this much, which leaves room for focus rings and the scroll bar.
MARGIN = 6
_WHEEL_STEP = 60


@dataclass
class _Scroll:
    offset: float = 0
    offset_at_press: float = 0
    focus: str | None = None


def label(
    ui: Ui,
    column: Column,
    text: str,
    size: float = BODY,
    color: Color | None = None,
    centred: bool = False,
    bold: bool = False,
) -> None:
    """Wrapped text as the next row of a column."""
    ui.paragraph(text, column.row(ui.text_height(text, column.width, size, bold)), size, color, centred, bold)


def note(ui: Ui, column: Column, text: str, color: Color | None = None) -> None:
    """A small, quiet `label`."""
    label(ui, column, text, SMALL, color or ui.theme.muted)


@contextmanager
def scroll_area(ui: Ui, widget_id: str, rect: FRect, gap: float = GAP) -> Iterator[Column]:
    """Fill the column that this yields. It scrolls by wheel, drag, Page keys and focus."""
    scroll = ui.recall(f"{widget_id}/scroll", _Scroll())
    column = Column(FRect(rect.left, rect.top - scroll.offset, rect.width, rect.height), gap)
    window = rect.inflate(2 * MARGIN, 2 * MARGIN)
    touch = ui.interact(backing(widget_id, window, drags=True))
    earlier = len(ui.widget_ids())
    with ui.clipped(window):
        yield column
    before, overflow = scroll.offset, max(0.0, column.height - rect.height - 0.5)
    if overflow and ui.enabled:
        _scroll_by_input(ui, widget_id, rect, scroll, touch.held)
        focused = ui.where(ui.focus or "")
        if focused and ui.show_focus and ui.focus != scroll.focus and ui.focus in ui.widget_ids()[earlier:]:
            scroll.offset += min(max(0, focused.bottom - rect.bottom), focused.top - rect.top)
        scroll.focus = ui.focus
    if overflow:
        _scroll_bar(ui, widget_id, rect, scroll, overflow)
    scroll.offset = min(overflow, max(0.0, scroll.offset))
    ui.awake |= scroll.offset != before


def _scroll_by_input(ui: Ui, widget_id: str, rect: FRect, scroll: _Scroll, held: bool) -> None:
    if rect.collidepoint(ui.pointer):
        scroll.offset -= ui.wheel() * _WHEEL_STEP
    if chord := ui.key("page up", "page down"):
        scroll.offset += rect.height * (0.8 if chord == "page down" else -0.8)
    pulled = ui.drag_start.y - ui.pointer.y
    if held:
        scroll.offset = scroll.offset_at_press + pulled
    elif not ui.holding:
        scroll.offset_at_press = scroll.offset
    elif not ui.holding.drags and rect.collidepoint(ui.drag_start) and abs(pulled) > 14:
        ui.take_over_drag(widget_id)


def _scroll_bar(ui: Ui, widget_id: str, rect: FRect, scroll: _Scroll, overflow: float) -> None:
    track = FRect(rect.right + MARGIN, rect.top, 5, rect.height)
    length = max(30.0, rect.height**2 / (rect.height + overflow))
    touch = ui.interact(backing(f"{widget_id}/bar", track.inflate(10, 0), drags=True))
    if touch.held:
        scroll.offset = overflow * (ui.pointer.y - rect.top - length / 2) / max(1.0, rect.height - length)
    top = rect.top + (rect.height - length) * min(1.0, max(0.0, scroll.offset / overflow))
    ui.box(track, ui.theme.raised, radius=3)
    color = ui.theme.accent if touch.hovered else ui.theme.muted
    ui.box(FRect(track.left, top, track.width, length), color, radius=3)
