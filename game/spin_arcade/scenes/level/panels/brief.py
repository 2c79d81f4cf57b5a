"""The brief above a level's bench: the task or its verdict, the meters, the hint on show and Continue."""

from pygame import FRect

from ....level.model import MAX_STARS
from ....level.play.attempt import Attempt
from ....view.boxes import GAP, TARGET
from ....view.canvas import BODY, SMALL
from ....view.input.hotspots import backing
from ....view.theme import Color, faded
from ....view.ui import Ui
from ....view.widgets import button, button_width, card, scroll_area
from ..play import LevelPlay
from .cards import MARGIN, PADDING, CardLine, draw_lines, lines_height, take_top
from .hints import hint_lines
from .meters import MeterRow

_WIDE = 760  # a brief wider than this has larger words
_ONWARD = {"step": "Continue", "round": "Next", "restart": "Try again"}


def draw_brief(ui: Ui, free: FRect, play: LevelPlay, with_remarks: bool = True) -> None:
    """Takes its room from the top of `free`."""
    wide = free.width > _WIDE
    task, border = _task_line(ui, play)
    lines = [task._replace(size=BODY + 2 if wide else BODY), *(remarks(ui, play) if with_remarks else ())]
    onward = _ONWARD.get(play.verdict.then, "") if play.verdict else ""
    cell = _draw_card(ui, free, play, lines, border, _onward_width(ui) + GAP if onward else 0)
    if onward and button(ui, "continue", cell, onward, style="primary", key="return"):
        play.proceed()


def remarks(ui: Ui, play: LevelPlay) -> list[CardLine]:
    """The hint on show, and a miss that can be mended."""
    if play.screen.suspense or (play.verdict and not play.asking):
        return []
    miss = [CardLine(play.verdict_text, ui.theme.bad, bold=True)] if play.verdict else []
    return hint_lines(ui, play) + miss


def _task_line(ui: Ui, play: LevelPlay) -> tuple[CardLine, Color]:
    """The task, or in its place a verdict that cannot be mended, and the colour of the card's border."""
    theme, verdict = ui.theme, play.verdict
    if play.screen.suspense:
        return CardLine("Your bet is in. Here they come…", theme.gold, bold=True), theme.gold
    if verdict and not play.asking:
        costly = verdict.then == "restart" or (play.screen.misses_are_final and not play.surprised)
        color = theme.accent if verdict.right else theme.bad if costly else theme.gold
        lead = "Yes! " if verdict.right else "Surprise! " if play.surprised else ""
        return CardLine(lead + (play.verdict_text or "That does it."), color, bold=True), color
    return CardLine(play.screen.step.brief, theme.text), theme.bad if verdict else theme.border


def _draw_card(
    ui: Ui, free: FRect, play: LevelPlay, lines: list[CardLine], border: Color, button_room: float
) -> FRect:
    """Returns the place for a button, for which `button_room` is kept at the right.

    It is never lower than two lines and the meters, so that the bench stands still as the words change.
    """
    width = free.width - 2 * (MARGIN + PADDING) - button_room - 4
    text = lines_height(ui, lines, width, 4)
    foot = ui.line_height(SMALL) + 6 if _has_meters(play) else 0
    lowest = 2 * ui.line_height(BODY + 2)
    height = max(min(text, free.height * 0.5), lowest)
    rect = FRect(free.left + MARGIN, free.top + MARGIN, free.width - 2 * MARGIN, height + foot + 20)
    card(ui, "brief", rect, border)
    inner = FRect(rect.left + PADDING, rect.top + 10, width, height)
    with scroll_area(ui, "brief/text", inner, 4) as column:
        draw_lines(ui, column, lines, height - text)
    if foot:
        _draw_meters(MeterRow(ui, FRect(inner.left, inner.bottom + 6, width, foot - 6)), play)
    take_top(free, rect.bottom)
    ui.keep_clear.append(rect)
    return FRect(rect.right - 2 - button_room, rect.centery - TARGET / 2, button_room - GAP, TARGET)


def _onward_width(ui: Ui) -> float:
    return max(button_width(ui, text) for text in _ONWARD.values()) + 12


def _has_meters(play: LevelPlay) -> bool:
    level = play.attempt.level
    limited = bool(level.stars.parts or level.stars.atoms)
    return len(level.steps) > 1 or play.screen.shows_progress or limited or _earlier_tries_count(play.attempt)


def _draw_meters(meters: MeterRow, play: LevelPlay) -> None:
    if (steps := len(play.attempt.level.steps)) > 1:
        meters.words(f"Step {play.attempt.index + 1} of {steps}")
    play.screen.draw_progress(meters)
    if _earlier_tries_count(play.attempt):
        meters.words("Today's earlier tries still count")
    play.screen.draw_star_limits(meters)


def _earlier_tries_count(attempt: Attempt) -> bool:
    return attempt.carried_charges.total() > 0 and attempt.stars < MAX_STARS and not attempt.level.puzzle


def draw_puzzle_brief(ui: Ui, free: FRect, play: LevelPlay) -> None:
    """The task and its hint, without a card. Takes its room from the top of `free`."""
    lines = [CardLine(play.screen.step.brief, ui.theme.text, BODY + 2), *hint_lines(ui, play)]
    room = FRect(free.left + 18, free.top + 6, free.width - 30, 0)
    if len(ui.wrap(lines[0].text, room.width - 4, BODY + 2)) > 1:
        lines[0] = lines[0]._replace(size=BODY)
    text = lines_height(ui, lines, room.width - 4, 2)
    room.height = max(TARGET, min(text, free.height * 0.35))
    shelf = FRect(free.topleft, (free.width, room.height + 12))
    ui.interact(backing("brief", shelf))
    ui.keep_clear.append(shelf)
    ui.fill(shelf, faded(ui.theme.bar, 0.6))
    with scroll_area(ui, "brief/text", room, 2) as column:
        draw_lines(ui, column, lines, room.height - text)
    take_top(free, shelf.bottom)
