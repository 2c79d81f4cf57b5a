"""A wide button with a title and, under that, a line on when to choose it."""

from pygame import FRect

from ...view.boxes import Column
from ...view.canvas import SMALL
from ...view.ui import Ui
from ...view.widgets import button

_PADDING, _ICON_ROOM = 11, 56


def option_row(ui: Ui, column: Column, widget_id: str, icon: str, title: str, line: str) -> bool:
    """Takes the next row of `column`, as tall as its words need. Returns True if it was pressed."""
    theme, width = ui.theme, column.width - _ICON_ROOM - _PADDING
    title_height, line_height = ui.text_height(title, width, bold=True), ui.text_height(line, width, SMALL)
    rect = column.row(title_height + line_height + 2 * _PADDING)
    pressed = button(ui, widget_id, rect)
    ui.icon(icon, (rect.left + _ICON_ROOM / 2, rect.centery), theme.accent, 26)
    words = FRect(rect.left + _ICON_ROOM, rect.top + _PADDING, width, 0)
    ui.paragraph(title, words, bold=True)
    ui.paragraph(line, words.move(0, title_height), SMALL, theme.muted)
    return pressed
