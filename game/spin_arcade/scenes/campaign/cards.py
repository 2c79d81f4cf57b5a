"""The brief above a level's bench, and the answer card beside it."""

from collections.abc import Sequence
from typing import NamedTuple

from pygame import FRect

from ...campaign.level import MAX_STARS
from ...campaign.steps import Do, Gamble, Rationed
from ...view.boxes import GAP, TARGET, Column, Row
from ...view.canvas import BODY, SMALL, Place
from ...view.theme import Color
from ...view.ui import Ui
from ...view.widgets import button, card, label, scroll_area
from .play import Play
from .sheets import Sheet

_MARGIN, _PADDING = 10, 14
_BUTTON_WIDTH = 140
_LEAST_FOR_A_BENCH = 440
_NOTES_SHOWN = 6


class Line(NamedTuple):
    text: str
    color: Color
    size: float = BODY
    bold: bool = False


def draw_stars(ui: Ui, at: Place, stars: int, size: float) -> None:
    for index in range(MAX_STARS):
        icon, color = ("star", ui.theme.gold) if index < stars else ("star-outline", ui.theme.muted)
        ui.icon(icon, (at[0] + (index - 1) * (size + 4), at[1]), color, size)


def draw_banner(ui: Ui, free: FRect, lines: Sequence[Line], border: Color, rows: int) -> Column:
    """Takes its room from the top of `free`. Returns a column for `rows` buttons."""
    width = free.width - 2 * (_MARGIN + _PADDING) - (_BUTTON_WIDTH + 16 if rows else 0)
    text = sum(ui.text_height(line.text, width, line.size, line.bold) + 4 for line in lines) - 4
    height = max(min(text, free.height * 0.5), max(1, rows) * (TARGET + GAP) - GAP)
    rect = FRect(free.left + _MARGIN, free.top + _MARGIN, free.width - 2 * _MARGIN, height + 20)
    card(ui, "brief", rect, border)
    inner = FRect(rect.left + _PADDING, rect.top + 10, width, height)
    with scroll_area(ui, "brief/text", inner, 4) as column:
        column.space(max(0, (height - text) / 2))
        for line in lines:
            label(ui, column, line.text, line.size, line.color, bold=line.bold)
    free.update(free.left, rect.bottom, free.width, free.bottom - rect.bottom)
    return Column(FRect(rect.right - 10 - _BUTTON_WIDTH, inner.top, _BUTTON_WIDTH, height))


def status_text(play: Play) -> str:
    """How far the step has got: the atoms left, the round and the score."""
    attempt, step, parts = play.attempt, play.attempt.step, []
    if isinstance(step, Do) and step.times > 1:
        parts.append(f"{min(attempt.actions, step.times)} of {step.times} done")
    if isinstance(step, Rationed):
        if step.rounds > 1:
            parts.append(f"{step.noun.capitalize()} {len(attempt.results) + play.asking} of {step.rounds}")
        if isinstance(step, Gamble):
            parts.append(f"{attempt.results.count(True)} right, {step.need} needed")
        if not (isinstance(step, Gamble) and step.call == "counter"):
            parts.append(f"Atoms left: {attempt.allowance} of {step.atoms}")
    return "  ·  ".join(parts)


def draw_answer_card(ui: Ui, free: FRect, sheet: Sheet) -> None:
    """Takes its room from the right of `free`, or from the bottom when that is narrow."""
    play = sheet.play
    if not (sheet.filled or play.notes or play.attempt.step.diagram):
        return
    footer = TARGET + 12 if sheet.filled and sheet.verb else 0
    content = ui.recall("answer/height", [0.0])
    wanted = content[0] + footer + 2 * _PADDING
    room = free.inflate(-2 * _MARGIN, -2 * _MARGIN)
    if free.width - sheet.width >= _LEAST_FOR_A_BENCH:
        rect = Row(room).right(sheet.width)
        rect.height = min(wanted, room.height)
        free.width -= sheet.width + _MARGIN
    else:
        height = min(wanted, room.height * 0.62)
        rect = FRect(room.left, room.bottom - height, room.width, height)
        free.height -= height + _MARGIN
    card(ui, "answer", rect)
    inner = rect.inflate(-2 * _PADDING, -2 * _PADDING)
    with scroll_area(ui, "answer/body", FRect(inner.topleft, (inner.width, inner.height - footer))) as column:
        with ui.inert(not play.asking):
            sheet.draw(ui, column)
        if play.notes:
            label(ui, column, "Your runs", SMALL, bold=True)
            for note in reversed(play.notes[-_NOTES_SHOWN:]):
                label(ui, column, note, SMALL, ui.theme.muted)
    ui.awake |= abs(content[0] - column.height) > 0.1
    content[0] = column.height
    if footer:
        draw_submit(ui, FRect(inner.left, inner.bottom - TARGET, inner.width, TARGET), sheet)


def draw_submit(ui: Ui, rect: FRect, sheet: Sheet) -> None:
    enabled = sheet.ready and sheet.play.asking
    if button(ui, "submit", rect, sheet.verb, style="primary", color=ui.theme.gold, enabled=enabled):
        sheet.play.submit(sheet.answer)
