"""What stands under the bench: the words, a question's choices, and the votes for them."""

from typing import NamedTuple

from pygame import FRect

from ...view.boxes import split
from ...view.canvas import HEADING, TITLE
from ...view.input.hotspots import backing
from ...view.ui import Ui
from .fitted_text import FittedText, fit_text
from .stage import SlideStage
from .two_benches import best_zoom
from .voting import choice_cards, choice_column
from .voting.choice_cards import BADGE_WIDTH, CardLayout, fit_alike, turns_shown
from .voting.round_bar import HEIGHT as ROUND_BAR

_MARGIN, _PADDING, _GAP = 24, 10, 12
_WORDS_HEIGHT, _WORDS_OVER_VOTES = 126, 66
_CARD_HEIGHT, _TALLEST_TEXT = 58, 96
_BARS_HEIGHT, _FIGURES_HEIGHT = 132, 36
_LEAST_HEIGHT_ABOVE = 280  # the least that is left for the top bars, the bench and the tray
_ZOOM_GAIN_FOR_COLUMN = 1.08


class _FootBands(NamedTuple):
    """The height of each band of the foot, from the top down, and the cards."""

    words: float
    bars: float = 0
    card_layout: CardLayout = CardLayout()

    @property
    def height(self) -> float:
        cards = self.card_layout.choices + self.card_layout.reasons
        return self.words + self.bars + (cards + _PADDING if cards else 0)


class Foot:
    """The band at the foot of a slide. It takes what it needs of `rect`, and leaves `area` for the benches.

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
        width = rect.width - choice_column.WIDTH if aside else rect.width
        self.area = FRect(rect.topleft, (width, rect.height - self._layout.height))
        self._rect = FRect(self.area.bottomleft, (rect.width, self._layout.height))
        self._side = FRect(self.area.topright, (rect.width - self.area.width, self.area.height))

    def draw(self, ui: Ui) -> None:
        stage, rect, (words, bars, card_layout) = self._stage, self._rect, self._layout
        ui.interact(backing("deck:foot", rect))
        ui.fill(rect, ui.theme.bar)
        ui.say(stage.title, stage.words)
        if words:
            _words(ui, stage.words, bool(bars)).draw(ui, FRect(rect.topleft, (rect.width, words)))
        poll = stage.ask.poll
        if poll and self._side:
            choice_column.draw_column(ui, stage, poll, self._side)
        if not (poll and card_layout.choices):
            return
        top, width = rect.top + words, rect.width - 2 * _MARGIN
        cards = FRect(rect.left + _MARGIN, top + bars, width, card_layout.choices + card_layout.reasons)
        for index, card in enumerate(split(cards, len(poll.choices), _GAP)):
            choice_cards.draw_card(ui, stage, poll, card_layout, index, card)
            above = FRect(card.left, top, card.width, bars - 4)
            if bars == _BARS_HEIGHT:
                choice_cards.draw_bars(ui, stage, index, above)
            elif bars:
                choice_cards.draw_figures(ui, stage, index, above, ui.theme.gold, TITLE - 2)


def _choices_go_aside(ui: Ui, stage: SlideStage, rect: FRect) -> bool:
    """Whether the choices get a column. The tallest foot to come decides, so the reveal moves nothing."""
    poll = stage.ask.poll
    if not poll or len(stage.benches) < 2 or stage.slide.inside or stage.fires_pairs:
        return False
    voted = stage.ask.round.phase is not None or bool(turns_shown(stage))
    under = max(_layout(ui, stage, revealed, voted).height for revealed in (False, True))
    height = rect.height - ROUND_BAR if voted and not stage.in_round else rect.height
    wide = FRect(0, 0, rect.width, height - under)
    tall = FRect(0, 0, rect.width - choice_column.WIDTH, height - _words_alone(ui, stage).height)
    larger = best_zoom(tall, stage.bounds) > _ZOOM_GAIN_FOR_COLUMN * best_zoom(wide, stage.bounds)
    return larger and choice_column.fits(ui, stage, poll, tall.height + (ROUND_BAR if voted else 0))


def _words_alone(ui: Ui, stage: SlideStage) -> _FootBands:
    words = max(_words(ui, text, False).height for text in (stage.ask.opening, stage.ask.closing))
    return _FootBands(words + 2 * _PADDING if words else 0)


def _layout(ui: Ui, stage: SlideStage, revealed: bool, voted: bool) -> _FootBands:
    ask, poll = stage.ask, stage.ask.poll
    if not poll:
        return _words_alone(ui, stage)
    # At the reveal, two benches need the room more than the bars do.
    bars = 0 if not voted else _FIGURES_HEIGHT if revealed and len(stage.benches) > 1 else _BARS_HEIGHT
    texts = (ask.closing,) if revealed else (ask.opening, ask.closing)
    words = max(_words(ui, text, voted).height for text in texts)
    width = (ui.rect.width - 2 * _MARGIN + _GAP) / len(poll.choices) - _GAP
    largest = TITLE - 2 if ask.question and ask.question.words else TITLE + 6
    choices = fit_alike(ui, poll.choices, width - BADGE_WIDTH - 14, _TALLEST_TEXT, largest)
    why = poll.why if revealed and any(poll.why) else ()
    reasons = fit_alike(ui, why, width - 16, _TALLEST_TEXT, HEADING + 2) if why else ()
    choices_height = max(_CARD_HEIGHT, *(text.height + 12 for text in choices))
    reasons_height = max((text.height + 8 for text in reasons), default=0)
    card_layout = CardLayout(choices_height, reasons_height, choices, reasons)
    layout = _FootBands(words + 2 * _PADDING, bars, card_layout)
    # The room has read the question by the time it has voted, so very long words give way to the votes.
    too_tall = layout.height > ui.rect.height - _LEAST_HEIGHT_ABOVE
    return layout._replace(words=0) if bars and too_tall else layout


def _words(ui: Ui, text: str, over_votes: bool) -> FittedText:
    width = ui.rect.width - 2 * _MARGIN
    if over_votes and len(text) < 200:
        return fit_text(ui, " ".join(text.split()), width, _WORDS_OVER_VOTES, TITLE)
    return fit_text(ui, text, width, _WORDS_HEIGHT, TITLE)
