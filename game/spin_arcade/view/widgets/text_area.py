"""Typing a few sentences."""

from typing import NamedTuple

import pygame
from pygame import FRect

from ..boxes import Column
from ..input.hotspots import Hotspot
from ..text.bidi import direction_mark, reads_leftwards
from ..theme import mix
from ..ui import Ui
from .fields import Caret, apply_typing, caret_stops, draw_caret, draw_edited_line, with_composition

_PADDING = 10
_MOST_LETTERS = 400


class _WrappedLine(NamedTuple):
    """The caret's index less `start` is an index in `text`, which may begin with a direction mark."""

    text: str
    start: int
    indexes: range
    indent: float

    def x_of(self, ui: Ui, index: int) -> float:
        return self.indent + ui.caret_offset(self.text, index - self.start)


def text_area(
    ui: Ui, widget_id: str, column: Column, text: str, placeholder: str = "", limit: int = _MOST_LETTERS
) -> str:
    """One wrapped paragraph, as the next row of a column. It grows with its text, which it returns."""
    theme, step, width = ui.theme, ui.line_height(), column.width - 2 * _PADDING
    caret = ui.recall(f"{widget_id}/caret", Caret())
    shown, composed = with_composition(ui, text, caret)
    lines = _lines(ui, shown, width)
    rect = column.row((len(lines) if shown else len(ui.wrap(placeholder, width)) or 1) * step + 2 * _PADDING)
    inner = rect.inflate(-2 * _PADDING, -2 * _PADDING)
    touch = ui.interact(Hotspot(widget_id, rect, takes_text=True, cursor=pygame.SYSTEM_CURSOR_IBEAM))
    if touch.pressed:
        row = min(len(lines) - 1, max(0, int((ui.pointer.y - inner.top) // step)))
        caret.index, caret.all_selected = _index_at(ui, lines[row], ui.pointer.x - inner.left), False
    elif touch.focused and not caret.active:
        caret.index, caret.all_selected = len(text), False
    caret.active = touch.focused
    row, x = _place_of(ui, lines, composed.stop if composed else caret.index)
    if touch.focused:
        for chord, other in (("up", row - 1), ("down", row + 1)):
            if 0 <= other < len(lines) and ui.key(chord, typing=True):
                caret.index, caret.all_selected = _index_at(ui, lines[other], x), False
        text = apply_typing(ui, text, caret, limit)
    edge = theme.accent if touch.focused or touch.hovered else theme.border
    ui.box(rect, theme.background, edge, 10, 2.5 if touch.focused else 1.5)
    if not shown:
        ui.paragraph(placeholder, inner, color=mix(theme.muted, theme.background, 0.2))
    for number, line in enumerate(lines):
        place = FRect(inner.left + line.indent, inner.top + number * step, 0, step)
        composed_here = range(composed.start - line.start, composed.stop - line.start)
        draw_edited_line(ui, place, line.text, caret, composed_here)
    if touch.focused:
        draw_caret(ui, FRect(inner.left, inner.top + row * step, 0, step), x)
    return text


def _lines(ui: Ui, text: str, width: float) -> list[_WrappedLine]:
    lines, start, mark = [], 0, direction_mark(text)
    for piece in ui.editable_lines(text, width):
        end = start + len(piece)
        indent = width - ui.text_width(mark + piece) if reads_leftwards(mark) else 0
        # The caret can stand after the last character of the last line only.
        indexes = range(start, end + 1 if end == len(text) else end)
        lines.append(_WrappedLine(mark + piece, start - len(mark), indexes, indent))
        start = end
    return lines


def _place_of(ui: Ui, lines: list[_WrappedLine], index: int) -> tuple[int, float]:
    row = next((row for row, line in enumerate(lines) if index in line.indexes), len(lines) - 1)
    return row, lines[row].x_of(ui, index)


def _index_at(ui: Ui, line: _WrappedLine, x: float) -> int:
    stops = [line.start + stop for stop in caret_stops(line.text) if line.start + stop in line.indexes]
    return min(stops, key=lambda stop: abs(line.x_of(ui, stop) - x), default=line.indexes.start)
