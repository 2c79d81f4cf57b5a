"""The card of one of a question's choices, with the votes for it as head counts."""

from typing import NamedTuple

from pygame import FRect

from ....lecture.polls import Poll
from ....view.boxes import Column, Row
from ....view.canvas import BODY, HEADING, TITLE
from ....view.input.hotspots import Hotspot
from ....view.theme import Color, mix
from ....view.ui import Ui
from ....view.widgets import focus_ring
from ..fitted_text import FittedText, fit_text
from ..stage import SlideStage
from .ways import Way

_BADGE_WIDTH = 50
_LEAST_CHOICE_HEIGHT, _TALLEST_TEXT, _VOTE_HEIGHT = 48, 64, 28
_VOTE_NAMES = ("1st", "2nd")


class CardLayout(NamedTuple):
    """The height of every card and of the choice at its top, and the texts in the cards."""

    height: float
    choice_height: float
    choices: tuple[FittedText, ...]
    reasons: tuple[FittedText, ...]


def card_layout(ui: Ui, poll: Poll, width: float, in_words: bool) -> CardLayout:
    """Under its choice, a card holds the bars of two votes, and later a reason and a line of counts."""
    choices = _fit_alike(ui, poll.choices, width - _BADGE_WIDTH - 14, TITLE - 4 if in_words else TITLE + 2)
    reasons = _fit_alike(ui, poll.why, width - 16, BODY + 2)
    top = max(_LEAST_CHOICE_HEIGHT, *(text.height + 6 for text in choices))
    under = _VOTE_HEIGHT + max(_VOTE_HEIGHT, *(text.height for text in reasons))
    return CardLayout(top + under + 4, top, choices, reasons)


def _fit_alike(ui: Ui, texts: tuple[str, ...], width: float, largest: int) -> tuple[FittedText, ...]:
    """`texts` fitted at one size, so that none stands out."""
    size = min(fit_text(ui, text, width, _TALLEST_TEXT, largest).size for text in texts)
    return tuple(fit_text(ui, text, width, _TALLEST_TEXT, int(size)) for text in texts)


def draw_card(ui: Ui, stage: SlideStage, poll: Poll, layout: CardLayout, index: int, card: FRect) -> None:
    theme, voting, number = ui.theme, stage.ask.round, str(index + 1)
    touch = ui.interact(Hotspot(f"choice:{number}", card))
    counting = stage.counting_hands
    if stage.asking and (touch.clicked or (not counting and ui.key(number))):
        _choose(stage, index)
    right = stage.concluded and index == poll.right
    ink = theme.on_accent if right else theme.muted if stage.concluded else theme.text
    chosen = index == (voting.cursor if counting else voting.marked)
    fill = theme.accent if right else mix(theme.raised, theme.gold, 0.2 if chosen else 0)
    ui.box(card, fill, theme.gold if chosen else theme.border, 14, 5 if chosen else 2)
    focus_ring(ui, card, touch, 14)
    turns, reason = _turns_shown(stage), layout.reasons[index]
    explained = stage.concluded and any(poll.why)
    column = Column(card, 0)
    top = column.row(layout.choice_height if turns or explained else card.height)
    badge = (card.left + 30, top.centery)
    # A disc keeps the number from being read as a part of the percentage beside it.
    ui.circle(badge, 18, theme.on_accent if right else theme.muted if stage.concluded else theme.gold)
    ui.text(number, badge, TITLE - 2, theme.accent if right else theme.bar, bold=True)
    layout.choices[index].draw(ui, top.inflate(-_BADGE_WIDTH - 6, 0).move(_BADGE_WIDTH / 2 - 3, 0), ink)
    under = card.bottom - 4 - column.y
    if stage.concluded:
        reason.draw(ui, column.row(under - _VOTE_HEIGHT * bool(turns)), ink if right else theme.text)
        if turns:
            _draw_counts(ui, stage, index, column.row(_VOTE_HEIGHT), ink if right else theme.gold)
    else:
        for turn in turns:
            _draw_bar(ui, stage, index, turn, column.row(under / len(turns)).inflate(-24, 0))
    if right:
        corner = (card.right - 4, card.top + 4)
        ui.circle(corner, 15, theme.bar, theme.accent, 3)
        ui.icon("check", corner, theme.accent, 22)
        ui.say(f"The answer is {number}: {poll.choices[index]}")


def _choose(stage: SlideStage, index: int) -> None:
    voting = stage.ask.round
    if not stage.counting_hands:
        voting.marked = None if voting.marked == index else index
    else:
        stage.entry.way = Way.TOUCH
        voting.point_at(index)
        voting.set(voting.total + 1)


def _turns_shown(stage: SlideStage) -> list[int]:
    """Which of the votes 0 and 1 are shown: those with any totals, and the one being counted."""
    voting = stage.ask.round
    counted = voting.turn if stage.counting_hands else None
    return [turn for turn in (0, 1) if any(voting.votes[turn]) or turn == counted]


def _draw_counts(ui: Ui, stage: SlideStage, index: int, rect: FRect, color: Color) -> None:
    """The votes for a choice in one line."""
    counts = " → ".join(f"{stage.ask.round.votes[turn][index]:g}" for turn in _turns_shown(stage))
    size = (HEADING + 2) / ui.text_scale
    left = rect.centerx - min(rect.width - 12, ui.text_width(counts, size, True) + 30) / 2
    ui.icon("person", (left + 12, rect.centery), color, HEADING)
    ui.text(counts, (left + 30, rect.centery), size, color, "midleft", True, rect.width - 44)


def _draw_bar(ui: Ui, stage: SlideStage, index: int, turn: int, rect: FRect) -> None:
    """One vote's head count and bar. The first vote's bar is hollow once there are two."""
    votes, turns, row = stage.ask.round.votes, _turns_shown(stage), Row(rect, 4)
    earlier = turn < turns[-1]
    color, size = ui.theme.muted if earlier else ui.theme.gold, min(TITLE + 6, rect.height - 2)
    if turns != [0]:
        ui.text(_VOTE_NAMES[turn], row.left(36), BODY, color, "midleft", True)
    ui.icon("person", row.left(size * 0.8).center, color, size * 0.8)
    most = max(1.0, *votes[0], *votes[1])
    cell = row.left(ui.text_width("0" * max(2, len(f"{most:g}")), size / ui.text_scale, True) + 4)
    ui.text(f"{votes[turn][index]:g}", cell, size / ui.text_scale, color, "midleft", True)
    bar = row.rest.inflate(0, size * 0.7 - rect.height)
    bar.width = 4 + (bar.width - 4) * ui.ease(f"poll:bar:{turn}:{index}", votes[turn][index] / most, start=0)
    if votes[turn][index]:
        ui.box(bar, None if earlier else color, color, min(5, bar.width / 2), 3)
