"""Big keys for a few letters or digits, to be touched or typed."""

from collections.abc import Sequence

from pygame import FRect

from ..boxes import Column, centred, split
from ..canvas import TITLE, Place
from ..ui import Ui
from .buttons import button

DIGITS = ("123", "456", "789", "0")
LETTERS = ("ABCDEFGHI", "JKLMNOPQR", "STUVWXYZ")


def keypad(ui: Ui, widget_id: str, rect: FRect, rows: Sequence[str], text: str, limit: int) -> str:
    """Returns the text as edited. The ids are `widget_id:KEY` and `widget_id:erase`."""
    keys, column = "".join(rows), Column(rect, 6)
    height = (rect.height - column.gap * (len(rows) - 1)) / len(rows)
    cells = [cell for _ in rows for cell in split(column.row(height), len(rows[0]), column.gap)]
    text += _from_keyboard(ui, widget_id, keys)
    no_pad = not ui.pads  # A keyboard types the keys, so only a gamepad needs the focus to visit them.
    for key, cell in zip(keys, cells, strict=False):
        if button(ui, f"{widget_id}:{key}", cell, key, size=TITLE, keeps_focus=no_pad):
            text += key
    erase = cells[len(keys)].union(cells[-1])
    if button(ui, f"{widget_id}:erase", erase, icon="erase", size=TITLE, keeps_focus=no_pad, key="backspace"):
        text = text[:-1]
    return text[:limit]


def _from_keyboard(ui: Ui, widget_id: str, keys: str) -> str:
    # The key is taken even for a letter, so that it is not a shortcut too, as M is for the sound.
    pressed, typed = ui.key(*keys.lower()), ui.typed().upper()
    if keys.isalpha():
        return "".join(filter(str.isalpha, typed))
    # A digit counts as its key goes down, since AZERTY's top row types none. Text after that is an echo.
    echo = ui.recall(f"{widget_id}/echo", "")
    if pressed:
        ui.remember(f"{widget_id}/echo", pressed)
        return pressed
    return "".join(key for key in typed if key in keys and key != echo)


def draw_character_boxes(ui: Ui, at: Place, text: str, count: int, side: float = 56) -> None:
    """Draw `text` in `count` boxes, one for each character, and highlight the next empty box."""
    for index, cell in enumerate(split(centred(at, count * (side + 8) - 8, side), count)):
        ui.box(cell, ui.theme.background, ui.theme.accent if index == len(text) else ui.theme.border, 10, 2.5)
        ui.text(text[index : index + 1], cell.center, max(TITLE, side * 0.62), ui.theme.gold, bold=True)
