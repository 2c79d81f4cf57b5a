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
    # Taken so that a typed letter is not a shortcut too, as M is for the sound.
    ui.key(*keys.lower())
    text += "".join(key for key in ui.typed().upper() if key in keys or (key.isalpha() and keys.isalpha()))
    for key, cell in zip(keys, cells, strict=False):
        if button(ui, f"{widget_id}:{key}", cell, key, size=TITLE, keeps_focus=True):
            text += key
    erase = cells[len(keys)].union(cells[-1])
    if button(ui, f"{widget_id}:erase", erase, icon="erase", size=TITLE, keeps_focus=True, key="backspace"):
        text = text[:-1]
    return text[:limit]


def slots(ui: Ui, at: Place, text: str, count: int, side: float = 56) -> None:
    """A box for each character, with the next one marked."""
    for index, cell in enumerate(split(centred(at, count * (side + 8) - 8, side), count)):
        ui.box(cell, ui.theme.background, ui.theme.accent if index == len(text) else ui.theme.border, 10, 2.5)
        ui.text(text[index : index + 1], cell.center, max(TITLE, side * 0.62), ui.theme.gold, bold=True)
