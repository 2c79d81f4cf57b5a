"""A question's choices in a column, which leaves the screen's height to two benches."""

from pygame import FRect

from ....lecture.polls import Poll
from ....view.boxes import Column, Row
from ....view.canvas import BODY, HEADING, TITLE
from ....view.input.hotspots import backing
from ....view.ui import Ui
from ..stage import SlideStage
from . import choice_cards
from .choice_cards import BADGE_WIDTH, VOTE_NAMES, CardLayout, fit_alike, turns_shown, vote_bar, vote_figure

WIDTH = 304
_LEFT, _RIGHT, _ENDS, _GAP = 6, 18, 12, 9
_CARD_WIDTH, _TALLEST_CARD = WIDTH - _LEFT - _RIGHT, 170
_CHOICE_HEIGHT, _VOTE_HEIGHT = 50, 30


def fits(ui: Ui, stage: SlideStage, poll: Poll, height: float) -> bool:
    """Whether a column this high holds the reasons and the votes of `poll`, large enough to read."""
    card = _card_height(poll, height)
    layout = _card_layout(ui, stage, poll, card - _VOTE_HEIGHT, reasons=True)
    texts = (*layout.choice_texts, *layout.reason_texts)
    legible = all(text.size >= BODY for text in texts) and layout.choices + 2 * _VOTE_HEIGHT + 14 <= card
    return legible and all(text.height <= layout.reasons for text in layout.reason_texts)


def draw_column(ui: Ui, stage: SlideStage, poll: Poll, rect: FRect) -> None:
    ui.interact(backing("deck:choices", rect))
    ui.fill(rect, ui.theme.bar)
    height, turns, count = _card_height(poll, rect.height), turns_shown(stage), len(poll.choices)
    votes = _VOTE_HEIGHT if turns and stage.concluded else _VOTE_HEIGHT * len(turns)
    layout = _card_layout(ui, stage, poll, height - votes, reasons=stage.concluded)
    top = rect.centery - (count * (height + _GAP) - _GAP) / 2
    column = Column(FRect(rect.left + _LEFT, top, _CARD_WIDTH, 0), _GAP)
    for index in range(count):
        card = column.row(height)
        choice_cards.draw_card(ui, stage, poll, layout, index, card)
        rows = Column(FRect(card.left + 12, card.bottom - votes - 6, card.width - 24, 0), 0)
        if turns and stage.concluded:
            ink = ui.theme.on_accent if index == poll.right else ui.theme.gold
            choice_cards.draw_figures(ui, stage, index, rows.row(_VOTE_HEIGHT).move(0, 4), ink, HEADING + 2)
        for turn in () if stage.concluded else turns:
            _draw_bar(ui, stage, index, turn, Row(rows.row(_VOTE_HEIGHT), 6))


def _card_height(poll: Poll, height: float) -> float:
    return min(_TALLEST_CARD, (height - 2 * _ENDS + _GAP) / len(poll.choices) - _GAP)


def _card_layout(ui: Ui, stage: SlideStage, poll: Poll, height: float, reasons: bool) -> CardLayout:
    largest = TITLE - 2 if stage.ask.question and stage.ask.question.words else TITLE + 6
    choices = fit_alike(ui, poll.choices, _CARD_WIDTH - BADGE_WIDTH - 14, 56, largest)
    if not (reasons and any(poll.why)):
        needed = max(text.height for text in choices)
        return CardLayout(max(needed, _CHOICE_HEIGHT) if reasons else height, 0, choices)
    top = max(_CHOICE_HEIGHT, *(text.height for text in choices))
    why = fit_alike(ui, poll.why, _CARD_WIDTH - 16, height - top, HEADING + 2)
    return CardLayout(top, height - top, choices, why)


def _draw_bar(ui: Ui, stage: SlideStage, index: int, turn: int, row: Row) -> None:
    length, fill, color = vote_bar(ui, stage, turn, index)
    if turns_shown(stage) != [0]:
        ui.text(VOTE_NAMES[turn], row.left(42), HEADING - 2, color, "midleft", True)
    ui.text(vote_figure(stage, turn, index), row.right(68), HEADING + 4, color, "midright", True)
    bar = row.rest.inflate(0, -8)
    bar.width = 4 + (bar.width - 4) * length
    ui.box(bar, fill, color, min(5, bar.width / 2), 3)
