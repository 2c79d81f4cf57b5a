"""The brief above a level's bench, and the answer card beside it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from pygame import FRect

from ....level.model import MAX_STARS
from ....level.steps import Rationed
from ....view.boxes import GAP, TARGET, Row
from ....view.canvas import BODY, SMALL, Place
from ....view.theme import Color
from ....view.ui import Ui
from ....view.widgets import button, card, label, scroll_area
from ..play import LevelPlay
from ..steps.sheets import Sheet

_MARGIN, _PADDING = 10, 14
_BUTTON_WIDTH = 124
_WIDEST_LOW_CARD = 760
WIDE = 760  # a banner this wide has its buttons side by side
_LEAST_FOR_A_BENCH = 440
_NOTES_SHOWN = 5


class CardLine(NamedTuple):
    text: str
    color: Color
    size: float = BODY
    bold: bool = False


def draw_stars(ui: Ui, at: Place, stars: int, size: float) -> None:
    """Draw the row of stars centred `at` a point, with the first `stars` of them filled."""
    for index in range(MAX_STARS):
        icon, color = ("star", ui.theme.gold) if index < stars else ("star-outline", ui.theme.muted)
        ui.icon(icon, (at[0] + (index - 1) * (size + 4), at[1]), color, size)


def draw_banner(
    ui: Ui,
    free: FRect,
    lines: Sequence[CardLine],
    border: Color,
    buttons: int,
    *,
    stacked: bool,
    meters: Callable[[FRect], None] | None = None,
) -> list[FRect]:
    """Takes its room from the top of `free`. Returns the places for `buttons`, the chief one first.

    It is never lower than two lines and the meters, so that the bench stands still as the words change.
    """
    across, down = (min(1, buttons), buttons) if stacked else (buttons, 1)
    button_width = _BUTTON_WIDTH + 20 * stacked
    width = free.width - 2 * (_MARGIN + _PADDING) - across * (button_width + GAP) - 4
    text = sum(ui.text_height(line.text, width, line.size, line.bold) + 4 for line in lines) - 4
    foot = ui.line_height(SMALL) + 6 if meters else 0
    words = max(
        min(text, free.height * 0.5), 2 * ui.line_height(BODY + 2), down * (TARGET + GAP) - GAP - foot
    )
    rect = FRect(free.left + _MARGIN, free.top + _MARGIN, free.width - 2 * _MARGIN, words + foot + 20)
    card(ui, "brief", rect, border)
    ui.say(*(line.text for line in lines))
    inner = FRect(rect.left + _PADDING, rect.top + 10, width, words)
    with scroll_area(ui, "brief/text", inner, 4) as column:
        column.space(max(0, (words - text) / 2))
        for line in lines:
            label(ui, column, line.text, line.size, line.color, bold=line.bold)
    if meters:
        meters(FRect(inner.left, inner.bottom + 6, width, foot - 6))
    free.update(free.left, rect.bottom, free.width, free.bottom - rect.bottom)
    chief = FRect(rect.right - 10 - button_width, inner.top, button_width, TARGET)
    if stacked:
        return [chief.move(0, index * (TARGET + GAP)) for index in range(buttons)]
    chief.centery = rect.centery
    return [chief.move(-index * (button_width + GAP), 0) for index in range(buttons)]


def stands_beside(sheet: Sheet, free: FRect) -> bool:
    """Whether the `sheet` has a card, and it goes beside the bench in `free`."""
    shown = sheet.filled or sheet.diagram is not None
    return shown and not sheet.low and free.width - sheet.width >= _LEAST_FOR_A_BENCH


def draw_remarks(ui: Ui, free: FRect, lines: Sequence[CardLine]) -> None:
    """Hints and misses, in a card that takes its room from the top of `free`."""
    rect = free.inflate(-2 * _MARGIN, -2 * _MARGIN)
    width = rect.width - 2 * _PADDING
    text = sum(ui.text_height(line.text, width - 4, line.size, line.bold) + 4 for line in lines) - 4
    rect.height = min(text, free.height * 0.5) + 20
    card(ui, "remarks", rect, lines[-1].color)
    ui.say(*(line.text for line in lines))
    with scroll_area(ui, "remarks/text", rect.inflate(-2 * _PADDING, -20), 4) as column:
        for line in lines:
            label(ui, column, line.text, line.size, line.color, bold=line.bold)
    free.update(free.left, rect.bottom, free.width, free.bottom - rect.bottom)


def draw_answer_card(ui: Ui, free: FRect, sheet: Sheet) -> None:
    """Takes its room from the right of `free`, or from the bottom for a low sheet or a narrow screen."""
    play = sheet.play
    if not (sheet.pictured if play.attempt.won else sheet.filled or sheet.diagram):
        return
    submits = sheet.filled and bool(sheet.verb) and not play.attempt.won
    beside = stands_beside(sheet, free)
    content, room = ui.recall("answer/height", [0.0]), free.inflate(-2 * _MARGIN, -2 * _MARGIN)
    sheet.beside, padding = beside, _PADDING if beside else 10
    footer = TARGET + 12 if submits and beside else 0
    sheet.room = room.height * (1 if beside else 0.66) - footer - 2 * padding
    height = min(content[0], sheet.room) + footer + 2 * padding
    if beside:
        rect = FRect(room.right - sheet.width, room.top, sheet.width, height)
        free.width -= sheet.width + _MARGIN
    else:
        rect = FRect(0, free.bottom - height, min(room.width, _WIDEST_LOW_CARD), height)
        rect.centerx = room.centerx
        free.height -= height
    card(ui, "answer", rect)
    inner = rect.inflate(-2 * _PADDING, -2 * padding)
    submit = FRect(inner.left, inner.bottom - TARGET, inner.width, TARGET)
    inner.height -= footer
    if submits and not beside:
        submit = Row(submit).right(96)
        inner.width -= submit.width + 14
    with scroll_area(ui, "answer/body", inner) as column, ui.inert(not play.asking):
        sheet.draw(ui, column)
    ui.awake |= abs(content[0] - column.height) > 0.1
    content[0] = column.height
    if submits:
        draw_submit(ui, submit, sheet)


def draw_notes(ui: Ui, free: FRect, play: LevelPlay) -> None:
    """The player's latest runs, along the bottom of `free`. Their line is kept free before the first."""
    step, rect = play.attempt.step, free.inflate(-2 * (_MARGIN + _PADDING), 0)
    if play.notes or step.log or (isinstance(step, Rationed) and play.attempt.access.open):
        # Older runs drop out where a second line would move the bench.
        runs = [note.replace(" ", "\xa0") for note in play.notes[-_NOTES_SHOWN:]]
        texts = ["Your runs:  " + "   |   ".join(runs[first:]) for first in range(len(runs))] or [""]
        text = next((text for text in texts if ui.text_width(text, SMALL) <= rect.width), texts[-1])
        height = max(ui.text_height(text, rect.width, SMALL), ui.line_height(SMALL)) + 10
        ui.paragraph(text, rect.move(0, rect.height - height), SMALL, centred=True)
        free.height -= height


def draw_submit(ui: Ui, rect: FRect, sheet: Sheet) -> None:
    enabled = sheet.ready and sheet.play.asking
    if button(ui, "submit", rect, sheet.verb, style="primary", color=ui.theme.gold, enabled=enabled):
        sheet.play.submit(sheet.answer)
