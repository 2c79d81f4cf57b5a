"""The cards beside and under a level's bench, and the lines of text that all its panels are made of."""

from collections.abc import Sequence
from typing import NamedTuple

from pygame import FRect

from ....level.model import MAX_STARS
from ....view.boxes import Column
from ....view.canvas import BODY, SMALL, Place
from ....view.theme import Color
from ....view.ui import Ui
from ....view.widgets import card, label, scroll_area
from ..answers.sheets import Sheet

MARGIN, PADDING = 10, 14
_WIDEST_CARD_BELOW = 760
_NARROWEST_BENCH = 440
_NOTES_SHOWN = 5


class CardLine(NamedTuple):
    text: str
    color: Color
    size: float = BODY
    bold: bool = False


def lines_height(ui: Ui, lines: Sequence[CardLine], width: float, gap: float) -> float:
    return sum(ui.text_height(line.text, width, line.size, line.bold) + gap for line in lines) - gap


def draw_lines(ui: Ui, column: Column, lines: Sequence[CardLine], spare_height: float = 0) -> None:
    """Write and speak the `lines`, with half of any `spare_height` above them."""
    ui.say(*(line.text for line in lines))
    column.space(max(0, spare_height / 2))
    for line in lines:
        label(ui, column, line.text, line.size, line.color, bold=line.bold)


def take_top(free: FRect, bottom: float) -> None:
    """Shrink `free` to what lies under `bottom`."""
    free.update(free.left, bottom, free.width, free.bottom - bottom)


def draw_stars(ui: Ui, at: Place, stars: int, size: float) -> None:
    """Draw the row of stars centred `at` a point, with the first `stars` of them filled."""
    for index in range(MAX_STARS):
        icon, color = ("star", ui.theme.gold) if index < stars else ("star-outline", ui.theme.muted)
        ui.icon(icon, (at[0] + (index - 1) * (size + 4), at[1]), color, size)


def stands_beside(sheet: Sheet, free: FRect) -> bool:
    """Whether the `sheet` has a card, and it goes beside the bench in `free`."""
    shown = sheet.has_inputs or sheet.diagram is not None
    return shown and not sheet.prefers_below and free.width - sheet.width >= _NARROWEST_BENCH


def draw_remarks(ui: Ui, free: FRect, lines: Sequence[CardLine]) -> None:
    """Hints and misses, in a card that takes its room from the top of `free`."""
    rect = free.inflate(-2 * MARGIN, -2 * MARGIN)
    rect.height = min(lines_height(ui, lines, rect.width - 2 * PADDING - 4, 4), free.height * 0.5) + 20
    card(ui, "remarks", rect, lines[-1].color)
    ui.keep_clear.append(rect)
    with scroll_area(ui, "remarks/text", rect.inflate(-2 * PADDING, -20), 4) as column:
        draw_lines(ui, column, lines)
    take_top(free, rect.bottom)


def draw_answer_card(ui: Ui, free: FRect, sheet: Sheet) -> None:
    """Takes its room from the right of `free`, or else from the bottom."""
    play = sheet.play
    if not (sheet.stays_after_win if play.attempt.won else sheet.has_inputs or sheet.diagram):
        return
    beside = stands_beside(sheet, free)
    content, room = ui.recall("answer/height", [0.0]), free.inflate(-2 * MARGIN, -2 * MARGIN)
    sheet.is_beside, padding = beside, PADDING if beside else 10
    sheet.max_height = room.height * (1 if beside else 0.66) - 2 * padding
    height = min(content[0], sheet.max_height) + 2 * padding
    if beside:
        rect = FRect(room.right - sheet.width, room.top, sheet.width, height)
        free.width -= sheet.width + MARGIN
    else:
        rect = FRect(0, free.bottom - height, min(room.width, _WIDEST_CARD_BELOW), height)
        rect.centerx = room.centerx
        free.height -= height + MARGIN
    card(ui, "answer", rect)
    ui.keep_clear.append(rect)
    inner = rect.inflate(-2 * PADDING, -2 * padding)
    with scroll_area(ui, "answer/body", inner) as column, ui.inert(not play.asking):
        sheet.draw(ui, column)
    ui.awake |= abs(content[0] - column.height) > 0.1
    content[0] = column.height


def draw_notes(ui: Ui, free: FRect, notes: list[str]) -> None:
    """The player's latest runs, in a line that takes its room from the bottom of `free`."""
    rect = free.inflate(-2 * (MARGIN + PADDING), 0)
    # Older runs drop out where a second line would move the bench.
    runs = [note.replace(" ", "\xa0") for note in notes[-_NOTES_SHOWN:]]
    texts = ["Your runs:  " + "   |   ".join(runs[first:]) for first in range(len(runs))] or [""]
    text = next((text for text in texts if ui.text_width(text, SMALL) <= rect.width), texts[-1])
    height = max(ui.text_height(text, rect.width, SMALL), ui.line_height(SMALL)) + 10
    ui.paragraph(text, rect.move(0, rect.height - height), SMALL, centred=True)
    free.height -= height
