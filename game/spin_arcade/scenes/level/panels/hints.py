"""Hints are shown one at a time, so that a pile of them does not push the bench away."""

from pygame import FRect

from ....level.play.attempt import Attempt
from ....view.canvas import SMALL
from ....view.ui import Ui
from ....view.widgets import button
from ..play import LevelPlay
from .cards import CardLine


def _rereads(ui: Ui, attempt: Attempt) -> list[int]:
    return ui.recall(f"hint/rereads/{attempt.index}/{attempt.hints_shown}", [0])


def hint_lines(ui: Ui, attempt: Attempt) -> list[CardLine]:
    """The hint that is on show, if any has been taken."""
    if not attempt.hints_shown:
        return []
    index = (_rereads(ui, attempt)[0] - 1) % attempt.hints_shown
    return [CardLine(f"Hint {index + 1}: {attempt.step.hints[index]}", ui.theme.gold, SMALL)]


def hint_button(ui: Ui, rect: FRect, play: LevelPlay, tip: str) -> bool:
    """Returns whether a new hint is asked for. Once all are taken, the button goes through them again."""
    attempt = play.attempt
    left = len(attempt.step.hints) - attempt.hints_shown
    if left > 0 or attempt.hints_shown == 1:
        return button(ui, "hint", rect, f"Hint ({left})", enabled=left > 0 and play.asking, tip=tip)
    if button(ui, "hint", rect, "Reread", enabled=play.asking, tip="Go through the hints again"):
        _rereads(ui, attempt)[0] += 1
    return False
