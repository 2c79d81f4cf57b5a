"""What stands under the bench: the words, a question's choices, and the votes for them."""

from typing import NamedTuple

from pygame import FRect

from ...view.boxes import split
from ...view.canvas import HEADING, TITLE
from ...view.input.hotspots import backing
from ...view.ui import Ui
from .lettering import FittedText, lettering
from .pairing import best_zoom
from .stage import SlideStage
from .voting import choice_column
from .voting.choice_cards import (
    BADGE,
    VOTE_NAMES,
    Faces,
    alike,
    draw_card,
    draw_figures,
    turns_shown,
    vote_figure,
)
from .voting.round_bar import HEIGHT as ROUND_BAR

_MARGIN, _PADDING, _GAP = 24, 10, 12
_WORDS_HEIGHT, _WORDS_OVER_VOTES = 126, 66
_CARD, _TALLEST_TEXT = 58, 96
_BARS, _FIGURES = 132, 36
_ABOVE = 280  # the least that is left for the top bars, the bench and the tray
_WORTH_A_COLUMN = 1.08


class _Layout(NamedTuple):
    """The height of each band of the foot, from the top down, and the cards."""

    words: float
    bars: float = 0
    faces: Faces = Faces()

    @property
    def height(self) -> float:
        cards = self.faces.choices + self.faces.reasons
        return self.words + self.bars + cards + _PADDING * bool(cards)


class Foot:
    """Takes what it needs of `rect`, and leaves `area` for the benches.

    It grows for the votes and the reasons, but not for the words, so that the bench seldom moves. The
    choices move to the side if that makes two benches larger, and give way to an instrument.
    """

    def __init__(self, ui: Ui, stage: SlideStage, rect: FRect, instrument: bool = False) -> None:
        self._stage = stage
        aside = not instrument and _choices_go_aside(ui, stage, rect)
        if instrument or aside:
            self._layout = _words_alone(ui, stage)
        else:
            self._layout = _layout(ui, stage, stage.concluded, bool(turns_shown(stage)))
        self.area = FRect(
            rect.topleft, (rect.width - choice_column.WIDTH * aside, rect.height - self._layout.height)
        )
        self._rect = FRect(self.area.bottomleft, (rect.width, self._layout.height))
        self._side = FRect(self.area.topright, (rect.width - self.area.width, self.area.height))

    def draw(self, ui: Ui) -> None:
        stage, rect, (words, bars, faces) = self._stage, self._rect, self._layout
        ui.interact(backing("deck:foot", rect))
        ui.fill(rect, ui.theme.bar)
        ui.say(stage.title, stage.words)
        if words:
            _words(ui, stage.words, bool(bars)).draw(ui, FRect(rect.topleft, (rect.width, words)))
        poll = stage.ask.poll
        if poll and self._side:
            choice_column.draw_column(ui, stage, poll, self._side)
        if not (poll and faces.choices):
            return
        top, width = rect.top + words, rect.width - 2 * _MARGIN
        cards = FRect(rect.left + _MARGIN, top + bars, width, faces.choices + faces.reasons)
        for index, card in enumerate(split(cards, len(poll.choices), _GAP)):
            draw_card(ui, stage, poll, faces, index, card)
            above = FRect(card.left, top, card.width, bars - 4)
            if bars == _BARS:
                _draw_bars(ui, stage, index, above)
            elif bars:
                draw_figures(ui, stage, index, above, ui.theme.gold, TITLE - 2)


def _choices_go_aside(ui: Ui, stage: SlideStage, rect: FRect) -> bool:
    """It is judged by the tallest foot that is to come, so that the reveal moves nothing."""
    poll = stage.ask.poll
    if not poll or len(stage.benches) < 2 or stage.step.inside or stage.fires_pairs:
        return False
    voted = stage.ask.round.phase is not None or bool(turns_shown(stage))
    under = max(_layout(ui, stage, revealed, voted).height for revealed in (False, True))
    height = rect.height - ROUND_BAR * (voted and not stage.in_round)
    wide = FRect(0, 0, rect.width, height - under)
    tall = FRect(0, 0, rect.width - choice_column.WIDTH, height - _words_alone(ui, stage).height)
    larger = best_zoom(tall, stage.bounds) > _WORTH_A_COLUMN * best_zoom(wide, stage.bounds)
    return larger and choice_column.fits(ui, stage, poll, tall.height + ROUND_BAR * voted)


def _words_alone(ui: Ui, stage: SlideStage) -> _Layout:
    words = max(_words(ui, text, False).height for text in (stage.ask.opening, stage.ask.closing))
    return _Layout(words + 2 * _PADDING if words else 0)


def _layout(ui: Ui, stage: SlideStage, revealed: bool, voted: bool) -> _Layout:
    ask, poll = stage.ask, stage.ask.poll
    if not poll:
        return _words_alone(ui, stage)
    # At the reveal, two benches need the room more than the bars do.
    bars = voted * (_FIGURES if revealed and len(stage.benches) > 1 else _BARS)
    texts = (ask.closing,) if revealed else (ask.opening, ask.closing)
    words = max(_words(ui, text, voted).height for text in texts)
    width = (ui.rect.width - 2 * _MARGIN + _GAP) / len(poll.choices) - _GAP
    largest = TITLE - 2 if ask.question and ask.question.words else TITLE + 6
    choices = alike(ui, poll.choices, width - BADGE - 14, _TALLEST_TEXT, largest)
    reasons = (
        alike(ui, poll.why, width - 16, _TALLEST_TEXT, HEADING + 2) if revealed and any(poll.why) else ()
    )
    faces = Faces(
        max(_CARD, *(text.height + 12 for text in choices)),
        max((text.height + 8 for text in reasons), default=0),
        choices,
        reasons,
    )
    layout = _Layout(words + 2 * _PADDING, bars, faces)
    # The room has read the question by the time it has voted, so very long words give way to the votes.
    return layout._replace(words=0) if bars and layout.height > ui.rect.height - _ABOVE else layout


def _words(ui: Ui, text: str, over_votes: bool) -> FittedText:
    width = ui.rect.width - 2 * _MARGIN
    if over_votes and len(text) < 200:
        return lettering(ui, " ".join(text.split()), width, _WORDS_OVER_VOTES, TITLE)
    return lettering(ui, text, width, _WORDS_HEIGHT, TITLE)


def _draw_bars(ui: Ui, stage: SlideStage, index: int, rect: FRect) -> None:
    """The first vote's bar is hollow once a second stands beside it."""
    theme, voting, turns = ui.theme, stage.ask.round, turns_shown(stage)
    tallest = max((share for turn in turns for share in voting.shares(turn)), default=1)
    width = min(rect.width - 28, 112 * len(turns) + 40)
    cells = split(FRect(rect.centerx - width / 2, rect.top, width, rect.height), len(turns), 8)
    for turn, cell in zip(turns, cells, strict=True):
        shares = voting.shares(turn)
        share = shares[index] if shares else 0.0
        grown = ui.ease(f"poll:bar:{turn}:{index}", share / tallest, start=0)
        bar = FRect(cell.left, 0, cell.width, 4 + (cell.height - 40) * grown)
        bar.bottom = cell.bottom
        past = turn < turns[-1]
        color = theme.muted if past else theme.gold
        ui.box(bar, None if past else color, color, min(5, bar.height / 2), 3)
        figure = vote_figure(stage, turn, index)
        ui.text(figure, (bar.centerx, bar.top - 18), TITLE, color, bold=True, width=cell.width + 6)
        if turns != [0] and bar.height > 30:
            ui.text(
                VOTE_NAMES[turn],
                (bar.centerx, bar.bottom - 16),
                HEADING,
                color if past else theme.bar,
                bold=True,
            )
