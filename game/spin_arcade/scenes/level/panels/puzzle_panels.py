"""What frames a puzzle: its brief, its star thresholds, and the panel that celebrates a win."""

from collections.abc import Sequence

from pygame import FRect

from ....level.access import parts_used
from ....level.model import MAX_STARS, Puzzle
from ....physics.experiment import Experiment
from ....view.boxes import GAP, TARGET, Row, split
from ....view.canvas import SMALL
from ....view.input.hotspots import Hotspot, backing
from ....view.theme import faded, mix
from ....view.ui import Ui
from ....view.widgets import button, card, label, scroll_area
from ..play import LevelPlay
from ..shipping.cards import draw_ticks
from ..shipping.shipping import Shipping
from ..shipping.words import parts_text
from .cards import CardLine, draw_stars
from .hints import hint_button, hint_lines

THRESHOLDS_WIDTH = 258
_BUTTON_WIDTH = 190
_BEST_WIDTH = 150


def draw_thresholds(ui: Ui, rect: FRect, puzzle: Puzzle, parts: int) -> None:
    """What one, two and three stars take. The column that this many `parts` would earn is lit."""
    tip = "Stars come from the number of parts alone. Hints and tries are free"
    ui.interact(Hotspot("stars", rect, tip, focusable=False))
    texts = ("It works", parts_text(puzzle.two_stars), parts_text(puzzle.three_stars))
    for stars, (text, cell) in enumerate(zip(texts, split(rect, MAX_STARS, 2), strict=True), 1):
        lit = parts > 0 and stars == puzzle.stars(parts)
        if lit:
            ui.box(cell.inflate(0, 4), faded(ui.theme.gold, 0.1), mix(ui.theme.panel, ui.theme.gold, 0.5), 10)
        for index in range(stars):
            ui.icon(
                "star", (cell.centerx + 18 * (index - (stars - 1) / 2), cell.centery - 11), ui.theme.gold, 17
            )
        color = ui.theme.text if lit else ui.theme.muted
        ui.text(text, (cell.centerx, cell.centery + 11), SMALL / ui.text_scale, color, width=cell.width)


def draw_puzzle_brief(ui: Ui, free: FRect, play: LevelPlay) -> None:
    """The task and its hint, without a card. Takes its room from the top of `free`."""
    attempt, theme, step = play.attempt, ui.theme, play.attempt.step
    row = Row(FRect(free.left + 18, free.top + 6, free.width - 30, TARGET), 14)
    cell = row.right(110) if step.hints else None
    best = play.saver.best(attempt.level) if attempt.index == attempt.level.last_build else None
    best_cell = row.right(_BEST_WIDTH) if best else None
    lines = [CardLine(step.brief, theme.text), *hint_lines(ui, attempt)]
    text = _height(ui, lines, row.rest.width - 4)
    room = FRect(row.rest.topleft, (row.rest.width, max(TARGET, min(text, free.height * 0.35))))
    shelf = FRect(free.topleft, (free.width, room.height + 12))
    ui.interact(backing("brief", shelf))
    ui.fill(shelf, faded(theme.bar, 0.6))
    _draw_lines(ui, "brief/text", room, lines, text)
    if cell and hint_button(ui, cell, play, "Hints are free"):
        play.hint()
    if best and best_cell:
        _draw_best(ui, best_cell, play, best)
    free.update(free.left, shelf.bottom, free.width, free.bottom - shelf.bottom)


def _draw_best(ui: Ui, rect: FRect, play: LevelPlay, best: Experiment) -> None:
    text = f"Best: {parts_text(parts_used(play.attempt.start, best).total())}"
    away = play.asking and best != play.bench.history.current
    if button(
        ui, "best", rect, text, enabled=away, tip="Put your smallest winning machine back on the bench"
    ):
        play.bench.selection = None
        play.bench.edit("add", lambda _: best, "place")
        play.bench.view.camera.refit()


def invitation(puzzle: Puzzle, parts: int) -> str:
    """How a win with this many `parts` stands against the thresholds of `puzzle`."""
    used = parts_text(parts)
    if parts < puzzle.three_stars:
        return f"You used {used}. That beats the smallest machine we knew!"
    if parts == puzzle.three_stars:
        return f"You used {used}. We know of no smaller machine."
    goal = puzzle.three_stars if parts <= puzzle.two_stars else puzzle.two_stars
    return f"You used {used}. Can you do it with {goal}, for another star?"


def win_panel_height(ui: Ui, play: LevelPlay, lines: Sequence[CardLine]) -> float:
    """The least height of a win panel that says these `lines`."""
    return max(2 * TARGET + GAP + 28, min(_win_text_height(ui, play, lines) + 24, ui.rect.height * 0.42))


def _score_width(play: LevelPlay) -> float:
    return THRESHOLDS_WIDTH if play.attempt.level.puzzle else 140


def _win_text_height(ui: Ui, play: LevelPlay, lines: Sequence[CardLine]) -> float:
    return _height(ui, lines, ui.rect.width - _score_width(play) - _BUTTON_WIDTH - 88)


def draw_win_panel(ui: Ui, floor: FRect, play: LevelPlay, lines: Sequence[CardLine]) -> list[FRect]:
    """Lies over `floor`, and grows upward if it must. Returns the places for two buttons."""
    attempt, theme, puzzle = play.attempt, ui.theme, play.attempt.level.puzzle
    side, text = _score_width(play), _win_text_height(ui, play, lines)
    rect = floor.inflate(-16, -8)
    rect.height = max(rect.height + 4, win_panel_height(ui, play, lines))
    rect.bottom = floor.bottom - 6
    ui.interact(backing("won/floor", floor))
    ui.fill(floor, theme.bar)
    ui.glow(rect, faded(theme.gold, 0.25), 16, 16)
    card(ui, "won", rect, theme.gold)
    row = Row(rect.inflate(-28, -24), 20)
    score, buttons = row.left(side), row.right(_BUTTON_WIDTH)
    shown = attempt.stars if ui.calm else min(attempt.stars, int(play.age / 0.25))
    draw_stars(ui, (score.centerx, score.centery - 28 * bool(puzzle)), shown, 44 if puzzle else 38)
    if puzzle:
        draw_thresholds(ui, FRect(score.left, score.centery + 8, side, TARGET), puzzle, attempt.parts)
    shipping = play.shipping if play.shipping and len(play.shipping.cases) > 1 else None
    _draw_lines(ui, "won/text", row.rest, lines, text, shipping)
    # The buttons keep their place however tall the words make the panel.
    first = FRect(buttons.left, buttons.bottom - 2 * TARGET - GAP, buttons.width, TARGET)
    return [first, first.move(0, TARGET + GAP)]


def _height(ui: Ui, lines: Sequence[CardLine], width: float) -> float:
    return sum(ui.text_height(line.text, width, line.size, line.bold) + 2 for line in lines) - 2


def _draw_lines(
    ui: Ui,
    widget_id: str,
    rect: FRect,
    lines: Sequence[CardLine],
    height: float,
    ticked: Shipping | None = None,
) -> None:
    """The shipments of `ticked` follow the first line."""
    ui.say(*(line.text for line in lines))
    with scroll_area(ui, widget_id, rect, 2) as column:
        column.space(max(0, (rect.height - height) / 2))
        if ticked:
            first = lines[0]
            row = Row(FRect(rect.left, column.y, column.width, ui.line_height(first.size)), 20)
            row.left(ui.text_width(first.text, first.size, first.bold))
            draw_ticks(ui, row.rest, ticked)
        for line in lines:
            label(ui, column, line.text, line.size, line.color, bold=line.bold)
