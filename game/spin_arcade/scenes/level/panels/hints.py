"""The Hint button, and the lines that it puts under the brief."""

from pygame import FRect

from ....level.play.attempt import Attempt
from ....view.canvas import SMALL
from ....view.ui import Ui
from ....view.widgets import button
from ..play import LevelPlay
from .cards import CardLine

_WIDTH = 124
# Hint appears where Continue stood, and the second half of a double click must not cost a star.
_DEAF_SECONDS = 0.5


def hint_button_width(ui: Ui, play: LevelPlay) -> float:
    """The room that the button needs, which is the same throughout a step. It is 0 if there is no button."""
    return _WIDTH if play.attempt.step.hints else 0


def draw_hint_button(ui: Ui, rect: FRect, play: LevelPlay) -> None:
    """Draws the button and acts on a press. Once all hints are taken, it goes through them again."""
    attempt = play.attempt
    left = len(attempt.step.hints) - attempt.hints_shown
    if left > 0 or attempt.hints_shown == 1:
        tip = "This one costs a star" if attempt.hint_costs_star else "This one is free"
        tip = "Hints are free" if play.screen.is_puzzle else tip
        pressed = button(ui, "hint", rect, f"Hint ({left})", enabled=left > 0 and play.asking, tip=tip)
        if pressed and (play.screen.is_puzzle or play.age > _DEAF_SECONDS):
            play.take_hint()
    elif button(ui, "hint", rect, "Reread", enabled=play.asking, tip="Go through the hints again"):
        _reread_count(ui, attempt)[0] += 1


def hint_lines(ui: Ui, play: LevelPlay) -> list[CardLine]:
    """Hints are shown one at a time, so that a pile of them does not push the bench away."""
    attempt = play.attempt
    if not attempt.hints_shown:
        return []
    index = (_reread_count(ui, attempt)[0] - 1) % attempt.hints_shown
    return [CardLine(f"Hint {index + 1}: {attempt.step.hints[index]}", ui.theme.gold, SMALL)]


def _reread_count(ui: Ui, attempt: Attempt) -> list[int]:
    return ui.recall(f"hint/rereads/{attempt.index}/{attempt.hints_shown}", [0])
