"""The panel that celebrates a win, and the thresholds for a puzzle's stars."""

from collections.abc import Sequence

from pygame import FRect

from ....level.model import MAX_STARS, Puzzle
from ....view.boxes import GAP, TARGET, Row, split
from ....view.canvas import HEADING, SMALL
from ....view.input.hotspots import Hotspot, backing
from ....view.theme import faded, mix
from ....view.ui import Ui
from ....view.widgets import card, scroll_area
from ..play import LevelPlay
from ..shipping.cards import draw_ticks
from ..shipping.words import parts_text
from .cards import CardLine, draw_lines, draw_stars, lines_height

_THRESHOLDS_WIDTH = 258
_BUTTON_WIDTH = 190


def _draw_thresholds(ui: Ui, rect: FRect, puzzle: Puzzle, earned: int) -> None:
    """What one, two and three stars take. The column of the stars `earned` is lit."""
    theme, tip = ui.theme, "Stars come from the number of parts alone. Hints and tries are free"
    ui.interact(Hotspot("won/stars", rect, tip, focusable=False))
    texts = ("It works", parts_text(puzzle.two_stars), parts_text(puzzle.three_stars))
    for stars, (text, cell) in enumerate(zip(texts, split(rect, MAX_STARS, 2), strict=True), 1):
        lit = stars == earned
        if lit:
            ui.box(cell.inflate(0, 4), faded(theme.gold, 0.1), mix(theme.panel, theme.gold, 0.5), 10)
        for index in range(stars):
            x = cell.centerx + 18 * (index - (stars - 1) / 2)
            ui.icon("star", (x, cell.centery - 11), theme.gold, 17)
        color = theme.text if lit else theme.muted
        ui.text(text, (cell.centerx, cell.centery + 11), SMALL / ui.text_scale, color, width=cell.width)


def win_lines(ui: Ui, play: LevelPlay) -> list[CardLine]:
    """The headline, the debrief, and what more stars would take."""
    attempt, theme, level = play.attempt, ui.theme, play.attempt.level
    lines = [CardLine("Surprise!" if play.surprised else "Level won!", theme.gold, HEADING + 4, bold=True)]
    if level.puzzle and not attempt.was_shown_steps:
        lines.append(CardLine(_parts_remark(level.puzzle, attempt.parts), theme.accent, bold=True))
    if play.verdict_text:
        lines.append(CardLine(play.verdict_text, theme.gold if play.surprised else theme.accent))
    lines.append(CardLine(level.debrief, theme.text))
    if not level.puzzle and (
        broken := [words.lower() for words, kept in attempt.star_conditions if not kept]
    ):
        lines.append(CardLine(f"For three stars: {', '.join(broken)}.", theme.muted, SMALL))
    if (
        not level.puzzle
        and any(attempt.replay_bookmark().past.carried_charges.values())
        and attempt.stars < MAX_STARS
    ):
        text = "You know this answer now, so come back tomorrow to try for more stars."
        lines.append(CardLine(text, theme.muted, SMALL))
    if level.rule:
        lines.append(
            CardLine(f"In your rule book, under ••• at the top: {level.rule.title}", theme.gold, SMALL)
        )
    return lines


def _parts_remark(puzzle: Puzzle, parts: int) -> str:
    used = parts_text(parts)
    if parts < puzzle.three_stars:
        return f"You used {used}. That beats the smallest machine we knew!"
    if parts == puzzle.three_stars:
        return f"You used {used}. We know of no smaller machine."
    goal = puzzle.three_stars if parts <= puzzle.two_stars else puzzle.two_stars
    return f"You used {used}. Can you do it with {goal}, for another star?"


def win_panel_height(ui: Ui, play: LevelPlay, lines: Sequence[CardLine]) -> float:
    """The least height of a win panel that says these `lines`."""
    return max(2 * TARGET + GAP + 28, min(_text_height(ui, play, lines) + 24, ui.rect.height * 0.42))


def _score_width(play: LevelPlay) -> float:
    return _THRESHOLDS_WIDTH if play.attempt.level.puzzle else 140


def _text_height(ui: Ui, play: LevelPlay, lines: Sequence[CardLine]) -> float:
    return lines_height(ui, lines, ui.rect.width - _score_width(play) - _BUTTON_WIDTH - 88, 2)


def draw_win_panel(ui: Ui, floor: FRect, play: LevelPlay, lines: Sequence[CardLine]) -> list[FRect]:
    """Lies over `floor`, and grows upward if it must. Returns the places for two buttons."""
    attempt, theme = play.attempt, ui.theme
    rect = floor.inflate(-16, -8)
    rect.height = max(rect.height + 4, win_panel_height(ui, play, lines))
    rect.bottom = floor.bottom - 6
    ui.interact(backing("won/floor", floor))
    ui.fill(floor, theme.bar)
    ui.glow(rect, faded(theme.gold, 0.25), 16, 16)
    card(ui, "won", rect, theme.gold)
    ui.keep_clear.append(rect)
    row = Row(rect.inflate(-28, -24), 20)
    score, buttons, words = row.left(_score_width(play)), row.right(_BUTTON_WIDTH), row.rest
    stars = attempt.stars if ui.calm else min(attempt.stars, int(play.age / 0.25))
    if puzzle := attempt.level.puzzle:
        draw_stars(ui, (score.centerx, score.centery - 28), stars, 44)
        _draw_thresholds(ui, FRect(score.left, score.centery + 8, score.width, TARGET), puzzle, attempt.stars)
    else:
        draw_stars(ui, score.center, stars, 38)
    spare = max(0, words.height - _text_height(ui, play, lines))
    with scroll_area(ui, "won/text", words, 2) as column:
        if play.shipping and len(play.shipping.cases) > 1:  # Each shipment's tick follows the headline.
            text, _, size, bold = lines[0]
            ticks = Row(FRect(words.left, column.y + spare / 2, column.width, ui.line_height(size)), 20)
            ticks.left(ui.text_width(text, size, bold))
            draw_ticks(ui, ticks.rest, play.shipping)
        draw_lines(ui, column, lines, spare)
    # The buttons keep their place however tall the words make the panel.
    first = FRect(buttons.left, buttons.bottom - 2 * TARGET - GAP, buttons.width, TARGET)
    return [first, first.move(0, TARGET + GAP)]
