"""The Hint button, which turns into Show me a step, and the lines that it puts under the brief."""

from pygame import FRect

from ....level.play.attempt import Attempt
from ....view.boxes import TARGET, Row
from ....view.canvas import SMALL
from ....view.ui import Ui
from ....view.widgets import button, button_width
from ..play import LevelPlay
from ..shown_steps import has_steps_to_show, may_show_step, show_step
from .cards import CardLine

_SHOW = "Show me a step"
_COST = "Show me a step can take you to the end, but the win then earns only one star."
_COST_FOR_A_DAY = "Show me a step can take you to the end, but today's wins here then earn only one star."
_GAP = 4


def hint_button_width(ui: Ui, play: LevelPlay) -> float:
    """The room that the button needs, which is the same throughout a step. It is 0 if there is no button."""
    step = play.attempt.step
    return button_width(ui, _SHOW) + _GAP + TARGET if step.hints or has_steps_to_show(step) else 0


def draw_hint_button(ui: Ui, rect: FRect, play: LevelPlay) -> None:
    """Draws the button and acts on a press. Once all hints are taken, a small one beside it rereads them."""
    attempt, row = play.attempt, Row(rect, _GAP)
    left = len(attempt.step.hints) - attempt.hints_shown
    cell, gold = row.right(rect.width - _GAP - TARGET), ui.theme.gold
    if _offers_steps(play):
        tip = "One more step of a known solution" if attempt.was_shown_steps else _cost(attempt)
        ready = may_show_step(play) and not play.hint_deaf_seconds
        if button(ui, "show-step", cell, _SHOW, color=gold, enabled=ready, tip=tip):
            _press_show(play)
    else:
        text = "Hint: −1 star" if left and attempt.hint_costs_star else f"Free hint ({left})"
        if button(ui, "hint", cell, text, color=gold, enabled=left > 0 and play.asking):
            play.take_hint()
    if not left and attempt.hints_shown > (0 if play.shown_text else 1):
        tip = "Go through the hints again"
        if button(ui, "reread", row.rest, icon="right", style="quiet", enabled=play.asking, tip=tip):
            _reread_count(ui, attempt)[0] += 1
            play.shown_text = ""


def hint_lines(ui: Ui, play: LevelPlay) -> list[CardLine]:
    """The latest shown step or hint. A pile of them would push the bench away."""
    attempt = play.attempt
    if play.shown_text:
        return [CardLine(play.shown_text, ui.theme.gold, SMALL, bold=True)]
    if not attempt.hints_shown:
        return []
    index = (_reread_count(ui, attempt)[0] - 1) % attempt.hints_shown
    lines = [CardLine(f"Hint {index + 1}: {attempt.step.hints[index]}", ui.theme.gold, SMALL)]
    warns = _offers_steps(play) and not attempt.was_shown_steps
    return [*lines, CardLine(_cost(attempt), ui.theme.muted, SMALL)] if warns else lines


def _press_show(play: LevelPlay) -> None:
    """Where no last hint has come with the cost, the first press only says it."""
    if play.attempt.step.hints or play.attempt.was_shown_steps or play.shown_text:
        show_step(play)
    else:
        play.shown_text = _cost(play.attempt)
        play.pause_hint_button()


def _cost(attempt: Attempt) -> str:
    return _COST_FOR_A_DAY if attempt.replay_has_same_answer else _COST


def _offers_steps(play: LevelPlay) -> bool:
    attempt = play.attempt
    return has_steps_to_show(attempt.step) and attempt.hints_shown == len(attempt.step.hints)


def _reread_count(ui: Ui, attempt: Attempt) -> list[int]:
    return ui.recall(f"hint/rereads/{attempt.index}/{attempt.hints_shown}", [0])
