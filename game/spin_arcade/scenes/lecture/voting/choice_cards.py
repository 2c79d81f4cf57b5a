"""The card of one of a question's choices, wherever it stands."""

from typing import NamedTuple

from pygame import FRect

from ....analysis.notation import percent
from ....lecture.polls import Poll
from ....view.boxes import split
from ....view.canvas import HEADING, TITLE
from ....view.input.hotspots import Hotspot
from ....view.theme import Color, mix
from ....view.ui import Ui
from ....view.widgets import focus_ring
from ..fitted_text import FittedText, fit_text
from ..stage import SlideStage
from .rounds import VotingRound

BADGE_WIDTH = 50
VOTE_NAMES = ("1st", "2nd")


class CardLayout(NamedTuple):
    """The heights of the two bands of every card, and the texts in them."""

    choices: float = 0
    reasons: float = 0
    choice_texts: tuple[FittedText, ...] = ()
    reason_texts: tuple[FittedText, ...] = ()


def fit_alike(
    ui: Ui, texts: tuple[str, ...], width: float, height: float, largest: int
) -> tuple[FittedText, ...]:
    """`texts` fitted at one size, so that none stands out."""
    size = min(fit_text(ui, text, width, height, largest).size for text in texts)
    return tuple(fit_text(ui, text, width, height, int(size)) for text in texts)


def turns_shown(stage: SlideStage) -> list[int]:
    """Which of the votes 0 and 1 have bars: those with any totals, and the one being counted."""
    voting = stage.ask.round
    counted = voting.turn if stage.counting_hands else None
    return [turn for turn in (0, 1) if any(voting.votes[turn]) or turn == counted]


def draw_card(ui: Ui, stage: SlideStage, poll: Poll, layout: CardLayout, index: int, card: FRect) -> None:
    theme, voting, number = ui.theme, stage.ask.round, str(index + 1)
    touch = ui.interact(Hotspot(f"choice:{number}", card))
    counting = stage.counting_hands
    if stage.asking and (touch.clicked or (not counting and ui.key(number))):
        _choose(voting, index)
    right = stage.concluded and index == poll.right
    ink = theme.on_accent if right else theme.muted if stage.concluded else theme.text
    chosen = index == (voting.cursor if counting else voting.marked)
    fill = theme.accent if right else mix(theme.raised, theme.gold, 0.2 if chosen else 0)
    ui.box(card, fill, theme.gold if chosen else theme.border, 14, 5 if chosen else 2)
    focus_ring(ui, card, touch, 14)
    badge = (card.left + 30, card.top + layout.choices / 2)
    # A disc keeps the number from being read as a part of the percentage beside it.
    ui.circle(badge, 20, theme.on_accent if right else theme.muted if stage.concluded else theme.gold)
    ui.text(number, badge, TITLE, theme.accent if right else theme.bar, bold=True)
    room = FRect(card.left + BADGE_WIDTH, card.top, card.width - BADGE_WIDTH - 6, layout.choices)
    layout.choice_texts[index].draw(ui, room, ink)
    if layout.reason_texts:
        room = FRect(card.left, room.bottom - 2, card.width, layout.reasons)
        ui.fill(FRect(card.left + 14, room.top, card.width - 28, 1.5), ink if right else theme.border)
        layout.reason_texts[index].draw(ui, room, ink if right else theme.text)
    if right:
        corner = (card.right - 4, card.top)
        ui.circle(corner, 17, theme.bar, theme.accent, 3)
        ui.icon("check", corner, theme.accent, 24)
        ui.say(f"The answer is {number}: {poll.choices[index]}")


def _choose(voting: VotingRound, index: int) -> None:
    if not voting.counting:
        voting.marked = None if voting.marked == index else index
    else:
        voting.point_at(index)
        voting.set(voting.total + 1)


def vote_figure(stage: SlideStage, turn: int, index: int) -> str:
    """A choice's share of a vote, or its total while the hands are still being counted."""
    voting = stage.ask.round
    if stage.counting_hands and turn == voting.turn:
        return f"{voting.votes[turn][index]:g}"
    return percent(voting.shares(turn)[index], 0)


def vote_bar(ui: Ui, stage: SlideStage, turn: int, index: int) -> tuple[float, Color | None, Color]:
    """A bar's length from 0 to 1, its fill and its color. The first vote's is hollow once there are two."""
    voting, turns = stage.ask.round, turns_shown(stage)
    longest = max((share for each in turns for share in voting.shares(each)), default=1)
    share = voting.shares(turn)[index] if any(voting.votes[turn]) else 0.0
    length = ui.ease(f"poll:bar:{turn}:{index}", share / longest, start=0)
    return (length, None, ui.theme.muted) if turn < turns[-1] else (length, ui.theme.gold, ui.theme.gold)


def draw_figures(ui: Ui, stage: SlideStage, index: int, rect: FRect, color: Color, size: float) -> None:
    """The votes for a choice in one line, where there is no room for bars."""
    figures = " → ".join(vote_figure(stage, turn, index) for turn in turns_shown(stage))
    left = rect.centerx - min(rect.width - 12, ui.text_width(figures, size, True) + 32) / 2
    ui.icon("person", (left + 12, rect.centery - 2), color, size - 2)
    ui.text(figures, (left + 32, rect.centery - 2), size, color, "midleft", True, rect.width - 44)


def draw_bars(ui: Ui, stage: SlideStage, index: int, rect: FRect) -> None:
    """Draw an upright bar for each vote on the choice at `index`."""
    turns = turns_shown(stage)
    width = min(rect.width - 28, 112 * len(turns) + 40)
    cells = split(FRect(rect.centerx - width / 2, rect.top, width, rect.height), len(turns), 8)
    for turn, cell in zip(turns, cells, strict=True):
        length, fill, color = vote_bar(ui, stage, turn, index)
        bar = FRect(cell.left, 0, cell.width, 4 + (cell.height - 40) * length)
        bar.bottom = cell.bottom
        ui.box(bar, fill, color, min(5, bar.height / 2), 3)
        figure = vote_figure(stage, turn, index)
        ui.text(figure, (bar.centerx, bar.top - 18), TITLE, color, bold=True, width=cell.width + 6)
        if turns != [0] and bar.height > 30:
            ink = ui.theme.bar if fill else color
            ui.text(VOTE_NAMES[turn], (bar.centerx, bar.bottom - 16), HEADING, ink, bold=True)
