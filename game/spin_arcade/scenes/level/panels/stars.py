"""The stars in a level's top bar."""

from pygame import FRect

from ....level.model import Puzzle
from ....view.boxes import Row
from ....view.canvas import SMALL
from ....view.input.hotspots import Hotspot
from ....view.ui import Ui
from ..play import LevelPlay
from ..shipping.words import WHAT_A_PART_IS, parts_text
from .cards import draw_stars

_STARS_WIDTH, _STAR_SIZE = 76, 20
_TITLE_ROOM = 220


def draw_star_goal(ui: Ui, row: Row, play: LevelPlay) -> None:
    """The stars that are within reach, from the right end of `row`. Their tip says what they take."""
    attempt = play.attempt
    cell = row.right(_STARS_WIDTH)
    if puzzle := attempt.level.puzzle:
        if play.screen.is_puzzle:
            _draw_puzzle_goal(ui, cell, row, puzzle, attempt.stars)
        else:  # Parts count only once there is something to build.
            draw_stars(ui, cell.center, attempt.stars, _STAR_SIZE)
        return
    limits = ", ".join(words.lower() for words, _ in attempt.star_conditions) or "just win"
    ui.interact(Hotspot("stars", cell, f"For three stars: {limits}"))
    draw_stars(ui, cell.center, play.screen.stars_shown, _STAR_SIZE)


def _draw_puzzle_goal(ui: Ui, cell: FRect, row: Row, puzzle: Puzzle, stars: int) -> None:
    best, good = parts_text(puzzle.three_stars), parts_text(puzzle.two_stars)
    size = SMALL / ui.text_scale
    goal = f"Use at most {best}"
    goal = goal if row.rest.width - ui.text_width(goal, size) > _TITLE_ROOM else best
    words = row.right(ui.text_width(goal, size))
    tip = f"Three stars take {best}, and two take {good}. {WHAT_A_PART_IS}"
    ui.interact(Hotspot("stars", cell.union(words), tip))
    ui.text(goal, words.center, size, ui.theme.muted)
    draw_stars(ui, cell.center, stars, _STAR_SIZE)
