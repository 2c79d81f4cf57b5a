"""A question's choices in a column, which leaves the screen's height to two benches."""

from pygame import FRect

from ....lecture.polls import Poll
from ....view.boxes import Column, Row
from ....view.canvas import BODY, HEADING, TITLE
from ....view.input.hotspots import backing
from ....view.ui import Ui
from ..stage import SlideStage
from .choice_cards import BADGE, VOTE_NAMES, Faces, alike, draw_card, draw_figures, turns_shown, vote_figure

WIDTH = 304
_LEFT, _RIGHT, _ENDS, _GAP = 6, 18, 12, 9
_CARD_WIDTH, _TALLEST_CARD = WIDTH - _LEFT - _RIGHT, 170
_CHOICE, _VOTE = 50, 30


def fits(ui: Ui, stage: SlideStage, poll: Poll, height: float) -> bool:
    """Whether a column this high holds the reasons and the votes of `poll`, large enough to read."""
    card = _card_height(poll, height)
    faces = _faces(ui, stage, poll, card - _VOTE, reasons=True)
    texts = (*faces.choice_texts, *faces.reason_texts)
    legible = all(text.size >= BODY for text in texts) and faces.choices + 2 * _VOTE + 14 <= card
    return legible and all(text.height <= faces.reasons for text in faces.reason_texts)


def draw_column(ui: Ui, stage: SlideStage, poll: Poll, rect: FRect) -> None:
    ui.interact(backing("deck:choices", rect))
    ui.fill(rect, ui.theme.bar)
    height, turns, count = _card_height(poll, rect.height), turns_shown(stage), len(poll.choices)
    votes = (_VOTE * bool(turns)) if stage.concluded else _VOTE * len(turns)
    faces = _faces(ui, stage, poll, height - votes, reasons=stage.concluded)
    top = rect.centery - (count * (height + _GAP) - _GAP) / 2
    column = Column(FRect(rect.left + _LEFT, top, _CARD_WIDTH, 0), _GAP)
    for index in range(count):
        card = column.row(height)
        draw_card(ui, stage, poll, faces, index, card)
        rows = Column(FRect(card.left + 12, card.bottom - votes - 6, card.width - 24, 0), 0)
        if turns and stage.concluded:
            ink = ui.theme.on_accent if index == poll.right else ui.theme.gold
            draw_figures(ui, stage, index, rows.row(_VOTE).move(0, 4), ink, HEADING + 2)
        for turn in () if stage.concluded else turns:
            _draw_bar(ui, stage, index, turn, Row(rows.row(_VOTE), 6))


def _card_height(poll: Poll, height: float) -> float:
    return min(_TALLEST_CARD, (height - 2 * _ENDS + _GAP) / len(poll.choices) - _GAP)


def _faces(ui: Ui, stage: SlideStage, poll: Poll, height: float, reasons: bool) -> Faces:
    in_words = bool(stage.ask.question and stage.ask.question.words)
    choices = alike(ui, poll.choices, _CARD_WIDTH - BADGE - 14, 56, TITLE - 2 if in_words else TITLE + 6)
    if not (reasons and any(poll.why)):
        needed = max(text.height for text in choices)
        return Faces(max(needed, _CHOICE) if reasons else height, 0, choices)
    top = max(_CHOICE, *(text.height for text in choices))
    return Faces(top, height - top, choices, alike(ui, poll.why, _CARD_WIDTH - 16, height - top, HEADING + 2))


def _draw_bar(ui: Ui, stage: SlideStage, index: int, turn: int, row: Row) -> None:
    """The first vote's bar is hollow once a second lies under it."""
    voting, turns = stage.ask.round, turns_shown(stage)
    longest = max((share for each in turns for share in voting.shares(each)), default=1)
    share = voting.shares(turn)[index] if any(voting.votes[turn]) else 0.0
    past = turn < turns[-1]
    color = ui.theme.muted if past else ui.theme.gold
    if turns != [0]:
        ui.text(VOTE_NAMES[turn], row.left(42), HEADING - 2, color, "midleft", True)
    ui.text(vote_figure(stage, turn, index), row.right(68), HEADING + 4, color, "midright", True)
    bar = row.rest.inflate(0, -8)
    bar.width = 4 + (bar.width - 4) * ui.ease(f"poll:bar:{turn}:{index}", share / longest, start=0)
    ui.box(bar, None if past else color, color, min(5, bar.width / 2), 3)
